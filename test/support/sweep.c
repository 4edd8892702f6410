#include "sweep.h"

#include <stdio.h>

#define BLOCK_DATA 0x40
#define BLOCK_CHECKSUM 0x60
#define MAX_TRANSFERS 2048

/* Nothing can tell a new host that a commit or reset is under way, so it must outwait both. */
#define BOOT_US 300000
/* Long enough for a slow seal or change of mode to show. */
#define SETTLE_US 2000000
/* Beyond the fault-free time: three refusals of a key or seal. */
#define GRACE_US 15000000

typedef struct step {
    unsigned stores; /* commits and EEPROM pulses so far */
    bool reads_block;
    bool writes_block;
} step;

typedef struct sweep {
    sweep_trial trial;
    const sweep_case *which;
    step steps[MAX_TRANSFERS + 1];
    jmp_buf cut;
    uint64_t allowed_us;
    unsigned transfers;
    unsigned cut_after; /* 0: never */
    unsigned checksum_writes;
    bool recording;
} sweep;

static const struct {
    const char *name;
    bqg_sim_fault injected;
} faults[SWEEP_FAULT_COUNT] = {
    [SWEEP_NACK] = {"NACK", BQG_SIM_FAULT_NACK},
    [SWEEP_TIMEOUT] = {"time-out", BQG_SIM_FAULT_TIMEOUT},
    [SWEEP_CORRUPT_READ] = {"corrupt read", BQG_SIM_FAULT_CORRUPT_READ},
    [SWEEP_CORRUPT_WRITE] = {"corrupt write", BQG_SIM_FAULT_CORRUPT_WRITE},
    [SWEEP_DROP_COMMIT] = {"dropped commit", BQG_SIM_FAULT_DROP_COMMIT},
    [SWEEP_DEAD_BUS] = {"dead bus", BQG_SIM_FAULT_DEAD_BUS},
    [SWEEP_RESTART] = {.name = "restart"},
};

static unsigned stores_so_far(const bqg_sim *sim)
{
    const bqg_sim_counters *counters = bqg_sim_get_counters(sim);
    unsigned stores = counters->commits;

    for (size_t i = 0; i < BQG_SIM_EEPROM_BYTES; i++) {
        stores += counters->eeprom_pulses[i];
    }
    return stores;
}

static void watch(void *ctx, const bqg_sim_transfer *transfer)
{
    sweep *s = ctx;
    const bool in_block = transfer->reg >= BLOCK_DATA && transfer->reg <= BLOCK_CHECKSUM;
    const bool writes = transfer->direction == BQG_SIM_WRITE;

    if (transfer->direction == BQG_SIM_BREAK) {
        return;
    }
    assert_true(s->transfers < MAX_TRANSFERS);
    if (s->recording) {
        const step seen = {stores_so_far(&s->trial.rig.sim), in_block && !writes,
                           in_block && writes};
        s->steps[s->transfers] = seen;
    }
    s->checksum_writes += writes && transfer->reg == BLOCK_CHECKSUM;
    if (++s->transfers == s->cut_after) {
        longjmp(s->cut, 1);
    }
}

static bool is_sealed(const bqg_sim *sim)
{
    return bqg_sim_get_state(sim).access == BQG_SIM_SEALED;
}

static bool each_byte_is_old_or_new(const sweep_trial *t)
{
    const bqg_sim *sims[] = {&t->rig.sim, &t->before, &t->goal};
    uint8_t bytes[COUNT_OF(sims)][BQG_SIM_FLASH_BYTES + BQG_SIM_EEPROM_BYTES];

    if (bqg_sim_flash_equal(sims[0], sims[1]) || bqg_sim_flash_equal(sims[0], sims[2])) {
        return true;
    }
    for (size_t sim = 0; sim < COUNT_OF(sims); sim++) {
        bqg_sim_copy_flash(sims[sim], bytes[sim]);
        for (unsigned i = 0; i < BQG_SIM_EEPROM_BYTES; i++) {
            bytes[sim][BQG_SIM_FLASH_BYTES + i] =
                bqg_sim_peek_eeprom(sims[sim], (uint8_t)(0x76 + i));
        }
    }
    for (size_t i = 0; i < sizeof bytes[0]; i++) {
        if (bytes[0][i] != bytes[1][i] && bytes[0][i] != bytes[2][i]) {
            return false;
        }
    }
    return true;
}

static bool succeeded_wrongly(const sweep_trial *t)
{
    return t->result == BQG_OK && !bqg_sim_flash_equal(&t->rig.sim, &t->goal);
}

static const char *judge_access(const sweep_trial *t)
{
    const bqg_sim_state now = bqg_sim_get_state(&t->rig.sim);
    const bqg_sim_state goal = bqg_sim_get_state(&t->goal);

    if (now.once_sealed && !goal.once_sealed) {
        return "an open gauge was sealed for good";
    }
    if (t->result == BQG_OK) {
        return now.access != goal.access ? "success at the wrong access level" : NULL;
    }
    const bool sealed = now.access == BQG_SIM_SEALED;
    const bool as_found = sealed == is_sealed(&t->before) || sealed == is_sealed(&t->goal);

    return as_found || t->bus_died ? NULL : "the seal is not as it was found";
}

static const char *judge_report(const sweep *s)
{
    const sweep_trial *t = &s->trial;
    bqg_report report;

    assert_ok(bqg_get_last_report(&t->rig.dev, &report));
    if (report.commits != s->checksum_writes) {
        return "the report miscounts the commits";
    }
    if (t->result == BQG_OK && (report.failed_param || report.left_unsealed)) {
        return "the report of a success shows a failure";
    }
    if (is_sealed(&t->before) ? !is_sealed(&t->rig.sim) && !report.left_unsealed
                              : report.left_unsealed && !t->repeated) {
        return "the report is wrong about the seal";
    }
    return NULL;
}

static const char *judge_gauge(sweep *s)
{
    sweep_trial *t = &s->trial;
    const sweep_operation *operation = s->which->operation;
    const bqg_sim_violation *violation = bqg_sim_violation_at(&t->rig.sim, 0);
    const bqg_sim_state state = bqg_sim_get_state(&t->rig.sim);

    if (succeeded_wrongly(t)) {
        return "success with wrong data";
    }
    if (!each_byte_is_old_or_new(t)) {
        return "another byte changed";
    }
    if (violation) {
        return bqg_sim_rule_text(violation->rule);
    }
    if (!state.gauging && (t->result == BQG_OK || !t->bus_died)) {
        return "gauging is left stopped";
    }
    const char *wrong = judge_access(t);

    return wrong || !operation->judge ? wrong : operation->judge(t);
}

/* Returns false if the call was cut off. */
static bool call(sweep *s, unsigned cut_after)
{
    s->transfers = 0;
    s->checksum_writes = 0;
    s->cut_after = cut_after;
    if (setjmp(s->cut) != 0) {
        s->cut_after = 0;
        return false;
    }
    s->trial.result = s->which->operation->run(&s->trial);
    s->cut_after = 0;
    return true;
}

/* A success must be true at once. A failure may leave the gauge still acting on a command. */
static const char *judge_call(sweep *s, uint64_t began_us)
{
    sweep_trial *t = &s->trial;

    if (bqg_sim_now_us(&t->rig.sim) - began_us > s->allowed_us) {
        return "it took too long";
    }
    if (t->result != BQG_OK) {
        bqg_sim_advance_us(&t->rig.sim, SETTLE_US);
    }
    const char *wrong = s->which->operation->no_report ? NULL : judge_report(s);

    return wrong ? wrong : judge_gauge(s);
}

static const char *start_again(sweep *s)
{
    sweep_trial *t = &s->trial;

    bqg_sim_clear_faults(&t->rig.sim);
    bqg_sim_advance_us(&t->rig.sim, BOOT_US);
    rig_reopen(&t->rig);
    t->bus_died = false;
    t->repeated = true;
    if (s->which->start == SWEEP_SEALED &&
        (bqg_seal(&t->rig.dev) != BQG_OK || !is_sealed(&t->rig.sim))) {
        return "the start-up seal failed";
    }
    if (s->which->operation->start_up) {
        s->which->operation->start_up(t);
    }
    const uint64_t began_us = bqg_sim_now_us(&t->rig.sim);

    (void)call(s, 0);
    if (t->result != BQG_OK) {
        return "the call failed";
    }
    /* Such a gauge may have sealed itself while no host was there to reopen it. */
    if (s->which->start == SWEEP_REOPENED && !is_sealed(&t->goal)) {
        assert_ok(bqg_unseal(&t->rig.dev));
    }
    return judge_call(s, began_us);
}

static void rewind_trial(sweep *s)
{
    s->trial.rig.sim = s->trial.before;
    s->trial.bus_died = false;
    s->trial.repeated = false;
    rig_reopen(&s->trial.rig);
}

static const char *try_fault(sweep *s, sweep_fault fault, unsigned at, sweep_tally *tally)
{
    sweep_trial *t = &s->trial;

    rewind_trial(s);
    tally->trials++;
    if (fault == SWEEP_RESTART) {
        return call(s, at + 1) ? "the call was not cut off" : start_again(s);
    }
    bqg_sim_inject(&t->rig.sim, faults[fault].injected, at);
    t->bus_died = fault == SWEEP_DEAD_BUS;
    (void)call(s, 0);
    if (!bqg_sim_fault_fired(&t->rig.sim, faults[fault].injected)) {
        return "the fault did not strike";
    }
    const char *wrong = judge_call(s, bqg_sim_now_us(&t->before));

    tally->successes += t->result == BQG_OK;
    tally->wrong_successes += succeeded_wrongly(t);
    tally->left_unsealed += is_sealed(&t->goal) && !is_sealed(&t->rig.sim);
    return wrong || t->result == BQG_OK ? wrong : start_again(s);
}

static bool can_strike(const sweep *s, sweep_fault fault, unsigned at)
{
    switch (fault) {
    case SWEEP_CORRUPT_READ:
        return s->steps[at].reads_block;
    case SWEEP_CORRUPT_WRITE:
        return s->steps[at].writes_block;
    case SWEEP_DROP_COMMIT:
        return s->steps[at + 1].stores > s->steps[at].stores;
    default:
        return true;
    }
}

static void describe(const sweep *s, const char *fault, unsigned at, const char *wrong,
                     sweep_tally *tally)
{
    static const char *const buses[] = {"I2C at 100 kHz", "I2C at 400 kHz", "HDQ"};
    static const char *const starts[] = {"never sealed", "sealed", "reopened"};

    (void)snprintf(tally->first_broken, sizeof tally->first_broken,
                   "%s on %s, %s, %s at transfer %u%s: %s (%s)", s->which->chip,
                   buses[s->which->bus], starts[s->which->start], fault, at,
                   s->trial.repeated ? ", repeated" : "", wrong, bqg_error_text(s->trial.result));
}

/* Returns the transfers of the operation without a fault, or 0 if the chip lacks it. */
static unsigned rehearse(sweep *s, const sweep_case *which)
{
    sweep_trial *t = &s->trial;

    s->which = which;
    rig_open_on(&t->rig, which->chip, which->bus);
    if (which->operation->set_up) {
        which->operation->set_up(t);
    }
    if (which->start != SWEEP_NEVER_SEALED) {
        bqg_sim_set_access(&t->rig.sim, BQG_SIM_SEALED);
    }
    if (which->start == SWEEP_REOPENED) {
        bqg_sim_set_access(&t->rig.sim, BQG_SIM_UNSEALED);
    }
    bqg_sim_set_trace(&t->rig.sim, watch, s);
    t->before = t->rig.sim;
    t->goal = t->rig.sim;
    t->setting_count = 0;
    s->recording = false;
    s->transfers = 0;
    s->cut_after = 0;
    if (!which->operation->expect(t)) {
        return 0;
    }
    rewind_trial(s);
    s->recording = true;
    (void)call(s, 0);
    s->recording = false;
    if (t->result == BQG_ERR_UNSUPPORTED && s->transfers == 0) {
        return 0;
    }
    const unsigned transfers = s->transfers;

    s->steps[transfers].stores = stores_so_far(&t->rig.sim);
    s->allowed_us = bqg_sim_now_us(&t->rig.sim) + GRACE_US;

    const char *wrong = t->result ? "the call failed" : judge_call(s, 0);
    if (wrong) {
        fail_msg("%s, bus %d, start %d, without a fault: %s (%s)", which->chip, which->bus,
                 which->start, wrong, bqg_error_text(t->result));
    }
    return transfers;
}

sweep_tally sweep_one_fault(const sweep_case *which, sweep_fault fault)
{
    static sweep s;
    sweep_tally tally = {.transfers = rehearse(&s, which)};

    for (unsigned at = 0; at < tally.transfers; at++) {
        if (!can_strike(&s, fault, at)) {
            continue;
        }
        const char *wrong = try_fault(&s, fault, at, &tally);

        if (wrong && tally.broken++ == 0) {
            describe(&s, faults[fault].name, at, wrong, &tally);
        }
    }
    return tally;
}

static bool has_case(const bqg_chip_info *info, rig_bus bus, sweep_start start)
{
    return (bus == RIG_HDQ ? info->has_hdq : info->has_i2c) &&
           (start == SWEEP_NEVER_SEALED || !info->needs_sense_resistor);
}

/* Adds the chip's trials and broken promises to `total`. */
static void sweep_chip(const sweep_operation *operation, const bqg_chip_info *info,
                       sweep_tally *total)
{
    for (unsigned bus = 0; bus <= RIG_HDQ; bus++) {
        for (unsigned start = 0; start < SWEEP_START_COUNT; start++) {
            const sweep_case which = {operation, info->name, (rig_bus)bus, (sweep_start)start};

            for (unsigned fault = 0;
                 fault < SWEEP_FAULT_COUNT && has_case(info, which.bus, which.start); fault++) {
                const sweep_tally tally = sweep_one_fault(&which, (sweep_fault)fault);

                if (tally.broken) {
                    print_error("%s\n", tally.first_broken);
                }
                total->trials += tally.trials;
                total->broken += tally.broken;
            }
        }
    }
}

void assert_sweep(const sweep_operation *operation, unsigned chips)
{
    sweep_tally total = {0};
    unsigned swept = 0;

    for (unsigned i = 0; bqg_catalog_at(i); i++) {
        const unsigned trials = total.trials;
        bqg_chip_info info;

        assert_ok(bqg_describe_chip(bqg_catalog_at(i), &info));
        sweep_chip(operation, &info, &total);
        swept += total.trials > trials;
    }
    print_message("%u faults on %u chips\n", total.trials, swept);
    assert_int_equal(total.broken, 0);
    assert_in_range(swept, chips, UINT8_MAX);
}

bool sweep_expect_setting(sweep_trial *trial, const char *name, int32_t value)
{
    if (!has_param(&trial->rig, name)) {
        return false;
    }
    const bqg_param_info row = param_row(&trial->rig, name);
    const bqg_setting setting = {row.param, value};

    assert_true(trial->setting_count < COUNT_OF(trial->settings));
    trial->settings[trial->setting_count++] = setting;
    poke_param(&trial->goal, &row, value);
    return true;
}

bqg_err sweep_configure(sweep_trial *trial)
{
    return bqg_configure(&trial->rig.dev, trial->settings, trial->setting_count);
}

static bool expect_two_settings(sweep_trial *trial)
{
    return sweep_expect_setting(trial, "design_capacity", 1200) &&
           sweep_expect_setting(trial, "terminate_voltage", 3100);
}

const sweep_operation sweep_two_settings = {.expect = expect_two_settings, .run = sweep_configure};
