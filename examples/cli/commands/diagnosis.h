/* The checks behind doctor. They cause no traffic. */
#ifndef BQGAUGE_CLI_DIAGNOSIS_H
#define BQGAUGE_CLI_DIAGNOSIS_H

#include "commands/flat_status.h"
#include "gauge/survey.h"

#define CLI_SENTENCE_SIZE 256

struct cli_patient {
    const struct cli *cli;
    struct cli_survey survey;
    bqg_snapshot snapshot;
    bqg_conditions conditions;
    uint16_t status; /* CONTROL_STATUS */
    struct cli_flat_status flat;

    /* What the user says; 0 if nothing. */
    int32_t true_capacity_mah;
    int32_t charger_mv;
    bool is_discharging;
};

enum cli_outcome {
    OUTCOME_NOT_APPLICABLE,
    OUTCOME_PASSED,
    OUTCOME_FOUND,
    OUTCOME_UNCHECKED
};

struct cli_verdict {
    enum cli_outcome outcome;
    char text[CLI_SENTENCE_SIZE]; /* the problem, or why it could not be checked */
    char advice[CLI_SENTENCE_SIZE];
};

struct cli_check {
    const char *id;
    const char *topic;
    void (*judge)(const struct cli_patient *patient, struct cli_verdict *verdict);
};

/* The most urgent come first. */
#define CLI_CHECKS 12
extern const struct cli_check cli_checks[CLI_CHECKS];

#endif
