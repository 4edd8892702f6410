#include "bus.h"

static bqg_err i2c_read(const bqg_dev *dev, unsigned reg, uint8_t *data, size_t len)
{
    bqg_err err;

    do {
        dev->port->delay_us(dev->ctx, BQG_BUS_FREE_US);

        const uint8_t first = (uint8_t)reg;
        uint8_t *const to = data;
        size_t part = dev->port->i2c_max_len;

        /* No limit is 0, which wraps round. */
        if (part - 1 >= len) {
            part = len;
        } else if (part > 1) {
            /* A word that is split between two transfers could change in between. */
            part &= ~(size_t)1;
        }
        reg += (unsigned)part;
        data += part;
        len -= part;
        err = dev->port->i2c_read(dev->ctx, BQG_I2C_ADDRESS, first, to, part);
    } while (!err && len > 0);
    return err;
}

/* The handle has no pointer for I2C writes, so a program that only reads does not link this. */
bqg_err bqg_write(const bqg_dev *dev, unsigned reg, const uint8_t *data, size_t len)
{
    if (bqg_on_hdq(dev)) {
        return dev->hdq_write(dev, reg, data, len);
    }
    dev->port->delay_us(dev->ctx, BQG_BUS_FREE_US);
    return dev->port->i2c_write(dev->ctx, BQG_I2C_ADDRESS, (uint8_t)reg, data, len);
}

bqg_err bqg_init_i2c(bqg_dev *dev, const bqg_chip *chip, const bqg_port *port, void *ctx)
{
    if (!dev || !chip) {
        return BQG_ERR_ARGUMENT;
    }
    if (!(chip->traits & BQG_TRAIT_I2C)) {
        return BQG_ERR_WRONG_BUS;
    }
    if (!port || !port->i2c_read || !port->i2c_write || !port->delay_us) {
        return BQG_ERR_PORT;
    }
    bqg_fill_handle(dev, chip, port, ctx);
    dev->read = i2c_read;
    dev->hdq_write = NULL;
    return BQG_OK;
}
