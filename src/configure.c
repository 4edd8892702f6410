#include "param_table.h"
#include "session.h"

#define NO_BLOCK (~0U)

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

/* A block, and the first parameter that lies in it. */
struct stop {
    unsigned block;
    const bqg_param *param;
};

/* Puts a setting's bytes into the session's block, or notes a nearer block that they lie in. */
static void patch_block(struct bqg_session *session, const bqg_setting *setting, struct stop *next)
{
    const bqg_param *param = setting->param;
    /* The mask's lowest bit shifts a bit field into place. */
    uint32_t bits = (uint32_t)setting->value * (param->mask & (0U - param->mask));

    for (unsigned position = param->position + param->size; position-- > param->position;
         bits >>= 8) {
        const unsigned block = position / BQG_BLOCK_SIZE;

        if (block == session->block) {
            uint8_t *byte = &session->wanted[position % BQG_BLOCK_SIZE];

            *byte = (uint8_t)((*byte & ~(unsigned)param->mask) | bits);
        } else if (block > session->block && block < next->block) {
            next->block = block;
            next->param = param;
        }
    }
}

/* Visits the blocks in rising order, so that each is committed once without sorting the settings.
 */
static bqg_err apply_settings(struct bqg_session *session, const bqg_setting *settings,
                              const bqg_setting *end)
{
    /* No parameter lies in block 0, so the first round only finds the lowest. */
    for (session->block = 0;;) {
        struct stop next = {NO_BLOCK, NULL};

        for (const bqg_setting *setting = settings; setting < end; setting++) {
            patch_block(session, setting, &next);
        }
        bqg_err err = session->block ? bqg_store_block(session) : BQG_OK;
        if (err) {
            return err;
        }
        session->dev->report.failed_param = next.param;
        if (!next.param) {
            return BQG_OK;
        }
        session->block = next.block;
        err = bqg_load_block(session, session->wanted);
        if (err) {
            return err;
        }
    }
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
    if (!err) {
        err = apply_settings(&session, settings, end);
    }
    return bqg_close_session(&session, err);
}
