#include "session.h"

bqg_err bqg_open_session(struct bqg_session *session, bqg_dev *dev, unsigned mode)
{
    uint16_t status;

    session->dev = dev;
    /* Until the gauge is known and open, closing must not treat it as written to. */
    session->mode = 0;

    /* Identity first: what configures one chip shuts another down. */
    bqg_err err = bqg_check_identity(dev, (mode & BQG_SESSION_NAMED) != 0);
    if (!err) {
        err = bqg_query(dev, BQG_CONTROL_STATUS, &status);
    }
    if (err) {
        return err;
    }
    if (!(status & BQG_STATUS_SS)) {
        mode &= ~(unsigned)BQG_SESSION_STAY_SEALED;
    } else if (!(mode & BQG_SESSION_STAY_SEALED)) {
        /* Noted first, because a key that was reported as failed may have arrived. */
        dev->report.left_unsealed = true;
        err = bqg_change_access(dev, dev->keys.unseal, BQG_STATUS_SS);
    }
    if (!err) {
        session->mode = (uint8_t)mode;
    }
    return err;
}

bqg_err bqg_close_session(struct bqg_session *session, bqg_err err)
{
    bqg_dev *dev = session->dev;
    const struct bqg_update_mode *update_mode = dev->chip->update_mode;

    if (err == BQG_ERR_VERIFY && bqg_check_flash_voltage(session) != BQG_OK) {
        err = BQG_ERR_LOW_VOLTAGE;
    }
    if (update_mode) {
        err = update_mode->leave(session, err);
    }
    if (dev->report.left_unsealed) {
        const bqg_err sealed = bqg_change_access(dev, 0, BQG_STATUS_SS);

        dev->report.left_unsealed = sealed != BQG_OK;
        if (!err) {
            err = sealed;
        }
    }
    return err;
}
