/* The bqgauge tool as a function, so that tests can run it. */
#ifndef BQGAUGE_CLI_H
#define BQGAUGE_CLI_H

#include "bqg_sim.h"

#include <stdio.h>

/* Exit codes. Scripts depend on them, so they never change. */
enum {
    CLI_OK = 0,
    CLI_DIFFERENT = 1,
    CLI_USAGE = 2,
    CLI_FILE = 3,
    CLI_BUS = 4,
    CLI_MISMATCH = 5,
    CLI_KEY = 6,
    CLI_GAUGE = 7,
    CLI_NOT_CONFIRMED = 8,
    CLI_UNSUPPORTED = 9
};

struct cli_environment {
    FILE *in;
    FILE *out;
    FILE *err;
    void (*prepare_sim)(bqg_sim *sim); /* can arm faults before the first transfer; may be NULL */
};

int cli_main(int argc, const char *const *argv, const struct cli_environment *environment);

#endif
