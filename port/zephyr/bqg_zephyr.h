/**
 * @file
 * The I2C port for Zephyr, and the way from a `bqgauge,fuel-gauge` device to the whole library.
 * README.md in this folder has the set-up.
 */
#ifndef BQG_ZEPHYR_H
#define BQG_ZEPHYR_H

#include <bqgauge/bqgauge.h>
#include <zephyr/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/** One I2C controller. The port is `&bus.port` and its context is `&bus`. */
typedef struct bqg_zephyr {
    bqg_port port;            /**< For bqg_init_i2c(). */
    const struct device *i2c; /**< Private. */
} bqg_zephyr;

/**
 * Binds `bus` to the controller `i2c`, whose clock is `khz` (0: unknown). A gauge that has a
 * devicetree node does not need this.
 *
 * @retval BQG_ERR_BUS The controller is not ready.
 */
bqg_err bqg_zephyr_init(bqg_zephyr *bus, const struct device *i2c, uint16_t khz);

/**
 * Takes the handle of a ready `bqgauge,fuel-gauge` device, waiting while another thread has it.
 * Other threads' `fuel_gauge` calls wait until bqg_zephyr_unlock(). For kernel-mode threads.
 */
bqg_dev *bqg_zephyr_lock(const struct device *gauge);

/** Gives the handle back. */
void bqg_zephyr_unlock(const struct device *gauge);

#ifdef __cplusplus
}
#endif

#endif
