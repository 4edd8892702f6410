#include "checks.h"
#include "wire_runs.h"

static const bqg_setting two_settings[] = {{&bqg_bq27505_terminate_voltage, 3100},
                                           {&bqg_bq27505_design_capacity, 1200}};

/* TI's software, on a real bq27500: CC Threshold from 900 to 500. */
static void a_write_matches_the_capture_of_tis_tool(void **state)
{
    static const uint8_t captured[] = {0x00, 0x64, 0x01, 0xB0, 0xF6, 0xFE, 0x0C, 0x03, 0x84, 0x5A,
                                       0x08, 0x98, 0x07, 0x62, 0x71, 0x32, 0x37, 0x35, 0x30, 0x30};
    rig r;

    (void)state;
    rig_open(&r, "bq27510-G1");
    assert_ok(bqg_sim_poke_flash(&r.sim, 48, 0, captured, sizeof captured));
    assert_ok(configure_named(&r, "cc_threshold", 500));
    /* clang-format off */
    assert_wire_has(&r, SELECT("30", "00")
                        "R 40 00 64 01 B0 F6 FE 0C 03 84 5A 08 98 07 62 71 32 37 35 30 30 "
                        "00 00 00 00 00 00 00 00 00 00 00 00, R 60 91, " CONFIRM("30", "00")
                        "W 47 01, W 48 F4, " CONFIRM("30", "00") "W 60 23, "
                        SELECT("30", "00") "R 40 ");
    /* clang-format on */
    assert_no_violation(&r.sim);
}

static void identity_comes_before_the_key_and_the_seal_is_confirmed(void **state)
{
    static const char identity[] = BQ27505_TYPE "W 00 02 00, R 00 15 02, " BQ27505_STATUS;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_configure(&r.dev, two_settings, 2));
    assert_memory_equal(r.wire, identity, sizeof identity - 1);
    assert_int_equal(wire_count(&r, "W 00 14 04, W 00 72 36, " BQ27505_STATUS), 1);
    assert_int_equal(wire_count(&r, "W 00 20 00, " BQ27505_STATUS), 1);
    assert_flash(&r, 48, 10, (const uint8_t[]){0x04, 0xB0}, 2);
    assert_flash(&r, 80, 50, (const uint8_t[]){0x0C, 0x1C}, 2);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_report(&r, NULL, 2, false);
    assert_no_violation(&r.sim);
}

static void an_open_gauge_gets_neither_key_nor_seal(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_ok(bqg_configure(&r.dev, two_settings, 2));
    assert_int_equal(wire_count(&r, "W 00 14 04") + wire_count(&r, "W 00 20 00"), 0);
    assert_access_level(&r, BQG_SIM_FULL_ACCESS);
    assert_no_violation(&r.sim);
}

static void settings_in_any_order_cost_one_commit_a_block(void **state)
{
    const bqg_setting settings[] = {{&bqg_bq27505_terminate_voltage, 3100},
                                    {&bqg_bq27505_design_capacity, 1200},
                                    {&bqg_bq27505_load_mode, 1},
                                    {&bqg_bq27505_user_rate_ma, -300},
                                    {&bqg_bq27505_cc_threshold, 1000},
                                    {&bqg_bq27505_ot_chg, 550}};
    bqg_setting turned[COUNT_OF(settings)];
    rig r;
    rig other;

    (void)state;
    rig_open(&r, "bq27505");
    assert_ok(bqg_configure(&r.dev, settings, COUNT_OF(settings)));
    assert_int_equal(wire_count(&r, "W 60 "), 3);
    assert_report(&r, NULL, 3, false);
    assert_flash(&r, 80, 55, (const uint8_t[]){0xFE, 0xD4}, 2);
    for (size_t by = 1; by < COUNT_OF(settings); by++) {
        for (size_t i = 0; i < COUNT_OF(settings); i++) {
            turned[i] = settings[(i + by) % COUNT_OF(settings)];
        }
        rig_open(&other, "bq27505");
        assert_ok(bqg_configure(&other.dev, turned, COUNT_OF(turned)));
        assert_string_equal(other.wire, r.wire);
        assert_no_violation(&other.sim);
    }
    assert_no_violation(&r.sim);
}

static void the_same_settings_again_commit_nothing(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_configure(&r.dev, two_settings, 2));
    rig_forget_wire(&r);
    bqg_sim_clear_counters(&r.sim);
    assert_ok(bqg_configure(&r.dev, two_settings, 2));
    assert_int_equal(wire_count(&r, "W 60 "), 0);
    assert_in_range(bqg_sim_get_counters(&r.sim)->delay_us, 10000, 30000);
    assert_report(&r, NULL, 0, false);
    assert_no_violation(&r.sim);
}

static void the_later_of_two_settings_wins(void **state)
{
    const bqg_setting settings[] = {{&bqg_bq27505_design_capacity, 2000},
                                    {&bqg_bq27505_rescap, 1},
                                    {&bqg_bq27505_operation_configuration, 0x0972},
                                    {&bqg_bq27505_pfc_cfg, 2},
                                    {&bqg_bq27505_design_capacity, 1200}};
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_ok(bqg_configure(&r.dev, settings, COUNT_OF(settings)));
    assert_stored(&r, "design_capacity", 1200);
    assert_stored(&r, "operation_configuration", 0x1172);
    assert_int_equal(commits_stored(&r), 2);
    assert_no_violation(&r.sim);
}

/* Operation Configuration starts as 0x0973. */
static void a_bit_field_leaves_its_neighbours_alone(void **state)
{
    static const struct {
        const char *name;
        int32_t value;
        int32_t word;
    } steps[] = {{"rescap", 1, 0x8973}, {"pfc_cfg", 2, 0x9173}, {"rsns", 2, 0x9273},
                 {"sleep", 0, 0x9253},  {"temps", 0, 0x9252},   {"pfc_cfg", 0, 0x8252}};
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        int32_t read = -1;

        assert_ok(configure_named(&r, steps[i].name, steps[i].value));
        assert_stored(&r, "operation_configuration", steps[i].word);
        assert_ok(bqg_read_param(&r.dev, param_row(&r, steps[i].name).param, &read));
        assert_int_equal(read, steps[i].value);
    }
    assert_no_violation(&r.sim);
}

static void limits_are_inclusive_and_checked_before_any_traffic(void **state)
{
    static const struct {
        const bqg_param *param;
        int32_t min;
        int32_t max;
    } rows[] = {{&bqg_bq27505_cc_threshold, 100, 32767},
                {&bqg_bq27505_user_rate_ma, -2000, 0},
                {&bqg_bq27505_initial_standby_current, -128, 0},
                {&bqg_bq27505_cycle_count_0, 0, 65535},
                {&bqg_bq27505_pfc_cfg, 0, 2}};
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const int32_t outside[] = {rows[i].min - 1, rows[i].max + 1, INT32_MIN, INT32_MAX};
        bqg_setting settings[] = {two_settings[0], {rows[i].param, 0}};

        for (size_t k = 0; k < COUNT_OF(outside); k++) {
            settings[1].value = outside[k];
            assert_turned_down(&r, bqg_configure(&r.dev, settings, 2), BQG_ERR_RANGE);
            assert_report(&r, rows[i].param, 0, false);
        }
        settings[1].value = rows[i].min;
        assert_ok(bqg_configure(&r.dev, settings, 2));
        settings[1].value = rows[i].max;
        assert_ok(bqg_configure(&r.dev, settings, 2));
    }
    assert_no_violation(&r.sim);
}

/* SLUS927: CC Gain 0.1 to 4, CC Delta 29826 to 1193046. */
static void f4_limits_hold_for_size_and_sign(void **state)
{
    static const double bad_gains[] = {0.099, 4.01, -0.47, -1.0, 1e30, 1e-30};
    rig r;

    (void)state;
    rig_open(&r, "bq27510-G1");
    for (size_t i = 0; i < COUNT_OF(bad_gains); i++) {
        assert_turned_down(&r, configure_named(&r, "cc_gain", reference_f4(bad_gains[i])),
                           BQG_ERR_RANGE);
    }
    assert_turned_down(&r, configure_named(&r, "cc_delta", reference_f4(29825)), BQG_ERR_RANGE);
    assert_turned_down(&r, configure_named(&r, "cc_delta", reference_f4(1193047)), BQG_ERR_RANGE);
    assert_ok(configure_named(&r, "cc_delta", reference_f4(29826)));
    assert_ok(configure_named(&r, "cc_delta", reference_f4(1193046)));
    assert_ok(configure_named(&r, "cc_gain", reference_f4((double)0.1F)));
    assert_ok(configure_named(&r, "cc_gain", reference_f4(4)));
    assert_flash(&r, 104, 0, (const uint8_t[]){0x83, 0x00, 0x00, 0x00}, 4);
    assert_no_violation(&r.sim);
}

static void bad_arguments_cause_no_traffic(void **state)
{
    const bqg_setting foreign = {&bqg_bq27510_g1_design_capacity, 1200};
    const bqg_setting nameless = {NULL, 0};
    bqg_dev unopened = {0};
    bqg_report report;
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_int_equal(bqg_configure(NULL, two_settings, 2), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_configure(&unopened, two_settings, 2), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_configure_and_reset(NULL, two_settings, 2), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_get_last_report(&unopened, &report), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_get_last_report(&r.dev, NULL), BQG_ERR_ARGUMENT);
    assert_turned_down(&r, bqg_configure(&r.dev, NULL, 1), BQG_ERR_ARGUMENT);
    assert_turned_down(&r, bqg_configure(&r.dev, &nameless, 1), BQG_ERR_ARGUMENT);
    assert_turned_down(&r, configure_named(&r, "device_name", 0), BQG_ERR_ARGUMENT);
    assert_turned_down(&r, configure_named(&r, "block_a", 0), BQG_ERR_ARGUMENT);
    assert_turned_down(&r, configure_named(&r, "unseal_key_0", 0x1234), BQG_ERR_ARGUMENT);
    assert_turned_down(&r, bqg_configure(&r.dev, &foreign, 1), BQG_ERR_UNSUPPORTED);
    assert_report(&r, foreign.param, 0, false);
    assert_turned_down(&r, bqg_configure(&r.dev, NULL, 0), BQG_OK);
    assert_report(&r, NULL, 0, false);

    rig_open(&r, "bq26501");
    assert_turned_down(&r, bqg_configure(&r.dev, two_settings, 2), BQG_ERR_UNSUPPORTED);
    assert_no_violation(&r.sim);
}

static void another_firmware_is_refused_until_vouched_for(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    bqg_sim_set_identity(&r.sim, 0x0505, 0x0224);
    assert_int_equal(bqg_configure(&r.dev, two_settings, 2), BQG_ERR_WRONG_FIRMWARE);
    assert_wire(&r, BQ27505_TYPE "W 00 02 00, R 00 24 02");

    assert_ok(bqg_trust_identity(&r.dev, &(bqg_identity){0x0505, 0x0220}));
    assert_int_equal(bqg_configure(&r.dev, two_settings, 2), BQG_ERR_WRONG_FIRMWARE);
    assert_ok(bqg_trust_identity(&r.dev, &(bqg_identity){0x0505, 0x0224}));
    assert_ok(bqg_configure(&r.dev, two_settings, 1));
    assert_ok(bqg_trust_identity(&r.dev, &(bqg_identity){0x0505, 0}));
    bqg_sim_set_identity(&r.sim, 0x0505, 0x0999);
    assert_ok(bqg_configure(&r.dev, two_settings, 2));
    assert_int_equal(commits_stored(&r), 2);
    assert_no_violation(&r.sim);
}

static void a_wrong_key_writes_nothing(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_set_keys(&r.dev, &(bqg_keys){0x11112222, 0}));
    assert_int_equal(bqg_configure(&r.dev, two_settings, 2), BQG_ERR_KEY);
    assert_int_equal(wire_count(&r, "W 61"), 0);
    assert_report(&r, NULL, 0, false);
    assert_no_violation(&r.sim);
}

static void low_voltage_is_judged_by_the_gauges_own_limit(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(configure_named(&r, "flash_update_ok_voltage", 3500));
    bqg_sim_set_voltage_mv(&r.sim, 3499);
    assert_int_equal(bqg_configure(&r.dev, two_settings, 2), BQG_ERR_LOW_VOLTAGE);
    assert_report(&r, &bqg_bq27505_design_capacity, 1, false);

    bqg_sim_set_voltage_mv(&r.sim, 3500);
    rig_rest(&r);
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DROP_COMMIT, 0);
    assert_int_equal(bqg_configure(&r.dev, two_settings, 2), BQG_ERR_VERIFY);
    assert_ok(bqg_configure(&r.dev, two_settings, 2));
    assert_no_violation(&r.sim);
}

static void the_report_names_a_setting_in_the_block_that_failed(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(configure_named(&r, "design_capacity", 1200));
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DROP_COMMIT, 0);
    assert_int_equal(bqg_configure(&r.dev, two_settings, 2), BQG_ERR_VERIFY);
    assert_report(&r, &bqg_bq27505_terminate_voltage, 1, false);

    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_SHIFT_ALL_BLOCKS, 0);
    assert_int_equal(bqg_configure(&r.dev, two_settings, 2), BQG_ERR_CHECKSUM);
    assert_report(&r, &bqg_bq27505_design_capacity, 0, false);
    assert_no_violation(&r.sim);
}

static void every_speed_and_transfer_limit_stores_the_same(void **state)
{
    static const uint16_t speeds[] = {0, 100, 400};
    static const uint16_t limits[] = {1, 2, 3, 16, 32, 33};
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(speeds) * COUNT_OF(limits); i++) {
        rig_open_sealed(&r, "bq27530-G1");
        r.port = bqg_sim_port(&r.sim, speeds[i % COUNT_OF(speeds)], limits[i / COUNT_OF(speeds)]);
        assert_ok(configure_named(&r, "design_capacity", 0x1234));
        assert_flash(&r, 48, 8, (const uint8_t[]){0x12, 0x34}, 2);
        assert_access_level(&r, BQG_SIM_SEALED);
        assert_no_violation(&r.sim);
    }
}

static void a_reset_follows_only_a_change_and_keeps_the_access_level(void **state)
{
    static const bqg_sim_access levels[] = {BQG_SIM_SEALED, BQG_SIM_UNSEALED, BQG_SIM_FULL_ACCESS};
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        rig_open_sealed(&r, "bq27505");
        bqg_sim_set_access(&r.sim, levels[i]);
        for (int call = 0; call < 2; call++) {
            assert_ok(bqg_configure_and_reset(&r.dev, two_settings, 2));
            assert_int_equal(wire_count(&r, "W 00 41 00"), 1);
            assert_int_equal(bqg_sim_get_state(&r.sim).resets, 1);
            assert_access_level(&r, levels[i]);
        }
        assert_no_violation(&r.sim);
    }
}

static void a_reset_that_never_completes_is_an_error(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    bqg_sim_set_voltage_mv(&r.sim, 3800);
    bqg_sim_set_battery_present(&r.sim, false);
    assert_int_equal(bqg_configure_and_reset(&r.dev, two_settings, 2), BQG_ERR_NOT_READY);
    assert_report(&r, NULL, 2, false);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);
}

/* No source gives the bq27530-G1's full-access key. */
static void without_its_key_full_access_becomes_unsealed_at_a_reset(void **state)
{
    const bqg_setting setting = {&bqg_bq27530_g1_design_capacity, 1200};
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27530-G1");
    bqg_sim_set_access(&r.sim, BQG_SIM_FULL_ACCESS);
    assert_ok(bqg_configure_and_reset(&r.dev, &setting, 1));
    assert_access_level(&r, BQG_SIM_UNSEALED);
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_write_matches_the_capture_of_tis_tool),
        cmocka_unit_test(identity_comes_before_the_key_and_the_seal_is_confirmed),
        cmocka_unit_test(an_open_gauge_gets_neither_key_nor_seal),
        cmocka_unit_test(settings_in_any_order_cost_one_commit_a_block),
        cmocka_unit_test(the_same_settings_again_commit_nothing),
        cmocka_unit_test(the_later_of_two_settings_wins),
        cmocka_unit_test(a_bit_field_leaves_its_neighbours_alone),
        cmocka_unit_test(limits_are_inclusive_and_checked_before_any_traffic),
        cmocka_unit_test(f4_limits_hold_for_size_and_sign),
        cmocka_unit_test(bad_arguments_cause_no_traffic),
        cmocka_unit_test(another_firmware_is_refused_until_vouched_for),
        cmocka_unit_test(a_wrong_key_writes_nothing),
        cmocka_unit_test(low_voltage_is_judged_by_the_gauges_own_limit),
        cmocka_unit_test(the_report_names_a_setting_in_the_block_that_failed),
        cmocka_unit_test(every_speed_and_transfer_limit_stores_the_same),
        cmocka_unit_test(a_reset_follows_only_a_change_and_keeps_the_access_level),
        cmocka_unit_test(a_reset_that_never_completes_is_an_error),
        cmocka_unit_test(without_its_key_full_access_becomes_unsealed_at_a_reset),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
