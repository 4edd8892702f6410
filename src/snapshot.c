#include "registers.h"

bqg_err bqg_plain_snapshot(const bqg_dev *dev, bqg_snapshot *out)
{
    enum {
        TEMPERATURE = 0,
        VOLTAGE = 2,
        FLAGS = 4,
        REMAINING = 10,
        FULL = 12,
        CURRENT = 14,
        SOC = 16
    };
    const uint8_t *addresses = dev->chip->registers;
    uint8_t raw[SOC + 2];

    /* One burst would cross a reserved address, after which some chips send only 0xFF. */
    bqg_err err = dev->read(dev, addresses[BQG_REG_TEMPERATURE], raw, SOC);
    if (!err) {
        err = dev->read(dev, addresses[BQG_REG_SOC], &raw[SOC], 2);
    }
    if (err) {
        return err;
    }
    out->voltage_mv = bqg_le16(&raw[VOLTAGE]);
    out->current_ma = bqg_signed16(bqg_le16(&raw[CURRENT]));
    out->temperature_mdeg_c = bqg_mdeg_c(bqg_le16(&raw[TEMPERATURE]));
    out->soc_percent = bqg_le16(&raw[SOC]);
    out->remaining_mah = bqg_le16(&raw[REMAINING]);
    out->full_mah = bqg_le16(&raw[FULL]);
    out->flags = bqg_le16(&raw[FLAGS]);
    out->has = BQG_HAS_ALL;
    return BQG_OK;
}

bqg_err bqg_read_snapshot(bqg_dev *dev, bqg_snapshot *out)
{
    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    return dev->chip->read_snapshot(dev, out);
}

bqg_err bqg_decode_conditions(const bqg_dev *dev, uint16_t flags, bqg_conditions *out)
{
    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    out->active = 0;
    out->known = 0;
    for (unsigned i = 0; i < BQG_CONDITION_COUNT; i++) {
        const unsigned test = dev->chip->conditions[i];
        const bool any_set = ((unsigned)flags >> (test & 0x0FU) & test >> 4 & 3U) != 0;
        const bool inverted = (test & BQG_INVERTED) != 0;

        if (test) {
            out->known |= (uint16_t)(1U << i);
        }
        if (any_set != inverted) {
            out->active |= (uint16_t)(1U << i);
        }
    }
    return BQG_OK;
}
