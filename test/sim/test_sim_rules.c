/* Each rule of the buses and the firmware, just inside its limit and just outside. */
#include "sim_host.h"

static void transfers_need_66_us_between_them(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start(&bqg_sim_bq27505);
    get_byte(0x00);
    get_byte(0x00);
    expect_clean();
    wait_us(65);
    const uint64_t time_us = bqg_sim_now_us(&sim);
    assert_int_equal(port.i2c_read(&sim, GAUGE, 0x08, &byte, 1), BQG_OK);
    assert_int_equal(bqg_sim_violation_at(&sim, 0)->reg, 0x08);
    assert_int_equal(bqg_sim_violation_at(&sim, 0)->time_us, time_us);
    EXPECT_BROKEN(BQG_SIM_RULE_BUS_FREE);
}

static void only_early_chips_take_multi_byte_writes_above_100_khz(void **state)
{
    (void)state;
    static const char allowed[] =
        "bq27505 bq27510-G1 bq27510-G2 bq27500 bq27200 bq27210 bq27220 bq28z610 bq27z561 bq27z746";
    for (size_t i = 0; bqg_sim_model_at(i) != NULL; i++) {
        const bqg_sim_model *model = bqg_sim_model_at(i);
        if (!bqg_sim_has_i2c(model)) {
            continue;
        }
        start(model);
        control(0x0000);
        port = bqg_sim_port(&sim, 0, 0);
        put_byte(0x00, 0x00);
        expect_clean();
        control(0x0000);
        if (strstr(allowed, bqg_sim_model_name(model)) == NULL) {
            EXPECT_BROKEN(BQG_SIM_RULE_MULTI_BYTE_WRITE);
        }
    }
}

static void a_transfer_must_fit_i2c_max_len(void **state)
{
    (void)state;
    uint8_t data[5];
    start(&bqg_sim_bq27505);
    port = bqg_sim_port(&sim, 100, 4);
    get_bytes(0x06, data, 4);
    expect_clean();
    (void)bqg_sim_i2c_read_more(&sim);
    EXPECT_BROKEN(BQG_SIM_RULE_LENGTH);
    assert_int_equal(try_read(GAUGE, 0x06, data, 5), BQG_ERR_BUS);
    EXPECT_BROKEN(BQG_SIM_RULE_LENGTH);
    assert_int_equal(try_write(GAUGE, 0x00, data, 0), BQG_ERR_BUS);
    EXPECT_BROKEN(BQG_SIM_RULE_LENGTH);
}

static void a_burst_across_a_gap_reads_ffff_from_there_on(void **state)
{
    (void)state;
    uint8_t data[0x2E];
    start(&bqg_sim_bq27510_g1);
    get_bytes(0x00, data, 0x28);
    assert_int_equal(get_word(0x2C), 75);
    expect_clean();
    get_bytes(0x00, data, sizeof data);
    assert_memory_equal(data + 0x28, "\xFF\xFF\xFF\xFF\xFF\xFF", 6);
    EXPECT_BROKEN(BQG_SIM_RULE_BURST);
}

static void undefined_registers_are_refused(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start(&bqg_sim_bq27505);
    assert_int_equal(get_word(0x2A), 0xFFFF);
    EXPECT_BROKEN(BQG_SIM_RULE_UNDEFINED);
    assert_int_equal(try_read(GAUGE, 0x6C, &byte, 1), BQG_ERR_NACK);
    EXPECT_BROKEN(BQG_SIM_RULE_UNDEFINED);
    assert_int_equal(try_write(GAUGE, 0xF0, BYTES(0)), BQG_ERR_NACK);
    EXPECT_BROKEN(BQG_SIM_RULE_UNDEFINED);
}

static void voltage_is_read_only_once_sealed(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    put_word(0x08, 1234);
    bqg_sim_set_access(&sim, BQG_SIM_SEALED);
    put_word(0x06, 2982);
    expect_clean();
    assert_int_equal(try_write(GAUGE, 0x08, BYTES(1, 2)), BQG_ERR_NACK);
    EXPECT_BROKEN(BQG_SIM_RULE_READ_ONLY);
}

static void each_reply_takes_its_time(void **state)
{
    (void)state;
    static const struct {
        uint16_t subcommand;
        uint32_t ms;
    } replies[] = {{0x0001, 2}, {0x0004, 100}, {0x000C, 1200}, {0x000A, 16000}, {0x0009, 32000}};
    for (size_t i = 0; i < sizeof replies / sizeof replies[0]; i++) {
        start(&bqg_sim_bq27505);
        control(replies[i].subcommand);
        wait_us(replies[i].ms * 1000 - 67);
        const bqg_sim before = sim;
        get_word(0x00);
        EXPECT_BROKEN(BQG_SIM_RULE_EARLY_REPLY);
        sim = before;
        wait_us(1);
        get_word(0x00);
    }
}

static void status_may_be_polled_during_an_offset_but_not_during_ocv(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    control(0x0009);
    assert_true(ask(0x0000) & 0x0400);
    start(&bqg_sim_bq27505);
    control(0x000C);
    ask(0x0000);
    EXPECT_BROKEN(BQG_SIM_RULE_EARLY_REPLY);
}

static void ocv_needs_initcomp(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    control(0x0041);
    wait_ms(300);
    assert_false(ask(0x0000) & 0x0080);
    control(0x000C);
    EXPECT_BROKEN(BQG_SIM_RULE_EARLY_OCV);
    wait_ms(700);
    assert_true(ask(0x0000) & 0x0080);
    control(0x000C);
}

static void check_settling(const bqg_sim_model *model, uint32_t us)
{
    uint8_t block[33];
    start(model);
    select_now(2, 0);
    wait_us(us - 66);
    get_bytes(0x40, block, sizeof block);
    assert_memory_equal(block, "\x02\x26", 2);
    expect_clean();

    select_now(2, 0);
    wait_us(us - 67);
    get_bytes(0x40, block, sizeof block);
    assert_int_equal(block[0], 0x26);
    assert_int_not_equal(block[32], checksum(block, 32));
    EXPECT_BROKEN(BQG_SIM_RULE_EARLY_BLOCK);

    select_now(2, 0);
    put_byte(0x40, 0);
    EXPECT_BROKEN(BQG_SIM_RULE_EARLY_BLOCK);
}

static void a_block_touched_too_soon_comes_back_shifted(void **state)
{
    (void)state;
    check_settling(&bqg_sim_bq27505, 5000);
    check_settling(&bqg_sim_bq27441_g1, 1000);
}

static void check_commit_wait(const bqg_sim_model *model, uint32_t us)
{
    start(model);
    put_byte(0x60, 0);
    wait_us(us - 66);
    get_word(0x00);
    expect_clean();

    bqg_sim_inject(&sim, BQG_SIM_FAULT_TIMEOUT, 0);
    assert_int_equal(try_write(GAUGE, 0x60, BYTES(0)), BQG_ERR_TIMEOUT);
    wait_us(us - 67);
    get_word(0x00);
    EXPECT_BROKEN(BQG_SIM_RULE_COMMIT_WAIT);
}

static void a_checksum_write_needs_silence_even_if_reported_as_failed(void **state)
{
    (void)state;
    check_commit_wait(&bqg_sim_bq27505, 200000);
    check_commit_wait(&bqg_sim_bq27425_g2, 200000);
    check_commit_wait(&bqg_sim_bq27441_g1, 10000);
}

static void reset_needs_300_ms(void **state)
{
    (void)state;
    start(&bqg_sim_bq27441_g1);
    control(0x0041);
    wait_ms(299);
    assert_int_equal(try_write(GAUGE, 0x00, BYTES(0, 0)), BQG_ERR_NACK);
    EXPECT_BROKEN(BQG_SIM_RULE_RESET_WAIT);
    wait_ms(1);
    control(0x0000);
}

static void at_rate_takes_two_seconds(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    put_word(0x02, (uint16_t)-250);
    wait_ms(1999);
    get_word(0x04);
    EXPECT_BROKEN(BQG_SIM_RULE_EARLY_AT_RATE);
    wait_ms(1);
    assert_int_equal(get_word(0x04), 180);
}

static void a_digest_takes_45_ms(void **state)
{
    (void)state;
    start(&bqg_sim_bq27545_g1);
    put_byte(0x61, 0x01);
    put_byte(0x54, 0xFF);
    wait_ms(44);
    get_byte(0x40);
    EXPECT_BROKEN(BQG_SIM_RULE_EARLY_DIGEST);
    wait_ms(1);
    get_byte(0x40);
}

static void a_standard_command_may_be_read_twice_a_second(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    for (int i = 0; i < 10; i++) {
        get_word(0x08);
        get_byte(0x0A);
        get_byte(0x0B);
        ask(0x0000);
        ask(0x0000);
        wait_ms(495);
    }
    expect_clean();
    get_word(0x08);
    get_word(0x08);
    EXPECT_BROKEN(BQG_SIM_RULE_POLL_RATE);
}

static void hdq_get_word(uint8_t reg)
{
    hdq_get(reg + 1U);
    hdq_get(reg);
    hdq_get(reg + 1U);
}

static void hdq_re_reads_and_retries_count_as_one_reading(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start_hdq(&bqg_sim_bq27545_g1);
    hdq_get_word(0x08);
    hdq_get(0x08);

    hdq_get(0x09);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_NACK, 0);
    assert_int_equal(port.hdq_read(&sim, 0x08, &byte), BQG_ERR_TIMEOUT);
    port.hdq_break(&sim);
    hdq_get_word(0x08);
    expect_clean();

    hdq_get_word(0x08);
    EXPECT_BROKEN(BQG_SIM_RULE_POLL_RATE);
}

static void juniors_have_no_polling_limit(void **state)
{
    (void)state;
    start(&bqg_sim_bq27200);
    for (int i = 0; i < 5; i++) {
        assert_int_equal(get_byte(0x0B), 75);
    }
}

static void a_sealed_gauge_refuses_data_flash(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    control(0x0020);
    put_byte(0x3F, 0x01);
    expect_clean();
    assert_int_equal(try_write(GAUGE, 0x61, BYTES(0)), BQG_ERR_NACK);
    EXPECT_BROKEN(BQG_SIM_RULE_SEALED);
    assert_int_equal(try_write(GAUGE, 0x3E, BYTES(48)), BQG_ERR_NACK);
    EXPECT_BROKEN(BQG_SIM_RULE_SEALED);

    start(&bqg_sim_bq27530_g1);
    select_block(48, 0);
    control(0x0020);
    assert_int_equal(get_word(0x48), 0);
    EXPECT_BROKEN(BQG_SIM_RULE_SEALED);
}

static void the_bq27426_may_be_read_but_not_changed_for_1100_ms(void **state)
{
    (void)state;
    start(&bqg_sim_bq27426);
    control(0x0013);
    select_block(82, 0);
    assert_int_equal(get_byte(0x46), 0x05);
    wait_ms(1090);
    expect_clean();
    put_byte(0x46, 0);
    EXPECT_BROKEN(BQG_SIM_RULE_EARLY_CONFIG);
    wait_ms(10);
    put_byte(0x46, 0);
}

static void hdq_needs_a_break_at_first_and_after_a_time_out(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start(&bqg_sim_bq26501);
    hdq_get(0x0B);
    EXPECT_BROKEN(BQG_SIM_RULE_NO_BREAK);
    port.hdq_break(&sim);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_NACK, 1);
    hdq_get(0x0B);
    assert_int_equal(port.hdq_read(&sim, 0x0B, &byte), BQG_ERR_TIMEOUT);
    expect_clean();
    hdq_get(0x0B);
    EXPECT_BROKEN(BQG_SIM_RULE_NO_BREAK);
}

static void an_hdq_write_needs_bit_7(void **state)
{
    (void)state;
    start_hdq(&bqg_sim_bq26501);
    port.hdq_write(&sim, 0x02, 0x55);
    EXPECT_BROKEN(BQG_SIM_RULE_HDQ_DIRECTION);
    assert_int_equal(hdq_get(0x02), 0);
}

static void needless_keys_and_seals_break_no_rule(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    send_key(0x36720414);
    control(0x0020);
    control(0x0020);
    send_key(0x12345678);
    assert_int_equal(inside().access, BQG_SIM_SEALED);
    assert_int_equal(bqg_sim_get_counters(&sim)->ignored_subcommands, 1);
}

static void all_violations_are_counted_and_the_first_are_kept(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    for (uint8_t reg = 0x32; reg < 0x38; reg++) {
        get_byte(reg);
    }
    assert_int_equal(bqg_sim_violation_count(&sim), 6);
    assert_int_equal(bqg_sim_violation_at(&sim, 3)->reg, 0x35);
    assert_null(bqg_sim_violation_at(&sim, BQG_SIM_KEPT_VIOLATIONS));
    bqg_sim_clear_violations(&sim);
}

static void every_rule_has_its_own_text(void **state)
{
    (void)state;
    for (int rule = 0; rule <= BQG_SIM_RULE_CHECKSUM_REREAD; rule++) {
        for (int other = rule + 1; other <= BQG_SIM_RULE_CHECKSUM_REREAD + 1; other++) {
            assert_string_not_equal(bqg_sim_rule_text((bqg_sim_rule)rule),
                                    bqg_sim_rule_text((bqg_sim_rule)other));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(transfers_need_66_us_between_them),
        CASE(only_early_chips_take_multi_byte_writes_above_100_khz),
        CASE(a_transfer_must_fit_i2c_max_len),
        CASE(a_burst_across_a_gap_reads_ffff_from_there_on),
        CASE(undefined_registers_are_refused),
        CASE(voltage_is_read_only_once_sealed),
        CASE(each_reply_takes_its_time),
        CASE(status_may_be_polled_during_an_offset_but_not_during_ocv),
        CASE(ocv_needs_initcomp),
        CASE(a_block_touched_too_soon_comes_back_shifted),
        CASE(a_checksum_write_needs_silence_even_if_reported_as_failed),
        CASE(reset_needs_300_ms),
        CASE(at_rate_takes_two_seconds),
        CASE(a_digest_takes_45_ms),
        CASE(a_standard_command_may_be_read_twice_a_second),
        CASE(hdq_re_reads_and_retries_count_as_one_reading),
        CASE(juniors_have_no_polling_limit),
        CASE(a_sealed_gauge_refuses_data_flash),
        CASE(the_bq27426_may_be_read_but_not_changed_for_1100_ms),
        CASE(hdq_needs_a_break_at_first_and_after_a_time_out),
        CASE(an_hdq_write_needs_bit_7),
        CASE(needless_keys_and_seals_break_no_rule),
        CASE(all_violations_are_counted_and_the_first_are_kept),
        CASE(every_rule_has_its_own_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
