/* Commands that set a battery up, and the readings that follow. */
#include "bench.h"

static void a_profile_is_stored_and_warns_of_the_chemistry(void **state)
{
    (void)state;
    assert_exit(RUN_ON_GAUGE("profile"), CLI_USAGE);
    assert_exit(RUN_ON_GAUGE("profile", "--capacity", "2200", "--charging", "4350"), CLI_OK);
    assert_int_equal(held("design_capacity"), 2200);
    assert_says(bench.err, "chemistry does not fit");
}

static void a_chemistry_is_selected_and_shown(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27426");
    assert_exit(RUN_ON_GAUGE("chemistry", "1202"), CLI_OK);
    assert_exit(RUN_ON_GAUGE("chemistry"), CLI_OK);
    assert_says(bench.out, "1202, for charging to 4200 mV");
    assert_exit(RUN_ON_GAUGE("chemistry", "9999"), CLI_UNSUPPORTED);
    assert_exit(RUN_ON_GAUGE("profile", "--charging", "3600"), CLI_UNSUPPORTED);
    assert_says(bench.err, "--chemistry");
}

static void gauging_is_confirmed_and_the_seal_kept(void **state)
{
    (void)state;
    seal_gauge();
    assert_exit(RUN_ON_GAUGE("enable-gauging"), CLI_NOT_CONFIRMED);
    assert_int_equal(bench.unseals, 0);
    assert_exit(RUN_ON_GAUGE("enable-gauging", "--yes"), CLI_OK);
    assert_true(is_sealed());
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_says(bench.out, "QEN");
}

static void learned_state_outlives_a_reset(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27441-G1");
    assert_exit(RUN_ON_GAUGE("profile", "--capacity", "2200"), CLI_OK);
    make_held("ra0_3", 77);
    assert_exit(RUN_ON_GAUGE("save-learned", bench_path("cell.learned")), CLI_OK);
    assert_exit(RUN_ON_GAUGE("reset"), CLI_OK);
    assert_int_not_equal(held("ra0_3"), 77);
    assert_exit(RUN_ON_GAUGE("restore-learned", bench_path("cell.learned"), "--capacity", "900"),
                CLI_MISMATCH);
    assert_exit(RUN_ON_GAUGE("restore-learned", bench_write_text("rows.csv", "short\n")), CLI_FILE);
    assert_exit(RUN_ON_GAUGE("restore-learned", bench_path("cell.learned"), "--capacity", "2200"),
                CLI_OK);
    assert_int_equal(held("ra0_3"), 77);
    assert_int_equal(held("design_capacity"), 2200);
}

static void eeprom_bytes_follow_the_datasheet(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq26501");
    assert_exit(RUN_ON_GAUGE("eeprom"), CLI_OK);
    assert_says(bench.out, "edvf_mv=3000");
    /* A threshold is stored as mV / 8 - 256. */
    assert_exit(RUN_ON_GAUGE("eeprom", "design_capacity_mah=1000", "edvf_mv=3000", "edv1_mv=3400",
                             "taper_voltage_mv=4064"),
                CLI_OK);
    assert_says(bench.out, "bytes: 1a 77 a9");
    assert_exit(RUN_ON_GAUGE("eeprom", "edvf=3000"), CLI_USAGE);
}

static void a_short_chip_name_must_fit_one_chip(void **state)
{
    (void)state;
    assert_exit(RUN("--sim", "bq27441", "--chip", "BQ27441-G1", "probe"), CLI_OK);
    assert_exit(RUN("--sim", "bq27510", "probe"), CLI_USAGE);
    assert_says(bench.err, "bq27510-G1, bq27510-G2, bq27510-G3");
}

static void run_the_g3s_firmware(bqg_sim *sim)
{
    bqg_sim_set_identity(sim, 0x0520, 0x0324);
}

/* The bq27520-G3 has its charge where the -G4 has OpConfig. */
static void another_generations_firmware_is_named(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27520-G4");
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_lacks(bench.err, "--chip");
    bench.prepare = run_the_g3s_firmware;
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_says(bench.err, "use --chip bq27520-G3");
    bench.prepare = run_the_g3s_firmware;
    assert_exit(RUN_ON_GAUGE("probe"), CLI_MISMATCH);
    assert_says(bench.err, "use --chip bq27520-G3");
}

static void a_scaled_cell_reads_true(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27427");
    bqg_sim_set_pack(&bench.gauge.sim, &(bqg_sim_pack){12000, 1, 0, 0});
    assert_exit(RUN_ON_GAUGE("profile", "--capacity", "12000"), CLI_OK);
    assert_exit(RUN_ON_GAUGE("status", "--json", "--sim-load", "2000"), CLI_OK);
    assert_says(bench.out, "\"current_ma\": -2000");
    assert_exit(RUN_ON_GAUGE("watch", "--count", "1", "--sim-load", "2000"), CLI_OK);
    assert_says(bench.out, ",-2000,");
    seal_gauge();
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_says(bench.err, "add --unseal-key");
    assert_int_equal(bench.unseals, 0);
    assert_exit(RUN_ON_GAUGE("status", "--unseal-key", "12345678"), CLI_OK);
    assert_says(bench.err, "cannot tell");
    assert_exit(RUN_ON_GAUGE("status", "--unseal-key", "80008000", "--sim-load", "2000"), CLI_OK);
    assert_says(bench.out, "-2000 mA");
    assert_true(is_sealed());
}

static void a_scaled_pack_needs_its_shunt(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq34z100-G1");
    assert_exit(RUN_ON_GAUGE("profile", "--capacity", "50000", "--shunt", "10000"), CLI_OK);
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_says(bench.err, "add --shunt");
    assert_exit(RUN_ON_GAUGE("status", "--shunt", "10000", "--sim-load", "2000"), CLI_OK);
    assert_says(bench.out, "-2000 mA");
}

static void a_charge_or_health_status_that_means_nothing_is_not_shown(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27427");
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_says(bench.out, "Health");
    assert_lacks(bench.out, "%, ");
    rig_open(&bench.gauge, "bq27441-G1");
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_says(bench.out, "%, ");
    bqg_sim_set_battery_present(&bench.gauge.sim, false);
    assert_exit(RUN_ON_GAUGE("watch", "--count=1"), CLI_OK);
    assert_says(bench.out, ",,,,0x");
    assert_exit(RUN_ON_GAUGE("reset"), CLI_GAUGE);
    assert_exit(RUN_ON_GAUGE("status"), CLI_OK);
    assert_says(bench.out, "not ready");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(a_profile_is_stored_and_warns_of_the_chemistry),
        bench_test(a_chemistry_is_selected_and_shown),
        bench_test(gauging_is_confirmed_and_the_seal_kept),
        bench_test(learned_state_outlives_a_reset),
        bench_test(eeprom_bytes_follow_the_datasheet),
        bench_test(a_short_chip_name_must_fit_one_chip),
        bench_test(another_generations_firmware_is_named),
        bench_test(a_scaled_cell_reads_true),
        bench_test(a_charge_or_health_status_that_means_nothing_is_not_shown),
        bench_test(a_scaled_pack_needs_its_shunt),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
