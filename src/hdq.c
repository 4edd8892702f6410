#include "bus.h"

#define HDQ_WRITE_BIT 0x80U
#define HDQ_ATTEMPTS 3U
#define PREV_MACWRITE 0x07U
#define CC_OFFSET_SAVE 0x0BU

static bqg_err hdq_read_byte(const bqg_dev *dev, unsigned reg, uint8_t *byte)
{
    const bqg_port *port = dev->port;
    bqg_err err = port->hdq_read(dev->ctx, (uint8_t)reg, byte);

    for (unsigned attempt = 1; err && attempt < HDQ_ATTEMPTS; attempt++) {
        err = port->hdq_break(dev->ctx);
        if (!err) {
            err = port->hdq_read(dev->ctx, (uint8_t)reg, byte);
        }
    }
    return err;
}

/* The gauge may update a word between its two bytes: read high, low, high, and low again if so. */
static bqg_err hdq_read_word(const bqg_dev *dev, unsigned reg, uint8_t *bytes)
{
    uint8_t first_high = 0;
    bqg_err err = hdq_read_byte(dev, reg + 1, &first_high);

    if (!err) {
        err = hdq_read_byte(dev, reg, &bytes[0]);
    }
    if (!err) {
        err = hdq_read_byte(dev, reg + 1, &bytes[1]);
    }
    if (!err && bytes[1] != first_high) {
        err = hdq_read_byte(dev, reg, &bytes[0]);
    }
    return err;
}

static bqg_err hdq_read(const bqg_dev *dev, unsigned reg, uint8_t *data, size_t len)
{
    /* A block does not change while it is read, and has a checksum. */
    const bool words = reg < BQG_BLOCK_DATA || reg > BQG_BLOCK_CHECKSUM;
    bqg_err err = dev->port->hdq_break(dev->ctx);

    for (unsigned done = 0; !err && done < len;) {
        if (words && len - done >= 2 && (reg + done) % 2 == 0) {
            err = hdq_read_word(dev, reg + done, &data[done]);
            done += 2;
        } else {
            err = hdq_read_byte(dev, reg + done, &data[done]);
            done += 1;
        }
    }
    return err;
}

/* A lost write to one of these would send a block's changes into another block. */
static bool selects_block(const bqg_dev *dev, unsigned reg)
{
    return bqg_has_control(dev) &&
           (reg == BQG_DATA_CLASS || reg == BQG_DATA_BLOCK || reg == BQG_BLOCK_CONTROL);
}

static bqg_err hdq_write_once(const bqg_dev *dev, unsigned reg, const uint8_t *data, size_t len)
{
    bqg_err err = dev->port->hdq_break(dev->ctx);

    for (size_t i = 0; !err && i < len; i++, reg++) {
        uint8_t stored = data[i];

        err = dev->port->hdq_write(dev->ctx, (uint8_t)(reg | HDQ_WRITE_BIT), data[i]);
        if (!err && selects_block(dev, reg)) {
            err = hdq_read_byte(dev, reg, &stored);
        }
        if (!err && stored != data[i]) {
            err = BQG_ERR_VERIFY;
        }
    }
    return err;
}

/* The subcommands below SEALED ask, set or clear; one looks back, and one keeps the gauge busy. */
static bool is_repeatable(const bqg_dev *dev, unsigned reg, const uint8_t *data, size_t len)
{
    return bqg_has_control(dev) && reg == BQG_CONTROL && len == 2 && bqg_le16(data) < BQG_SEALED &&
           data[0] != PREV_MACWRITE && data[0] != CC_OFFSET_SAVE;
}

/*
 * Control() cannot be read back, and after a lost byte it goes on giving the last reply, in which a
 * sealed gauge looks open. So a subcommand goes out twice where that does no harm.
 */
static bqg_err hdq_write(const bqg_dev *dev, unsigned reg, const uint8_t *data, size_t len)
{
    const bqg_err err = hdq_write_once(dev, reg, data, len);

    return !err && is_repeatable(dev, reg, data, len) ? hdq_write_once(dev, reg, data, len) : err;
}

bqg_err bqg_init_hdq(bqg_dev *dev, const bqg_chip *chip, const bqg_port *port, void *ctx)
{
    if (!dev || !chip) {
        return BQG_ERR_ARGUMENT;
    }
    if (!(chip->traits & BQG_TRAIT_HDQ)) {
        return BQG_ERR_WRONG_BUS;
    }
    if (!port || !port->hdq_break || !port->hdq_read || !port->hdq_write || !port->delay_us) {
        return BQG_ERR_PORT;
    }
    bqg_fill_handle(dev, chip, port, ctx);
    dev->read = hdq_read;
    dev->hdq_write = hdq_write;
    return BQG_OK;
}
