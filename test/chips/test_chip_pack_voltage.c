/*
 * A bq34z100 stores nothing once Voltage() is below its cell count times Flash Update OK Cell Volt,
 * and Voltage() follows the divider. No way of setting the three may end there.
 */
#include "each_chip.h"
#include "sample_settings.h"

/* What the pack reads as with the default divider of 5000. */
#define BASE_MV 3800

enum {
    CELLS,
    DIVIDER,
    LIMIT,
    PARTS
};

#define PACKS 27U /* three values for each part */
#define ORDERS 6U

typedef struct pack {
    bqg_setting settings[PARTS];
} pack;

static const char *const names[PARTS] = {"series_cells", "voltage_divider",
                                         "flash_update_ok_cell_volt"};

static pack pack_at(const rig *r, unsigned index)
{
    static const int32_t values[PARTS][3] = {{1, 4, 10}, {5000, 20000, 50000}, {900, 2800, 3800}};
    pack it;

    for (unsigned part = 0; part < PARTS; part++, index /= 3) {
        it.settings[part] = (bqg_setting){param_row(r, names[part]).param, values[part][index % 3]};
    }
    return it;
}

static pack in_order(const pack *it, unsigned order)
{
    static const uint8_t orders[ORDERS][PARTS] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                                  {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    pack turned;

    for (unsigned i = 0; i < PARTS; i++) {
        turned.settings[i] = it->settings[orders[order][i]];
    }
    return turned;
}

static bool would_be_locked(const pack *it)
{
    return BASE_MV * it->settings[DIVIDER].value / 5000 <
           it->settings[CELLS].value * it->settings[LIMIT].value;
}

static void assert_holds(const rig *r, const pack *it)
{
    for (unsigned part = 0; part < PARTS; part++) {
        assert_stored(r, names[part], it->settings[part].value);
    }
}

/* The simulated gauge is the judge: a new host must get something stored. */
static void assert_writable(rig *r)
{
    const bqg_sim kept = r->sim;
    const bqg_setting setting = {param_row(r, "design_capacity").param, 4321};

    rig_reopen(r);
    assert_ok(bqg_configure(&r->dev, &setting, 1));
    assert_no_violation(&r->sim);
    r->sim = kept;
}

typedef void journey(rig *r, const bqg_sim *start, const pack *from, const pack *to);

static void from_each_pack_to_each(rig *r, journey *travel)
{
    pack packs[PACKS];

    bqg_sim_set_trace(&r->sim, NULL, NULL);
    bqg_sim_set_voltage_mv(&r->sim, BASE_MV);
    for (unsigned i = 0; i < PACKS; i++) {
        packs[i] = pack_at(r, i);
    }
    const bqg_sim fresh = r->sim;

    for (const pack *from = packs; from < packs + PACKS; from++) {
        r->sim = fresh;
        for (unsigned part = 0; part < PARTS; part++) {
            poke_named(r, names[part], from->settings[part].value);
        }
        const bqg_sim start = r->sim;

        for (const pack *to = packs; to < packs + PACKS && !would_be_locked(from); to++) {
            travel(r, &start, from, to);
        }
    }
}

static void in_one_call(rig *r, const bqg_sim *start, const pack *from, const pack *to)
{
    for (unsigned order = 0; order < ORDERS; order++) {
        const pack turned = in_order(to, order);

        restart_as(r, start, FOUND_SEALED);
        assert_int_equal(bqg_configure(&r->dev, turned.settings, PARTS),
                         would_be_locked(to) ? BQG_ERR_LOW_VOLTAGE : BQG_OK);
        assert_holds(r, would_be_locked(to) ? from : to);
        assert_in_range(last_report(r).commits, 0, would_be_locked(to) ? 0 : PARTS);
        assert_no_violation(&r->sim);
    }
    assert_writable(r);
}

static void any_order_in_one_call_is_stored_or_refused_whole(rig *r, const chip_facts *chip)
{
    (void)chip;
    from_each_pack_to_each(r, in_one_call);
}

static void in_three_calls(rig *r, const bqg_sim *start, const pack *from, const pack *to)
{
    (void)from;
    for (unsigned order = 0; order < ORDERS; order++) {
        const pack turned = in_order(to, order);

        restart_as(r, start, NEVER_SEALED);
        for (unsigned i = 0; i < PARTS; i++) {
            const bqg_err err = bqg_configure(&r->dev, &turned.settings[i], 1);

            assert_true(!err || (err == BQG_ERR_LOW_VOLTAGE && last_report(r).commits == 0));
        }
        assert_writable(r);
    }
}

static void no_order_of_single_settings_locks_the_flash(rig *r, const chip_facts *chip)
{
    (void)chip;
    from_each_pack_to_each(r, in_three_calls);
}

static void with_restarts(rig *r, const bqg_sim *start, const pack *from, const pack *to)
{
    bqg_err err = would_be_locked(to) ? BQG_OK : BQG_ERR_PENDING;

    restart_as(r, start, NEVER_SEALED);
    while (err == BQG_ERR_PENDING) {
        const unsigned commits = commits_stored(r);
        bqg_configure_run run;
        uint32_t wait_ms = 0;

        rig_reopen(r);
        assert_ok(bqg_start_configure(&r->dev, to->settings, PARTS, &run));
        while (err == BQG_ERR_PENDING && commits_stored(r) == commits) {
            err = bqg_step_configure(&run, &wait_ms);
            bqg_sim_advance_us(&r->sim, wait_ms * 1000ULL);
        }
        assert_writable(r);
    }
    assert_ok(err);
    assert_holds(r, would_be_locked(to) ? from : to);
}

static void a_host_that_restarts_at_each_commit_still_gets_there(rig *r, const chip_facts *chip)
{
    (void)chip;
    from_each_pack_to_each(r, with_restarts);
}

/* A real gauge's Voltage() changes only once a second. */
static void a_cell_count_is_not_judged_by_a_stale_voltage(rig *r, const chip_facts *chip)
{
    bqg_configure_run run;
    const bqg_setting cells = {param_row(r, "series_cells").param, 4};
    bqg_err err = BQG_ERR_PENDING;

    bqg_sim_set_voltage_mv(&r->sim, BASE_MV);
    bqg_sim_pin_word(&r->sim, register_of(chip, "voltage"), 4 * BASE_MV);
    assert_ok(bqg_start_configure(&r->dev, &cells, 1, &run));
    while (err == BQG_ERR_PENDING) {
        uint32_t wait_ms = 0;

        err = bqg_step_configure(&run, &wait_ms);
        bqg_sim_advance_us(&r->sim, wait_ms * 1000ULL);
        if (bqg_sim_now_us(&r->sim) >= 1000000) {
            bqg_sim_unpin_all(&r->sim);
        }
    }
    assert_int_equal(err, BQG_ERR_LOW_VOLTAGE);
    assert_stored(r, "series_cells", 1);
}

static void a_limit_beyond_what_voltage_can_show_is_refused(rig *r, const chip_facts *chip)
{
    const bqg_setting settings[] = {{param_row(r, "series_cells").param, 24},
                                    {param_row(r, "voltage_divider").param, 65535}};

    (void)chip;
    bqg_sim_set_voltage_mv(&r->sim, 6000);
    assert_int_equal(bqg_configure(&r->dev, settings, COUNT_OF(settings)), BQG_ERR_LOW_VOLTAGE);
    assert_int_equal(commits_stored(r), 0);
}

static void low_voltage_is_judged_for_each_cell(rig *r, const chip_facts *chip)
{
    (void)chip;
    poke_named(r, "series_cells", 4);
    poke_named(r, "voltage_divider", 20000);
    bqg_sim_set_voltage_mv(&r->sim, 2799);
    assert_int_equal(configure_named(r, "design_capacity", 2000), BQG_ERR_LOW_VOLTAGE);
    bqg_sim_set_voltage_mv(&r->sim, 2800);
    assert_ok(configure_named(r, "design_capacity", 2000));
}

#define PACK_TEST(function, buses) PARAM_TEST(function, PACK_GAUGES | (buses), "series_cells")

int main(void)
{
    static const chip_test tests[] = {
        PACK_TEST(any_order_in_one_call_is_stored_or_refused_whole, 0),
        PACK_TEST(no_order_of_single_settings_locks_the_flash, ONE_BUS),
        PACK_TEST(a_host_that_restarts_at_each_commit_still_gets_there, ONE_BUS),
        PACK_TEST(a_cell_count_is_not_judged_by_a_stale_voltage, 0),
        PACK_TEST(a_limit_beyond_what_voltage_can_show_is_refused, 0),
        PACK_TEST(low_voltage_is_judged_for_each_cell, 0),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
