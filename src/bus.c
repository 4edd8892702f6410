#include "bus.h"

void bqg_delay_us(const bqg_dev *dev, uint32_t us)
{
    dev->port->delay_us(dev->ctx, us);
}

bqg_err bqg_write_byte(const bqg_dev *dev, unsigned reg, unsigned byte)
{
    const uint8_t data = (uint8_t)byte;

    return bqg_write(dev, reg, &data, 1);
}

bqg_err bqg_write_word(const bqg_dev *dev, unsigned reg, unsigned word)
{
    const uint8_t data[2] = {(uint8_t)word, (uint8_t)(word >> 8)};

    /* HDQ needs the word whole, to know a subcommand that it should repeat. */
    if (bqg_on_hdq(dev) || (!bqg_needs_one_byte_writes(dev) && dev->port->i2c_max_len != 1)) {
        return bqg_write(dev, reg, data, 2);
    }
    const bqg_err err = bqg_write(dev, reg, &data[0], 1);

    return err ? err : bqg_write(dev, reg + 1, &data[1], 1);
}

bqg_err bqg_write_bytes(const bqg_dev *dev, unsigned reg, const uint8_t *data, size_t len)
{
    const size_t limit = dev->port->i2c_max_len;
    bqg_err err = BQG_OK;

    if (bqg_on_hdq(dev) || (!bqg_needs_one_byte_writes(dev) && (limit == 0 || len <= limit))) {
        return bqg_write(dev, reg, data, len);
    }
    for (unsigned i = 0; !err && i < len; i++) {
        err = bqg_write(dev, reg + i, &data[i], 1);
    }
    return err;
}

bqg_err bqg_read_word(const bqg_dev *dev, unsigned reg, uint16_t *out)
{
    uint8_t data[2];
    bqg_err err = dev->read(dev, reg, data, sizeof data);

    if (!err) {
        *out = bqg_le16(data);
    }
    return err;
}

bqg_err bqg_query(const bqg_dev *dev, unsigned subcommand, uint16_t *out)
{
    bqg_err err = bqg_write_word(dev, BQG_CONTROL, subcommand);

    if (err) {
        return err;
    }
    bqg_delay_us(dev, BQG_REPLY_US);
    return bqg_read_word(dev, BQG_CONTROL, out);
}

bqg_err bqg_write_checked(const bqg_dev *dev, unsigned reg, unsigned byte)
{
    uint8_t stored = 0;
    bqg_err err = bqg_write_byte(dev, reg, byte);

    if (!err) {
        err = dev->read(dev, reg, &stored, 1);
    }
    return !err && stored != byte ? BQG_ERR_VERIFY : err;
}
