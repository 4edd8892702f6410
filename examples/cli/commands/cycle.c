#include "commands/cycle.h"

static enum cli_step step_shown(const struct cli_sight *sight)
{
    if (sight->stage == STAGE_RESISTANCES) {
        return sight->flow < 0 && !sight->is_relaxed ? STEP_DISCHARGE : STEP_DONE;
    }
    if (sight->stage == STAGE_QMAX) {
        if (sight->is_empty && !sight->is_relaxed && sight->flow <= 0) {
            return STEP_LAST_REST;
        }
        return sight->is_full || sight->flow < 0 ? STEP_DISCHARGE : STEP_CHARGE;
    }
    if (sight->flow > 0) {
        return STEP_CHARGE;
    }
    if (sight->is_full && sight->flow == 0 && !sight->is_relaxed) {
        return STEP_REST_FULL;
    }
    return sight->is_empty ? STEP_REST_EMPTY : STEP_EMPTY;
}

enum cli_step cli_first_step(enum cli_step logged, const struct cli_sight *sight)
{
    /* A gauge that has been reset or replaced, or has got on by itself, outranks the log. */
    const bool is_behind = sight->stage == STAGE_NOTHING && logged > STEP_REST_FULL;
    const bool is_ahead = (sight->stage == STAGE_QMAX && logged < STEP_CHARGE) ||
                          (sight->stage == STAGE_RESISTANCES && logged < STEP_DISCHARGE);

    return logged == STEP_UNKNOWN || logged == STEP_FAILED || is_behind || is_ahead
               ? step_shown(sight)
               : logged;
}

/* A gauge that does not show its stage is taken to have learned once it has rested. */
static enum cli_step after_rest(enum cli_step step, const struct cli_sight *sight,
                                enum cli_stage due, bool was_cut_short)
{
    const bool has_learned = sight->stage == STAGE_UNKNOWN || sight->stage >= due;

    if (has_learned && (was_cut_short || (sight->is_relaxed && sight->flow == 0))) {
        return (enum cli_step)(step + 1);
    }
    return was_cut_short || sight->is_overdue ? STEP_FAILED : step;
}

enum cli_step cli_next_step(enum cli_step step, const struct cli_sight *sight)
{
    switch (step) {
    case STEP_EMPTY:
        return sight->is_empty ? STEP_REST_EMPTY : step;
    case STEP_REST_EMPTY:
        return (sight->is_relaxed && sight->flow == 0) || sight->flow > 0 ? STEP_CHARGE : step;
    case STEP_CHARGE:
        return sight->is_full ? STEP_REST_FULL : step;
    case STEP_REST_FULL:
        return after_rest(step, sight, STAGE_QMAX, sight->flow < 0 && !sight->is_full);
    case STEP_DISCHARGE:
        return sight->is_empty ? STEP_LAST_REST : step;
    case STEP_LAST_REST:
        return after_rest(step, sight, STAGE_RESISTANCES, sight->flow > 0);
    default:
        return step;
    }
}
