/* TI's exports, second firmware versions, and dumps of release 1.0.0. */
#include "bench.h"

static void resistance_rows_are_found_by_subclass(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27546-G1");
    assert_exit(RUN_ON_GAUGE("apply", "test/cli/fixtures/bq27546_ra_rows.gg.csv"), CLI_OK);
    assert_int_equal(held("ra0_0"), 100);
    assert_int_equal(held("ra0_10"), 110);
    assert_int_equal(held("ra0x_0"), 200);
    rig_open(&bench.gauge, "bq27742-G1");
    assert_exit(
        RUN_ON_GAUGE("apply", bench_write_text("rows.csv", "Ra,R_a0,Cell0 R_a 1,101,Num\n"
                                                           "Ra,R_a0x,Cell0 R_a 1,202,Num\n")),
        CLI_OK);
    assert_int_equal(held("ra0_1"), 101);
    assert_int_equal(held("ra0x_1"), 202);
}

static void bqstudios_spellings_and_scales_are_read(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq34z100-G1");
    assert_exit(RUN_ON_GAUGE("apply",
                             bench_write_text(
                                 "rows.csv", "G,State,Cycle Count,7,num\n"
                                             "C,Data,Cycle Count,9,Count\n"
                                             "C,Charge Inhibit Cfg,Chg Inhibit Temp Low,1.5,1degC\n"
                                             "C,Data,Manuf Date,2024-3-17,Day\n"
                                             "G,IT Cfg,Reserve Energy,120,mWh/cWh\n"
                                             "C,Charge,Pb Temp Comp,50.000,%\n")),
                CLI_OK);
    assert_int_equal(held("state_cycle_count"), 7);
    assert_int_equal(held("cycle_count"), 9);
    assert_int_equal(held("charge_inhibit_temp_low"), 15);
    assert_int_equal(held("reserve_energy"), 12);
    assert_says(bench.out, "-> 22641");
    assert_int_equal(held("pb_temp_comp"), 0x7C200000);
    assert_exit(
        RUN_ON_GAUGE("apply", bench_write_text("rows.csv", "C,Data,Manuf Date,3/4/2024,Day\n")),
        CLI_FILE);
}

static void rows_without_a_place_are_named(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq34z100-G1");
    bqg_sim_set_identity(&bench.gauge.sim, 0x0100, 0x0201);
    assert_exit(RUN_ON_GAUGE("dump"), CLI_OK);
    assert_lacks(bench.out, "Device Name");
    assert_says(bench.err, "device_name is left out");
    assert_exit(RUN_ON_GAUGE("get", "device_name"), CLI_UNSUPPORTED);
    assert_exit(RUN_ON_GAUGE("set", "design_energy_scale=10"), CLI_UNSUPPORTED);
    assert_int_equal(bench.commits, 0);
    assert_exit(RUN("chips"), CLI_OK);
    assert_says(bench.out, "0.16,2.01");
}

static void dumps_of_release_1_0_apply(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq34z100-G1");
    bqg_sim_set_identity(&bench.gauge.sim, 0x0100, 0x0201);
    make_held("design_capacity", 1234);
    /* On this firmware the row's byte is one of three scales, which the old dump must not undo. */
    make_held("design_energy_scale", 2);
    assert_exit(RUN_ON_GAUGE("apply", "test/cli/fixtures/release_1_0_bq34z100.gg.csv"), CLI_OK);
    assert_int_equal(held("design_energy_scale"), 2);
    assert_int_equal(held("design_capacity"), 1000);
    assert_says(bench.err, "design_energy_scale is left out");
    assert_exit(
        RUN("--sim", "bq34z100-G1", "apply", "test/cli/fixtures/release_1_0_bq34z100.gg.csv"),
        CLI_OK);
    rig_open(&bench.gauge, "bq27427");
    assert_exit(RUN_ON_GAUGE("apply", "test/cli/fixtures/release_1_0_bq27427.gg.csv"), CLI_OK);
    assert_exit(RUN_ON_GAUGE("diff", "test/cli/fixtures/release_1_0_bq27427.gg.csv"), CLI_OK);
    rig_open(&bench.gauge, "bq27510-G1");
    assert_exit(RUN_ON_GAUGE("apply", "test/cli/fixtures/release_1_0_bq27510.gg.csv"), CLI_OK);
    assert_says(bench.out, "socf_set_threshold: 75 -> -1");
    assert_exit(RUN_ON_GAUGE("diff", "test/cli/fixtures/release_1_0_bq27510.gg.csv"), CLI_OK);
}

static void a_listed_row_that_no_source_places_is_left(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq34z100-R2");
    assert_exit(
        RUN_ON_GAUGE(
            "apply",
            bench_write_text(
                "rows.csv",
                "C,Data,Design Capacity,2200,mAh\nC,Data,Volt Scale,2,num\nR,R_a0,R_a0 1,9,num\n")),
        CLI_OK);
    assert_int_equal(held("design_capacity"), 2200);
    assert_says(bench.err, "'Volt Scale' is left out");
    assert_says(bench.err, "'R_a0 1' is left out");
}

static void both_firmware_versions_are_served(void **state)
{
    const char *path = bench_path("dump.gg.csv");

    (void)state;
    rig_open(&bench.gauge, "bq34z100-G1");
    bqg_sim_set_identity(&bench.gauge.sim, 0x0100, 0x0201);
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=4321"), CLI_OK);
    assert_exit(RUN_ON_GAUGE("dump", path), CLI_OK);
    make_held("design_capacity", 1234);
    assert_exit(RUN_ON_GAUGE("diff", path), CLI_DIFFERENT);
    assert_exit(RUN_ON_GAUGE("apply", path), CLI_OK);
    assert_string_equal(bench.err, "");
    assert_int_equal(held("design_capacity"), 4321);
    assert_exit(RUN("--chip", "bq34z100-G1", "check", path), CLI_OK);
    bqg_sim_set_identity(&bench.gauge.sim, 0x0100, 0x0300);
    assert_exit(RUN_ON_GAUGE("probe"), CLI_MISMATCH);
    assert_says(bench.err, "0.16 and 2.01");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(resistance_rows_are_found_by_subclass),
        bench_test(bqstudios_spellings_and_scales_are_read),
        bench_test(rows_without_a_place_are_named),
        bench_test(a_listed_row_that_no_source_places_is_left),
        bench_test(both_firmware_versions_are_served),
        bench_test(dumps_of_release_1_0_apply),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
