/* FlashStream text. `c` is always the next character, already taken from the reader. */
#include "scan.h"

#define FIRMWARE_WRITE_ADDRESS (BQG_I2C_ADDRESS << 1)
#define ROM_WRITE_ADDRESS (BQG_ROM_ADDRESS << 1)
#define NOT_ASCII 0xFF
#define LOWER_CASE 0x20
#define LONGEST_WAIT_MS 0xFFFFU

void bqg_open_text(struct bqg_image_reader *reader)
{
    bqg_rewind(reader);
    const int first = bqg_next_byte(reader);
    const int second = bqg_next_byte(reader);

    if (first == 0xEF && second == 0xBB && bqg_next_byte(reader) == 0xBF) {
        return;
    }
    if (second == 0 || (first == 0xFF && second == 0xFE)) {
        reader->form = BQG_FORM_UTF16_LE;
    } else if (first == 0 || (first == 0xFE && second == 0xFF)) {
        reader->form = BQG_FORM_UTF16_BE;
    }
    if (!reader->form || first == 0 || second == 0) {
        bqg_rewind(reader);
    }
}

static int next_character(struct bqg_image_reader *reader)
{
    const int first = bqg_next_byte(reader);

    if (!reader->form) {
        return first;
    }
    const int second = bqg_next_byte(reader);
    const bool low_first = reader->form == BQG_FORM_UTF16_LE;

    if (second == BQG_END_OF_FILE) {
        return BQG_END_OF_FILE;
    }
    if ((low_first ? second : first) != 0) {
        return NOT_ASCII;
    }
    return low_first ? first : second;
}

static bool is_blank_character(int c)
{
    return c == ' ' || c == '\t';
}

static bool ends_line(int c)
{
    return c == '\n' || c == '\r' || c == BQG_END_OF_FILE;
}

static bool ends_command(int c)
{
    return c == ';' || ends_line(c);
}

static int skip_blanks(struct bqg_image_reader *reader, int c)
{
    while (is_blank_character(c)) {
        c = next_character(reader);
    }
    return c;
}

/* 16 if it is no digit. */
static unsigned digit_value(int c)
{
    if (c >= '0' && c <= '9') {
        return (unsigned)(c - '0');
    }
    c |= LOWER_CASE;
    return c >= 'a' && c <= 'f' ? (unsigned)(c - 'a') + 10U : 16U;
}

/* Takes two hex digits, or a 16-bit decimal number, and the blanks after it. Negative if none. */
static int32_t take_number(struct bqg_image_reader *reader, int *c, unsigned base)
{
    uint32_t value = 0;
    uint32_t digits = 0;

    for (; digit_value(*c) < base && value <= LONGEST_WAIT_MS; digits++) {
        value = value * base + digit_value(*c);
        *c = next_character(reader);
    }
    if ((base == 16 ? digits != 2 : digits == 0) || value > LONGEST_WAIT_MS ||
        !(is_blank_character(*c) || ends_command(*c))) {
        return -1;
    }
    *c = skip_blanks(reader, *c);
    return (int32_t)value;
}

static bqg_err take_transfer(struct bqg_image_reader *reader, struct bqg_image_record *record,
                             int *c)
{
    int32_t value = take_number(reader, c, 16);

    if (value != FIRMWARE_WRITE_ADDRESS && value != ROM_WRITE_ADDRESS) {
        return value < 0 ? BQG_ERR_IMAGE_SYNTAX : BQG_ERR_IMAGE_HDQ_FORM;
    }
    record->rom = value == ROM_WRITE_ADDRESS;
    value = take_number(reader, c, 16);
    record->reg = (uint8_t)value;
    while (value >= 0 && !ends_command(*c)) {
        /* The count of a read is decimal, as TI's bqtool has it. */
        const bool is_count = record->op == BQG_OP_READ;

        value = take_number(reader, c, is_count ? 10 : 16);
        if ((is_count ? value : record->len + 1) > (int32_t)sizeof record->data) {
            return BQG_ERR_IMAGE_ROW_LENGTH;
        }
        if (is_count) {
            record->len = (uint8_t)value;
            break;
        }
        record->data[record->len++] = (uint8_t)value;
    }
    return value < 0 || record->len == 0 ? BQG_ERR_IMAGE_SYNTAX : BQG_OK;
}

static uint8_t op_of_letter(int c)
{
    switch (c | LOWER_CASE) {
    case 'w':
        return BQG_OP_WRITE;
    case 'c':
        return BQG_OP_COMPARE;
    case 'r':
        return BQG_OP_READ;
    case 'x':
        return BQG_OP_WAIT;
    default:
        return BQG_OP_NONE;
    }
}

static bqg_err take_command(struct bqg_image_reader *reader, struct bqg_image_record *record,
                            int *c)
{
    record->op = op_of_letter(*c);
    if (record->op == BQG_OP_NONE) {
        return BQG_ERR_IMAGE_SYNTAX;
    }
    *c = skip_blanks(reader, next_character(reader));
    if (*c != ':') {
        return BQG_ERR_IMAGE_SYNTAX;
    }
    *c = skip_blanks(reader, next_character(reader));
    if (record->op != BQG_OP_WAIT) {
        return take_transfer(reader, record, c);
    }
    const int32_t wait_ms = take_number(reader, c, 10);

    bqg_put_le(record->data, 2, (uint32_t)wait_ms);
    return wait_ms < 0 ? BQG_ERR_IMAGE_SYNTAX : BQG_OK;
}

static bqg_err take_line(struct bqg_image_reader *reader, struct bqg_image_record *record)
{
    int c = next_character(reader);

    if (reader->after_cr && c == '\n') {
        c = next_character(reader);
    }
    c = skip_blanks(reader, c);
    const bqg_err err = ends_command(c) ? BQG_OK : take_command(reader, record, &c);

    reader->unterminated = c == BQG_END_OF_FILE;
    if (err) {
        return reader->unterminated ? BQG_ERR_IMAGE_INCOMPLETE : err;
    }
    if (!ends_command(c)) {
        return BQG_ERR_IMAGE_SYNTAX;
    }
    while (!ends_line(c)) {
        c = next_character(reader);
    }
    reader->after_cr = c == '\r';
    return BQG_OK;
}

bqg_err bqg_next_text(struct bqg_image_reader *reader, struct bqg_image_record *record)
{
    const uint32_t last_command_line = reader->line;

    while (!reader->failed && reader->offset < reader->source->size) {
        reader->line++;
        const bqg_err err = take_line(reader, record);

        if (err || record->op != BQG_OP_END) {
            return err;
        }
    }
    reader->line = last_command_line;
    return BQG_OK;
}
