#include <bqgauge/chips/bq27520_g4.h>

#include "family.h"

static const uint8_t bq27520_g4_registers[] = {
    BQG_LATE_REGISTERS,
    [BQG_REG_UNFILTERED_REMAINING] = 0x6C,
    [BQG_REG_FILTERED_REMAINING] = 0x6E,
    [BQG_REG_UNFILTERED_FULL] = 0x70,
    [BQG_REG_FILTERED_FULL] = 0x72,
    [BQG_REG_UNFILTERED_SOC] = 0x74,
};

static const uint8_t bq27520_g4_subcommands[] = {
    BQG_OCV_SUBCOMMANDS,
    [BQG_SUB_DF_VERSION] = 0x1F,
};

const bqg_chip bqg_bq27520_g4 = {
    .identity = BQG_IDENTITY(0x0520, 0x0329),
    .traits = BQG_TRAIT_I2C | BQG_TRAIT_ONE_BYTE_WRITES | BQG_TRAIT_FULL_ACCESS |
              BQG_TRAIT_DEFAULT_FULL_KEY | BQG_TRAIT_ROM_MODE | BQG_TRAIT_INITCOMP,
    .commit_ms = BQG_FLASH_COMMIT_MS,
    .conditions = BQG_SYSTEM_CONDITIONS,
    .unseal_key = BQG_FLASH_UNSEAL_KEY,
    BQG_TABLES(bq27520_g4_registers, bq27520_g4_subcommands),
};

const bqg_roles bqg_bq27520_g4_roles = {
    .chip = &bqg_bq27520_g4,
};

static const struct bqg_named_bit bq27520_g4_flags[] = {
    BQG_SYSTEM_FLAGS(BQG_BQ27520_G4_FLAG_),
    BQG_NAMED(BQG_BQ27520_G4_FLAG_, SYSDOWN),
    BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq27520_g4_status[] = {
    BQG_FLASH_STATUS(BQG_BQ27520_G4_STATUS_),      BQG_NAMED(BQG_BQ27520_G4_STATUS_, CSV),
    BQG_NAMED(BQG_BQ27520_G4_STATUS_, OCVCMDCOMP), BQG_NAMED(BQG_BQ27520_G4_STATUS_, OCVFAIL),
    BQG_NAMED(BQG_BQ27520_G4_STATUS_, INITCOMP),   BQG_NAMED(BQG_BQ27520_G4_STATUS_, HIBERNATE),
    BQG_NAMED(BQG_BQ27520_G4_STATUS_, SNOOZE),     BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq27520_g4_catalog = {
    .name = "bq27520-G4",
    .chip = &bqg_bq27520_g4,
    .roles = &bqg_bq27520_g4_roles,
    .flags = bq27520_g4_flags,
    .status = bq27520_g4_status,
};
