#include "image_rig.h"

#include <ctype.h>
#include <string.h>

static bqg_image_info checked(const image_file *file)
{
    const bqg_image_source source = image_source(file);
    bqg_image_info info;
    uint32_t line = 1;

    assert_ok(bqg_check_image(&source, &info, &line));
    assert_int_equal(line, 0);
    return info;
}

static void assert_totals(const bqg_image_info *info, const image_file *file)
{
    assert_int_equal(info->wait_ms, file->wait_ms);
    assert_int_equal(info->transfers, file->transfers);
    assert_int_equal(info->bus_bytes, file->bus_bytes);
}

static void each_style_tells_what_it_is_for(void **state)
{
    (void)state;
    for (int i = 0; i < 6; i++) {
        const image_recipe recipe = rom_recipe((image_style)(i / 2), i % 2);
        image_file file = made(recipe);
        const bqg_image_info info = checked(&file);

        assert_int_equal(info.kind, recipe.full ? BQG_IMAGE_FULL : BQG_IMAGE_DATA_ONLY);
        assert_int_equal(info.identity.device_type,
                         recipe.full || recipe.style == IMAGE_OLD ? 0 : 0x0505);
        assert_int_equal(info.identity.fw_version, TEST_FIRMWARE);
        assert_int_equal(info.instruction_sum, file.instruction_sum);
        assert_int_equal(info.lines, file.lines);
        assert_false(info.compact || info.switches_to_hdq);
        assert_totals(&info, &file);
        image_free(&file);
    }
    image_file file = made(blocks_recipe());
    const bqg_image_info info = checked(&file);

    assert_int_equal(info.kind, BQG_IMAGE_BLOCKS);
    assert_int_equal(info.identity.device_type, 0x0621);
    assert_int_equal(info.identity.fw_version, 0x0105);
    assert_int_equal(info.instruction_sum, 0);
    assert_totals(&info, &file);
    image_free(&file);
}

static void a_stretched_file_is_valid(void **state)
{
    image_recipe recipe = rom_recipe(IMAGE_OLD, false);
    image_file file = made(recipe);

    (void)state;
    recipe.times = 10;
    image_file longer = made(recipe);
    const bqg_image_info info = checked(&longer);

    assert_in_range(longer.size, 10 * file.size, 10 * file.size + 100);
    assert_totals(&info, &longer);
    image_free(&file);
    image_free(&longer);
}

typedef struct saving {
    const char *bom;
    const char *line_end;
    const char *blank;
    int utf16; /* 1: low byte first, 2: high byte first */
    bool lower_case;
    bool no_last_line_end;
} saving;

static void append_saved(image_file *out, const saving *how, const char *text)
{
    for (; *text; text++) {
        const char letter = (char)(how->lower_case ? tolower((unsigned char)*text) : *text);
        /* U+0A0D is made of the bytes of a line end. */
        const char unit[] = {(char)(letter == '~' ? 0x0A : 0),
                             (char)(letter == '~' ? 0x0D : letter),
                             (char)(letter == '~' ? 0x0A : 0)};

        image_append(out, how->utf16 ? &unit[2 - how->utf16] : &letter, how->utf16 ? 2 : 1);
    }
}

static image_file saved(const image_file *file, const saving *how)
{
    image_file out = text_file(how->bom);

    for (size_t i = 0; i < file->size - (how->no_last_line_end ? 2 : 0); i++) {
        const char one[] = {file->text[i], '\0'};

        if (one[0] == ' ') {
            append_saved(&out, how, how->blank);
        } else if (one[0] != '\r') {
            append_saved(&out, how, one[0] == '\n' ? how->line_end : one);
        }
    }
    return out;
}

static void files_as_people_save_them_program_the_same(void **state)
{
    static const saving ways[] = {
        {"\xEF\xBB\xBF", "\r\n", " ", 0, false, false},
        {"\xFF\xFE", "\r\n", " ", 1, false, false},
        {"\xFE\xFF", " ;~x\r\n", " ", 2, false, true},
        {"", ";~x\n", " ", 1, false, true},
        {"", "\r", " ", 2, true, false},
        {"", "\n", " ", 0, true, true},
        {"", "\r", "\t", 0, false, false},
        {"", " \t\r\n\r\n \n  ", " \t ", 0, false, false},
        {"", "; W: 16 00 0F \xB0\n;\n", " ", 0, false, false},
    };
    image_file file = made(rom_recipe(IMAGE_STUDIO, false));
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        image_file copy = saved(&file, &ways[i]);
        const bqg_image_info info = checked(&copy);

        assert_totals(&info, &file);
        assert_true(i >= 7 || info.lines == file.lines);
        open_programmed(&r);
        assert_ok(program(&r, &copy, NULL, NULL));
        assert_programmed(&r, &file);
        image_free(&copy);
    }
    image_free(&file);
}

static void each_malformed_line_is_named(void **state)
{
    static const struct {
        const char *line;
        bqg_err err;
    } cases[] = {
        {"Q: AA 00", BQG_ERR_IMAGE_SYNTAX},
        {"W AA 00 01 00", BQG_ERR_IMAGE_SYNTAX},
        {"W:", BQG_ERR_IMAGE_SYNTAX},
        {"W: AA", BQG_ERR_IMAGE_SYNTAX},
        {"W: AA 00", BQG_ERR_IMAGE_SYNTAX},
        {"W: AA 00 1 00", BQG_ERR_IMAGE_SYNTAX},
        {"W: AA 00 0100", BQG_ERR_IMAGE_SYNTAX},
        {"W: AA 00 0G 00", BQG_ERR_IMAGE_SYNTAX},
        {"W: AA 00 01,00", BQG_ERR_IMAGE_SYNTAX},
        {"W: 0xAA 00 01", BQG_ERR_IMAGE_SYNTAX},
        {"X:", BQG_ERR_IMAGE_SYNTAX},
        {"X: -1", BQG_ERR_IMAGE_SYNTAX},
        {"X: 1A", BQG_ERR_IMAGE_SYNTAX},
        {"X: 10 20", BQG_ERR_IMAGE_SYNTAX},
        {"X: 65536", BQG_ERR_IMAGE_SYNTAX},
        {"X: 4294967297", BQG_ERR_IMAGE_SYNTAX},
        {"R: AA 08", BQG_ERR_IMAGE_SYNTAX},
        {"R: AA 08 0", BQG_ERR_IMAGE_SYNTAX},
        {"R: AA 08 2 2", BQG_ERR_IMAGE_SYNTAX},
        {"R: AA 08 101", BQG_ERR_IMAGE_ROW_LENGTH},
        {"R: AA FF 2", BQG_ERR_IMAGE_ROW_LENGTH},
        {"W: 00 14 04", BQG_ERR_IMAGE_HDQ_FORM},
        {"C: 60 A5", BQG_ERR_IMAGE_HDQ_FORM},
        {"W: AA 00 00", BQG_ERR_IMAGE_SEQUENCE},
        {"W: AA 01 0F 00", BQG_ERR_IMAGE_SEQUENCE},
        {"W: AA 60 FF", BQG_ERR_IMAGE_ROW_LENGTH},
        {"W: 16 00 07", BQG_ERR_IMAGE_SEQUENCE},
        {"W: 16 64 00 00", BQG_ERR_IMAGE_SEQUENCE},
        {"R: 16 04 10", BQG_ERR_IMAGE_INCOMPLETE},
        {"W : AA 61 00", BQG_ERR_IMAGE_INCOMPLETE},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        image_file file = text_file("; title\r\n\n\rX: 65535\n");

        image_append(&file, cases[i].line, strlen(cases[i].line));
        image_append(&file, "\n;\n", 3);
        assert_file_error(&file, cases[i].err, 5);
        image_free(&file);
    }
}

static void other_kinds_of_file_are_refused(void **state)
{
    static const char *const starts[] = {"\xEF\xBB?\n", "\xEF?\n", "\xFF?\n", "\xFE?\n", "S00F\n"};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        image_file file = text_file(starts[i]);

        assert_file_error(&file, BQG_ERR_IMAGE_SYNTAX, 1);
        image_free(&file);
    }
}

typedef struct edit {
    const char *from;
    const char *to;
    bqg_err err;
    uint32_t lines_on; /* from the edit to the line that is refused */
} edit;

static void assert_edits_refused(image_recipe recipe, const edit *edits, size_t count)
{
    image_file file = made(recipe);
    rig r;

    rig_open(&r, "bq27505");
    for (size_t i = 0; i < count; i++) {
        bqg_image_status status;
        uint32_t line = 0;
        image_file copy = edited(&file, edits[i].from, edits[i].to, &line);

        assert_file_error(&copy, edits[i].err, line + edits[i].lines_on);
        assert_turned_down(&r, program(&r, &copy, &vouching, &status), edits[i].err);
        assert_int_equal(status.line, line + edits[i].lines_on);
        image_free(&copy);
    }
    assert_no_violation(&r.sim);
    image_free(&file);
}

#define ERASE_ROWS "W: 16 00 03\r\nW: 16 01 00 00\r\nW: 16 64 03 00\r\n"
#define ERASE_DATA "W: 16 00 0C\r\nW: 16 04 83 DE\r\nW: 16 64 6D 01\r\n"
#define EXIT "W: 16 00 0F\r\nW: 16 64 0F 00\r\n"
#define SUM_DATA "W: 16 00 08\r\n"
#define TO_HDQ "W: 16 00 16 00 00 00 05\nW: 16 64 1B 00\n"
#define WRITE_MARK "W: 16 00 01 00 00 05 54 54 15\r\nW: 16 64 C3 00\r\n"
#define ZEROS_8 " 00 00 00 00 00 00 00 00"
#define ZEROS_32 ZEROS_8 ZEROS_8 ZEROS_8 ZEROS_8
#define ZEROS_96 ZEROS_32 ZEROS_32 ZEROS_32
#define CODE_ROW(low, high, sum) \
    "W: 16 00 02 " low " " high " 00" ZEROS_96 "\nW: 16 64 " sum " 00\n"
#define DATA_ROW(row, sum) "W: 16 00 0A " row " 00 00" ZEROS_32 "\nW: 16 64 " sum " 00\n"

static void unsafe_rom_commands_are_refused_before_any_traffic(void **state)
{
    static const edit edits[] = {
        {"W: 16 64 6D 01", "W: 16 64 6C 01", BQG_ERR_IMAGE_CHECKSUM, 0},
        {"W: 16 64 6D 01", "W: 16 64 6D 02", BQG_ERR_IMAGE_CHECKSUM, 0},
        {"W: 16 64 6D 01", "W: 16 65 01", BQG_ERR_IMAGE_CHECKSUM, 0},
        {"W: 16 64 6D 01", "W: 16 66 00", BQG_ERR_IMAGE_ROW_LENGTH, 0},
        {"W: 16 04 83 DE", "W: 16 04 83", BQG_ERR_IMAGE_ROW_LENGTH, 1},
        {"W: 16 04 83 DE", "W: 16 04 83 DE 00", BQG_ERR_IMAGE_ROW_LENGTH, 0},
        {"W: 16 04 83 DE", "W: 16 05 DE", BQG_ERR_IMAGE_ROW_LENGTH, 0},
        {"W: 16 04 83 DE", "W: 16 04 DE 83", BQG_ERR_IMAGE_SEQUENCE, 0},
        {"W: 16 04 83 DE", "W: 16 04 83\nW: 16 04 83 DE", BQG_ERR_IMAGE_SEQUENCE, 1},
        {"W: 16 01 00 00", "W: 16 01 00", BQG_ERR_IMAGE_ROW_LENGTH, 1},
        {ERASE_ROWS, "W: 16 00 03 02 00\nW: 16 64 05 00\n", BQG_ERR_IMAGE_SEQUENCE, 1},
        {ERASE_ROWS, ERASE_DATA, BQG_ERR_IMAGE_SEQUENCE, 2},
        {ERASE_ROWS, ERASE_ROWS ERASE_ROWS, BQG_ERR_IMAGE_SEQUENCE, 5},
        {ERASE_ROWS, TO_HDQ ERASE_ROWS, BQG_ERR_IMAGE_SEQUENCE, 4},
        {ERASE_ROWS, CODE_ROW("01", "00", "03"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {ERASE_DATA, CODE_ROW("02", "00", "04"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {ERASE_DATA, CODE_ROW("00", "00", "02"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {ERASE_DATA, DATA_ROW("00", "0A"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {ERASE_DATA, ERASE_DATA DATA_ROW("01", "0B"), BQG_ERR_IMAGE_SEQUENCE, 4},
        {ERASE_DATA, "W: AA 00 41 00\n", BQG_ERR_IMAGE_SEQUENCE, 0},
        {SUM_DATA, DATA_ROW("20", "2A"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {SUM_DATA, EXIT, BQG_ERR_IMAGE_SEQUENCE, 1},
        {SUM_DATA, TO_HDQ, BQG_ERR_IMAGE_SEQUENCE, 1},
        {SUM_DATA, SUM_DATA "W: 16 64 08 00\nC: 16 04 00 00\n", BQG_ERR_IMAGE_SUM, 2},
        {"W: 16 00 02\r\n", CODE_ROW("00", "00", "02"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {EXIT, CODE_ROW("01", "00", "03"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {EXIT, "W: 16 00 05\nW: 16 64 05 00\nC: 16 04 00 00 00 00\n", BQG_ERR_IMAGE_SUM, 2},
        {EXIT, EXIT "C: 16 66 00\n", BQG_ERR_IMAGE_SEQUENCE, 2},
        {EXIT, EXIT "W: AA 00 00 0F\n", BQG_ERR_IMAGE_SEQUENCE, 2},
    };

    (void)state;
    assert_edits_refused(rom_recipe(IMAGE_OLD, false), edits, COUNT_OF(edits));
}

static void unsafe_rows_and_marks_are_refused(void **state)
{
    static const edit edits[] = {
        {"W: 16 00 02 03 00 00", "W: 16 00 02 03 00 00 00", BQG_ERR_IMAGE_ROW_LENGTH, 0},
        {"W: 16 00 05", CODE_ROW("03", "00", "05"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {"W: 16 00 05", CODE_ROW("00", "02", "04"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {"W: 16 00 05", CODE_ROW("09", "00", "0B") "W: 16 00 05", BQG_ERR_IMAGE_SUM, 6},
        {SUM_DATA, CODE_ROW("64", "00", "66"), BQG_ERR_IMAGE_SEQUENCE, 1},
        {SUM_DATA, WRITE_MARK, BQG_ERR_IMAGE_SEQUENCE, 1},
        {WRITE_MARK, "W: 16 00 01 00 00 06 54 54 15\nW: 16 64 C4 00\n", BQG_ERR_IMAGE_SEQUENCE, 1},
        {WRITE_MARK, "W: 16 00 01 01 00 05 54 54 15\nW: 16 64 C4 00\n", BQG_ERR_IMAGE_SEQUENCE, 1},
        {WRITE_MARK, "W: 16 00 01 00 00 05 55 54 15\nW: 16 64 C4 00\n", BQG_ERR_IMAGE_SEQUENCE, 1},
    };
    image_recipe recipe = rom_recipe(IMAGE_STUDIO, true);

    (void)state;
    recipe.code_rows = 4;
    assert_edits_refused(recipe, edits, COUNT_OF(edits));
}

static void a_row_that_was_cut_to_96_bytes_is_refused(void **state)
{
    image_file file = text_file("W: 16 00 03 00 00\nW: 16 64 03 00\n"
                                "W: 16 00" ZEROS_96 "\nW: 16 64 02 00\n");
    image_file cut = edited(&file, "W: 16 00 00", "W: 16 00 02", NULL);

    (void)state;
    assert_file_error(&cut, BQG_ERR_IMAGE_ROW_LENGTH, 4);
    image_free(&file);
    image_free(&cut);
}

static void unsafe_blocks_are_refused(void **state)
{
    static const edit edits[] = {
        {"W: AA 40 07 02", "W: AA 40 08 02", BQG_ERR_IMAGE_CHECKSUM, 1},
        {"W: AA 40 07 02 00", "W: AA 40 07 02", BQG_ERR_IMAGE_ROW_LENGTH, 1},
        {"W: AA 60 F6", "W: AA 3F 01", BQG_ERR_IMAGE_SEQUENCE, 0},
        {"W: AA 60 F6", "W: AA 00 42 00", BQG_ERR_IMAGE_SEQUENCE, 0},
        {"X: 10", "W: 16 00 0F", BQG_ERR_IMAGE_SEQUENCE, 0},
        {"X: 10", "W: AA 00 00 0F", BQG_ERR_IMAGE_SEQUENCE, 0},
        {"X: 2000", "X: 2000\nW: AA 00 13 00", BQG_ERR_IMAGE_SEQUENCE, 1},
        {"W: AA 00 42 00", "W: AA 00 45 00", BQG_ERR_IMAGE_INCOMPLETE, 1},
    };

    (void)state;
    assert_edits_refused(blocks_recipe(), edits, COUNT_OF(edits));
}

static void chunks_of_any_size_give_the_same_result(void **state)
{
    image_file file = made(rom_recipe(IMAGE_LATER, false));
    chunked c;

    (void)state;
    for (size_t size = 1; size <= sizeof c.buffer; size += 1 + size / 16) {
        bqg_image_info info;

        open_chunked(&c, &file, size);
        assert_ok(bqg_check_image(&c.source, &info, NULL));
        assert_totals(&info, &file);
        assert_int_equal(info.lines, file.lines);
    }
    image_free(&file);
}

static bqg_err lend_nothing(void *ctx, uint32_t offset, const uint8_t **chunk, size_t *len)
{
    (void)offset;
    *chunk = ctx;
    *len = ctx ? 0 : 1;
    return BQG_OK;
}

static void a_failing_source_is_not_taken_for_the_end(void **state)
{
    image_file file = made(blocks_recipe());
    bqg_image_source empty_handed = {NULL, 100, lend_nothing, NULL};
    bqg_image_info info;
    chunked c;

    (void)state;
    image_append(&file, "; more\n; and more\n", 18);
    for (uint32_t call = 1; call <= file.size; call++) {
        open_chunked(&c, &file, 1);
        c.fail_at = call;
        assert_int_equal(bqg_check_image(&c.source, &info, NULL), BQG_ERR_SOURCE);
        assert_int_equal(c.calls, call);
    }
    assert_int_equal(bqg_check_image(&empty_handed, &info, NULL), BQG_ERR_SOURCE);
    empty_handed.ctx = &info;
    assert_int_equal(bqg_check_image(&empty_handed, &info, NULL), BQG_ERR_SOURCE);
    image_free(&file);
}

static void over_16_mb_is_refused_unread(void **state)
{
    image_file file = text_file("nonsense\n");
    bqg_image_info info;
    chunked c;

    (void)state;
    open_chunked(&c, &file, 9);
    c.source.size = 16 * 1024 * 1024 + 1;
    assert_int_equal(bqg_check_image(&c.source, &info, NULL), BQG_ERR_IMAGE_TOO_BIG);
    assert_int_equal(c.calls, 0);
    c.source.size--;
    assert_int_equal(bqg_check_image(&c.source, &info, NULL), BQG_ERR_IMAGE_SYNTAX);
    image_free(&file);
}

static void the_total_wait_does_not_wrap(void **state)
{
    image_file file = made(blocks_recipe());

    (void)state;
    for (long i = 0; i < 65538; i++) {
        image_append(&file, "X:65535\n", 8);
    }
    assert_int_equal(checked(&file).wait_ms, UINT32_MAX);
    image_free(&file);
}

static void bad_arguments_are_refused(void **state)
{
    static const uint8_t bytes[] = {';'};
    const bqg_image_source comment = BQG_IMAGE_ARRAY(bytes);
    bqg_image_source hollow = {NULL, 1, NULL, NULL};
    bqg_image_info info;

    (void)state;
    assert_int_equal(bqg_check_image(NULL, &info, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_check_image(&comment, NULL, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_check_image(&hollow, &info, NULL), BQG_ERR_ARGUMENT);
    hollow.size = 0;
    assert_int_equal(bqg_check_image(&hollow, &info, NULL), BQG_ERR_IMAGE_INCOMPLETE);
    assert_int_equal(bqg_check_image(&comment, &info, NULL), BQG_ERR_IMAGE_INCOMPLETE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_style_tells_what_it_is_for),
        cmocka_unit_test(a_stretched_file_is_valid),
        cmocka_unit_test(files_as_people_save_them_program_the_same),
        cmocka_unit_test(each_malformed_line_is_named),
        cmocka_unit_test(other_kinds_of_file_are_refused),
        cmocka_unit_test(unsafe_rom_commands_are_refused_before_any_traffic),
        cmocka_unit_test(unsafe_rows_and_marks_are_refused),
        cmocka_unit_test(a_row_that_was_cut_to_96_bytes_is_refused),
        cmocka_unit_test(unsafe_blocks_are_refused),
        cmocka_unit_test(chunks_of_any_size_give_the_same_result),
        cmocka_unit_test(a_failing_source_is_not_taken_for_the_end),
        cmocka_unit_test(over_16_mb_is_refused_unread),
        cmocka_unit_test(the_total_wait_does_not_wrap),
        cmocka_unit_test(bad_arguments_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
