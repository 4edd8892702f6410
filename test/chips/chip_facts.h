/*
 * What TI's documents say about each chip, typed apart from the library's tables. A list is
 * " name=value name=value"; what it does not name, the chip lacks.
 */
#ifndef TEST_CHIP_FACTS_H
#define TEST_CHIP_FACTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum chip_family {
    SYSTEM_GAUGE,
    PACK_GAUGE,
    UPDATE_MODE_GAUGE,
    JUNIOR_GAUGE,
    FLAT_RAM_GAUGE,
    FLAT_FLASH_GAUGE
} chip_family;

typedef struct chip_facts {
    const char *name;
    const char *registers;   /* hex addresses; "b" marks a single byte */
    const char *subcommands; /* hex codes, joined by "+"; "*" marks those that need unsealed */
    const char *flags;       /* names from the highest bit down; "-" has none */
    const char *status;
    const char *locations; /* subclass/offset, or a hex address */
    chip_family family;
    uint16_t device_type;
    uint16_t fw_version; /* 0: any */
    uint16_t other_fw_version;
    uint16_t count_nv;      /* bqJUNIOR */
    uint8_t power_count_mw; /* and the mWh in a count of energy; 0 means 1 */
    uint8_t info_blocks;
    bool hdq_only;
    bool takes_temperature;
} chip_facts;

extern const chip_facts all_chip_facts[];
extern const size_t chip_count;

static inline bool is_flat(const chip_facts *chip)
{
    return chip->family == FLAT_RAM_GAUGE || chip->family == FLAT_FLASH_GAUGE;
}

/* On I2C. No source says what a flat-address flash gauge gives for a burst over 0x0E. */
static inline unsigned snapshot_transfers(const chip_facts *chip)
{
    return chip->family == FLAT_FLASH_GAUGE ? 3 : 2;
}

/* The text after " name=", or NULL. */
const char *fact(const char *list, const char *name);

/* The address of a register, or 0. */
uint8_t register_of(const chip_facts *chip, const char *name);
bool is_byte_register(const chip_facts *chip, const char *name);

/* The bits that a row of names gives this name; 0 if none. */
unsigned bit_named(const char *row, const char *name);

#endif
