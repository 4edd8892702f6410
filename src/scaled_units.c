/* Packs that were calibrated to report less than the truth, so as to fit 16 bits. */
#include "registers.h"

static int32_t scale_factor(const bqg_dev *dev, unsigned kind)
{
    const bqg_scale *scale = &dev->units.scale;
    int32_t per_count = 1;
    int32_t factor = 1;

    if (kind == BQG_AS_VOLTAGE) {
        factor = scale->voltage;
    } else if (kind == BQG_AS_POWER) {
        factor = scale->power;
        per_count = dev->chip->scaling->mw_per_count;
    } else if (kind == BQG_AS_ENERGY) {
        factor = scale->power;
        per_count = dev->chip->scaling->mwh_per_count;
    } else if (kind >= BQG_AS_CAPACITY) {
        factor = scale->current;
    }
    return factor ? factor * per_count : per_count;
}

bqg_err bqg_scaled_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out)
{
    bqg_err err = bqg_plain_measure(dev, reg, kind, out);

    if (!err) {
        *out *= scale_factor(dev, kind);
    }
    return err;
}

bqg_err bqg_scaled_encode(const bqg_dev *dev, unsigned kind, int32_t value, uint16_t *word)
{
    return bqg_plain_encode(kind, value / scale_factor(dev, kind), word);
}

static void scale_snapshot(const bqg_dev *dev, bqg_snapshot *snapshot)
{
    const int32_t current = scale_factor(dev, BQG_AS_CURRENT);

    snapshot->voltage_mv *= scale_factor(dev, BQG_AS_VOLTAGE);
    snapshot->current_ma *= current;
    snapshot->remaining_mah *= current;
    snapshot->full_mah *= current;
}

bqg_err bqg_scaled_snapshot(const bqg_dev *dev, bqg_snapshot *out)
{
    bqg_err err = bqg_plain_snapshot(dev, out);

    if (!err) {
        scale_snapshot(dev, out);
    }
    return err;
}

bqg_err bqg_multi_cell_snapshot(const bqg_dev *dev, bqg_snapshot *out)
{
    enum {
        SOC = 0,
        REMAINING = 2,
        FULL = 4,
        VOLTAGE = 6,
        CURRENT = 8,
        TEMPERATURE = 10,
        FLAGS = 12
    };
    uint8_t raw[FLAGS + 2];
    bqg_err err = dev->read(dev, bqg_address_of(dev, BQG_REG_SOC), raw, sizeof raw);

    if (err) {
        return err;
    }
    out->soc_percent = raw[SOC];
    out->remaining_mah = bqg_le16(&raw[REMAINING]);
    out->full_mah = bqg_le16(&raw[FULL]);
    out->voltage_mv = bqg_le16(&raw[VOLTAGE]);
    out->current_ma = bqg_signed16(bqg_le16(&raw[CURRENT]));
    out->temperature_mdeg_c = bqg_mdeg_c(bqg_le16(&raw[TEMPERATURE]));
    out->flags = bqg_le16(&raw[FLAGS]);
    out->has = BQG_HAS_ALL;
    scale_snapshot(dev, out);
    return BQG_OK;
}

bqg_err bqg_set_scale(bqg_dev *dev, const bqg_scale *scale)
{
    if (!bqg_is_open(dev) || !scale) {
        return BQG_ERR_ARGUMENT;
    }
    if (!dev->chip->scaling || bqg_has_trait(dev, BQG_TRAIT_JUNIOR)) {
        return BQG_ERR_UNSUPPORTED;
    }
    dev->units.scale = *scale;
    return BQG_OK;
}
