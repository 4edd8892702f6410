/* What a chip's parameter rows become: objects, roles and a catalog. */
#ifndef BQGAUGE_SRC_PARAM_TABLE_H
#define BQGAUGE_SRC_PARAM_TABLE_H

#include "session.h"

#include <bqgauge/calibration.h>
#include <bqgauge/catalog.h>

#define BQG_F4_SIGN 0x00800000UL

struct bqg_param {
    const bqg_chip *chip;
    uint32_t min;   /* as a bit pattern, so that one unsigned test serves every type */
    uint32_t range; /* max - min */
    uint16_t position;
    uint8_t type;
    uint8_t size;
    uint8_t mask; /* the bits of each byte that are the parameter's */
};

/* The type column: type, size, mask. */
#define BQG_LAYOUT_U1 BQG_TYPE_UNSIGNED, 1, 0xFF
#define BQG_LAYOUT_U2 BQG_TYPE_UNSIGNED, 2, 0xFF
#define BQG_LAYOUT_I1 BQG_TYPE_SIGNED, 1, 0xFF
#define BQG_LAYOUT_I2 BQG_TYPE_SIGNED, 2, 0xFF
#define BQG_LAYOUT_H1 BQG_TYPE_HEX, 1, 0xFF
#define BQG_LAYOUT_H2 BQG_TYPE_HEX, 2, 0xFF
#define BQG_LAYOUT_F4 BQG_TYPE_F4, 4, 0xFF
#define BQG_LAYOUT_BITS(mask) BQG_TYPE_BITS, 1, mask
#define BQG_LAYOUT_KEY(size) BQG_TYPE_KEY, size, 0xFF
#define BQG_LAYOUT_TEXT(size) BQG_TYPE_TEXT, size, 0xFF
#define BQG_LAYOUT_BYTES(size) BQG_TYPE_BYTES, size, 0xFF

/* In the default column: no source gives one. */
#define BQG_UNKNOWN 0x80000000UL

enum bqg_role {
    BQG_ROLE_DESIGN_CAPACITY,
    BQG_ROLE_DESIGN_ENERGY,
    BQG_ROLE_TERMINATE_VOLTAGE,
    BQG_ROLE_TAPER_CURRENT,
    BQG_ROLE_TAPER_RATE,
    BQG_ROLE_CHARGING_VOLTAGE,
    BQG_ROLE_SLEEP_CURRENT,
    BQG_ROLE_CC_GAIN,
    BQG_ROLE_CC_DELTA,
    BQG_ROLE_VOLTAGE_OFFSET,
    BQG_ROLE_INTERNAL_TEMPERATURE_OFFSET,
    BQG_ROLE_EXTERNAL_TEMPERATURE_OFFSET,
    BQG_ROLE_EXTERNAL_SENSOR, /* the bit that selects the thermistor */
    BQG_ROLE_COUNT
};

struct bqg_roles {
    const bqg_chip *chip;
    const bqg_param *params[BQG_ROLE_COUNT];
    bqg_cc_constants cc;
};

struct bqg_param_row {
    const bqg_param *param;
    const char *name;
    const char *label;
    uint32_t initial;
    uint8_t unit;
};

/* Texts are arrays, not literals, which compilers pool in one section that the linker cannot split.
 */
struct bqg_named_bit {
    uint16_t mask; /* 0 ends a list */
    char name[14];
};

struct bqg_catalog {
    char name[12];
    char default_text[12]; /* of its text parameter */
    const bqg_chip *chip;
    const bqg_roles *roles;
    const struct bqg_param_row *rows;
    size_t row_count;
    const struct bqg_named_bit *flags;
    const struct bqg_named_bit *status;
};

#define BQG_DEFINE_PARAM(chip, name, label, subclass, offset, type, min, max, initial, unit)   \
    const bqg_param bqg_##chip##_##name = {&bqg_##chip, (uint32_t)(min),                       \
                                           (uint32_t)(max) - (uint32_t)(min),                  \
                                           BQG_POSITION(subclass, offset), BQG_LAYOUT_##type}; \
    static const char chip##_##name##_name[] = #name;                                          \
    static const char chip##_##name##_label[] = label;

#define BQG_PARAM_ROW(chip, name, label, subclass, offset, type, min, max, initial, unit)    \
    {&bqg_##chip##_##name, chip##_##name##_name, chip##_##name##_label, (uint32_t)(initial), \
     BQG_UNIT_##unit},

/* Defines every parameter of a chip, and `<chip>_rows` for its catalog. */
#define BQG_DEFINE_PARAMS(ROWS, chip) \
    ROWS(BQG_DEFINE_PARAM, chip)      \
    static const struct bqg_param_row chip##_rows[] = {ROWS(BQG_PARAM_ROW, chip)}

#define BQG_ROWS(table) .rows = (table), .row_count = BQG_COUNT(table)

/* BQG_NAMED(BQG_BQ27505_FLAG_, DSG) */
#define BQG_NAMED(prefix, name) \
    {                           \
        prefix##name, #name     \
    }
#define BQG_END_OF_BITS \
    {                   \
        0, ""           \
    }

/* The bit pattern as a signed number, without relying on how the compiler narrows. */
static inline int32_t bqg_signed32(uint32_t bits)
{
    return bits <= INT32_MAX ? (int32_t)bits : -(int32_t)~bits - 1;
}

/* Ignores case, and all but letters and digits. */
bool bqg_same_name(const char *a, const char *b);

/* Checks the handle, and that `roles` are its chip's. */
bqg_err bqg_check_roles(bqg_dev *dev, const bqg_roles *roles);

#endif
