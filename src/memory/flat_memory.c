/* Raw data memory by address. */
#include <bqgauge/flat.h>

#include "memory.h"

#define FLASH_END 0x5000U

/* SLUUBD4A, 8.3: the one-time memory lies at 0x4000, and the RAM that it fills ends here. */
#define RAM_START 0x9180U
#define RAM_END 0x9344U

const struct bqgi_memory *bqgi_flat_memory_of(const bqg_dev *dev)
{
    return bqgi_has_update_mode(dev->chip) ? &bqgi_memory_flat_ram : &bqgi_memory_flat_flash;
}

static bqg_err plan_flat_span(bqg_dev *dev, unsigned address, const uint8_t *data, size_t len,
                              struct bqgi_span *span)
{
    const bqg_err err = data && len > 0 ? bqgi_begin_report(dev) : BQG_ERR_ARGUMENT;

    if (err || !bqgi_is_flat(dev)) {
        return err ? err : BQG_ERR_UNSUPPORTED;
    }
    const unsigned start = bqgi_has_update_mode(dev->chip) ? RAM_START : BQGI_LOWEST_ADDRESS;
    const unsigned end = bqgi_has_update_mode(dev->chip) ? RAM_END : FLASH_END;

    span->memory = bqgi_flat_memory_of(dev);
    span->flags = 0;
    span->position = address;
    span->len = len;
    return address < start || address >= end || len > end - address || len > BQG_MEMORY_SPAN_SIZE
               ? BQG_ERR_OFFSET
               : BQG_OK;
}

bqg_err bqg_read_memory(bqg_dev *dev, uint16_t address, uint8_t *data, size_t len)
{
    uint8_t bytes[BQG_MEMORY_SPAN_SIZE];
    struct bqgi_span span;
    bqg_err err = plan_flat_span(dev, address, data, len, &span);

    if (!err) {
        err = bqgi_read_span(dev, &span, bytes);
    }
    if (!err) {
        bqgi_copy(data, bytes, len);
    }
    return err;
}

bqg_err bqg_write_memory(bqg_dev *dev, uint16_t address, const uint8_t *data, size_t len)
{
    struct bqgi_span span;
    const bqg_err err = plan_flat_span(dev, address, data, len, &span);

    return err ? err : bqgi_write_span(dev, &span, data);
}
