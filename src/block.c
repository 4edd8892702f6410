/* The 32-byte block protocol. */
#include "session.h"

#define LOAD_ATTEMPTS 3U
#define POWER_SUBCLASS 68U /* starts with Flash Update OK Voltage */

static bqg_err select_block(const struct bqg_session *session)
{
    const bqg_dev *dev = session->dev;
    unsigned block = session->block;
    bqg_err err = BQG_OK;

    if (session->mode & BQG_SESSION_STAY_SEALED) {
        /* A sealed gauge offers only its info blocks, after the authentication block. */
        block++;
    } else {
        err = bqg_write_byte(dev, BQG_BLOCK_CONTROL, 0);
        if (!err) {
            err = bqg_write_byte(dev, BQG_DATA_CLASS, session->subclass);
        }
    }
    if (!err) {
        err = bqg_write_byte(dev, BQG_DATA_BLOCK, block);
    }
    bqg_delay_us(dev, BQG_SELECT_US);
    return err;
}

bqg_err bqg_load_block(struct bqg_session *session)
{
    const bqg_dev *dev = session->dev;

    for (unsigned attempt = 0; attempt < LOAD_ATTEMPTS; attempt++) {
        bqg_err err = select_block(session);

        if (!err) {
            err = dev->read(dev, BQG_BLOCK_DATA, session->stored, sizeof session->stored);
        }
        /* The data and their checksum add up to 0xFF. */
        if (err || bqg_checksum(session->stored, sizeof session->stored) == 0) {
            return err;
        }
    }
    return BQG_ERR_CHECKSUM;
}

bqg_err bqg_edit_block(struct bqg_session *session, unsigned subclass, unsigned block)
{
    session->subclass = (uint8_t)subclass;
    session->block = (uint8_t)block;

    bqg_err err = bqg_load_block(session);
    if (!err) {
        bqg_copy(session->wanted, session->stored, BQG_BLOCK_SIZE);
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
    bqg_err err = BQG_OK;

    if (holds_wanted(session)) {
        return BQG_OK;
    }
    if (dev->chip->update_mode) {
        err = dev->chip->update_mode->enter(session);
    }
    /* Only changed bytes are sent, as TI's tool does: a misread byte then cannot be stored. */
    for (unsigned i = 0; !err && i < BQG_BLOCK_SIZE; i++) {
        if (session->wanted[i] != session->stored[i]) {
            err = bqg_write_byte(dev, BQG_BLOCK_DATA + i, session->wanted[i]);
        }
    }
    if (err) {
        return err;
    }
    dev->report.commits++;
    const bqg_err committed =
        bqg_write_byte(dev, BQG_BLOCK_CHECKSUM, bqg_checksum(session->wanted, BQG_BLOCK_SIZE));

    /* A write that was reported as failed may have arrived, and traffic now can corrupt flash. */
    bqg_delay_us(dev, (uint32_t)dev->chip->commit_ms * 1000U);

    /* BlockData() is only a staging buffer: just a new selection shows what was stored. */
    err = bqg_load_block(session);
    if (err || holds_wanted(session)) {
        return err;
    }
    return committed ? committed : BQG_ERR_VERIFY;
}

bqg_err bqg_check_flash_voltage(struct bqg_session *session)
{
    const bqg_dev *dev = session->dev;
    uint16_t voltage_mv;

    if (bqg_has_trait(dev, BQG_TRAIT_FLASH_OK_VOLTAGE) &&
        (session->mode & (BQG_SESSION_WRITES | BQG_SESSION_STAY_SEALED)) == BQG_SESSION_WRITES &&
        bqg_edit_block(session, POWER_SUBCLASS, 0) == BQG_OK &&
        bqg_read_word(dev, dev->chip->registers[BQG_REG_VOLTAGE], &voltage_mv) == BQG_OK &&
        voltage_mv < ((unsigned)session->stored[0] << 8 | session->stored[1])) {
        return BQG_ERR_LOW_VOLTAGE;
    }
    return BQG_OK;
}
