/* Batteries beyond the 16-bit fields, on a simulator whose battery is what it is. */
#include <checks.h>

#define HOUR_US UINT64_C(3600000000)

/* Six cells and 7 Ah, with 470 kOhm over 16.5 kOhm. */
static const bqg_sim_pack scooter = {.capacity_mah = 7000, .series_cells = 6, .divider_mv = 29485};
static const bqg_profile scooter_profile = {.design_capacity_mah = 7000,
                                            .nominal_voltage_mv = 24000,
                                            .terminate_voltage_mv = 3000,
                                            .taper_current_ma = 350,
                                            .charging_voltage_mv = 4150,
                                            .series_cells = 6,
                                            .voltage_divider_mv = 29485,
                                            .sense_micro_ohm = 5000};

static const bqg_sim_pack forklift = {
    .capacity_mah = 100000, .series_cells = 13, .divider_mv = 61606};
static const bqg_profile forklift_profile = {.design_capacity_mah = 100000,
                                             .taper_current_ma = 5000,
                                             .series_cells = 13,
                                             .voltage_divider_mv = 61606,
                                             .sense_micro_ohm = 1000,
                                             .max_current_ma = 100000};

static void open_with(rig *r, const char *chip, const bqg_sim_pack *pack, uint32_t micro_ohm)
{
    rig_open_sealed(r, chip);
    bqg_sim_set_pack(&r->sim, pack);
    bqg_sim_set_sense_resistor(&r->sim, micro_ohm);
    bqg_sim_set_soc_percent(&r->sim, 90);
}

static bqg_err apply(rig *r, const bqg_profile *profile)
{
    bqg_sim_advance_us(&r->sim, 5000000);
    return bqg_configure_profile(&r->dev, r->info.roles, profile);
}

static void assert_within_1_percent(int32_t reading, int64_t truth)
{
    const int64_t size = truth < 0 ? -truth : truth;

    if ((reading - truth) * 100 > size || (truth - reading) * 100 > size) {
        fail_msg("%ld is not %ld", (long)reading, (long)truth);
    }
}

/* Draws half the capacity in an hour. */
static void assert_reads_true(rig *r, int32_t capacity_mah)
{
    bqg_snapshot now;
    int32_t power_mw = 0;

    bqg_sim_set_soc_percent(&r->sim, 90);
    bqg_sim_set_current_ma(&r->sim, -capacity_mah / 2);
    bqg_sim_advance_us(&r->sim, HOUR_US);
    assert_ok(bqg_read_snapshot(&r->dev, &now));
    assert_ok(bqg_read_average_power_mw(&r->dev, &power_mw));
    assert_within_1_percent(now.voltage_mv, bqg_sim_true_voltage_mv(&r->sim));
    assert_within_1_percent(now.current_ma, -capacity_mah / 2);
    assert_within_1_percent(now.full_mah, capacity_mah);
    assert_within_1_percent(now.remaining_mah, bqg_sim_true_charge_mah(&r->sim));
    assert_within_1_percent(power_mw,
                            -(int64_t)bqg_sim_true_voltage_mv(&r->sim) * capacity_mah / 2000);
    assert_in_range(now.soc_percent, 39, 41);
    bqg_sim_set_current_ma(&r->sim, 0);
    assert_access_level(r, BQG_SIM_SEALED);
    assert_no_violation(&r->sim);
}

static void assert_repeat_commits_nothing(rig *r, const bqg_profile *profile)
{
    rig_reopen(r);
    assert_ok(apply(r, profile));
    assert_report(r, NULL, 0, false);
}

static int32_t stored(const rig *r, const char *name)
{
    const bqg_param_info row = param_row(r, name);

    return peek_param(&r->sim, &row);
}

static void a_7_ah_24_v_pack_reads_true(void **state)
{
    rig r;

    (void)state;
    open_with(&r, "bq34z100-G1", &scooter, 5000);
    assert_ok(apply(&r, &scooter_profile));
    assert_stored(&r, "design_capacity", 7000);
    assert_stored(&r, "design_energy", 16800);
    assert_stored(&r, "design_energy_scale", 10);
    assert_stored(&r, "cell_charge_voltage_t1_t2", 4150);
    assert_stored(&r, "cell_charge_voltage_t2_t3", 4150);
    assert_stored(&r, "cell_charge_voltage_t3_t4", 4100); /* TI's, for a hot cell */
    assert_stored(&r, "pack_configuration", 0x0961);
    assert_stored(&r, "cc_gain", reference_f4(4.768 / 5));
    assert_stored(&r, "cc_delta", reference_f4(5677445.0 / 5));
    assert_reads_true(&r, 7000);
    assert_repeat_commits_nothing(&r, &scooter_profile);
}

/* 4810 Wh needs a sixteenth to fit. */
static void a_100_ah_pack_on_1_milli_ohm_reads_true(void **state)
{
    bqg_scale scale;
    rig r;

    (void)state;
    open_with(&r, "bq34z100-G1", &forklift, 1000);
    assert_ok(apply(&r, &forklift_profile));
    assert_stored(&r, "design_capacity", 6250);
    assert_stored(&r, "design_energy", 30063);
    assert_stored(&r, "taper_current", 313);
    assert_stored(&r, "pack_configuration", 0x2961);
    assert_stored(&r, "cc_gain", reference_f4(4.768 / 16));
    assert_reads_true(&r, 100000);
    assert_repeat_commits_nothing(&r, &forklift_profile);
    assert_reads_true(&r, 100000);

    rig_reopen(&r);
    assert_int_equal(bqg_read_scale(&r.dev, r.info.roles, 0, &scale), BQG_ERR_NO_SENSE_RESISTOR);
    assert_int_equal(bqg_read_scale(&r.dev, r.info.roles, 1400, &scale), BQG_ERR_RANGE);
    assert_ok(bqg_read_scale(&r.dev, r.info.roles, 1000, &scale));
    assert_ok(bqg_set_scale(&r.dev, &scale));
    assert_reads_true(&r, 100000);
}

static void a_large_current_alone_is_scaled(void **state)
{
    const bqg_profile drone = {
        .design_capacity_mah = 5000, .sense_micro_ohm = 1000, .max_current_ma = 90000};
    const bqg_sim_pack cell = {.capacity_mah = 5000};
    bqg_snapshot now;
    rig r;

    (void)state;
    open_with(&r, "bq34z100-G1", &cell, 1000);
    assert_ok(apply(&r, &drone));
    bqg_sim_set_current_ma(&r.sim, -90000);
    assert_ok(bqg_read_snapshot(&r.dev, &now));
    assert_within_1_percent(now.current_ma, -90000);
    assert_int_equal(now.full_mah, 5000);
}

static void lead_cells_do_not_lock_the_flash(void **state)
{
    const bqg_sim_pack lead = {
        .capacity_mah = 7000, .series_cells = 12, .cell_full_mv = 2150, .divider_mv = 32000};
    const bqg_profile profile = {.design_capacity_mah = 7000,
                                 .nominal_voltage_mv = 24000,
                                 .terminate_voltage_mv = 1750,
                                 .charging_voltage_mv = 2300,
                                 .series_cells = 12,
                                 .voltage_divider_mv = 32000};
    rig r;

    (void)state;
    open_with(&r, "bq34z100-G1", &lead, 10000);
    assert_ok(apply(&r, &profile));
    assert_stored(&r, "flash_update_ok_cell_volt", 2800 * 2000 / 3700);
    assert_stored(&r, "cell_charge_voltage_t3_t4", 2300);
    assert_reads_true(&r, 7000);
    assert_ok(configure_named(&r, "flash_update_ok_cell_volt", 1000));
    assert_repeat_commits_nothing(&r, &profile);
}

static void a_cell_count_that_would_lock_the_flash_changes_nothing(void **state)
{
    bqg_profile profile = scooter_profile;
    rig r;

    (void)state;
    open_with(&r, "bq34z100-G1", &scooter, 5000);
    profile.voltage_divider_mv = 0;
    assert_int_equal(apply(&r, &profile), BQG_ERR_LOW_VOLTAGE);
    assert_int_equal(commits_stored(&r), 0);

    assert_ok(apply(&r, &scooter_profile));
    assert_int_equal(configure_named(&r, "voltsel", 0), BQG_ERR_LOW_VOLTAGE);
    assert_int_equal(configure_named(&r, "pack_configuration", 0x0161), BQG_ERR_LOW_VOLTAGE);
    assert_ok(configure_named(&r, "pack_configuration", 0x0960));
}

static void calibration_goes_through_the_divider_and_outlives_the_profile(void **state)
{
    const bqg_sim_errors errors = {.current_ppm = 40000};
    bqg_sim_pack as_built = forklift;
    bqg_snapshot now;
    rig r;

    (void)state;
    as_built.divider_mv = 62900;
    open_with(&r, "bq34z100-G1", &as_built, 1000);
    bqg_sim_set_errors(&r.sim, &errors);
    bqg_sim_set_voltage_mv(&r.sim, 50000);
    assert_ok(apply(&r, &forklift_profile));
    assert_ok(bqg_calibrate_sense_resistor(&r.dev, r.info.roles, 1000));
    assert_within_1_percent((int32_t)(reference_f4_value(stored(&r, "cc_gain")) * 1e6), 298000);

    assert_ok(bqg_calibrate_voltage_mv(&r.dev, r.info.roles, 50000, 2));
    assert_in_range(stored(&r, "voltage_divider"), 62898, 62902);
    bqg_sim_set_current_ma(&r.sim, -40000);
    assert_ok(bqg_calibrate_current_ma(&r.dev, r.info.roles, -40000, 32));
    assert_int_equal(bqg_calibrate_voltage_mv(&r.dev, r.info.roles, 60000, 2), BQG_ERR_RANGE);
    assert_int_equal(bqg_calibrate_voltage_mv(&r.dev, r.info.roles, 0, 2), BQG_ERR_RANGE);

    assert_repeat_commits_nothing(&r, &forklift_profile);
    rig_rest(&r);
    assert_ok(bqg_read_snapshot(&r.dev, &now));
    assert_in_range(now.voltage_mv, 49998, 50002);
    assert_in_range(-now.current_ma, 39968, 40032);
    assert_no_violation(&r.sim);
}

/* Each lies within an eighth of the profile's. */
static void factory_values_do_not_pass_for_a_calibration(void **state)
{
    static const int32_t factory_gains[] = {0x7F741F21, 0x7F71205C};
    const bqg_sim_pack cell = {.capacity_mah = 7000, .divider_mv = 5500};
    const bqg_profile profile = {
        .design_capacity_mah = 7000, .voltage_divider_mv = 5500, .sense_micro_ohm = 9500};
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(factory_gains); i++) {
        open_with(&r, "bq34z100-G1", &cell, 9500);
        poke_named(&r, "cc_gain", factory_gains[i]);
        assert_ok(apply(&r, &profile));
        assert_reads_true(&r, 7000);
    }
}

static void half_a_profile_cannot_mix_two_scales(void **state)
{
    static const bqg_profile halves[] = {{.sense_micro_ohm = 1000},
                                         {.design_capacity_mah = 5000, .series_cells = 13},
                                         {.taper_current_ma = 800, .series_cells = 13}};
    const bqg_profile sleep_only = {.sleep_current_ma = 20};
    const bqg_profile voltage_only = {.terminate_voltage_mv = 3100};
    const bqg_profile twelve_ah = {.design_capacity_mah = 12000};
    rig r;

    (void)state;
    open_with(&r, "bq34z100-G1", &forklift, 1000);
    assert_ok(apply(&r, &halves[0]));
    assert_ok(apply(&r, &forklift_profile));
    assert_turned_down(&r, apply(&r, &sleep_only), BQG_ERR_ARGUMENT);
    assert_ok(apply(&r, &voltage_only));
    assert_reads_true(&r, 100000);
    for (size_t i = 0; i < COUNT_OF(halves); i++) {
        rig_reopen(&r);
        assert_int_equal(apply(&r, &halves[i]), BQG_ERR_ARGUMENT);
        assert_report(&r, NULL, 0, false);
    }

    rig_open(&r, "bq27427");
    assert_ok(apply(&r, &twelve_ah));
    assert_turned_down(&r, apply(&r, &sleep_only), BQG_ERR_ARGUMENT);
}

static void firmware_2_01_gets_its_own_unit_and_no_divider(void **state)
{
    const bqg_profile profile = {.design_capacity_mah = 10000, .nominal_voltage_mv = 12800};
    const uint8_t untouched = 7;
    rig r;

    (void)state;
    open_with(&r, "bq34z100-G1", &scooter, 5000);
    bqg_sim_set_firmware(&r.sim, 0x0201, 0);
    assert_ok(bqg_sim_poke_flash(&r.sim, 48, 30, &untouched, 1));
    assert_int_equal(apply(&r, &scooter_profile), BQG_ERR_WRONG_FIRMWARE);
    assert_int_equal(commits_stored(&r), 0);
    assert_ok(apply(&r, &profile));
    assert_stored(&r, "design_energy", 12800);
    assert_flash(&r, 48, 30, &untouched, 1);
}

static void a_12_ah_cell_on_a_bq27427_reads_true(void **state)
{
    const bqg_sim_pack cell = {.capacity_mah = 12000};
    const bqg_profile profile = {.design_capacity_mah = 12000,
                                 .taper_current_ma = 600,
                                 .charging_voltage_mv = 4200,
                                 .sleep_current_ma = 10};
    bqg_scale scale;
    rig r;

    (void)state;
    for (unsigned quirk = 0; quirk <= 1; quirk++) {
        open_with(&r, "bq27427", &cell, 0);
        bqg_sim_set_quirks(&r.sim, quirk ? BQG_SIM_QUIRK_NEGATIVE_CC_GAIN : 0);
        for (int boot = 0; boot < 2; boot++) {
            bqg_sim_power_cycle(&r.sim);
            bqg_sim_advance_us(&r.sim, 2000000);
            assert_ok(bqg_seal(&r.dev));
            assert_ok(apply(&r, &profile));
            assert_stored(&r, "design_capacity", 6000);
            assert_stored(&r, "design_energy", 2220);
            assert_stored(&r, "taper_rate", 200);
            assert_stored(&r, "sleep_current", 5);
            assert_reads_true(&r, 12000);
            assert_repeat_commits_nothing(&r, &profile);
            assert_reads_true(&r, 12000);
        }
    }
    rig_reopen(&r);
    assert_ok(bqg_read_scale(&r.dev, r.info.roles, 0, &scale));
    assert_int_equal(scale.current, 2);
    assert_int_equal(scale.power, 20);
}

static void a_smaller_cell_gets_the_gain_back(void **state)
{
    const bqg_sim_pack cell = {.capacity_mah = 3000};
    const bqg_profile large = {.design_capacity_mah = 30000, .charging_voltage_mv = 4200};
    const bqg_profile small = {.design_capacity_mah = 3000};
    rig r;

    (void)state;
    open_with(&r, "bq27427", &cell, 0);

    const int32_t gain = stored(&r, "cc_gain");

    assert_ok(apply(&r, &large));
    assert_stored(&r, "design_capacity", 7500);
    assert_ok(apply(&r, &small));
    assert_stored(&r, "cc_gain", gain);
    assert_reads_true(&r, 3000);
}

static void a_gain_that_the_user_scaled_is_left_alone(void **state)
{
    const bqg_profile small = {.design_capacity_mah = 1200};
    const bqg_profile large = {.design_capacity_mah = 12000};
    rig r;

    (void)state;
    rig_open(&r, "bq27427");
    poke_named(&r, "cc_gain", reference_f4(0.338979 / 2));
    assert_ok(apply(&r, &small));
    assert_stored(&r, "cc_gain", reference_f4(0.338979 / 2));

    poke_named(&r, "cc_gain", reference_f4(0.0338979));
    poke_named(&r, "design_energy_scale", 10);
    assert_ok(apply(&r, &small));
    assert_int_equal(apply(&r, &large), BQG_ERR_RANGE);
    assert_stored(&r, "cc_gain", reference_f4(0.0338979));
}

static void design_energy_scale_works_on_each_chip_that_has_it(void **state)
{
    static const char *const chips[] = {"bq27426",    "bq27427",    "bq27545-G1",
                                        "bq27546-G1", "bq27742-G1", "bq34z100-G1"};
    const bqg_sim_pack cell = {.capacity_mah = 8000};
    const bqg_profile large = {.design_capacity_mah = 8000, .nominal_voltage_mv = 4200};
    bqg_scale scale;
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        const bool is_pack = i == COUNT_OF(chips) - 1;
        const bqg_profile small = {.design_capacity_mah = 2000, .series_cells = is_pack};

        open_with(&r, chips[i], &cell, 0);
        assert_ok(bqg_read_scale(&r.dev, r.info.roles, 0, &scale));
        assert_int_equal(scale.power, 1);
        assert_ok(apply(&r, &large));
        assert_stored(&r, "design_energy_scale", 10);
        assert_stored(&r, "design_energy", 3360);
        assert_reads_true(&r, 8000);
        assert_ok(apply(&r, &small));
        assert_stored(&r, "design_energy", 740);
    }
}

/* As programs had to do it before a profile could. */
static void a_scale_of_the_callers_own_keeps_the_profile_in_gauge_units(void **state)
{
    const bqg_scale own = {.current = 3, .power = 30};
    const bqg_profile profile = {.design_capacity_mah = 2000};
    bqg_snapshot now;
    rig r;

    (void)state;
    rig_open(&r, "bq27546-G1");
    poke_named(&r, "design_energy_scale", 10);
    assert_ok(bqg_set_scale(&r.dev, &own));
    assert_ok(apply(&r, &profile));
    assert_stored(&r, "design_energy", 7400);
    rig_rest(&r);
    assert_ok(bqg_read_snapshot(&r.dev, &now));
    assert_int_equal(now.full_mah, 6000);
}

static void what_cannot_fit_is_refused_without_traffic(void **state)
{
    static const struct {
        const char *chip;
        bqg_profile profile;
        bqg_err err;
    } cases[] = {
        {"bq34z100-G1", {.design_capacity_mah = 40000}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.design_capacity_mah = 20000, .series_cells = 13}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.max_current_ma = 40000}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.design_capacity_mah = 4000000, .sense_micro_ohm = 1000}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.design_capacity_mah = 400000, .sense_micro_ohm = 10000}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.sense_micro_ohm = 1}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.sense_micro_ohm = -1}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.sense_micro_ohm = 1000, .max_current_ma = 90000}, BQG_ERR_ARGUMENT},
        {"bq34z100-G1", {.series_cells = 6, .nominal_voltage_mv = 3700}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.series_cells = 18}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.series_cells = 256}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.series_cells = 6, .voltage_divider_mv = 20000}, BQG_ERR_RANGE},
        {"bq34z100-G1", {.voltage_divider_mv = 65536}, BQG_ERR_RANGE},
        {"bq27427", {.design_capacity_mah = 32010}, BQG_ERR_RANGE},
        {"bq27426", {.design_capacity_mah = 8001}, BQG_ERR_RANGE},
        {"bq27441-G1", {.design_capacity_mah = 8000, .nominal_voltage_mv = 4200}, BQG_ERR_RANGE},
        {"bq27427", {.series_cells = 1}, BQG_ERR_UNSUPPORTED},
        {"bq27505", {.sense_micro_ohm = 10000}, BQG_ERR_UNSUPPORTED},
        {"bq34z100-R2", {.voltage_divider_mv = 20000}, BQG_ERR_UNSUPPORTED},
    };
    bqg_scale scale;
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_open(&r, cases[i].chip);
        assert_turned_down(&r, apply(&r, &cases[i].profile), cases[i].err);
    }
    assert_turned_down(&r, bqg_read_scale(&r.dev, r.info.roles, 0, &scale), BQG_ERR_UNSUPPORTED);
    assert_turned_down(&r, bqg_read_scale(&r.dev, r.info.roles, 0, NULL), BQG_ERR_ARGUMENT);
    rig_open(&r, "bq34z100-G1");
    assert_turned_down(&r, bqg_read_scale(&r.dev, r.info.roles, UINT32_MAX, &scale), BQG_ERR_RANGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_7_ah_24_v_pack_reads_true),
        cmocka_unit_test(a_100_ah_pack_on_1_milli_ohm_reads_true),
        cmocka_unit_test(a_large_current_alone_is_scaled),
        cmocka_unit_test(lead_cells_do_not_lock_the_flash),
        cmocka_unit_test(a_cell_count_that_would_lock_the_flash_changes_nothing),
        cmocka_unit_test(calibration_goes_through_the_divider_and_outlives_the_profile),
        cmocka_unit_test(factory_values_do_not_pass_for_a_calibration),
        cmocka_unit_test(half_a_profile_cannot_mix_two_scales),
        cmocka_unit_test(firmware_2_01_gets_its_own_unit_and_no_divider),
        cmocka_unit_test(a_12_ah_cell_on_a_bq27427_reads_true),
        cmocka_unit_test(a_smaller_cell_gets_the_gain_back),
        cmocka_unit_test(a_gain_that_the_user_scaled_is_left_alone),
        cmocka_unit_test(design_energy_scale_works_on_each_chip_that_has_it),
        cmocka_unit_test(a_scale_of_the_callers_own_keeps_the_profile_in_gauge_units),
        cmocka_unit_test(what_cannot_fit_is_refused_without_traffic),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
