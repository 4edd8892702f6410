#include "bqg_pico.h"

#include <bqgauge/bqgauge.h>

int main(void)
{
    static bqg_pico bus;
    bqg_snapshot battery;
    bqg_dev gauge;

    return bqg_pico_init(&bus, i2c0, 100) || bqg_init_i2c(&gauge, &bqg_bq27505, &bus.port, &bus) ||
           bqg_read_snapshot(&gauge, &battery);
}
