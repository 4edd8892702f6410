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

static unsigned bytes_in_block(unsigned position, size_t len)
{
    const unsigned room = BQG_BLOCK_SIZE - position % BQG_BLOCK_SIZE;

    return len < room ? (unsigned)len : room;
}

static bqg_err read_blocks(struct bqg_session *session, unsigned position, uint8_t *data,
                           size_t len)
{
    for (unsigned part; len > 0; position += part, data += part, len -= part) {
        const bqg_err err = bqg_edit_block(session, position);

        if (err) {
            return err;
        }
        part = bytes_in_block(position, len);
        bqg_copy(data, &session->stored[position % BQG_BLOCK_SIZE], part);
    }
    return BQG_OK;
}

static bqg_err write_blocks(struct bqg_session *session, unsigned position, const uint8_t *data,
                            size_t len)
{
    bqg_err err = BQG_OK;

    for (unsigned part; !err && len > 0; position += part, data += part, len -= part) {
        part = bytes_in_block(position, len);
        err = bqg_edit_block(session, position);
        if (!err) {
            bqg_copy(&session->wanted[position % BQG_BLOCK_SIZE], data, part);
            err = bqg_store_block(session);
        }
    }
    return err;
}

bqg_err bqg_read_span(bqg_dev *dev, unsigned mode, unsigned position, uint8_t *data, size_t len)
{
    struct bqg_session session;
    const bqg_err err = bqg_open_session(&session, dev, mode);

    return bqg_close_session(&session, err ? err : read_blocks(&session, position, data, len));
}

bqg_err bqg_write_span(bqg_dev *dev, unsigned mode, unsigned position, const uint8_t *data,
                       size_t len)
{
    struct bqg_session session;
    const bqg_err err = bqg_open_session(&session, dev, mode | BQG_SESSION_WRITES);

    return bqg_close_session(&session, err ? err : write_blocks(&session, position, data, len));
}

static bqg_err begin_span(bqg_dev *dev, unsigned subclass, size_t offset, const uint8_t *data,
                          size_t len)
{
    bqg_err err = subclass && data && len > 0 ? bqg_begin(dev) : BQG_ERR_ARGUMENT;

    return !err && (offset >= BQG_SUBCLASS_SIZE || len > BQG_SUBCLASS_SIZE - offset)
               ? BQG_ERR_OFFSET
               : err;
}

bqg_err bqg_read_data_flash(bqg_dev *dev, uint8_t subclass, size_t offset, uint8_t *data,
                            size_t len)
{
    uint8_t bytes[BQG_SUBCLASS_SIZE];
    bqg_err err = begin_span(dev, subclass, offset, data, len);

    if (!err) {
        err = bqg_read_span(dev, 0, BQG_POSITION(subclass, offset), bytes, len);
    }
    if (!err) {
        bqg_copy(data, bytes, len);
    }
    return err;
}

bqg_err bqg_write_data_flash(bqg_dev *dev, uint8_t subclass, size_t offset, const uint8_t *data,
                             size_t len)
{
    bqg_err err = begin_span(dev, subclass, offset, data, len);

    return err ? err : bqg_write_span(dev, 0, BQG_POSITION(subclass, offset), data, len);
}

static bqg_err begin_info_block(bqg_dev *dev, bqg_info_block block, const uint8_t *data)
{
    bqg_err err = data ? bqg_begin(dev) : BQG_ERR_ARGUMENT;

    return !err && (unsigned)block >= dev->chip->info_blocks ? BQG_ERR_UNSUPPORTED : err;
}

/* Opens a session without unsealing, and finds where the gauge offers the block at its level. */
static bqg_err open_info_block(struct bqg_session *session, bqg_dev *dev, unsigned mode,
                               bqg_info_block block, unsigned *position)
{
    uint16_t status = BQG_STATUS_SS;
    bqg_err err = bqg_check_identity(dev, (mode & BQG_SESSION_NAMED) != 0);

    if (!err) {
        err = bqg_query(dev, BQG_CONTROL_STATUS, &status);
    }
    const bool sealed = (status & BQG_STATUS_SS) != 0;

    session->dev = dev;
    session->mode = sealed ? 0 : mode;
    /* A sealed gauge's block 0 is for authentication. */
    *position = (sealed ? BQG_BLOCK_SIZE : BQG_POSITION(dev->chip->info_subclass, 0)) +
                (unsigned)block * BQG_BLOCK_SIZE;
    /* It would acknowledge a write to block A, and drop it. */
    return !err && sealed && (mode & BQG_SESSION_WRITES) && block == BQG_INFO_BLOCK_A
               ? BQG_ERR_SEALED
               : err;
}

bqg_err bqg_read_info_block(bqg_dev *dev, bqg_info_block block, uint8_t *data)
{
    struct bqg_session session;
    unsigned position = 0;
    bqg_err err = begin_info_block(dev, block, data);

    if (!err) {
        err = open_info_block(&session, dev, 0, block, &position);
    }
    return err ? err : read_blocks(&session, position, data, BQG_BLOCK_SIZE);
}

bqg_err bqg_write_info_block(bqg_dev *dev, bqg_info_block block, const uint8_t *data)
{
    struct bqg_session session;
    unsigned position = 0;
    bqg_err err = begin_info_block(dev, block, data);

    if (err) {
        return err;
    }
    err = open_info_block(&session, dev, BQG_SESSION_NAMED | BQG_SESSION_WRITES, block, &position);
    return bqg_close_session(&session,
                             err ? err : write_blocks(&session, position, data, BQG_BLOCK_SIZE));
}

bqg_err bqg_get_last_report(const bqg_dev *dev, bqg_report *out)
{
    if (!bqg_is_open(dev) || !out) {
        return BQG_ERR_ARGUMENT;
    }
    *out = dev->report;
    return BQG_OK;
}
