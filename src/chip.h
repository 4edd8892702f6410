/* What a chip's file fills in. Everything that differs between chips is here or in param_table.h.
 */
#ifndef BQGAUGE_SRC_CHIP_H
#define BQGAUGE_SRC_CHIP_H

#include "chip_index.h"

#include <bqgauge/snapshot.h>

#define BQG_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* An entry of either table is a 7-bit code and one mark. 0 means that the chip lacks it. */
#define BQG_CODE_MASK 0x7FU
#define BQG_MARK 0x80U
#define BQG_ONE_BYTE(address) ((address) | BQG_MARK)
#define BQG_UNSEALED(code) ((code) | BQG_MARK)

#define BQG_TABLES(register_table, subcommand_table)                            \
    .registers = (register_table), .register_count = BQG_COUNT(register_table), \
    .subcommands = (subcommand_table), .subcommand_count = BQG_COUNT(subcommand_table)

enum {
    BQG_TRAIT_I2C = 0x001,
    BQG_TRAIT_HDQ = 0x002,
    BQG_TRAIT_ONE_BYTE_WRITES = 0x004,  /* above 100 kHz */
    BQG_TRAIT_FLASH_OK_VOLTAGE = 0x008, /* at subclass 68, offset 0 */
    BQG_TRAIT_FULL_ACCESS = 0x010,
    BQG_TRAIT_DEFAULT_FULL_KEY = 0x020, /* the default is known to be 0xFFFFFFFF */
    BQG_TRAIT_CHANGEABLE_KEYS = 0x040,  /* at subclass 112, offset 0 */
    BQG_TRAIT_ROM_MODE = 0x080,
    BQG_TRAIT_INITCOMP = 0x100,
    BQG_TRAIT_HOST_TEMPERATURE = 0x200,
    BQG_TRAIT_AUTHENTICATE = 0x400,
    BQG_TRAIT_JUNIOR = 0x800
};

/* One word, so that it is copied and compared cheaply. A version of 0 accepts any. */
#define BQG_IDENTITY(device_type, fw_version) ((uint32_t)(fw_version) << 16 | (device_type))

/* How a register's word becomes a value. The signed kinds come last. */
enum bqg_kind {
    BQG_AS_COUNT,
    BQG_AS_MINUTES,
    BQG_AS_TEMPERATURE,
    BQG_AS_VOLTAGE,
    BQG_AS_CAPACITY,
    BQG_AS_ENERGY,
    BQG_AS_CHARGE_CURRENT,
    BQG_AS_CURRENT, /* flows either way */
    BQG_AS_LOAD,    /* a discharge current */
    BQG_AS_POWER,
    BQG_AS_SIGNED_CAPACITY
};

/*
 * For chips whose registers are not plain mA, mAh, mW and mWh. On all others, Temperature() to
 * AverageCurrent() must be eight consecutive words.
 */
struct bqg_scaling {
    bqg_err (*read_snapshot)(const bqg_dev *dev, bqg_snapshot *out);
    bqg_err (*measure)(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out);
    bqg_err (*encode)(const bqg_dev *dev, unsigned kind, int32_t value, uint16_t *word);
    uint16_t nanovolts_per_count; /* bqJUNIOR */
    uint8_t mw_per_count;         /* the others */
    uint8_t mwh_per_count;
};

struct bqg_session;

/* For chips that take changes only in CONFIG UPDATE mode. */
struct bqg_update_mode {
    bqg_err (*enter)(struct bqg_session *session);
    bqg_err (*leave)(struct bqg_session *session, bqg_err err);
    const bqg_param *stray_bit; /* one that the ROM may wrongly set, or NULL */
    uint16_t chemistries[3];    /* the CHEM_IDs that subcommands 0x0030 to 0x0032 select, or 0 */
    bool flag_unreliable;       /* CFGUPMODE may not follow the mode */
};

struct bqg_chip {
    uint32_t identity;
    uint16_t traits;
    uint8_t register_count;
    uint8_t subcommand_count;
    uint8_t commit_ms; /* the silence after a checksum write; 0: no data flash and no Control() */
    uint8_t info_subclass;
    uint8_t info_blocks;
    uint8_t conditions; /* the BQG_COND_ bits that its flags can show */
    uint32_t unseal_key;
    const uint8_t *registers;
    const uint8_t *subcommands;
    const struct bqg_scaling *scaling;
    const struct bqg_update_mode *update_mode;
};

/* The mechanisms that a chip's file chooses from. Only those that it names are linked. */

bqg_err bqg_scaled_snapshot(const bqg_dev *dev, bqg_snapshot *out);
bqg_err bqg_scaled_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out);
bqg_err bqg_scaled_encode(const bqg_dev *dev, unsigned kind, int32_t value, uint16_t *word);

bqg_err bqg_junior_snapshot(const bqg_dev *dev, bqg_snapshot *out);
bqg_err bqg_junior_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out);
bqg_err bqg_junior_encode(const bqg_dev *dev, unsigned kind, int32_t value, uint16_t *word);

bqg_err bqg_enter_update_mode(struct bqg_session *session);
bqg_err bqg_leave_update_mode(struct bqg_session *session, bqg_err err);

#define BQG_FLASH_COMMIT_MS 200
#define BQG_RAM_COMMIT_MS 10
#define BQG_FLASH_UNSEAL_KEY 0x36720414UL
#define BQG_RAM_UNSEAL_KEY 0x80008000UL

#endif
