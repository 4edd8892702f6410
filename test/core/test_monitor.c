#include "rig.h"

typedef struct watch {
    rig r;
    bqg_monitor monitor;
    bqg_changes seen; /* over the last run */
} watch;

/* Wraps three seconds in. */
static uint32_t clock_ms(const watch *w)
{
    return UINT32_MAX - 3000 + (uint32_t)(bqg_sim_now_us(&w->r.sim) / 1000);
}

static void open_watch(watch *w, const char *chip, uint32_t period_ms)
{
    rig_open_sealed(&w->r, chip);
    assert_ok(bqg_init_monitor(&w->monitor, &w->r.dev, period_ms));
}

/* Returns the number of transfers. */
static uint32_t run_for(watch *w, uint32_t ms)
{
    const uint32_t start_ms = clock_ms(w);

    w->seen.raised = 0;
    w->seen.cleared = 0;
    bqg_sim_clear_counters(&w->r.sim);
    while (clock_ms(w) - start_ms < ms) {
        bqg_changes changes;

        assert_ok(bqg_poll_monitor(&w->monitor, clock_ms(w), &changes));
        w->seen.raised |= changes.raised;
        w->seen.cleared |= changes.cleared;
        w->seen.active = changes.active;
        bqg_sim_advance_us(&w->r.sim, 1000);
    }
    assert_no_violation(&w->r.sim);
    return bqg_sim_get_counters(&w->r.sim)->transfers;
}

static void it_keeps_its_period_across_a_wrap_of_the_clock(void **state)
{
    watch w;
    (void)state;

    open_watch(&w, "bq27505", 1000);
    assert_int_equal(run_for(&w, 9900), 2 * 10);
    assert_int_equal(bqg_sim_get_counters(&w.r.sim)->delay_us, 2 * 10 * 66);
}

static void an_interrupt_brings_a_read_forward_but_not_past_the_limit(void **state)
{
    watch w;
    (void)state;

    open_watch(&w, "bq27505", 60000);
    assert_int_equal(run_for(&w, 100), 2);
    bqg_wake_monitor(&w.monitor);
    assert_int_equal(run_for(&w, 390), 0);
    assert_int_equal(run_for(&w, 20), 2);
    assert_int_equal(run_for(&w, 5000), 0);
    for (int i = 0; i < 400; i++) {
        bqg_wake_monitor(&w.monitor);
        (void)run_for(&w, 10);
    }
}

static void each_change_is_reported_once(void **state)
{
    static const struct {
        uint16_t flags; /* SLUS924 table 4-4 */
        uint16_t raised;
        uint16_t cleared;
    } steps[] = {
        {0x0009, BQG_COND_DISCHARGING | BQG_COND_BATTERY_PRESENT, 0},
        {0x0009, 0, 0},
        {0x000D, BQG_COND_LOW, 0},
        {0x400F, BQG_COND_CRITICAL | BQG_COND_OVER_TEMPERATURE, 0},
        {0x8208, BQG_COND_FULL, BQG_COND_LOW | BQG_COND_CRITICAL | BQG_COND_DISCHARGING},
        {0x0000, BQG_COND_NOT_READY,
         BQG_COND_FULL | BQG_COND_OVER_TEMPERATURE | BQG_COND_BATTERY_PRESENT},
    };
    watch w;
    (void)state;

    open_watch(&w, "bq27505", 500);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        bqg_sim_pin_word(&w.r.sim, 0x0A, steps[i].flags);
        (void)run_for(&w, 1000);
        assert_int_equal(w.seen.raised, steps[i].raised);
        assert_int_equal(w.seen.cleared, steps[i].cleared);
    }
}

static void a_lost_gauge_keeps_its_last_snapshot(void **state)
{
    bqg_snapshot snapshot;
    uint32_t age_ms;
    watch w;
    (void)state;

    open_watch(&w, "bq27505", 5000);
    assert_int_equal(bqg_get_monitor_snapshot(&w.monitor, 0, &snapshot, NULL), BQG_ERR_NOT_READY);
    (void)run_for(&w, 100);
    bqg_sim_inject(&w.r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    assert_int_equal(run_for(&w, 5600), 2);
    assert_int_equal(w.seen.raised, 0);
    assert_int_equal(run_for(&w, 6300), 2);
    assert_int_equal(w.seen.raised, BQG_COND_GAUGE_LOST);
    assert_int_equal(w.seen.cleared, 0);
    assert_ok(bqg_get_monitor_snapshot(&w.monitor, clock_ms(&w), &snapshot, &age_ms));
    assert_int_equal(snapshot.soc_percent, 75);
    assert_in_range(age_ms, 12000, 12005);

    bqg_sim_clear_faults(&w.r.sim);
    (void)run_for(&w, 5000);
    assert_int_equal(w.seen.cleared, BQG_COND_GAUGE_LOST);
    assert_ok(bqg_get_monitor_snapshot(&w.monitor, clock_ms(&w), &snapshot, &age_ms));
    assert_in_range(age_ms, 0, 5000);
}

static void the_age_stops_at_its_maximum(void **state)
{
    bqg_snapshot snapshot;
    bqg_changes changes;
    uint32_t age_ms;
    watch w;
    (void)state;

    open_watch(&w, "bq27505", 1000);
    assert_ok(bqg_poll_monitor(&w.monitor, 0, &changes));
    bqg_sim_inject(&w.r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    for (uint32_t quarter = 1; quarter <= 5; quarter++) {
        rig_rest(&w.r);
        assert_ok(bqg_poll_monitor(&w.monitor, quarter << 30, &changes));
    }
    assert_ok(bqg_get_monitor_snapshot(&w.monitor, 0x40000005, &snapshot, &age_ms));
    assert_int_equal(age_ms, UINT32_MAX);
    assert_ok(bqg_get_monitor_snapshot(&w.monitor, 0, &snapshot, NULL));
    assert_no_violation(&w.r.sim);
}

static void a_ram_gauge_that_lost_power_asks_to_be_configured(void **state)
{
    const bqg_setting capacity = {&bqg_bq27441_g1_design_capacity, 2000};
    watch w;
    (void)state;

    open_watch(&w, "bq27441-G1", 1000);
    assert_ok(bqg_configure(&w.r.dev, &capacity, 1));
    (void)run_for(&w, 2000);
    assert_false(w.seen.active & BQG_COND_UNCONFIGURED);
    bqg_sim_power_cycle(&w.r.sim);
    (void)run_for(&w, 2000);
    assert_true(w.seen.raised & BQG_COND_UNCONFIGURED);
    assert_ok(bqg_configure(&w.r.dev, &capacity, 1));
    (void)run_for(&w, 2000);
    assert_true(w.seen.cleared & BQG_COND_UNCONFIGURED);
}

static void bad_arguments_are_refused(void **state)
{
    bqg_monitor unopened = {0};
    bqg_snapshot snapshot;
    bqg_changes changes;
    watch w;
    (void)state;

    open_watch(&w, "bq26501", 500);
    assert_int_equal(bqg_init_monitor(&w.monitor, &w.r.dev, 499), BQG_ERR_RANGE);
    assert_int_equal(bqg_init_monitor(&w.monitor, &w.r.dev, 86400001), BQG_ERR_RANGE);
    assert_int_equal(bqg_poll_monitor(NULL, 0, &changes), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_poll_monitor(&unopened, 0, &changes), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_poll_monitor(&w.monitor, 0, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_get_monitor_snapshot(NULL, 0, &snapshot, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_get_monitor_snapshot(&w.monitor, 0, NULL, NULL), BQG_ERR_ARGUMENT);
    bqg_wake_monitor(NULL);
    assert_wire(&w.r, "");
    assert_no_violation(&w.r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_keeps_its_period_across_a_wrap_of_the_clock),
        cmocka_unit_test(an_interrupt_brings_a_read_forward_but_not_past_the_limit),
        cmocka_unit_test(each_change_is_reported_once),
        cmocka_unit_test(a_lost_gauge_keeps_its_last_snapshot),
        cmocka_unit_test(the_age_stops_at_its_maximum),
        cmocka_unit_test(a_ram_gauge_that_lost_power_asks_to_be_configured),
        cmocka_unit_test(bad_arguments_are_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
