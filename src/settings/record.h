/* The record of what a gauge has learned. docs/true-reading.md has the layout. */
#ifndef BQGAUGE_SRC_SETTINGS_RECORD_H
#define BQGAUGE_SRC_SETTINGS_RECORD_H

#include <bqgauge/learned.h>

#include "profile.h"

/* The words after the version, high byte first. */
#define BQGI_RECORD_MODEL 1U
#define BQGI_RECORD_FIRMWARE 3U
#define BQGI_RECORD_CHEMISTRY 5U

/* Then runs of the gauge's own bytes. */
enum {
    BQGI_PIECE_CAPACITY,
    BQGI_PIECE_ENERGY,
    BQGI_PIECE_GAIN_EXPONENT,
    BQGI_PIECE_QMAX, /* those before this tell the battery */
    BQGI_PIECE_RESISTANCES,
    BQGI_PIECE_LAST_CURRENT, /* from here on they change with every cycle, and are no news */
    BQGI_PIECE_LAST_POWER,
    BQGI_PIECE_DELTA_VOLTAGE,
    BQGI_PIECE_FULL_VOLTAGE,
    BQGI_PIECE_COUNT
};

/* Each lies within one block. */
struct bqgi_piece {
    unsigned position;
    unsigned size; /* 0 if the chip lacks it */
    unsigned at;   /* in the record */
};

struct bqgi_piece bqgi_piece_of(const bqg_roles *roles, unsigned index);

/* Checks the version, the CRC and the chip. */
bqg_err bqgi_check_record(const bqg_roles *roles, const bqg_learned *record);

/* Adds them. */
void bqgi_close_record(const bqg_roles *roles, bqg_learned *record);

/* QMAX_UP and RES_UP, which a reset or a new battery clears. */
static inline bool bqgi_shows_learning(unsigned status)
{
    return (status & 0x0300U) != 0;
}

#endif
