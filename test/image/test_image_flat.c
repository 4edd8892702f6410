/* Files for the flat-address gauges. */
#include "image_rig.h"

#include <bqgauge/flat.h>

#include <stdlib.h>
#include <string.h>

#define VERSION_CHECK "W: AA 3E 02 00\nC: AA 3E 02 00 02 20 00 03\n"
#define GROUP(address, data, sum_and_length)                                               \
    "W: AA 3E " address " " data "\nW: AA 60 " sum_and_length "\nX: 10\nW: AA 3E " address \
    "\nC: AA 3E " address " " data "\n"

/* 1200 mAh, as in TI's worked example, then 3800 mV. */
#define CAPACITY GROUP("9F 92", "04 B0", "1A 06")
#define VOLTAGE GROUP("A3 92", "0E D8", "E4 06")
#define TOKEN GROUP("8F 41", "00", "2F 05")
#define WHOLE_FILE VERSION_CHECK CAPACITY TOKEN VOLTAGE

#define SAMPLED_STRIDE 23U
#define FIRST_LOOK_TRANSFERS 12U /* the identity twice, then the status */

static bqg_err program_text(rig *r, const char *text, const bqg_image_options *options,
                            bqg_image_status *status)
{
    image_file file = text_file(text);
    const bqg_err err = program(r, &file, options, status);

    image_free(&file);
    return err;
}

static bool holds_values(const rig *r)
{
    const bqg_param_info capacity = param_row(r, "design_capacity");
    const bqg_param_info voltage = param_row(r, "design_voltage");

    return peek_param(&r->sim, &capacity) == 1200 && peek_param(&r->sim, &voltage) == 3800;
}

static void assert_finished(const rig *r)
{
    assert_true(holds_values(r));
    assert_true(bqg_sim_get_state(&r->sim).gauging);
    assert_no_violation(&r->sim);
}

static void each_flaw_is_found_before_any_traffic(void **state)
{
    static const struct {
        const char *text;
        bqg_err err;
        uint32_t line;
    } cases[] = {
        {VERSION_CHECK GROUP("9F 92", "04 B0", "1B 06"), BQG_ERR_IMAGE_CHECKSUM, 4},
        {VERSION_CHECK GROUP("9F 92", "04 B0", "1A 24"), BQG_ERR_IMAGE_ROW_LENGTH, 4},
        {"W: AA 3E 9F 92 04 B0\nW: AA 60 1A 06\nW: AA 3E 9F 92\nC: AA 3E 9F 92 04 B1\n",
         BQG_ERR_IMAGE_CHECKSUM, 4},
        {"W: AA 3E 9F 92 04 B0\nW: AA 60 1A 06\nW: AA 3E A0 92\n", BQG_ERR_IMAGE_SEQUENCE, 3},
        {"W: AA 3E 9F 92 04 B0\n" VOLTAGE, BQG_ERR_IMAGE_SEQUENCE, 2},
        {"W: AA 3E 9F 92 04 B0\nW: AA 60 1A 06\n", BQG_ERR_IMAGE_INCOMPLETE, 2},
        {VERSION_CHECK, BQG_ERR_IMAGE_INCOMPLETE, 2},
        {GROUP("EB 40", "04 B0", "20 06"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {GROUP("8F 41", "01", "2E 05"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {GROUP("8F 41", "00 00", "2F 06"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {GROUP("7F 91", "00", "EF 05"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {GROUP("43 93", "00 00", "29 06"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {VERSION_CHECK "W: AA 00 00 0F\n", BQG_ERR_IMAGE_SEQUENCE, 3},
        {VERSION_CHECK "W: AA 3E 00 0F\n", BQG_ERR_IMAGE_SEQUENCE, 3},
        {"W: AA 00 00 0F\n" CAPACITY, BQG_ERR_IMAGE_SEQUENCE, 2},
        {"W: AA 3E 00 0F\n" CAPACITY, BQG_ERR_IMAGE_SEQUENCE, 2},
        {CAPACITY "W: 16 00 0F\n", BQG_ERR_IMAGE_SEQUENCE, 6},
    };
    rig r;

    (void)state;
    rig_open(&r, "bq27220");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        bqg_image_status status;

        assert_turned_down(&r, program_text(&r, cases[i].text, &vouching, &status), cases[i].err);
        assert_int_equal(status.line, cases[i].line);
    }
}

static void a_cut_inside_a_group_is_noticed(void **state)
{
    static const char text[] = VERSION_CHECK CAPACITY VOLTAGE;
    const size_t first_end = strlen(VERSION_CHECK CAPACITY);
    bqg_image_info info;

    (void)state;
    for (size_t size = 0; size <= strlen(text); size++) {
        const bqg_image_source source = {(const uint8_t *)text, (uint32_t)size, NULL, NULL};
        const bool whole_groups =
            size + 1 == first_end || size == first_end || size + 1 >= strlen(text);

        assert_int_equal(bqg_check_image(&source, &info, NULL) == BQG_OK, whole_groups);
    }
}

static void a_sealed_gauge_is_programmed_and_sealed_again(void **state)
{
    bqg_image_status status;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27220");
    assert_ok(program_text(&r, WHOLE_FILE, NULL, &status));
    assert_finished(&r);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_report(&r, NULL, 2, false);
    assert_true(status.changed && status.percent == 100 && !status.left_stopped &&
                !status.left_unsealed);

    assert_ok(program_text(&r, WHOLE_FILE, NULL, &status));
    assert_false(status.changed);
    assert_report(&r, NULL, 0, false);
    assert_finished(&r);
}

static void the_version_check_decides(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27220");
    assert_int_equal(program_text(&r, "C: AA 3E 02 00 02 20 00 04\n" CAPACITY, &vouching, NULL),
                     BQG_ERR_WRONG_FIRMWARE);
    assert_int_equal(program_text(&r, "C: AA 3E 02 00 15 61 00 03\n" CAPACITY, &vouching, NULL),
                     BQG_ERR_WRONG_CHIP);
    assert_int_equal(program_text(&r, CAPACITY VOLTAGE, NULL, NULL), BQG_ERR_UNCONFIRMED);
    assert_int_equal(commits_stored(&r), 0);
    assert_ok(program_text(&r, CAPACITY VOLTAGE, &vouching, NULL));
    assert_finished(&r);
}

static void a_file_for_one_protocol_is_refused_on_the_other(void **state)
{
    static const char *const with_flash[] = {"bq27z561", "bq27z746", "bq28z610"};
    image_file blocks = made(blocks_recipe());
    image_file rom = made(rom_recipe(IMAGE_OLD, false));
    rig r;

    (void)state;
    rig_open(&r, "bq27220");
    assert_turned_down(&r, program(&r, &blocks, &vouching, NULL), BQG_ERR_WRONG_CHIP);
    assert_turned_down(&r, program(&r, &rom, &vouching, NULL), BQG_ERR_UNSUPPORTED);
    rig_open(&r, "bq27426");
    assert_turned_down(&r, program_text(&r, WHOLE_FILE, &vouching, NULL), BQG_ERR_WRONG_CHIP);
    assert_turned_down(&r, program_text(&r, CAPACITY, &vouching, NULL), BQG_ERR_UNSUPPORTED);
    for (size_t i = 0; i < COUNT_OF(with_flash); i++) {
        rig_open(&r, with_flash[i]);
        assert_turned_down(&r, program_text(&r, CAPACITY, &vouching, NULL), BQG_ERR_UNSUPPORTED);
        assert_turned_down(&r, program(&r, &blocks, &vouching, NULL), BQG_ERR_UNSUPPORTED);
        assert_turned_down(&r, program(&r, &rom, &vouching, NULL), BQG_ERR_UNSUPPORTED);
    }
    image_free(&blocks);
    image_free(&rom);
}

static void assert_only_asks(const char *gauge, const bqg_chip *handle, image_recipe recipe)
{
    image_file file = made(recipe);
    rig r;

    rig_open(&r, gauge);
    assert_ok(bqg_init_i2c(&r.dev, handle, &r.port, &r.sim));
    assert_int_equal(program(&r, &file, &vouching, NULL), BQG_ERR_WRONG_CHIP);
    assert_int_equal(wire_count(&r, "W "),
                     wire_count(&r, "W 00 01 00") + wire_count(&r, "W 00 02 00"));
    image_free(&file);
}

static void a_block_gauges_handle_only_asks_who_is_there(void **state)
{
    static const char *const gauges[] = {"bq27220", "bq27z561", "bq27z746", "bq28z610"};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(gauges); i++) {
        assert_only_asks(gauges[i], &bqg_bq27621_g1, blocks_recipe());
        assert_only_asks(gauges[i], &bqg_bq27505, rom_recipe(IMAGE_OLD, false));
    }
}

static image_file flat_sample(const char *name)
{
    const image_file file = loaded("../shared/samples/flat", name);

    if (!file.text) {
        skip();
    }
    return file;
}

static void the_real_file_runs_in_both_forms(void **state)
{
    image_file forms[2] = {flat_sample("bq27220_fw0003.gm.fs"), {0}};
    const bqg_image_source source = image_source(&forms[0]);
    bqg_image_info info;
    rig r;

    (void)state;
    assert_ok(bqg_check_image(&source, &info, NULL));
    assert_int_equal(info.kind, BQG_IMAGE_FLAT);
    assert_int_equal(info.identity.device_type, 0x0220);
    assert_int_equal(info.identity.fw_version, 0x0003);
    assert_ok(bqg_compact_image(&source, image_collect, &forms[1], NULL));
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        rig_open_sealed(&r, "bq27220");
        bqg_sim_set_trace(&r.sim, NULL, NULL);
        poke_named(&r, "design_voltage", 3800);
        assert_ok(program(&r, &forms[i], NULL, NULL));
        assert_stored(&r, "design_capacity", 0x09C4);
        assert_stored(&r, "design_voltage", 0x0E74);
        assert_access_level(&r, BQG_SIM_SEALED);
        assert_true(bqg_sim_get_state(&r.sim).gauging);
        assert_no_violation(&r.sim);
        image_free(&forms[i]);
    }
}

static void the_real_bq27z561_file_is_refused_with_its_cause(void **state)
{
    image_file file = flat_sample("bq27z561_fw0201.df.fs");
    const bqg_image_source source = image_source(&file);

    (void)state;
    assert_file_error(&file, BQG_ERR_IMAGE_SEQUENCE, 3);
    assert_non_null(strstr(bqg_explain_image(&source), "boot ROM"));
    image_free(&file);
}

static void open_untraced(rig *r)
{
    rig_open_sealed(r, "bq27220");
    bqg_sim_set_trace(&r->sim, NULL, NULL);
}

/* Success means the values; the status owns up to all else; and a rerun mends it. */
static void assert_honest_and_mendable(rig *r, bqg_err err, const bqg_image_status *status)
{
    const bqg_sim_state found = bqg_sim_get_state(&r->sim);

    assert_true(err || (holds_values(r) && !status->left_stopped && !status->left_unsealed));
    assert_true(!found.config_update || status->left_stopped);
    assert_true(status->changed || commits_stored(r) == 0);
    bqg_sim_clear_faults(&r->sim);
    bqg_sim_advance_us(&r->sim, 5000000);
    assert_ok(program_text(r, WHOLE_FILE, NULL, NULL));
    assert_true(holds_values(r) && bqg_sim_get_state(&r->sim).gauging);
}

static void each_fault_at_each_transfer_is_survived(void **state)
{
    static const bqg_sim_fault faults[] = {BQG_SIM_FAULT_NACK,
                                           BQG_SIM_FAULT_TIMEOUT,
                                           BQG_SIM_FAULT_CORRUPT_READ,
                                           BQG_SIM_FAULT_CORRUPT_WRITE,
                                           BQG_SIM_FAULT_DEAD_BUS,
                                           BQG_SIM_FAULT_DROP_COMMIT,
                                           BQG_SIM_FAULT_DROP_ALL_COMMITS,
                                           BQG_SIM_FAULT_IGNORE_WRITE,
                                           BQG_SIM_FAULT_READ_ONES,
                                           BQG_SIM_FAULT_READ_ZEROS,
                                           BQG_SIM_FAULT_STUCK_ONES,
                                           BQG_SIM_FAULT_STUCK_ZEROS,
                                           BQG_SIM_FAULT_LATE_REPLY,
                                           BQG_SIM_FAULT_GAUGE_RESET};
    const uint32_t stride = getenv("BQG_FULL_SWEEPS") ? 1 : SAMPLED_STRIDE;
    bqg_image_status status;
    rig r;

    (void)state;
    open_untraced(&r);
    assert_ok(program_text(&r, WHOLE_FILE, NULL, NULL));

    const uint32_t transfers = bqg_sim_get_counters(&r.sim)->transfers;

    for (uint32_t i = 0; i < COUNT_OF(faults); i++) {
        for (uint32_t at = i % stride; at < transfers; at += stride) {
            open_untraced(&r);
            bqg_sim_inject(&r.sim, faults[i], at);

            const bqg_err err = program_text(&r, WHOLE_FILE, NULL, &status);
            /*
             * A reset opens this gauge. Before the run has seen the seal, that is how it is found.
             */
            const bool found_open =
                faults[i] == BQG_SIM_FAULT_GAUGE_RESET && at < FIRST_LOOK_TRANSFERS;

            assert_true(found_open || status.left_unsealed ||
                        bqg_sim_get_state(&r.sim).access == BQG_SIM_SEALED);
            assert_honest_and_mendable(&r, err, &status);
        }
    }
}

static void a_cancel_before_any_step_leaves_the_gauge_sealed_and_gauging(void **state)
{
    image_file file = text_file(WHOLE_FILE);
    const bqg_image_source source = image_source(&file);
    bqg_image_status status;
    bqg_image_run run;
    bqg_err err = BQG_ERR_CANCELLED;
    rig r;

    (void)state;
    for (uint32_t cancel_at = 0; err == BQG_ERR_CANCELLED; cancel_at++) {
        uint32_t wait_ms = 0;

        open_untraced(&r);
        assert_ok(bqg_start_image(&r.dev, &source, NULL, &run));
        err = BQG_ERR_PENDING;
        for (uint32_t step = 0; err == BQG_ERR_PENDING; step++) {
            if (step == cancel_at) {
                assert_ok(bqg_cancel_image(&run));
            }
            err = bqg_step_image(&run, &wait_ms);
            bqg_sim_advance_us(&r.sim, (uint64_t)wait_ms * 1000);
        }
        assert_ok(bqg_get_image_status(&run, &status));
        assert_false(status.left_stopped || status.left_unsealed);
        assert_access_level(&r, BQG_SIM_SEALED);
        assert_no_violation(&r.sim);
        assert_honest_and_mendable(&r, err, &status);
    }
    assert_ok(err);
    image_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_flaw_is_found_before_any_traffic),
        cmocka_unit_test(a_cut_inside_a_group_is_noticed),
        cmocka_unit_test(a_sealed_gauge_is_programmed_and_sealed_again),
        cmocka_unit_test(the_version_check_decides),
        cmocka_unit_test(a_file_for_one_protocol_is_refused_on_the_other),
        cmocka_unit_test(a_block_gauges_handle_only_asks_who_is_there),
        cmocka_unit_test(the_real_file_runs_in_both_forms),
        cmocka_unit_test(the_real_bq27z561_file_is_refused_with_its_cause),
        cmocka_unit_test(each_fault_at_each_transfer_is_survived),
        cmocka_unit_test(a_cancel_before_any_step_leaves_the_gauge_sealed_and_gauging),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
