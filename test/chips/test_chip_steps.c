/* The step forms of the seal and of the bqJUNIOR commands, against their blocking forms. */
#include "each_chip.h"

#include <bqgauge/charger.h>

#include <string.h>

#define LONGEST_STEP_US 20000
#define NEVER UINT32_MAX
#define MODE 0x01
#define AT_RATE 0x02
#define COMMAND_BITS 0x3B

static bqg_err write_capacity(bqg_dev *dev)
{
    return bqg_junior_write_remaining_mah(dev, 357);
}

static bqg_err start_capacity(bqg_dev *dev, bqg_run *run)
{
    return bqg_junior_start_remaining_mah(dev, 357, run);
}

typedef struct long_call {
    bqg_err (*block)(bqg_dev *dev);
    bqg_err (*start)(bqg_dev *dev, bqg_run *run);
    bqg_sim_access from;
    uint32_t unseal_key; /* a wrong one, or 0 */
} long_call;

static const long_call calls[] = {
    {bqg_seal, bqg_start_seal, BQG_SIM_UNSEALED, 0},
    {bqg_seal, bqg_start_seal, BQG_SIM_SEALED, 0},
    {bqg_unseal, bqg_start_unseal, BQG_SIM_SEALED, 0},
    {bqg_unseal, bqg_start_unseal, BQG_SIM_SEALED, 0x12345678},
    {bqg_enter_full_access, bqg_start_full_access, BQG_SIM_SEALED, 0},
    {bqg_enter_full_access, bqg_start_full_access, BQG_SIM_UNSEALED, 0},
    {write_capacity, start_capacity, BQG_SIM_UNSEALED, 0},
    {bqg_junior_mark_full, bqg_junior_start_mark_full, BQG_SIM_UNSEALED, 0},
    {bqg_junior_partial_reset, bqg_junior_start_partial_reset, BQG_SIM_UNSEALED, 0},
    {bqg_junior_full_reset, bqg_junior_start_full_reset, BQG_SIM_UNSEALED, 0},
    {bqg_junior_ship, bqg_junior_start_ship, BQG_SIM_UNSEALED, 0},
};

static void set_up(rig *r, const chip_facts *chip, const long_call *call)
{
    assert_no_violation(&r->sim);
    rig_open_on(r, chip->name, r->bus);
    bqg_sim_set_access(&r->sim, call->from);
    if (call->unseal_key) {
        assert_ok(bqg_set_keys(&r->dev, &(bqg_keys){call->unseal_key, 0}));
    }
}

/* Cancels before step `cancel_at`, counted from 0. `steps` may be NULL. */
static bqg_err step_to_the_end(rig *r, bqg_run *run, uint32_t cancel_at, uint32_t *steps)
{
    bqg_err err = BQG_ERR_PENDING;
    uint32_t step = 0;

    for (; err == BQG_ERR_PENDING; step++) {
        const uint64_t before_us = bqg_sim_now_us(&r->sim);
        uint32_t wait_ms = NEVER;

        if (step == cancel_at) {
            assert_ok(bqg_cancel_run(run));
            assert_int_equal(bqg_sim_now_us(&r->sim), before_us);
        }
        err = bqg_step_run(run, &wait_ms);
        assert_true(r->bus == RIG_HDQ || bqg_sim_now_us(&r->sim) - before_us <= LONGEST_STEP_US);
        assert_true(step < 200 && (err == BQG_ERR_PENDING || wait_ms == 0));
        bqg_sim_advance_us(&r->sim, wait_ms * UINT64_C(1000));
    }
    if (steps) {
        *steps = step;
    }
    return err;
}

static void steps_give_the_blocking_calls_result_wire_and_time(rig *r, const chip_facts *chip)
{
    static char wire[sizeof r->wire];
    bqg_run run;

    for (const long_call *call = calls; call < calls + COUNT_OF(calls); call++) {
        if (call->unseal_key && chip->family == JUNIOR_GAUGE) {
            continue;
        }
        set_up(r, chip, call);
        const bqg_err result = call->block(&r->dev);
        const uint64_t end_us = bqg_sim_now_us(&r->sim);

        assert_true(call->unseal_key ? result == BQG_ERR_KEY
                                     : result == BQG_OK || result == BQG_ERR_UNSUPPORTED);
        memcpy(wire, r->wire, sizeof wire);
        set_up(r, chip, call);
        assert_turned_down(r, call->start(&r->dev, &run),
                           result == BQG_ERR_UNSUPPORTED ? result : BQG_OK);
        assert_int_equal(step_to_the_end(r, &run, NEVER, NULL), result);
        assert_wire(r, wire);
        assert_int_equal(bqg_sim_now_us(&r->sim), end_us);

        /* The result stays, after the end or a refused start, and the handle is free. */
        assert_turned_down(r, step_to_the_end(r, &run, 0, NULL), result);
        assert_ok(bqg_probe(&r->dev));
    }
}

static void assert_as_found(const rig *r, const chip_facts *chip, const long_call *call)
{
    if (chip->family != JUNIOR_GAUGE) {
        assert_access_level(r, call->from);
        assert_report(r, NULL, 0, false);
        return;
    }
    assert_int_equal(wire_count(r, "W 00 A9"), 0);
    assert_int_equal(bqg_sim_peek_byte(&r->sim, MODE) & COMMAND_BITS, 0);
    assert_int_equal(bqg_sim_peek_word(&r->sim, AT_RATE), 0);
}

static void cancel_at_each_step(rig *r, const chip_facts *chip, const long_call *call)
{
    uint32_t steps = 0;
    bqg_run run;

    set_up(r, chip, call);
    if (call->start(&r->dev, &run) == BQG_ERR_UNSUPPORTED) {
        return;
    }
    const bqg_err result = step_to_the_end(r, &run, NEVER, &steps);
    const bqg_sim_access goal = bqg_sim_get_state(&r->sim).access;
    const bool has_work = call->block != bqg_seal || call->from != BQG_SIM_SEALED;

    for (uint32_t at = 0; at < steps; at++) {
        set_up(r, chip, call);
        assert_ok(call->start(&r->dev, &run));
        const bqg_err err = step_to_the_end(r, &run, at, NULL);

        /* A slow seal would show by now. */
        bqg_sim_advance_us(&r->sim, 3000000);
        if (err == BQG_ERR_CANCELLED) {
            assert_as_found(r, chip, call);
        } else {
            assert_true(at > 0 || !has_work);
            assert_int_equal(err, result);
            assert_access_level(r, goal);
        }
        assert_ok(bqg_probe(&r->dev));
    }
}

static void a_cancelled_run_does_all_or_nothing(rig *r, const chip_facts *chip)
{
    for (const long_call *call = calls; call < calls + COUNT_OF(calls); call++) {
        if (!call->unseal_key || chip->family != JUNIOR_GAUGE) {
            cancel_at_each_step(r, chip, call);
        }
    }
}

static bqg_err start_any_run(rig *r, const chip_facts *chip, bqg_run *run)
{
    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    return (chip->family == JUNIOR_GAUGE ? start_capacity : bqg_start_unseal)(&r->dev, run);
}

static bqg_err never_pulse(void *ctx, uint32_t us)
{
    (void)ctx;
    (void)us;
    return BQG_ERR_BUS;
}

static void assert_all_calls_busy(rig *r)
{
    bqg_dev *dev = &r->dev;
    uint8_t bytes[BQG_BLOCK_SIZE] = {0};
    char text[BQG_TEXT_SIZE];
    bqg_key_state key_state;
    bqg_snapshot snapshot;
    bqg_identity identity;
    bqg_health health;
    bqg_access access;
    bqg_run other;
    bqg_job job;
    uint16_t word;
    int32_t value;
    bool flag;

    rig_forget_wire(r);
    const bqg_err results[] = {
        bqg_set_sense_resistor(dev, 10000),
        bqg_set_scale(dev, &(bqg_scale){1, 1, 1}),
        bqg_set_keys(dev, &(bqg_keys){0x12345678, 0}),
        bqg_trust_identity(dev, &(bqg_identity){0x0505, 0}),
        bqg_probe(dev),
        bqg_read_identity(dev, &identity),
        bqg_read_access(dev, &access),
        bqg_seal(dev),
        bqg_unseal(dev),
        bqg_start_full_access(dev, &other),
        bqg_change_keys(dev, &(bqg_keys){0x12345678, 0x23456789}, &key_state),
        bqg_read_snapshot(dev, &snapshot),
        bqg_read_ready(dev, &flag),
        bqg_read_voltage_mv(dev, &value),
        bqg_read_flags(dev, &word),
        bqg_read_health(dev, &health),
        bqg_read_device_name(dev, text, sizeof text),
        bqg_write_temperature_mdeg_c(dev, 25000),
        bqg_write_btp_mah(dev, 1, 2),
        bqg_write_programmed_charge_current_ma(dev, 500),
        bqg_read_charger_register(dev, 0, bytes),
        bqg_write_charger_register(dev, 0, 0),
        bqg_read_control_status(dev, &word),
        bqg_read_hw_version(dev, &word),
        bqg_enable_hibernate(dev, true),
        bqg_enable_impedance_track(dev, true),
        bqg_enter_calibration_mode(dev),
        bqg_save_cc_offset(dev),
        bqg_start_at_rate_ma(dev, -100, &job),
        bqg_start_checksum(dev, BQG_CHECKSUM_DATA_FLASH, &job),
        bqg_start_ocv(dev, &job),
        bqg_start_board_offset(dev, &job),
        bqg_start_cc_offset(dev, &job),
        bqg_start_reset(dev, &job),
        bqg_read_stored_cc_offset(dev, &value),
        bqg_calibrate_offsets(dev),
        bqg_exchange_challenge(dev, bytes, bytes),
        bqg_configure(dev, NULL, 0),
        bqg_read_data_flash(dev, 48, 0, bytes, 1),
        bqg_write_data_flash(dev, 48, 0, bytes, 1),
        bqg_junior_read_mode(dev, &word),
        bqg_junior_clear_por(dev),
        bqg_junior_write_gpio(dev, BQG_GPIO_LOW),
        bqg_junior_full_reset(dev),
        write_capacity(dev),
        bqg_read_eeprom(dev, bytes),
        bqg_program_eeprom(dev, bytes, never_pulse, NULL),
        bqg_read_raw(dev, 0x06, bytes, 2),
        bqg_write_raw(dev, 0x02, bytes, 2),
        bqg_send_subcommand(dev, 0),
        bqg_query_subcommand(dev, 0, &word),
    };

    for (size_t i = 0; i < COUNT_OF(results); i++) {
        if (results[i] != BQG_ERR_BUSY) {
            fail_msg("call %u gave %d", (unsigned)i, results[i]);
        }
    }
    assert_wire(r, "");
}

static void other_calls_are_refused_from_the_start_to_the_end(rig *r, const chip_facts *chip)
{
    bqg_err err = BQG_ERR_PENDING;
    uint32_t wait_ms = 0;
    bqg_run run;

    assert_ok(start_any_run(r, chip, &run));
    while (err == BQG_ERR_PENDING) {
        assert_all_calls_busy(r);
        bqg_sim_advance_us(&r->sim, wait_ms * UINT64_C(1000));
        err = bqg_step_run(&run, &wait_ms);
    }
    assert_ok(err);
    assert_ok(bqg_probe(&r->dev));
}

static void starting_a_run_again_does_not_lose_it(rig *r, const chip_facts *chip)
{
    uint32_t wait_ms = 0;
    bqg_run run;

    assert_ok(start_any_run(r, chip, &run));
    assert_int_equal(bqg_step_run(&run, &wait_ms), BQG_ERR_PENDING);
    assert_turned_down(r, bqg_start_seal(&r->dev, &run), BQG_ERR_BUSY);
    assert_turned_down(r, bqg_junior_start_remaining_mah(&r->dev, 1, &run), BQG_ERR_BUSY);
    assert_ok(step_to_the_end(r, &run, NEVER, NULL));
    if (chip->family == JUNIOR_GAUGE) {
        assert_int_equal(bqg_sim_peek_word(&r->sim, 0x0C), 7140000 / chip->count_nv);
    } else {
        assert_access_level(r, BQG_SIM_UNSEALED);
    }
}

static void a_second_run_is_refused_at_every_step(rig *r, const chip_facts *chip)
{
    bqg_run first;
    bqg_run second;

    assert_ok(start_any_run(r, chip, &first));
    assert_int_equal(start_any_run(r, chip, &second), BQG_ERR_BUSY);
    assert_turned_down(r, step_to_the_end(r, &second, NEVER, NULL), BQG_ERR_BUSY);
    assert_turned_down(r, bqg_probe(&r->dev), BQG_ERR_BUSY);
    assert_ok(step_to_the_end(r, &first, NEVER, NULL));
}

static void a_dropped_run_holds_the_handle_until_it_is_opened_anew(rig *r, const chip_facts *chip)
{
    bqg_run run;

    assert_ok(start_any_run(r, chip, &run));
    assert_int_equal(bqg_probe(&r->dev), BQG_ERR_BUSY);
    rig_reopen(r);
    assert_ok(bqg_probe(&r->dev));
}

static void the_monitor_stands_back_during_a_run(rig *r, const chip_facts *chip)
{
    bqg_snapshot snapshot;
    bqg_monitor monitor;
    bqg_changes changes;
    bqg_run run;

    assert_ok(bqg_init_monitor(&monitor, &r->dev, 500));
    assert_ok(start_any_run(r, chip, &run));
    for (uint32_t now_ms = 0; now_ms < 5000; now_ms += 1000) {
        bqg_wake_monitor(&monitor);
        assert_turned_down(r, bqg_poll_monitor(&monitor, now_ms, &changes), BQG_OK);
        assert_int_equal(changes.active, 0);
    }
    assert_ok(step_to_the_end(r, &run, NEVER, NULL));
    rig_rest(r);
    assert_ok(bqg_poll_monitor(&monitor, 5000, &changes));
    assert_ok(bqg_get_monitor_snapshot(&monitor, 5000, &snapshot, NULL));
}

static void missing_arguments_neither_start_nor_end_a_run(rig *r, const chip_facts *chip)
{
    uint32_t wait_ms = 0;
    bqg_run run;

    for (const long_call *call = calls; call < calls + COUNT_OF(calls); call++) {
        assert_int_equal(call->start(&r->dev, NULL), BQG_ERR_ARGUMENT);
        assert_int_equal(call->start(NULL, &run), BQG_ERR_ARGUMENT);
        assert_int_equal(bqg_step_run(&run, &wait_ms), BQG_ERR_ARGUMENT);
    }
    assert_int_equal(bqg_step_run(NULL, &wait_ms), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_cancel_run(NULL), BQG_ERR_ARGUMENT);
    assert_ok(start_any_run(r, chip, &run));
    assert_turned_down(r, bqg_step_run(&run, NULL), BQG_ERR_ARGUMENT);
    assert_ok(step_to_the_end(r, &run, NEVER, NULL));
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(steps_give_the_blocking_calls_result_wire_and_time, ALL_GAUGES),
        CHIP_TEST(a_cancelled_run_does_all_or_nothing, ALL_GAUGES),
        CHIP_TEST(other_calls_are_refused_from_the_start_to_the_end, ALL_GAUGES),
        CHIP_TEST(starting_a_run_again_does_not_lose_it, ALL_GAUGES),
        CHIP_TEST(a_second_run_is_refused_at_every_step, ALL_GAUGES | ONE_BUS),
        CHIP_TEST(a_dropped_run_holds_the_handle_until_it_is_opened_anew, ALL_GAUGES),
        CHIP_TEST(the_monitor_stands_back_during_a_run, ALL_GAUGES),
        CHIP_TEST(missing_arguments_neither_start_nor_end_a_run, ALL_GAUGES | ONE_BUS),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
