/* Rules between parameters, which the gauge itself does not check. */
#include "each_chip.h"
#include "sample_settings.h"

static bqg_err configure_pair(rig *r, const char *a, int32_t a_value, const char *b,
                              int32_t b_value)
{
    const bqg_setting settings[] = {{param_row(r, a).param, a_value},
                                    {param_row(r, b).param, b_value}};

    return bqg_configure(&r->dev, settings, COUNT_OF(settings));
}

/* SLUS924, 5.6.2. Charging starts from 0 to 45 degrees, and goes on from -5 to 55. */
static void the_inhibit_window_stays_inside_the_suspend_window(rig *r, const chip_facts *chip)
{
    static const struct {
        const char *name;
        int32_t last_allowed;
        int32_t outwards;
    } edges[] = {{"charge_inhibit_temp_low", -50, -1},
                 {"charge_inhibit_temp_high", 550, 1},
                 {"suspend_low_temp", 0, 1},
                 {"suspend_high_temp", 450, -1}};
    const bqg_sim fresh = r->sim;

    (void)chip;
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        const int32_t beyond = edges[i].last_allowed + edges[i].outwards;

        restart_as(r, &fresh, FOUND_SEALED);
        assert_int_equal(configure_pair(r, "ot_chg", 500, edges[i].name, beyond), BQG_ERR_RANGE);
        assert_report(r, param_row(r, edges[i].name).param, 0, false);
        assert_access_level(r, BQG_SIM_SEALED);
        assert_ok(configure_named(r, edges[i].name, edges[i].last_allowed));
        assert_stored(r, edges[i].name, edges[i].last_allowed);
        assert_no_violation(&r->sim);
    }
}

static void both_windows_move_together_in_one_call(rig *r, const chip_facts *chip)
{
    (void)chip;
    assert_ok(configure_pair(r, "charge_inhibit_temp_low", -200, "suspend_low_temp", -250));
    assert_ok(configure_pair(r, "suspend_high_temp", 400, "charge_inhibit_temp_high", 350));
    assert_flash(r, 32, 0, (const uint8_t[]){0xFF, 0x38, 0x01, 0x5E}, 4);
    assert_flash(r, 34, 6, (const uint8_t[]){0xFF, 0x06, 0x01, 0x90}, 4);
}

static void windows_that_are_already_wrong_hinder_no_other_setting(rig *r, const chip_facts *chip)
{
    (void)chip;
    poke_named(r, "charge_inhibit_temp_high", 600);
    assert_ok(configure_pair(r, "charge_inhibit_temp_high", 600, "design_capacity", 1200));
    assert_stored(r, "design_capacity", 1200);
}

static void a_limit_above_the_cells_voltage_is_refused(rig *r, const chip_facts *chip)
{
    const char *limit = "flash_update_ok_voltage";

    (void)chip;
    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    bqg_sim_set_voltage_mv(&r->sim, 3600);
    assert_int_equal(configure_pair(r, "design_capacity", 1200, limit, 3601), BQG_ERR_LOW_VOLTAGE);
    assert_report(r, param_row(r, limit).param, 0, false);
    rig_rest(r);
    assert_ok(configure_pair(r, limit, 3600, "terminate_voltage", 3100));
    assert_stored(r, "terminate_voltage", 3100);
    rig_rest(r);
    assert_ok(configure_named(r, limit, 2800));
    assert_stored(r, limit, 2800);
    assert_access_level(r, BQG_SIM_SEALED);
}

static void a_limit_in_use_can_be_repeated_on_a_flat_cell(rig *r, const chip_facts *chip)
{
    (void)chip;
    assert_ok(configure_named(r, "flash_update_ok_voltage", 3300));
    bqg_sim_set_voltage_mv(&r->sim, 3200);
    assert_ok(configure_named(r, "flash_update_ok_voltage", 3300));
}

static const char *limit_name(const rig *r)
{
    return has_param(r, "series_cells") ? "flash_update_ok_cell_volt" : "flash_update_ok_voltage";
}

static void a_voltage_of_all_ones_allows_no_limit(rig *r, const chip_facts *chip)
{
    bqg_sim_pin_word(&r->sim, register_of(chip, "voltage"), 0xFFFF);
    assert_int_equal(configure_named(r, limit_name(r), 4200), BQG_ERR_IMPLAUSIBLE);
    assert_int_equal(commits_stored(r), 0);
}

static void refuse_with_an_error_at_each_transfer(rig *r, const char *name, int32_t value,
                                                  bqg_err refusal)
{
    bqg_sim_set_trace(&r->sim, NULL, NULL);
    const bqg_sim fresh = r->sim;
    bool fired = true;

    for (uint32_t at = 0; fired; at++) {
        restart_as(r, &fresh, NEVER_SEALED);
        bqg_sim_inject(&r->sim, BQG_SIM_FAULT_NACK, at);

        const bqg_err err = configure_named(r, name, value);

        fired = bqg_sim_fault_fired(&r->sim, BQG_SIM_FAULT_NACK);
        assert_true(err == refusal || (fired && err == BQG_ERR_NACK));
        assert_int_equal(last_report(r).commits, 0);
        assert_no_violation(&r->sim);
    }
    r->sim = fresh;
}

static void no_bus_error_lets_a_forbidden_value_through(rig *r, const chip_facts *chip)
{
    if (chip->family == SYSTEM_GAUGE && has_param(r, "suspend_low_temp")) {
        refuse_with_an_error_at_each_transfer(r, "suspend_low_temp", 100, BQG_ERR_RANGE);
    }
    refuse_with_an_error_at_each_transfer(r, limit_name(r), 4200, BQG_ERR_LOW_VOLTAGE);
}

int main(void)
{
    static const chip_test tests[] = {
        PARAM_TEST(the_inhibit_window_stays_inside_the_suspend_window, SYSTEM_GAUGES,
                   "suspend_low_temp"),
        PARAM_TEST(both_windows_move_together_in_one_call, SYSTEM_GAUGES, "suspend_low_temp"),
        PARAM_TEST(windows_that_are_already_wrong_hinder_no_other_setting, SYSTEM_GAUGES,
                   "suspend_low_temp"),
        PARAM_TEST(a_limit_above_the_cells_voltage_is_refused, CONTROL_GAUGES,
                   "flash_update_ok_voltage"),
        PARAM_TEST(a_limit_in_use_can_be_repeated_on_a_flat_cell, CONTROL_GAUGES,
                   "flash_update_ok_voltage"),
        PARAM_TEST(a_voltage_of_all_ones_allows_no_limit, CONTROL_GAUGES,
                   "flash_update_ok_voltage"),
        ONE_CHIP_TEST(a_voltage_of_all_ones_allows_no_limit, "bq34z100-G1"),
        PARAM_TEST(no_bus_error_lets_a_forbidden_value_through, CONTROL_GAUGES | ONE_BUS,
                   "flash_update_ok_voltage"),
        PARAM_TEST(no_bus_error_lets_a_forbidden_value_through, PACK_GAUGES | ONE_BUS,
                   "series_cells"),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
