#include "text.h"
#include "tool.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LINE_WIDTH 79

void cli_note(struct cli *cli, const char *format, ...)
{
    char message[1024];
    va_list args;

    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);

    for (unsigned char *c = (unsigned char *)message; *c; c++) {
        /* C2 80 to C2 9F are control characters too. */
        if (c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0) {
            c[0] = c[1] = '?';
        } else if (*c < ' ' || *c == 0x7F) {
            *c = '?';
        }
    }
    fflush(cli->out);
    fprintf(cli->err, "bqgauge: %s\n", message);
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);

    return value && value[0];
}

bool cli_is_screen(FILE *stream)
{
    const char *terminal = getenv("TERM");

    return isatty(fileno(stream)) && terminal && strcmp(terminal, "dumb") != 0;
}

bool cli_has_unicode(FILE *stream)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    char locale[CLI_NAME_SIZE];

    for (size_t i = 0; i < CLI_COUNT(variables); i++) {
        if (is_set(variables[i])) {
            return cli_is_screen(stream) && strstr(cli_fold(getenv(variables[i]), locale), "utf8");
        }
    }
    return false;
}

const char *cli_colour(FILE *stream, enum cli_colour colour)
{
    static const char *const escapes[] = {"\033[0m",  "\033[1m",  "\033[2m",
                                          "\033[31m", "\033[33m", "\033[32m"};

    return cli_is_screen(stream) && !is_set("NO_COLOR") ? escapes[colour] : "";
}

void cli_print_bar(FILE *stream, int width, int percent, enum cli_colour colour)
{
    static const char *const cells[2][2] = {{"-", "#"}, {"\u2591", "\u2588"}};
    const bool unicode = cli_has_unicode(stream);

    fprintf(stream, "[%s", cli_colour(stream, colour));
    for (int i = 0; i < width; i++) {
        fputs(cells[unicode][i * 100 + 50 <= percent * width], stream);
    }
    fprintf(stream, "%s]", cli_colour(stream, COLOUR_NONE));
}

void cli_hold_signals(struct cli *cli)
{
    static const int held[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGTSTP, SIGALRM};
    sigset_t signals = cli->caller_signals;

    for (size_t i = 0; i < CLI_COUNT(held); i++) {
        sigaddset(&signals, held[i]);
    }
    sigprocmask(SIG_SETMASK, &signals, NULL);
}

void cli_release_signals(struct cli *cli)
{
    sigprocmask(SIG_SETMASK, &cli->caller_signals, NULL);
}

static void print_wrapped(FILE *out, const char *text)
{
    while (strlen(text) > LINE_WIDTH) {
        int len = LINE_WIDTH;

        while (len > 1 && text[len] != ' ') {
            len--;
        }
        fprintf(out, "%.*s\n", len, text);
        text += len + 1;
    }
    fprintf(out, "%s\n", text);
}

int cli_confirm(struct cli *cli, const char *consequence)
{
    char answer[CLI_NAME_SIZE];
    char word[CLI_NAME_SIZE];

    if (cli->option[OPTION_YES]) {
        return CLI_OK;
    }
    if (!isatty(fileno(cli->in)) || !isatty(fileno(cli->err))) {
        return CLI_FAIL(cli, CLI_NOT_CONFIRMED, "%s There is no terminal to ask on: add --yes.",
                        consequence);
    }
    fflush(cli->out);
    print_wrapped(cli->err, consequence);
    fputs("Go on? [y/N] ", cli->err);
    fflush(cli->err);

    cli_release_signals(cli);
    cli_fold(fgets(answer, sizeof answer, cli->in) ? answer : "", word);
    cli_hold_signals(cli);

    if (strcmp(word, "y") != 0 && strcmp(word, "yes") != 0) {
        return CLI_FAIL(cli, CLI_NOT_CONFIRMED, "nothing was changed");
    }
    return CLI_OK;
}
