/**
 * @file
 * The I2C port for ST's STM32Cube HAL. README.md in this folder has the set-up.
 */
#ifndef BQG_STM32_H
#define BQG_STM32_H

#ifndef BQG_STM32_HAL_HEADER
/** A header that brings in the HAL of your STM32 family. STM32CubeMX generates the default. */
#define BQG_STM32_HAL_HEADER "main.h"
#endif

#include BQG_STM32_HAL_HEADER

#include <bqgauge/port.h>

#ifdef __cplusplus
extern "C" {
#endif

/** One I2C peripheral. The port is `&bus.port` and its context is `&bus`. */
typedef struct bqg_stm32 {
    bqg_port port;          /**< For bqg_init_i2c(). */
    I2C_HandleTypeDef *i2c; /**< Private. */
} bqg_stm32;

/** Binds `bus` to `i2c`, which HAL_I2C_Init() has set up with a clock of `khz` (0: unknown). */
bqg_err bqg_stm32_init(bqg_stm32 *bus, I2C_HandleTypeDef *i2c, uint16_t khz);

#ifdef __cplusplus
}
#endif

#endif
