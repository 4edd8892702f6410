/* get, set, seal, unseal and change-keys. */
#include "bench.h"

#include <signal.h>
#include <string.h>

static void get_shows_display_units(void **state)
{
    (void)state;
    make_held("cc_gain", 0x7F712685);
    make_held("cc_delta", (int32_t)0x940897AEUL);
    seal_gauge();
    assert_exit(RUN_ON_GAUGE("get", "OT Chg", "default_temp", "cc_gain", "CC DELTA",
                             "operation_configuration", "pfc_cfg", "Block B 31",
                             "suspend_low_temp"),
                CLI_OK);
    /* TI's tool shows these two gains so. */
    assert_string_equal(bench.out, "ot_chg: 55.0 \u00B0C\ndefault_temp: 25.0 \u00B0C\n"
                                   "cc_gain: 9.999 mOhm\ncc_delta: 10.001 mOhm\n"
                                   "operation_configuration: 0973 Hex\npfc_cfg: 1\n"
                                   "block_b_31: 00 Hex\nsuspend_low_temp: -5.0 \u00B0C\n");
    assert_true(is_sealed());
    assert_exit(RUN_ON_GAUGE("get", "--json", "ot_chg", "op_config_b", "device_name"), CLI_OK);
    assert_string_equal(
        bench.out, "{\"ot_chg\": 55.0, \"op_config_b\": \"50\", \"device_name\": \"bq27505\"}\n");
}

static void set_shows_old_and_new_and_commits_each_block_once(void **state)
{
    (void)state;
    seal_gauge();
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=2200", "OT Chg=52.5", "default_temp=-0.0",
                             "op_config_b=0x70", "cc_gain=5", "ot_dsg=60"),
                CLI_OK);
    assert_says(bench.out, "design_capacity: 1000 -> 2200 mAh\not_chg: 55.0 -> 52.5 \u00B0C\n");
    assert_says(bench.out, "5 changes written");
    assert_int_equal(held("design_capacity"), 2200);
    assert_int_equal(held("ot_chg"), 525);
    assert_int_equal(held("default_temp"), 2732);
    assert_int_equal(held("op_config_b"), 0x70);
    assert_gain(4.7095 / 5, 1e-6);
    assert_int_equal(bench.commits, 4);
    assert_true(is_sealed());
}

static void one_bad_value_stops_all_before_any_traffic(void **state)
{
    static const char *const cases[][2] = {
        {"design_capacity=40000", "outside 0 to 32767 mAh"},
        {"design_capacity=4294968296", "outside"},
        {"design_capacity=2.200", "write 2200 or 2"},
        {"design_capacity=12.5", "whole number"},
        {"design_capacity=", "is empty"},
        {"design_capacity", "NAME=VALUE"},
        {"ot_chg=55.55", "steps of 0.1"},
        {"op_config_b=100", "outside 00 to ff"},
        {"pfc_cfg=3", "outside 0 to 2"},
        {"cc_gain=0", "outside 0.100 to 47.000 mOhm"},
        {"cc_gain=-10", "outside"},
        {"cc_gain=nan", "plain decimal"},
        {"device_name=too long", "at most 7"},
        {"device_name=a\\x00b", "zero byte"},
        {"block_a=0102", "block_a_0"},
        {"block_a_32=01", "not in the bq27505 table"},
        {"unseal_key_0=1234", "change-keys"},
        {"soh_load=-2", "contradicts"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_exit(RUN_ON_GAUGE("set", "soh_load=-1", cases[i][0]), CLI_USAGE);
        assert_says(bench.err, cases[i][1]);
        assert_int_equal(bench.transfers, 0);
    }
}

static void a_bit_overrules_its_word_in_any_order(void **state)
{
    (void)state;
    assert_exit(RUN_ON_GAUGE("set", "sleep=1", "operation_configuration=0", "pfc_cfg=2"), CLI_OK);
    assert_says(bench.out, "0973 -> 1020");
    assert_int_equal(held("operation_configuration"), 0x1020);
}

static void a_byte_leaves_the_rest_of_its_block(void **state)
{
    const uint8_t before[] = {0x11, 0x22, 0x33};
    const uint8_t after[] = {0x11, 0xAB, 0x33};

    (void)state;
    assert_ok(bqg_sim_poke_flash(&bench.gauge.sim, 57, 32, before, sizeof before));
    assert_exit(RUN_ON_GAUGE("set", "Block B 1=ab"), CLI_OK);
    assert_flash(&bench.gauge, 57, 32, after, sizeof after);
}

static void dry_run_writes_nothing_and_reset_resets(void **state)
{
    const unsigned resets = bqg_sim_get_state(&bench.gauge.sim).resets;

    (void)state;
    assert_exit(RUN_ON_GAUGE("set", "--dry-run", "design_capacity=2200"), CLI_OK);
    assert_says(bench.out, "1000 -> 2200");
    assert_int_equal(bench.commits, 0);
    assert_exit(RUN_ON_GAUGE("set", "--reset", "design_capacity=2200"), CLI_OK);
    assert_int_equal(bqg_sim_get_state(&bench.gauge.sim).resets, resets + 1);
    assert_false(is_sealed());
}

static void other_firmware_needs_vouching_for(void **state)
{
    (void)state;
    bqg_sim_set_identity(&bench.gauge.sim, 0x0505, 0x0216);
    assert_exit(RUN_ON_GAUGE("get", "design_capacity"), CLI_MISMATCH);
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=2200"), CLI_MISMATCH);
    assert_says(bench.err, "--trust-firmware 2.16");
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=2200", "--trust-firmware=2.17"), CLI_MISMATCH);
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=2200", "--trust-firmware=2.16"), CLI_OK);
    assert_int_equal(held("design_capacity"), 2200);
}

static uint32_t fault_at;

static void refuse_one_transfer(bqg_sim *sim)
{
    bqg_sim_inject(sim, BQG_SIM_FAULT_NACK, fault_at);
}

static void no_single_fault_leaves_the_gauge_open_or_misreported(void **state)
{
    (void)state;
    seal_gauge();
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=2200", "--i2c-khz=100"), CLI_OK);

    const unsigned transfers = bench.transfers;

    for (fault_at = 0; fault_at < transfers; fault_at++) {
        make_held("design_capacity", 1000);
        bench.prepare = refuse_one_transfer;
        if (RUN_ON_GAUGE("set", "design_capacity=2200", "--i2c-khz=100") == CLI_OK) {
            assert_int_equal(held("design_capacity"), 2200);
        } else {
            assert_lacks(bench.out, "verified");
        }
        assert_true(is_sealed());
    }
}

static void low_voltage_is_explained(void **state)
{
    (void)state;
    bqg_sim_set_voltage_mv(&bench.gauge.sim, 2600);
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=2200"), 7);
    assert_says(bench.err, "charge the cell");
}

static volatile sig_atomic_t transfers_at_signal;

static void note_signal(int number)
{
    (void)number;
    transfers_at_signal = (sig_atomic_t)bench.transfers;
}

static void interrupt_in_a_block(const bqg_sim_transfer *transfer)
{
    if (transfer->reg == 0x3E) {
        raise(SIGTERM);
    }
}

static void a_signal_waits_until_the_gauge_is_sealed_again(void **state)
{
    (void)state;
    seal_gauge();
    signal(SIGTERM, note_signal);
    bench.on_transfer = interrupt_in_a_block;
    assert_exit(RUN_ON_GAUGE("set", "design_capacity=2200"), CLI_OK);
    signal(SIGTERM, SIG_DFL);
    assert_int_equal(transfers_at_signal, bench.transfers);
    assert_true(is_sealed());
}

static void sealing_needs_a_yes_and_unsealing_a_key(void **state)
{
    (void)state;
    assert_exit(RUN_ON_GAUGE("seal"), 8);
    assert_says(bench.err, "--yes");
    assert_false(is_sealed());
    assert_exit(RUN_ON_GAUGE("seal", "--yes"), CLI_OK);
    assert_exit(RUN_ON_GAUGE("seal"), CLI_OK);
    assert_exit(RUN_ON_GAUGE("unseal", "--unseal-key=12345678"), 6);
    assert_true(is_sealed());
    assert_exit(RUN_ON_GAUGE("unseal"), CLI_OK);
    assert_int_equal(bqg_sim_get_state(&bench.gauge.sim).access, BQG_SIM_UNSEALED);
    assert_exit(RUN_ON_GAUGE("unseal", "full"), CLI_OK);
    assert_int_equal(bqg_sim_get_state(&bench.gauge.sim).access, BQG_SIM_FULL_ACCESS);
}

static void new_keys_need_a_yes_and_then_open_the_gauge(void **state)
{
    const uint8_t keys[] = {0x1A, 0x2B, 0x3C, 0x4D, 0x5E, 0x6F, 0x7A, 0x8B};

    (void)state;
    seal_gauge();
    assert_exit(RUN_ON_GAUGE("change-keys", "1a2b3c4d", "--yes"), CLI_USAGE);
    assert_exit(RUN_ON_GAUGE("change-keys", "1a2b0041", "5e6f7a8b", "--yes"), CLI_USAGE);
    assert_exit(RUN_ON_GAUGE("change-keys", "1a2b3c4d", "5e6f7a8b"), CLI_NOT_CONFIRMED);
    assert_int_equal(held("unseal_key_0"), 0x3672);
    assert_exit(RUN_ON_GAUGE("change-keys", "1a2b3c4d", "0x5E6F7A8B", "-y"), CLI_OK);
    assert_flash(&bench.gauge, 112, 0, keys, sizeof keys);
    assert_exit(RUN_ON_GAUGE("dump"), CLI_KEY);
    assert_exit(RUN_ON_GAUGE("get", "full_access_key_1", "--unseal-key=1a2b3c4d",
                             "--full-access-key=5e6f7a8b"),
                CLI_OK);
    assert_says(bench.out, "7a8b");
    assert_true(is_sealed());
}

static void kill_the_bus(bqg_sim *sim)
{
    bqg_sim_inject(sim, BQG_SIM_FAULT_DEAD_BUS, fault_at);
}

/* This also shows that the state file is written after a failure. */
static void a_failed_key_change_says_truly_which_keys_hold(void **state)
{
    unsigned told_new = 0;
    unsigned told_unknown = 0;
    int code = CLI_BUS;

    (void)state;
    for (fault_at = 8; code != CLI_OK; fault_at++) {
        rig_open_sealed(&bench.gauge, "bq27505");
        bench.prepare = kill_the_bus;
        code = RUN_ON_GAUGE("change-keys", "1a2b3c4d", "5e6f7a8b", "--yes", "--i2c-khz=100");
        if (strstr(bench.err, "either the old keys or the new")) {
            told_unknown++;
        } else if (code == CLI_OK || strstr(bench.err, "holds the NEW keys")) {
            assert_int_equal(held("unseal_key_0"), 0x1A2B);
            told_new++;
        } else {
            assert_says(bench.err, "holds the old keys");
            assert_int_equal(held("unseal_key_0"), 0x3672);
        }
        assert_true(is_sealed() || strstr(bench.err, "run `seal`"));
    }
    assert_true(told_new > 1 && told_unknown > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(get_shows_display_units),
        bench_test(set_shows_old_and_new_and_commits_each_block_once),
        bench_test(one_bad_value_stops_all_before_any_traffic),
        bench_test(a_bit_overrules_its_word_in_any_order),
        bench_test(a_byte_leaves_the_rest_of_its_block),
        bench_test(dry_run_writes_nothing_and_reset_resets),
        bench_test(other_firmware_needs_vouching_for),
        bench_test(no_single_fault_leaves_the_gauge_open_or_misreported),
        bench_test(low_voltage_is_explained),
        bench_test(a_signal_waits_until_the_gauge_is_sealed_again),
        bench_test(sealing_needs_a_yes_and_unsealing_a_key),
        bench_test(new_keys_need_a_yes_and_then_open_the_gauge),
        bench_test(a_failed_key_change_says_truly_which_keys_hold),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
