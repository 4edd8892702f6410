/* --record and --replay. */
#include "bench.h"
#include "run/exit_codes.h"

#include <bqg_replay.h>

#include <stdlib.h>
#include <string.h>

#define FIXTURE "test/cli/fixtures/bq27505_snapshots.capture"

static void a_run_plays_back_to_the_same_answers(void **state)
{
    static const char *const chips[] = {"bq27505", "bq27441-G1", "bq27545-G1"};
    const char *path = bench_path("run.capture");

    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        rig_open_sealed(&bench.gauge, chips[i]);
        assert_exit(RUN_ON_GAUGE("set", "design_capacity=1234", "--record", path,
                                 i == 2 ? "--over-hdq" : "--yes"),
                    CLI_OK);

        char *recorded = strdup(bench.out);

        assert_exit(RUN("set", "design_capacity=1234", "--chip", chips[i], "--replay", path),
                    CLI_OK);
        assert_string_equal(bench.out, recorded);
        free(recorded);
        assert_int_not_equal(
            RUN("set", "design_capacity=1235", "--chip", chips[i], "--replay", path), CLI_OK);
        assert_says(bench.err, "this run parts from");
    }
    assert_says(bench_read(path, NULL), "\nport hdq\n");
    assert_exit(RUN("status", "--chip", "bq27505", "--replay", path), CLI_MISMATCH);
    assert_says(bench.err, "was recorded with --chip bq27545-G1");
}

/* No subcommand, address or default value of these chips has these bytes in a capture. */
static void assert_no_key_in(const char *path)
{
    static const char *const parts[] = {" A7", " B9", " E5", " F3", " 72 36", " 36\n"};
    const char *text = bench_read(path, NULL);

    assert_says(text, " xx");
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_lacks(text, parts[i]);
    }
}

static void keys_are_withheld_on_every_bus(void **state)
{
    static const char *const ways[] = {"--i2c-khz=100", "--i2c-khz=400", "--over-hdq"};
    const char *path = bench_path("run.capture");

    (void)state;
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        rig_open_sealed(&bench.gauge, "bq27545-G1");
        assert_exit(
            RUN_ON_GAUGE("change-keys", "A7B9E5F3", "F3E5B9A7", "--yes", "--record", path, ways[i]),
            CLI_OK);
        assert_no_key_in(path);
        assert_exit(RUN_ON_GAUGE("get", "authentication_key", "--unseal-key", "A7B9E5F3",
                                 "--full-access-key", "F3E5B9A7", "--record", path, ways[i]),
                    CLI_OK);
        assert_no_key_in(path);
    }
}

static void version_1_opens_in_the_library(void **state)
{
    size_t size = 0;
    const char *text = bench_read(FIXTURE, &size);
    bqg_replay replay;
    bqg_snapshot now;
    bqg_dev dev;

    (void)state;
    assert_ok(bqg_replay_open(&replay, text, size));
    assert_string_equal(replay.chip, "bq27505");
    assert_int_equal(replay.port.i2c_khz, 100);
    assert_ok(bqg_init_i2c(&dev, &bqg_bq27505, &replay.port, &replay));
    assert_int_equal(bqg_read_snapshot(&dev, &now), BQG_ERR_NACK);
    assert_false(bqg_replay_is_complete(&replay));
    assert_ok(bqg_read_snapshot(&dev, &now));
    assert_int_equal(now.voltage_mv, 3811);
    assert_int_equal(now.soc_percent, 62);
    assert_true(bqg_replay_is_complete(&replay));
    assert_int_equal(bqg_read_snapshot(&dev, &now), BQG_ERR_BUS);
    assert_true(replay.departed);
}

static void a_bad_capture_is_refused_at_its_line(void **state)
{
    static const struct {
        const char *text;
        const char *message;
    } cases[] = {
        {"", "line 1"},
        {"bqgauge capture 2\n", "a later bqgauge"},
        {"bqgauge capture 1\nport hdq\n", "line 2"},
        {"bqgauge capture 1\nchip bq27505\nport i2c 100\n", "line 3"},
        {"bqgauge capture 1\nchip bq27505\nport i2c 0 0\n\ni2c R 55 08\n", "line 5"},
        {"bqgauge capture 1\nchip bq27505\nport i2c 0 0\ni2c R 55 08 1\n", "line 4"},
        {"bqgauge capture 1\nchip bq27505\nport hdq\nhdq B 00\n", "line 4"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path = bench_write_text("bad.capture", cases[i].text);

        assert_exit(RUN("status", "--chip", "bq27505", "--replay", path), CLI_FILE);
        assert_says(bench.err, cases[i].message);
    }
    assert_exit(RUN_ON_GAUGE("status", "--record", bench_path("no/folder")), CLI_FILE);
    assert_int_equal(bench.transfers, 0);
}

static void a_serial_port_that_is_none_is_named(void **state)
{
    (void)state;
    assert_exit(RUN("status", "--chip", "bq27505", "--serial", bench_write_text("file", "")),
                CLI_BUS);
    assert_says(bench.err, "as a serial port");
    assert_exit(RUN("status", "--chip", "bq27505", "--serial", "x", "--over-hdq"), CLI_USAGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(a_run_plays_back_to_the_same_answers),
        bench_test(keys_are_withheld_on_every_bus),
        bench_test(version_1_opens_in_the_library),
        bench_test(a_bad_capture_is_refused_at_its_line),
        bench_test(a_serial_port_that_is_none_is_named),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
