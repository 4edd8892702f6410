#include "param_table.h"
#include "session.h"

/* Subclass and block as one number, so that blocks can be visited in order without sorting. */
#define BLOCKS_PER_SUBCLASS (BQG_SUBCLASS_SIZE / BQG_BLOCK_SIZE)
#define NO_BLOCK (~0U)

static unsigned position_of(const bqg_param *param)
{
    return (unsigned)param->subclass * BQG_SUBCLASS_SIZE + param->offset;
}

static bqg_err check_setting(const bqg_dev *dev, const bqg_setting *setting)
{
    const bqg_param *param = setting->param;
    const uint32_t value = (uint32_t)setting->value;

    if (!param || param->type > BQG_TYPE_F4) {
        return BQG_ERR_ARGUMENT;
    }
    if (param->chip != dev->chip) {
        return BQG_ERR_UNSUPPORTED;
    }
    /* Positive F4 floats sort as their bit patterns do, and no parameter allows a negative one. */
    if (value - param->min > param->range ||
        (param->type == BQG_TYPE_F4 && (value & BQG_F4_SIGN))) {
        return BQG_ERR_RANGE;
    }
    return BQG_OK;
}

/* Puts the settings' bytes that lie in `block` into `wanted`, and returns the next block in use. */
static unsigned patch_block(struct bqg_session *session, unsigned block, const bqg_setting *setting,
                            const bqg_setting *end)
{
    unsigned next = NO_BLOCK;

    for (; setting < end; setting++) {
        const bqg_param *param = setting->param;
        const unsigned mask = param->mask;
        /* The mask's lowest bit shifts a bit field into place. */
        uint32_t bits = (uint32_t)setting->value * (mask & (0U - mask));

        for (unsigned i = param->size; i-- > 0; bits >>= 8) {
            const unsigned position = position_of(param) + i;
            const unsigned home = position / BQG_BLOCK_SIZE;

            if (home == block) {
                uint8_t *byte = &session->wanted[position % BQG_BLOCK_SIZE];

                *byte = (uint8_t)((*byte & ~mask) | bits);
                session->dev->report.failed_param = param;
            } else if (home >= block + 1 && home < next) {
                next = home;
            }
        }
    }
    return next;
}

bqg_err bqg_configure(bqg_dev *dev, const bqg_setting *settings, size_t count)
{
    struct bqg_session session;
    bqg_err err;

    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    bqg_clear_report(dev);
    if (count == 0) {
        return BQG_OK;
    }
    if (!settings) {
        return BQG_ERR_ARGUMENT;
    }
    const bqg_setting *end = settings + count;

    for (const bqg_setting *setting = settings; setting < end; setting++) {
        err = check_setting(dev, setting);
        if (err) {
            dev->report.failed_param = setting->param;
            return err;
        }
    }
    err = bqg_open_session(&session, dev, BQG_SESSION_NAMED | BQG_SESSION_WRITES);

    /* The first round has no block, and only finds the lowest. */
    for (unsigned block = NO_BLOCK; !err;) {
        const unsigned next = patch_block(&session, block, settings, end);

        if (block != NO_BLOCK) {
            err = bqg_store_block(&session);
        }
        if (err) {
            break;
        }
        dev->report.failed_param = NULL;
        if (next == NO_BLOCK) {
            break;
        }
        block = next;
        err = bqg_edit_block(&session, block / BLOCKS_PER_SUBCLASS, block % BLOCKS_PER_SUBCLASS);
    }
    return bqg_close_session(&session, err);
}
