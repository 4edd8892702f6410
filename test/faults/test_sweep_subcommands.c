/* Subcommands whose effect the gauge does not acknowledge. */
#include "sweep.h"

#include <bqgauge/control.h>

static bool is_open_block_gauge(const sweep_trial *t)
{
    return !t->rig.info.needs_sense_resistor && !t->rig.info.has_flat_memory &&
           bqg_sim_get_state(&t->goal).access != BQG_SIM_SEALED;
}

static bool send_to_goal(sweep_trial *t, uint8_t code)
{
    const uint8_t word[] = {code, 0};
    const bqg_port port = bqg_sim_port(&t->goal, 100, 0);

    if (!is_open_block_gauge(t)) {
        return false;
    }
    assert_ok(port.i2c_write(&t->goal, 0x55, 0x00, word, sizeof word));
    bqg_sim_advance_us(&t->goal, 2000000);
    return true;
}

static bool expect_gauging(sweep_trial *t)
{
    return send_to_goal(t, 0x21);
}

static bqg_err enable_gauging(sweep_trial *t)
{
    return bqg_enable_impedance_track(&t->rig.dev, true);
}

static void it_enable_survives_every_fault(void **state)
{
    const sweep_operation operation = {
        .expect = expect_gauging, .run = enable_gauging, .no_report = true};

    (void)state;
    assert_sweep(&operation, 18);
}

static bool expect_reset(sweep_trial *t)
{
    return send_to_goal(t, 0x41) && bqg_sim_get_state(&t->goal).access != BQG_SIM_SEALED;
}

static bqg_err reset(sweep_trial *t)
{
    return bqg_reset(&t->rig.dev);
}

static const char *judge_reset(sweep_trial *t)
{
    return t->result == BQG_OK && bqg_sim_get_state(&t->rig.sim).resets == 0
               ? "success without a reset"
               : NULL;
}

static void a_reset_survives_every_fault(void **state)
{
    const sweep_operation operation = {
        .expect = expect_reset, .run = reset, .judge = judge_reset, .no_report = true};

    (void)state;
    assert_sweep(&operation, 25);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_enable_survives_every_fault),
        cmocka_unit_test(a_reset_survives_every_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
