#include "checks.h"

static bqg_err configure_profile(rig *r, bqg_profile profile)
{
    return bqg_configure_profile(&r->dev, r->info.roles, &profile);
}

static void every_member_reaches_its_place_on_a_flash_gauge(void **state)
{
    const bqg_profile profile = {.design_capacity_mah = 2000,
                                 .terminate_voltage_mv = 3100,
                                 .taper_current_ma = 120,
                                 .charging_voltage_mv = 4350,
                                 .sleep_current_ma = 15};
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(configure_profile(&r, profile));
    assert_flash(&r, 48, 10, (const uint8_t[]){0x07, 0xD0}, 2);
    assert_flash(&r, 80, 50, (const uint8_t[]){0x0C, 0x1C}, 2);
    assert_flash(&r, 36, 2, (const uint8_t[]){0x00, 0x78}, 2);
    assert_flash(&r, 34, 2, (const uint8_t[]){0x10, 0xFE}, 2);
    assert_flash(&r, 68, 7, (const uint8_t[]){0x00, 0x0F}, 2);
    assert_stored(&r, "qmax_0", 2000);
    assert_report(&r, NULL, 6, false);
    assert_no_violation(&r.sim);
}

/* SLUUAC9A: 1000 mAh and 115 mA give Taper Rate 87; energy is the capacity times 3.7 or 3.8. */
static void energy_and_taper_rate_follow_tis_formulas(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27441-G1");
    assert_ok(
        configure_profile(&r, (bqg_profile){.design_capacity_mah = 1000, .taper_current_ma = 115}));
    assert_flash(&r, 82, 10, (const uint8_t[]){0x03, 0xE8, 0x0E, 0x74}, 4);
    assert_flash(&r, 82, 27, (const uint8_t[]){0, 87}, 2);
    assert_ok(configure_profile(
        &r, (bqg_profile){.design_capacity_mah = 1000, .nominal_voltage_mv = 3800}));
    assert_stored(&r, "design_energy", 3800);
    assert_stored(&r, "taper_rate", 87);
    assert_no_violation(&r.sim);
}

static void a_member_that_is_zero_is_left_alone(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27441-G1");
    assert_turned_down(&r, configure_profile(&r, (bqg_profile){0}), BQG_OK);
    assert_ok(configure_profile(&r, (bqg_profile){.terminate_voltage_mv = 3000}));
    assert_stored(&r, "design_capacity", 1340);
    assert_stored(&r, "design_energy", 4960);
    assert_no_violation(&r.sim);
}

static void a_profile_that_cannot_be_stored_whole_causes_no_traffic(void **state)
{
    static const struct {
        const char *chip;
        bqg_profile profile;
        bqg_err err;
    } rows[] = {
        {"bq27505", {.design_capacity_mah = -1}, BQG_ERR_RANGE},
        {"bq27505", {.design_capacity_mah = INT32_MAX}, BQG_ERR_RANGE},
        {"bq27505", {.nominal_voltage_mv = INT32_MIN}, BQG_ERR_RANGE},
        {"bq27505", {.terminate_voltage_mv = -3000}, BQG_ERR_RANGE},
        {"bq27505", {.taper_current_ma = -100}, BQG_ERR_RANGE},
        {"bq27505", {.design_capacity_mah = 2000, .sleep_current_ma = 101}, BQG_ERR_RANGE},
        {"bq27505", {.charging_voltage_mv = 4601}, BQG_ERR_RANGE},
        {"bq27530-G1", {.design_capacity_mah = 2000, .taper_current_ma = 90}, BQG_ERR_UNSUPPORTED},
        {"bq27441-G1", {.taper_current_ma = 100}, BQG_ERR_ARGUMENT},
        {"bq27441-G1", {.design_capacity_mah = 1, .taper_current_ma = 100}, BQG_ERR_RANGE},
        {"bq27441-G1", {.design_capacity_mah = 8001}, BQG_ERR_RANGE},
        {"bq27411-G1", {.design_capacity_mah = 8001}, BQG_ERR_RANGE},
        {"bq27411-G1", {.terminate_voltage_mv = 2799}, BQG_ERR_RANGE},
        {"bq26501", {.design_capacity_mah = 2000}, BQG_ERR_UNSUPPORTED},
    };
    const bqg_profile profile = {.design_capacity_mah = 2000};
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        rig_open(&r, rows[i].chip);
        assert_turned_down(&r, configure_profile(&r, rows[i].profile), rows[i].err);
    }
    rig_open(&r, "bq27505");
    assert_int_equal(bqg_configure_profile(&r.dev, &bqg_bq27510_g1_roles, &profile),
                     BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_configure_profile(&r.dev, NULL, &profile), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_configure_profile(&r.dev, r.info.roles, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_configure_profile(NULL, r.info.roles, &profile), BQG_ERR_ARGUMENT);
    assert_wire(&r, "");
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_member_reaches_its_place_on_a_flash_gauge),
        cmocka_unit_test(energy_and_taper_rate_follow_tis_formulas),
        cmocka_unit_test(a_member_that_is_zero_is_left_alone),
        cmocka_unit_test(a_profile_that_cannot_be_stored_whole_causes_no_traffic),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
