/* Stands in for the Pico SDK's header. */
#ifndef FAKE_HARDWARE_I2C_H
#define FAKE_HARDWARE_I2C_H

#include <pico/time.h>
#include <stddef.h>

enum {
    PICO_ERROR_GENERIC = -1,
    PICO_ERROR_TIMEOUT = -2,
    I2C_IC_STATUS_MST_ACTIVITY_BITS = 0x20
};

typedef struct {
    uint32_t status;
} i2c_hw_t;

typedef struct i2c_inst i2c_inst_t;

extern i2c_inst_t *const i2c0;

unsigned i2c_init(i2c_inst_t *i2c, unsigned hz);
i2c_hw_t *i2c_get_hw(i2c_inst_t *i2c);
int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t addr, const uint8_t *data, size_t len,
                             bool no_stop, absolute_time_t deadline);
int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t addr, uint8_t *data, size_t len, bool no_stop,
                            absolute_time_t deadline);

#endif
