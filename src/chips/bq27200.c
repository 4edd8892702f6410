#include <bqgauge/chips/bq27200.h>

#include "family.h"

static const uint8_t bq27200_registers[] = {
    BQG_BQ27000_REGISTERS,
};

static const uint8_t bq27200_subcommands[] = {
    BQG_JUNIOR_COMMANDS(BQG_BQ27200_MODE_),
};

static const struct bqg_scaling bq27200_scaling = BQG_JUNIOR_SCALING(3570);

const bqg_chip bqg_bq27200 = {
    .traits = BQG_TRAIT_I2C | BQG_TRAIT_JUNIOR,
    .conditions = BQG_CHARGE_CONDITIONS,
    .scaling = &bq27200_scaling,
    BQG_TABLES(bq27200_registers, bq27200_subcommands),
};

static const struct bqg_named_bit bq27200_flags[] = {
    BQG_JUNIOR_FLAGS(BQG_BQ27200_FLAG_),
    BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq27200_status[] = {
    BQG_JUNIOR_MODE(BQG_BQ27200_MODE_),
    BQG_NAMED(BQG_BQ27200_MODE_, POR),
    BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq27200_catalog = {
    .name = "bq27200",
    .chip = &bqg_bq27200,
    .flags = bq27200_flags,
    .status = bq27200_status,
};
