/* Faults that the port cannot see, and adapters that hide the cause of others. */
#include "sim_host.h"

static void hdq_control(uint16_t subcommand)
{
    hdq_put(0x00, (uint8_t)subcommand);
    hdq_put(0x01, (uint8_t)(subcommand >> 8));
    wait_ms(2);
}

static void a_corrupted_selection_opens_another_block(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_fault_bit(&sim, 0);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_SELECT, 1);
    select_block(48, 0);
    assert_int_equal(get_byte(0x3E), 49);
    assert_int_equal(get_byte(0x40), 150);

    bqg_sim_set_fault_bit(&sim, 9);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_SELECT, 0);
    put_bytes(0x3E, BYTES(80, 0));
    assert_int_equal(get_word(0x3E), 0x0200 | 80);

    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_SELECT, 0);
    assert_int_equal(ask(0x0001), 0x0505);
    assert_false(bqg_sim_fault_fired(&sim, BQG_SIM_FAULT_CORRUPT_SELECT));

    start_hdq(&bqg_sim_bq27545_g1);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_SELECT, 0);
    hdq_put(0x61, 0x00);
    assert_int_equal(hdq_get(0x61), 0x10);
}

static void an_ignored_write_is_acknowledged(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_IGNORE_WRITE, 0);
    control(0x0020);
    assert_int_equal(inside().access, BQG_SIM_FULL_ACCESS);

    start_hdq(&bqg_sim_bq26501);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_IGNORE_WRITE, 0);
    hdq_put(0x02, 0x11);
    hdq_put(0x03, 0x22);
    assert_int_equal(peek(0x02), 0x2200);
}

static void reads_give_ones_or_zeros_once_or_for_good(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_READ_ONES, 0);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_READ_ZEROS, 1);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_STUCK_ONES, 3);
    assert_int_equal(get_word(0x3C), 0xFFFF);
    assert_int_equal(get_word(0x3C), 0);
    assert_int_equal(get_word(0x3C), 1000);
    assert_int_equal(get_word(0x3C), 0xFFFF);
    assert_int_equal(ask(0x0020), 0xFFFF);
    assert_int_equal(inside().access, BQG_SIM_SEALED);

    start_hdq(&bqg_sim_bq27545_g1);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_STUCK_ZEROS, 0);
    assert_int_equal(hdq_get(0x3C), 0);
    assert_int_equal(hdq_get(0x3D), 0);
    bqg_sim_clear_faults(&sim);
    assert_int_equal(hdq_get(0x3D), 0x03);
}

static void a_late_or_echoed_reply_lasts_for_one_reading(void **state)
{
    (void)state;
    start(&bqg_sim_bq27426);
    assert_int_equal(ask(0x0001), 0x0426);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_LATE_REPLY, 0);
    assert_int_equal(ask(0x0002), 0x0426);
    assert_int_equal(get_word(0x00), 0x0202);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_ECHO_REPLY, 0);
    assert_int_equal(ask(0x0008), 0x0008);
    assert_int_equal(get_word(0x00), 0x3230);

    start_hdq(&bqg_sim_bq27545_g1);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_ECHO_REPLY, 0);
    hdq_control(0x0001);
    assert_int_equal(hdq_get(0x01), 0x00);
    assert_int_equal(hdq_get(0x00), 0x01);
    assert_int_equal(hdq_get(0x01), 0x00);
    assert_int_equal(hdq_get(0x01), 0x05);
}

static void a_reset_strikes_before_the_transfer(void **state)
{
    (void)state;
    start(&bqg_sim_bq27441_g1);
    poke(82, 10, BYTES(0x07, 0xD0));
    bqg_sim_inject(&sim, BQG_SIM_FAULT_GAUGE_RESET, 1);
    assert_int_equal(get_word(0x3C), 2000);
    assert_int_equal(get_word(0x3C), 1340);
    assert_int_equal(inside().resets, 1);
}

static void its_own_flash_write_deafens_hdq_and_stretches_i2c(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start_hdq(&bqg_sim_bq34z100_g1);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_OWN_FLASH_WRITE, 0);
    hdq_control(0x0020);
    wait_ms(58);
    assert_int_equal(port.hdq_read(&sim, 0x3D, &byte), BQG_ERR_TIMEOUT);
    wait_ms(2);
    assert_int_equal(port.hdq_break(&sim), BQG_OK);
    assert_int_equal(hdq_get(0x3D), 0x03);
    assert_int_equal(inside().access, BQG_SIM_FULL_ACCESS);

    start(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_OWN_FLASH_WRITE, 0);
    assert_int_equal(get_word(0x3C), 1000);
    assert_in_range(bqg_sim_now_us(&sim), 70000, 71000);
}

static void one_kind_can_strike_twice(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_READ_ZEROS, 0);
    bqg_sim_inject_second(&sim, BQG_SIM_FAULT_READ_ZEROS, 2);
    assert_int_equal(get_word(0x3C), 0);
    assert_int_equal(get_word(0x3C), 1000);
    assert_int_equal(get_word(0x3C), 0);
    assert_int_equal(get_word(0x3C), 1000);
}

static void an_adapter_renames_nacks_and_refuses_long_writes(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_nack_error(&sim, BQG_ERR_TIMEOUT);
    assert_int_equal(try_write(ROM, 0x00, BYTES(0)), BQG_ERR_TIMEOUT);
    bqg_sim_set_adapter_max_len(&sim, 1);
    assert_int_equal(try_write(GAUGE, 0x02, BYTES(1, 2)), BQG_ERR_BUS);
    put_byte(0x03, 7);
    assert_int_equal(get_word(0x02), 0x0700);
}

static void mode_changes_take_the_time_set_and_restarts_are_counted(void **state)
{
    (void)state;
    start(&bqg_sim_bq27421_g1);
    bqg_sim_set_mode_change_ms(&sim, 50, 2400);
    control(0x0013);
    wait_ms(49);
    assert_false(inside().config_update);
    wait_ms(1);
    assert_true(inside().config_update);
    control(0x0042);
    wait_ms(2000);
    assert_int_equal(bqg_sim_get_counters(&sim)->mode_restarts, 0);
    control(0x0042);
    wait_ms(2399);
    assert_true(inside().config_update);
    wait_ms(1);
    assert_false(inside().config_update);
    assert_int_equal(bqg_sim_get_counters(&sim)->mode_restarts, 1);
    assert_int_equal(bqg_sim_get_counters(&sim)->soft_resets, 2);
}

static void the_hardware_version_can_be_set(void **state)
{
    (void)state;
    start(&bqg_sim_bq34z100_g1);
    bqg_sim_set_hw_version(&sim, 0x0060);
    assert_int_equal(ask(0x0003), 0x0060);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_corrupted_selection_opens_another_block),
        CASE(an_ignored_write_is_acknowledged),
        CASE(reads_give_ones_or_zeros_once_or_for_good),
        CASE(a_late_or_echoed_reply_lasts_for_one_reading),
        CASE(a_reset_strikes_before_the_transfer),
        CASE(its_own_flash_write_deafens_hdq_and_stretches_i2c),
        CASE(one_kind_can_strike_twice),
        CASE(an_adapter_renames_nacks_and_refuses_long_writes),
        CASE(mode_changes_take_the_time_set_and_restarts_are_counted),
        CASE(the_hardware_version_can_be_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
