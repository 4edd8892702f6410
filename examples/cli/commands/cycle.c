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

/* A gauge that does not show its stage is taken at its word, VOK. */
static enum cli_step after_rest(const struct cli_sight *sight, enum cli_stage due,
                                enum cli_step next)
{
    return sight->stage == STAGE_UNKNOWN || sight->stage >= due ? next : STEP_FAILED;
}

enum cli_step cli_next_step(enum cli_step step, const struct cli_sight *sight)
{
    const bool has_rested = sight->is_relaxed && sight->flow == 0;

    switch (step) {
    case STEP_EMPTY:
        return sight->is_empty ? STEP_REST_EMPTY : step;
    case STEP_REST_EMPTY:
        return has_rested || sight->flow > 0 ? STEP_CHARGE : step;
    case STEP_CHARGE:
        return sight->is_full ? STEP_REST_FULL : step;
    case STEP_REST_FULL:
        return has_rested || (sight->flow < 0 && !sight->is_full)
                   ? after_rest(sight, STAGE_QMAX, STEP_DISCHARGE)
                   : step;
    case STEP_DISCHARGE:
        return sight->is_empty ? STEP_LAST_REST : step;
    case STEP_LAST_REST:
        return has_rested ? after_rest(sight, STAGE_RESISTANCES, STEP_DONE) : step;
    default:
        return step;
    }
}
