#include "sweep.h"

#define REFERENCE_MV 3800

static void add_offset_errors(sweep_trial *t)
{
    const bqg_sim_errors errors = {.voltage_mv = 20, .temperature_mdeg_c = 1500};

    bqg_sim_set_errors(&t->rig.sim, &errors);
    bqg_sim_set_voltage_mv(&t->rig.sim, REFERENCE_MV);
    bqg_sim_set_temperature_mdeg_c(&t->rig.sim, 25050);
}

static bool expect_voltage_offset(sweep_trial *t)
{
    return sweep_expect_setting(t, "pack_v_offset", -20);
}

static bqg_err calibrate_voltage(sweep_trial *t)
{
    return bqg_calibrate_voltage_mv(&t->rig.dev, t->rig.info.roles, REFERENCE_MV, 1);
}

static void calibrating_the_voltage_survives_every_fault(void **state)
{
    const sweep_operation operation = {
        .set_up = add_offset_errors, .expect = expect_voltage_offset, .run = calibrate_voltage};

    (void)state;
    assert_sweep(&operation, 10);
}

/* Flash gauges leave the factory with their thermistor selected, and RAM gauges without. */
static bool expect_temperature_offset(sweep_trial *t)
{
    return sweep_expect_setting(
        t, t->rig.info.has_config_update ? "int_temp_offset" : "ext_temp_offset", -15);
}

static bqg_err calibrate_temperature(sweep_trial *t)
{
    return bqg_calibrate_temperature_mdeg_c(&t->rig.dev, t->rig.info.roles, 25050, 100);
}

static void calibrating_the_temperature_survives_every_fault(void **state)
{
    const sweep_operation operation = {.set_up = add_offset_errors,
                                       .expect = expect_temperature_offset,
                                       .run = calibrate_temperature};

    (void)state;
    assert_sweep(&operation, 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calibrating_the_voltage_survives_every_fault),
        cmocka_unit_test(calibrating_the_temperature_survives_every_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
