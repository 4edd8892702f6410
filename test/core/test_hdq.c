#include "rig.h"

static void open_with_voltage(rig *r, uint16_t mv)
{
    rig_open(r, "bq26501");
    bqg_sim_pin_word(&r->sim, 0x08, mv);
}

static void a_word_is_read_high_low_high_after_a_break(void **state)
{
    int32_t mv;
    rig r;
    (void)state;

    open_with_voltage(&r, 0x0EFF);
    assert_ok(bqg_read_voltage_mv(&r.dev, &mv));
    assert_int_equal(mv, 0x0EFF);
    assert_wire(&r, "B, R 09 0E, R 08 FF, R 09 0E");
    assert_no_violation(&r.sim);
}

static void a_word_that_rolls_over_is_never_torn(void **state)
{
    static const char *const wires[] = {"B, R 09 0E, R 08 00, R 09 0F, R 08 00, R 09 0F",
                                        "B, R 09 0E, R 08 FF, R 09 0F, R 08 00, R 09 0F"};
    int32_t mv;
    rig r;
    (void)state;

    for (uint32_t i = 0; i < COUNT_OF(wires); i++) {
        open_with_voltage(&r, 0x0EFF);
        bqg_sim_inject_word_change(&r.sim, i + 1, 0x08, 0x0F00);
        assert_ok(bqg_read_voltage_mv(&r.dev, &mv));
        assert_int_equal(mv, 0x0F00);
        assert_wire(&r, wires[i]);
        assert_no_violation(&r.sim);
    }
}

static void a_lost_reply_restarts_the_word_after_a_break(void **state)
{
    int32_t mv;
    rig r;
    (void)state;

    open_with_voltage(&r, 0x0E74);
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_NACK, 1);
    assert_ok(bqg_read_voltage_mv(&r.dev, &mv));
    assert_int_equal(mv, 3700);
    assert_wire(&r, "B, R 09 0E, R 08!, B, R 09 0E, R 08 74, R 09 0E");
    assert_no_violation(&r.sim);
}

static void a_line_that_falls_silent_is_a_time_out(void **state)
{
    bqg_snapshot snapshot = {0};
    rig r;
    (void)state;

    for (uint32_t transfer = 0; transfer < 14; transfer++) {
        rig_open(&r, "bq26501");
        bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, transfer);
        assert_int_equal(bqg_read_snapshot(&r.dev, &snapshot), BQG_ERR_TIMEOUT);
        assert_int_equal(bqg_sim_get_counters(&r.sim)->hdq_reads, transfer + 5);
        assert_int_equal(bqg_sim_get_counters(&r.sim)->delay_us, 3 * 70000);
        assert_int_equal(snapshot.has, 0);
        assert_no_violation(&r.sim);
    }
}

static bqg_err stuck_low(void *ctx)
{
    (void)ctx;
    return BQG_ERR_BUS;
}

static void a_failed_break_stops_reads_and_writes(void **state)
{
    const uint8_t byte = 0;
    int32_t mv;
    rig r;
    (void)state;

    rig_open(&r, "bq26501");
    r.port.hdq_break = stuck_low;
    assert_int_equal(bqg_read_voltage_mv(&r.dev, &mv), BQG_ERR_BUS);
    assert_int_equal(bqg_write_raw(&r.dev, 0x02, &byte, 1), BQG_ERR_BUS);
    assert_wire(&r, "");
    assert_no_violation(&r.sim);
}

/* SLUS586B table 1: 0.25 K and 3 uVh a count, here over 20 milliohms. */
static void a_bq26501_snapshot_is_scaled_by_the_sense_resistor(void **state)
{
    bqg_snapshot snapshot;
    rig r;
    (void)state;

    open_with_voltage(&r, 3812);
    bqg_sim_pin_word(&r.sim, 0x06, 1193);
    bqg_sim_pin_byte(&r.sim, 0x0A, 0x14);
    bqg_sim_pin_byte(&r.sim, 0x0B, 61);
    bqg_sim_pin_word(&r.sim, 0x10, 4004);
    bqg_sim_pin_word(&r.sim, 0x12, 0xFFFF);
    assert_ok(bqg_read_snapshot(&r.dev, &snapshot));
    assert_int_equal(snapshot.voltage_mv, 3812);
    assert_int_equal(snapshot.temperature_mdeg_c, 25100);
    assert_int_equal(snapshot.flags, 0x14);
    assert_int_equal(snapshot.soc_percent, 61);
    assert_int_equal(snapshot.remaining_mah, 601);
    assert_int_equal(snapshot.full_mah, 9830);
    assert_int_equal(snapshot.current_ma, 0);
    assert_int_equal(snapshot.has, 0x7F - BQG_HAS_CURRENT);
    assert_int_equal(bqg_sim_get_counters(&r.sim)->hdq_reads, 14);
    assert_no_violation(&r.sim);
}

static void scaled_values_need_the_sense_resistor_first(void **state)
{
    bqg_snapshot snapshot;
    bqg_monitor monitor;
    int32_t value;
    rig r;
    (void)state;

    rig_open(&r, "bq26501");
    assert_ok(bqg_init_hdq(&r.dev, &bqg_bq26501, &r.port, &r.sim));
    assert_int_equal(bqg_set_sense_resistor(&r.dev, 0), BQG_ERR_RANGE);
    assert_int_equal(bqg_set_sense_resistor(&r.dev, 10000001), BQG_ERR_RANGE);
    assert_int_equal(bqg_read_snapshot(&r.dev, &snapshot), BQG_ERR_NO_SENSE_RESISTOR);
    assert_int_equal(bqg_read_full_mah(&r.dev, &value), BQG_ERR_NO_SENSE_RESISTOR);
    assert_int_equal(bqg_write_at_rate_ma(&r.dev, -100), BQG_ERR_NO_SENSE_RESISTOR);
    assert_int_equal(bqg_junior_write_remaining_mah(&r.dev, 100), BQG_ERR_NO_SENSE_RESISTOR);
    assert_int_equal(bqg_init_monitor(&monitor, &r.dev, 1000), BQG_ERR_NO_SENSE_RESISTOR);
    assert_wire(&r, "");
    assert_ok(bqg_read_voltage_mv(&r.dev, &value));
    assert_no_violation(&r.sim);
}

/* A gauge is deaf for up to 144 ms while it writes its flash. */
static bqg_port real_port;
static uint64_t deaf_from_us;

static bqg_err read_unless_deaf(void *ctx, uint8_t command, uint8_t *byte)
{
    if (bqg_sim_now_us(ctx) - deaf_from_us < 144000) {
        bqg_sim_inject(ctx, BQG_SIM_FAULT_NACK, 0);
    }
    return real_port.hdq_read(ctx, command, byte);
}

static void retries_outlast_the_longest_flash_write(void **state)
{
    rig r;
    (void)state;

    for (deaf_from_us = 0; deaf_from_us < 8000; deaf_from_us += 3500) {
        int32_t mv = 0;

        rig_open_on(&r, "bq27545-G1", RIG_HDQ);
        bqg_sim_set_voltage_mv(&r.sim, 3700);
        real_port = r.port;
        r.port.hdq_read = read_unless_deaf;
        assert_ok(bqg_read_voltage_mv(&r.dev, &mv));
        assert_int_equal(mv, 3700);
        assert_true(bqg_sim_now_us(&r.sim) > 144000);
        assert_no_violation(&r.sim);
    }
}

/* Each attempt but the last fails at its third byte. The voltage rises by 257 mV in each pause. */
static void time_out_at_third_bytes(void *ctx, const bqg_sim_transfer *transfer)
{
    bqg_sim *sim = ctx;
    const uint32_t attempt = bqg_sim_get_counters(sim)->hdq_breaks;

    if (transfer->direction == BQG_SIM_BREAK) {
        bqg_sim_pin_word(sim, 0x08, (uint16_t)(0x0A00 + attempt * 0x0101));
        if (attempt < 5) {
            bqg_sim_inject(sim, BQG_SIM_FAULT_NACK, 2);
        }
    }
}

static void a_word_is_read_within_800_ms_even_with_every_retry(void **state)
{
    int32_t mv = 0;
    rig r;
    (void)state;

    rig_open(&r, "bq26501");
    bqg_sim_set_trace(&r.sim, time_out_at_third_bytes, &r.sim);
    assert_ok(bqg_read_voltage_mv(&r.dev, &mv));
    assert_int_equal(mv, 0x0F05);
    assert_in_range(bqg_sim_now_us(&r.sim), 210000, 800000);
    assert_no_violation(&r.sim);
}

static bqg_err break_once(void *ctx)
{
    return bqg_sim_get_counters(ctx)->hdq_breaks == 0 ? real_port.hdq_break(ctx) : BQG_ERR_BUS;
}

static void a_line_that_sticks_during_the_retries_is_a_bus_fault(void **state)
{
    int32_t mv = 0;
    rig r;
    (void)state;

    rig_open(&r, "bq26501");
    real_port = r.port;
    r.port.hdq_break = break_once;
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_NACK, 0);
    assert_int_equal(bqg_read_voltage_mv(&r.dev, &mv), BQG_ERR_BUS);
    assert_wire(&r, "B, R 09!");
    assert_no_violation(&r.sim);
}

static void a_misread_high_byte_is_outvoted(void **state)
{
    rig r;
    (void)state;

    for (uint32_t i = 0; i < 4; i++) {
        int32_t mv = 0;

        open_with_voltage(&r, 3700);
        bqg_sim_inject(&r.sim, i % 2 ? BQG_SIM_FAULT_READ_ONES : BQG_SIM_FAULT_READ_ZEROS,
                       i / 2 * 2);
        assert_ok(bqg_read_voltage_mv(&r.dev, &mv));
        assert_int_equal(mv, 3700);
        assert_no_violation(&r.sim);
    }
}

static void never_hold_still(void *ctx, const bqg_sim_transfer *transfer)
{
    (void)transfer;
    bqg_sim_pin_word(ctx, 0x08, (uint16_t)(bqg_sim_get_counters(ctx)->hdq_reads % 16 << 8));
}

static void a_word_that_never_holds_still_is_no_value(void **state)
{
    int32_t mv = 0;
    rig r;
    (void)state;

    rig_open(&r, "bq26501");
    bqg_sim_set_trace(&r.sim, never_hold_still, &r.sim);
    assert_int_equal(bqg_read_voltage_mv(&r.dev, &mv), BQG_ERR_IMPLAUSIBLE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_word_is_read_high_low_high_after_a_break),
        cmocka_unit_test(a_word_that_rolls_over_is_never_torn),
        cmocka_unit_test(a_lost_reply_restarts_the_word_after_a_break),
        cmocka_unit_test(a_line_that_falls_silent_is_a_time_out),
        cmocka_unit_test(a_failed_break_stops_reads_and_writes),
        cmocka_unit_test(a_bq26501_snapshot_is_scaled_by_the_sense_resistor),
        cmocka_unit_test(scaled_values_need_the_sense_resistor_first),
        cmocka_unit_test(retries_outlast_the_longest_flash_write),
        cmocka_unit_test(a_word_is_read_within_800_ms_even_with_every_retry),
        cmocka_unit_test(a_line_that_sticks_during_the_retries_is_a_bus_fault),
        cmocka_unit_test(a_misread_high_byte_is_outvoted),
        cmocka_unit_test(a_word_that_never_holds_still_is_no_value),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
