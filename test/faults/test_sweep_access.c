#include "sweep_judge.h"

#define KEY_SUBCLASS 112

static bqg_sim_access access_of(const bqg_sim *sim)
{
    return bqg_sim_get_state(sim).access;
}

static bool expect_sealed(sweep_trial *t)
{
    bqg_sim_set_access(&t->goal, BQG_SIM_SEALED);
    return true;
}

static bqg_err seal(sweep_trial *t)
{
    return bqg_seal(&t->rig.dev);
}

static void sealing_survives_every_fault(void **state)
{
    const sweep_operation operation = {
        .expect = expect_sealed, .run = seal, .start_run = bqg_start_seal, .no_report = true};

    (void)state;
    assert_sweep(&operation, 19);
}

static bool expect_open(sweep_trial *t)
{
    if (access_of(&t->goal) == BQG_SIM_SEALED) {
        bqg_sim_set_access(&t->goal, BQG_SIM_UNSEALED);
    }
    return true;
}

static bqg_err unseal(sweep_trial *t)
{
    return bqg_unseal(&t->rig.dev);
}

static const char *judge_opening(sweep_trial *t)
{
    bqg_report report;

    assert_ok(bqg_get_last_report(&t->rig.dev, &report));
    /* A second fault can hide a reset at the last transfer. */
    if (t->result == BQG_OK && !(t->two_faults && t->was_reset)) {
        return access_of(&t->rig.sim) < access_of(&t->goal) ? "success below the level" : NULL;
    }
    if (t->result == BQG_OK || t->level_unseen || !is_sealed(&t->before)) {
        return NULL;
    }
    return is_sealed(&t->rig.sim) || report.left_unsealed ? NULL : "it is open, and not reported";
}

static void unsealing_survives_every_fault(void **state)
{
    const sweep_operation operation = {.expect = expect_open,
                                       .run = unseal,
                                       .start_run = bqg_start_unseal,
                                       .judge = judge_opening,
                                       .no_report = true};

    (void)state;
    assert_sweep(&operation, 19);
}

static bool expect_full_access(sweep_trial *t)
{
    bqg_sim_set_access(&t->goal, BQG_SIM_FULL_ACCESS);
    return true;
}

static bqg_err enter_full_access(sweep_trial *t)
{
    return bqg_enter_full_access(&t->rig.dev);
}

static void entering_full_access_survives_every_fault(void **state)
{
    const sweep_operation operation = {.expect = expect_full_access,
                                       .run = enter_full_access,
                                       .start_run = bqg_start_full_access,
                                       .judge = judge_opening,
                                       .no_report = true};

    (void)state;
    assert_sweep(&operation, 10);
}

static bool expect_new_keys(sweep_trial *t)
{
    static const uint8_t stored[] = {0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE, 0xF0};

    if (access_of(&t->goal) == BQG_SIM_UNSEALED) {
        (void)expect_full_access(t);
    }
    return bqg_sim_poke_flash(&t->goal, KEY_SUBCLASS, 0, stored,
                              t->rig.info.has_config_update ? 4 : 8) == BQG_OK;
}

static bqg_err change_keys(sweep_trial *t)
{
    const bqg_keys keys = {0x12345678, 0x9ABCDEF0};

    return bqg_change_keys(&t->rig.dev, &keys, &t->key_state);
}

static bool handle_can_unseal(const sweep_trial *t)
{
    bqg_sim sealed;
    bqg_dev dev = handle_on_sealed_copy(t, &sealed);

    return bqg_unseal(&dev) == BQG_OK;
}

static const char *judge_keys(sweep_trial *t)
{
    if (t->key_state == BQG_KEYS_UNKNOWN) {
        return (t->bus_died || t->was_reset) && t->result != BQG_OK
                   ? NULL
                   : "the keys are unknown on a living bus";
    }
    /* A reset takes the keys from RAM, and a second fault can hide that. */
    if (t->was_reset && t->bus_died && t->result != BQG_OK && t->rig.info.has_config_update) {
        return NULL;
    }
    if (t->key_state == BQG_KEYS_UNCHANGED && t->result == BQG_OK) {
        return "success with the keys unchanged";
    }
    if (!holds_same_data(t, t->key_state == BQG_KEYS_CHANGED ? &t->goal : &t->before)) {
        return "the key state is false";
    }
    return handle_can_unseal(t) ? NULL : "the handle holds the wrong key";
}

static void changing_keys_survives_every_fault(void **state)
{
    const sweep_operation operation = {
        .expect = expect_new_keys, .run = change_keys, .judge = judge_keys, .repeat_us = 10000000};

    (void)state;
    assert_sweep(&operation, 12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sealing_survives_every_fault),
        cmocka_unit_test(unsealing_survives_every_fault),
        cmocka_unit_test(entering_full_access_survives_every_fault),
        cmocka_unit_test(changing_keys_survives_every_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
