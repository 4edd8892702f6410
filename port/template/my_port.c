#include "my_port.h"

enum {
    /* A busy gauge holds the clock low for up to 300 ms, and most drivers give up far sooner. */
    TIMEOUT_MS = 500,
    /* The longest write that the library makes: one row of a firmware image. */
    MAX_LEN = 100
};

/* Report every failure, and never retry: the library knows when a repeat is safe. A driver that
 * cannot name the cause should give BQG_ERR_NACK, by which the library finds an absent gauge. */
static bqg_err to_result(board_status status)
{
    switch (status) {
    case BOARD_OK:
        return BQG_OK;
    case BOARD_NACK:
        return BQG_ERR_NACK;
    case BOARD_TIMEOUT:
        return BQG_ERR_TIMEOUT; /* reset the peripheral here if it needs that to work again */
    default:
        return BQG_ERR_BUS;
    }
}

/* `addr` has 7 bits: 0x55, or 0x0B in ROM mode. If your driver wants 0xAA, pass `addr << 1`.
 * Store the bytes in the order in which they arrive; the library assembles the words. */
static bqg_err i2c_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    return to_result(board_i2c_transfer(ctx, addr, &reg, 1, data, len, TIMEOUT_MS));
}

/* `reg` and the data are one transfer, with no start or stop between them. A driver with a
 * "memory write" call needs no copy; tell it that the memory address has 8 bits. */
static bqg_err i2c_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    uint8_t bytes[1 + MAX_LEN];
    if (len > MAX_LEN) {
        return BQG_ERR_BUS;
    }
    bytes[0] = reg;
    for (size_t i = 0; i < len; i++) {
        bytes[1 + i] = data[i];
    }
    return to_result(board_i2c_transfer(ctx, addr, bytes, 1 + len, NULL, 0, TIMEOUT_MS));
}

/* Too long is harmless; too short can corrupt the gauge's flash. `us` runs from 66 to several
 * million. With a delay that counts ticks, round up and add one: the first tick is partly over. */
static void delay_us(void *ctx, uint32_t us)
{
    (void)ctx;
    board_delay_us(us);
}

const bqg_port my_port = {
    .i2c_read = i2c_read,
    .i2c_write = i2c_write,
    .delay_us = delay_us,
    /* The clock that you set up. Claiming 100 on a faster bus loses writes on some chips. */
    .i2c_khz = 100,
    /* Your driver's buffer size less one, or 0 if it has no limit. */
    .i2c_max_len = MAX_LEN,
};
