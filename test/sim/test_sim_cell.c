/* The cell, the flags that it moves, and calibration. */
#include "sim_host.h"

enum {
    TEMPERATURE = 0x06,
    VOLTAGE = 0x08,
    FLAGS = 0x0A,
    CURRENT = 0x14,
    SOC = 0x2C
};

enum {
    DSG = 0x0001,
    FINAL = 0x0002,
    SOC1 = 0x0004,
    BAT_DET = 0x0008,
    CHG = 0x0100,
    FC = 0x0200,
    XCHG = 0x0400,
    CHG_INH = 0x0800,
    OTD = 0x4000,
    OTC = 0x8000
};

static unsigned flags(unsigned mask)
{
    return peek(FLAGS) & mask;
}

static void wait_minutes(uint32_t minutes)
{
    wait_ms(minutes * 60000);
}

static void a_discharge_follows_qmax(void **state)
{
    (void)state;
    start(&bqg_sim_bq27510_g1);
    poke(82, 2, BYTES(0x07, 0xD0));
    bqg_sim_set_soc_percent(&sim, 100);
    bqg_sim_set_current_ma(&sim, -1000);
    wait_minutes(60);
    assert_int_equal(peek(0x10), 1000);
    assert_int_equal(peek(SOC), 50);
    assert_int_equal(peek(0x16), 60);
    assert_int_equal(peek(0x18), 65535);
    assert_int_equal((int16_t)peek(0x1E), -1000);
    assert_int_equal((int16_t)peek(0x24), -peek(VOLTAGE));
    assert_int_equal(peek(0x2A), 1);
    assert_int_equal(flags(DSG | SOC1 | FINAL | FC), DSG);

    wait_minutes(52);
    assert_int_equal(flags(SOC1 | FINAL), SOC1);
    bqg_sim_advance_us(&sim, UINT64_C(1000000) * 3600 * 24 * 365);
    assert_int_equal(flags(SOC1 | FINAL), SOC1 | FINAL);
    assert_int_equal(peek(SOC), 0);
}

static void low_flags_have_hysteresis_and_the_bq27505_needs_bl_int(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_soc_percent(&sim, 14);
    assert_false(flags(SOC1));
    poke(64, 11, BYTES(0x70));
    assert_true(flags(SOC1));
    bqg_sim_set_soc_percent(&sim, 17);
    assert_true(flags(SOC1));
    bqg_sim_set_soc_percent(&sim, 18);
    assert_false(flags(SOC1));
}

static void ram_gauges_have_their_low_flags_in_percent(void **state)
{
    (void)state;
    start(&bqg_sim_bq27441_g1);
    bqg_sim_set_soc_percent(&sim, 10);
    assert_int_equal(peek(0x06) & (SOC1 | FINAL), SOC1);
    bqg_sim_set_soc_percent(&sim, 2);
    assert_int_equal(peek(0x06) & (SOC1 | FINAL), SOC1 | FINAL);
}

static void sysdown_follows_the_voltage_after_its_delay(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_voltage_mv(&sim, 3149);
    assert_false(flags(FINAL));
    wait_ms(2000);
    bqg_sim_set_voltage_mv(&sim, 3400);
    assert_true(flags(FINAL));
    bqg_sim_set_voltage_mv(&sim, 3401);
    assert_false(flags(FINAL));
}

static void a_tapering_current_ends_the_charge(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_soc_percent(&sim, 95);
    bqg_sim_set_current_ma(&sim, 90);
    wait_ms(79000);
    assert_int_equal(flags(FC | CHG), CHG);
    wait_ms(1000);
    assert_int_equal(flags(FC | CHG), FC);
    assert_int_equal(peek(SOC), 100);
}

static void heat_raises_the_flag_of_the_currents_direction(void **state)
{
    (void)state;
    const unsigned all = OTC | OTD | CHG_INH | XCHG;
    start(&bqg_sim_bq27505);
    bqg_sim_set_current_ma(&sim, -500);
    bqg_sim_set_temperature_mdeg_c(&sim, 60050);
    wait_ms(2000);
    assert_int_equal(flags(all), OTD | CHG_INH | XCHG);
    bqg_sim_set_current_ma(&sim, 500);
    bqg_sim_set_temperature_mdeg_c(&sim, 55000);
    wait_ms(2000);
    assert_int_equal(flags(OTC | OTD), OTC);
    bqg_sim_set_temperature_mdeg_c(&sim, 24950);
    assert_int_equal(flags(all), 0);
    assert_int_equal(peek(TEMPERATURE), 0x0BA5);
}

static void the_host_can_supply_the_temperature(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    put_word(TEMPERATURE, 3000);
    assert_int_equal(peek(TEMPERATURE), 2982);
    poke(64, 11, BYTES(0xD0));
    put_word(TEMPERATURE, 3000);
    assert_int_equal(peek(TEMPERATURE), 3000);
}

static void removing_the_battery_clears_bat_det_and_initcomp(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_battery_present(&sim, false);
    assert_false(flags(BAT_DET));
    bqg_sim_set_battery_present(&sim, true);
    assert_true(flags(BAT_DET));
    assert_false(ask(0x0000) & 0x0080);
    wait_ms(1000);
    assert_true(ask(0x0000) & 0x0080);
}

static void cc_gain_cancels_the_sense_resistor_and_the_gain_error(void **state)
{
    (void)state;
    const bqg_sim_errors errors = {.current_ppm = 285971};
    start(&bqg_sim_bq27505);
    bqg_sim_set_current_ma(&sim, -1000);
    bqg_sim_set_sense_resistor(&sim, 20000);
    assert_int_equal((int16_t)peek(CURRENT), -2000);
    poke(104, 0, BYTES(0x7E, 0x71, 0x20, 0x5C));
    assert_int_equal((int16_t)peek(CURRENT), -1000);

    bqg_sim_set_sense_resistor(&sim, 10000);
    bqg_sim_set_errors(&sim, &errors);
    poke(104, 0, BYTES(0x7F, 0x3B, 0x81, 0x50)); /* 0.36622095 = 0.47095 / 1.285971 */
    assert_int_equal((int16_t)peek(CURRENT), -1000);
}

static void offsets_cancel_voltage_and_temperature_errors(void **state)
{
    (void)state;
    const bqg_sim_errors errors = {.voltage_mv = 12, .temperature_mdeg_c = -1500};
    start(&bqg_sim_bq27510_g1);
    bqg_sim_set_voltage_mv(&sim, 4000);
    bqg_sim_set_errors(&sim, &errors);
    assert_int_equal(peek(VOLTAGE), 4012);
    assert_int_equal(peek(TEMPERATURE), 2967);
    poke(104, 12, BYTES(15, 0xF4));
    assert_int_equal(peek(VOLTAGE), 4000);
    assert_int_equal(peek(TEMPERATURE), 2982);

    poke(64, 1, BYTES(0x78)); /* the internal sensor, whose default offset is 78 */
    poke(104, 11, BYTES(78 + 5));
    assert_int_equal(peek(TEMPERATURE), 2972);
}

/* The sanitizers do most of the checking here. */
static void extreme_settings_overflow_nothing(void **state)
{
    (void)state;
    static const uint8_t fills[] = {0x00, 0x7F, 0x80, 0xFF};
    for (size_t i = 0; bqg_sim_model_at(i / 4) != NULL; i++) {
        start(bqg_sim_model_at(i / 4));
        for (unsigned id = 0; id <= UINT8_MAX; id++) {
            uint8_t bytes[256];
            memset(bytes, fills[i % 4], sizeof bytes);
            (void)bqg_sim_poke_flash(&sim, (uint8_t)id, 0, bytes,
                                     bqg_sim_subclass_length(&sim, (uint8_t)id));
            bqg_sim_poke_eeprom(&sim, (uint8_t)id, bytes[0]);
        }
        bqg_sim_set_sense_resistor(&sim, i % 2 != 0 ? UINT32_MAX : 1);
        bqg_sim_set_current_ma(&sim, i % 4 < 2 ? INT32_MIN : INT32_MAX);
        bqg_sim_set_temperature_mdeg_c(&sim, INT32_MAX);
        wait_minutes(10);
        for (uint8_t reg = 0; reg < 0x80; reg++) {
            (void)peek(reg);
        }
        assert_int_equal(bqg_sim_now_us(&sim), 600000000);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_discharge_follows_qmax),
        CASE(low_flags_have_hysteresis_and_the_bq27505_needs_bl_int),
        CASE(ram_gauges_have_their_low_flags_in_percent),
        CASE(sysdown_follows_the_voltage_after_its_delay),
        CASE(a_tapering_current_ends_the_charge),
        CASE(heat_raises_the_flag_of_the_currents_direction),
        CASE(the_host_can_supply_the_temperature),
        CASE(removing_the_battery_clears_bat_det_and_initcomp),
        CASE(cc_gain_cancels_the_sense_resistor_and_the_gain_error),
        CASE(offsets_cancel_voltage_and_temperature_errors),
        CASE(extreme_settings_overflow_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
