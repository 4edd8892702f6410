/* What bqJUNIOR's readings and commands share. */
#ifndef BQG_SIM_JUNIOR_H
#define BQG_SIM_JUNIOR_H

#include "sim_internal.h"

#include <string.h>

enum {
    AT_CTRL = 0x00,
    AT_MODE = 0x01,
    AT_EE_EN = 0x6E
};

enum {
    MODE_GPIEN = 0x80,
    MODE_GPSTAT = 0x40,
    MODE_WRTNAC = 0x20,
    MODE_DONE = 0x10,
    MODE_PRST = 0x08,
    MODE_POR = 0x04,
    MODE_FRST = 0x02,
    MODE_SHIP = 0x01,
    MODE_COMMANDS = MODE_WRTNAC | MODE_DONE | MODE_PRST | MODE_FRST | MODE_SHIP
};

/* EEPROM bytes, from 0x76. */
enum {
    ILMD,
    SEDVF,
    SEDV1,
    ISLC,
    DMFSD,
    TAPER,
    PKCFG,
    IMLC,
    DCOMP,
    TCOMP
};

enum {
    COMMAND_KEY = 0xA9,
    OFFSET_KEY = 0x56,
    EEPROM_KEY = 0xDD,
    EEPROM_LIFE = 10
};

static inline bool eeprom_enabled(const bqg_sim *sim)
{
    return sim->gauge.written[AT_EE_EN] == EEPROM_KEY;
}

static inline void reload_eeprom(bqg_sim *sim)
{
    memcpy(sim->gauge.written + AT_EEPROM, sim->gauge.eeprom, BQG_SIM_EEPROM_BYTES);
    sim->gauge.eeprom_latch = 0;
}

static inline void mark_full(bqg_sim *sim)
{
    sim->cell.charge_ppb = FULL_PPB;
    sim->gauge.written[AT_MODE] &= (uint8_t)~MODE_POR;
}

#endif
