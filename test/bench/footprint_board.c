/* Stands for the board's own bus code. The programs that link it are measured, never run. */
#include <bqgauge/port.h>

static volatile uint32_t peripheral;

bqg_err board_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    (void)ctx;
    peripheral = (uint32_t)addr << 8 | reg;
    while (len-- > 0) {
        *data++ = (uint8_t)peripheral;
    }
    return BQG_OK;
}

bqg_err board_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    (void)ctx;
    peripheral = (uint32_t)addr << 8 | reg;
    while (len-- > 0) {
        peripheral = *data++;
    }
    return BQG_OK;
}

void board_delay(void *ctx, uint32_t us)
{
    (void)ctx;
    peripheral = us;
}
