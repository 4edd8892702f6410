/**
 * @file
 * The port for Linux user space: I2C through i2c-dev, HDQ through a serial port. Compile every
 * `.c` file in this folder and `port/hdq/bqg_hdq_uart.c`, with both folders on the include path.
 *
 * @code
 * bqg_linux bus;
 * if (bqg_linux_open_i2c(&bus, "/dev/i2c-1", 100) == BQG_OK) {
 *     bqg_init_i2c(&dev, &bqg_bq27505, &bus.port, &bus);
 *     ...
 *     bqg_linux_close(&bus);
 * }
 * @endcode
 */
#ifndef BQG_LINUX_H
#define BQG_LINUX_H

#include "bqg_hdq_uart.h"

#include <bqgauge/port.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * The `i2c_max_len` of a newly opened adapter: one data flash block. i2c-dev does not tell an
 * adapter's limit, and the CP2112 refuses a write of over 61 bytes.
 */
#define BQG_LINUX_I2C_MAX_LEN 32

/** An open bus. For either kind, the port is `&bus.port` and its context is `&bus`. */
typedef struct bqg_linux {
    bqg_hdq_uart uart; /**< Private. First, so that the bus is also the link layer's context. */
    bqg_port port;     /**< Set `i2c_max_len` here, after opening, to suit the adapter. */
    int fd;            /**< Private. */
    int last_errno;    /**< Why the latest failed system call failed; 0 if none has. */
    int holding_low;   /**< Private. */
} bqg_linux;

/**
 * Opens an adapter such as `/dev/i2c-1`, and sets its time-out to the kernel's usual 1 s. `khz`
 * states the adapter's clock, which user space cannot set; 0 if unknown. While a kernel driver owns
 * the gauge's address, transfers fail with #BQG_ERR_BUS and `EBUSY`.
 *
 * @retval BQG_ERR_BUS The path cannot be opened or is no adapter: see `last_errno`.
 * @retval BQG_ERR_UNSUPPORTED The adapter does only SMBus transfers.
 */
bqg_err bqg_linux_open_i2c(bqg_linux *bus, const char *path, uint16_t khz);

/**
 * Opens a serial port such as `/dev/ttyUSB0` for HDQ. `bus` must not move while it is open.
 *
 * @retval BQG_ERR_BUS The path cannot be opened or is no terminal: see `last_errno`.
 */
bqg_err bqg_linux_open_hdq(bqg_linux *bus, const char *path);

/**
 * Holds the HDQ line low with a serial break, until bqg_linux_release_hdq() or the next transfer. A
 * bq26501 sleeps, or obeys bqg_junior_ship(), after 16 s of that. Closing may end the break too.
 *
 * @retval BQG_ERR_BUS The driver refused: see `last_errno`.
 */
bqg_err bqg_linux_hold_hdq_low(bqg_linux *bus);

/** Lets the line rise, which wakes the gauge. Fails as bqg_linux_hold_hdq_low() does. */
bqg_err bqg_linux_release_hdq(bqg_linux *bus);

/** Closes the bus. Harmless after a failed open, or a second time. */
void bqg_linux_close(bqg_linux *bus);

#ifdef __cplusplus
}
#endif

#endif
