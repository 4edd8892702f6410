/* The ways out of a run, after success and after failure. */
#include "run.h"

#define LONGEST_COMMAND_MS 400U
#define FIRMWARE_POLLS 15U /* BQGI_RESTART_MS apart; TI's files allow 4 s */
#define UPDATE_MODE_FLAG 0x0010U

static bqg_err leave_rom(bqg_image_run *run)
{
    uint16_t status = 0;

    if (bqgi_query(run->dev, BQGI_CONTROL_STATUS, &status) == BQG_OK) {
        bqgi_run_clear(run, BQGI_RUN_IN_ROM);
        return bqgi_go_to(run, bqgi_restore_access, 0);
    }
    /* The firmware's answer judges this: the ROM may be gone already, or may have missed it. */
    (void)bqgi_rom_start(run->dev, BQGI_ROM_EXIT, 0);
    return bqgi_retry(run, BQG_ERR_NOT_READY, FIRMWARE_POLLS, BQGI_RESTART_MS);
}

/* Nothing can be confirmed or sealed over I2C any more. */
static bqg_err leave_rom_for_hdq(bqg_image_run *run)
{
    if (run->scan.rules.stage < BQGI_STAGE_CLOSED) {
        (void)bqgi_rom_start(run->dev, BQGI_ROM_EXIT, 0);
    }
    bqgi_run_clear(run, BQGI_RUN_IN_ROM);
    return bqgi_go_to(run, NULL, 0);
}

/* Even steps erase and odd steps look. With the mark, a power cycle would start the firmware. */
static bqg_err remove_mark(bqg_image_run *run)
{
    if (run->attempt % 2U == 0) {
        const bqg_err err = bqgi_rom_start(run->dev, BQGI_ROM_ERASE_FIRST_ROWS, 0);

        /* The status register would still speak of an earlier command. */
        run->attempt = (uint8_t)(run->attempt + (err != BQG_OK));
    } else if (bqgi_rom_result(run->dev) == BQG_OK) {
        return bqgi_go_to(run, NULL, 0);
    }
    return bqgi_retry(run, BQG_ERR_COMPARE, 2U * BQGI_READ_ATTEMPTS, BQGI_RETRY_MS);
}

static bqg_err check_gauging(const bqg_image_run *run)
{
    uint16_t flags = 0;
    const bqg_err err = bqgi_read_word(run->dev, bqgi_address_of(run->dev, BQGI_REG_FLAGS), &flags);

    return !err && (flags & UPDATE_MODE_FLAG) ? BQG_ERR_NOT_READY : err;
}

static bqg_err await_gauging(bqg_image_run *run)
{
    const bqg_err err = check_gauging(run);

    if (err) {
        return bqgi_retry(run, err, BQGI_READ_ATTEMPTS, BQGI_LEAVE_UPDATE_MS);
    }
    bqgi_run_clear(run, BQGI_RUN_UPDATING);
    return bqgi_go_to(run, bqgi_restore_access, 0);
}

/*
 * Even steps reset and odd steps look. A soft reset would put half of the blocks to use and clear
 * ITPOR, which is how the host's firmware knows that the gauge needs configuring.
 */
static bqg_err abandon_update(bqg_image_run *run)
{
    if (run->attempt % 2U == 0) {
        const bqg_err err = bqgi_write_word(run->dev, BQGI_CONTROL, BQGI_RESET);

        /* Some chips never show the mode, so their flags cannot judge a write that failed. */
        run->attempt = (uint8_t)(run->attempt + (err != BQG_OK));
    } else if (check_gauging(run) == BQG_OK) {
        return bqgi_go_to(run, bqgi_restore_access, 0);
    }
    if (bqgi_retry(run, BQG_ERR_NOT_READY, 2U * BQGI_READ_ATTEMPTS, BQGI_LEAVE_UPDATE_MS)) {
        return bqgi_go_to(run, bqgi_restore_access, BQGI_LEAVE_UPDATE_MS);
    }
    return BQG_OK;
}

bqg_err bqgi_plan_finish(bqg_image_run *run)
{
    if (bqgi_run_is(run, BQGI_RUN_IN_ROM)) {
        return bqgi_go_to(run, bqgi_run_is(run, BQGI_RUN_ON_HDQ) ? leave_rom_for_hdq : leave_rom,
                          0);
    }
    return bqgi_go_to(run,
                      bqgi_run_is(run, BQGI_RUN_UPDATING) ? await_gauging : bqgi_restore_access, 0);
}

static bqgi_phase *recovery_phase(const bqg_image_run *run)
{
    if (!bqgi_run_is(run, BQGI_RUN_IN_ROM)) {
        return bqgi_run_is(run, BQGI_RUN_UPDATING) ? abandon_update : bqgi_restore_access;
    }
    if (bqgi_run_is(run, BQGI_RUN_VERIFIED) ||
        !bqgi_run_is(run, BQGI_RUN_CHANGED | BQGI_RUN_FOUND_IN_ROM)) {
        return leave_rom;
    }
    return bqgi_run_is(run, BQGI_RUN_COMMITTED) ? remove_mark : NULL;
}

/* The write that failed may have started a commit, an erase or a change of mode. */
static bqg_err outwait_failure(bqg_image_run *run)
{
    return bqgi_go_to(run, recovery_phase(run), 0);
}

void bqgi_plan_recovery(bqg_image_run *run)
{
    const unsigned wait_ms = run->hold_ms > LONGEST_COMMAND_MS ? run->hold_ms : LONGEST_COMMAND_MS;

    (void)bqgi_go_to(run, bqgi_run_is(run, BQGI_RUN_TOUCHED) ? outwait_failure : NULL, wait_ms);
}
