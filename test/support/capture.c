#include "capture.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define BLANKS " \r\n"

FILE *sample_open(const char *path)
{
    char full[256];
    (void)snprintf(full, sizeof full, "../shared/samples/%s", path);
    FILE *file = fopen(full, "rb");
    if (file == NULL) {
        skip();
    }
    return file;
}

/* Returns the next word, or "" at the end of the line, and moves past it. */
static const char *next_word(const char **rest)
{
    const char *word = *rest + strspn(*rest, BLANKS);
    *rest = word + strcspn(word, BLANKS);
    return word;
}

static uint8_t hex_byte(const char *word)
{
    char *end = NULL;
    const unsigned long value = strtoul(word, &end, 16);
    assert_int_equal(end - word, 2);
    return (uint8_t)value;
}

/* seconds  longest-low  S addr reg [Sr addr] bytes... P */
static void parse(const char *rest, capture_transfer *transfer)
{
    memset(transfer, 0, sizeof *transfer);
    transfer->time_us = (uint64_t)(strtod(next_word(&rest), NULL) * 1e6);
    (void)next_word(&rest);
    assert_int_equal(*next_word(&rest), 'S');
    transfer->addr = hex_byte(next_word(&rest)) / 2;
    transfer->reg = hex_byte(next_word(&rest));
    for (const char *word = next_word(&rest); *word != 'P'; word = next_word(&rest)) {
        if (*word == 'S') {
            transfer->is_read = true;
            (void)next_word(&rest);
            continue;
        }
        assert_true(transfer->len < sizeof transfer->data);
        transfer->data[transfer->len++] = hex_byte(word);
    }
}

bool capture_next(FILE *file, capture_transfer *transfer)
{
    char line[256];
    while (fgets(line, sizeof line, file) != NULL) {
        if (line[0] != '#') {
            parse(line, transfer);
            return true;
        }
    }
    return false;
}
