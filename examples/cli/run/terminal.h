/* Messages, colour and questions. */
#ifndef BQGAUGE_CLI_TERMINAL_H
#define BQGAUGE_CLI_TERMINAL_H

#include "run/tool.h"

#if defined(__MINGW32__)
#define CLI_PRINTF(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#elif defined(__GNUC__)
#define CLI_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))
#else
#define CLI_PRINTF(index)
#endif

/* Prints a line on stderr, without any control character that the arguments hold. */
void cli_note(struct cli *cli, const char *format, ...) CLI_PRINTF(2);

/* The same, as an expression that gives `code`. */
#define CLI_FAIL(cli, code, ...) (cli_note(cli, __VA_ARGS__), (code))

enum cli_colour {
    COLOUR_NONE,
    COLOUR_BOLD,
    COLOUR_DIM,
    COLOUR_RED,
    COLOUR_YELLOW,
    COLOUR_GREEN
};

/* Whether the stream is a terminal that can be redrawn. */
bool cli_is_screen(FILE *stream);

bool cli_has_unicode(FILE *stream);

/* The escape sequence, or "" where colour is not wanted. */
const char *cli_colour(FILE *stream, enum cli_colour colour);

void cli_print_bar(FILE *stream, int width, int percent, enum cli_colour colour);

/* False if cli_confirm() is bound to fail. */
bool cli_can_confirm(const struct cli *cli);

/* Asks before something that cannot be undone. The gauge must be as it was found. */
int cli_confirm(struct cli *cli, const char *consequence);

#endif
