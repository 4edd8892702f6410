#include "session.h"
#include "subcommands.h"

/* Pauses between attempts grow eightfold: none, 66 ms, 528 ms and 4.2 s, which outlasts a lock-out.
 */
#define FIRST_PAUSE_US 66000UL
#define PAUSE_GROWTH 8U
#define ATTEMPTS 4U
#define ATTEMPTS_ON_BUS_ERROR 2U

#define DEFAULT_FULL_ACCESS_KEY 0xFFFFFFFFUL

bqg_err bqg_change_access(const bqg_dev *dev, uint32_t key, unsigned bit)
{
    uint32_t pause_us = FIRST_PAUSE_US;

    for (unsigned attempt = 0;; attempt++) {
        uint16_t status;
        bqg_err err = bqg_query(dev, BQG_CONTROL_STATUS, &status);

        if (!err && (status & bit) == (key ? 0 : bit)) {
            return BQG_OK;
        }
        if (err && attempt >= ATTEMPTS_ON_BUS_ERROR) {
            return err;
        }
        if (attempt == ATTEMPTS) {
            return key ? BQG_ERR_KEY : BQG_ERR_VERIFY;
        }
        if (attempt > 0) {
            bqg_delay_us(dev, pause_us);
            pause_us *= PAUSE_GROWTH;
        }
        /* The status word judges these writes: one that was reported as failed may have arrived. */
        (void)bqg_write_word(dev, BQG_CONTROL, key ? (uint16_t)key : BQG_SEALED);
        if (key) {
            (void)bqg_write_word(dev, BQG_CONTROL, (uint16_t)(key >> 16));
        }
    }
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

    return err ? err : bqg_change_access(dev, 0, BQG_STATUS_SS);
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
