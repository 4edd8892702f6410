/* One run of the tool. Functions that return int give an exit code and have reported its cause. */
#ifndef BQGAUGE_CLI_TOOL_H
#define BQGAUGE_CLI_TOOL_H

#include "cli.h"

#include "bqg_linux.h"

#include <bqgauge/bqgauge.h>

#include <signal.h>

#define CLI_COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum cli_option {
    /* Every command takes these. */
    OPTION_I2C,
    OPTION_HDQ,
    OPTION_CHIP,
    OPTION_SIM,
    OPTION_SIM_STATE,
    OPTION_SIM_LOAD,
    OPTION_I2C_KHZ,
    OPTION_SENSE_RESISTOR,
    OPTION_UNSEAL_KEY,
    OPTION_FULL_ACCESS_KEY,
    OPTION_TRUST_FIRMWARE,
    OPTION_TRUST_DEVICE_TYPE,
    OPTION_TRACE,
    OPTION_YES,
    OPTION_HELP,
    OPTION_VERSION,
    /* Each command lists which of these it takes. */
    OPTION_JSON,
    OPTION_CSV,
    OPTION_COUNT,
    OPTION_INTERVAL,
    OPTION_SIM_SPEED,
    OPTION_KEYS,
    OPTION_DRY_RUN,
    OPTION_RESET,
    OPTION_SKIP_UNKNOWN,
    OPTION_OTHER_DEVICE,
    OPTION_TOLERANCE,
    OPTION_VOUCH,
    OPTION_BACKUP,
    OPTION_ALLOW_HDQ_SWITCH,
    OPTION_NAME,
    OPTIONS
};

#define FIRST_COMMAND_OPTION OPTION_JSON

struct cli_file {
    uint8_t *data;
    size_t size;
};

struct cli_tracer {
    bqg_port port;
    const bqg_port *inner;
    void *inner_ctx;
    FILE *log;
};

struct cli {
    FILE *in;
    FILE *out;
    FILE *err;
    void (*prepare_sim)(bqg_sim *sim);

    const char *option[OPTIONS]; /* NULL if absent, "" for a flag */
    const char *command;
    const char **args;
    size_t arg_count;
    struct cli_file input;

    const bqg_catalog *catalog;
    bqg_chip_info chip;
    bqg_identity identity; /* as the gauge gave it */
    bqg_keys keys;         /* from the options; 0 is TI's default */
    bqg_dev dev;

    bool simulated;
    bool connected;
    bqg_sim sim;
    bqg_port sim_port;
    bqg_linux bus;
    struct cli_tracer tracer;

    sigset_t caller_signals;
};

/* options.c */

struct cli_option_text {
    const char *name;
    const char *value; /* NULL for a flag */
    const char *help;
};

extern const struct cli_option_text cli_options[OPTIONS];

/* `cli->args` must have room for `argc` words. */
int cli_parse_arguments(struct cli *cli, int argc, const char *const *argv);

/* A number in steps of 10^-decimals, with limits in those steps. */
struct cli_quantity {
    int decimals;
    int32_t min;
    int32_t max;
};

int cli_read_quantity(struct cli *cli, const char *what, const char *text,
                      struct cli_quantity quantity, int32_t *out);

/* Leaves `out` alone if the option is absent. */
int cli_option_quantity(struct cli *cli, enum cli_option option, struct cli_quantity quantity,
                        int32_t *out);

int cli_read_key(struct cli *cli, const char *what, const char *text, uint32_t *out);

/* terminal.c */

#ifdef __GNUC__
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

/* Signals wait from here on, so that none leaves a gauge half written or unsealed. */
void cli_hold_signals(struct cli *cli);

void cli_release_signals(struct cli *cli);

/* Asks before something that cannot be undone. The gauge must be as it was found. */
int cli_confirm(struct cli *cli, const char *consequence);

/* files.c */

/* The caller frees the data. */
int cli_load_file(struct cli *cli, const char *path, struct cli_file *out);

/* Loads the file that the first argument names into `cli->input`. */
int cli_load_input(struct cli *cli);

/* Reports what is wrong with that file. Line 0 is none. */
int cli_refuse_input(struct cli *cli, size_t line, const char *cause);

/* Replaces the file in one step, so that a failure leaves the old one. */
int cli_save_file(struct cli *cli, const char *path, const void *data, size_t size);

/* Runs `print` on stdout or, if there is a path, into that file. */
int cli_print_to(struct cli *cli, const char *path, void (*print)(FILE *out, const void *ctx),
                 const void *ctx);

/* gauge.c */

/* Fills in `catalog` and `chip`. */
int cli_choose_chip(struct cli *cli);

/* Opens the bus and the handle, with no traffic. */
int cli_connect(struct cli *cli);

enum cli_firmware {
    ANY_FIRMWARE,
    KNOWN_FIRMWARE
};

/* Connects, and confirms that the chip is there. */
int cli_find_gauge(struct cli *cli, enum cli_firmware firmware);

/* Returns `code`, or what went wrong in closing if that is CLI_OK. */
int cli_disconnect(struct cli *cli, int code);

/* gauge_errors.c */

/* Turns a library result into an exit code, with advice. `doing` follows "cannot". */
int cli_check(struct cli *cli, bqg_err err, const char *doing);

/* The same after a call that unseals and writes: also says what state the gauge is in. */
int cli_check_write(struct cli *cli, bqg_err err, const char *doing);

/* The same after bqg_enter_full_access(). */
int cli_check_full_access(struct cli *cli, bqg_err err);

/* simulation.c */

int cli_start_simulation(struct cli *cli, uint16_t i2c_khz);

int cli_end_simulation(struct cli *cli);

/* trace.c */

/* Makes `tracer->port`, whose context is the tracer. */
void cli_trace_port(struct cli_tracer *tracer, const bqg_port *port, void *ctx, FILE *log);

#endif
