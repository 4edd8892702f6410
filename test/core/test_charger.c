#include "rig.h"

static void the_gauge_takes_over_and_halves_the_current(void **state)
{
    int32_t calculated;
    int32_t programmed;
    rig r;
    (void)state;

    rig_open_sealed(&r, "bq27530-G1");
    assert_ok(bqg_enable_charging(&r.dev, true));
    assert_ok(bqg_enable_charger_control(&r.dev, true));
    assert_ok(bqg_enable_half_charge_current(&r.dev, true));
    assert_wire(&r, "W 00 1A 00, W 00 1C 00, W 00 17 00");
    rig_rest(&r);
    assert_ok(bqg_read_calculated_charge_current_ma(&r.dev, &calculated));
    assert_ok(bqg_read_programmed_charge_current_ma(&r.dev, &programmed));
    assert_true(calculated > 0);
    assert_int_equal(programmed, calculated / 2);
    assert_no_violation(&r.sim);
}

static void bypass_lets_the_host_program_the_charger(void **state)
{
    const bqg_setting bypass = {&bqg_bq27530_g1_bypass, 1};
    rig r;
    (void)state;

    rig_open_sealed(&r, "bq27530-G1");
    assert_ok(bqg_configure(&r.dev, &bypass, 1));
    rig_forget_wire(&r);
    assert_int_equal(bqg_write_programmed_charge_current_ma(&r.dev, -1), BQG_ERR_RANGE);
    assert_int_equal(bqg_write_programmed_charge_voltage_mv(&r.dev, 65536), BQG_ERR_RANGE);
    assert_ok(bqg_write_programmed_charge_current_ma(&r.dev, 550));
    assert_ok(bqg_write_programmed_charge_voltage_mv(&r.dev, 4200));
    assert_wire(&r, "W 1E 26 02, W 20 68 10");
    assert_no_violation(&r.sim);
}

static void charger_registers_follow_the_status(void **state)
{
    uint8_t value = 0;
    rig r;
    (void)state;

    rig_open_sealed(&r, "bq27530-G1");
    bqg_sim_pin_byte(&r.sim, 0x76, 0x30);
    assert_int_equal(bqg_read_charger_register(&r.dev, 8, &value), BQG_ERR_OFFSET);
    assert_int_equal(bqg_write_charger_register(&r.dev, 8, 0), BQG_ERR_OFFSET);
    assert_ok(bqg_read_charger_register(&r.dev, 0, &value));
    assert_ok(bqg_write_charger_register(&r.dev, 0, 0x80));
    assert_wire(&r, "R 76 30, W 76 80");
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_NACK, 0);
    assert_int_equal(bqg_read_charger_register(&r.dev, 0, &value), BQG_ERR_NACK);
    assert_int_equal(value, 0x30);
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_gauge_takes_over_and_halves_the_current),
        cmocka_unit_test(bypass_lets_the_host_program_the_charger),
        cmocka_unit_test(charger_registers_follow_the_status),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
