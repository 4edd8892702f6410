/* A calibration that fails leaves no correction that nobody has verified, or else says so. */
#include "each_chip.h"
#include "sample_settings.h"

#include <bqgauge/calibration.h>
#include <bqgauge/monitor.h>

typedef bqg_err calibration(rig *r);

static bqg_err calibrate_current(rig *r)
{
    return bqg_calibrate_current_ma(&r->dev, r->info.roles, -1000, 2);
}

static bqg_err calibrate_voltage(rig *r)
{
    return bqg_calibrate_voltage_mv(&r->dev, r->info.roles, 3800, 1);
}

static bqg_err calibrate_temperature(rig *r)
{
    return bqg_calibrate_temperature_mdeg_c(&r->dev, r->info.roles, 25050, 100);
}

typedef struct tally {
    unsigned taken_back;
    unsigned reported;
} tally;

static tally fail_at_each_transfer(rig *r, const bqg_sim *fresh, calibration *calibrate,
                                   bqg_sim_fault fault)
{
    tally seen = {0, 0};
    bool fired = true;

    for (uint32_t at = 0; fired; at++) {
        restart_as(r, fresh, FOUND_SEALED);
        const bqg_sim before = r->sim;

        bqg_sim_inject(&r->sim, fault, at);

        const bqg_err err = calibrate(r);
        const bqg_report report = last_report(r);
        const bool unchanged = bqg_sim_flash_equal(&r->sim, &before);

        fired = bqg_sim_fault_fired(&r->sim, fault);
        assert_true(err ? fired && (unchanged || report.left_unverified)
                        : !unchanged && !report.left_unverified);
        assert_true(bqg_sim_get_state(&r->sim).access == BQG_SIM_SEALED || report.left_unsealed);
        assert_no_violation(&r->sim);
        seen.taken_back += err && unchanged && commits_stored(r) > 0 ? 1U : 0U;
        seen.reported += report.left_unverified ? 1U : 0U;
    }
    return seen;
}

static void prepare_fixture(rig *r)
{
    const bqg_sim_errors errors = {
        .current_ppm = 30000, .voltage_mv = 20, .temperature_mdeg_c = 2300};

    if (r->info.has_config_update) {
        assert_ok(configure_named(r, "design_capacity", 1200));
        rig_rest(r);
    }
    bqg_sim_set_trace(&r->sim, NULL, NULL);
    bqg_sim_clear_counters(&r->sim);
    bqg_sim_set_errors(&r->sim, &errors);
    bqg_sim_set_voltage_mv(&r->sim, 3800);
    bqg_sim_set_temperature_mdeg_c(&r->sim, 25050);
    bqg_sim_set_current_ma(&r->sim, -1000);
}

static void check_take_back(rig *r, calibration *calibrate)
{
    prepare_fixture(r);

    const bqg_sim fresh = r->sim;
    const tally after_one_error =
        fail_at_each_transfer(r, &fresh, calibrate, BQG_SIM_FAULT_TIMEOUT);

    assert_true(after_one_error.taken_back > 0);
    assert_int_equal(after_one_error.reported, 0);
    assert_true(fail_at_each_transfer(r, &fresh, calibrate, BQG_SIM_FAULT_DEAD_BUS).reported > 0);
}

static void a_gain_is_taken_back_or_reported(rig *r, const chip_facts *chip)
{
    (void)chip;
    check_take_back(r, calibrate_current);
}

static void a_voltage_offset_is_taken_back_or_reported(rig *r, const chip_facts *chip)
{
    (void)chip;
    check_take_back(r, calibrate_voltage);
}

static void a_temperature_offset_is_taken_back_or_reported(rig *r, const chip_facts *chip)
{
    (void)chip;
    check_take_back(r, calibrate_temperature);
}

static bool monitor_asks_for_settings(rig *r)
{
    bqg_monitor monitor;
    bqg_changes changes;

    bqg_sim_clear_faults(&r->sim);
    bqg_sim_advance_us(&r->sim, 3000000);
    assert_ok(bqg_init_monitor(&monitor, &r->dev, 5000));
    assert_ok(bqg_poll_monitor(&monitor, 0, &changes));
    return (changes.raised & BQG_COND_UNCONFIGURED) != 0;
}

/* Storing a correction clears ITPOR, yet brings none of the battery's settings back. */
static void a_calibration_hides_no_reset(rig *r, const chip_facts *chip)
{
    const bqg_param_info capacity = param_row(r, "design_capacity");
    bool fired = true;

    (void)chip;
    prepare_fixture(r);
    const bqg_sim fresh = r->sim;

    for (uint32_t at = 0; fired; at++) {
        restart_as(r, &fresh, NEVER_SEALED);
        bqg_sim_inject(&r->sim, BQG_SIM_FAULT_GAUGE_RESET, at);
        const bqg_err err = calibrate_voltage(r);

        fired = bqg_sim_fault_fired(&r->sim, BQG_SIM_FAULT_GAUGE_RESET);
        assert_int_equal(peek_param(&r->sim, &capacity) != 1200, fired);
        if (monitor_asks_for_settings(r) != fired) {
            fail_msg("reset at %lu, error %d", (unsigned long)at, err);
        }
    }
}

int main(void)
{
    static const chip_test tests[] = {
        PARAM_TEST(a_gain_is_taken_back_or_reported, SYSTEM_GAUGES | PACK_GAUGES | ONE_BUS,
                   "cc_gain"),
        ONE_CHIP_TEST(a_gain_is_taken_back_or_reported, "bq27546-G1"),
        ONE_CHIP_TEST(a_gain_is_taken_back_or_reported, "bq27441-G1"),
        PARAM_TEST(a_voltage_offset_is_taken_back_or_reported,
                   SYSTEM_GAUGES | PACK_GAUGES | ONE_BUS, "pack_v_offset"),
        PARAM_TEST(a_temperature_offset_is_taken_back_or_reported,
                   SYSTEM_GAUGES | PACK_GAUGES | ONE_BUS, "ext_temp_offset"),
        PARAM_TEST(a_calibration_hides_no_reset, RAM_GAUGES | ONE_BUS, "pack_v_offset"),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
