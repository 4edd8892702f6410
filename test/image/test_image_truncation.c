#include "image_rig.h"

#include <string.h>

/* Every shorter length is refused, but for those from `whole` to `whole + 2`, and the last two. */
static void assert_every_cut_refused(image_file *file, size_t whole)
{
    bqg_image_source source = image_source(file);
    bqg_image_info info;

    for (source.size = 0; source.size <= file->size; source.size++) {
        const bool lost_only_a_line_end = source.size - whole <= 2 || file->size - source.size <= 2;
        const bqg_err err = bqg_check_image(&source, &info, NULL);

        if (err != (lost_only_a_line_end ? BQG_OK : BQG_ERR_IMAGE_INCOMPLETE)) {
            fail_msg("%u of %zu bytes: %s", (unsigned)source.size, file->size, bqg_error_text(err));
        }
    }
    image_free(file);
}

/* Old files with no exit exist, so one that loses exactly its exit is whole. */
static void an_old_full_file_cut_at_any_byte_is_refused(void **state)
{
    image_recipe recipe = rom_recipe(IMAGE_OLD, true);

    (void)state;
    recipe.code_rows = 3;
    image_file file = made(recipe);

    assert_every_cut_refused(&file, (size_t)(strstr(file.text, "\r\nW: 16 00 0F") - file.text));
}

static void a_studio_data_file_cut_at_any_byte_is_refused(void **state)
{
    image_file file = made(rom_recipe(IMAGE_STUDIO, false));

    (void)state;
    assert_every_cut_refused(&file, file.size);
}

static void blocks_cut_at_any_byte_are_refused(void **state)
{
    image_file file = made(blocks_recipe());

    (void)state;
    assert_every_cut_refused(&file, file.size);
}

static void a_file_cut_at_any_line_causes_no_traffic(void **state)
{
    image_file file = made(rom_recipe(IMAGE_LATER, false));
    image_file cut = file;
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    for (cut.size = 1; cut.size < file.size; cut.size++) {
        if (file.text[cut.size - 1] == '\n') {
            assert_turned_down(&r, program(&r, &cut, &vouching, NULL), BQG_ERR_IMAGE_INCOMPLETE);
        }
    }
    assert_unharmed(&r);
    image_free(&file);
}

static void a_cut_dfi_is_refused(void **state)
{
    image_file file = made(rom_recipe(IMAGE_DFI, false));
    bqg_image_source source = image_source(&file);
    bqg_image_info info;

    (void)state;
    for (source.size = 0; source.size <= 1026; source.size++) {
        assert_int_equal(bqg_check_image(&source, &info, NULL) == BQG_OK,
                         source.size == 1024 || source.size == 1025);
    }
    image_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_old_full_file_cut_at_any_byte_is_refused),
        cmocka_unit_test(a_studio_data_file_cut_at_any_byte_is_refused),
        cmocka_unit_test(blocks_cut_at_any_byte_are_refused),
        cmocka_unit_test(a_file_cut_at_any_line_causes_no_traffic),
        cmocka_unit_test(a_cut_dfi_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
