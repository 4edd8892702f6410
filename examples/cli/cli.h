/* The bqgauge tool as a function, so that tests can run it. */
#ifndef BQGAUGE_CLI_H
#define BQGAUGE_CLI_H

#include "bqg_sim.h"
#include "run/exit_codes.h"

#include <stdio.h>

struct cli_environment {
    FILE *in;
    FILE *out;
    FILE *err;
    void (*prepare_sim)(bqg_sim *sim); /* can arm faults before the first transfer; may be NULL */
};

int cli_main(int argc, const char *const *argv, const struct cli_environment *environment);

#endif
