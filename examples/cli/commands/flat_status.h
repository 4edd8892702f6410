/* What status shows only of a flat-address gauge. */
#ifndef BQGAUGE_CLI_FLAT_STATUS_H
#define BQGAUGE_CLI_FLAT_STATUS_H

#include "run/tool.h"

enum {
    FLAT_OPERATION,
    FLAT_MANUFACTURING,
    FLAT_SAFETY,
    FLAT_WORDS
};

struct cli_flat_status {
    uint32_t word[FLAT_WORDS]; /* 0 if the chip lacks it */
    bool has_word[FLAT_WORDS];
    bqg_fets fets;
    bool has_fets;
    int32_t cell_mv[BQG_CELL_COUNT];
    bool has_cells;
};

/* No traffic on any other gauge. */
bqg_err cli_read_flat_status(bqg_dev *dev, struct cli_flat_status *out);

void cli_print_flat_status(FILE *out, const struct cli_flat_status *status);

/* Adds members to an open object. */
void cli_print_flat_json(FILE *out, const struct cli_flat_status *status);

#endif
