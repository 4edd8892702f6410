/**
 * @file
 * The MODE register and commands of bqJUNIOR gauges: bq26501, bq27000, bq27010, bq27200, bq27210.
 *
 * These gauges have no access levels. Every call keeps the GPIO bits that it is not about, and
 * returns #BQG_ERR_UNSUPPORTED, with no traffic, on other chips. HDQ does not acknowledge, so
 * writes are read back: #BQG_ERR_VERIFY. A command waits until the gauge has cleared CTRL, at most
 * 3 s (#BQG_ERR_NOT_READY), and runs twice more if MODE shows that it was lost: 9 s in all.
 * run.h explains the `start` forms; a command can be cancelled until its key has gone out.
 */
#ifndef BQGAUGE_JUNIOR_H
#define BQGAUGE_JUNIOR_H

#include <bqgauge/run.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The states of the GPIO pin. */
typedef enum bqg_gpio {
    BQG_GPIO_INPUT,   /**< An input. */
    BQG_GPIO_LOW,     /**< An open-drain output, pulling low. */
    BQG_GPIO_RELEASED /**< An open-drain output, off. */
} bqg_gpio;

/** Reads MODE, which holds POR; the chip's header names the bits. No wait. */
bqg_err bqg_junior_read_mode(bqg_dev *dev, uint16_t *out);

/** Clears POR, so that the next power loss shows. No wait. */
bqg_err bqg_junior_clear_por(bqg_dev *dev);

/** Sets the GPIO pin. No wait. */
bqg_err bqg_junior_write_gpio(bqg_dev *dev, bqg_gpio state);

/** Reads GPSTAT: the level of an input, or the setting of an output. No wait. */
bqg_err bqg_junior_read_gpio(bqg_dev *dev, bool *high);

/**
 * The WRTNAC command: sets the remaining capacity. It passes through AtRate, which is restored.
 * Errors: #BQG_ERR_RANGE, #BQG_ERR_NO_SENSE_RESISTOR.
 */
bqg_err bqg_junior_write_remaining_mah(bqg_dev *dev, int32_t mah);

/** Starts bqg_junior_write_remaining_mah(). */
bqg_err bqg_junior_start_remaining_mah(bqg_dev *dev, int32_t mah, bqg_run *run);

/** The DONE command: tells the gauge that charging has ended and the cell is full. */
bqg_err bqg_junior_mark_full(bqg_dev *dev);

/** Starts bqg_junior_mark_full(). */
bqg_err bqg_junior_start_mark_full(bqg_dev *dev, bqg_run *run);

/**
 * The PRST command: a reset that keeps NAC, LMD and CI. It loads GPIEN from the EEPROM's PKCFG.
 * That stands, unless bqg_junior_write_gpio() has set the pin since this handle last programmed the
 * EEPROM.
 */
bqg_err bqg_junior_partial_reset(bqg_dev *dev);

/** Starts bqg_junior_partial_reset(). */
bqg_err bqg_junior_start_partial_reset(bqg_dev *dev, bqg_run *run);

/** The FRST command: as PRST, but it forgets the learned capacity too. */
bqg_err bqg_junior_full_reset(bqg_dev *dev);

/** Starts bqg_junior_full_reset(). */
bqg_err bqg_junior_start_full_reset(bqg_dev *dev, bqg_run *run);

/**
 * The SHIP command: the gauge turns off once the HDQ line has been low for 16 s, as it is when the
 * pack is taken out. docs/hdq.md shows how a host holds it low.
 */
bqg_err bqg_junior_ship(bqg_dev *dev);

/** Starts bqg_junior_ship(). */
bqg_err bqg_junior_start_ship(bqg_dev *dev, bqg_run *run);

#ifdef __cplusplus
}
#endif

#endif
