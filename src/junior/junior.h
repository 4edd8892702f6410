/*
 * bqJUNIOR gauges: MODE, its commands and the EEPROM. They have no Control(), no checksums and no
 * limit on reads, so what a write rests on is read until two reads agree.
 */
#ifndef BQGAUGE_SRC_JUNIOR_JUNIOR_H
#define BQGAUGE_SRC_JUNIOR_JUNIOR_H

#include "../readings/readings.h"

#include <bqgauge/junior.h>

#define BQGI_MODE_GPIEN 0x80U
#define BQGI_MODE_GPSTAT 0x40U
#define BQGI_MODE_GPIO (BQGI_MODE_GPIEN | BQGI_MODE_GPSTAT)
#define BQGI_MODE_POR 0x04U

/* Checks the handle, and that the chip is a bqJUNIOR. */
bqg_err bqgi_require_junior(const bqg_dev *dev);

/* One or two bytes, which a bus that reads all zeros or all ones cannot fake. */
bqg_err bqgi_read_junior(const bqg_dev *dev, unsigned reg, size_t len, uint16_t *out);

/* Writes one or two bytes and reads them back: BQG_ERR_VERIFY. */
bqg_err bqgi_write_junior(const bqg_dev *dev, unsigned reg, size_t len, unsigned value);

bqg_err bqgi_read_mode(const bqg_dev *dev, uint16_t *out);

/* Keeps the `keep` bits, sets the `set` bits and clears the rest, stale command bits among them. */
bqg_err bqgi_change_mode(const bqg_dev *dev, unsigned keep, unsigned set);

/* Sets the GPIO bits. It tries twice, for callers that alone know their old value. */
bqg_err bqgi_restore_gpio(const bqg_dev *dev, unsigned gpio);

#endif
