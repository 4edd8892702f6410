#include "registers.h"

#include "subcommands.h"

#define NOT_APPLICABLE_MINUTES 0xFFFFU

static unsigned register_entry(const bqg_dev *dev, unsigned reg)
{
    return reg < dev->chip->register_count ? dev->chip->registers[reg] : 0U;
}

unsigned bqg_address_of(const bqg_dev *dev, unsigned reg)
{
    return register_entry(dev, reg) & BQG_CODE_MASK;
}

bqg_err bqg_read_register(const bqg_dev *dev, unsigned reg, uint16_t *out)
{
    uint8_t data[2] = {0, 0};

    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    const unsigned entry = register_entry(dev, reg);
    if (!entry) {
        return BQG_ERR_UNSUPPORTED;
    }
    bqg_err err = dev->read(dev, entry & BQG_CODE_MASK, data, entry & BQG_MARK ? 1 : 2);
    if (!err) {
        *out = bqg_le16(data);
    }
    return err;
}

bqg_err bqg_write_register(const bqg_dev *dev, unsigned reg, uint16_t word)
{
    const unsigned address = bqg_address_of(dev, reg);
    bqg_err err;

    /* Only a bqJUNIOR shows a written word at once, so only there can it be read back. */
    if (bqg_has_control(dev)) {
        err = bqg_check_gauge(dev, false);
        return err ? err : bqg_write_word(dev, address, word);
    }
    err = bqg_write_checked(dev, address, word & 0xFFU);
    return err ? err : bqg_write_checked(dev, address + 1, (unsigned)word >> 8);
}

bqg_err bqg_plain_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out)
{
    uint16_t word = 0;
    bqg_err err = bqg_read_register(dev, reg, &word);

    if (err) {
        return err;
    }
    if (kind == BQG_AS_MINUTES && word == NOT_APPLICABLE_MINUTES) {
        return BQG_ERR_NOT_APPLICABLE;
    }
    if (kind == BQG_AS_TEMPERATURE) {
        *out = bqg_mdeg_c(word);
    } else {
        *out = kind >= BQG_AS_CURRENT ? bqg_signed16(word) : (int32_t)word;
    }
    return BQG_OK;
}

bqg_err bqg_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out)
{
    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    if (dev->chip->scaling && register_entry(dev, reg)) {
        return dev->chip->scaling->measure(dev, reg, kind, out);
    }
    return bqg_plain_measure(dev, reg, kind, out);
}

bqg_err bqg_plain_encode(unsigned kind, int32_t value, uint16_t *word)
{
    const int32_t min = kind >= BQG_AS_CURRENT ? INT16_MIN : 0;

    if (value < min || value > min + 0xFFFFL) {
        return BQG_ERR_RANGE;
    }
    *word = (uint16_t)value;
    return BQG_OK;
}

bqg_err bqg_encode(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t value, uint16_t *word)
{
    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    if (!register_entry(dev, reg)) {
        return BQG_ERR_UNSUPPORTED;
    }
    if (dev->chip->scaling) {
        return dev->chip->scaling->encode(dev, kind, value, word);
    }
    return bqg_plain_encode(kind, value, word);
}

bqg_err bqg_write_value(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t value)
{
    uint16_t word = 0;
    bqg_err err = bqg_encode(dev, reg, kind, value, &word);

    return err ? err : bqg_write_register(dev, reg, word);
}

bqg_err bqg_copy_text(const uint8_t *text, size_t len, char *out, size_t size)
{
    if (len >= size) {
        return BQG_ERR_OFFSET;
    }
    for (size_t i = 0; i < len; i++) {
        out[i] = (char)text[i];
    }
    out[len] = '\0';
    return BQG_OK;
}
