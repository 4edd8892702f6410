#include <bqgauge/chips/bq27531_g1.h>

#include "family.h"

static const uint8_t bq27531_g1_registers[] = {
    BQG_CHARGER_REGISTERS,
    [BQG_REG_CHARGER_STATUS] = BQG_ONE_BYTE(0x74),
    [BQG_REG_CHARGER_END] = 0x7F,
};

static const uint8_t bq27531_g1_subcommands[] = {
    BQG_CHARGER_SUBCOMMANDS,           [BQG_SUB_OTG_ENABLE] = 0x15,
    [BQG_SUB_OTG_DISABLE] = 0x16,      [BQG_SUB_SHIPMODE_ENABLE] = 0x50,
    [BQG_SUB_SHIPMODE_DISABLE] = 0x51,
};

const bqg_chip bqg_bq27531_g1 = {
    .identity = BQG_IDENTITY(0x0531, 0),
    .traits = BQG_TRAIT_I2C | BQG_TRAIT_ONE_BYTE_WRITES | BQG_TRAIT_FULL_ACCESS |
              BQG_TRAIT_ROM_MODE | BQG_TRAIT_INITCOMP,
    .commit_ms = BQG_FLASH_COMMIT_MS,
    .conditions = BQG_SYSTEM_CONDITIONS | BQG_COND_UNDER_TEMPERATURE,
    .unseal_key = BQG_FLASH_UNSEAL_KEY,
    BQG_TABLES(bq27531_g1_registers, bq27531_g1_subcommands),
};

BQG_DEFINE_PARAMS(BQG_BQ27531_G1_PARAMS, bq27531_g1);

const bqg_roles bqg_bq27531_g1_roles = {
    .chip = &bqg_bq27531_g1,
    .params =
        {
            [BQG_ROLE_TAPER_CURRENT] = &bqg_bq27531_g1_taper_current,
            [BQG_ROLE_CHARGING_VOLTAGE] = &bqg_bq27531_g1_charging_voltage,
        },
};

static const struct bqg_named_bit bq27531_g1_flags[] = {
    BQG_CHARGER_FLAGS(BQG_BQ27531_G1_FLAG_),
    BQG_END_OF_BITS,
};

static const struct bqg_named_bit bq27531_g1_status[] = {
    BQG_FLASH_STATUS(BQG_BQ27531_G1_STATUS_),      BQG_NAMED(BQG_BQ27531_G1_STATUS_, CSV),
    BQG_NAMED(BQG_BQ27531_G1_STATUS_, OCVCMDCOMP), BQG_NAMED(BQG_BQ27531_G1_STATUS_, OCVFAIL),
    BQG_NAMED(BQG_BQ27531_G1_STATUS_, INITCOMP),   BQG_NAMED(BQG_BQ27531_G1_STATUS_, HIBERNATE),
    BQG_NAMED(BQG_BQ27531_G1_STATUS_, SNOOZE),     BQG_END_OF_BITS,
};

const bqg_catalog bqg_bq27531_g1_catalog = {
    .name = "bq27531-G1",
    .chip = &bqg_bq27531_g1,
    .roles = &bqg_bq27531_g1_roles,
    BQG_ROWS(bq27531_g1_rows),
    .flags = bq27531_g1_flags,
    .status = bq27531_g1_status,
};
