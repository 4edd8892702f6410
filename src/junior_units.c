/* bqJUNIOR gauges count volts across the sense resistor, and leave the division to the host. */
#include "registers.h"

#define FLAG_CHGS 0x80U
#define POWER_NANOVOLTS_PER_COUNT 29200U /* 29.2 uV^2, and uV^2 h for energy */
#define MAX_SENSE_MICRO_OHM 10000000UL

static int32_t junior_mdeg_c(int32_t quarter_kelvin)
{
    return quarter_kelvin * 250 - BQG_ZERO_CELSIUS_MK;
}

/* Nanovolts over micro-ohms are milliamperes. The largest product is below 2^31. */
static int32_t over_resistor(const bqg_dev *dev, unsigned kind, uint32_t counts)
{
    const uint32_t micro_ohm = dev->units.sense_micro_ohm;
    const uint32_t nanovolts = kind == BQG_AS_POWER || kind == BQG_AS_ENERGY
                                   ? POWER_NANOVOLTS_PER_COUNT
                                   : dev->chip->scaling->nanovolts_per_count;

    return (int32_t)((counts * nanovolts + micro_ohm / 2) / micro_ohm);
}

bqg_err bqg_junior_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out)
{
    uint16_t flags = 0;
    int32_t value = 0;

    if (kind >= BQG_AS_CAPACITY && !dev->units.sense_micro_ohm) {
        return BQG_ERR_NO_SENSE_RESISTOR;
    }
    bqg_err err = bqg_plain_measure(dev, reg, kind == BQG_AS_MINUTES ? kind : BQG_AS_COUNT, &value);

    /* Currents are magnitudes. */
    if (!err && (kind == BQG_AS_CURRENT || kind == BQG_AS_POWER)) {
        err = bqg_read_register(dev, BQG_REG_FLAGS, &flags);
    }
    if (err) {
        return err;
    }
    if (kind == BQG_AS_TEMPERATURE) {
        value = junior_mdeg_c(value);
    } else if (kind >= BQG_AS_CAPACITY) {
        value = over_resistor(dev, kind, (uint32_t)value);
    }
    *out = kind >= BQG_AS_CURRENT && !(flags & FLAG_CHGS) ? -value : value;
    return BQG_OK;
}

bqg_err bqg_junior_encode(const bqg_dev *dev, unsigned kind, int32_t value, uint16_t *word)
{
    const uint32_t micro_ohm = dev->units.sense_micro_ohm;
    const uint32_t nanovolts = dev->chip->scaling->nanovolts_per_count;
    /* A value of the wrong sign becomes huge, and fails the same test as one that is too large. */
    const uint32_t magnitude = kind == BQG_AS_LOAD ? 0U - (uint32_t)value : (uint32_t)value;

    if (!micro_ohm) {
        return BQG_ERR_NO_SENSE_RESISTOR;
    }
    if (magnitude > 0xFFFFUL * nanovolts / micro_ohm) {
        return BQG_ERR_RANGE;
    }
    *word = (uint16_t)((magnitude * micro_ohm + nanovolts / 2) / nanovolts);
    return BQG_OK;
}

bqg_err bqg_junior_snapshot(const bqg_dev *dev, bqg_snapshot *out)
{
    uint16_t words[BQG_SNAPSHOT_WORDS];

    if (!dev->units.sense_micro_ohm) {
        return BQG_ERR_NO_SENSE_RESISTOR;
    }
    const bqg_err err = bqg_read_snapshot_words(dev, words);
    if (err) {
        return err;
    }
    const int32_t current_ma = over_resistor(dev, BQG_AS_CURRENT, words[BQG_AT_CURRENT]);

    out->voltage_mv = words[BQG_AT_VOLTAGE];
    out->current_ma = words[BQG_AT_FLAGS] & FLAG_CHGS ? current_ma : -current_ma;
    out->temperature_mdeg_c = junior_mdeg_c(words[BQG_AT_TEMPERATURE]);
    out->soc_percent = words[BQG_AT_SOC];
    out->remaining_mah = over_resistor(dev, BQG_AS_CAPACITY, words[BQG_AT_REMAINING]);
    out->full_mah = over_resistor(dev, BQG_AS_CAPACITY, words[BQG_AT_FULL]);
    out->flags = words[BQG_AT_FLAGS];
    out->has =
        bqg_address_of(dev, BQG_REG_AVERAGE_CURRENT) ? BQG_HAS_ALL : BQG_HAS_ALL - BQG_HAS_CURRENT;
    return BQG_OK;
}

bqg_err bqg_set_sense_resistor(bqg_dev *dev, uint32_t micro_ohm)
{
    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    if (micro_ohm == 0 || micro_ohm > MAX_SENSE_MICRO_OHM) {
        return BQG_ERR_RANGE;
    }
    if (bqg_has_trait(dev, BQG_TRAIT_JUNIOR)) {
        dev->units.sense_micro_ohm = micro_ohm;
    }
    return BQG_OK;
}
