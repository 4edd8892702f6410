/* doctor: each finding is provoked on a gauge that had none. */
#include "bench.h"

#include <string.h>

#define DOCTOR(...) RUN_ON_GAUGE("doctor", "--json", __VA_ARGS__)
#define PLAIN "--charging=4200"

static bool lists(const char *list, const char *id)
{
    char key[40];
    char entry[60];

    snprintf(key, sizeof key, "\"%s\": [", list);
    snprintf(entry, sizeof entry, "{\"id\": \"%s\"", id);
    const char *start = strstr(bench.out, key);
    const char *found = start ? strstr(start, entry) : NULL;

    return found && found < strchr(start, ']');
}

static void assert_only_finding(int code, const char *id, const char *words)
{
    assert_exit(code, CLI_DIFFERENT);
    assert_true(lists("findings", id));
    assert_says(bench.out, words);
    assert_null(strstr(strstr(bench.out, "\"advice\"") + 1, "\"advice\""));
}

static void open_healthy(const char *chip)
{
    rig_open(&bench.gauge, chip);
    assert_exit(RUN_ON_GAUGE("profile", "--capacity=2200", "--taper=150", "--charging=4200"),
                CLI_OK);
    if (!bench.gauge.info.has_config_update) {
        assert_exit(RUN_ON_GAUGE("enable-gauging", "--yes"), CLI_OK);
    }
    assert_exit(RUN_ON_GAUGE("learn", "--sim-speed=1000000", "--interval=60"), CLI_OK);
    bqg_sim_set_soc_percent(&bench.gauge.sim, 60);
    assert_exit(DOCTOR(PLAIN), CLI_OK);
}

static void a_healthy_gauge_gets_no_finding(void **state)
{
    static const char *const chips[] = {"bq27505",    "bq27510-G1", "bq27545-G1", "bq34z100-G1",
                                        "bq27441-G1", "bq27427",    "bq28z610"};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        open_healthy(chips[i]);
        assert_exit(
            RUN_ON_GAUGE("doctor", PLAIN, "--capacity=2200", "--discharging", "--sim-load=300"),
            CLI_OK);
        assert_says(bench.out, "Nothing wrong");
        assert_true(i == COUNT_OF(chips) - 1 || !strstr(bench.out, "Not checked"));
    }
}

static void it_changes_nothing_on_any_chip(void **state)
{
    bqg_chip_info chip;

    (void)state;
    for (size_t i = 0; bqg_describe_chip(bqg_catalog_at(i / 2), &chip) == BQG_OK; i++) {
        rig_open(&bench.gauge, chip.name);
        if (i % 2) {
            seal_gauge();
        }
        const bqg_sim before = bench.gauge.sim;

        assert_in_range(RUN_ON_GAUGE("doctor"), CLI_OK, CLI_DIFFERENT);
        assert_string_equal(bench.err, "");
        assert_int_equal(bench.commits, 0);
        assert_true(bqg_sim_flash_equal(&bench.gauge.sim, &before));
        assert_int_equal(bqg_sim_get_state(&bench.gauge.sim).access,
                         bqg_sim_get_state(&before).access);
        assert_int_equal(bqg_sim_get_state(&bench.gauge.sim).itpor,
                         bqg_sim_get_state(&before).itpor);
    }
}

static void a_new_gauge_is_told_its_next_steps(void **state)
{
    (void)state;
    assert_exit(RUN_ON_GAUGE("doctor"), CLI_DIFFERENT);
    assert_says(bench.out, "1. The gauge holds TI's defaults, for a battery of 1000 mAh.");
    assert_says(bench.out, "2. Gauging was never enabled");
    assert_says(bench.out, "3. The gauge has learned nothing");
    assert_says(bench.out, "Not checked:\n- the current's sign");
    assert_exit(DOCTOR("--capacity=1000"), CLI_DIFFERENT);
    assert_true(lists("passed", "defaults"));

    rig_open(&bench.gauge, "bq27220");
    assert_exit(DOCTOR(PLAIN), CLI_DIFFERENT);
    assert_true(lists("findings", "defaults") && lists("findings", "nothing_learned"));
    rig_open(&bench.gauge, "bq27z746");
    assert_exit(DOCTOR(PLAIN), CLI_DIFFERENT);
    assert_true(lists("findings", "fets_off") && lists("findings", "not_enabled"));
    assert_true(lists("unchecked", "qmax"));
    rig_open(&bench.gauge, "bq26501");
    assert_only_finding(DOCTOR(PLAIN), "nothing_learned", "discharge it to empty");
}

static void a_lost_or_wrong_description_is_found(void **state)
{
    (void)state;
    open_healthy("bq27441-G1");
    assert_only_finding(DOCTOR("--capacity=3000"), "defaults", "2200 mAh, not 3000");
    bqg_sim_power_cycle(&bench.gauge.sim);
    assert_exit(DOCTOR(PLAIN), CLI_DIFFERENT);
    assert_true(lists("findings", "defaults") && lists("findings", "nothing_learned"));
}

static void a_restored_gauge_counts_as_learned(void **state)
{
    (void)state;
    open_healthy("bq27441-G1");
    assert_exit(RUN_ON_GAUGE("save-learned", bench_path("cell")), CLI_OK);
    bqg_sim_power_cycle(&bench.gauge.sim);
    assert_exit(RUN_ON_GAUGE("restore-learned", bench_path("cell"), "--capacity=2200"), CLI_OK);
    assert_exit(DOCTOR(PLAIN), CLI_OK);
}

static void a_missing_battery_is_found(void **state)
{
    (void)state;
    open_healthy("bq27505");
    bqg_sim_set_voltage_mv(&bench.gauge.sim, 3800);
    bqg_sim_set_battery_present(&bench.gauge.sim, false);
    assert_only_finding(DOCTOR(PLAIN), "no_battery", "detects no battery");
}

static void a_mode_that_was_left_on_is_found(void **state)
{
    static const struct {
        const char *chip;
        uint16_t subcommand;
        const char *words;
    } modes[] = {{"bq27441-G1", 0x0013, "CONFIG UPDATE"},
                 {"bq27220", 0x0090, "CONFIG UPDATE"},
                 {"bq27220", 0x002D, "Calibration mode"},
                 {"bq34z100-G1", 0x002D, "Calibration mode"},
                 {"bq28z610", 0x002D, "Calibration mode"}};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        rig_open(&bench.gauge, modes[i].chip);
        assert_exit(DOCTOR(PLAIN), CLI_DIFFERENT);
        assert_true(lists("passed", "mode_left_on"));
        rig_rest(&bench.gauge);
        assert_ok(bqg_send_subcommand(&bench.gauge.dev, modes[i].subcommand));
        assert_exit(DOCTOR(PLAIN), CLI_DIFFERENT);
        assert_true(lists("findings", "mode_left_on"));
        assert_says(bench.out, modes[i].words);
    }
}

static void a_qmax_far_from_the_capacity_is_found(void **state)
{
    (void)state;
    open_healthy("bq27505");
    make_held("qmax_0", 1000);
    assert_only_finding(DOCTOR(PLAIN), "qmax", "Qmax of 1000 mAh, but Design Capacity is 2200");
    open_healthy("bq27441-G1");
    make_held("qmax_cell_0", 24576);
    assert_only_finding(DOCTOR(PLAIN), "qmax", "Qmax of 3300 mAh");
}

static void a_chemistry_for_another_voltage_is_found(void **state)
{
    (void)state;
    open_healthy("bq27427");
    assert_exit(RUN_ON_GAUGE("chemistry", "3230"), CLI_OK);
    assert_only_finding(DOCTOR(PLAIN), "chemistry", "charge to 4350 mV, not 4200");
    assert_exit(DOCTOR("--capacity=2200"), CLI_OK);
    assert_true(lists("unchecked", "chemistry"));
    open_healthy("bq27505");
    bqg_sim_set_voltage_mv(&bench.gauge.sim, 4330);
    assert_only_finding(DOCTOR(PLAIN), "chemistry", "a cell reads 4330 mV");
}

static void a_reversed_current_is_found(void **state)
{
    (void)state;
    open_healthy("bq27427");
    assert_only_finding(DOCTOR("--discharging", "--sim-load=-300"), "reversed_current",
                        "SRP and SRN");
    assert_only_finding(DOCTOR("--discharging"), "reversed_current", "reads 0 mA");
    bqg_sim_set_quirks(&bench.gauge.sim, BQG_SIM_QUIRK_NEGATIVE_CC_GAIN);
    assert_only_finding(DOCTOR(PLAIN), "reversed_current", "CC Gain is negative");
}

static void limits_that_can_never_be_met_are_found(void **state)
{
    (void)state;
    open_healthy("bq27505");
    const bqg_sim healthy = bench.gauge.sim;

    make_held("taper_current", 40);
    assert_only_finding(DOCTOR(PLAIN), "taper", "40 mA, is not above the 40 mA");
    bench.gauge.sim = healthy;
    make_held("terminate_voltage", 4200);
    assert_only_finding(DOCTOR(PLAIN), "terminate", "even a full one");
    make_held("terminate_voltage", 320);
    assert_only_finding(DOCTOR(PLAIN), "terminate", "320 mV, which the gauge never sees");

    /* SLUUAC9A: 2200 mAh at a rate of 25 h are 88 mA. */
    open_healthy("bq27441-G1");
    make_held("taper_rate", 300);
    assert_only_finding(DOCTOR(PLAIN), "taper", "73 mA, is not above the 88 mA");
    make_held("taper_rate", 100);
    make_held("taper_voltage", 4250);
    assert_only_finding(DOCTOR(PLAIN), "taper", "more than 4250 mV");
}

static void too_low_a_voltage_to_store_is_found(void **state)
{
    (void)state;
    open_healthy("bq27505");
    bqg_sim_set_voltage_mv(&bench.gauge.sim, 2700);
    assert_only_finding(DOCTOR(PLAIN), "too_low_to_store", "below 2800 mV");
    open_healthy("bq34z100-G1");
    make_held("series_cells", 4);
    assert_only_finding(DOCTOR(PLAIN), "too_low_to_store", "below 11200 mV");
}

static void a_scaled_gauge_is_judged_in_true_units(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27427");
    assert_exit(RUN_ON_GAUGE("profile", "--capacity=12000", "--charging=4200"), CLI_OK);
    assert_only_finding(DOCTOR("--capacity=12000"), "nothing_learned", "restore-learned");
}

static void what_a_key_or_another_firmware_hides_is_listed(void **state)
{
    (void)state;
    open_healthy("bq27505");
    seal_gauge();
    assert_exit(DOCTOR("--unseal-key=12345678"), CLI_OK);
    assert_true(lists("unchecked", "qmax") && lists("passed", "not_enabled"));
    assert_says(bench.out, "refused the key");
    bqg_sim_set_identity(&bench.gauge.sim, 0x0505, 0x0224);
    assert_exit(DOCTOR(PLAIN), CLI_OK);
    assert_says(bench.out, "another firmware");
    assert_true(is_sealed());
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(a_healthy_gauge_gets_no_finding),
        bench_test(it_changes_nothing_on_any_chip),
        bench_test(a_new_gauge_is_told_its_next_steps),
        bench_test(a_lost_or_wrong_description_is_found),
        bench_test(a_restored_gauge_counts_as_learned),
        bench_test(a_missing_battery_is_found),
        bench_test(a_mode_that_was_left_on_is_found),
        bench_test(a_qmax_far_from_the_capacity_is_found),
        bench_test(a_chemistry_for_another_voltage_is_found),
        bench_test(a_reversed_current_is_found),
        bench_test(limits_that_can_never_be_met_are_found),
        bench_test(too_low_a_voltage_to_store_is_found),
        bench_test(a_scaled_gauge_is_judged_in_true_units),
        bench_test(what_a_key_or_another_firmware_hides_is_listed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
