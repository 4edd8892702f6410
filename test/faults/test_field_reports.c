/* Faults that users have met with other drivers for these gauges. */
#include "checks.h"
#include "sweep.h"

#define CHECKSUM 0x60

/* Opens the catalog's chips one by one, and returns false after the last. */
static bool open_chip_at(rig *r, size_t index)
{
    bqg_chip_info info;

    if (bqg_describe_chip(bqg_catalog_at(index), &info) != BQG_OK) {
        return false;
    }
    rig_open(r, info.name);
    return true;
}

static void no_burst_crosses_an_undefined_address(void **state)
{
    uint8_t bytes[0x2E - 0x28];
    bqg_snapshot snapshot;
    rig r;

    (void)state;
    for (size_t i = 0; open_chip_at(&r, i); i++) {
        assert_ok(bqg_read_snapshot(&r.dev, &snapshot));
        assert_int_equal(snapshot.soc_percent, 75);
        assert_no_violation(&r.sim);
    }
    /* A caller who asks for reserved 0x2A still gets StateOfCharge() after it. */
    rig_open(&r, "bq27505");
    assert_ok(bqg_read_raw(&r.dev, 0x28, bytes, sizeof bytes));
    assert_int_equal(bytes[0x2C - 0x28], 75);
    assert_int_equal(bqg_sim_violation_count(&r.sim), 1);
    assert_int_equal(bqg_sim_violation_at(&r.sim, 0)->rule, BQG_SIM_RULE_UNDEFINED);
}

typedef struct silence {
    uint64_t checksum_us;
    uint64_t length_us;
    uint32_t transfers;
    uint32_t checksum_at;
} silence;

static void time_the_silence(void *ctx, const bqg_sim_transfer *transfer)
{
    silence *s = ctx;

    if (s->checksum_us && !s->length_us) {
        s->length_us = transfer->time_us - s->checksum_us;
    }
    if (transfer->direction == BQG_SIM_WRITE && transfer->reg == CHECKSUM) {
        s->checksum_us = transfer->time_us;
        s->checksum_at = s->transfers;
    }
    s->transfers++;
}

static void the_bus_is_silent_after_a_checksum_even_one_that_failed(void **state)
{
    static const char *const chips[] = {"bq27505", "bq27425-G2"};
    static const bqg_sim_fault faults[] = {BQG_SIM_FAULT_ERASE_FAILS /* harmless here */,
                                           BQG_SIM_FAULT_TIMEOUT, BQG_SIM_FAULT_NACK};
    /* A bq27425 must not be asked at once whether the block arrived. */
    static const bqg_err results[][3] = {{BQG_OK, BQG_OK, BQG_ERR_NACK},
                                         {BQG_OK, BQG_ERR_TIMEOUT, BQG_ERR_NACK}};
    rig r;

    (void)state;
    for (size_t chip = 0; chip < COUNT_OF(chips); chip++) {
        uint32_t checksum_at = 0;

        for (size_t i = 0; i < COUNT_OF(faults); i++) {
            silence s = {0};

            rig_open_sealed(&r, chips[chip]);
            bqg_sim_set_trace(&r.sim, time_the_silence, &s);
            bqg_sim_inject(&r.sim, faults[i], checksum_at);
            assert_int_equal(configure_named(&r, "design_capacity", 1200), results[chip][i]);
            assert_int_equal(bqg_sim_fault_fired(&r.sim, faults[i]), i > 0);
            assert_true(s.length_us >= 200000);
            assert_no_violation(&r.sim);
            checksum_at = s.checksum_at;
        }
    }
}

static void a_gauge_stuck_in_rom_mode_is_named_by_the_probe(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27510-G1");
    assert_ok(bqg_send_subcommand(&r.dev, 0x0F00));
    rig_rest(&r);
    rig_reopen(&r);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_ROM_MODE);
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_NACK);
    assert_no_violation(&r.sim);
}

static void the_checksum_covers_the_whole_block_when_one_byte_changes(void **state)
{
    uint32_t seed = 85663;
    uint8_t bytes[3 * BQG_BLOCK_SIZE];
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27510-G1");
    for (unsigned round = 0; round < 100; round++) {
        const size_t at = random_below(&seed, sizeof bytes);

        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)random_below(&seed, 256);
        }
        assert_ok(bqg_sim_poke_flash(&r.sim, 58, 0, bytes, sizeof bytes));
        bqg_sim expected = r.sim;

        bytes[at] ^= (uint8_t)(1 + random_below(&seed, 255));
        assert_ok(bqg_sim_poke_flash(&expected, 58, at, &bytes[at], 1));
        assert_ok(bqg_write_data_flash(&r.dev, 58, at, &bytes[at], 1));
        assert_true(bqg_sim_flash_equal(&r.sim, &expected));
    }
    assert_no_violation(&r.sim);
}

static void the_staging_buffer_does_not_pass_for_a_stored_value(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DROP_COMMIT, 0);
    assert_int_equal(configure_named(&r, "design_capacity", 1200), BQG_ERR_VERIFY);
    assert_int_equal(wire_count(&r, "W 3E 30, W 3F 00"), 2);
    assert_stored(&r, "design_capacity", 1000);
    assert_no_violation(&r.sim);
}

static void a_write_dropped_at_low_voltage_names_its_cause(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27510-G1");
    bqg_sim_set_voltage_mv(&r.sim, 2799);
    assert_int_equal(configure_named(&r, "design_capacity", 1200), BQG_ERR_LOW_VOLTAGE);
    assert_stored(&r, "design_capacity", 1000);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);
}

static void no_write_is_built_on_a_shifted_block(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    bqg_sim expected = r.sim;

    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_SHIFT_ALL_BLOCKS, 0);
    assert_int_equal(configure_named(&r, "design_capacity", 1200), BQG_ERR_CHECKSUM);
    assert_int_equal(wire_count(&r, "W 4") + wire_count(&r, "W 60"), 0);

    bqg_sim_clear_faults(&r.sim);
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_SHIFT_BLOCK, 0);
    assert_ok(configure_named(&r, "design_capacity", 1200));
    assert_true(bqg_sim_fault_fired(&r.sim, BQG_SIM_FAULT_SHIFT_BLOCK));
    assert_ok(bqg_sim_poke_flash(&expected, 48, 10, (const uint8_t[]){0x04, 0xB0}, 2));
    assert_true(bqg_sim_flash_equal(&r.sim, &expected));
    assert_no_violation(&r.sim);
}

/* The simulator records a third read of Flags() within a second. */
static void flags_are_polled_at_most_twice_a_second(void **state)
{
    static const uint16_t stuck_flags[] = {0x0008, 0x0018};
    /* The second shows the mode before it has begun, so the gauge drops the block. */
    static const bqg_err results[] = {BQG_ERR_NOT_READY, BQG_ERR_VERIFY};
    bqg_monitor monitor;
    bqg_changes changes;
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(stuck_flags); i++) {
        rig_open(&r, "bq27441-G1");
        bqg_sim_pin_word(&r.sim, 0x06, stuck_flags[i]);
        assert_int_equal(configure_named(&r, "design_capacity", 1200), results[i]);
        assert_true(wire_count(&r, "R 04") >= 3);
        assert_no_violation(&r.sim);
    }
    rig_open(&r, "bq27505");
    assert_ok(bqg_init_monitor(&monitor, &r.dev, 500));
    while (bqg_sim_now_us(&r.sim) < 5000000) {
        bqg_wake_monitor(&monitor);
        assert_ok(bqg_poll_monitor(&monitor, (uint32_t)(bqg_sim_now_us(&r.sim) / 1000), &changes));
        bqg_sim_advance_us(&r.sim, 25000);
    }
    assert_in_range(wire_count(&r, "R 06"), 9, 10);
    assert_no_violation(&r.sim);
}

static void nothing_to_change_does_not_leave_gauging_stopped(void **state)
{
    rig r;

    (void)state;
    for (int sealed = 0; sealed <= 1; sealed++) {
        (sealed ? rig_open_sealed : rig_open)(&r, "bq27441-G1");
        for (int call = 0; call < 2; call++) {
            assert_ok(configure_named(&r, "design_capacity", 1200));
            rig_rest(&r);
            assert_true(bqg_sim_get_state(&r.sim).gauging);
            assert_access_level(&r, sealed ? BQG_SIM_SEALED : BQG_SIM_UNSEALED);
        }
        assert_int_equal(wire_count(&r, "W 00 13 00"), 1);
        assert_no_violation(&r.sim);
    }
}

static void an_absent_command_is_unsupported_without_traffic(void **state)
{
    static bqg_err (*const getters[])(bqg_dev *, int32_t *) = {
        bqg_read_time_to_full_min,   bqg_read_cycle_count,         bqg_read_standby_current_ma,
        bqg_read_average_power_mw,   bqg_read_design_capacity_mah, bqg_read_serial_number,
        bqg_read_average_current_ma, bqg_read_available_energy_mwh};
    int32_t value = 0;
    rig r;

    (void)state;
    for (size_t chip = 0; open_chip_at(&r, chip); chip++) {
        for (size_t i = 0; i < COUNT_OF(getters); i++) {
            rig_forget_wire(&r);
            const bqg_err err = getters[i](&r.dev, &value);

            assert_int_equal(err == BQG_ERR_UNSUPPORTED, r.wire[0] == '\0');
        }
        assert_no_violation(&r.sim);
    }
    rig_open(&r, "bq27530-G1");
    assert_turned_down(&r, bqg_read_time_to_full_min(&r.dev, &value), BQG_ERR_UNSUPPORTED);
}

static void getters_have_the_right_register_scale_and_sign(void **state)
{
    static const struct {
        bqg_err (*read)(bqg_dev *, int32_t *);
        uint8_t reg;
        uint16_t raw;
        int32_t value;
    } rows[] = {{bqg_read_voltage_mv, 0x08, 0x1088, 4232}, /* no cell sets the top bit */
                {bqg_read_remaining_mah, 0x10, 0x8110, 33040},
                {bqg_read_full_mah, 0x12, 0x8112, 33042},
                {bqg_read_average_current_ma, 0x14, 0x8114, -32492},
                {bqg_read_available_energy_mwh, 0x22, 0x8122, 33058},
                {bqg_read_average_power_mw, 0x24, 0x8124, -32476}};
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        int32_t value = 0;

        bqg_sim_pin_word(&r.sim, rows[i].reg, rows[i].raw);
        assert_ok(rows[i].read(&r.dev, &value));
        assert_int_equal(value, rows[i].value);
    }
    assert_no_violation(&r.sim);
}

static void a_failed_read_is_an_error_and_not_zero_percent(void **state)
{
    rig r;

    (void)state;
    for (size_t chip = 0; open_chip_at(&r, chip); chip++) {
        const bqg_err silent = r.bus == RIG_HDQ ? BQG_ERR_TIMEOUT : BQG_ERR_NACK;
        bqg_snapshot snapshot = {.voltage_mv = 1, .soc_percent = 42};
        int32_t percent = 42;

        bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
        assert_int_equal(bqg_read_soc_percent(&r.dev, &percent), silent);
        assert_int_equal(bqg_read_snapshot(&r.dev, &snapshot), silent);
        assert_int_equal(percent, 42);
        assert_int_equal(snapshot.soc_percent, 42);
        assert_int_equal(snapshot.voltage_mv, 1);
        assert_no_violation(&r.sim);
    }
}

static void a_long_clock_stretch_is_a_time_out_and_the_next_call_works(void **state)
{
    int32_t percent = 0;
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    bqg_sim_inject_stretch(&r.sim, 0, 270000);
    assert_ok(bqg_read_soc_percent(&r.dev, &percent));
    bqg_sim_inject_stretch(&r.sim, 0, 400000);
    assert_int_equal(bqg_read_soc_percent(&r.dev, &percent), BQG_ERR_TIMEOUT);
    percent = 0;
    assert_ok(bqg_read_soc_percent(&r.dev, &percent));
    assert_int_equal(percent, 75);
    assert_no_violation(&r.sim);
}

static void start_up_recovers_from_a_host_reset_at_any_transfer(void **state)
{
    static const char *const chips[] = {"bq27505", "bq27441-G1"};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const sweep_case which = {
            .operation = &sweep_two_settings, .chip = chips[i], .start = SWEEP_SEALED};
        const sweep_tally tally = sweep_one_fault(&which, SWEEP_RESTART);

        assert_true(tally.trials > 0);
        assert_int_equal(tally.trials, tally.transfers);
        assert_string_equal(tally.first_broken, "");
    }
}

/* Flash bytes b0 b1 b2 b3 go out as b3 b2, then b1 b0. */
static void key_bytes_are_not_swapped(void **state)
{
    static const uint8_t stored[] = {0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE, 0xF0};
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_sim_poke_flash(&r.sim, 112, 0, stored, sizeof stored));
    assert_ok(bqg_set_keys(&r.dev, &(bqg_keys){0x12345678, 0x9ABCDEF0}));
    assert_ok(bqg_enter_full_access(&r.dev));
    assert_wire_has(&r, "W 00 78 56, W 00 34 12");
    assert_wire_has(&r, "W 00 F0 DE, W 00 BC 9A");
    assert_no_violation(&r.sim);
}

static void a_silent_hdq_line_is_a_time_out_and_not_0xff(void **state)
{
    uint8_t byte = 0x42;
    rig r;

    (void)state;
    rig_open(&r, "bq26501");
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    assert_int_equal(bqg_read_raw(&r.dev, 0x0B, &byte, 1), BQG_ERR_TIMEOUT);
    assert_int_equal(byte, 0x42);
    assert_no_violation(&r.sim);
}

static void an_hdq_word_that_rolls_over_is_not_torn(void **state)
{
    rig r;

    (void)state;
    for (uint32_t at = 0; at < 3; at++) {
        int32_t mv = 0;

        rig_open(&r, "bq26501");
        bqg_sim_pin_word(&r.sim, 0x08, 0x0EFF);
        bqg_sim_inject_word_change(&r.sim, at, 0x08, 0x0F00);
        assert_ok(bqg_read_voltage_mv(&r.dev, &mv));
        assert_true(bqg_sim_fault_fired(&r.sim, BQG_SIM_FAULT_WORD_CHANGE));
        assert_in_range(mv, 0x0EFF, 0x0F00);
        assert_no_violation(&r.sim);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_burst_crosses_an_undefined_address),
        cmocka_unit_test(the_bus_is_silent_after_a_checksum_even_one_that_failed),
        cmocka_unit_test(a_gauge_stuck_in_rom_mode_is_named_by_the_probe),
        cmocka_unit_test(the_checksum_covers_the_whole_block_when_one_byte_changes),
        cmocka_unit_test(the_staging_buffer_does_not_pass_for_a_stored_value),
        cmocka_unit_test(a_write_dropped_at_low_voltage_names_its_cause),
        cmocka_unit_test(no_write_is_built_on_a_shifted_block),
        cmocka_unit_test(flags_are_polled_at_most_twice_a_second),
        cmocka_unit_test(nothing_to_change_does_not_leave_gauging_stopped),
        cmocka_unit_test(an_absent_command_is_unsupported_without_traffic),
        cmocka_unit_test(getters_have_the_right_register_scale_and_sign),
        cmocka_unit_test(a_failed_read_is_an_error_and_not_zero_percent),
        cmocka_unit_test(a_long_clock_stretch_is_a_time_out_and_the_next_call_works),
        cmocka_unit_test(start_up_recovers_from_a_host_reset_at_any_transfer),
        cmocka_unit_test(key_bytes_are_not_swapped),
        cmocka_unit_test(a_silent_hdq_line_is_a_time_out_and_not_0xff),
        cmocka_unit_test(an_hdq_word_that_rolls_over_is_not_torn),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
