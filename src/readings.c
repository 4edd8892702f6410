#include <bqgauge/readings.h>

#include "registers.h"

#define NAME_LENGTH_ADDRESS 0x62U
#define HOTTEST_MDEG_C (0xFFFFL * 100 - BQG_ZERO_CELSIUS_MK)

bqg_err bqg_read_voltage_mv(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_VOLTAGE, BQG_AS_VOLTAGE, out);
}

bqg_err bqg_read_temperature_mdeg_c(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_TEMPERATURE, BQG_AS_TEMPERATURE, out);
}

bqg_err bqg_read_internal_temperature_mdeg_c(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_INTERNAL_TEMPERATURE, BQG_AS_TEMPERATURE, out);
}

bqg_err bqg_read_average_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_AVERAGE_CURRENT, BQG_AS_CURRENT, out);
}

bqg_err bqg_read_instantaneous_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_INSTANTANEOUS_CURRENT, BQG_AS_CURRENT, out);
}

bqg_err bqg_read_standby_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_STANDBY_CURRENT, BQG_AS_LOAD, out);
}

bqg_err bqg_read_max_load_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_MAX_LOAD_CURRENT, BQG_AS_LOAD, out);
}

bqg_err bqg_read_self_discharge_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_SELF_DISCHARGE_CURRENT, BQG_AS_CURRENT, out);
}

bqg_err bqg_read_peak_current_limit_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_IMAX, BQG_AS_CURRENT, out);
}

bqg_err bqg_read_at_rate_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_AT_RATE, BQG_AS_LOAD, out);
}

bqg_err bqg_read_average_power_mw(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_AVERAGE_POWER, BQG_AS_POWER, out);
}

bqg_err bqg_read_compensated_edv_mv(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_COMPENSATED_EDV, BQG_AS_VOLTAGE, out);
}

bqg_err bqg_read_soc_percent(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_SOC, BQG_AS_COUNT, out);
}

bqg_err bqg_read_unfiltered_soc_percent(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_UNFILTERED_SOC, BQG_AS_COUNT, out);
}

bqg_err bqg_read_compensated_soc_percent(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_COMPENSATED_SOC, BQG_AS_COUNT, out);
}

bqg_err bqg_read_max_error_percent(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_MAX_ERROR, BQG_AS_COUNT, out);
}

bqg_err bqg_read_remaining_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_REMAINING, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_unfiltered_remaining_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_UNFILTERED_REMAINING, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_filtered_remaining_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_FILTERED_REMAINING, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_nominal_remaining_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_NOMINAL_REMAINING, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_rate_compensated_remaining_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_RATE_COMPENSATED_REMAINING, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_full_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_FULL, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_unfiltered_full_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_UNFILTERED_FULL, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_filtered_full_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_FILTERED_FULL, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_nominal_full_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_NOMINAL_FULL, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_compensated_full_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_COMPENSATED_FULL, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_design_capacity_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_DESIGN_CAPACITY, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_passed_charge_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_PASSED_CHARGE, BQG_AS_SIGNED_CAPACITY, out);
}

bqg_err bqg_read_available_energy_mwh(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_AVAILABLE_ENERGY, BQG_AS_ENERGY, out);
}

bqg_err bqg_read_btp_set_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_BTP_SET, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_btp_clear_mah(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_BTP_CLEAR, BQG_AS_CAPACITY, out);
}

bqg_err bqg_read_time_to_empty_min(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_TIME_TO_EMPTY, BQG_AS_MINUTES, out);
}

bqg_err bqg_read_time_to_full_min(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_TIME_TO_FULL, BQG_AS_MINUTES, out);
}

bqg_err bqg_read_standby_time_to_empty_min(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_STANDBY_TIME_TO_EMPTY, BQG_AS_MINUTES, out);
}

bqg_err bqg_read_max_load_time_to_empty_min(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_MAX_LOAD_TIME_TO_EMPTY, BQG_AS_MINUTES, out);
}

bqg_err bqg_read_constant_power_time_to_empty_min(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_CONSTANT_POWER_TIME_TO_EMPTY, BQG_AS_MINUTES, out);
}

bqg_err bqg_read_at_rate_time_to_empty_min(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_AT_RATE_TIME_TO_EMPTY, BQG_AS_MINUTES, out);
}

bqg_err bqg_read_cycle_count(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_CYCLE_COUNT, BQG_AS_COUNT, out);
}

bqg_err bqg_read_cycles_since_learning(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_CYCLES_SINCE_LEARNING, BQG_AS_COUNT, out);
}

bqg_err bqg_read_normalized_impedance_milli_ohm(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_NORMALIZED_IMPEDANCE, BQG_AS_COUNT, out);
}

bqg_err bqg_read_resistance_scale(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_RESISTANCE_SCALE, BQG_AS_COUNT, out);
}

bqg_err bqg_read_dod0(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_DOD0, BQG_AS_COUNT, out);
}

bqg_err bqg_read_dod0_time(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_DOD0_TIME, BQG_AS_COUNT, out);
}

bqg_err bqg_read_grid_number(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_GRID_NUMBER, BQG_AS_COUNT, out);
}

bqg_err bqg_read_serial_number(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_SERIAL_NUMBER, BQG_AS_COUNT, out);
}

bqg_err bqg_read_flags(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_FLAGS, out);
}

bqg_err bqg_read_flags_b(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_FLAGS_B, out);
}

bqg_err bqg_read_safety_status(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_SAFETY_STATUS, out);
}

bqg_err bqg_read_protector_status(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_PROTECTOR_STATUS, out);
}

bqg_err bqg_read_learned_status(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_LEARNED_STATUS, out);
}

bqg_err bqg_read_application_status(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_APPLICATION_STATUS, out);
}

bqg_err bqg_read_op_config(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_OP_CONFIG, out);
}

bqg_err bqg_read_health(bqg_dev *dev, bqg_health *out)
{
    uint16_t word = 0;
    bqg_err err = out ? bqg_read_register(dev, BQG_REG_HEALTH, &word) : BQG_ERR_ARGUMENT;

    if (!err) {
        out->percent = (uint8_t)word;
        out->status = (uint8_t)(word >> 8);
    }
    return err;
}

bqg_err bqg_read_device_name(bqg_dev *dev, char *out, size_t size)
{
    uint8_t name[BQG_TEXT_SIZE];

    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    const unsigned end = bqg_address_of(dev, BQG_REG_NAME_END);
    if (!end) {
        return BQG_ERR_UNSUPPORTED;
    }
    const size_t room = end - NAME_LENGTH_ADDRESS;
    bqg_err err = dev->read(dev, NAME_LENGTH_ADDRESS, name, 1 + room);

    return err ? err : bqg_copy_text(&name[1], name[0] < room ? name[0] : room, out, size);
}

bqg_err bqg_write_temperature_mdeg_c(bqg_dev *dev, int32_t mdeg_c)
{
    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    if (!bqg_has_trait(dev, BQG_TRAIT_HOST_TEMPERATURE)) {
        return BQG_ERR_UNSUPPORTED;
    }
    if (mdeg_c < -BQG_ZERO_CELSIUS_MK || mdeg_c > HOTTEST_MDEG_C) {
        return BQG_ERR_RANGE;
    }
    const uint32_t milli_kelvin = (uint32_t)(mdeg_c + BQG_ZERO_CELSIUS_MK);

    return bqg_write_register(dev, BQG_REG_TEMPERATURE, (uint16_t)((milli_kelvin + 50) / 100));
}

bqg_err bqg_write_btp_mah(bqg_dev *dev, int32_t set_mah, int32_t clear_mah)
{
    uint16_t clear = 0;
    bqg_err err = bqg_encode(dev, BQG_REG_BTP_CLEAR, BQG_AS_CAPACITY, clear_mah, &clear);

    if (!err) {
        err = bqg_write_value(dev, BQG_REG_BTP_SET, BQG_AS_CAPACITY, set_mah);
    }
    return err ? err : bqg_write_register(dev, BQG_REG_BTP_CLEAR, clear);
}
