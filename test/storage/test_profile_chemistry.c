/* A profile's charging voltage and the chemistry in use. The pairs are from TI's manuals. */
#include <checks.h>

static bqg_err charge_at(rig *r, int32_t mv, int32_t chem_id)
{
    const bqg_profile profile = {
        .design_capacity_mah = 1500, .charging_voltage_mv = mv, .chem_id = chem_id};

    rig_rest(r);
    return bqg_configure_profile(&r->dev, r->info.roles, &profile);
}

static void the_voltage_selects_its_chemistry_in_one_visit(void **state)
{
    static const struct {
        const char *chip;
        int32_t mv;
        uint16_t chem_id;
    } cases[] = {
        {"bq27426", 4200, 0x1202},    {"bq27426", 4350, 0x3230},    {"bq27426", 4400, 0x3142},
        {"bq27427", 4208, 0x1202},    {"bq27427", 4352, 0x3230},    {"bq27427", 4400, 0x3142},
        {"bq27621-G1", 4200, 0x1202}, {"bq27621-G1", 4300, 0x1210}, {"bq27621-G1", 4350, 0x0354},
        {"bq27441-G1", 4200, 0x0128}, {"bq27421-G1", 4192, 0x0128}, {"bq27425-G2", 4200, 0x0128},
    };
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_open(&r, cases[i].chip);
        assert_ok(charge_at(&r, cases[i].mv, 0));
        assert_ok(charge_at(&r, cases[i].mv, 0));
        assert_int_equal(bqg_sim_get_state(&r.sim).chem_id, cases[i].chem_id);
        assert_stored(&r, "taper_voltage", cases[i].mv - 100);
        assert_stored(&r, "design_capacity", 1500);
        assert_int_equal(bqg_sim_get_counters(&r.sim)->soft_resets, 1);
        assert_no_violation(&r.sim);
    }
}

static void a_4_2_v_cell_reaches_100_percent_on_a_bq27427(void **state)
{
    const bqg_sim_pack cell = {.capacity_mah = 1500};
    bqg_snapshot now;
    rig r;

    (void)state;
    for (int32_t mv = 0; mv <= 4200; mv += 4200) {
        rig_open(&r, "bq27427");
        bqg_sim_set_pack(&r.sim, &cell);
        assert_ok(charge_at(&r, mv, 0));
        bqg_sim_set_soc_percent(&r.sim, 100);
        rig_rest(&r);
        assert_ok(bqg_read_snapshot(&r.dev, &now));
        assert_int_equal(now.soc_percent == 100, mv != 0);
    }
}

static void a_voltage_that_fits_no_chemistry_writes_nothing(void **state)
{
    static const struct {
        const char *chip;
        int32_t mv;
        uint16_t chem_id;
    } cases[] = {{"bq27441-G1", 4350, 0},   {"bq27441-G1", 4350, 0x0312},
                 {"bq27427", 4100, 0},      {"bq27427", 4375, 0},
                 {"bq27427", 4400, 0x1202}, {"bq27441-G1", 4350, 0x0128},
                 {"bq27505", 4350, 0x0100}, {"bq27426", 0, 0x0128}};
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        rig_open_sealed(&r, cases[i].chip);
        assert_int_equal(charge_at(&r, cases[i].mv, cases[i].chem_id), BQG_ERR_CHEMISTRY);
        assert_int_equal(commits_stored(&r), 0);
        assert_int_equal(wire_count(&r, "W 00 13 00"), 0);
        assert_access_level(&r, BQG_SIM_SEALED);
    }
}

static void naming_the_chemistry_allows_a_lower_voltage(void **state)
{
    const bqg_profile only_chemistry = {.chem_id = 0x3142};
    rig r;

    (void)state;
    rig_open(&r, "bq27441-G1");
    assert_ok(charge_at(&r, 4100, 0x0128));
    assert_stored(&r, "taper_voltage", 4000);

    rig_open(&r, "bq27427");
    assert_ok(charge_at(&r, 4100, 0x1202));
    assert_int_equal(bqg_sim_get_state(&r.sim).chem_id, 0x1202);
    rig_rest(&r);
    assert_ok(bqg_configure_profile(&r.dev, r.info.roles, &only_chemistry));
    assert_int_equal(bqg_sim_get_state(&r.sim).chem_id, 0x3142);
    assert_no_violation(&r.sim);
}

static bool reports_wrong_chemistry(rig *r, int32_t mv)
{
    bqg_report report;

    assert_ok(charge_at(r, mv, 0));
    assert_stored(r, "charging_voltage", mv);
    assert_ok(bqg_get_last_report(&r->dev, &report));
    return report.wrong_chemistry;
}

static void a_flash_gauge_is_written_and_says_so(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_true(reports_wrong_chemistry(&r, 4350));
    assert_false(reports_wrong_chemistry(&r, 4200));
    assert_no_violation(&r.sim);
}

static void chemistries_tell_their_voltages(void **state)
{
    int32_t lowest = 0;
    int32_t highest = 0;

    (void)state;
    assert_int_equal(bqg_get_chemistry_voltage_mv(0x1664, &lowest, &highest), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_get_chemistry_voltage_mv(0x0312, NULL, &highest), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_get_chemistry_voltage_mv(0x0312, &lowest, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(lowest, 0);
    assert_ok(bqg_get_chemistry_voltage_mv(0x0312, &lowest, &highest));
    assert_int_equal(lowest, 4300);
    assert_int_equal(highest, 4350);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_voltage_selects_its_chemistry_in_one_visit),
        cmocka_unit_test(a_4_2_v_cell_reaches_100_percent_on_a_bq27427),
        cmocka_unit_test(a_voltage_that_fits_no_chemistry_writes_nothing),
        cmocka_unit_test(naming_the_chemistry_allows_a_lower_voltage),
        cmocka_unit_test(a_flash_gauge_is_written_and_says_so),
        cmocka_unit_test(chemistries_tell_their_voltages),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
