#include "sweep.h"

/* Powers of two keep the float arithmetic exact. */
#define REFERENCE_MA (-1024)
#define SENSE_MILLI_OHM 8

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
    assert_sweep(&operation, 9);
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
    assert_sweep(&operation, 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(calibrating_from_the_resistor_survives_every_fault),
        cmocka_unit_test(calibrating_the_current_survives_every_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
