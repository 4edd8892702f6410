#include "checks.h"

#include <string.h>

#define SENSE 20000

static const bqg_bq26501_pack example = {
    .design_capacity_mah = 1152,
    .edvf_mv = 3000,
    .edv1_mv = 3400,
    .standby_current_ua = 6000,
    .filter_threshold_uv = 18,
    .self_discharge_ppm_per_day = 1950,
    .taper_current_ma = 96,
    .taper_voltage_mv = 4064,
    .discharge_gain_ppm = 62500,
    .discharge_threshold_divisor = 4,
    .temperature_gain_ppm_per_deg_c = 6836,
    .temperature_offset_deg_c = 12,
    .gpio_input = true,
    .id3 = 0xA7,
};

/* By equations 4 to 8 of SLUS586B. SD 12, DCOMP 0x42 and TCOMP 0x7C are its own examples. */
static const uint8_t example_bytes[BQG_EEPROM_SIZE] = {30, 119,  169,  20,   0x3C,
                                                       10, 0xC0, 0xA7, 0x42, 0x7C};

static void a_pack_encodes_and_decodes_by_the_datasheet(void **state)
{
    uint8_t bytes[BQG_EEPROM_SIZE];
    bqg_bq26501_pack pack;
    (void)state;

    assert_ok(bqg_encode_bq26501_pack(&example, SENSE, bytes));
    assert_memory_equal(bytes, example_bytes, sizeof bytes);
    assert_ok(bqg_decode_bq26501_pack(example_bytes, SENSE, &pack));
    assert_memory_equal(&pack, &example, offsetof(bqg_bq26501_pack, id3) + 1);
}

static void fixed_compensation_frees_two_bytes(void **state)
{
    uint8_t bytes[BQG_EEPROM_SIZE];
    bqg_bq26501_pack pack = example;
    (void)state;

    pack.fixed_discharge_compensation = true;
    pack.fixed_temperature_compensation = true;
    pack.discharge_gain_ppm = -1;
    pack.id1 = 0x11;
    pack.id2 = 0x22;
    assert_ok(bqg_encode_bq26501_pack(&pack, SENSE, bytes));
    assert_memory_equal(&bytes[6], "\xC3\xA7\x22\x11", 4);
    assert_ok(bqg_decode_bq26501_pack(bytes, SENSE, &pack));
    assert_int_equal(pack.discharge_gain_ppm, 62500);
    assert_int_equal(pack.temperature_offset_deg_c, 12);
    assert_int_equal(pack.id1, 0x11);
    assert_int_equal(pack.id2, 0x22);
}

static void every_byte_value_survives_a_round_trip(void **state)
{
    uint8_t bytes[BQG_EEPROM_SIZE];
    uint8_t again[BQG_EEPROM_SIZE];
    bqg_bq26501_pack pack;
    (void)state;

    for (unsigned value = 0; value <= 0xFF; value++) {
        memset(bytes, (int)value, sizeof bytes);
        bytes[0] = (uint8_t)(value ? value : 1);
        bytes[6] &= 0xE3; /* PKCFG bits 4 to 2 have no function */
        assert_ok(bqg_decode_bq26501_pack(bytes, SENSE, &pack));
        assert_ok(bqg_encode_bq26501_pack(&pack, SENSE, again));
        assert_memory_equal(again, bytes, sizeof bytes);
    }
}

#define BAD(member, value)                        \
    {                                             \
        offsetof(bqg_bq26501_pack, member), value \
    }

static void each_member_has_its_limits(void **state)
{
    static const struct {
        size_t offset;
        int32_t value;
    } bad[] = {
        BAD(design_capacity_mah, 19),
        BAD(design_capacity_mah, 9812),
        BAD(design_capacity_mah, 214749 + 1152),
        BAD(edvf_mv, 2043),
        BAD(edvf_mv, 3401),
        BAD(edv1_mv, 4092),
        BAD(standby_current_ua, 76650),
        BAD(standby_current_ua, -1),
        BAD(filter_threshold_uv, 93),
        BAD(self_discharge_ppm_per_day, 1500),
        BAD(self_discharge_ppm_per_day, 50000),
        BAD(self_discharge_ppm_per_day, -1950),
        BAD(taper_current_ma, 2453),
        BAD(taper_voltage_mv, 4100),
        BAD(discharge_gain_ppm, 250000),
        BAD(discharge_threshold_divisor, 3),
        BAD(temperature_gain_ppm_per_deg_c, 15200),
        BAD(temperature_offset_deg_c, 16),
    };
    uint8_t bytes[BQG_EEPROM_SIZE] = {0};
    (void)state;

    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        bqg_bq26501_pack pack = example;

        memcpy((char *)&pack + bad[i].offset, &bad[i].value, sizeof bad[i].value);
        assert_int_equal(bqg_encode_bq26501_pack(&pack, SENSE, bytes), BQG_ERR_RANGE);
        assert_int_equal(bytes[1], 0);
    }
}

static void conversions_refuse_missing_arguments(void **state)
{
    uint8_t bytes[BQG_EEPROM_SIZE] = {0};
    bqg_bq26501_pack pack;
    (void)state;

    assert_int_equal(bqg_encode_bq26501_pack(NULL, SENSE, bytes), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_encode_bq26501_pack(&example, SENSE, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_encode_bq26501_pack(&example, 0, bytes), BQG_ERR_NO_SENSE_RESISTOR);
    assert_int_equal(bqg_decode_bq26501_pack(NULL, SENSE, &pack), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_decode_bq26501_pack(bytes, SENSE, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_decode_bq26501_pack(bytes, 0, &pack), BQG_ERR_NO_SENSE_RESISTOR);
}

static bqg_err pulse(void *ctx, uint32_t us)
{
    bqg_sim_eeprom_pulse(ctx, us);
    return BQG_OK;
}

static bqg_err no_supply(void *ctx, uint32_t us)
{
    (void)ctx;
    (void)us;
    return BQG_ERR_BUS;
}

/* A gauge that holds the example but for ID3. */
static void open_almost_programmed(rig *r)
{
    rig_open(r, "bq26501");
    for (uint8_t i = 0; i < BQG_EEPROM_SIZE; i++) {
        bqg_sim_poke_eeprom(&r->sim, 0x76 + i, i == 7 ? 0 : example_bytes[i]);
    }
}

static void assert_pulses_on_id3_only(const rig *r, unsigned pulses)
{
    for (size_t i = 0; i < BQG_EEPROM_SIZE; i++) {
        assert_int_equal(bqg_sim_get_counters(&r->sim)->eeprom_pulses[i], i == 7 ? pulses : 0);
    }
    assert_false(bqg_sim_get_state(&r->sim).eeprom_enabled);
    assert_no_violation(&r->sim);
}

static void only_changed_bytes_are_pulsed(void **state)
{
    uint8_t bytes[BQG_EEPROM_SIZE];
    rig r;
    (void)state;

    open_almost_programmed(&r);
    assert_ok(bqg_program_eeprom(&r.dev, example_bytes, pulse, &r.sim));
    assert_wire_has(&r, "W 6E DD, " WIRE_TWICE("6E DD") ", B, W 7D A7, " WIRE_TWICE(
                            "7D A7") ", B, R 7D A7, B, W 6E 00");
    assert_ok(bqg_program_eeprom(&r.dev, example_bytes, pulse, &r.sim));
    assert_ok(bqg_read_eeprom(&r.dev, bytes));
    assert_memory_equal(bytes, example_bytes, sizeof bytes);
    assert_pulses_on_id3_only(&r, 1);
}

static void a_copy_left_in_ram_is_not_taken_for_the_eeprom(void **state)
{
    const uint8_t enable = 0xDD;
    rig r;
    (void)state;

    open_almost_programmed(&r);
    assert_ok(bqg_write_raw(&r.dev, 0x6E, &enable, 1));
    assert_ok(bqg_write_raw(&r.dev, 0x7D, &example_bytes[7], 1));
    assert_ok(bqg_program_eeprom(&r.dev, example_bytes, pulse, &r.sim));
    assert_int_equal(bqg_sim_peek_eeprom(&r.sim, 0x7D), 0xA7);
    assert_pulses_on_id3_only(&r, 1);
}

static void failures_name_their_cause_and_disable_programming(void **state)
{
    rig r;
    (void)state;

    open_almost_programmed(&r);
    assert_int_equal(bqg_program_eeprom(&r.dev, example_bytes, no_supply, NULL), BQG_ERR_BUS);
    bqg_sim_set_voltage_mv(&r.sim, 2999);
    assert_int_equal(bqg_program_eeprom(&r.dev, example_bytes, pulse, &r.sim), BQG_ERR_LOW_VOLTAGE);
    assert_pulses_on_id3_only(&r, 0);

    bqg_sim_set_voltage_mv(&r.sim, 3000);
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DROP_COMMIT, 0);
    assert_int_equal(bqg_program_eeprom(&r.dev, example_bytes, pulse, &r.sim), BQG_ERR_VERIFY);
    assert_pulses_on_id3_only(&r, 1);
}

static void other_gauges_have_no_eeprom(void **state)
{
    rig r;
    (void)state;

    rig_open(&r, "bq27530-G1");
    assert_int_equal(bqg_program_eeprom(&r.dev, example_bytes, pulse, &r.sim), BQG_ERR_UNSUPPORTED);
    assert_wire(&r, "");
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pack_encodes_and_decodes_by_the_datasheet),
        cmocka_unit_test(fixed_compensation_frees_two_bytes),
        cmocka_unit_test(every_byte_value_survives_a_round_trip),
        cmocka_unit_test(each_member_has_its_limits),
        cmocka_unit_test(conversions_refuse_missing_arguments),
        cmocka_unit_test(only_changed_bytes_are_pulsed),
        cmocka_unit_test(a_copy_left_in_ram_is_not_taken_for_the_eeprom),
        cmocka_unit_test(failures_name_their_cause_and_disable_programming),
        cmocka_unit_test(other_gauges_have_no_eeprom),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
