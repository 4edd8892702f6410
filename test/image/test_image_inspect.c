/* What a file tells without a gauge. */
#include "image_rig.h"

#include <string.h>

static void assert_explained(const char *text, bqg_err err, uint32_t line, const char *part)
{
    image_file file = text_file(text);
    const bqg_image_source source = image_source(&file);

    assert_file_error(&file, err, line);
    assert_non_null(strstr(bqg_explain_image(&source), part));
    image_free(&file);
}

static void a_refusal_names_its_cause(void **state)
{
    (void)state;
    assert_explained("S0030000FC\nS70500000000FA\n", BQG_ERR_IMAGE_SYNTAX, 1, "S-record");
    assert_explained("Settings\n", BQG_ERR_IMAGE_SYNTAX, 1, "not a FlashStream line");
    assert_explained("W: AA 3E 31 00\nW: AA 40 0B\nW: AA 60 DE\n", BQG_ERR_IMAGE_ROW_LENGTH, 3,
                     "part of a block");
    assert_explained("W: AA 3E 31 00\nW: AA 4A 0B\n", BQG_ERR_IMAGE_ROW_LENGTH, 2,
                     "part of a block");
    assert_explained("W: 16 00 0C 00 00 00 83 DE 00\n", BQG_ERR_IMAGE_ROW_LENGTH, 1, "too long");
    assert_explained("W: 16 00 1F 00 00 00 D2 FF\n", BQG_ERR_IMAGE_SEQUENCE, 1, "ROM command");
    assert_explained("W: 16 00 0F\nW: 16 64 0F 00\n", BQG_ERR_IMAGE_SEQUENCE, 2, "unsafe place");
    assert_explained("C: AA 3E 02 00 15 61 02 01\nW: AA 00 14 04\nX: 1000\nW: AA 00 00 0F\n",
                     BQG_ERR_IMAGE_SEQUENCE, 2, "boot ROM");
    assert_explained("C: AA 3E 02 00 02 20 00 03\nW: AA 00 90 00\n", BQG_ERR_IMAGE_SEQUENCE, 2,
                     "as bqStudio exports it");
    assert_explained("W: AA 3E EB 40 0B B8\n", BQG_ERR_IMAGE_SEQUENCE, 1, ".ot.fs");
    assert_explained("X: 10 caf\303\251\n", BQG_ERR_IMAGE_SYNTAX, 1, "not a FlashStream line");
    assert_explained("\033[0mX: 10\n", BQG_ERR_IMAGE_SYNTAX, 1, "only in a comment");
    assert_explained("", BQG_ERR_IMAGE_INCOMPLETE, 0, "empty");
    assert_string_equal(bqg_explain_image(NULL), bqg_error_text(BQG_ERR_ARGUMENT));
}

static void a_no_break_space_is_a_blank(void **state)
{
    static const char *const waits[] = {"X:\302\2402000\302\240", "\240X:\2402000",
                                        ";\302\nX: 2000"};
    image_file file = made(blocks_recipe());
    image_file wide = {0};
    bqg_image_info info;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(waits); i++) {
        image_file copy = edited(&file, "X: 2000", waits[i], NULL);
        const bqg_image_source source = image_source(&copy);

        assert_ok(bqg_check_image(&source, &info, NULL));
        assert_int_equal(info.wait_ms, file.wait_ms);
        image_free(&copy);
    }
    image_append(&wide, "\xFF\xFE", 2);
    for (size_t i = 0; i < file.size; i++) {
        const uint8_t unit[] = {file.text[i] == ' ' ? 0xA0 : (uint8_t)file.text[i], 0};

        image_append(&wide, unit, sizeof unit);
    }
    const bqg_image_source source = image_source(&wide);

    assert_ok(bqg_check_image(&source, &info, NULL));
    assert_int_equal(info.bus_bytes, file.bus_bytes);
    assert_explained("X:\302\2612\n", BQG_ERR_IMAGE_SYNTAX, 1, "not a FlashStream line");
    image_free(&wide);
    image_free(&file);
}

static void a_file_is_matched_to_a_chip(void **state)
{
    image_file blocks = made(blocks_recipe());
    image_file old = made(rom_recipe(IMAGE_OLD, false));
    const bqg_image_source named = image_source(&blocks);
    const bqg_image_source unnamed = image_source(&old);

    (void)state;
    assert_ok(bqg_match_image(&named, &bqg_bq27621_g1, 0));
    assert_int_equal(bqg_match_image(&named, &bqg_bq27426, 0), BQG_ERR_WRONG_CHIP);
    assert_ok(bqg_match_image(&named, &bqg_bq27426, 0x0621));
    assert_int_equal(bqg_match_image(&named, &bqg_bq27505, 0x0621), BQG_ERR_UNSUPPORTED);
    assert_ok(bqg_match_image(&unnamed, &bqg_bq27505, 0));
    assert_int_equal(bqg_match_image(&unnamed, &bqg_bq27426, 0), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_match_image(&unnamed, &bqg_bq26501, 0), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_match_image(&unnamed, NULL, 0), BQG_ERR_ARGUMENT);
    image_free(&blocks);
    image_free(&old);
}

static void the_device_name_is_found_across_rows(void **state)
{
    static const char bytes[] = "\007bq2\001\007bq27510X";
    image_file file = made(rom_recipe(IMAGE_DFI, false));
    const bqg_image_source source = image_source(&file);
    char name[BQG_IMAGE_NAME_SIZE] = "kept";

    (void)state;
    assert_int_equal(bqg_find_image_device_name(&source, name), BQG_ERR_NOT_APPLICABLE);
    assert_string_equal(name, "kept");
    memcpy(&file.text[20 * 32 - 9], bytes, sizeof bytes);
    assert_ok(bqg_find_image_device_name(&source, name));
    assert_string_equal(name, "bq27510");
    assert_int_equal(bqg_find_image_device_name(&source, NULL), BQG_ERR_ARGUMENT);
    image_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_refusal_names_its_cause),
        cmocka_unit_test(a_no_break_space_is_a_blank),
        cmocka_unit_test(a_file_is_matched_to_a_chip),
        cmocka_unit_test(the_device_name_is_found_across_rows),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
