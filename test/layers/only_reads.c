/* A program that only reads, for the linker to judge. It is never run. */
#include <bqgauge/bqgauge.h>

#ifndef CHIP
#define CHIP bqg_bq27505
#endif

extern const bqg_chip CHIP; /* NOLINT(readability-redundant-declaration): not for every chip */

int main(void)
{
    static const bqg_port port;
    bqg_dev dev;
    bqg_snapshot snapshot;
    int32_t voltage_mv;

    return bqg_init_i2c(&dev, &CHIP, &port, NULL) || bqg_init_hdq(&dev, &CHIP, &port, NULL) ||
           bqg_read_snapshot(&dev, &snapshot) || bqg_read_voltage_mv(&dev, &voltage_mv);
}
