/* A user's program, with a port of its own: a gauge that holds 25 C, 3800 mV and nothing else. */
#ifdef TWO_FILES
#include "bqgauge.h"
#else
#include <bqgauge/bqgauge.h>
#endif

static bqg_err gauge_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    const uint8_t *registers = ctx;
    for (size_t i = 0; i < len; i++) {
        data[i] = registers[reg + i];
    }
    return addr == 0x55 ? BQG_OK : BQG_ERR_NACK;
}

static bqg_err gauge_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    (void)ctx, (void)addr, (void)reg, (void)data, (void)len;
    return BQG_ERR_NACK;
}

static void no_delay(void *ctx, uint32_t us)
{
    (void)ctx, (void)us;
}

int main(void)
{
    static uint8_t registers[256] = {[0x06] = 0xA5, [0x07] = 0x0B, [0x08] = 0xD8, [0x09] = 0x0E};
    static const bqg_port port = {
        .i2c_read = gauge_read, .i2c_write = gauge_write, .delay_us = no_delay};
    bqg_dev dev;
    bqg_snapshot snapshot;
    if (bqg_init_i2c(&dev, &bqg_bq27505, &port, registers) != BQG_OK ||
        bqg_read_snapshot(&dev, &snapshot) != BQG_OK) {
        return 1;
    }
    return snapshot.voltage_mv != 3800;
}
