/**
 * @file
 * The I2C port for the Raspberry Pi Pico SDK. README.md in this folder has the set-up.
 */
#ifndef BQG_PICO_H
#define BQG_PICO_H

#include <bqgauge/port.h>
#include <hardware/i2c.h>

#ifdef __cplusplus
extern "C" {
#endif

/** One I2C controller. The port is `&bus.port` and its context is `&bus`. */
typedef struct bqg_pico {
    bqg_port port;   /**< For bqg_init_i2c(). */
    i2c_inst_t *i2c; /**< Private. */
} bqg_pico;

/**
 * Resets `i2c` (`i2c0` or `i2c1`) and sets its clock to `khz`, 10 to 400, in place of i2c_init().
 * The caller gives the pins their function.
 */
bqg_err bqg_pico_init(bqg_pico *bus, i2c_inst_t *i2c, uint16_t khz);

#ifdef __cplusplus
}
#endif

#endif
