#include <bqgauge/chips/bq26501.h>

#include "family.h"

static const uint8_t bq26501_registers[] = {
    BQG_JUNIOR_REGISTERS,
    [BQG_REG_RATE_COMPENSATED_REMAINING] = 0x0E,
    [BQG_REG_FULL] = 0x12,
};

static const uint8_t bq26501_subcommands[] = {
    BQG_JUNIOR_COMMANDS(BQG_BQ26501_MODE_),
    [BQG_SUB_SHIP] = BQG_BQ26501_MODE_SHIP,
};

static const struct bqg_scaling bq26501_scaling = BQG_JUNIOR_SCALING(3000);

const bqg_chip bqg_bq26501 = {
    .traits = BQG_TRAIT_HDQ | BQG_TRAIT_JUNIOR,
    .conditions = BQG_CHARGE_CONDITIONS,
    .scaling = &bq26501_scaling,
    BQG_TABLES(bq26501_registers, bq26501_subcommands),
};

static const struct bqg_named_bit bq26501_flags[] = {
    BQG_JUNIOR_FLAGS(BQG_BQ26501_FLAG_),
    BQG_NAMED(BQG_BQ26501_FLAG_, VDQ),
    BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq26501_status[] = {
    BQG_JUNIOR_MODE(BQG_BQ26501_MODE_),
    BQG_NAMED(BQG_BQ26501_MODE_, POR),
    BQG_NAMED(BQG_BQ26501_MODE_, SHIP),
    BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq26501_catalog = {
    .name = "bq26501",
    .chip = &bqg_bq26501,
    .flags = bq26501_flags,
    .status = bq26501_status,
};
