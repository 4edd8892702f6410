#include "param_table.h"
#include "registers.h"
#include "session.h"

static bqg_err begin_param(bqg_dev *dev, const bqg_param *param, const void *buffer,
                           unsigned first_type, unsigned last_type)
{
    bqg_err err = param && buffer ? bqg_begin(dev) : BQG_ERR_ARGUMENT;

    if (err) {
        return err;
    }
    if (param->chip != dev->chip) {
        return BQG_ERR_UNSUPPORTED;
    }
    return param->type < first_type || param->type > last_type ? BQG_ERR_ARGUMENT : BQG_OK;
}

static bqg_err read_stored(bqg_dev *dev, const bqg_param *param, uint8_t *bytes)
{
    return bqg_read_span(dev, BQG_SESSION_NAMED, param->position, bytes, param->size);
}

static bqg_err write_stored(bqg_dev *dev, const bqg_param *param, const uint8_t *bytes, size_t len)
{
    return bqg_write_span(dev, BQG_SESSION_NAMED, param->position, bytes, len);
}

bqg_err bqg_read_param(bqg_dev *dev, const bqg_param *param, int32_t *out)
{
    uint8_t bytes[sizeof(uint32_t)];
    bqg_err err = begin_param(dev, param, out, BQG_TYPE_UNSIGNED, BQG_TYPE_KEY);

    if (!err) {
        err = read_stored(dev, param, bytes);
    }
    if (err) {
        return err;
    }
    uint32_t bits = param->type == BQG_TYPE_SIGNED && (bytes[0] & 0x80U) ? UINT32_MAX : 0;

    for (unsigned i = 0; i < param->size; i++) {
        bits = bits << 8 | (uint8_t)(bytes[i] & param->mask);
    }
    for (unsigned mask = param->mask; !(mask & 1U); mask >>= 1) {
        bits >>= 1;
    }
    *out = bqg_signed32(bits);
    return BQG_OK;
}

bqg_err bqg_read_param_text(bqg_dev *dev, const bqg_param *param, char *out, size_t size)
{
    uint8_t bytes[BQG_BLOCK_SIZE];
    bqg_err err = begin_param(dev, param, out, BQG_TYPE_TEXT, BQG_TYPE_TEXT);

    if (!err) {
        err = read_stored(dev, param, bytes);
    }
    if (err) {
        return err;
    }
    return bqg_copy_text(&bytes[1], bytes[0] < param->size ? bytes[0] : param->size - 1U, out,
                         size);
}

bqg_err bqg_write_param_text(bqg_dev *dev, const bqg_param *param, const char *text)
{
    uint8_t bytes[BQG_BLOCK_SIZE];
    uint8_t len = 0;
    bqg_err err = begin_param(dev, param, text, BQG_TYPE_TEXT, BQG_TYPE_TEXT);

    if (err) {
        return err;
    }
    for (unsigned i = 1; i < param->size; i++) {
        bytes[i] = (uint8_t)text[len];
        if (text[len] != '\0') {
            len++;
        }
    }
    bytes[0] = len;
    return text[len] != '\0' ? BQG_ERR_RANGE : write_stored(dev, param, bytes, param->size);
}

static bqg_err begin_bytes(bqg_dev *dev, const bqg_param *param, const uint8_t *data, size_t len)
{
    bqg_err err = begin_param(dev, param, len > 0 ? data : NULL, BQG_TYPE_BYTES, BQG_TYPE_BYTES);

    return !err && len > param->size ? BQG_ERR_OFFSET : err;
}

bqg_err bqg_read_param_bytes(bqg_dev *dev, const bqg_param *param, uint8_t *data, size_t len)
{
    uint8_t bytes[BQG_BLOCK_SIZE];
    bqg_err err = begin_bytes(dev, param, data, len);

    if (!err) {
        err = read_stored(dev, param, bytes);
    }
    if (!err) {
        bqg_copy(data, bytes, len);
    }
    return err;
}

bqg_err bqg_write_param_bytes(bqg_dev *dev, const bqg_param *param, const uint8_t *data, size_t len)
{
    bqg_err err = begin_bytes(dev, param, data, len);

    return err ? err : write_stored(dev, param, data, len);
}
