/* Text from files, gauges and keyboards. */
#ifndef BQGAUGE_CLI_TEXT_H
#define BQGAUGE_CLI_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define CLI_NAME_SIZE 64

/* Stands for any character outside ASCII. No name or value needs one, so no code page matters. */
#define CLI_NOT_ASCII '\x1A'

/* Turns UTF-8, UTF-16 or a code page into ASCII with LF line ends. `out` holds `size` + 1 bytes.
 * Returns false if the data is not text. */
bool cli_decode_text(const uint8_t *data, size_t size, char *out);

/* Removes blanks from both ends, in place. */
char *cli_trim(char *text);

/* Keeps only letters, in lower case, and digits. Returns `out`. */
const char *cli_fold(const char *text, char out[CLI_NAME_SIZE]);

/* Writes as \xNN whatever a terminal or a spreadsheet might act on. `out` holds 4 `len` + 1. */
void cli_escape(const uint8_t *text, size_t len, char *out);

/* The reverse. Fails on a bad escape, a character outside ASCII, or more than `size` bytes. */
bool cli_unescape(const char *text, uint8_t *out, size_t size, size_t *len);

/* Each byte becomes the character with that number. */
void cli_print_json_text(FILE *out, const uint8_t *text, size_t len);

/* The search for what a mistyped word was meant to be. */
struct cli_guess {
    char typed[CLI_NAME_SIZE];
    const char *best;
    size_t distance;
    char advice[2 * CLI_NAME_SIZE];
};

struct cli_guess cli_begin_guess(const char *typed);

void cli_consider(struct cli_guess *guess, const char *candidate);

/* Returns "did you mean ...?", or `otherwise` if nothing came close. */
const char *cli_advice(struct cli_guess *guess, const char *prefix, const char *otherwise);

#endif
