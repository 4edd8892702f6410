#include "image_rig.h"

static void assert_block_written(const rig *r, uint8_t subclass)
{
    const uint8_t expected[] = {7, subclass};

    assert_flash(r, subclass, 0, expected, sizeof expected);
    assert_true(bqg_sim_get_state(&r->sim).gauging);
    assert_no_violation(&r->sim);
}

static void blocks_are_written_and_the_seal_is_kept(void **state)
{
    image_file file = made(blocks_recipe());
    rig r;

    (void)state;
    for (int level = BQG_SIM_SEALED; level <= BQG_SIM_UNSEALED; level++) {
        rig_open_on(&r, "bq27621-G1", RIG_I2C_400_KHZ);
        bqg_sim_set_access(&r.sim, (bqg_sim_access)level);
        assert_ok(program(&r, &file, NULL, NULL));
        assert_false(bqg_sim_get_state(&r.sim).itpor);
        assert_access_level(&r, (bqg_sim_access)level);
        assert_int_equal(commits_stored(&r), 3);
        assert_block_written(&r, 49);
    }
    image_free(&file);
}

/* The file waits 10 ms where this chip needs 200, and writes 32 bytes where it takes one. */
static void a_flash_gauge_gets_its_own_waits_and_single_bytes(void **state)
{
    image_recipe recipe = blocks_recipe();
    bqg_identity identity;
    rig r;

    (void)state;
    rig_open_on(&r, "bq27530-G1", RIG_I2C_400_KHZ);
    assert_ok(bqg_read_identity(&r.dev, &identity));
    recipe.device_type = identity.device_type;
    recipe.fw_version = identity.fw_version;
    recipe.flash_gauge = true;
    recipe.subclasses[1] = 0;
    image_file file = made(recipe);
    image_file split = edited(&file, "W: AA 3E 02 00", "W: AA 3E 02\nW: AA 3F 00", NULL);
    image_file full_access = edited(
        &split, "W: AA 61", "W: AA 00 FF FF\nW: AA 00 FF FF\nW: AA 00 FF FF\nW: AA 61", NULL);

    bqg_sim_set_access(&r.sim, BQG_SIM_SEALED);
    assert_ok(program(&r, &full_access, NULL, NULL));
    assert_int_equal(wire_count(&r, "W 00 FF, W 01 FF"), 2);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_block_written(&r, 2);
    image_free(&file);
    image_free(&split);
    image_free(&full_access);
}

static void blocks_for_other_or_unnamed_firmware_are_refused(void **state)
{
    static const struct {
        const char *from;
        const char *to;
        bqg_err err;
    } cases[] = {
        {"C: AA 00 21 06", "C: AA 00 21 04", BQG_ERR_WRONG_CHIP},
        {"C: AA 00 05 01", "C: AA 00 06 01", BQG_ERR_WRONG_FIRMWARE},
        {"C: AA 00 21 06", "C: AA 00 21", BQG_ERR_UNCONFIRMED},
        {"W: AA 00 02 00", "W: AA 00 03 00", BQG_ERR_UNCONFIRMED},
    };
    image_file file = made(blocks_recipe());
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27621-G1");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        image_file copy = edited(&file, cases[i].from, cases[i].to, NULL);

        assert_int_equal(program(&r, &copy, NULL, NULL), cases[i].err);
        image_free(&copy);
    }
    assert_int_equal(wire_count(&r, "W 00 00 80"), 0);
    assert_unharmed(&r);
    image_free(&file);
}

static void a_failed_compare_names_its_line_and_resets_the_gauge(void **state)
{
    image_file file = made(blocks_recipe());
    bqg_image_status status;
    rig r;

    (void)state;
    rig_open(&r, "bq27621-G1");
    assert_ok(program(&r, &file, NULL, NULL));
    image_file other = edited(&file, "C: AA 60 D4", "C: AA 60 D5", NULL);

    assert_int_equal(program(&r, &other, NULL, &status), BQG_ERR_COMPARE);
    assert_int_equal(status.line, 19);
    assert_true(status.changed && !status.in_rom_mode);
    assert_true(bqg_sim_get_state(&r.sim).itpor && bqg_sim_get_state(&r.sim).gauging);
    assert_access_level(&r, BQG_SIM_UNSEALED);
    assert_no_violation(&r.sim);
    image_free(&file);
    image_free(&other);
}

static void a_gauge_that_stays_in_the_mode_or_unsealed_is_reported(void **state)
{
    image_file file = made(blocks_recipe());
    bqg_image_status status;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27621-G1");
    bqg_sim_pin_word(&r.sim, 0x06, 0x0010);
    assert_int_equal(program(&r, &file, NULL, &status), BQG_ERR_NOT_READY);
    assert_int_equal(wire_count(&r, "W 00 41 00"), 3);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);

    const bqg_image_source source = image_source(&file);
    bqg_image_run run;
    uint32_t wait_ms = 0;

    rig_open_sealed(&r, "bq27621-G1");
    assert_ok(bqg_start_image(&r.dev, &source, NULL, &run));
    while (bqg_step_image(&run, &wait_ms) == BQG_ERR_PENDING) {
        bqg_sim_advance_us(&r.sim, (uint64_t)wait_ms * 1000);
        if (commits_stored(&r) > 0) {
            bqg_sim_pin_reply(&r.sim, 0x0000, 0x0000);
        }
    }
    assert_int_equal(bqg_step_image(&run, &wait_ms), BQG_ERR_VERIFY);
    assert_ok(bqg_get_image_status(&run, &status));
    assert_true(status.left_unsealed);
    assert_no_violation(&r.sim);
    image_free(&file);
}

static void blocks_cut_at_every_line_finish_on_a_rerun(void **state)
{
    image_file file = made(blocks_recipe());
    rig r;

    (void)state;
    for (uint32_t line = 0; line < file.lines; line++) {
        rig_open_sealed(&r, "bq27621-G1");
        assert_true(run_through_line(&r, &file, NULL, line));
        rig_rest(&r);
        rig_reopen(&r);
        assert_ok(program(&r, &file, NULL, NULL));
        assert_block_written(&r, 2);
        assert_block_written(&r, 49);
    }
    image_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_are_written_and_the_seal_is_kept),
        cmocka_unit_test(a_flash_gauge_gets_its_own_waits_and_single_bytes),
        cmocka_unit_test(blocks_for_other_or_unnamed_firmware_are_refused),
        cmocka_unit_test(a_failed_compare_names_its_line_and_resets_the_gauge),
        cmocka_unit_test(a_gauge_that_stays_in_the_mode_or_unsealed_is_reported),
        cmocka_unit_test(blocks_cut_at_every_line_finish_on_a_rerun),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
