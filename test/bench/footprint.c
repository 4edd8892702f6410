/*
 * The program whose growth is the library's footprint. STAGE 0 has only the board's bus functions,
 * 1 adds the port, init and a snapshot, and 2 adds bqg_configure() with two settings.
 */
#include <bqgauge/bqgauge.h>

#ifndef STAGE
#define STAGE 2
#define CHIP bqg_bq27505
#endif

#ifndef EMPTY_VOLTAGE
#define EMPTY_VOLTAGE terminate_voltage
#endif

#define JOINED(chip, name) chip##_##name
#define PARAM(chip, name) JOINED(chip, name)

/* The link keeps these three at every stage, as any driver would need them. */
bqg_err board_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len);
bqg_err board_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len);
void board_delay(void *ctx, uint32_t us);

int main(void)
{
    bqg_err err = BQG_OK;

#if STAGE >= 1
    static const bqg_port port = {
        .i2c_read = board_read, .i2c_write = board_write, .delay_us = board_delay, .i2c_khz = 100};
    bqg_dev dev;
    bqg_snapshot snapshot;

#ifdef ONLY_HDQ
    err = bqg_init_hdq(&dev, &CHIP, &port, NULL);
#else
    err = bqg_init_i2c(&dev, &CHIP, &port, NULL);
#endif
#endif
#if STAGE >= 2
    static const bqg_setting settings[] = {{&PARAM(CHIP, design_capacity), 1500},
                                           {&PARAM(CHIP, EMPTY_VOLTAGE), 3200}};

    if (!err) {
        err = bqg_configure(&dev, settings, 2);
    }
#endif
#if STAGE >= 1
    if (!err) {
        err = bqg_read_snapshot(&dev, &snapshot);
    }
#endif
    return err;
}
