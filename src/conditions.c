/* A flag that several chips have is in the same place on all of them, within each line of gauges.
 */
#include "bus.h"

#define CONDITION_COUNT 8U

static bool condition_holds(const bqg_dev *dev, unsigned index, unsigned flags)
{
    /* In the order of the BQG_COND_ bits: DSG, FC, SOC1, SOCF, OTC or OTD, UT, BAT_DET, ITPOR. */
    static const uint16_t flag_masks[CONDITION_COUNT] = {0x0001, 0x0200, 0x0004, 0x0002,
                                                         0xC000, 0x4000, 0x0008, 0x0020};
    /* CHGS or NOACT, IMIN, EDV1, EDVF. */
    static const uint8_t junior_masks[CONDITION_COUNT] = {0xC0, 0x20, 0x02, 0x01};
    const unsigned condition = 1U << index;

    if (bqg_has_trait(dev, BQG_TRAIT_JUNIOR)) {
        const bool set = (flags & junior_masks[index]) != 0;

        return condition == BQG_COND_DISCHARGING ? !set : set;
    }
    /* UT takes the place of OTD. */
    if (condition == BQG_COND_OVER_TEMPERATURE &&
        (dev->chip->conditions & BQG_COND_UNDER_TEMPERATURE)) {
        flags &= ~(unsigned)flag_masks[index + 1];
    }
    return (flags & flag_masks[index]) != 0;
}

bqg_err bqg_decode_conditions(const bqg_dev *dev, uint16_t flags, bqg_conditions *out)
{
    unsigned active = 0;

    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    for (unsigned i = 0; i < CONDITION_COUNT; i++) {
        active |= condition_holds(dev, i, flags) ? 1U << i : 0U;
    }
    out->known = dev->chip->conditions;
    out->active = (uint16_t)(active & out->known);
    return BQG_OK;
}
