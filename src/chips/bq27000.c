#include <bqgauge/chips/bq27000.h>

#include "family.h"

static const uint8_t bq27000_registers[] = {
    BQG_BQ27000_REGISTERS,
};

static const uint8_t bq27000_subcommands[] = {
    BQG_JUNIOR_COMMANDS(BQG_BQ27000_MODE_),
    [BQG_SUB_SHIP] = BQG_BQ27000_MODE_SHIP,
};

static const struct bqg_scaling bq27000_scaling = BQG_JUNIOR_SCALING(3570);

const bqg_chip bqg_bq27000 = {
    .traits = BQG_TRAIT_HDQ | BQG_TRAIT_JUNIOR,
    .conditions = BQG_CHARGE_CONDITIONS,
    .scaling = &bq27000_scaling,
    BQG_TABLES(bq27000_registers, bq27000_subcommands),
};

static const struct bqg_named_bit bq27000_flags[] = {
    BQG_JUNIOR_FLAGS(BQG_BQ27000_FLAG_),
    BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq27000_status[] = {
    BQG_JUNIOR_MODE(BQG_BQ27000_MODE_),
    BQG_NAMED(BQG_BQ27000_MODE_, POR),
    BQG_NAMED(BQG_BQ27000_MODE_, SHIP),
    BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq27000_catalog = {
    .name = "bq27000",
    .chip = &bqg_bq27000,
    .flags = bq27000_flags,
    .status = bq27000_status,
};
