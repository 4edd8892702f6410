#include "registers.h"

static bqg_err plain_snapshot(const bqg_dev *dev, bqg_snapshot *out)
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
    const struct bqg_scaling *scaling = dev->chip->scaling;

    return scaling ? scaling->read_snapshot(dev, out) : plain_snapshot(dev, out);
}
