#include "sweep.h"

/* Powers of two keep the float arithmetic exact. */
#define REFERENCE_MA (-1024)
#define SENSE_MILLI_OHM 8
#define REFERENCE_MV 3800

static bool expect_gains(sweep_trial *t, double gain, double delta)
{
    return sweep_expect_setting(t, "cc_gain", reference_f4(gain)) &&
           sweep_expect_setting(t, "cc_delta", reference_f4(delta));
}

static bool expect_resistor_gains(sweep_trial *t)
{
    bqg_cc_constants cc;

    return bqg_get_cc_constants(t->rig.info.roles, &cc) == BQG_OK &&
           expect_gains(t, (double)cc.gain_milli_ohm / SENSE_MILLI_OHM,
                        (double)cc.delta_milli_ohm / SENSE_MILLI_OHM);
}

static bqg_err calibrate_resistor(sweep_trial *t)
{
    return bqg_calibrate_sense_resistor(&t->rig.dev, t->rig.info.roles, SENSE_MILLI_OHM * 1000);
}

static void calibrating_from_the_resistor_survives_every_fault(void **state)
{
    const sweep_operation operation = {.expect = expect_resistor_gains, .run = calibrate_resistor};

    (void)state;
    assert_sweep(&operation, 2);
}

static void read_double_the_current(sweep_trial *t)
{
    const bqg_sim_errors errors = {.current_ppm = 1000000};

    bqg_sim_set_errors(&t->rig.sim, &errors);
    bqg_sim_set_current_ma(&t->rig.sim, REFERENCE_MA);
}

static bool expect_half_the_gain(sweep_trial *t)
{
    if (!has_param(&t->rig, "cc_gain")) {
        return false;
    }
    const bqg_param_info row = param_row(&t->rig, "cc_gain");
    const double gain = reference_f4_value(peek_param(&t->before, &row)) / 2;

    return expect_gains(t, gain, (double)(float)(gain * 1193046));
}

static bqg_err calibrate_current(sweep_trial *t)
{
    return bqg_calibrate_current_ma(&t->rig.dev, t->rig.info.roles, REFERENCE_MA, 2);
}

static void calibrating_the_current_survives_every_fault(void **state)
{
    const sweep_operation operation = {.set_up = read_double_the_current,
                                       .expect = expect_half_the_gain,
                                       .run = calibrate_current};

    (void)state;
    assert_sweep(&operation, 2);
}

static void add_offset_errors(sweep_trial *t)
{
    const bqg_sim_errors errors = {
        .voltage_mv = 20, .temperature_mdeg_c = 1500, .cc_offset = -1400, .board_offset = 7};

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
    assert_sweep(&operation, 2);
}

/* Every chip that has the offsets leaves the factory with its thermistor selected. */
static bool expect_temperature_offset(sweep_trial *t)
{
    return sweep_expect_setting(t, "ext_temp_offset", -15);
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
    assert_sweep(&operation, 2);
}

/* The gauge stores these itself, in places that only some tables name, so a copy is told to. */
static bool expect_measured_offsets(sweep_trial *t)
{
    static const uint8_t subcommands[][2] = {{0x0A, 0}, {0x0B, 0}, {0x09, 0}};
    const bqg_sim_access found = bqg_sim_get_state(&t->goal).access;
    bqg_sim *goal = &t->goal;
    const bqg_port port = bqg_sim_port(goal, 100, 0);

    if (t->rig.info.needs_sense_resistor) {
        return false;
    }
    bqg_sim_set_access(goal, BQG_SIM_UNSEALED);
    for (size_t i = 0; i < COUNT_OF(subcommands); i++) {
        assert_ok(port.i2c_write(goal, 0x55, 0x00, subcommands[i], 2));
        bqg_sim_advance_us(goal, 33000000);
    }
    bqg_sim_set_access(goal, found);
    return true;
}

static bqg_err calibrate_offsets(sweep_trial *t)
{
    return bqg_calibrate_offsets(&t->rig.dev);
}

static void calibrating_the_offsets_survives_every_fault(void **state)
{
    const sweep_operation operation = {
        .set_up = add_offset_errors, .expect = expect_measured_offsets, .run = calibrate_offsets};

    (void)state;
    assert_sweep(&operation, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calibrating_from_the_resistor_survives_every_fault),
        cmocka_unit_test(calibrating_the_current_survives_every_fault),
        cmocka_unit_test(calibrating_the_voltage_survives_every_fault),
        cmocka_unit_test(calibrating_the_temperature_survives_every_fault),
        cmocka_unit_test(calibrating_the_offsets_survives_every_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
