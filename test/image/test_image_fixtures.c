/* Files that release 1.0.0 wrote from the rig's recipes, and blocks as long as real parts have. */
#include "image_rig.h"

#include <string.h>

static void a_compact_rom_file_of_release_1_0_runs(void **state)
{
    image_file stored = fixture("release_1_0_data_only.bqg");
    image_file original = made(rom_recipe(IMAGE_STUDIO, false));
    rig r;

    (void)state;
    open_programmed(&r);
    assert_ok(program(&r, &stored, NULL, NULL));
    assert_programmed(&r, &original);
    image_free(&stored);
    image_free(&original);
}

static void compact_blocks_of_release_1_0_run(void **state)
{
    static const uint8_t expected[] = {7, 49};
    image_file stored = fixture("release_1_0_blocks.bqg");
    rig r;

    (void)state;
    rig_open(&r, "bq27621-G1");
    assert_ok(program(&r, &stored, NULL, NULL));
    assert_int_equal(commits_stored(&r), 3);
    assert_flash(&r, 49, 0, expected, sizeof expected);
    assert_no_violation(&r.sim);
    image_free(&stored);
}

static void a_backup_and_a_compact_dfi_of_release_1_0_recover_a_gauge(void **state)
{
    image_file stored = fixture("release_1_0_dfi.bqg");
    image_file rows = fixture("release_1_0_backup.bin");
    image_file original = made(rom_recipe(IMAGE_DFI, false));
    image_file eraser = made(rom_recipe(IMAGE_OLD, false));
    bqg_image_backup backup = {{0}};
    const bqg_image_options options = {.backup = &backup};
    rig r;

    (void)state;
    open_programmed(&r);
    assert_true(run_through_line(&r, &eraser, NULL, 50));
    rig_rest(&r);
    assert_int_equal(program(&r, &stored, &options, NULL), BQG_ERR_NO_BACKUP);
    assert_int_equal(rows.size, sizeof backup.bytes);
    memcpy(backup.bytes, rows.text, sizeof backup.bytes);
    assert_ok(program(&r, &stored, &options, NULL));
    assert_programmed(&r, &original);
    image_free(&stored);
    image_free(&rows);
    image_free(&original);
    image_free(&eraser);
}

static void blocks_beyond_the_documented_rows_are_stored(void **state)
{
    static const struct {
        const char *name;
        const char *chip;
        uint8_t subclass;
        uint8_t offset;
    } cases[] = {
        {"bq27426_subclass_64.gm.fs", "bq27426", 64, 7},
        {"bq27426_subclass_83.gm.fs", "bq27426", 83, 0},
        {"bq27441_subclass_64.gm.fs", "bq27441-G1", 64, 5},
    };
    static const uint8_t one = 1;
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        image_file file = fixture(cases[i].name);

        rig_open(&r, cases[i].chip);
        assert_ok(program(&r, &file, NULL, NULL));
        assert_flash(&r, cases[i].subclass, cases[i].offset, &one, 1);
        assert_no_violation(&r.sim);
        image_free(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_compact_rom_file_of_release_1_0_runs),
        cmocka_unit_test(compact_blocks_of_release_1_0_run),
        cmocka_unit_test(a_backup_and_a_compact_dfi_of_release_1_0_recover_a_gauge),
        cmocka_unit_test(blocks_beyond_the_documented_rows_are_stored),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
