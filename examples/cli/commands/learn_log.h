/* learn's CSV file, which a later run goes on with. */
#ifndef BQGAUGE_CLI_LEARN_LOG_H
#define BQGAUGE_CLI_LEARN_LOG_H

#include "commands/cycle.h"

struct cli_learn_log {
    FILE *file;         /* NULL without --csv */
    int64_t elapsed_ms; /* of the last whole row that it had */
    enum cli_step step; /* likewise */
};

/* Refuses a file that holds anything else. */
int cli_open_learn_log(struct cli *cli, struct cli_learn_log *out);

int cli_log_learning(struct cli *cli, const struct cli_learn_log *log, int64_t elapsed_ms,
                     const bqg_snapshot *snapshot, uint16_t status, struct cli_fact update_status,
                     enum cli_step step);

void cli_close_learn_log(const struct cli *cli, const struct cli_learn_log *log);

#endif
