/* The bq34z100-R2's readings and its three scale registers (SLUUCO5A, 2.1.4 to 2.2.9). */
#include "each_chip.h"

enum {
    VOLT_SCALE = 0x20,
    CURR_SCALE = 0x21,
    ENERGY_SCALE = 0x22
};

/* A pack of 96 V and 120 Ah that supplies 45 A, which the gauge sees as 48 V, 24 Ah and 9 A. */
static void show_a_big_pack(rig *r)
{
    static const uint16_t words[][2] = {
        {0x02, 50},   {0x04, 12000},          {0x06, 24000}, {0x08, 48000}, {0x0A, 0x10000 - 9000},
        {0x0C, 2982}, {0x10, 0x10000 - 8000}, {0x18, 80},    {0x24, 19200}, {0x26, 0x10000 - 14400},
        {0x2C, 7},    {0x3C, 25000}};

    for (size_t i = 0; i < COUNT_OF(words); i++) {
        bqg_sim_pin_word(&r->sim, (uint8_t)words[i][0], words[i][1]);
    }
    bqg_sim_pin_byte(&r->sim, VOLT_SCALE, 2);
    bqg_sim_pin_byte(&r->sim, CURR_SCALE, 5);
    bqg_sim_pin_byte(&r->sim, ENERGY_SCALE, 30);
}

static void assert_reads(rig *r, bqg_err (*read)(bqg_dev *, int32_t *), int32_t expected)
{
    int32_t value = 0;

    rig_rest(r);
    assert_ok(read(&r->dev, &value));
    assert_int_equal(value, expected);
}

static void assert_snapshot(rig *r, int32_t mv, int32_t ma, int32_t full_mah)
{
    bqg_snapshot snapshot;

    rig_rest(r);
    assert_ok(bqg_read_snapshot(&r->dev, &snapshot));
    assert_int_equal(snapshot.voltage_mv, mv);
    assert_int_equal(snapshot.current_ma, ma);
    assert_int_equal(snapshot.full_mah, full_mah);
    assert_int_equal(snapshot.remaining_mah, full_mah / 2);
    assert_int_equal(snapshot.soc_percent, 50);
    assert_int_equal(snapshot.temperature_mdeg_c, 25050);
}

static void each_reading_follows_its_own_scale(rig *r, const chip_facts *chip)
{
    (void)chip;
    show_a_big_pack(r);
    assert_snapshot(r, 96000, -45000, 120000);
    assert_reads(r, bqg_read_voltage_mv, 96000);
    assert_reads(r, bqg_read_average_current_ma, -45000);
    assert_reads(r, bqg_read_instantaneous_current_ma, -40000);
    assert_reads(r, bqg_read_remaining_mah, 60000);
    assert_reads(r, bqg_read_full_mah, 120000);
    assert_reads(r, bqg_read_design_capacity_mah, 125000);
    assert_reads(r, bqg_read_available_energy_mwh, 5760000);
    assert_reads(r, bqg_read_average_power_mw, -4320000);
    assert_reads(r, bqg_read_soc_percent, 50);
    assert_reads(r, bqg_read_temperature_mdeg_c, 25050);
    assert_reads(r, bqg_read_time_to_empty_min, 80);
    assert_reads(r, bqg_read_cycle_count, 7);

    bqg_sim_pin_byte(&r->sim, CURR_SCALE, 1);
    assert_snapshot(r, 96000, -9000, 24000);
    bqg_sim_pin_byte(&r->sim, ENERGY_SCALE, 254);
    bqg_sim_pin_word(&r->sim, 0x24, 65535);
    assert_reads(r, bqg_read_available_energy_mwh, 166458900);
}

static void a_given_factor_takes_the_place_of_the_gauges(rig *r, const chip_facts *chip)
{
    (void)chip;
    show_a_big_pack(r);
    bqg_sim_pin_byte(&r->sim, CURR_SCALE, 255);
    assert_ok(bqg_set_scale(&r->dev, &(bqg_scale){.current = 255, .power = 1}));
    assert_snapshot(r, 96000, -2295000, 6120000);
    assert_reads(r, bqg_read_voltage_mv, 96000);
    assert_reads(r, bqg_read_full_mah, 6120000);
    assert_reads(r, bqg_read_available_energy_mwh, 192000);

    assert_ok(bqg_set_scale(&r->dev, &(bqg_scale){.voltage = 3, .current = 1}));
    assert_snapshot(r, 144000, -9000, 24000);
    assert_reads(r, bqg_read_voltage_mv, 144000);
}

static void a_scale_from_a_dead_line_gives_no_reading(rig *r, const chip_facts *chip)
{
    static bqg_err (*const reads[])(bqg_dev *, int32_t *) = {
        bqg_read_voltage_mv, bqg_read_average_current_ma, bqg_read_average_power_mw};
    bqg_snapshot snapshot = {.voltage_mv = 7};
    int32_t value = 7;

    (void)chip;
    for (unsigned i = 0; i < 2 * COUNT_OF(reads); i++) {
        const uint8_t address = (uint8_t)(VOLT_SCALE + i / 2);

        show_a_big_pack(r);
        bqg_sim_pin_byte(&r->sim, address, i % 2 ? 0xFF : 0x00);
        rig_rest(r);
        assert_int_equal(reads[i / 2](&r->dev, &value), BQG_ERR_IMPLAUSIBLE);
        if (address != ENERGY_SCALE) {
            assert_int_equal(bqg_read_snapshot(&r->dev, &snapshot), BQG_ERR_IMPLAUSIBLE);
        }
    }
    assert_int_equal(value, 7);
    assert_int_equal(snapshot.voltage_mv, 7);
}

static void a_bus_error_in_either_transfer_is_the_result(rig *r, const chip_facts *chip)
{
    bqg_snapshot snapshot = {.voltage_mv = 7};
    int32_t value = 7;

    (void)chip;
    show_a_big_pack(r);
    for (uint32_t at = 0; at < 2; at++) {
        rig_rest(r);
        bqg_sim_inject(&r->sim, BQG_SIM_FAULT_NACK, at);
        assert_int_equal(bqg_read_voltage_mv(&r->dev, &value), BQG_ERR_NACK);
        bqg_sim_inject(&r->sim, BQG_SIM_FAULT_NACK, at);
        assert_int_equal(bqg_read_snapshot(&r->dev, &snapshot), BQG_ERR_NACK);
    }
    assert_int_equal(value, 7);
    assert_int_equal(snapshot.voltage_mv, 7);
}

int main(void)
{
    static const chip_test tests[] = {
        ONE_CHIP_TEST(each_reading_follows_its_own_scale, "bq34z100-R2"),
        ONE_CHIP_TEST(a_given_factor_takes_the_place_of_the_gauges, "bq34z100-R2"),
        ONE_CHIP_TEST(a_scale_from_a_dead_line_gives_no_reading, "bq34z100-R2"),
        {"a_bus_error_in_either_transfer_is_the_result",
         a_bus_error_in_either_transfer_is_the_result, ALL_GAUGES | ONE_BUS, "bq34z100-R2"},
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
