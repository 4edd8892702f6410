#include <bqgauge/chips/bq26501.h>

#include "../param_table.h"

static const uint8_t bq26501_registers[] = {
    [BQG_REG_MODE] = BQG_ONE_BYTE(0x01),
    [BQG_REG_AT_RATE] = 0x02,
    [BQG_REG_AT_RATE_TIME_TO_EMPTY] = 0x04,
    [BQG_REG_TEMPERATURE] = 0x06,
    [BQG_REG_VOLTAGE] = 0x08,
    [BQG_REG_FLAGS] = BQG_ONE_BYTE(0x0A),
    [BQG_REG_SOC] = BQG_ONE_BYTE(0x0B),
    [BQG_REG_NOMINAL_REMAINING] = 0x0C,
    [BQG_REG_RATE_COMPENSATED_REMAINING] = 0x0E,
    [BQG_REG_REMAINING] = 0x10,
    [BQG_REG_FULL] = 0x12,
};

static const uint8_t bq26501_subcommands[] = {
    [BQG_SUB_WRTNAC] = BQG_BQ26501_MODE_WRTNAC, [BQG_SUB_DONE] = BQG_BQ26501_MODE_DONE,
    [BQG_SUB_PRST] = BQG_BQ26501_MODE_PRST,     [BQG_SUB_FRST] = BQG_BQ26501_MODE_FRST,
    [BQG_SUB_SHIP] = BQG_BQ26501_MODE_SHIP,
};

static const struct bqg_scaling bq26501_scaling = {
    .measure = bqg_junior_measure,
    .encode = bqg_junior_encode,
    .nanovolts_per_count = 3000,
};

const bqg_chip bqg_bq26501 = {
    .traits = BQG_TRAIT_HDQ | BQG_TRAIT_JUNIOR,
    .conditions =
        {
            [BQG_WHEN_DISCHARGING] = BQG_NONE_OF(BQG_BQ26501_FLAG_CHGS | BQG_BQ26501_FLAG_NOACT),
            [BQG_WHEN_FULL] = BQG_ANY_OF(BQG_BQ26501_FLAG_IMIN),
            [BQG_WHEN_LOW] = BQG_ANY_OF(BQG_BQ26501_FLAG_EDV1),
            [BQG_WHEN_CRITICAL] = BQG_ANY_OF(BQG_BQ26501_FLAG_EDVF),
        },
    .read_snapshot = bqg_junior_snapshot,
    .scaling = &bq26501_scaling,
    BQG_TABLES(bq26501_registers, bq26501_subcommands),
};

static const struct bqg_named_bit bq26501_flags[] = {
    BQG_NAMED(BQG_BQ26501_FLAG_, CHGS), BQG_NAMED(BQG_BQ26501_FLAG_, NOACT),
    BQG_NAMED(BQG_BQ26501_FLAG_, IMIN), BQG_NAMED(BQG_BQ26501_FLAG_, CI),
    BQG_NAMED(BQG_BQ26501_FLAG_, VDQ),  BQG_NAMED(BQG_BQ26501_FLAG_, EDV1),
    BQG_NAMED(BQG_BQ26501_FLAG_, EDVF), BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq26501_status[] = {
    BQG_NAMED(BQG_BQ26501_MODE_, GPIEN),
    BQG_NAMED(BQG_BQ26501_MODE_, GPSTAT),
    BQG_NAMED(BQG_BQ26501_MODE_, WRTNAC),
    BQG_NAMED(BQG_BQ26501_MODE_, DONE),
    BQG_NAMED(BQG_BQ26501_MODE_, PRST),
    BQG_NAMED(BQG_BQ26501_MODE_, POR),
    BQG_NAMED(BQG_BQ26501_MODE_, FRST),
    BQG_NAMED(BQG_BQ26501_MODE_, SHIP),
    BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq26501_catalog = {
    .name = "bq26501",
    .chip = &bqg_bq26501,
    .flags = bq26501_flags,
    .status = bq26501_status,
};
