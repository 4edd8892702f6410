/* The ways out of a run, after success and after failure. */
#include "../registers.h"
#include "run.h"

#define LONGEST_COMMAND_MS 400U
#define FIRMWARE_POLLS 15U /* BQG_RESTART_MS apart; TI's files allow 4 s */
#define UPDATE_MODE_FLAG 0x0010U

static bqg_err leave_rom(bqg_image_run *run)
{
    uint16_t status = 0;

    if (bqg_query(run->dev, BQG_CONTROL_STATUS, &status) == BQG_OK) {
        bqg_run_clear(run, BQG_RUN_IN_ROM);
        return bqg_go_to(run, bqg_restore_access, 0);
    }
    /* The firmware's answer judges this: the ROM may be gone already, or may have missed it. */
    (void)bqg_rom_start(run->dev, BQG_ROM_EXIT, 0);
    return bqg_retry(run, BQG_ERR_NOT_READY, FIRMWARE_POLLS, BQG_RESTART_MS);
}

/* Nothing can be confirmed or sealed over I2C any more. */
static bqg_err leave_rom_for_hdq(bqg_image_run *run)
{
    if (run->scan.rules.stage < BQG_STAGE_CLOSED) {
        (void)bqg_rom_start(run->dev, BQG_ROM_EXIT, 0);
    }
    bqg_run_clear(run, BQG_RUN_IN_ROM);
    return bqg_go_to(run, NULL, 0);
}

/* Even steps erase and odd steps look. With the mark, a power cycle would start the firmware. */
static bqg_err remove_mark(bqg_image_run *run)
{
    if (run->attempt % 2U == 0) {
        const bqg_err err = bqg_rom_start(run->dev, BQG_ROM_ERASE_FIRST_ROWS, 0);

        /* The status register would still speak of an earlier command. */
        run->attempt = (uint8_t)(run->attempt + (err != BQG_OK));
    } else if (bqg_rom_result(run->dev) == BQG_OK) {
        return bqg_go_to(run, NULL, 0);
    }
    return bqg_retry(run, BQG_ERR_COMPARE, 2U * BQG_READ_ATTEMPTS, BQG_RETRY_MS);
}

static bqg_err check_gauging(const bqg_image_run *run)
{
    uint16_t flags = 0;
    const bqg_err err = bqg_read_word(run->dev, bqg_address_of(run->dev, BQG_REG_FLAGS), &flags);

    return !err && (flags & UPDATE_MODE_FLAG) ? BQG_ERR_NOT_READY : err;
}

static bqg_err await_gauging(bqg_image_run *run)
{
    const bqg_err err = check_gauging(run);

    if (err) {
        return bqg_retry(run, err, BQG_READ_ATTEMPTS, BQG_LEAVE_UPDATE_MS);
    }
    bqg_run_clear(run, BQG_RUN_UPDATING);
    return bqg_go_to(run, bqg_restore_access, 0);
}

/*
 * Even steps reset and odd steps look. A soft reset would put half of the blocks to use and clear
 * ITPOR, which is how the host's firmware knows that the gauge needs configuring.
 */
static bqg_err abandon_update(bqg_image_run *run)
{
    if (run->attempt % 2U == 0) {
        const bqg_err err = bqg_write_word(run->dev, BQG_CONTROL, BQG_RESET);

        /* Some chips never show the mode, so their flags cannot judge a write that failed. */
        run->attempt = (uint8_t)(run->attempt + (err != BQG_OK));
    } else if (check_gauging(run) == BQG_OK) {
        return bqg_go_to(run, bqg_restore_access, 0);
    }
    if (bqg_retry(run, BQG_ERR_NOT_READY, 2U * BQG_READ_ATTEMPTS, BQG_LEAVE_UPDATE_MS)) {
        return bqg_go_to(run, bqg_restore_access, BQG_LEAVE_UPDATE_MS);
    }
    return BQG_OK;
}

bqg_err bqg_plan_finish(bqg_image_run *run)
{
    if (bqg_run_is(run, BQG_RUN_IN_ROM)) {
        return bqg_go_to(run, bqg_run_is(run, BQG_RUN_ON_HDQ) ? leave_rom_for_hdq : leave_rom, 0);
    }
    return bqg_go_to(run, bqg_run_is(run, BQG_RUN_UPDATING) ? await_gauging : bqg_restore_access,
                     0);
}

static bqg_phase *recovery_phase(const bqg_image_run *run)
{
    if (!bqg_run_is(run, BQG_RUN_IN_ROM)) {
        return bqg_run_is(run, BQG_RUN_UPDATING) ? abandon_update : bqg_restore_access;
    }
    if (bqg_run_is(run, BQG_RUN_VERIFIED) ||
        !bqg_run_is(run, BQG_RUN_CHANGED | BQG_RUN_FOUND_IN_ROM)) {
        return leave_rom;
    }
    return bqg_run_is(run, BQG_RUN_COMMITTED) ? remove_mark : NULL;
}

/* The write that failed may have started a commit, an erase or a change of mode. */
static bqg_err outwait_failure(bqg_image_run *run)
{
    return bqg_go_to(run, recovery_phase(run), 0);
}

void bqg_plan_recovery(bqg_image_run *run)
{
    const unsigned wait_ms = run->hold_ms > LONGEST_COMMAND_MS ? run->hold_ms : LONGEST_COMMAND_MS;

    (void)bqg_go_to(run, bqg_run_is(run, BQG_RUN_TOUCHED) ? outwait_failure : NULL, wait_ms);
}
