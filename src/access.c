#include "session.h"
#include "subcommands.h"

/* The pauses before the attempts: none, 57 ms, 516 ms and 4.2 s, which outlasts a lock-out. */
#define SHORTEST_PAUSE_US 57344UL
#define PAUSE_GROWTH 8U
#define PAUSE_LIMIT_US 0x800000UL

#define DEFAULT_FULL_ACCESS_KEY 0xFFFFFFFFUL

bqg_err bqg_reach_access(const bqg_dev *dev, uint32_t words, unsigned bit, bool *sent)
{
    for (uint32_t pause_us = 0;; pause_us = pause_us * PAUSE_GROWTH + SHORTEST_PAUSE_US) {
        uint16_t status;
        uint32_t unsent = 0;
        const bqg_err err = bqg_query(dev, BQG_CONTROL_STATUS, &status);

        if (!err) {
            if (!((words == BQG_SEALED ? ~status : status) & bit)) {
                return BQG_OK;
            }
            if (pause_us >= PAUSE_LIMIT_US) {
                return words == BQG_SEALED ? BQG_ERR_VERIFY : BQG_ERR_KEY;
            }
            unsent = words;
            *sent = true;
        } else if (pause_us > SHORTEST_PAUSE_US) {
            return err;
        }
        bqg_delay_us(dev, pause_us);
        /* The status word judges these writes: one that was reported as failed may have arrived. */
        for (; unsent; unsent >>= 16) {
            (void)bqg_write_word(dev, BQG_CONTROL, (unsigned)unsent);
        }
    }
}

bqg_err bqg_change_access(const bqg_dev *dev, uint32_t words, unsigned bit)
{
    bool sent = false;

    return bqg_reach_access(dev, words, bit, &sent);
}

uint32_t bqg_full_access_key(const bqg_dev *dev)
{
    if (!bqg_has_trait(dev, BQG_TRAIT_FULL_ACCESS)) {
        return 0;
    }
    if (!dev->keys.full_access && bqg_has_trait(dev, BQG_TRAIT_DEFAULT_FULL_KEY)) {
        return DEFAULT_FULL_ACCESS_KEY;
    }
    return dev->keys.full_access;
}

bqg_err bqg_read_access(bqg_dev *dev, bqg_access *out)
{
    uint16_t status = 0;
    bqg_err err = out ? bqg_require_control(dev) : BQG_ERR_ARGUMENT;

    if (!err) {
        err = bqg_query(dev, BQG_CONTROL_STATUS, &status);
    }
    if (err) {
        return err;
    }
    if (status & BQG_STATUS_SS) {
        *out = BQG_ACCESS_SEALED;
    } else if (bqg_has_trait(dev, BQG_TRAIT_FULL_ACCESS) && !(status & BQG_STATUS_FAS)) {
        *out = BQG_ACCESS_FULL;
    } else {
        *out = BQG_ACCESS_UNSEALED;
    }
    return BQG_OK;
}

bqg_err bqg_seal(bqg_dev *dev)
{
    bqg_err err = bqg_require_control(dev);

    return err ? err : bqg_change_access(dev, BQG_SEALED, BQG_STATUS_SS);
}

bqg_err bqg_unseal(bqg_dev *dev)
{
    bqg_err err = bqg_require_control(dev);

    return err ? err : bqg_change_access(dev, dev->keys.unseal, BQG_STATUS_SS);
}

bqg_err bqg_enter_full_access(bqg_dev *dev)
{
    bqg_access found = BQG_ACCESS_FULL;

    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    const uint32_t key = bqg_full_access_key(dev);
    bqg_err err = key ? bqg_read_access(dev, &found) : BQG_ERR_UNSUPPORTED;

    if (!err && found == BQG_ACCESS_SEALED) {
        err = bqg_unseal(dev);
    }
    if (!err && found != BQG_ACCESS_FULL) {
        err = bqg_change_access(dev, key, BQG_STATUS_FAS);
    }
    if (err && found == BQG_ACCESS_SEALED) {
        (void)bqg_seal(dev);
    }
    return err;
}
