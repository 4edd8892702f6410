/* learn, on simulated gauges whose battery the tool cycles. */
#include "bench.h"

#include <signal.h>
#include <string.h>

#define LEARN(...) RUN_ON_GAUGE("learn", "--sim-speed=1000000", "--interval=60", __VA_ARGS__)
#define NO_END "--count=100000"

static void set_up_gauge(const char *chip)
{
    rig_open(&bench.gauge, chip);
    bqg_sim_set_pack(&bench.gauge.sim,
                     &(bqg_sim_pack){.capacity_mah = 2100,
                                     .series_cells = strcmp(chip, "bq28z610") == 0 ? 2 : 1});
    assert_exit(RUN_ON_GAUGE("profile", "--capacity=2200"), CLI_OK);
    if (!bench.gauge.info.has_config_update) {
        assert_exit(RUN_ON_GAUGE("enable-gauging", "--yes"), CLI_OK);
    }
}

/* The last column of each row, with repeats left out. */
static void assert_steps(const char *log, const char *expected)
{
    char steps[32] = "";
    size_t count = 0;

    for (const char *end = strchr(strchr(log, '\n') + 1, '\n'); end; end = strchr(end + 1, '\n')) {
        if (end[-2] == ',' && (count == 0 || steps[count - 1] != end[-1])) {
            assert_true(count < sizeof steps - 1);
            steps[count++] = end[-1];
        }
    }
    assert_string_equal(steps, expected);
}

/* TI: a system gauge's Update Status goes 00, 01, 02, and a pack gauge's 04, 05, 06. */
static void a_whole_cycle_is_followed_and_logged(void **state)
{
    static const struct {
        const char *chip;
        const char *qmax;
        const char *rows[3];
    } cases[] = {{"bq27505", "qmax_0", {",0x00,4\n", ",0x01,5\n", ",0x02,7\n"}},
                 {"bq27510-G1", "qmax_0", {",0x01,4\n", ",0x01,5\n", ",0x02,7\n"}},
                 {"bq34z100-G1", "qmax_cell_0", {",0x04,4\n", ",0x05,5\n", ",0x06,7\n"}}};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        set_up_gauge(cases[i].chip);
        seal_gauge();
        assert_exit(LEARN("--csv", bench_path(cases[i].chip)), CLI_OK);
        assert_says(bench.out, "Step 5 of 6: discharge it at a steady 440 mA");
        assert_says(bench.out, "has learned Qmax and its resistances");
        assert_says(bench.err, "no model of TI's algorithm");
        assert_int_equal(bench.commits, 0);
        assert_true(is_sealed());
        assert_in_range(held(cases[i].qmax), 2080, 2120);

        const char *log = bench_read(bench_path(cases[i].chip), NULL);

        assert_says(log, "full_mah,flags,status,update_status,step\n0.0,");
        assert_steps(log, "1234567");
        for (size_t row = 0; row < COUNT_OF(cases[i].rows); row++) {
            assert_says(log, cases[i].rows[row]);
        }
    }
}

static void ram_and_flat_gauges_learn_too(void **state)
{
    (void)state;
    set_up_gauge("bq27441-G1");
    assert_exit(LEARN("--csv=-"), CLI_OK);
    assert_steps(bench.out, "1234567");
    assert_says(bench.err, "`save-learned`");
    assert_says(bench.err, "bits 0 and 1 of update_status");
    assert_in_range(held("qmax_cell_0") * 2200 / 16384, 2080, 2120);

    set_up_gauge("bq28z610");
    assert_exit(LEARN(NO_END), CLI_OK);
    assert_says(bench.out, "Waiting for REST");
    assert_in_range(held("qmax_pack"), 2080, 2120);
}

static void interrupt_after_nine_hours(const bqg_sim_transfer *transfer)
{
    if (transfer->time_us > UINT64_C(9) * 3600 * 1000000) {
        raise(SIGINT);
    }
}

static void a_rerun_carries_on_after_ctrl_c_or_a_cut_row(void **state)
{
    const char *path = bench_path("cycle.csv");
    size_t size = 0;

    (void)state;
    set_up_gauge("bq27505");
    seal_gauge();
    bench.on_transfer = interrupt_after_nine_hours;
    assert_exit(LEARN("--csv", path), CLI_OK);
    assert_says(bench.out, "Stopped.");
    assert_true(is_sealed());

    const char *first = bench_read(path, &size);

    assert_steps(first, "123");
    bench_write("cycle.csv", first, size - 9);
    assert_exit(LEARN("--csv", path), CLI_OK);
    assert_lacks(bench.out, "Step 2");
    assert_says(bench.out, "Step 3");

    const char *whole = bench_read(path, NULL);

    assert_steps(whole, "1234567");
    assert_null(strstr(whole + 1, "elapsed_s"));
    assert_null(strstr(strstr(whole, "\n0.0,") + 1, "\n0.0,"));
    assert_exit(LEARN("--csv", path), CLI_OK);
    assert_lacks(bench.out, "Step");
}

static void without_a_log_the_gauge_tells_the_step(void **state)
{
    (void)state;
    set_up_gauge("bq27545-G1");
    assert_exit(LEARN("--count=1"), CLI_OK);
    assert_says(bench.out, "Step 1");
    assert_exit(LEARN("--count=1", "--sim-load=-1000"), CLI_OK);
    assert_says(bench.out, "Step 3");
    bqg_sim_set_soc_percent(&bench.gauge.sim, 0);
    assert_exit(LEARN("--count=1"), CLI_OK);
    assert_says(bench.out, "Step 2");
    bqg_sim_set_soc_percent(&bench.gauge.sim, 100);
    assert_exit(LEARN("--count=1"), CLI_OK);
    assert_says(bench.out, "Step 4");
    make_held("update_status", 0x05);
    assert_exit(LEARN("--count=1"), CLI_OK);
    assert_says(bench.out, "Step 5");
    bqg_sim_set_soc_percent(&bench.gauge.sim, 0);
    assert_exit(LEARN("--count=1"), CLI_OK);
    assert_says(bench.out, "Step 6");
    make_held("update_status", 0x06);
    assert_exit(LEARN("--count=1"), CLI_OK);
    assert_says(bench.out, "has learned");
}

/* 3700 mV leave a fifth of the charge in the battery. */
static void a_shallow_cycle_fails_with_its_cause(void **state)
{
    (void)state;
    set_up_gauge("bq27545-G1");
    assert_exit(LEARN("--terminate=3700"), CLI_GAUGE);
    assert_says(bench.err, "did not learn Qmax");
    assert_lacks(bench.out, "Step 5");
    assert_int_equal(held("update_status"), 0x04);
}

static void a_gauge_that_hides_its_stage_gets_no_promise(void **state)
{
    (void)state;
    rig_open(&bench.gauge, "bq27520-G4");
    assert_exit(RUN_ON_GAUGE("enable-gauging", "--yes"), CLI_OK);
    assert_exit(LEARN(NO_END), CLI_USAGE);
    assert_says(bench.err, "--terminate");
    assert_exit(LEARN("--terminate=3100"), CLI_OK);
    assert_says(bench.out, "does not show whether");
}

static void what_cannot_learn_is_refused(void **state)
{
    const char *other = bench_write_text("notes.csv", "a,b\n");

    (void)state;
    assert_exit(LEARN(NO_END), CLI_GAUGE);
    assert_says(bench.err, "`enable-gauging`");
    set_up_gauge("bq27505");
    assert_exit(LEARN("--csv", other), CLI_FILE);
    assert_string_equal(bench_read(other, NULL), "a,b\n");
    rig_open(&bench.gauge, "bq27441-G1");
    assert_exit(LEARN(NO_END), CLI_GAUGE);
    assert_says(bench.err, "not its settings");
    rig_open(&bench.gauge, "bq27220");
    assert_exit(LEARN(NO_END), CLI_UNSUPPORTED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(a_whole_cycle_is_followed_and_logged),
        bench_test(ram_and_flat_gauges_learn_too),
        bench_test(a_rerun_carries_on_after_ctrl_c_or_a_cut_row),
        bench_test(without_a_log_the_gauge_tells_the_step),
        bench_test(a_shallow_cycle_fails_with_its_cause),
        bench_test(a_gauge_that_hides_its_stage_gets_no_promise),
        bench_test(what_cannot_learn_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
