/* What a caller can do to a bqg_configure_run, rightly or wrongly. */
#include "checks.h"

#include <bqgauge/monitor.h>

#include <string.h>

static const bqg_setting capacity = {&bqg_bq27426_design_capacity, 1200};
static const bqg_setting too_large = {&bqg_bq27426_design_capacity, 8001};
static const bqg_profile profile = {.design_capacity_mah = 1300};

static bqg_err step_and_wait(rig *r, bqg_configure_run *run)
{
    uint32_t wait_ms = 0;
    const bqg_err err = bqg_step_configure(run, &wait_ms);

    bqg_sim_advance_us(&r->sim, wait_ms * 1000ULL);
    return err;
}

static bqg_err step_to_end(rig *r, bqg_configure_run *run)
{
    bqg_err err = BQG_ERR_PENDING;

    while (err == BQG_ERR_PENDING) {
        err = step_and_wait(r, run);
    }
    return err;
}

static void assert_ended_in(rig *r, bqg_configure_run *run, bqg_err result)
{
    for (int again = 0; again < 2; again++) {
        uint32_t wait_ms = 7;

        assert_turned_down(r, bqg_step_configure(run, &wait_ms), result);
        assert_int_equal(wait_ms, 0);
        assert_ok(bqg_cancel_configure(run));
    }
    assert_ok(bqg_probe(&r->dev));
}

static void assert_every_start_is_busy(rig *r, bqg_configure_run *run)
{
    assert_int_equal(bqg_start_configure(&r->dev, &capacity, 1, run), BQG_ERR_BUSY);
    assert_int_equal(bqg_start_configure_and_reset(&r->dev, &capacity, 1, run), BQG_ERR_BUSY);
    assert_int_equal(bqg_start_profile(&r->dev, r->info.roles, &profile, run), BQG_ERR_BUSY);
    assert_int_equal(bqg_start_chemistry(&r->dev, 0x1202, run), BQG_ERR_BUSY);
}

static void assert_other_calls_are_busy(rig *r)
{
    bqg_dev *dev = &r->dev;
    uint8_t bytes[BQG_BLOCK_SIZE] = {0};
    bqg_key_state keys = BQG_KEYS_UNKNOWN;
    bqg_configure_run other;
    bqg_snapshot snapshot;
    int32_t value = 0;
    const bqg_err results[] = {
        bqg_configure(dev, &capacity, 1),
        bqg_configure(dev, NULL, 0),
        bqg_configure_and_reset(dev, &capacity, 1),
        bqg_configure_profile(dev, r->info.roles, &profile),
        bqg_select_chemistry(dev, 0x1202),
        bqg_read_param(dev, capacity.param, &value),
        bqg_read_data_flash(dev, 82, 0, bytes, 1),
        bqg_write_data_flash(dev, 82, 0, bytes, 1),
        bqg_read_info_block(dev, BQG_INFO_BLOCK_A, bytes),
        bqg_change_keys(dev, &(bqg_keys){0x12345678, 0}, &keys),
        bqg_set_keys(dev, &(bqg_keys){0x12345678, 0}),
        bqg_calibrate_current_ma(dev, r->info.roles, 1000, 1),
        bqg_calibrate_offsets(dev),
        bqg_read_snapshot(dev, &snapshot),
        bqg_seal(dev),
        bqg_reset(dev),
    };

    for (size_t i = 0; i < COUNT_OF(results); i++) {
        assert_int_equal(results[i], BQG_ERR_BUSY);
    }
    assert_every_start_is_busy(r, &other);
    assert_int_equal(step_and_wait(r, &other), BQG_ERR_BUSY);
}

static void other_calls_are_refused_and_the_monitor_stands_back(void **state)
{
    bqg_configure_run run;
    bqg_monitor monitor;
    bqg_changes changes;
    bqg_err err = BQG_ERR_PENDING;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27426");
    assert_ok(bqg_init_monitor(&monitor, &r.dev, 500));
    assert_ok(bqg_start_configure(&r.dev, &capacity, 1, &run));
    while (err == BQG_ERR_PENDING) {
        rig_forget_wire(&r);
        assert_other_calls_are_busy(&r);
        assert_ok(bqg_poll_monitor(&monitor, (uint32_t)(bqg_sim_now_us(&r.sim) / 1000), &changes));
        assert_int_equal(changes.active, 0);
        assert_wire(&r, "");
        err = step_and_wait(&r, &run);
    }
    assert_ok(err);
    assert_report(&r, NULL, 1, false);
    assert_stored(&r, "design_capacity", 1200);
    assert_no_violation(&r.sim);
}

static void starting_the_same_run_again_does_not_disturb_it(void **state)
{
    bqg_configure_run run;
    bqg_err err = BQG_ERR_PENDING;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27426");
    assert_ok(
        bqg_start_profile(&r.dev, r.info.roles, &(bqg_profile){.design_capacity_mah = 2000}, &run));
    while (err == BQG_ERR_PENDING) {
        assert_every_start_is_busy(&r, &run);
        assert_int_equal(bqg_start_configure(&r.dev, NULL, 1, &run), BQG_ERR_ARGUMENT);
        assert_int_equal(bqg_start_profile(&r.dev, r.info.roles, NULL, &run), BQG_ERR_ARGUMENT);
        err = step_and_wait(&r, &run);
    }
    assert_ok(err);
    assert_stored(&r, "design_capacity", 2000);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);
}

static void steps_after_the_end_repeat_the_result(void **state)
{
    bqg_configure_run run;
    rig r;

    (void)state;
    rig_open(&r, "bq27426");
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DROP_COMMIT, 0);
    assert_ok(bqg_start_configure(&r.dev, &capacity, 1, &run));
    assert_int_equal(step_to_end(&r, &run), BQG_ERR_VERIFY);
    assert_ended_in(&r, &run, BQG_ERR_VERIFY);

    rig_rest(&r);
    assert_ok(bqg_start_configure(&r.dev, &capacity, 1, &run));
    assert_ok(step_to_end(&r, &run));
    assert_ended_in(&r, &run, BQG_OK);
    assert_no_violation(&r.sim);
}

static void steps_after_a_refused_start_repeat_the_refusal(void **state)
{
    bqg_configure_run run;
    rig r;

    (void)state;
    rig_open(&r, "bq27426");
    assert_turned_down(&r, bqg_start_configure(&r.dev, &too_large, 1, &run), BQG_ERR_RANGE);
    assert_report(&r, too_large.param, 0, false);
    assert_ended_in(&r, &run, BQG_ERR_RANGE);
    assert_turned_down(&r, bqg_start_chemistry(&r.dev, 0x0128, &run), BQG_ERR_UNSUPPORTED);
    assert_ended_in(&r, &run, BQG_ERR_UNSUPPORTED);
    assert_turned_down(&r, bqg_start_configure_and_reset(NULL, &capacity, 1, &run),
                       BQG_ERR_ARGUMENT);
    assert_ended_in(&r, &run, BQG_ERR_ARGUMENT);
    assert_turned_down(&r, bqg_start_profile(&r.dev, &bqg_bq27505_roles, &profile, &run),
                       BQG_ERR_UNSUPPORTED);
    assert_ended_in(&r, &run, BQG_ERR_UNSUPPORTED);
    assert_no_violation(&r.sim);
}

static void a_run_without_settings_has_ended_at_its_start(void **state)
{
    bqg_configure_run run;
    rig r;

    (void)state;
    rig_open(&r, "bq27426");
    assert_turned_down(&r, bqg_start_configure(&r.dev, NULL, 0, &run), BQG_OK);
    assert_ended_in(&r, &run, BQG_OK);
    assert_turned_down(&r, bqg_start_configure_and_reset(&r.dev, NULL, 0, &run), BQG_OK);
    assert_ended_in(&r, &run, BQG_OK);
    assert_turned_down(&r, bqg_start_profile(&r.dev, r.info.roles, &(bqg_profile){0}, &run),
                       BQG_OK);
    assert_ended_in(&r, &run, BQG_OK);
    assert_no_violation(&r.sim);
}

static void null_pointers_are_refused_and_harm_no_run(void **state)
{
    bqg_configure_run run;
    uint32_t wait_ms = 0;
    rig r;

    (void)state;
    rig_open(&r, "bq27426");
    assert_int_equal(bqg_start_configure(&r.dev, &capacity, 1, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_start_configure_and_reset(&r.dev, &capacity, 1, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_start_profile(&r.dev, r.info.roles, &profile, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_start_chemistry(&r.dev, 0x1202, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_step_configure(NULL, &wait_ms), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_cancel_configure(NULL), BQG_ERR_ARGUMENT);
    assert_ok(bqg_start_configure(&r.dev, &capacity, 1, &run));
    assert_int_equal(bqg_step_configure(&run, NULL), BQG_ERR_ARGUMENT);
    assert_wire(&r, "");
    assert_ok(step_to_end(&r, &run));
    assert_no_violation(&r.sim);
}

static void a_profile_is_copied_at_the_start(void **state)
{
    bqg_profile changing = profile;
    bqg_configure_run run;
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_ok(bqg_start_profile(&r.dev, r.info.roles, &changing, &run));
    changing.design_capacity_mah = 4000;
    assert_ok(step_to_end(&r, &run));
    assert_stored(&r, "design_capacity", 1300);
    assert_stored(&r, "qmax_0", 1300);
    assert_no_violation(&r.sim);
}

static void a_dropped_run_holds_the_handle_until_it_is_opened_anew(void **state)
{
    bqg_configure_run run;
    rig r;

    (void)state;
    rig_open(&r, "bq27426");
    assert_ok(bqg_start_configure(&r.dev, &capacity, 1, &run));
    while (!bqg_sim_get_state(&r.sim).config_update) {
        assert_int_equal(step_and_wait(&r, &run), BQG_ERR_PENDING);
    }
    assert_int_equal(bqg_configure(&r.dev, &capacity, 1), BQG_ERR_BUSY);
    rig_reopen(&r);
    assert_ok(bqg_configure(&r.dev, &capacity, 1));
    assert_true(bqg_sim_get_state(&r.sim).gauging);
    assert_no_violation(&r.sim);
}

/* The bq27546-G1's first resistance table fills a block. */
static void a_step_stays_under_20_ms_when_all_32_bytes_change_one_at_a_time(void **state)
{
    uint8_t table[BQG_BLOCK_SIZE];
    bqg_setting settings[BQG_BLOCK_SIZE];
    bqg_configure_run run;
    bqg_param_info row;
    size_t count = 0;
    uint32_t wait_ms = 0;
    bqg_err err = BQG_ERR_PENDING;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27546-G1");
    r.port = bqg_sim_port(&r.sim, 100, 1);
    memset(table, 0x11, sizeof table);
    assert_ok(bqg_sim_poke_flash(&r.sim, 88, 0, table, sizeof table));
    for (size_t i = 0; bqg_param_at(r.catalog, i, &row) == BQG_OK; i++) {
        if (row.subclass == 88 && count < COUNT_OF(settings)) {
            settings[count++] = (bqg_setting){row.param, 0x0202};
        }
    }
    assert_ok(bqg_start_configure(&r.dev, settings, count, &run));
    while (err == BQG_ERR_PENDING) {
        bqg_sim_advance_us(&r.sim, wait_ms * 1000ULL);
        const uint64_t before_us = bqg_sim_now_us(&r.sim);

        err = bqg_step_configure(&run, &wait_ms);
        assert_in_range(bqg_sim_now_us(&r.sim) - before_us, 0, 20000);
    }
    assert_ok(err);
    memset(table, 0x02, sizeof table);
    assert_flash(&r, 88, 0, table, sizeof table);
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(other_calls_are_refused_and_the_monitor_stands_back),
        cmocka_unit_test(starting_the_same_run_again_does_not_disturb_it),
        cmocka_unit_test(steps_after_the_end_repeat_the_result),
        cmocka_unit_test(steps_after_a_refused_start_repeat_the_refusal),
        cmocka_unit_test(a_run_without_settings_has_ended_at_its_start),
        cmocka_unit_test(null_pointers_are_refused_and_harm_no_run),
        cmocka_unit_test(a_profile_is_copied_at_the_start),
        cmocka_unit_test(a_dropped_run_holds_the_handle_until_it_is_opened_anew),
        cmocka_unit_test(a_step_stays_under_20_ms_when_all_32_bytes_change_one_at_a_time),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
