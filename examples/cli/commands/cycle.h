/* The steps of TI's learning cycle, and what ends each. No traffic. */
#ifndef BQGAUGE_CLI_CYCLE_H
#define BQGAUGE_CLI_CYCLE_H

#include "gauge/survey.h"

/* Logs hold these numbers. */
enum cli_step {
    STEP_UNKNOWN,
    STEP_EMPTY,
    STEP_REST_EMPTY,
    STEP_CHARGE,
    STEP_REST_FULL,
    STEP_DISCHARGE,
    STEP_LAST_REST,
    STEP_DONE,
    STEP_FAILED
};

/* What one reading shows. */
struct cli_sight {
    enum cli_stage stage;
    int flow; /* the current's sign; 0 at rest */
    bool is_empty;
    bool is_full;
    bool is_relaxed; /* the gauge has read the open-circuit voltage */
    bool is_overdue; /* and has had the time to learn from it */
};

/* Where a cycle stands that may have begun before this run. `logged` may be STEP_UNKNOWN. */
enum cli_step cli_first_step(enum cli_step logged, const struct cli_sight *sight);

enum cli_step cli_next_step(enum cli_step step, const struct cli_sight *sight);

#endif
