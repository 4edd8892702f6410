#include "formats/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"
#define LARGEST_STEPS 2e9

bool cli_parse_decimal(const char *text, struct cli_decimal *out)
{
    char plain[96];
    const char *digits = text + (text[0] == '-' || text[0] == '+');
    const size_t whole = strspn(digits, DIGITS);
    const bool has_mark = digits[whole] == '.' || digits[whole] == ',';
    const size_t decimals = has_mark ? strspn(&digits[whole + 1], DIGITS) : 0;

    if (whole + decimals == 0 || digits[whole + has_mark + decimals] != '\0' ||
        strlen(text) >= sizeof plain) {
        return false;
    }
    snprintf(plain, sizeof plain, "%s", text);
    if (has_mark) {
        plain[&digits[whole] - text] = '.';
    }
    out->value = strtod(plain, NULL);
    out->has_mark = has_mark;
    out->may_be_grouped = decimals == 3 && whole >= 1 && whole <= 3 && digits[0] != '0';
    return true;
}

bool cli_to_steps(double value, int decimals, int32_t *out)
{
    const double steps = fmax(-LARGEST_STEPS, fmin(value * pow(10, decimals), LARGEST_STEPS));

    *out = (int32_t)lround(steps);
    return fabs(steps - *out) < 1e-6;
}

const char *cli_format_steps(int64_t steps, int decimals, char out[CLI_NUMBER_SIZE])
{
    snprintf(out, CLI_NUMBER_SIZE, "%.*f", decimals, (double)steps / pow(10, decimals));
    return out;
}

int cli_parse_hex(const char *text, uint32_t *out)
{
    if (text[0] == '0' && (text[1] == 'x' || text[1] == 'X')) {
        text += 2;
    }
    const size_t digits = strspn(text, HEX_DIGITS);

    if (digits == 0 || digits > 8 || text[digits] != '\0') {
        return 0;
    }
    *out = (uint32_t)strtoul(text, NULL, 16);
    return (int)digits;
}

bool cli_parse_version(const char *text, uint16_t *out)
{
    const size_t major = strspn(text, HEX_DIGITS);

    if (major < 1 || major > 2 || (text[major] != '.' && text[major] != ',') ||
        strspn(&text[major + 1], HEX_DIGITS) != 2) {
        return false;
    }
    *out = (uint16_t)(strtoul(text, NULL, 16) << 8 | strtoul(&text[major + 1], NULL, 16));
    return true;
}

const char *cli_format_version(uint16_t version, char out[CLI_NUMBER_SIZE])
{
    snprintf(out, CLI_NUMBER_SIZE, "%x.%02x", (unsigned)version >> 8, version & 0xFFU);
    return out;
}
