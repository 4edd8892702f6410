/* The clock, counters, trace and faults. */
#include "sim_host.h"

static void i2c_takes_nine_bits_a_byte_and_one_for_each_start_and_stop(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    port = bqg_sim_port(&sim, 400, 0);
    const bqg_sim_counters *counters = bqg_sim_get_counters(&sim);
    put_byte(0x00, 0);
    get_word(0x08);
    port.delay_us(&sim, 1000);
    assert_int_equal(counters->bus_ns, (29 + 48) * 2500);
    assert_int_equal(counters->bytes, 3 + 5);
    assert_int_equal(counters->transfers, 2);
    assert_int_equal(counters->writes, 1);
    assert_int_equal(counters->delay_us, 1000);
    assert_int_equal(bqg_sim_now_us(&sim), 192 + 2 * 66 + 1000);
    bqg_sim_clear_counters(&sim);
    assert_int_equal(counters->transfers, 0);
}

static void hdq_takes_its_bit_times(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    hdq_get(0x0B);
    hdq_put(0x02, 0);
    assert_int_equal(bqg_sim_now_us(&sim), 420 + 3400 + 3200);
    assert_int_equal(bqg_sim_get_counters(&sim)->hdq_reads, 1);
    assert_int_equal(bqg_sim_get_counters(&sim)->hdq_breaks, 1);
}

static void a_front_end_can_keep_the_time_and_read_on(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_external_timing(&sim, true);
    bqg_sim_set_voltage_mv(&sim, 0x1234);
    assert_int_equal(get_byte(0x08), 0x34);
    assert_int_equal(bqg_sim_i2c_read_more(&sim), 0x12);
    assert_int_equal(bqg_sim_now_us(&sim), 66);
}

static void a_chip_answers_only_on_its_buses_and_at_its_address(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start_hdq(&bqg_sim_bq27505);
    assert_int_equal(port.hdq_read(&sim, 0x08, &byte), BQG_ERR_TIMEOUT);
    assert_int_equal(try_read(ROM, 0x00, &byte, 1), BQG_ERR_NACK);
    start(&bqg_sim_bq26501);
    assert_int_equal(try_read(GAUGE, 0x08, &byte, 1), BQG_ERR_NACK);
    start_hdq(&bqg_sim_bq27545_g1);
    assert_int_equal(hdq_get(0x2C), 75);
    assert_int_equal(get_byte(0x2C), 75);
}

typedef struct {
    bqg_sim_transfer transfer;
    uint8_t data[2];
} trace_copy;

static void keep_last(void *ctx, const bqg_sim_transfer *transfer)
{
    trace_copy *copy = ctx;
    copy->transfer = *transfer;
    for (size_t i = 0; i < transfer->len; i++) {
        copy->data[i] = transfer->data[i];
    }
}

static void the_trace_shows_each_transfer(void **state)
{
    (void)state;
    trace_copy last = {0};
    start(&bqg_sim_bq27545_g1);
    bqg_sim_set_trace(&sim, keep_last, &last);
    control(0x0414);
    assert_int_equal(last.transfer.direction, BQG_SIM_WRITE);
    assert_int_equal(last.transfer.addr, GAUGE);
    assert_int_equal(last.transfer.time_us, 66);
    assert_memory_equal(last.data, "\x14\x04", 2);

    assert_int_equal(try_read(ROM, 0x66, last.data, 1), BQG_ERR_NACK);
    assert_int_equal(last.transfer.result, BQG_ERR_NACK);
    assert_int_equal(last.transfer.len, 0);

    port.hdq_break(&sim);
    assert_int_equal(last.transfer.direction, BQG_SIM_BREAK);
    hdq_put(0x02, 0x7F);
    assert_true(last.transfer.hdq);
    assert_int_equal(last.transfer.reg, 0x02);
    assert_int_equal(last.data[0], 0x7F);
}

static void a_nack_delivers_nothing_and_a_time_out_everything(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_NACK, 1);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_TIMEOUT, 3);
    put_byte(0x02, 1);
    assert_false(bqg_sim_fault_fired(&sim, BQG_SIM_FAULT_NACK));
    assert_int_equal(try_write(GAUGE, 0x02, BYTES(2)), BQG_ERR_NACK);
    assert_true(bqg_sim_fault_fired(&sim, BQG_SIM_FAULT_NACK));
    assert_int_equal(get_byte(0x02), 1);
    assert_int_equal(try_write(GAUGE, 0x02, BYTES(3)), BQG_ERR_TIMEOUT);
    assert_int_equal(get_byte(0x02), 3);
}

static void a_lost_hdq_write_looks_like_success(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_NACK, 0);
    hdq_put(0x02, 0x55);
    assert_int_equal(hdq_get(0x02), 0);
}

static void corruption_strikes_block_bytes_only(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    select_block(48, 0);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_READ, 0);
    assert_int_equal(get_word(0x3C), 1000);
    assert_int_equal(get_byte(0x4B), 0xE8);
    assert_false(bqg_sim_fault_fired(&sim, BQG_SIM_FAULT_CORRUPT_READ));

    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_READ, 0);
    assert_int_not_equal(get_byte(0x4B), 0xE8);
    assert_true(bqg_sim_fault_fired(&sim, BQG_SIM_FAULT_CORRUPT_READ));

    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_WRITE, 4);
    change(48, 11, 0x00);
    assert_true(bqg_sim_fault_fired(&sim, BQG_SIM_FAULT_CORRUPT_WRITE));
    assert_int_equal(stored(48, 11), 0xE8);
}

static void commits_are_dropped_once_or_always(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_DROP_COMMIT, 0);
    change(48, 11, 1);
    assert_int_equal(stored(48, 11), 0xE8);
    assert_int_equal(get_byte(0x4B), 1);
    change(48, 11, 1);
    assert_int_equal(stored(48, 11), 1);

    bqg_sim_inject(&sim, BQG_SIM_FAULT_DROP_ALL_COMMITS, 0);
    change(48, 11, 2);
    change(48, 11, 2);
    assert_int_equal(stored(48, 11), 1);
    assert_int_equal(bqg_sim_get_counters(&sim)->commits, 1);
    assert_int_equal(bqg_sim_get_counters(&sim)->dropped_commits, 3);
}

static void a_dead_bus_stays_dead_until_revived(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start_hdq(&bqg_sim_bq27545_g1);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_DEAD_BUS, 1);
    get_byte(0x00);
    assert_int_equal(try_read(GAUGE, 0x00, &byte, 1), BQG_ERR_NACK);
    assert_int_equal(port.hdq_read(&sim, 0x00, &byte), BQG_ERR_TIMEOUT);
    bqg_sim_clear_faults(&sim);
    get_byte(0x00);
}

static void a_stretch_fails_only_beyond_the_hosts_time_out(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_inject_stretch(&sim, 0, 270000);
    put_byte(0x02, 1);
    assert_in_range(bqg_sim_now_us(&sim), 270000, 271000);
    bqg_sim_set_host_timeout_us(&sim, 13000);
    bqg_sim_inject_stretch(&sim, 0, 80000);
    assert_int_equal(try_write(GAUGE, 0x02, BYTES(2)), BQG_ERR_TIMEOUT);
    assert_in_range(bqg_sim_now_us(&sim), 283000, 284000);
    assert_int_equal(get_byte(0x02), 1);
}

static uint8_t first_byte_of_safety(void)
{
    select_block(2, 0);
    return get_byte(0x40);
}

static void blocks_arrive_shifted_once_or_always(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_SHIFT_BLOCK, 0);
    assert_int_not_equal(first_byte_of_safety(), 0x02);
    assert_int_equal(get_byte(0x41), stored(2, 2));
    assert_int_equal(first_byte_of_safety(), 0x02);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_SHIFT_ALL_BLOCKS, 0);
    assert_int_not_equal(first_byte_of_safety(), 0x02);
    assert_int_not_equal(first_byte_of_safety(), 0x02);
}

static void a_word_can_change_between_hdq_bytes(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    bqg_sim_pin_word(&sim, 0x08, 0x0EFF);
    bqg_sim_inject_word_change(&sim, 1, 0x08, 0x0F00);
    assert_int_equal(hdq_get(0x09), 0x0E);
    assert_int_equal(hdq_get(0x08), 0x00);
    assert_int_equal(hdq_get(0x09), 0x0F);
}

static void pins_override_registers_and_replies(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_pin_word(&sim, 0x2C, 0x8123);
    bqg_sim_pin_reply(&sim, 0x0002, 0xBEEF);
    assert_int_equal(get_word(0x2C), 0x8123);
    assert_int_equal(ask(0x0002), 0xBEEF);
    assert_int_equal(ask(0x0001), 0x0505);
    bqg_sim_unpin(&sim, 0x2C);
    assert_int_equal(get_word(0x2C), 75);
    bqg_sim_unpin_all(&sim);
    assert_int_equal(ask(0x0002), 0x0215);
}

static void a_clone_goes_its_own_way(void **state)
{
    (void)state;
    static uint8_t flash[2][BQG_SIM_FLASH_BYTES];
    start(&bqg_sim_bq27505);
    const bqg_sim clone = sim;
    assert_true(sizeof clone < 10240);
    assert_true(bqg_sim_flash_equal(&sim, &clone));
    change(48, 11, 0);
    assert_false(bqg_sim_flash_equal(&sim, &clone));
    bqg_sim_copy_flash(&sim, flash[0]);
    bqg_sim_copy_flash(&clone, flash[1]);
    assert_memory_not_equal(flash[0], flash[1], BQG_SIM_FLASH_BYTES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(i2c_takes_nine_bits_a_byte_and_one_for_each_start_and_stop),
        CASE(hdq_takes_its_bit_times),
        CASE(a_front_end_can_keep_the_time_and_read_on),
        CASE(a_chip_answers_only_on_its_buses_and_at_its_address),
        CASE(the_trace_shows_each_transfer),
        CASE(a_nack_delivers_nothing_and_a_time_out_everything),
        CASE(a_lost_hdq_write_looks_like_success),
        CASE(corruption_strikes_block_bytes_only),
        CASE(commits_are_dropped_once_or_always),
        CASE(a_dead_bus_stays_dead_until_revived),
        CASE(a_stretch_fails_only_beyond_the_hosts_time_out),
        CASE(blocks_arrive_shifted_once_or_always),
        CASE(a_word_can_change_between_hdq_bytes),
        CASE(pins_override_registers_and_replies),
        CASE(a_clone_goes_its_own_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
