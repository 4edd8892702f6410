#include "formats/text.h"

#include "formats/number.h"

#include <ctype.h>
#include <string.h>

char *cli_trim(char *text)
{
    text += strspn(text, " \t");

    size_t len = strlen(text);

    while (len > 0 && (text[len - 1] == ' ' || text[len - 1] == '\t')) {
        len--;
    }
    text[len] = '\0';
    return text;
}

const char *cli_fold(const char *text, char out[CLI_NAME_SIZE])
{
    size_t len = 0;

    for (; *text && len + 1 < CLI_NAME_SIZE; text++) {
        if (isalnum((unsigned char)*text)) {
            out[len++] = (char)tolower((unsigned char)*text);
        }
    }
    out[len] = '\0';
    return out;
}

/* Only a leading letter is sure to start neither a formula nor a number. Outer blanks get lost. */
static bool is_plain(uint8_t byte, size_t index, size_t len)
{
    if (index == 0) {
        return isalpha(byte);
    }
    if (byte == ' ') {
        return index + 1 < len;
    }
    return byte > ' ' && byte < 0x7F && !strchr("\\\",;|", byte);
}

void cli_escape(const uint8_t *text, size_t len, char *out)
{
    for (size_t i = 0; i < len; i++) {
        if (is_plain(text[i], i, len)) {
            *out++ = (char)text[i];
        } else {
            out += snprintf(out, 5, "\\x%02x", text[i]);
        }
    }
    *out = '\0';
}

bool cli_unescape(const char *text, uint8_t *out, size_t size, size_t *len)
{
    for (*len = 0; *text; text++) {
        uint32_t byte = (unsigned char)*text;
        char digits[3];

        if (*len == size || byte < ' ' || byte >= 0x7F) {
            return false;
        }
        if (byte == '\\') {
            if (tolower((unsigned char)text[1]) != 'x') {
                return false;
            }
            snprintf(digits, sizeof digits, "%.2s", &text[2]);
            if (cli_parse_hex(digits, &byte) != 2) {
                return false;
            }
            text += 3;
        }
        out[(*len)++] = (uint8_t)byte;
    }
    return true;
}

void cli_print_json_text(FILE *out, const uint8_t *text, size_t len)
{
    fputc('"', out);
    for (size_t i = 0; i < len; i++) {
        if (text[i] < ' ' || text[i] >= 0x7F || text[i] == '"' || text[i] == '\\') {
            fprintf(out, "\\u%04x", text[i]);
        } else {
            fputc(text[i], out);
        }
    }
    fputc('"', out);
}
