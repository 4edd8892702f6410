#include "bqg_zephyr.h"

#include <errno.h>
#include <string.h>
#include <zephyr/drivers/i2c.h>
#include <zephyr/kernel.h>

enum {
    STRETCH_MS = 300,
    LONGEST_WRITE = 100,
    LONGEST_SPIN_US = 100
};

/* The I2C API promises only -EIO, which most controllers return for a NACK and for a time-out. */
static bqg_err map_error(int result, int64_t start_ms)
{
    if (result == 0) {
        return BQG_OK;
    }
    if (result == -ETIMEDOUT || k_uptime_get() - start_ms >= STRETCH_MS) {
        return BQG_ERR_TIMEOUT;
    }
    /* -EFAULT is the ESP32's NACK. */
    return result == -EFAULT || result == -EIO || result == -ENXIO ? BQG_ERR_NACK : BQG_ERR_BUS;
}

static bqg_err read_bytes(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    const bqg_zephyr *bus = ctx;
    const int64_t start_ms = k_uptime_get();
    return map_error(i2c_write_read(bus->i2c, addr, &reg, 1, data, len), start_ms);
}

static bqg_err write_bytes(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    const bqg_zephyr *bus = ctx;
    if (len > LONGEST_WRITE) {
        return BQG_ERR_BUS;
    }
    /* Not every controller can join the two messages of i2c_burst_write(), or send from flash. */
    uint8_t frame[1 + LONGEST_WRITE];
    frame[0] = reg;
    memcpy(&frame[1], data, len);
    const int64_t start_ms = k_uptime_get();
    return map_error(i2c_write(bus->i2c, frame, (uint32_t)(1 + len), addr), start_ms);
}

static void delay_us(void *ctx, uint32_t us)
{
    (void)ctx;
    if (us <= LONGEST_SPIN_US) {
        k_busy_wait(us);
        return;
    }
    /* Part of this tick has gone already, and k_wakeup() can end a sleep early. */
    int64_t left = (int64_t)k_us_to_ticks_ceil64(us) + 1;
    const int64_t end = k_uptime_ticks() + left;
    for (; left > 0; left = end - k_uptime_ticks()) {
        (void)k_sleep(K_TICKS(left));
    }
}

bqg_err bqg_zephyr_init(bqg_zephyr *bus, const struct device *i2c, uint16_t khz)
{
    if (bus == NULL || i2c == NULL) {
        return BQG_ERR_ARGUMENT;
    }
    if (!device_is_ready(i2c)) {
        return BQG_ERR_BUS;
    }
    bus->port = (bqg_port){
        .i2c_read = read_bytes, .i2c_write = write_bytes, .delay_us = delay_us, .i2c_khz = khz};
    bus->i2c = i2c;
    return BQG_OK;
}
