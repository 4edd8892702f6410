#include <bqgauge/chips/bq27010.h>

#include "family.h"

static const uint8_t bq27010_registers[] = {
    BQG_BQ27010_REGISTERS,
};

static const uint8_t bq27010_subcommands[] = {
    BQG_JUNIOR_COMMANDS(BQG_BQ27010_MODE_),
    [BQG_SUB_SHIP] = BQG_BQ27010_MODE_SHIP,
};

static const struct bqg_scaling bq27010_scaling = BQG_JUNIOR_SCALING(3570);

const bqg_chip bqg_bq27010 = {
    .traits = BQG_TRAIT_HDQ | BQG_TRAIT_JUNIOR,
    .conditions = BQG_CHARGE_CONDITIONS,
    .scaling = &bq27010_scaling,
    BQG_TABLES(bq27010_registers, bq27010_subcommands),
};

static const struct bqg_named_bit bq27010_flags[] = {
    BQG_JUNIOR_FLAGS(BQG_BQ27010_FLAG_),
    BQG_NAMED(BQG_BQ27010_FLAG_, CALIP),
    BQG_NAMED(BQG_BQ27010_FLAG_, VDQ),
    BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq27010_status[] = {
    BQG_JUNIOR_MODE(BQG_BQ27010_MODE_),
    BQG_NAMED(BQG_BQ27010_MODE_, INIT),
    BQG_NAMED(BQG_BQ27010_MODE_, SHIP),
    BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq27010_catalog = {
    .name = "bq27010",
    .chip = &bqg_bq27010,
    .flags = bq27010_flags,
    .status = bq27010_status,
};
