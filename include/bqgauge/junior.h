/**
 * @file
 * The MODE register and commands of bqJUNIOR gauges: bq26501, bq27000, bq27010, bq27200, bq27210.
 *
 * These gauges have no access levels. Every call keeps the GPIO bits that it is not about, and
 * returns #BQG_ERR_UNSUPPORTED, with no traffic, on other chips. HDQ does not acknowledge, so
 * writes are read back: #BQG_ERR_VERIFY. A command waits until the gauge has cleared CTRL, at most
 * 3 s (#BQG_ERR_NOT_READY), and runs once more if MODE shows that it was lost: 6 s in all.
 */
#ifndef BQGAUGE_JUNIOR_H
#define BQGAUGE_JUNIOR_H

#include <bqgauge/device.h>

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

/** The DONE command: tells the gauge that charging has ended and the cell is full. */
bqg_err bqg_junior_mark_full(bqg_dev *dev);

/** The PRST command: a reset that keeps NAC, LMD and CI. */
bqg_err bqg_junior_partial_reset(bqg_dev *dev);

/** The FRST command: a reset that forgets the learned capacity too. */
bqg_err bqg_junior_full_reset(bqg_dev *dev);

/** The SHIP command: the gauge turns off once the HDQ line has been low for 16 s. */
bqg_err bqg_junior_ship(bqg_dev *dev);

#ifdef __cplusplus
}
#endif

#endif
