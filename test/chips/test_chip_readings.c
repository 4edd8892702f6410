/* Every getter on every chip: its register, its sign and its unit, or else no traffic. */
#include "each_chip.h"

#include <bqgauge/charger.h>
#include <bqgauge/junior.h>

#include <math.h>
#include <string.h>

#define UNTOUCHED 0x5A5A
#define JUNIOR_CHGS 0x80

/* UNSIGNED, SIGNED and LOAD are currents and capacities. A REQUEST is a charger's millivolts. */
typedef enum unit {
    COUNT,
    PERCENT,
    MINUTES,
    MILLIVOLTS,
    REQUEST,
    TEMPERATURE,
    CAPACITY,
    UNSIGNED,
    SIGNED,
    LOAD,
    POWER,
    ENERGY
} unit;

typedef struct getter {
    const char *name;
    bqg_err (*read)(bqg_dev *dev, int32_t *out);
    unit unit;
} getter;

static const getter getters[] = {
    {"voltage", bqg_read_voltage_mv, MILLIVOLTS},
    {"temperature", bqg_read_temperature_mdeg_c, TEMPERATURE},
    {"internal_temperature", bqg_read_internal_temperature_mdeg_c, TEMPERATURE},
    {"average_current", bqg_read_average_current_ma, SIGNED},
    {"instantaneous_current", bqg_read_instantaneous_current_ma, SIGNED},
    {"standby_current", bqg_read_standby_current_ma, LOAD},
    {"max_load_current", bqg_read_max_load_current_ma, LOAD},
    {"self_discharge_current", bqg_read_self_discharge_current_ma, SIGNED},
    {"peak_current_limit", bqg_read_peak_current_limit_ma, SIGNED},
    {"at_rate", bqg_read_at_rate_ma, LOAD},
    {"average_power", bqg_read_average_power_mw, POWER},
    {"compensated_edv", bqg_read_compensated_edv_mv, MILLIVOLTS},
    {"soc", bqg_read_soc_percent, PERCENT},
    {"unfiltered_soc", bqg_read_unfiltered_soc_percent, PERCENT},
    {"compensated_soc", bqg_read_compensated_soc_percent, PERCENT},
    {"max_error", bqg_read_max_error_percent, PERCENT},
    {"remaining", bqg_read_remaining_mah, CAPACITY},
    {"unfiltered_remaining", bqg_read_unfiltered_remaining_mah, CAPACITY},
    {"filtered_remaining", bqg_read_filtered_remaining_mah, CAPACITY},
    {"nominal_remaining", bqg_read_nominal_remaining_mah, CAPACITY},
    {"rate_compensated_remaining", bqg_read_rate_compensated_remaining_mah, CAPACITY},
    {"full", bqg_read_full_mah, CAPACITY},
    {"unfiltered_full", bqg_read_unfiltered_full_mah, CAPACITY},
    {"filtered_full", bqg_read_filtered_full_mah, CAPACITY},
    {"nominal_full", bqg_read_nominal_full_mah, CAPACITY},
    {"compensated_full", bqg_read_compensated_full_mah, CAPACITY},
    {"design_capacity", bqg_read_design_capacity_mah, CAPACITY},
    {"btp_set", bqg_read_btp_set_mah, CAPACITY},
    {"btp_clear", bqg_read_btp_clear_mah, CAPACITY},
    {"passed_charge", bqg_read_passed_charge_mah, SIGNED},
    {"available_energy", bqg_read_available_energy_mwh, ENERGY},
    {"time_to_empty", bqg_read_time_to_empty_min, MINUTES},
    {"time_to_full", bqg_read_time_to_full_min, MINUTES},
    {"standby_time_to_empty", bqg_read_standby_time_to_empty_min, MINUTES},
    {"max_load_time_to_empty", bqg_read_max_load_time_to_empty_min, MINUTES},
    {"constant_power_time_to_empty", bqg_read_constant_power_time_to_empty_min, MINUTES},
    {"at_rate_time_to_empty", bqg_read_at_rate_time_to_empty_min, MINUTES},
    {"cycle_count", bqg_read_cycle_count, COUNT},
    {"cycles_since_learning", bqg_read_cycles_since_learning, COUNT},
    {"normalized_impedance", bqg_read_normalized_impedance_milli_ohm, COUNT},
    {"resistance_scale", bqg_read_resistance_scale, COUNT},
    {"dod0", bqg_read_dod0, COUNT},
    {"dod0_time", bqg_read_dod0_time, COUNT},
    {"grid_number", bqg_read_grid_number, COUNT},
    {"serial_number", bqg_read_serial_number, COUNT},
    {"charging_level", bqg_read_charging_level, COUNT},
    {"calculated_charge_current", bqg_read_calculated_charge_current_ma, UNSIGNED},
    {"programmed_charge_current", bqg_read_programmed_charge_current_ma, UNSIGNED},
    {"level_taper_current", bqg_read_level_taper_current_ma, UNSIGNED},
    {"calculated_charge_voltage", bqg_read_calculated_charge_voltage_mv, REQUEST},
    {"programmed_charge_voltage", bqg_read_programmed_charge_voltage_mv, REQUEST},
};

static bqg_err read_health_word(bqg_dev *dev, uint16_t *out)
{
    bqg_health health = {(uint8_t)*out, (uint8_t)(*out >> 8)};
    const bqg_err err = bqg_read_health(dev, &health);

    *out = (uint16_t)(health.status << 8 | health.percent);
    return err;
}

static const struct {
    const char *name;
    bqg_err (*read)(bqg_dev *dev, uint16_t *out);
} word_getters[] = {
    {"flags", bqg_read_flags},
    {"flags_b", bqg_read_flags_b},
    {"safety_status", bqg_read_safety_status},
    {"protector_status", bqg_read_protector_status},
    {"learned_status", bqg_read_learned_status},
    {"application_status", bqg_read_application_status},
    {"op_config", bqg_read_op_config},
    {"charger_status", bqg_read_charger_status},
    {"mode", bqg_junior_read_mode},
    {"health", read_health_word},
};

static bool counts_cells(const chip_facts *chip)
{
    return fact(chip->locations, "series_cells") != NULL || chip->device_type == 0x2610;
}

/* A value for this address alone, with the top bit set in each byte where a gauge can set it. */
static uint16_t unique_raw(const chip_facts *chip, uint8_t address, unit kind)
{
    const unsigned low = 0x80U | (address ^ 0x2BU);

    if (kind == PERCENT) {
        return (uint16_t)(100U - address % 100U);
    }
    if (kind == TEMPERATURE) {
        return (uint16_t)((chip->family == JUNIOR_GAUGE ? 0x0400U : 0x0B00U) | low);
    }
    if (kind == MILLIVOLTS && !counts_cells(chip)) {
        return (uint16_t)(0x1000U | low);
    }
    return (uint16_t)(0x8000U | (unsigned)address << 8 | low);
}

static uint16_t pin_unique(rig *r, const chip_facts *chip, const char *name, unit kind)
{
    const uint8_t address = register_of(chip, name);
    const uint16_t raw = unique_raw(chip, address, kind);

    rig_rest(r);
    bqg_sim_unpin_all(&r->sim);
    bqg_sim_pin_word(&r->sim, address, raw);
    if (!is_byte_register(chip, name)) {
        return raw;
    }
    bqg_sim_pin_byte(&r->sim, (uint8_t)(address + 1), (uint8_t)(0x80U | address));
    return raw & 0xFFU;
}

static long junior_value(const chip_facts *chip, unit kind, uint16_t raw, bool charging)
{
    const double microvolts = kind == POWER || kind == ENERGY ? 29.2 : chip->count_nv / 1000.0;
    const long magnitude = lround(raw * microvolts / (RIG_SENSE_MICRO_OHM / 1000.0));

    if (kind == TEMPERATURE) {
        return lround((raw / 4.0 - 273.15) * 1000);
    }
    if (kind < TEMPERATURE) {
        return raw;
    }
    return kind == LOAD || (!charging && (kind == SIGNED || kind == POWER)) ? -magnitude
                                                                            : magnitude;
}

static long gauge_value(const chip_facts *chip, unit kind, uint16_t raw)
{
    const long per_count = chip->power_count_mw ? chip->power_count_mw : 1;

    switch (kind) {
    case TEMPERATURE:
        return lround((raw / 10.0 - 273.15) * 1000);
    case SIGNED:
    case LOAD:
        return raw - 65536L;
    case POWER:
        return (raw - 65536L) * per_count;
    case ENERGY:
        return raw * per_count;
    default:
        return raw;
    }
}

static void expect_reading(rig *r, const getter *it, long expected)
{
    int32_t value = UNTOUCHED;
    const bqg_err err = it->read(&r->dev, &value);

    if (err || value != expected) {
        fail_msg("%s is %ld with error %d, not %ld", it->name, (long)value, err, expected);
    }
}

static void each_getter_converts_its_own_register(rig *r, const chip_facts *chip)
{
    for (const getter *it = getters; it < getters + COUNT_OF(getters); it++) {
        if (!register_of(chip, it->name)) {
            continue;
        }
        const uint16_t raw = pin_unique(r, chip, it->name, it->unit);

        if (chip->family != JUNIOR_GAUGE) {
            expect_reading(r, it, gauge_value(chip, it->unit, raw));
            continue;
        }
        bqg_sim_pin_byte(&r->sim, register_of(chip, "flags"), 0);
        expect_reading(r, it, junior_value(chip, it->unit, raw, false));
        bqg_sim_pin_byte(&r->sim, register_of(chip, "flags"), JUNIOR_CHGS);
        expect_reading(r, it, junior_value(chip, it->unit, raw, true));
    }
}

static bqg_err meaning_of_all_ones(unit kind)
{
    if (kind == PERCENT || kind == MILLIVOLTS || kind == TEMPERATURE || kind == CAPACITY) {
        return BQG_ERR_IMPLAUSIBLE;
    }
    return kind == MINUTES ? BQG_ERR_NOT_APPLICABLE : BQG_OK;
}

static void all_ones_are_a_value_only_where_a_gauge_can_mean_them(rig *r, const chip_facts *chip)
{
    for (const getter *it = getters; it < getters + COUNT_OF(getters); it++) {
        const uint8_t address = register_of(chip, it->name);
        int32_t value = UNTOUCHED;

        if (!address) {
            continue;
        }
        rig_rest(r);
        bqg_sim_unpin_all(&r->sim);
        bqg_sim_pin_word(&r->sim, address, 0xFFFF);
        assert_int_equal(it->read(&r->dev, &value), meaning_of_all_ones(it->unit));
        assert_int_equal(value == UNTOUCHED, meaning_of_all_ones(it->unit) != BQG_OK);
        if (it->unit == MINUTES) {
            bqg_sim_pin_word(&r->sim, address, 0xFFFE);
            expect_reading(r, it, 65534);
        }
    }
}

static void absent_readings_cause_no_traffic(rig *r, const chip_facts *chip)
{
    for (const getter *it = getters; it < getters + COUNT_OF(getters); it++) {
        int32_t value = UNTOUCHED;

        if (!register_of(chip, it->name)) {
            assert_turned_down(r, it->read(&r->dev, &value), BQG_ERR_UNSUPPORTED);
            assert_int_equal(value, UNTOUCHED);
        }
    }
}

/* Their manuals describe only a percentage. */
static bool lacks_health_status(const chip_facts *chip)
{
    return is_flat(chip) || strcmp(chip->name, "bq27427") == 0 ||
           strcmp(chip->name, "bq27742-G1") == 0;
}

static void status_words_come_raw_or_not_at_all(rig *r, const chip_facts *chip)
{
    for (size_t i = 0; i < COUNT_OF(word_getters); i++) {
        uint16_t expected = UNTOUCHED;
        uint16_t word = UNTOUCHED;

        if (register_of(chip, word_getters[i].name)) {
            expected = pin_unique(r, chip, word_getters[i].name, COUNT);
            if (word_getters[i].read == read_health_word && lacks_health_status(chip)) {
                expected |= BQG_HEALTH_NO_STATUS << 8;
            }
            assert_ok(word_getters[i].read(&r->dev, &word));
        } else {
            assert_turned_down(r, word_getters[i].read(&r->dev, &word), BQG_ERR_UNSUPPORTED);
        }
        assert_int_equal(word, expected);
    }
}

static void the_device_name_is_the_chips(rig *r, const chip_facts *chip)
{
    char name[BQG_TEXT_SIZE];

    if (!register_of(chip, "name")) {
        assert_turned_down(r, bqg_read_device_name(&r->dev, name, sizeof name),
                           BQG_ERR_UNSUPPORTED);
        return;
    }
    assert_ok(bqg_read_device_name(&r->dev, name, sizeof name));
    assert_string_equal(name, strcmp(chip->name, "bq27510-G1") == 0 ? "bq27510" : chip->name);
}

static void charger_registers_follow_the_status(rig *r, const chip_facts *chip)
{
    const uint8_t first = register_of(chip, "first_charger");
    const uint8_t count = (uint8_t)(register_of(chip, "last_charger") - first + 1);
    uint8_t value = 0;

    if (!first) {
        assert_turned_down(r, bqg_read_charger_register(&r->dev, 0, &value), BQG_ERR_UNSUPPORTED);
        assert_turned_down(r, bqg_write_charger_register(&r->dev, 0, 0), BQG_ERR_UNSUPPORTED);
        return;
    }
    for (uint8_t i = 0; i < count; i++) {
        assert_ok(bqg_write_charger_register(&r->dev, i, (uint8_t)(0x80 + i)));
        assert_int_equal(bqg_sim_peek_byte(&r->sim, (uint8_t)(first + i)), 0x80 + i);
        assert_ok(bqg_read_charger_register(&r->dev, i, &value));
        assert_int_equal(value, 0x80 + i);
    }
    assert_turned_down(r, bqg_read_charger_register(&r->dev, count, &value), BQG_ERR_OFFSET);
}

static void at_rate_reaches_its_register(rig *r, const chip_facts *chip)
{
    if (!register_of(chip, "at_rate")) {
        assert_turned_down(r, bqg_write_at_rate_ma(&r->dev, -1071), BQG_ERR_UNSUPPORTED);
        return;
    }
    /* 1071 mA through 20 mOhm is 21.42 mV. */
    assert_ok(bqg_write_at_rate_ma(&r->dev, -1071));
    assert_int_equal(bqg_sim_peek_word(&r->sim, 0x02),
                     chip->count_nv ? 21420000 / chip->count_nv : 65536 - 1071);
}

static void the_trip_points_reach_their_registers(rig *r, const chip_facts *chip)
{
    if (!register_of(chip, "btp_set")) {
        assert_turned_down(r, bqg_write_btp_mah(&r->dev, 300, 400), BQG_ERR_UNSUPPORTED);
        return;
    }
    assert_ok(bqg_write_btp_mah(&r->dev, 300, 400));
    assert_int_equal(bqg_sim_peek_word(&r->sim, register_of(chip, "btp_set")), 300);
    assert_int_equal(bqg_sim_peek_word(&r->sim, register_of(chip, "btp_clear")), 400);
}

static void the_hosts_temperature_goes_where_a_chip_takes_it(rig *r, const chip_facts *chip)
{
    if (!chip->takes_temperature) {
        assert_turned_down(r, bqg_write_temperature_mdeg_c(&r->dev, 24950), BQG_ERR_UNSUPPORTED);
        return;
    }
    assert_ok(bqg_write_temperature_mdeg_c(&r->dev, 24950));
    assert_wire_has(r, chip->family == UPDATE_MODE_GAUGE ? "W 02 A5" : "W 06 A5");
}

static void health_has_a_status_only_where_the_chip_has_the_byte(rig *r, const chip_facts *chip)
{
    const uint8_t address = register_of(chip, "health");
    bqg_health health = {0, 0};

    if (!address) {
        assert_turned_down(r, bqg_read_health(&r->dev, &health), BQG_ERR_UNSUPPORTED);
        return;
    }
    bqg_sim_pin_word(&r->sim, address, 0x035E);
    assert_ok(bqg_read_health(&r->dev, &health));
    assert_int_equal(health.status, lacks_health_status(chip) ? BQG_HEALTH_NO_STATUS : 3);
    bqg_sim_pin_word(&r->sim, address, 0xFFFF);
    assert_int_equal(bqg_read_health(&r->dev, &health), BQG_ERR_IMPLAUSIBLE);
    assert_int_equal(health.percent, 94);
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(each_getter_converts_its_own_register, ALL_GAUGES),
        CHIP_TEST(all_ones_are_a_value_only_where_a_gauge_can_mean_them, ALL_GAUGES),
        CHIP_TEST(absent_readings_cause_no_traffic, ALL_GAUGES),
        CHIP_TEST(status_words_come_raw_or_not_at_all, ALL_GAUGES),
        CHIP_TEST(the_device_name_is_the_chips, ALL_GAUGES),
        CHIP_TEST(charger_registers_follow_the_status, ALL_GAUGES),
        CHIP_TEST(at_rate_reaches_its_register, ALL_GAUGES),
        CHIP_TEST(the_trip_points_reach_their_registers, ALL_GAUGES),
        CHIP_TEST(the_hosts_temperature_goes_where_a_chip_takes_it, ALL_GAUGES),
        CHIP_TEST(health_has_a_status_only_where_the_chip_has_the_byte, ALL_GAUGES),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
