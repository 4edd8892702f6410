/* The encodings in which editors and spreadsheets save text. */
#include "formats/text.h"

struct decoder {
    const uint8_t *at;
    const uint8_t *end;
    int low_byte; /* of a UTF-16 unit: 0 or 1; -1 for 8-bit text */
};

static int find_low_byte(const uint8_t *data, size_t size)
{
    if (size < 2) {
        return -1;
    }
    if ((data[0] == 0xFF && data[1] == 0xFE) || (data[0] != 0 && data[1] == 0)) {
        return 0;
    }
    return (data[0] == 0xFE && data[1] == 0xFF) || (data[0] == 0 && data[1] != 0) ? 1 : -1;
}

static bool continues(const struct decoder *decoder, ptrdiff_t index)
{
    return decoder->end - decoder->at > index && (decoder->at[index] & 0xC0U) == 0x80;
}

/* A byte that starts no short UTF-8 sequence is taken as a code page's character. */
static unsigned next_character(struct decoder *decoder)
{
    const uint8_t *at = decoder->at;

    if (decoder->low_byte >= 0) {
        decoder->at += 2;
        return at[decoder->low_byte] | (unsigned)at[1 - decoder->low_byte] << 8;
    }
    if (at[0] >= 0xC2 && at[0] <= 0xDF && continues(decoder, 1)) {
        decoder->at += 2;
        return (at[0] & 0x1FU) << 6 | (at[1] & 0x3FU);
    }
    if (at[0] > 0xE0 && at[0] <= 0xEF && continues(decoder, 1) && continues(decoder, 2)) {
        decoder->at += 3;
        return (at[0] & 0x0FU) << 12 | (at[1] & 0x3FU) << 6 | (at[2] & 0x3FU);
    }
    return *decoder->at++;
}

/* Returns 0 for a character that means nothing. */
static char to_ascii(unsigned character)
{
    switch (character) {
    case 0x001A: /* DOS's end of file */
    case 0x200B: /* zero-width space */
    case 0xFEFF: /* byte-order mark */
        return '\0';
    case 0x00A0: /* no-break spaces */
    case 0x202F:
        return ' ';
    case 0x2013: /* a word processor's minus signs */
    case 0x2212:
        return '-';
    case 0x201C: /* and its quotes */
    case 0x201D:
        return '"';
    case '\r':
        return '\n';
    default:
        return character < 0x80 ? (char)character : CLI_NOT_ASCII;
    }
}

bool cli_decode_text(const uint8_t *data, size_t size, char *out)
{
    struct decoder decoder = {data, data + size, find_low_byte(data, size)};
    bool after_cr = false;

    if (decoder.low_byte >= 0 && size % 2 != 0) {
        return false;
    }
    while (decoder.at < decoder.end) {
        const unsigned character = next_character(&decoder);
        const char ascii = to_ascii(character);

        if (character == 0) {
            return false;
        }
        if (ascii && !(after_cr && character == '\n')) {
            *out++ = ascii;
        }
        after_cr = character == '\r';
    }
    *out = '\0';
    return true;
}
