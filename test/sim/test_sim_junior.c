/* bqJUNIOR. */
#include "sim_host.h"

enum {
    MODE = 0x01,
    FLAGS = 0x0A,
    NAC = 0x0C,
    CACD = 0x0E,
    CACT = 0x10,
    LMD = 0x12
};

static void command(uint8_t mode)
{
    hdq_put(MODE, mode);
    hdq_put(0x00, 0xA9);
}

static void capacity_is_ilmd_in_counts_of_3_uvh(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    bqg_sim_poke_eeprom(&sim, 0x76, 40);
    bqg_sim_set_soc_percent(&sim, 100);
    bqg_sim_set_current_ma(&sim, -300);
    wait_ms(3600000);
    assert_int_equal(peek(LMD), 10240);
    assert_int_equal(peek(NAC), 10240 - 300 * 20 / 3);
    assert_int_equal(hdq_get(0x0B), 80);
    assert_int_equal(peek(0x06), 1193);
}

static void cact_is_compensated_for_rate_and_cold(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    bqg_sim_poke_eeprom(&sim, 0x76, 40);
    bqg_sim_poke_eeprom(&sim, 0x7C, 0x03); /* DCOMP 0x42, TCOMP 0x7C */
    bqg_sim_set_current_ma(&sim, -768);
    bqg_sim_set_temperature_mdeg_c(&sim, 2000);
    assert_int_equal(peek(NAC) - peek(CACD), 16 * (5120 - 2560) / 256);
    assert_int_equal(peek(CACD) - peek(CACT), 7 * 40 * 10 / 4);
}

static void current_is_a_magnitude_and_chgs_its_sign(void **state)
{
    (void)state;
    start(&bqg_sim_bq27200);
    bqg_sim_set_current_ma(&sim, -357);
    assert_int_equal(get_word(0x14), 2000);
    assert_int_equal(get_byte(FLAGS), 0x10);
    bqg_sim_set_current_ma(&sim, 357);
    assert_int_equal(get_word(0x14), 2000);
    assert_int_equal(get_byte(FLAGS), 0x90);
    start(&bqg_sim_bq27210);
    assert_int_equal(get_word(0x0E), get_byte(0x76) * 256);
}

static void a_discharge_from_full_sets_the_edv_flags_and_clears_ci(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    bqg_sim_set_soc_percent(&sim, 100);
    bqg_sim_set_current_ma(&sim, -500);
    assert_int_equal(hdq_get(FLAGS), 0x14);
    wait_ms(3 * 3600000);
    assert_int_equal(hdq_get(FLAGS), 0x03);
}

static void only_the_highest_mode_command_runs(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    assert_int_equal(hdq_get(MODE), 0x44);
    hdq_put(0x02, 0x34);
    hdq_put(0x03, 0x12);
    command(0x44 | 0x20 | 0x10 | 0x02);
    assert_int_equal(peek(NAC), 0x1234);
    assert_int_equal(hdq_get(MODE), 0x44);
    assert_int_equal(hdq_get(0x00), 0);

    command(0x40 | 0x08);
    assert_int_equal(peek(NAC), 0x1234);
    assert_int_equal(peek(0x02), 0);
    command(0x40 | 0x10);
    assert_int_equal(peek(NAC), peek(LMD));
    command(0x40 | 0x02);
    assert_int_equal(peek(NAC), 0);
    command(0x40 | 0x01);
    assert_true(inside().shutdown_armed);
}

static void gpio_is_an_output_or_an_input(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    hdq_put(MODE, 0x00);
    assert_true(inside().gpio_driven_low);
    hdq_put(MODE, 0x80);
    assert_false(inside().gpio_driven_low);
    assert_int_equal(hdq_get(MODE), 0xC0);
    bqg_sim_set_gpio(&sim, false);
    assert_int_equal(hdq_get(MODE), 0x80);
}

static void without_a_pulse_only_the_ram_copy_changes(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    hdq_put(0x7D, 0x5A);
    EXPECT_BROKEN(BQG_SIM_RULE_READ_ONLY);
    hdq_put(0x6E, 0xDD);
    hdq_put(0x7D, 0x5A);
    assert_int_equal(hdq_get(0x7D), 0x5A);
    assert_false(inside().gauging);
    hdq_put(0x6E, 0x00);
    assert_int_equal(hdq_get(0x7D), 0x00);
}

static void a_byte_takes_ten_pulses_of_20_to_100_ms(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    program_eeprom(0x7D, 99, 19999);
    EXPECT_BROKEN(BQG_SIM_RULE_EEPROM_PULSE);
    program_eeprom(0x7D, 99, 100001);
    EXPECT_BROKEN(BQG_SIM_RULE_EEPROM_PULSE);
    assert_int_equal(hdq_get(0x7D), 0);
    for (uint8_t cycle = 1; cycle <= 10; cycle++) {
        program_eeprom(0x7D, cycle, cycle % 2 != 0 ? 20000 : 100000);
        assert_int_equal(hdq_get(0x7D), cycle);
    }
    expect_clean();
    program_eeprom(0x7D, 11, 50000);
    EXPECT_BROKEN(BQG_SIM_RULE_EEPROM_PULSE);
    assert_int_equal(bqg_sim_peek_eeprom(&sim, 0x7D), 10);
    assert_int_equal(bqg_sim_get_counters(&sim)->eeprom_pulses[7], 13);
}

static void a_pulse_needs_enabling_and_a_read(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    hdq_get(0x7D);
    bqg_sim_eeprom_pulse(&sim, 50000);
    EXPECT_BROKEN(BQG_SIM_RULE_EEPROM_PULSE);
    hdq_put(0x6E, 0xDD);
    hdq_put(0x7D, 0x5A);
    bqg_sim_eeprom_pulse(&sim, 50000);
    EXPECT_BROKEN(BQG_SIM_RULE_EEPROM_PULSE);
}

static void a_pulse_can_fail_to_take(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_DROP_COMMIT, 0);
    program_eeprom(0x7D, 0x5A, 50000);
    assert_int_equal(hdq_get(0x7D), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(capacity_is_ilmd_in_counts_of_3_uvh),
        CASE(cact_is_compensated_for_rate_and_cold),
        CASE(current_is_a_magnitude_and_chgs_its_sign),
        CASE(a_discharge_from_full_sets_the_edv_flags_and_clears_ci),
        CASE(only_the_highest_mode_command_runs),
        CASE(gpio_is_an_output_or_an_input),
        CASE(without_a_pulse_only_the_ram_copy_changes),
        CASE(a_byte_takes_ten_pulses_of_20_to_100_ms),
        CASE(a_pulse_needs_enabling_and_a_read),
        CASE(a_pulse_can_fail_to_take),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
