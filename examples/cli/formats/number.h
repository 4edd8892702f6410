/* Numbers as people write them. */
#ifndef BQGAUGE_CLI_NUMBER_H
#define BQGAUGE_CLI_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#define CLI_NUMBER_SIZE 24

struct cli_decimal {
    double value;
    bool has_mark;       /* a decimal point or comma */
    bool may_be_grouped; /* as in 1.234 and 1,234, where the mark may set off thousands */
};

/* Takes a sign, digits and one decimal point or comma, and nothing else. */
bool cli_parse_decimal(const char *text, struct cli_decimal *out);

/* Fails unless the value is a whole number of steps of 10^-decimals. Saturates at +-2e9. */
bool cli_to_steps(double value, int decimals, int32_t *out);

/* Returns `out`. */
const char *cli_format_steps(int64_t steps, int decimals, char out[CLI_NUMBER_SIZE]);

/* Returns how many digits follow an optional 0x; 0 unless they are one to eight hex digits. */
int cli_parse_hex(const char *text, uint32_t *out);

/* Reads "2.15" as 0x0215. Whatever follows the second number is ignored. */
bool cli_parse_version(const char *text, uint16_t *out);

/* Returns `out`. */
const char *cli_format_version(uint16_t version, char out[CLI_NUMBER_SIZE]);

#endif
