/* The 32-byte block protocol. */
#include "session.h"

#define LOAD_ATTEMPTS 3U
#define FLASH_UPDATE_OK_VOLTAGE BQG_POSITION(68, 0)

static bqg_err select_block(const bqg_dev *dev, unsigned block)
{
    const unsigned subclass = block / BQG_BLOCKS_PER_SUBCLASS;

    if (subclass) {
        bqg_err err = bqg_write_byte(dev, BQG_BLOCK_CONTROL, 0);

        if (!err) {
            err = bqg_write_byte(dev, BQG_DATA_CLASS, subclass);
        }
        if (err) {
            return err;
        }
    }
    return bqg_write_byte(dev, BQG_DATA_BLOCK, block % BQG_BLOCKS_PER_SUBCLASS);
}

bqg_err bqg_load_block(struct bqg_session *session, uint8_t *copy)
{
    for (unsigned attempt = 0; attempt < LOAD_ATTEMPTS; attempt++) {
        const bqg_dev *dev = session->dev;
        unsigned sum = 0;
        bqg_err err = select_block(dev, session->block);

        if (err) {
            return err;
        }
        bqg_delay_us(dev, BQG_SELECT_US);
        err = dev->read(dev, BQG_BLOCK_DATA, session->stored, sizeof session->stored);
        if (err) {
            return err;
        }
        for (unsigned i = 0; i < sizeof session->stored; i++) {
            copy[i] = session->stored[i];
            sum += copy[i];
        }
        /* The data and their checksum add up to 0xFF. */
        if ((uint8_t)sum == 0xFF) {
            return BQG_OK;
        }
    }
    return BQG_ERR_CHECKSUM;
}

bqg_err bqg_check_flash_voltage(struct bqg_session *session)
{
    const bqg_dev *dev = session->dev;
    uint16_t voltage_mv;

    if (!bqg_has_trait(dev, BQG_TRAIT_FLASH_OK_VOLTAGE)) {
        return BQG_OK;
    }
    session->block = FLASH_UPDATE_OK_VOLTAGE / BQG_BLOCK_SIZE;

    bqg_err err = bqg_load_block(session, session->stored);
    if (err) {
        return err;
    }
    err = bqg_read_word(dev, dev->chip->registers[BQG_REG_VOLTAGE], &voltage_mv);
    if (!err && voltage_mv < session->stored[0] * 256U + session->stored[1]) {
        return BQG_ERR_LOW_VOLTAGE;
    }
    return err;
}

static bool holds_wanted(const struct bqg_session *session)
{
    for (unsigned i = 0; i < BQG_BLOCK_SIZE; i++) {
        if (session->wanted[i] != session->stored[i]) {
            return false;
        }
    }
    return true;
}

bqg_err bqg_store_block(struct bqg_session *session)
{
    bqg_dev *dev = session->dev;
    unsigned checksum = 0xFF;
    bqg_err err = BQG_OK;

    if (holds_wanted(session)) {
        return BQG_OK;
    }
    if (dev->chip->update_mode) {
        err = dev->chip->update_mode->enter(session);
    }
    /* Only changed bytes are sent, as TI's tool does: a misread byte then cannot be stored. */
    for (unsigned i = 0; !err && i < BQG_BLOCK_SIZE; i++) {
        checksum -= session->wanted[i];
        if (session->wanted[i] != session->stored[i]) {
            err = bqg_write_byte(dev, BQG_BLOCK_DATA + i, session->wanted[i]);
        }
    }
    if (err) {
        return err;
    }
    dev->report.commits++;
    const bqg_err committed = bqg_write_byte(dev, BQG_BLOCK_CHECKSUM, checksum);

    /* A write that was reported as failed may have arrived, and traffic now can corrupt flash. */
    bqg_delay_us(dev, (uint32_t)dev->chip->commit_ms * 1000U);

    /* BlockData() is only a staging buffer: just a new selection shows what was stored. */
    err = bqg_load_block(session, session->stored);
    if (err || holds_wanted(session)) {
        return err;
    }
    return committed ? committed : BQG_ERR_VERIFY;
}
