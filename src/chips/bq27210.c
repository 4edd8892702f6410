#include <bqgauge/chips/bq27210.h>

#include "family.h"

static const uint8_t bq27210_registers[] = {
    BQG_BQ27010_REGISTERS,
};

static const uint8_t bq27210_subcommands[] = {
    BQG_JUNIOR_COMMANDS(BQG_BQ27210_MODE_),
};

static const struct bqg_scaling bq27210_scaling = BQG_JUNIOR_SCALING(3570);

const bqg_chip bqg_bq27210 = {
    .traits = BQG_TRAIT_I2C | BQG_TRAIT_JUNIOR,
    .conditions = BQG_CHARGE_CONDITIONS,
    .scaling = &bq27210_scaling,
    BQG_TABLES(bq27210_registers, bq27210_subcommands),
};

static const struct bqg_named_bit bq27210_flags[] = {
    BQG_JUNIOR_FLAGS(BQG_BQ27210_FLAG_),
    BQG_NAMED(BQG_BQ27210_FLAG_, CALIP),
    BQG_NAMED(BQG_BQ27210_FLAG_, VDQ),
    BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq27210_status[] = {
    BQG_JUNIOR_MODE(BQG_BQ27210_MODE_),
    BQG_NAMED(BQG_BQ27210_MODE_, INIT),
    BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq27210_catalog = {
    .name = "bq27210",
    .chip = &bqg_bq27210,
    .flags = bq27210_flags,
    .status = bq27210_status,
};
