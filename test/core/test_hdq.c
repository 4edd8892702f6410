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
    static const char *const wires[] = {"B, R 09 0E, R 08 00, R 09 0F, R 08 00",
                                        "B, R 09 0E, R 08 FF, R 09 0F, R 08 00"};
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
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
