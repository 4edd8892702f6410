/* Scripts depend on these, so they never change. */
#ifndef BQGAUGE_CLI_EXIT_CODES_H
#define BQGAUGE_CLI_EXIT_CODES_H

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

#endif
