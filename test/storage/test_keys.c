#include "checks.h"
#include "wire_runs.h"

#define KEYS 112

static const bqg_keys new_keys = {0x12345678, 0x9ABCDEF0};
static const uint8_t new_key_bytes[] = {0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE, 0xF0};
static const uint8_t default_key_bytes[] = {0x36, 0x72, 0x04, 0x14, 0xFF, 0xFF, 0xFF, 0xFF};

static void assert_level_read(rig *r, bqg_access expected, bqg_sim_access inside)
{
    bqg_access level = (bqg_access)-1;

    assert_ok(bqg_read_access(&r->dev, &level));
    assert_int_equal(level, expected);
    assert_access_level(r, inside);
}

/* SLUA448, figures 22 and 24. */
static void the_default_keys_climb_the_levels(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_level_read(&r, BQG_ACCESS_SEALED, BQG_SIM_SEALED);
    assert_ok(bqg_unseal(&r.dev));
    assert_wire_has(&r, "W 00 14 04, W 00 72 36, " BQ27505_STATUS);
    assert_level_read(&r, BQG_ACCESS_UNSEALED, BQG_SIM_UNSEALED);
    assert_ok(bqg_enter_full_access(&r.dev));
    assert_wire_has(&r, "W 00 FF FF, W 00 FF FF, " BQ27505_STATUS);
    assert_level_read(&r, BQG_ACCESS_FULL, BQG_SIM_FULL_ACCESS);
    assert_ok(bqg_seal(&r.dev));
    assert_wire_has(&r, "W 00 20 00, " BQ27505_STATUS);
    assert_level_read(&r, BQG_ACCESS_SEALED, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);
}

static void a_level_already_held_costs_only_status_reads(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_ok(bqg_unseal(&r.dev));
    assert_ok(bqg_enter_full_access(&r.dev));
    bqg_sim_set_access(&r.sim, BQG_SIM_SEALED);
    assert_ok(bqg_seal(&r.dev));
    assert_int_equal(wire_count(&r, "W "), 6);
    assert_int_equal(wire_count(&r, BQ27505_STATUS), 3);
    assert_no_violation(&r.sim);
}

static void a_wrong_key_gives_up_within_five_seconds(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_set_keys(&r.dev, &new_keys));
    assert_int_equal(bqg_unseal(&r.dev), BQG_ERR_KEY);
    assert_in_range(bqg_sim_get_counters(&r.sim)->delay_us, 4000000, 4900000);
    assert_int_equal(wire_count(&r, "W 00 78 56, W 00 34 12"), 4);
    assert_ok(bqg_set_keys(&r.dev, &(bqg_keys){0, 0}));
    assert_ok(bqg_enter_full_access(&r.dev));
    assert_no_violation(&r.sim);
}

static void a_wrong_second_key_leaves_the_level_as_found(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_set_keys(&r.dev, &(bqg_keys){0, 0x11112222}));
    assert_int_equal(bqg_enter_full_access(&r.dev), BQG_ERR_KEY);
    assert_access_level(&r, BQG_SIM_SEALED);
    bqg_sim_set_access(&r.sim, BQG_SIM_UNSEALED);
    assert_int_equal(bqg_enter_full_access(&r.dev), BQG_ERR_KEY);
    assert_access_level(&r, BQG_SIM_UNSEALED);
    assert_no_violation(&r.sim);
}

static void a_seal_that_never_shows_is_an_error(void **state)
{
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    bqg_sim_pin_reply(&r.sim, 0x0000, 0x0080);
    assert_int_equal(bqg_seal(&r.dev), BQG_ERR_VERIFY);
    assert_no_violation(&r.sim);
}

static void an_unknown_default_key_is_not_guessed(void **state)
{
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27530-G1");
    assert_turned_down(&r, bqg_enter_full_access(&r.dev), BQG_ERR_UNSUPPORTED);
    assert_ok(bqg_sim_poke_flash(&r.sim, KEYS, 0, new_key_bytes, sizeof new_key_bytes));
    assert_ok(bqg_set_keys(&r.dev, &new_keys));
    assert_ok(bqg_enter_full_access(&r.dev));
    assert_access_level(&r, BQG_SIM_FULL_ACCESS);
    assert_no_violation(&r.sim);
}

static void a_key_that_would_run_a_subcommand_is_refused(void **state)
{
    static const bqg_keys refused[] = {{0x12340041, 0}, {0x00201234, 0}, {0, 0x0F001234},
                                       {0, 0x12340021}, {0x12340000, 0}, {0x00091234, 0}};
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        bqg_keys whole = refused[i];
        bqg_key_state keys = BQG_KEYS_UNKNOWN;

        assert_turned_down(&r, bqg_set_keys(&r.dev, &refused[i]), BQG_ERR_RANGE);
        whole.unseal = whole.unseal ? whole.unseal : new_keys.unseal;
        whole.full_access = whole.full_access ? whole.full_access : new_keys.full_access;
        assert_turned_down(&r, bqg_change_keys(&r.dev, &whole, &keys), BQG_ERR_RANGE);
        assert_int_equal(keys, BQG_KEYS_UNCHANGED);
    }
    assert_ok(bqg_enter_full_access(&r.dev));
    assert_no_violation(&r.sim);
}

/* bqg_set_keys() refuses the first two, so no later handle could use them. */
static void a_flat_gauge_is_given_no_keys_that_would_lock_it(void **state)
{
    static const bqg_keys refused[] = {
        {0x12347C40, 0x9ABCDEF0}, {0x12345678, 0xF081DEF0}, {0x1234ABCD, 0x5678ABCD}};
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq28z610");
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        bqg_key_state keys = BQG_KEYS_UNKNOWN;

        assert_turned_down(&r, bqg_change_keys(&r.dev, &refused[i], &keys), BQG_ERR_RANGE);
        assert_int_equal(keys, BQG_KEYS_UNCHANGED);
    }
}

static void new_keys_go_in_one_commit_and_the_handle_follows(void **state)
{
    bqg_key_state keys = BQG_KEYS_UNKNOWN;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_change_keys(&r.dev, &new_keys, &keys));
    assert_int_equal(keys, BQG_KEYS_CHANGED);
    assert_flash(&r, KEYS, 0, new_key_bytes, sizeof new_key_bytes);
    assert_report(&r, NULL, 1, false);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_ok(bqg_enter_full_access(&r.dev));

    assert_ok(bqg_change_keys(&r.dev, &(bqg_keys){0x36720414, 0xFFFFFFFF}, &keys));
    assert_flash(&r, KEYS, 0, default_key_bytes, sizeof default_key_bytes);
    assert_no_violation(&r.sim);
}

static void a_restarted_host_gets_in_with_the_new_keys(void **state)
{
    bqg_key_state keys = BQG_KEYS_UNKNOWN;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_sim_poke_flash(&r.sim, KEYS, 0, new_key_bytes, sizeof new_key_bytes));
    assert_ok(bqg_change_keys(&r.dev, &new_keys, &keys));
    assert_int_equal(keys, BQG_KEYS_CHANGED);
    assert_report(&r, NULL, 0, false);
    assert_ok(bqg_enter_full_access(&r.dev));
    assert_no_violation(&r.sim);
}

static void when_no_key_fits_nothing_changes(void **state)
{
    static const bqg_keys attempts[] = {{0x12345678, 0x9ABCDEF0}, {0x36720414, 0xFFFFFFFF}};
    rig r;

    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(attempts); i++) {
        bqg_key_state keys = BQG_KEYS_UNKNOWN;

        rig_open_sealed(&r, "bq27505");
        assert_ok(bqg_sim_poke_flash(&r.sim, KEYS, i / 2 * 4, (const uint8_t[]){0x55}, 1));
        assert_int_equal(bqg_change_keys(&r.dev, &attempts[i % 2], &keys), BQG_ERR_KEY);
        assert_int_equal(keys, BQG_KEYS_UNCHANGED);
        assert_report(&r, NULL, 0, false);
        assert_access_level(&r, BQG_SIM_SEALED);
        assert_no_violation(&r.sim);
    }
}

static void at_low_voltage_the_old_keys_hold(void **state)
{
    bqg_key_state keys = BQG_KEYS_UNKNOWN;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    bqg_sim_set_voltage_mv(&r.sim, 2700);
    assert_int_equal(bqg_change_keys(&r.dev, &new_keys, &keys), BQG_ERR_LOW_VOLTAGE);
    assert_int_equal(keys, BQG_KEYS_UNCHANGED);
    assert_ok(bqg_enter_full_access(&r.dev));
    assert_no_violation(&r.sim);
}

static void bad_access_calls_cause_no_traffic(void **state)
{
    bqg_key_state keys = BQG_KEYS_UNKNOWN;
    bqg_access level = BQG_ACCESS_FULL;
    rig r;

    (void)state;
    rig_open(&r, "bq26501");
    assert_int_equal(bqg_read_access(&r.dev, &level), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_seal(&r.dev), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_unseal(&r.dev), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_enter_full_access(&r.dev), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_set_keys(&r.dev, &new_keys), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_change_keys(&r.dev, &new_keys, &keys), BQG_ERR_UNSUPPORTED);
    assert_wire(&r, "");

    rig_open(&r, "bq27530-G1");
    assert_int_equal(bqg_change_keys(&r.dev, &new_keys, &keys), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_change_keys(&r.dev, NULL, &keys), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_change_keys(&r.dev, &new_keys, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_set_keys(&r.dev, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_access(&r.dev, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_seal(NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_unseal(NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_enter_full_access(NULL), BQG_ERR_ARGUMENT);
    assert_wire(&r, "");
    assert_int_equal(level, BQG_ACCESS_FULL);
    assert_no_violation(&r.sim);
}

static void a_dead_bus_never_gives_a_wrong_account_of_the_keys(void **state)
{
    unsigned seen[BQG_KEYS_UNKNOWN + 1] = {0};
    bool fired = true;
    rig r;

    (void)state;
    for (uint32_t at = 0; fired; at++) {
        bqg_key_state keys = BQG_KEYS_UNKNOWN;

        rig_open_sealed(&r, "bq27505");
        bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, at);

        const bqg_err err = bqg_change_keys(&r.dev, &new_keys, &keys);

        fired = bqg_sim_fault_fired(&r.sim, BQG_SIM_FAULT_DEAD_BUS);
        assert_int_equal(err, fired ? BQG_ERR_NACK : BQG_OK);
        if (keys != BQG_KEYS_UNKNOWN) {
            assert_flash(&r, KEYS, 0, keys == BQG_KEYS_CHANGED ? new_key_bytes : default_key_bytes,
                         sizeof new_key_bytes);
        }
        seen[keys]++;
        assert_no_violation(&r.sim);
    }
    assert_true(seen[BQG_KEYS_UNCHANGED] && seen[BQG_KEYS_CHANGED] && seen[BQG_KEYS_UNKNOWN]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_keys_climb_the_levels),
        cmocka_unit_test(a_level_already_held_costs_only_status_reads),
        cmocka_unit_test(a_wrong_key_gives_up_within_five_seconds),
        cmocka_unit_test(a_wrong_second_key_leaves_the_level_as_found),
        cmocka_unit_test(a_seal_that_never_shows_is_an_error),
        cmocka_unit_test(an_unknown_default_key_is_not_guessed),
        cmocka_unit_test(a_key_that_would_run_a_subcommand_is_refused),
        cmocka_unit_test(a_flat_gauge_is_given_no_keys_that_would_lock_it),
        cmocka_unit_test(new_keys_go_in_one_commit_and_the_handle_follows),
        cmocka_unit_test(a_restarted_host_gets_in_with_the_new_keys),
        cmocka_unit_test(when_no_key_fits_nothing_changes),
        cmocka_unit_test(at_low_voltage_the_old_keys_hold),
        cmocka_unit_test(bad_access_calls_cause_no_traffic),
        cmocka_unit_test(a_dead_bus_never_gives_a_wrong_account_of_the_keys),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
