/* A gauge with settings in RAM can lose them at any moment, and must never go on unnoticed so. */
#include "each_chip.h"
#include "sample_settings.h"

#include <bqgauge/monitor.h>
#include <bqgauge/profile.h>

#define TURN_MS 170U /* three turns are just over the monitor's shortest period */

typedef struct product {
    rig *r;
    sample_settings sample;
    bqg_monitor monitor;
    uint32_t period_ms; /* 0 for the manual's */
    uint16_t chem_id;   /* 0 for none */
    bool fault_is_armed;
    bqg_sim_fault fault;
    uint32_t fault_at;
    bool fired;
    unsigned calls;
    uint16_t active;
} product;

static void boot(product *p, const bqg_sim *fresh, history past)
{
    restart_as(p->r, fresh, past);
    bqg_sim_set_trace(&p->r->sim, NULL, NULL);
    assert_ok(bqg_init_monitor(&p->monitor, &p->r->dev, p->period_ms ? p->period_ms : 5000));
    p->calls = 0;
}

/* Like the manual's, its caller ignores the result. */
static void configure_gauge(product *p)
{
    rig *r = p->r;

    p->calls++;
    if (p->fault_is_armed) {
        bqg_sim_inject(&r->sim, p->fault, p->fault_at);
    }
    if (!p->chem_id || bqg_select_chemistry(&r->dev, p->chem_id) == BQG_OK) {
        (void)configure_sample(r, &p->sample);
    }
    if (p->fault_is_armed) {
        p->fired = bqg_sim_fault_fired(&r->sim, p->fault);
        p->fault_is_armed = false;
        if (!p->fired) {
            bqg_sim_clear_faults(&r->sim);
        }
    }
}

/* The loop of docs/reading.md. */
static void run_main_loop(product *p, unsigned seconds)
{
    bqg_sim *sim = &p->r->sim;

    for (unsigned turn = 0; turn < seconds * 1000 / TURN_MS; turn++) {
        bqg_changes changes;

        assert_ok(bqg_poll_monitor(&p->monitor, (uint32_t)(bqg_sim_now_us(sim) / 1000), &changes));
        if (changes.raised & BQG_COND_UNCONFIGURED) {
            configure_gauge(p);
        }
        p->active = changes.active;
        bqg_sim_advance_us(sim, TURN_MS * 1000);
    }
}

/* A reset seals a bq27425, and the host's next access cannot know that. */
static void forgive_a_surprising_seal(rig *r, bqg_sim_fault fault)
{
    if (fault != BQG_SIM_FAULT_GAUGE_RESET || r->info.chip != &bqg_bq27425_g2) {
        return;
    }
    for (size_t i = 0; bqg_sim_violation_at(&r->sim, i); i++) {
        assert_int_equal(bqg_sim_violation_at(&r->sim, i)->rule, BQG_SIM_RULE_SEALED);
    }
    bqg_sim_clear_violations(&r->sim);
}

static void assert_recovered(const product *p)
{
    const bqg_sim_state state = bqg_sim_get_state(&p->r->sim);

    if (!holds_sample(p->r, &p->sample) || !state.gauging ||
        (p->chem_id && state.chem_id != p->chem_id) ||
        (p->active & (BQG_COND_UNCONFIGURED | BQG_COND_GAUGE_LOST))) {
        fail_msg("no recovery from fault %d at transfer %lu", (int)p->fault,
                 (unsigned long)p->fault_at);
    }
    assert_in_range(p->calls, 1, 3);
    forgive_a_surprising_seal(p->r, p->fault);
    assert_no_violation(&p->r->sim);
}

static void recover_from_each_transfer(product *p, bqg_sim_fault fault, unsigned outage_s)
{
    const bqg_sim fresh = p->r->sim;

    p->fault = fault;
    for (history past = NEVER_SEALED; past <= FOUND_SEALED; past++) {
        p->fired = true;
        for (p->fault_at = 0; p->fired; p->fault_at++) {
            boot(p, &fresh, past);
            p->fault_is_armed = true;
            run_main_loop(p, 1);
            bqg_sim_advance_us(&p->r->sim, outage_s * 1000000ULL);
            run_main_loop(p, outage_s ? 7 : 0);
            bqg_sim_clear_faults(&p->r->sim);
            run_main_loop(p, 12);
            assert_recovered(p);
        }
        assert_true(p->fault_at > 20);
    }
    p->r->sim = fresh;
}

static void the_manuals_loop_recovers_from_one_fault(rig *r, const chip_facts *chip)
{
    product p = {.r = r, .sample = sample_settings_for(r)};

    (void)chip;
    recover_from_each_transfer(&p, BQG_SIM_FAULT_NACK, 0);
    recover_from_each_transfer(&p, BQG_SIM_FAULT_DROP_COMMIT, 0);
    recover_from_each_transfer(&p, BQG_SIM_FAULT_GAUGE_RESET, 0);
}

static void the_loop_keeps_tis_ration_at_the_monitors_fastest_pace(rig *r, const chip_facts *chip)
{
    product p = {.r = r, .sample = sample_settings_for(r), .period_ms = 500};
    const bqg_sim fresh = r->sim;

    (void)chip;
    recover_from_each_transfer(&p, BQG_SIM_FAULT_NACK, 0);
    boot(&p, &fresh, NEVER_SEALED);
    run_main_loop(&p, 6);
    bqg_sim_power_cycle(&r->sim);
    run_main_loop(&p, 6);
    assert_recovered(&p);
}

/* After 240 s the gauge ends the mode by itself, and that clears ITPOR too. */
static void the_manuals_loop_recovers_from_a_dead_bus(rig *r, const chip_facts *chip)
{
    product p = {.r = r, .sample = sample_settings_for(r)};

    (void)chip;
    recover_from_each_transfer(&p, BQG_SIM_FAULT_DEAD_BUS, 1);
    recover_from_each_transfer(&p, BQG_SIM_FAULT_DEAD_BUS, 250);
}

static void the_manuals_loop_recovers_with_a_chemistry(rig *r, const chip_facts *chip)
{
    product p = {.r = r,
                 .sample = sample_settings_for(r),
                 .chem_id = chip->device_type == 0x0621 ? 0x0354 : 0x3142};

    recover_from_each_transfer(&p, BQG_SIM_FAULT_NACK, 0);
    recover_from_each_transfer(&p, BQG_SIM_FAULT_GAUGE_RESET, 0);
}

static void a_chemistry_alone_does_not_count_as_configured(rig *r, const chip_facts *chip)
{
    product p = {.r = r, .sample = sample_settings_for(r)};
    const bqg_sim fresh = r->sim;

    boot(&p, &fresh, NEVER_SEALED);
    assert_ok(bqg_select_chemistry(&r->dev, chip->device_type == 0x0621 ? 0x0354 : 0x3142));
    assert_false(bqg_sim_get_state(&r->sim).itpor);
    run_main_loop(&p, 12);
    assert_recovered(&p);
    assert_int_equal(p.calls, 1);
}

/* The monitor sees ITPOR set at both of its reads, and so no edge. */
static void a_second_reset_before_the_next_poll_is_noticed(rig *r, const chip_facts *chip)
{
    product p = {.r = r, .sample = sample_settings_for(r)};
    const bqg_sim fresh = r->sim;

    (void)chip;
    for (history past = NEVER_SEALED; past < HISTORY_COUNT; past++) {
        bqg_changes changes;

        boot(&p, &fresh, past);
        assert_ok(bqg_poll_monitor(&p.monitor, 0, &changes));
        assert_true(changes.raised & BQG_COND_UNCONFIGURED);
        configure_gauge(&p);
        assert_true(holds_sample(r, &p.sample));
        bqg_sim_power_cycle(&r->sim);
        assert_false(holds_sample(r, &p.sample));
        run_main_loop(&p, 12);
        assert_recovered(&p);
        assert_int_equal(p.calls, 2);
    }
}

/* A reset opens a RAM gauge, and only the fourth subcommand asks whether it was sealed. */
static uint32_t transfers_to_see_the_seal(const rig *r)
{
    return r->bus == RIG_I2C_400_KHZ ? 12 : 8;
}

typedef void verdict(rig *r, const sample_settings *sample, bqg_err err, bool seen_sealed);

static void configure_with_fault_at_each_transfer(rig *r, bqg_sim_fault fault, verdict *judge)
{
    const sample_settings sample = sample_settings_for(r);

    bqg_sim_set_trace(&r->sim, NULL, NULL);
    const bqg_sim fresh = r->sim;

    for (unsigned i = 0; i < HISTORY_COUNT * 2; i++) {
        const uint32_t change_ms = i % 2 ? 900 : 50;
        bool fired = true;

        for (uint32_t at = 0; fired; at++) {
            const bqg_sim_access level = restart_as(r, &fresh, (history)(i / 2));

            bqg_sim_set_mode_change_ms(&r->sim, change_ms, change_ms);
            bqg_sim_inject(&r->sim, fault, at);

            const bqg_err err = configure_sample(r, &sample);

            fired = bqg_sim_fault_fired(&r->sim, fault);
            assert_true(fired || (!err && at > 20));
            judge(r, &sample, err, level == BQG_SIM_SEALED && at >= transfers_to_see_the_seal(r));
        }
    }
    r->sim = fresh;
}

static void judge_reset(rig *r, const sample_settings *sample, bqg_err err, bool seen_sealed)
{
    const bqg_sim_state state = bqg_sim_get_state(&r->sim);

    if (!err) {
        assert_true(holds_sample(r, sample));
        assert_true(state.gauging && !state.itpor);
    }
    assert_true(!seen_sealed || state.access == BQG_SIM_SEALED || last_report(r).left_unsealed);
}

static void a_reset_at_any_transfer_never_gives_success_over_defaults(rig *r,
                                                                      const chip_facts *chip)
{
    (void)chip;
    configure_with_fault_at_each_transfer(r, BQG_SIM_FAULT_GAUGE_RESET, judge_reset);
}

static void judge_stop(rig *r, const sample_settings *sample, bqg_err err, bool seen_sealed)
{
    const bool reported = last_report(r).left_stopped;

    (void)seen_sealed;
    assert_true(err || (holds_sample(r, sample) && !reported));
    bqg_sim_advance_us(&r->sim, 3000000);
    assert_true(bqg_sim_get_state(&r->sim).gauging || reported);
}

static void a_gauge_that_is_left_in_the_mode_is_reported(rig *r, const chip_facts *chip)
{
    (void)chip;
    configure_with_fault_at_each_transfer(r, BQG_SIM_FAULT_DEAD_BUS, judge_stop);
    configure_with_fault_at_each_transfer(r, BQG_SIM_FAULT_NACK, judge_stop);
    configure_with_fault_at_each_transfer(r, BQG_SIM_FAULT_STUCK_ZEROS, judge_stop);
}

static void a_gauge_that_is_left_in_a_hidden_mode_is_reported(rig *r, const chip_facts *chip)
{
    bqg_sim_set_quirks(&r->sim, BQG_SIM_QUIRK_HIDDEN_CFGUPMODE);
    a_gauge_that_is_left_in_the_mode_is_reported(r, chip);
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(the_manuals_loop_recovers_from_one_fault, RAM_GAUGES),
        CHIP_TEST(the_loop_keeps_tis_ration_at_the_monitors_fastest_pace, RAM_GAUGES | ONE_BUS),
        CHIP_TEST(the_manuals_loop_recovers_from_a_dead_bus, RAM_GAUGES | ONE_BUS),
        ONE_CHIP_TEST(the_manuals_loop_recovers_with_a_chemistry, "bq27426"),
        ONE_CHIP_TEST(the_manuals_loop_recovers_with_a_chemistry, "bq27427"),
        ONE_CHIP_TEST(the_manuals_loop_recovers_with_a_chemistry, "bq27621-G1"),
        ONE_CHIP_TEST(a_chemistry_alone_does_not_count_as_configured, "bq27426"),
        ONE_CHIP_TEST(a_chemistry_alone_does_not_count_as_configured, "bq27427"),
        ONE_CHIP_TEST(a_chemistry_alone_does_not_count_as_configured, "bq27621-G1"),
        CHIP_TEST(a_second_reset_before_the_next_poll_is_noticed, RAM_GAUGES),
        CHIP_TEST(a_reset_at_any_transfer_never_gives_success_over_defaults, RAM_GAUGES),
        CHIP_TEST(a_gauge_that_is_left_in_the_mode_is_reported, RAM_GAUGES | ONE_BUS),
        ONE_CHIP_TEST(a_gauge_that_is_left_in_a_hidden_mode_is_reported, "bq27425-G2"),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
