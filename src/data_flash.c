#include "session.h"
#include "subcommands.h"

bqg_err bqg_begin(bqg_dev *dev)
{
    bqg_err err = bqg_require_control(dev);

    if (!err) {
        bqg_clear_report(dev);
    }
    return err;
}

static size_t bytes_in_block(size_t offset, size_t len)
{
    const size_t room = BQG_BLOCK_SIZE - offset % BQG_BLOCK_SIZE;

    return len < room ? len : room;
}

bqg_err bqg_read_span(bqg_dev *dev, unsigned mode, unsigned subclass, size_t offset, uint8_t *data,
                      size_t len)
{
    struct bqg_session session;
    bqg_err err = bqg_open_session(&session, dev, mode);

    for (size_t done = 0, part; !err && done < len; done += part, offset += part) {
        part = bytes_in_block(offset, len - done);
        err = bqg_edit_block(&session, subclass, (unsigned)(offset / BQG_BLOCK_SIZE));
        if (!err) {
            bqg_copy(&data[done], &session.stored[offset % BQG_BLOCK_SIZE], part);
        }
    }
    return bqg_close_session(&session, err);
}

bqg_err bqg_write_span(bqg_dev *dev, unsigned mode, unsigned subclass, size_t offset,
                       const uint8_t *data, size_t len)
{
    struct bqg_session session;
    bqg_err err = bqg_open_session(&session, dev, mode | BQG_SESSION_WRITES);

    /* A sealed gauge would acknowledge a write to info block A, and drop it. */
    if ((session.mode & BQG_SESSION_STAY_SEALED) && offset < BQG_BLOCK_SIZE) {
        err = BQG_ERR_SEALED;
    }
    for (size_t done = 0, part; !err && done < len; done += part, offset += part) {
        part = bytes_in_block(offset, len - done);
        err = bqg_edit_block(&session, subclass, (unsigned)(offset / BQG_BLOCK_SIZE));
        if (!err) {
            bqg_copy(&session.wanted[offset % BQG_BLOCK_SIZE], &data[done], part);
            err = bqg_store_block(&session);
        }
    }
    return bqg_close_session(&session, err);
}

static bqg_err begin_span(bqg_dev *dev, size_t offset, const uint8_t *data, size_t len)
{
    bqg_err err = data && len > 0 ? bqg_begin(dev) : BQG_ERR_ARGUMENT;

    return !err && (offset >= BQG_SUBCLASS_SIZE || len > BQG_SUBCLASS_SIZE - offset)
               ? BQG_ERR_OFFSET
               : err;
}

bqg_err bqg_read_data_flash(bqg_dev *dev, uint8_t subclass, size_t offset, uint8_t *data,
                            size_t len)
{
    uint8_t bytes[BQG_SUBCLASS_SIZE];
    bqg_err err = begin_span(dev, offset, data, len);

    if (!err) {
        err = bqg_read_span(dev, 0, subclass, offset, bytes, len);
    }
    if (!err) {
        bqg_copy(data, bytes, len);
    }
    return err;
}

bqg_err bqg_write_data_flash(bqg_dev *dev, uint8_t subclass, size_t offset, const uint8_t *data,
                             size_t len)
{
    bqg_err err = begin_span(dev, offset, data, len);

    return err ? err : bqg_write_span(dev, 0, subclass, offset, data, len);
}

static bqg_err begin_info_block(bqg_dev *dev, bqg_info_block block, const uint8_t *data)
{
    bqg_err err = data ? bqg_begin(dev) : BQG_ERR_ARGUMENT;

    return !err && (unsigned)block >= dev->chip->info_blocks ? BQG_ERR_UNSUPPORTED : err;
}

bqg_err bqg_read_info_block(bqg_dev *dev, bqg_info_block block, uint8_t *data)
{
    bqg_err err = begin_info_block(dev, block, data);

    /* One block and no sealing: nothing can fail after the copy. */
    return err ? err
               : bqg_read_span(dev, BQG_SESSION_STAY_SEALED, dev->chip->info_subclass,
                               (size_t)block * BQG_BLOCK_SIZE, data, BQG_BLOCK_SIZE);
}

bqg_err bqg_write_info_block(bqg_dev *dev, bqg_info_block block, const uint8_t *data)
{
    bqg_err err = begin_info_block(dev, block, data);

    return err ? err
               : bqg_write_span(dev, BQG_SESSION_STAY_SEALED | BQG_SESSION_NAMED,
                                dev->chip->info_subclass, (size_t)block * BQG_BLOCK_SIZE, data,
                                BQG_BLOCK_SIZE);
}

bqg_err bqg_last_report(const bqg_dev *dev, bqg_report *out)
{
    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    *out = dev->report;
    return BQG_OK;
}
