/* Gauges with CONFIG UPDATE mode. */
#include "sim_host.h"

enum {
    FLAGS = 0x06,
    CFGUPMODE = 0x10,
    ITPOR = 0x20
};

#define RAM_KEY UINT32_C(0x80008000)

static void leave_config(void)
{
    control(0x0042);
    wait_ms(1000);
}

static void values_are_stored_only_inside_the_mode_and_lost_at_reset(void **state)
{
    (void)state;
    start(&bqg_sim_bq27441_g1);
    change(82, 10, 0x04);
    assert_int_equal(get_word(0x3C), 1340);

    control(0x0013);
    assert_int_equal(get_word(FLAGS) & (CFGUPMODE | ITPOR), ITPOR);
    wait_ms(1000);
    assert_true(get_word(FLAGS) & CFGUPMODE);
    assert_false(inside().gauging);
    change(82, 10, 0x04);
    leave_config();
    assert_int_equal(get_word(FLAGS) & (CFGUPMODE | ITPOR), 0);
    assert_int_equal(get_word(0x3C), 0x043C);

    control(0x0020);
    bqg_sim_power_cycle(&sim);
    assert_true(inside().itpor);
    assert_int_equal(get_word(0x3C), 1340);
    assert_int_equal(inside().access, BQG_SIM_UNSEALED);
}

static void the_mode_ends_by_itself_after_240_s(void **state)
{
    (void)state;
    start(&bqg_sim_bq27426);
    enter_config();
    wait_ms(239000);
    assert_true(inside().config_update);
    wait_ms(1000);
    assert_false(inside().config_update);
    assert_false(inside().itpor);
}

static void leaving_the_mode_reseals_and_locks_out_for_4_s(void **state)
{
    (void)state;
    start(&bqg_sim_bq27441_g1);
    control(0x0020);
    assert_int_equal(stored(82, 2), 0x80);
    send_key(RAM_KEY);
    enter_config();
    leave_config();
    wait_ms(3000);
    send_key(RAM_KEY);
    wait_ms(3990);
    assert_true(ask(0x0000) & 0x2000);
    const bqg_sim locked = sim;
    send_key(RAM_KEY);
    assert_int_equal(inside().access, BQG_SIM_SEALED);
    sim = locked;
    wait_ms(10);
    send_key(RAM_KEY);
    assert_int_equal(inside().access, BQG_SIM_UNSEALED);
}

static void chemistry_changes_only_inside_the_mode(void **state)
{
    (void)state;
    start(&bqg_sim_bq27426);
    control(0x0031);
    assert_int_equal(ask(0x0008), 0x3230);
    enter_config();
    control(0x0031);
    leave_config();
    assert_int_equal(ask(0x0008), 0x1202);
    bqg_sim_power_cycle(&sim);
    assert_int_equal(ask(0x0008), 0x3230);
}

static void shutdown_needs_enabling_and_ends_with_a_power_cycle(void **state)
{
    (void)state;
    start(&bqg_sim_bq27441_g1);
    control(0x001C);
    control(0x001B);
    control(0x001C);
    assert_true(inside().shut_down);
    assert_int_equal(try_write(GAUGE, 0x00, BYTES(0, 0)), BQG_ERR_NACK);
    bqg_sim_power_cycle(&sim);
    assert_int_equal(ask(0x0001), 0x0421);
}

static void the_bq27425_keeps_some_subclasses_and_may_hide_the_mode(void **state)
{
    (void)state;
    start(&bqg_sim_bq27425_g2);
    bqg_sim_set_quirks(&sim, BQG_SIM_QUIRK_HIDDEN_CFGUPMODE);
    enter_config();
    assert_false(get_word(FLAGS) & CFGUPMODE);
    change(82, 12, 0x04);
    change(49, 0, 20);
    assert_int_equal(stored(49, 0), 20);
    bqg_sim_power_cycle(&sim);
    assert_int_equal(stored(82, 12), 0x04);
    assert_int_equal(stored(49, 0), 10);
}

static void the_bq27425_seals_slowly_and_has_the_flash_gauges_key(void **state)
{
    (void)state;
    start(&bqg_sim_bq27425_g2);
    control(0x0020);
    assert_int_equal(inside().access, BQG_SIM_UNSEALED);
    wait_ms(2000);
    assert_int_equal(inside().access, BQG_SIM_SEALED);
    send_key(0x36720414);
    assert_int_equal(inside().access, BQG_SIM_UNSEALED);
}

static void reading_the_bq27425s_checksum_too_soon_corrupts_it(void **state)
{
    (void)state;
    start(&bqg_sim_bq27425_g2);
    enter_config();
    select_block(49, 0);
    put_byte(0x60, stage(0, 20));
    wait_ms(10);
    get_byte(0x60);
    EXPECT_BROKEN(BQG_SIM_RULE_COMMIT_WAIT);
    bqg_sim_power_cycle(&sim);
    assert_int_not_equal(get_word(0x3C), 1340);
}

static void a_negative_cc_gain_reverses_current_until_fixed(void **state)
{
    (void)state;
    uint8_t gain[4];
    start(&bqg_sim_bq27427);
    bqg_sim_set_quirks(&sim, BQG_SIM_QUIRK_NEGATIVE_CC_GAIN);
    bqg_sim_set_current_ma(&sim, -200);
    assert_int_equal(bqg_sim_peek_flash(&sim, 105, 4, gain, 4), BQG_OK);
    assert_memory_equal(gain, "\x7F\xAD\x8E\xA8", 4);
    assert_int_equal(get_word(0x10), 200);
    enter_config();
    change(105, 5, 0x2D);
    assert_int_equal((int16_t)get_word(0x10), -200);
    bqg_sim_power_cycle(&sim);
    assert_int_equal(get_word(0x10), 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(values_are_stored_only_inside_the_mode_and_lost_at_reset),
        CASE(the_mode_ends_by_itself_after_240_s),
        CASE(leaving_the_mode_reseals_and_locks_out_for_4_s),
        CASE(chemistry_changes_only_inside_the_mode),
        CASE(shutdown_needs_enabling_and_ends_with_a_power_cycle),
        CASE(the_bq27425_keeps_some_subclasses_and_may_hide_the_mode),
        CASE(the_bq27425_seals_slowly_and_has_the_flash_gauges_key),
        CASE(reading_the_bq27425s_checksum_too_soon_corrupts_it),
        CASE(a_negative_cc_gain_reverses_current_until_fixed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
