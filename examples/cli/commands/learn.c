/* Follows a learning cycle. The user switches the charger and the load; it writes nothing. */
#include "commands/commands.h"
#include "commands/follow.h"
#include "commands/learn_log.h"
#include "commands/readings.h"
#include "gauge/gauge.h"
#include "run/options.h"
#include "run/terminal.h"

#define INTERVAL_MS 10000 /* TI advises a log of this pace */
#define UPDATE_STATUS_EVERY_MS 60000
#define PATIENCE_MS (5 * 3600000L) /* by then TI's gauges take their reading, relaxed or not */
#define USUAL_QUIT_MA 40
#define LIMITS_LIFTED 0x03 /* in a RAM gauge's Update Status */

#define REHEARSAL_SPEED 3600
#define REHEARSED_PERCENT 105 /* of the gauge's capacity, so that there is something to learn */

struct learn {
    struct cli_follower follower;
    struct cli_survey survey;
    struct cli_learn_log log;
    FILE *view;
    uint16_t status;
    enum cli_step step;
    enum cli_step shown_step;
    enum cli_stage stage;
    int32_t readings_to_update_status;
    bool is_relaxed;
    bool was_relaxed;
    int64_t busy_ms; /* when it was last seen not relaxed */
    bool has_open_line;
    int32_t rehearsed_mah;
};

/* A real bq28z610 still showed VOK after days of rest. */
static bool waits_for_rest_bit(const struct cli *cli)
{
    return cli->chip.chip == &bqg_bq28z610;
}

/* A sealed gauge must be opened for Update Status, so that is read seldom, and as a rest ends. */
static bqg_err read_more(void *ctx)
{
    struct learn *learn = ctx;
    struct cli *cli = learn->follower.cli;
    const bqg_param *param = learn->survey.update_status_param;
    uint32_t gauging = 0;
    bqg_err err = bqg_read_control_status(&cli->dev, &learn->status);

    learn->is_relaxed = !(learn->status & cli_bit(cli, BQG_WORD_CONTROL_STATUS, "VOK"));
    if (!err && waits_for_rest_bit(cli)) {
        err = bqg_read_gauging_status(&cli->dev, &gauging);
        learn->is_relaxed = (gauging & BQG_BQ28Z610_GAUGING_REST) != 0;
    }
    if (!err && param &&
        (learn->readings_to_update_status-- <= 0 || learn->is_relaxed != learn->was_relaxed)) {
        err = bqg_read_param(&cli->dev, param, &learn->survey.update_status.value);
        learn->readings_to_update_status =
            err ? 0 : UPDATE_STATUS_EVERY_MS / learn->follower.interval_ms - 1;
    }
    return err;
}

static struct cli_sight look(const struct learn *learn, int64_t elapsed_ms)
{
    const struct cli_survey *survey = &learn->survey;
    const bqg_snapshot *now = &learn->follower.snapshot;
    const int32_t quit_ma = (survey->quit_ma.known ? survey->quit_ma.value : USUAL_QUIT_MA) *
                            (survey->scale ? survey->scale : 1);
    const int flow = (now->current_ma > quit_ma) - (now->current_ma < -quit_ma);
    /* A load may cut off between two readings, and the voltage recover. The charge stays at 0. */
    const bool was_emptied = (now->has & BQG_HAS_SOC) && now->soc_percent == 0 && flow == 0;

    return (struct cli_sight){
        .stage = cli_learning_stage(learn->follower.cli, survey, learn->status),
        .flow = flow,
        .is_empty = was_emptied || now->voltage_mv <= survey->terminate_mv.value * survey->cells,
        .is_full = (learn->follower.conditions.active & BQG_COND_FULL) != 0,
        .is_relaxed = learn->is_relaxed,
        .is_overdue = learn->is_relaxed && elapsed_ms - learn->busy_ms > PATIENCE_MS};
}

static void announce_step(const struct learn *learn)
{
    const struct cli_survey *survey = &learn->survey;
    const long empty_mv = (long)survey->terminate_mv.value * survey->cells;
    const long mah = survey->capacity_mah.known
                         ? (long)survey->capacity_mah.value * (survey->scale ? survey->scale : 1)
                         : learn->follower.snapshot.full_mah;
    FILE *out = learn->view;

    fprintf(out, "%sStep %d of %d:%s ", cli_colour(out, COLOUR_BOLD), (int)learn->step,
            (int)STEP_LAST_REST, cli_colour(out, COLOUR_NONE));
    switch (learn->step) {
    case STEP_EMPTY:
        fprintf(out, "discharge the battery. Waiting for %ld mV.\n", empty_mv);
        break;
    case STEP_CHARGE:
        fprintf(out, "charge it, at about %ld mA. Waiting for FC, before the charger stops.\n",
                mah / 2);
        break;
    case STEP_DISCHARGE:
        fprintf(out, "discharge it at a steady %ld mA. Waiting for %ld mV.\n", mah / 5, empty_mv);
        break;
    default:
        fprintf(out, "let it rest, with no %s. Waiting for %s, for about %d hours.\n",
                learn->step == STEP_REST_FULL ? "charger" : "load",
                waits_for_rest_bit(learn->follower.cli) ? "REST" : "VOK to clear",
                learn->step == STEP_REST_FULL ? 2 : 5);
        break;
    }
}

static void end_line(struct learn *learn)
{
    if (learn->has_open_line) {
        fputs("\r\033[K", learn->view);
    }
    learn->has_open_line = false;
}

static void draw(struct learn *learn, int64_t elapsed_ms)
{
    const bqg_snapshot *now = &learn->follower.snapshot;
    const long minutes = (long)((learn->log.elapsed_ms + elapsed_ms) / 60000);

    end_line(learn);
    if (learn->step != learn->shown_step && learn->step < STEP_DONE) {
        announce_step(learn);
    }
    if (learn->step < STEP_DONE && cli_is_screen(learn->view)) {
        fprintf(learn->view, "  %ld:%02ld  %ld mV  %ld mA  %ld %%  status 0x%04x  Ctrl-C is safe",
                minutes / 60, minutes % 60, (long)now->voltage_mv, (long)now->current_ma,
                (long)now->soc_percent, learn->status);
        learn->has_open_line = true;
    }
    fflush(learn->view);
}

/* In a rehearsal the tool stands in for the charger, the load and the battery's protector. */
static void rehearse(struct learn *learn)
{
    bqg_sim *sim = &learn->follower.cli->sim;
    int32_t ma = 0;

    if (learn->step == STEP_CHARGE) {
        ma = learn->rehearsed_mah / 2;
    } else if (learn->step == STEP_EMPTY || learn->step == STEP_DISCHARGE) {
        ma = bqg_sim_true_charge_mah(sim) > 0 ? -learn->rehearsed_mah / 5 : 0;
    }
    bqg_sim_set_current_ma(sim, ma);
}

static void fit_battery(struct learn *learn)
{
    struct cli *cli = learn->follower.cli;
    const struct cli_survey *survey = &learn->survey;
    int32_t lowest_mv = 0;
    int32_t full_mv = survey->charging_mv.value;

    learn->rehearsed_mah = learn->follower.snapshot.full_mah;
    if (bqg_sim_get_state(&cli->sim).has_pack) {
        return;
    }
    if (cli->chip.has_config_update) {
        (void)bqg_get_chemistry_voltage_mv((uint16_t)survey->chem_id.value, &lowest_mv, &full_mv);
    }
    bqg_sim_set_pack(&cli->sim, &(bqg_sim_pack){.capacity_mah = (uint32_t)learn->rehearsed_mah *
                                                                REHEARSED_PERCENT / 100,
                                                .series_cells = (uint8_t)survey->cells,
                                                .cell_full_mv = (uint16_t)full_mv});
}

static int take_step(void *ctx, int64_t elapsed_ms)
{
    struct learn *learn = ctx;
    struct cli *cli = learn->follower.cli;
    const struct cli_sight sight = look(learn, elapsed_ms);

    if (learn->follower.conditions.active & (BQG_COND_UNCONFIGURED | BQG_COND_NOT_READY)) {
        end_line(learn);
        return CLI_FAIL(cli, CLI_GAUGE,
                        "the gauge has no battery, or not its settings; run `doctor`");
    }
    learn->stage = sight.stage;
    learn->was_relaxed = sight.is_relaxed;
    learn->busy_ms = sight.is_relaxed ? learn->busy_ms : elapsed_ms;
    learn->step = learn->step == STEP_UNKNOWN ? cli_first_step(learn->log.step, &sight)
                                              : cli_next_step(learn->step, &sight);
    draw(learn, elapsed_ms);
    if (cli->simulated && !cli->option[OPTION_SIM_LOAD]) {
        if (learn->shown_step == STEP_UNKNOWN) {
            fit_battery(learn);
        }
        rehearse(learn);
    }
    learn->follower.is_done = learn->step >= STEP_DONE;
    learn->shown_step = learn->follower.is_done ? learn->shown_step : learn->step;
    return cli_log_learning(cli, &learn->log, elapsed_ms, &learn->follower.snapshot, learn->status,
                            learn->survey.update_status, learn->step);
}

static int conclude(const struct learn *learn)
{
    struct cli *cli = learn->follower.cli;

    if (learn->step == STEP_FAILED) {
        cli_note(cli, "the gauge did not learn %s",
                 learn->shown_step == STEP_REST_FULL
                     ? "Qmax. It needs a full rest before and after a charge of 90 % of the "
                       "capacity, at 10 to 40 degrees C"
                     : "its resistances. It needs a steady discharge, above a tenth of the "
                       "capacity an hour");
        return CLI_FAIL(cli, CLI_GAUGE, "run `doctor`, and then `learn` again");
    }
    if (learn->step != STEP_DONE) {
        fputs("Stopped. The gauge goes on learning; run the same command to follow it again.\n",
              learn->view);
    } else if (learn->stage == STAGE_UNKNOWN) {
        fputs("The cycle is over. This gauge does not show whether it has learned.\n", learn->view);
    } else {
        fprintf(learn->view, "The gauge has learned Qmax and its resistances. %s\n",
                cli->chip.has_config_update ? "Keep them with `save-learned`."
                                            : "Keep a copy with `dump`.");
    }
    return CLI_OK;
}

static int check_gauge(struct learn *learn, int32_t terminate_mv)
{
    struct cli *cli = learn->follower.cli;
    struct cli_survey *survey = &learn->survey;

    if (survey->gauging_enabled.known && !survey->gauging_enabled.value) {
        return CLI_FAIL(cli, CLI_GAUGE,
                        "gauging is not enabled; run `doctor`, and then `enable-gauging`");
    }
    if (!terminate_mv && !survey->terminate_mv.known) {
        return CLI_FAIL(cli, CLI_USAGE, "give --terminate, as the gauge's own cannot be read: %s",
                        survey->why_unknown);
    }
    survey->terminate_mv.value = terminate_mv ? terminate_mv : survey->terminate_mv.value;
    if (cli->chip.has_config_update && survey->update_status.known &&
        (survey->update_status.value & LIMITS_LIFTED) != LIMITS_LIFTED) {
        cli_note(cli, "for one cycle to learn it all, TI sets bits 0 and 1 of update_status first, "
                      "and clears them afterwards");
    }
    if (cli->simulated) {
        cli_note(cli, "a rehearsal: the simulator is no model of TI's algorithm");
    }
    return CLI_OK;
}

int cli_learn(struct cli *cli)
{
    struct learn learn = {.follower = {.cli = cli,
                                       .interval_ms = INTERVAL_MS,
                                       .speed = cli->option[OPTION_SIM] ? REHEARSAL_SPEED : 1,
                                       .ctx = &learn,
                                       .read_more = read_more,
                                       .show = take_step}};
    int32_t terminate_mv = 0;

    if (cli_read_pace(&learn.follower) || cli_choose_chip(cli) ||
        cli_option_quantity(cli, OPTION_TERMINATE, (struct cli_quantity){0, 1, UINT16_MAX},
                            &terminate_mv)) {
        return CLI_USAGE;
    }
    if (!cli_bit(cli, BQG_WORD_CONTROL_STATUS, "VOK") ||
        (cli->chip.has_flat_memory && !waits_for_rest_bit(cli))) {
        return CLI_FAIL(cli, CLI_UNSUPPORTED, "the %s has no learning cycle that can be followed",
                        cli->chip.name);
    }
    int code = cli_find_gauge(cli, ANY_FIRMWARE);

    if (!code) {
        code = cli_survey_gauge(cli, &learn.survey);
    }
    if (!code) {
        code = check_gauge(&learn, terminate_mv);
    }
    if (!code) {
        code = cli_open_learn_log(cli, &learn.log);
    }
    if (code) {
        return code;
    }
    learn.view = learn.log.file == cli->out ? cli->err : cli->out;
    code = cli_follow(&learn.follower);
    end_line(&learn);
    cli_close_learn_log(cli, &learn.log);
    return code ? code : conclude(&learn);
}
