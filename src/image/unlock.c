/* Changes of access level, as bqg_change_access() makes them but without blocking. */
#include "../session.h"
#include "run.h"

#define KEY_ATTEMPTS 4U
#define KEY_ATTEMPTS_ON_BUS_ERROR 2U
#define STANDARD_FULL_ACCESS_KEY 0xFFFFFFFFUL

/*
 * Even steps read the status word, and odd steps send `key`, or SEALED if it is 0. Returns
 * BQG_ERR_PENDING until the word's `bit` has followed.
 */
static bqg_err step_access(bqg_image_run *run, uint32_t key, unsigned bit)
{
    /* The last pause outlasts a lock-out. */
    static const uint16_t pauses_ms[KEY_ATTEMPTS] = {0, 66, 528, 4224};
    const unsigned attempt = run->attempt / 2U;
    uint16_t status = 0;

    if (run->attempt++ % 2U) {
        /* The status word judges these writes: one that was reported as failed may have arrived. */
        (void)bqg_write_word(run->dev, BQG_CONTROL, key ? (uint16_t)key : BQG_SEALED);
        if (key) {
            (void)bqg_write_word(run->dev, BQG_CONTROL, (uint16_t)(key >> 16));
        }
        return BQG_ERR_PENDING;
    }
    const bqg_err err = bqg_query(run->dev, BQG_CONTROL_STATUS, &status);

    if (err ? attempt >= KEY_ATTEMPTS_ON_BUS_ERROR : (status & bit) == (key ? 0 : bit)) {
        return err;
    }
    if (attempt == KEY_ATTEMPTS) {
        return key ? BQG_ERR_KEY : BQG_ERR_VERIFY;
    }
    run->wait_ms = pauses_ms[attempt];
    return BQG_ERR_PENDING;
}

/* Tries a key that the caller gave, then the file's; or the file's, then the default. */
static bqg_err step_unlock(bqg_image_run *run, unsigned bit, bqg_phase *next)
{
    const bool unsealing = bit == BQG_STATUS_SS;
    const uint32_t standard = unsealing ? run->dev->chip->unseal_key : STANDARD_FULL_ACCESS_KEY;
    const uint32_t own = unsealing ? run->dev->keys.unseal : bqg_full_access_key(run->dev);
    const uint32_t in_file = run->keys[unsealing ? 0 : 1];
    const bool has_two = own && in_file && own != in_file;
    const bool other = bqg_run_is(run, BQG_RUN_OTHER_KEY);
    const uint32_t key = !own || (has_two && (own == standard) != other) ? in_file : own;
    const bqg_err err = key ? step_access(run, key, bit) : BQG_ERR_UNSUPPORTED;

    if (err == BQG_ERR_PENDING) {
        return BQG_OK;
    }
    if (err == BQG_ERR_KEY && has_two && !other) {
        run->flags |= BQG_RUN_OTHER_KEY;
        return bqg_go_to(run, run->phase, 0);
    }
    bqg_run_clear(run, BQG_RUN_OTHER_KEY);
    return err ? err : bqg_go_to(run, next, 0);
}

/* During recovery, the access level is the last thing to see to. */
static bqg_phase *after_unlock(const bqg_image_run *run)
{
    return run->result ? NULL : bqg_begin_play;
}

static bqg_err gain_full_access(bqg_image_run *run)
{
    return step_unlock(run, BQG_STATUS_FAS, after_unlock(run));
}

bqg_err bqg_raise_access(bqg_image_run *run)
{
    const bool full =
        run->wanted_access == BQG_ACCESS_FULL && bqg_has_trait(run->dev, BQG_TRAIT_FULL_ACCESS);

    if (!run->result && run->found_access >= run->wanted_access) {
        return bqg_go_to(run, bqg_begin_play, 0);
    }
    return step_unlock(run, BQG_STATUS_SS, full ? gain_full_access : after_unlock(run));
}

static bqg_err seal_again(bqg_image_run *run)
{
    const bqg_err err = step_access(run, 0, BQG_STATUS_SS);

    if (err == BQG_ERR_PENDING) {
        return BQG_OK;
    }
    if (!err) {
        bqg_run_clear(run, BQG_RUN_UNSEALED);
    }
    /* There is no recovery from this. */
    run->result = run->result ? run->result : err;
    return bqg_go_to(run, NULL, 0);
}

bqg_err bqg_restore_access(bqg_image_run *run)
{
    if (bqg_run_is(run, BQG_RUN_UNSEALED)) {
        return bqg_go_to(run, seal_again, 0);
    }
    /* Once the file has taken effect, the seal and the keys are the file's. */
    if (!run->result || bqg_run_is(run, BQG_RUN_FOUND_IN_ROM | BQG_RUN_COMMITTED)) {
        return bqg_go_to(run, NULL, 0);
    }
    /* The restart that ended the attempt seals a gauge that has ever been sealed. */
    run->wanted_access = run->found_access;
    return bqg_go_to(run, bqg_raise_access, 0);
}
