#include "checks.h"

#include <math.h>

static const bqg_roles *const roles = &bqg_bq27505_roles;

static void open_with_errors(rig *r, bqg_sim_errors errors)
{
    rig_open_sealed(r, "bq27505");
    bqg_sim_set_errors(&r->sim, &errors);
    bqg_sim_set_voltage_mv(&r->sim, 3800);
    bqg_sim_set_temperature_mdeg_c(&r->sim, 25050);
    bqg_sim_set_current_ma(&r->sim, -1000);
}

static void assert_f4_near(const rig *r, const char *name, double expected, double part)
{
    const bqg_param_info row = param_row(r, name);

    assert_true(fabs(reference_f4_value(peek_param(&r->sim, &row)) / expected - 1) < part);
}

static int16_t current_shown(const rig *r)
{
    return (int16_t)bqg_sim_peek_word(&r->sim, 0x14);
}

/* SLUS927 gives 0.47095 and 559538.8 for 10 mOhm. */
static void half_the_resistor_doubles_the_gains(void **state)
{
    rig r;

    (void)state;
    open_with_errors(&r, (bqg_sim_errors){0});
    bqg_sim_set_sense_resistor(&r.sim, 5000);
    assert_int_equal(current_shown(&r), -500);
    assert_ok(bqg_calibrate_sense_resistor(&r.dev, roles, 5000));
    assert_f4_near(&r, "cc_gain", 2 * 0.47095, 1e-6);
    assert_f4_near(&r, "cc_delta", 2 * 559538.8, 1e-6);
    assert_int_equal(current_shown(&r), -1000);
    assert_int_equal(bqg_sim_get_state(&r.sim).resets, 1);
    assert_report(&r, NULL, 1, false);
    assert_no_violation(&r.sim);
}

static void a_known_current_corrects_gain_and_delta_either_way(void **state)
{
    rig r;

    (void)state;
    for (int32_t ma = -1000; ma <= 1000; ma += 2000) {
        open_with_errors(&r, (bqg_sim_errors){.current_ppm = 30000});
        bqg_sim_set_current_ma(&r.sim, ma);
        assert_ok(bqg_calibrate_current_ma(&r.dev, roles, ma, 1));
        assert_f4_near(&r, "cc_gain", 0.47095 / 1.03, 1e-6);
        assert_f4_near(&r, "cc_delta", 0.47095 / 1.03 * 1193046, 1e-6);
        assert_int_equal(current_shown(&r), ma);
        assert_access_level(&r, BQG_SIM_SEALED);
        assert_in_range(bqg_sim_now_us(&r.sim), 9000000, 11000000);
        assert_no_violation(&r.sim);
    }
}

static void a_gauge_within_tolerance_is_only_read(void **state)
{
    rig r;

    (void)state;
    open_with_errors(&r, (bqg_sim_errors){.current_ppm = 3000, .voltage_mv = 3});
    assert_ok(bqg_calibrate_current_ma(&r.dev, roles, -1000, 3));
    assert_ok(bqg_calibrate_voltage_mv(&r.dev, roles, 3800, 3));
    assert_int_equal(wire_count(&r, "W "), 0);
    assert_ok(bqg_calibrate_voltage_mv(&r.dev, roles, 3800, 2));
    assert_stored(&r, "pack_v_offset", -3);
    assert_no_violation(&r.sim);
}

static void a_correction_adds_to_the_stored_offset(void **state)
{
    rig r;

    (void)state;
    open_with_errors(&r, (bqg_sim_errors){.voltage_mv = -25});
    assert_ok(configure_named(&r, "pack_v_offset", 10));
    assert_ok(bqg_calibrate_voltage_mv(&r.dev, roles, 3800, 0));
    assert_stored(&r, "pack_v_offset", 25);
    assert_no_violation(&r.sim);
}

static void only_the_temperature_sensor_in_use_is_corrected(void **state)
{
    rig r;

    (void)state;
    for (int32_t external = 0; external <= 1; external++) {
        open_with_errors(&r, (bqg_sim_errors){.temperature_mdeg_c = 2300});
        assert_ok(configure_named(&r, "temps", external));
        assert_ok(bqg_calibrate_temperature_mdeg_c(&r.dev, roles, 25050, 100));
        assert_stored(&r, "ext_temp_offset", external ? -23 : 0);
        assert_stored(&r, "int_temp_offset", external ? 0 : -23);
        assert_no_violation(&r.sim);
    }
}

static void a_correction_that_does_not_help_is_undone(void **state)
{
    rig r;

    (void)state;
    open_with_errors(&r, (bqg_sim_errors){0});
    const bqg_sim before = r.sim;

    bqg_sim_pin_word(&r.sim, 0x08, 3820);
    bqg_sim_pin_word(&r.sim, 0x14, (uint16_t)-1030);
    assert_int_equal(bqg_calibrate_voltage_mv(&r.dev, roles, 3800, 2), BQG_ERR_VERIFY);
    assert_int_equal(bqg_calibrate_current_ma(&r.dev, roles, -1000, 2), BQG_ERR_VERIFY);
    assert_int_equal(commits_stored(&r), 4);
    assert_true(bqg_sim_flash_equal(&r.sim, &before));
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);
}

static void a_correction_that_cannot_be_stored_changes_nothing(void **state)
{
    rig r;

    (void)state;
    open_with_errors(&r, (bqg_sim_errors){.voltage_mv = 129, .temperature_mdeg_c = -13000});
    assert_int_equal(bqg_calibrate_voltage_mv(&r.dev, roles, 3800, 1), BQG_ERR_RANGE);
    assert_report(&r, &bqg_bq27505_pack_v_offset, 0, false);
    assert_int_equal(bqg_calibrate_temperature_mdeg_c(&r.dev, roles, 25050, 100), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_current_ma(&r.dev, roles, 1000, 1), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_current_ma(&r.dev, roles, -1, 1), BQG_ERR_RANGE);
    bqg_sim_set_current_ma(&r.sim, 0);
    assert_int_equal(bqg_calibrate_current_ma(&r.dev, roles, -1000, 1), BQG_ERR_RANGE);
    assert_int_equal(commits_stored(&r), 0);
    assert_no_violation(&r.sim);
}

static void the_gauge_measures_and_stores_both_offsets(void **state)
{
    rig r;

    (void)state;
    open_with_errors(&r, (bqg_sim_errors){.cc_offset = -1467, .board_offset = -3});
    bqg_sim_set_current_ma(&r.sim, 0);
    bqg_sim_set_voltage_mv(&r.sim, 2799);
    assert_int_equal(bqg_calibrate_offsets(&r.dev), BQG_ERR_LOW_VOLTAGE);
    assert_int_equal(wire_count(&r, "W 00 0A 00"), 0);

    bqg_sim_set_voltage_mv(&r.sim, 2800);
    assert_ok(bqg_calibrate_offsets(&r.dev));
    assert_stored(&r, "cc_offset", -1467);
    assert_stored(&r, "board_offset", -3);
    assert_in_range(bqg_sim_now_us(&r.sim), 48000000, 51000000);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);
}

static void bad_calibration_calls_cause_no_traffic(void **state)
{
    const bqg_roles *const sparse = &bqg_bq27530_g1_roles;
    bqg_cc_constants cc = {1.0F, 1.0F};
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_int_equal(bqg_calibrate_sense_resistor(&r.dev, roles, 0), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_sense_resistor(&r.dev, roles, 1), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_sense_resistor(&r.dev, roles, UINT32_MAX), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_sense_resistor(&r.dev, NULL, 10000), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_calibrate_current_ma(&r.dev, roles, 0, 1), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_current_ma(&r.dev, roles, INT32_MIN, 1), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_voltage_mv(&r.dev, roles, INT32_MAX, 1), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_voltage_mv(&r.dev, roles, 3800, -1), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_voltage_mv(&r.dev, sparse, 3800, 1), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_calibrate_temperature_mdeg_c(NULL, roles, 0, 1), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_calibrate_offsets(NULL), BQG_ERR_ARGUMENT);
    assert_wire(&r, "");

    rig_open(&r, "bq27530-G1");
    assert_int_equal(bqg_calibrate_sense_resistor(&r.dev, sparse, 10000), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_calibrate_current_ma(&r.dev, sparse, -1000, 1), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_calibrate_temperature_mdeg_c(&r.dev, sparse, 0, 1), BQG_ERR_UNSUPPORTED);
    assert_wire(&r, "");
    rig_open(&r, "bq27441-G1");
    assert_turned_down(&r, bqg_calibrate_offsets(&r.dev), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_get_cc_constants(sparse, &cc), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_get_cc_constants(NULL, &cc), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_get_cc_constants(roles, NULL), BQG_ERR_ARGUMENT);
    assert_true(cc.gain_milli_ohm == 1.0F);
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(half_the_resistor_doubles_the_gains),
        cmocka_unit_test(a_known_current_corrects_gain_and_delta_either_way),
        cmocka_unit_test(a_gauge_within_tolerance_is_only_read),
        cmocka_unit_test(a_correction_adds_to_the_stored_offset),
        cmocka_unit_test(only_the_temperature_sensor_in_use_is_corrected),
        cmocka_unit_test(a_correction_that_does_not_help_is_undone),
        cmocka_unit_test(a_correction_that_cannot_be_stored_changes_nothing),
        cmocka_unit_test(the_gauge_measures_and_stores_both_offsets),
        cmocka_unit_test(bad_calibration_calls_cause_no_traffic),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
