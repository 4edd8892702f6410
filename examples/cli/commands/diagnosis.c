/* docs/true-reading.md names the source of each check. */
#include "commands/diagnosis.h"
#include "run/terminal.h"

#include <stdarg.h>

#define CHARGER_TOLERANCE_MV 25
#define LOWEST_SUPPLY_MV 2400 /* of the gauges that run from their one cell */
#define QMAX_SLACK_PERCENT 30 /* TI's Max Qmax Change */
#define NOISE_MA 10
#define USUAL_FULL_MV 4200
#define LOWEST_GENTLE_CHARGE_MV 3900 /* above any LiFePO4 cell's */

static void conclude(struct cli_verdict *verdict, const char *advice, const char *format, ...)
    CLI_PRINTF(3);

/* Without advice, it is the reason why nothing could be checked. */
static void conclude(struct cli_verdict *verdict, const char *advice, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(verdict->text, sizeof verdict->text, format, arguments);
    va_end(arguments);
    snprintf(verdict->advice, sizeof verdict->advice, "%s", advice ? advice : "");
    verdict->outcome = advice ? OUTCOME_FOUND : OUTCOME_UNCHECKED;
}

/* Concludes that the check cannot be made, unless `known`. */
static bool can_tell(const struct cli_patient *patient, struct cli_verdict *verdict, bool known)
{
    if (!known) {
        conclude(verdict, NULL, "%s", patient->survey.why_unknown);
    }
    return known;
}

static bool applies(struct cli_verdict *verdict, bool condition)
{
    verdict->outcome = condition ? OUTCOME_PASSED : OUTCOME_NOT_APPLICABLE;
    return condition;
}

static bool has_flag(const struct cli_patient *patient, const char *name)
{
    return patient->snapshot.flags & cli_bit(patient->cli, BQG_WORD_FLAGS, name);
}

static bool has_status(const struct cli_patient *patient, const char *name)
{
    return patient->status & cli_bit(patient->cli, BQG_WORD_CONTROL_STATUS, name);
}

static bool is_junior(const struct cli_patient *patient)
{
    return patient->cli->chip.needs_sense_resistor;
}

static bool is_bq27220(const struct cli_patient *patient)
{
    return patient->cli->chip.chip == &bqg_bq27220;
}

static long scaled(const struct cli_patient *patient, struct cli_fact fact)
{
    return cli_in_true_units(&patient->survey, fact.value);
}

static void check_battery(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    if (applies(verdict, patient->conditions.known & BQG_COND_BATTERY_PRESENT) &&
        !(patient->conditions.active & BQG_COND_BATTERY_PRESENT)) {
        conclude(verdict,
                 "Connect the battery's thermistor, or 10 kOhm to ground, to the insertion pin. "
                 "With BIE clear, the host must call bqg_signal_battery() instead.",
                 "The gauge detects no battery, so it has not started to gauge.");
    }
}

static void check_mode(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    const uint32_t operation = is_bq27220(patient) ? patient->flat.word[FLAT_OPERATION] : 0;

    if (!applies(verdict, !is_junior(patient))) {
        return;
    }
    if (has_flag(patient, "CFGUPMODE") || (operation & BQG_BQ27220_OPERATION_CFGUPDATE)) {
        conclude(verdict, "Run `profile` with your battery's values, which ends the mode.",
                 "CONFIG UPDATE mode is on, and gauging is stopped until it ends.");
    } else if (has_flag(patient, "CALMODE") || has_status(patient, "CALMODE") ||
               has_status(patient, "CALEN") || (operation & BQG_BQ27220_OPERATION_CALMD) ||
               (patient->flat.word[FLAT_MANUFACTURING] & BQG_BQ28Z610_MANUFACTURING_CAL_EN)) {
        conclude(verdict, "Run `reset`.", "Calibration mode was left on.");
    }
}

static void check_fets(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    if (applies(verdict, patient->flat.has_fets) && !patient->flat.fets.controlled) {
        conclude(verdict, "Call bqg_enable_fet_control() once its protections are set up.",
                 "FET_EN is clear, so the gauge does not turn its FETs on.");
    }
}

static void check_storing(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    const struct cli_fact limit = patient->survey.storing_pack_mv;

    if (applies(verdict, !is_junior(patient) && !patient->cli->chip.has_config_update) &&
        can_tell(patient, verdict, limit.known) && patient->snapshot.voltage_mv < limit.value) {
        conclude(
            verdict,
            "Charge the battery. If a meter shows more, the divider or the cell count is wrong.",
            "The gauge reads %ld mV and stores nothing below %ld mV, not even what it learns.",
            (long)patient->snapshot.voltage_mv, (long)limit.value);
    }
}

static bool is_default_or_unknown(struct cli_fact fact)
{
    return fact.is_default || !fact.has_default;
}

/* A flash gauge goes by Qmax, and many a product leaves Design Capacity alone. */
static bool has_own_qmax(const struct cli_survey *survey)
{
    return !survey->qmax_is_share && !is_default_or_unknown(survey->qmax_mah);
}

static bool may_lack_shunt(const struct cli_patient *patient)
{
    const struct cli *cli = patient->cli;

    return patient->survey.qmax_mah.known && cli->identity.fw_version != cli->chip.other_fw_version;
}

/* `profile` refuses an option whose parameter no source places. */
static void advise_a_profile(const struct cli *cli, char advice[CLI_SENTENCE_SIZE])
{
    const bool has_terminate =
        cli_has_row(cli, "terminate_voltage") || cli_has_row(cli, "fixed_edv_0");
    const bool has_taper = cli_has_row(cli, "taper_current") || cli_has_row(cli, "taper_rate");
    const bool has_charging = cli->chip.has_config_update || cli_has_row(cli, "charging_voltage") ||
                              cli->chip.chip == &bqg_bq34z100_g1;

    if (cli_has_row(cli, "design_capacity")) {
        snprintf(advice, CLI_SENTENCE_SIZE, "Run `profile` with --capacity%s%s%s.",
                 has_terminate ? " --terminate" : "", has_taper ? " --taper" : "",
                 has_charging ? " --charging" : "");
    } else {
        snprintf(advice, CLI_SENTENCE_SIZE, "Make a golden image with TI's tools, and `flash` it.");
    }
}

static void check_defaults(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    char advice[CLI_SENTENCE_SIZE];
    const struct cli_survey *survey = &patient->survey;
    const long told_mah = patient->true_capacity_mah;
    const long held_mah = scaled(patient, survey->capacity_mah);

    advise_a_profile(patient->cli, advice);
    if (is_junior(patient)) {
        conclude(verdict, NULL, "its battery is described in EEPROM; see `eeprom`");
    } else if (has_flag(patient, "ITPOR") && cli_forgets_settings(patient->cli)) {
        conclude(verdict, advice,
                 "The gauge has reset and holds TI's defaults, not your battery's.");
    } else if (told_mah && survey->capacity_mah.known && survey->scale) {
        /* A scale rounds it. */
        if (held_mah < told_mah - survey->scale || held_mah > told_mah + survey->scale) {
            conclude(verdict, advice, "The gauge is set up for %ld mAh, not %ld.", held_mah,
                     told_mah);
        }
    } else if (!can_tell(patient, verdict, survey->capacity_mah.known)) {
        return;
    } else if (told_mah) {
        conclude(verdict, NULL, "the gauge is set up for %ld mAh times a scale that is not known%s",
                 held_mah, may_lack_shunt(patient) ? "; give its --shunt" : "");
    } else if (!survey->capacity_mah.has_default) {
        conclude(verdict, NULL, "the gauge is set up for %ld mAh; give --capacity to compare",
                 held_mah);
    } else if (survey->capacity_mah.is_default && is_default_or_unknown(survey->terminate_mv) &&
               is_default_or_unknown(survey->taper_ma) && !has_own_qmax(survey)) {
        conclude(verdict, advice, "The gauge holds TI's defaults, for a battery of %ld mAh.",
                 held_mah);
    }
}

static void check_current(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    const long ma = patient->snapshot.current_ma;

    /* A negative gain may make up for swapped sense lines. */
    if (!applies(verdict, patient->snapshot.has & BQG_HAS_CURRENT) ||
        (patient->is_discharging && ma <= -NOISE_MA)) {
        return;
    }
    if (patient->survey.gain_is_negative.value) {
        conclude(verdict, "Run `profile`, which corrects it on a bq27427, or else `calibrate`.",
                 "CC Gain is negative, so a discharge counts as a charge.");
    } else if (!patient->is_discharging) {
        conclude(verdict, NULL, "draw a current from the battery, and add --discharging");
    } else if (ma > NOISE_MA) {
        conclude(verdict, "Swap the sense lines, SRP and SRN.",
                 "The battery is discharging, yet the gauge reads a charge of %ld mA.", ma);
    } else if (ma < 0) {
        conclude(verdict, NULL, "%ld mA may be noise; draw more", ma);
    } else {
        conclude(verdict,
                 "Draw well over 10 mA, and let all of it flow through the sense resistor.",
                 "The battery is discharging, yet the gauge reads %ld mA.", ma);
    }
}

static void check_enabling(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    const struct cli_fact enabled = patient->survey.gauging_enabled;

    if (applies(verdict, enabled.known) && !enabled.value) {
        conclude(verdict, "After the profile and the calibration, run `enable-gauging`.",
                 "Gauging was never enabled, so the gauge does not learn.");
    }
}

static void check_qmax(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    const struct cli_survey *survey = &patient->survey;
    const long qmax = scaled(patient, survey->qmax_mah);
    const long design = scaled(patient, survey->capacity_mah);
    char advice[CLI_SENTENCE_SIZE];

    if (!applies(verdict, !is_junior(patient)) ||
        !can_tell(patient, verdict, survey->qmax_mah.known && survey->capacity_mah.known) ||
        (100 * qmax >= (100 - QMAX_SLACK_PERCENT) * design &&
         100 * qmax <= (100 + QMAX_SLACK_PERCENT) * design)) {
        return;
    }
    if (survey->capacity_mah.is_default && has_own_qmax(survey) && !patient->true_capacity_mah) {
        conclude(verdict, NULL,
                 "it is %ld mAh, but Design Capacity is TI's default; give --capacity to compare",
                 qmax);
        return;
    }
    snprintf(advice, sizeof advice,
             "If the gauge has learned it, the battery is worn, or the current needs `calibrate`. "
             "If not, and Design Capacity is right, run `set %s=%ld`.",
             survey->qmax_name,
             survey->qmax_is_share ? CLI_QMAX_OF_DESIGN_CAPACITY
                                   : (long)survey->capacity_mah.value);
    conclude(verdict, advice,
             "The charge is counted against a Qmax of %ld mAh, but Design Capacity is %ld mAh.",
             qmax, design);
}

/* The user's word goes before the gauge's; 0 if there is neither. */
static long charger_mv(const struct cli_patient *patient)
{
    const struct cli_fact stored = patient->survey.charging_mv;

    return patient->charger_mv || !stored.known ? patient->charger_mv : stored.value;
}

/* Many products stop below 4.2 V to spare the cell, which keeps its chemistry. */
static bool is_gentle_charge(long charger, int32_t chemistry_mv)
{
    return chemistry_mv == USUAL_FULL_MV && charger >= LOWEST_GENTLE_CHARGE_MV &&
           charger < USUAL_FULL_MV;
}

static void check_chemistry(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    const struct cli_fact id = patient->survey.chem_id;
    const char *advice =
        patient->cli->chip.has_config_update
            ? "Run `profile` with --charging, which selects one that fits, if the gauge has it."
            : "Correct --charging with `profile`, or `flash` a golden image with your cell's "
              "chemistry.";
    const long charger = charger_mv(patient);
    const long cell_mv = patient->snapshot.voltage_mv / patient->survey.cells;
    int32_t lowest = 0;
    int32_t highest = 0;

    if (!applies(verdict, id.known)) {
        return;
    }
    if (bqg_get_chemistry_voltage_mv((uint16_t)id.value, &lowest, &highest) != BQG_OK) {
        conclude(verdict, NULL, "the voltage of chemistry %04lx is not known", (long)id.value);
    } else if (charger && !is_gentle_charge(charger, lowest) &&
               (charger <= lowest - CHARGER_TOLERANCE_MV ||
                charger >= highest + CHARGER_TOLERANCE_MV)) {
        conclude(verdict, advice, "Chemistry %04lx is for cells that charge to %ld mV, not %ld.",
                 (long)id.value, (long)(charger > highest ? highest : lowest), charger);
    } else if (cell_mv > highest + 2 * CHARGER_TOLERANCE_MV && !patient->survey.hides_cells) {
        conclude(verdict,
                 "If a meter shows less, run `calibrate voltage`. If not, run `doctor` with "
                 "--charging for what to do.",
                 "Chemistry %04lx ends at %ld mV, but a cell reads %ld mV.", (long)id.value,
                 (long)highest, cell_mv);
    } else if (!charger) {
        conclude(verdict, NULL, "chemistry %04lx is for %ld mV; give --charging to compare",
                 (long)id.value, (long)highest);
    }
}

/* A charge counts as complete above a voltage, and between Quit Current and Taper Current. */
static void check_taper(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    const struct cli_survey *survey = &patient->survey;
    const long charger = charger_mv(patient);
    const struct cli_fact quit = survey->quit_ma;

    if (!applies(verdict, !is_junior(patient)) ||
        !can_tell(patient, verdict, survey->taper_ma.known)) {
        return;
    }
    if (survey->taper_ma.value <= quit.value) {
        conclude(verdict,
                 cli_has_row(patient->cli, "taper_rate")
                     ? "Run `profile` with --capacity and a --taper a little above where your "
                       "charger stops. If that is too low, `set` a larger quit_current: it is a "
                       "time, so twice the number is half the current."
                     : "Run `profile` with a --taper a little above where your charger stops, and "
                       "`set` quit_current below that.",
                 "The gauge never sees a full battery: the taper current, %ld mA, is not above the "
                 "%ld mA at which it takes the battery to be at rest.",
                 scaled(patient, survey->taper_ma), scaled(patient, quit));
    } else if (survey->taper_mv.known && charger && survey->taper_mv.value >= charger) {
        conclude(verdict, "Run `profile` with --charging, or `set` the taper voltage.",
                 "The gauge never sees a full battery: it waits for more than %ld mV, and the "
                 "charger gives %ld.",
                 (long)survey->taper_mv.value, charger);
    } else if (can_tell(patient, verdict, quit.known && survey->taper_mv.known) && !charger) {
        conclude(verdict, NULL, "a full cell must exceed %ld mV; give --charging to compare",
                 (long)survey->taper_mv.value);
    }
}

static void check_terminate(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    static const char advice[] = "Run `profile` with --terminate, where your product stops.";
    const struct cli_survey *survey = &patient->survey;
    const long mv = survey->terminate_mv.value;
    const long full_mv = survey->taper_mv.known ? survey->taper_mv.value : charger_mv(patient);

    if (!applies(verdict, !is_junior(patient)) ||
        !can_tell(patient, verdict, survey->terminate_mv.known)) {
        return;
    }
    if (full_mv && mv >= full_mv) {
        conclude(verdict, advice, "A cell counts as empty at %ld mV, so even a full one does.", mv);
    } else if (mv < LOWEST_SUPPLY_MV && survey->cells == 1 &&
               !cli_has_row(patient->cli, "series_cells")) {
        conclude(verdict, advice,
                 "A cell counts as empty at %ld mV, which the gauge never sees: its own supply "
                 "ends at about %d mV.",
                 mv, LOWEST_SUPPLY_MV);
    } else if (2 * mv * survey->cells < patient->snapshot.voltage_mv) {
        conclude(verdict,
                 patient->cli->chip.chip == &bqg_bq28z610
                     ? "Run `profile` with --terminate, which on this chip is the whole pack's."
                     : "Run `profile` with --cells, and a cell's --terminate.",
                 "The battery reads %ld mV, and counts as empty only at %ld mV.",
                 (long)patient->snapshot.voltage_mv, mv * survey->cells);
    }
}

static void check_learning(const struct cli_patient *patient, struct cli_verdict *verdict)
{
    static const char nothing[] = "The gauge has learned nothing about this battery yet.";
    static const char by_discharge[] =
        "Charge it fully, then discharge it to empty without a pause.";
    const struct cli_survey *survey = &patient->survey;
    const enum cli_stage stage = cli_learning_stage(patient->cli, survey, patient->status);
    const bool in_ram = patient->cli->chip.has_config_update;
    const bool as_seeded =
        survey->qmax_mah.is_default || survey->qmax_mah.value == survey->capacity_mah.value;

    if (is_junior(patient)
            ? has_flag(patient, "CI")
            : is_bq27220(patient) && patient->snapshot.full_mah == survey->capacity_mah.value) {
        conclude(verdict, by_discharge, "%s", nothing);
    }
    if (is_junior(patient) || is_bq27220(patient) ||
        !applies(verdict, cli_bit(patient->cli, BQG_WORD_CONTROL_STATUS, "VOK")) ||
        stage > STAGE_NOTHING) {
        return;
    }
    /* A RAM gauge's status does not show what was restored, and some have none: Qmax does. */
    if ((stage == STAGE_NOTHING && !in_ram) ||
        (can_tell(patient, verdict, survey->qmax_mah.known) && as_seeded)) {
        conclude(verdict,
                 cli_has_learned_record(patient->cli) ? "Run `learn`, or `restore-learned`."
                                                      : "Run `learn`.",
                 "%s", nothing);
    }
}

const struct cli_check cli_checks[CLI_CHECKS] = {
    {"no_battery", "battery detection", check_battery},
    {"mode_left_on", "modes", check_mode},
    {"fets_off", "FET control", check_fets},
    {"too_low_to_store", "the voltage for storing", check_storing},
    {"defaults", "the battery's description", check_defaults},
    {"reversed_current", "the current's sign", check_current},
    {"qmax", "Qmax", check_qmax},
    {"chemistry", "the chemistry", check_chemistry},
    {"taper", "the end of a charge", check_taper},
    {"terminate", "the end of a discharge", check_terminate},
    {"not_enabled", "enabling", check_enabling},
    {"nothing_learned", "learning", check_learning},
};
