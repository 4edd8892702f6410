/* Changes of access level, as bqgi_change_access() makes them but without blocking. */
#include "run.h"

#define KEY_ATTEMPTS 4U
#define KEY_ATTEMPTS_ON_BUS_ERROR 2U
#define STANDARD_FULL_ACCESS_KEY 0xFFFFFFFFUL

static bqg_err check_level(bqg_image_run *run);

/* A key that the caller gave comes before the file's, and the file's before the default. */
static uint32_t choose_key(const bqg_image_run *run, bool second_choice)
{
    const bool unsealing = run->next_access == BQG_ACCESS_UNSEALED;
    const uint32_t standard =
        unsealing ? bqgi_default_unseal_key(run->dev) : STANDARD_FULL_ACCESS_KEY;
    const uint32_t own = unsealing ? bqgi_unseal_key(run->dev) : bqgi_full_access_key(run->dev);
    const uint32_t in_file = run->keys[unsealing ? 0 : 1];

    return !own || (in_file && (own == standard) != second_choice) ? in_file : own;
}

static bqg_err send_access_words(bqg_image_run *run)
{
    uint32_t words = run->next_access == BQG_ACCESS_SEALED
                         ? BQGI_SEALED
                         : choose_key(run, bqgi_run_is(run, BQGI_RUN_OTHER_KEY));

    if (!words) {
        return BQG_ERR_UNSUPPORTED;
    }
    /* The status word judges these writes: one that was reported as failed may have arrived. */
    for (; words; words >>= 16) {
        (void)bqgi_write_word(run->dev, BQGI_CONTROL, (uint16_t)words);
    }
    run->phase = check_level;
    run->wait_ms = 0;
    return BQG_OK;
}

static bqg_err head_for(bqg_image_run *run, bqg_access level)
{
    run->next_access = (uint8_t)level;
    bqgi_run_clear(run, BQGI_RUN_OTHER_KEY);
    return bqgi_go_to(run, check_level, 0);
}

static bqg_err go_on_from_level(bqg_image_run *run)
{
    if (run->next_access == BQG_ACCESS_SEALED) {
        bqgi_run_clear(run, BQGI_RUN_UNSEALED);
        return bqgi_go_to(run, NULL, 0);
    }
    if (run->next_access < run->wanted_access && bqgi_has_trait(run->dev, BQGI_TRAIT_FULL_ACCESS)) {
        return head_for(run, BQG_ACCESS_FULL);
    }
    /* During recovery, the access level is the last thing to see to. */
    return bqgi_go_to(run, run->result ? NULL : bqgi_begin_play, 0);
}

static bqg_err try_other_key(bqg_image_run *run)
{
    if (bqgi_run_is(run, BQGI_RUN_OTHER_KEY) || choose_key(run, false) == choose_key(run, true)) {
        return BQG_ERR_KEY;
    }
    run->flags |= BQGI_RUN_OTHER_KEY;
    return bqgi_go_to(run, check_level, 0);
}

static bqg_err check_level(bqg_image_run *run)
{
    /* The last pause outlasts a lock-out. */
    static const uint16_t pauses_ms[KEY_ATTEMPTS] = {0, 57, 516, 4186};
    bqg_access level = BQG_ACCESS_SEALED;
    const bqg_err err = bqg_read_access(run->dev, &level);
    const bool sealing = run->next_access == BQG_ACCESS_SEALED;

    if (!err && (sealing ? level == BQG_ACCESS_SEALED : level >= run->next_access)) {
        return bqgi_go_to(run, go_on_from_level, 0);
    }
    if (run->attempt < (err ? KEY_ATTEMPTS_ON_BUS_ERROR : KEY_ATTEMPTS)) {
        run->wait_ms = pauses_ms[run->attempt++];
        run->phase = send_access_words;
        return BQG_OK;
    }
    if (!sealing) {
        return err ? err : bqgi_go_to(run, try_other_key, 0);
    }
    /* Recovery would only try the same again. */
    if (!run->result) {
        run->result = err ? err : BQG_ERR_VERIFY;
    }
    return bqgi_go_to(run, NULL, 0);
}

bqg_err bqgi_raise_access(bqg_image_run *run)
{
    return run->found_access >= run->wanted_access ? bqgi_go_to(run, bqgi_begin_play, 0)
                                                   : head_for(run, BQG_ACCESS_UNSEALED);
}

bqg_err bqgi_restore_access(bqg_image_run *run)
{
    if (bqgi_run_is(run, BQGI_RUN_UNSEALED)) {
        return head_for(run, BQG_ACCESS_SEALED);
    }
    /* Once the file has taken effect, the seal and the keys are the file's. */
    if (!run->result || bqgi_run_is(run, BQGI_RUN_FOUND_IN_ROM | BQGI_RUN_COMMITTED)) {
        return bqgi_go_to(run, NULL, 0);
    }
    /* The restart that ended the attempt seals a gauge that has ever been sealed. */
    run->wanted_access = run->found_access;
    return head_for(run, BQG_ACCESS_UNSEALED);
}
