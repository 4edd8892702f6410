/* CONFIG UPDATE mode. Gauging stops while it is on, so every path out of a session ends it. */
#include <bqgauge/profile.h>

#include "param_table.h"
#include "registers.h"
#include "session.h"

#define SET_CFGUPDATE 0x0013U
#define FIRST_CHEMISTRY 0x0030U
#define SOFT_RESET 0x0042U
#define FLAG_CFGUPMODE 0x0010U
#define FLAG_ITPOR 0x0020U

/* The bq27426 and bq27427 need 1100 ms. Both waits also keep Flags() far below two reads a second.
 */
#define ENTER_US 1100000UL
#define LEAVE_US 1000000UL
#define ENTER_ATTEMPTS 2U
#define LEAVE_ATTEMPTS 3U

static bqg_err start_mode(struct bqg_session *session)
{
    const bqg_dev *dev = session->dev;

    /* Noted first, because a subcommand that was reported as failed may have arrived. */
    session->mode |= BQG_SESSION_UPDATING;

    const bqg_err sent = bqg_write_word(dev, BQG_CONTROL, SET_CFGUPDATE);
    for (unsigned attempt = 0; attempt < ENTER_ATTEMPTS; attempt++) {
        uint16_t flags = 0;

        bqg_delay_us(dev, ENTER_US);
        bqg_err err = sent ? sent : bqg_read_register(dev, BQG_REG_FLAGS, &flags);
        if (err || (flags & FLAG_CFGUPMODE)) {
            return err;
        }
    }
    return dev->chip->update_mode->flag_unreliable ? BQG_OK : BQG_ERR_NOT_READY;
}

static bqg_err end_mode(const bqg_dev *dev)
{
    bool delivered = false;
    bqg_err err = BQG_OK;

    for (unsigned attempt = 0; attempt < LEAVE_ATTEMPTS; attempt++) {
        const bool unreliable = dev->chip->update_mode->flag_unreliable;
        uint16_t status = 0;
        uint16_t flags = 0;

        /* An exit can seal the gauge, which then ignores another. */
        if (attempt > 0 && bqg_query(dev, BQG_CONTROL_STATUS, &status) != BQG_OK) {
            status = 0;
        }
        if ((status & BQG_STATUS_SS) || bqg_write_word(dev, BQG_CONTROL, SOFT_RESET) == BQG_OK) {
            delivered = true;
        }
        bqg_delay_us(dev, LEAVE_US);
        err = bqg_read_register(dev, BQG_REG_FLAGS, &flags);
        if (!err && (unreliable ? delivered : !(flags & FLAG_CFGUPMODE))) {
            return BQG_OK;
        }
    }
    return err ? err : BQG_ERR_NOT_READY;
}

/* Leaving the mode seals a gauge that has ever been sealed, and locks the key out for 4 s. */
static bqg_err stay_unsealed(const bqg_dev *dev)
{
    uint16_t status = 0;
    bqg_err err = bqg_query(dev, BQG_CONTROL_STATUS, &status);

    if (!err && !(status & BQG_STATUS_SS)) {
        return BQG_OK;
    }
    if (!err) {
        bqg_delay_us(dev, BQG_LOCK_OUT_US);
    }
    return bqg_change_access(dev, dev->keys.unseal, BQG_STATUS_SS);
}

bqg_err bqg_enter_update_mode(struct bqg_session *session)
{
    if (session->mode & BQG_SESSION_UPDATING) {
        return BQG_OK;
    }
    bqg_err err = start_mode(session);

    /* Nothing says that the selection outlives the change of mode. */
    return err ? err : bqg_load_block(session, session->stored);
}

static bqg_err clear_stray_bit(struct bqg_session *session)
{
    const bqg_param *bit = session->dev->chip->update_mode->stray_bit;
    bqg_err err = bit ? bqg_edit_block(session, bit->position) : BQG_OK;

    if (err || !bit) {
        return err;
    }
    session->wanted[bit->position % BQG_BLOCK_SIZE] &= (uint8_t)~bit->mask;
    return bqg_store_block(session);
}

/* With nothing written, a crash may still have left the mode on, or ITPOR may be waiting. */
static bqg_err find_unfinished_work(struct bqg_session *session, bool configured)
{
    uint16_t flags = 0;
    bqg_err err = bqg_read_register(session->dev, BQG_REG_FLAGS, &flags);

    if (flags & FLAG_CFGUPMODE) {
        session->mode |= BQG_SESSION_UPDATING;
    } else if (configured && (flags & FLAG_ITPOR)) {
        err = start_mode(session);
    }
    return err;
}

static bqg_err first_error(bqg_err first, bqg_err second)
{
    return first ? first : second;
}

bqg_err bqg_leave_update_mode(struct bqg_session *session, bqg_err err)
{
    const bqg_dev *dev = session->dev;
    const bool named = (session->mode & BQG_SESSION_NAMED) != 0;

    if (!(session->mode & BQG_SESSION_WRITES)) {
        return err;
    }
    if (!err && named) {
        err = clear_stray_bit(session);
    }
    if (!(session->mode & BQG_SESSION_UPDATING)) {
        err = first_error(err, find_unfinished_work(session, !err && named));
    }
    if (!(session->mode & BQG_SESSION_UPDATING)) {
        return err;
    }
    err = first_error(err, end_mode(dev));
    return dev->report.left_unsealed ? err : first_error(err, stay_unsealed(dev));
}

static bqg_err find_chemistry(const bqg_dev *dev, uint16_t chem_id, unsigned *code)
{
    const struct bqg_update_mode *update_mode = dev->chip->update_mode;

    for (unsigned i = 0; update_mode && chem_id && i < BQG_COUNT(update_mode->chemistries); i++) {
        if (update_mode->chemistries[i] == chem_id) {
            *code = FIRST_CHEMISTRY + i;
            return BQG_OK;
        }
    }
    return BQG_ERR_UNSUPPORTED;
}

bqg_err bqg_select_chemistry(bqg_dev *dev, uint16_t chem_id)
{
    struct bqg_session session;
    unsigned code = 0;
    uint16_t in_use = 0;
    bqg_err err = bqg_begin(dev);

    if (!err) {
        err = find_chemistry(dev, chem_id, &code);
    }
    if (err) {
        return err;
    }
    err = bqg_open_session(&session, dev, BQG_SESSION_NAMED | BQG_SESSION_WRITES);
    if (!err) {
        err = bqg_query(dev, BQG_CHEM_ID, &in_use);
    }
    if (!err && in_use != chem_id) {
        err = start_mode(&session);
        if (!err) {
            err = bqg_write_word(dev, BQG_CONTROL, code);
        }
    }
    err = bqg_close_session(&session, err);
    if (!err && in_use != chem_id) {
        err = bqg_query(dev, BQG_CHEM_ID, &in_use);
    }
    return !err && in_use != chem_id ? BQG_ERR_VERIFY : err;
}
