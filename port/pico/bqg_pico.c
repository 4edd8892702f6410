#include "bqg_pico.h"

#include <pico/time.h>
#include <string.h>

enum {
    MIN_KHZ = 10,
    MAX_KHZ = 400,
    TIMEOUT_MS = 500, /* For a whole transfer: a 300 ms stretch, and 200 bytes at MIN_KHZ. */
    LONGEST_WRITE = 100
};

static void reset_controller(const bqg_pico *bus)
{
    (void)i2c_init(bus->i2c, bus->port.i2c_khz * 1000U);
}

/*
 * The SDK can return before the stop has left, which a clock stretch can delay. Its next call would
 * disable the controller in mid-transfer.
 */
static bool stop_left(i2c_inst_t *i2c, absolute_time_t deadline)
{
    while ((i2c_get_hw(i2c)->status & I2C_IC_STATUS_MST_ACTIVITY_BITS) != 0) {
        if (time_reached(deadline)) {
            return false;
        }
    }
    return true;
}

static bqg_err finish(const bqg_pico *bus, int moved, size_t wanted, absolute_time_t deadline)
{
    if (moved == PICO_ERROR_TIMEOUT || !stop_left(bus->i2c, deadline)) {
        reset_controller(bus); /* The SDK abandons the transfer as it stands. */
        return BQG_ERR_TIMEOUT;
    }
    /* A refused address is PICO_ERROR_GENERIC, and a refused byte is a short count. */
    return moved == (int)wanted ? BQG_OK : BQG_ERR_NACK;
}

static bqg_err read_bytes(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    const bqg_pico *bus = ctx;
    const absolute_time_t deadline = make_timeout_time_ms(TIMEOUT_MS);
    const int sent = i2c_write_blocking_until(bus->i2c, addr, &reg, 1, true, deadline);
    if (sent != 1) {
        return finish(bus, sent, 1, deadline);
    }
    const int received = i2c_read_blocking_until(bus->i2c, addr, data, len, false, deadline);
    return finish(bus, received, len, deadline);
}

static bqg_err write_bytes(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    const bqg_pico *bus = ctx;
    if (len > LONGEST_WRITE) {
        return BQG_ERR_BUS;
    }
    /* Two calls would put a repeated start between the register and its data. */
    uint8_t frame[1 + LONGEST_WRITE];
    frame[0] = reg;
    memcpy(&frame[1], data, len);
    const absolute_time_t deadline = make_timeout_time_ms(TIMEOUT_MS);
    const int sent = i2c_write_blocking_until(bus->i2c, addr, frame, 1 + len, false, deadline);
    return finish(bus, sent, 1 + len, deadline);
}

static void delay_us(void *ctx, uint32_t us)
{
    (void)ctx;
    sleep_us((uint64_t)us + 1); /* The timer may be just about to count. */
}

bqg_err bqg_pico_init(bqg_pico *bus, i2c_inst_t *i2c, uint16_t khz)
{
    if (bus == NULL || i2c == NULL || khz < MIN_KHZ || khz > MAX_KHZ) {
        return BQG_ERR_ARGUMENT;
    }
    *bus = (bqg_pico){
        {.i2c_read = read_bytes, .i2c_write = write_bytes, .delay_us = delay_us, .i2c_khz = khz},
        i2c};
    reset_controller(bus);
    return BQG_OK;
}
