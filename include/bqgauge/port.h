/**
 * @file
 * The one structure that ties the library to a platform.
 */
#ifndef BQGAUGE_PORT_H
#define BQGAUGE_PORT_H

#include <bqgauge/error.h>

#include <stddef.h>
#include <stdint.h>

/**
 * Bus callbacks. Fill in the two I2C members or the three HDQ members, and `delay_us`; leave the
 * rest zero. `ctx` is the pointer given to bqg_init_i2c() or bqg_init_hdq().
 *
 * Each bus callback blocks until its transfer has ended, does not retry, and returns #BQG_OK,
 * #BQG_ERR_NACK, #BQG_ERR_TIMEOUT or #BQG_ERR_BUS. The library keeps the gaps between I2C
 * transfers.
 */
typedef struct bqg_port {
    /**
     * Sends start, `addr` (7-bit) for writing, `reg`, repeated start, `addr` for reading; reads
     * `len` bytes, at least one; sends stop. Must allow the gauge to stretch the clock for 300 ms.
     */
    bqg_err (*i2c_read)(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len);

    /**
     * Sends start, `addr` (7-bit) for writing, `reg`, `len` bytes and stop, as one transfer. `len`
     * is 1 to 100 and never above `i2c_max_len`. Must allow a 300 ms clock stretch.
     */
    bqg_err (*i2c_write)(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len);

    /**
     * Holds the line low for at least 190 us (TI advises 380), then releases it for at least 40 us.
     * Returns #BQG_ERR_BUS if the line stays low. The line is open-drain: never drive it high.
     */
    bqg_err (*hdq_break)(void *ctx);

    /**
     * Sends `command` (bit 7 clear) and receives one byte, both low bit first. They are one call
     * because the reply starts within 320 us. A missing or partial reply is #BQG_ERR_TIMEOUT.
     */
    bqg_err (*hdq_read)(void *ctx, uint8_t command, uint8_t *byte);

    /** Sends `command` (bit 7 already set), then `byte`. HDQ has no acknowledgement. */
    bqg_err (*hdq_write)(void *ctx, uint8_t command, uint8_t byte);

    /**
     * Waits at least `us` microseconds, which can be several seconds. It may sleep, yield and feed
     * a watchdog.
     */
    void (*delay_us)(void *ctx, uint32_t us);

    /** The I2C clock. Above 100, some chips need one-byte writes. 0: unknown, treated as 400. */
    uint16_t i2c_khz;

    /** The most data bytes in one transfer, not counting `reg`. 0: no limit. */
    uint16_t i2c_max_len;
} bqg_port;

#endif
