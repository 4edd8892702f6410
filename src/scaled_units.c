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

bqg_err bqg_scaled_snapshot(const bqg_dev *dev, bqg_snapshot *out)
{
    const int32_t current = scale_factor(dev, BQG_AS_CURRENT);
    uint16_t words[BQG_SNAPSHOT_WORDS];
    const bqg_err err = bqg_read_snapshot_words(dev, words);

    if (err) {
        return err;
    }
    out->voltage_mv = words[BQG_AT_VOLTAGE] * scale_factor(dev, BQG_AS_VOLTAGE);
    out->current_ma = bqg_signed16(words[BQG_AT_CURRENT]) * current;
    out->temperature_mdeg_c = bqg_mdeg_c(words[BQG_AT_TEMPERATURE]);
    out->soc_percent = words[BQG_AT_SOC];
    out->remaining_mah = words[BQG_AT_REMAINING] * current;
    out->full_mah = words[BQG_AT_FULL] * current;
    out->flags = words[BQG_AT_FLAGS];
    out->has = BQG_HAS_ALL;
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
