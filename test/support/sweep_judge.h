/* What must hold of the gauge and the report after each trial of a sweep. */
#ifndef TEST_SWEEP_JUDGE_H
#define TEST_SWEEP_JUDGE_H

#include "sweep.h"

bool is_sealed(const bqg_sim *sim);

bool holds_same_data(const sweep_trial *t, const bqg_sim *other);

bool succeeded_wrongly(const sweep_trial *t);

/* Seals a copy of the gauge, without its faults, and gives a copy of the handle that is wired to
 * it. */
bqg_dev handle_on_sealed_copy(const sweep_trial *t, bqg_sim *copy);

/* Says which promise is broken, or returns NULL. */
const char *judge_trial(const sweep_operation *operation, sweep_trial *t);

#endif
