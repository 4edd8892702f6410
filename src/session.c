#include "session.h"

bqg_err bqg_open_session(struct bqg_session *session, bqg_dev *dev, unsigned mode)
{
    /* Identity first: what configures one chip shuts another down. */
    bqg_err err = bqg_check_identity(dev, (mode & BQG_SESSION_NAMED) != 0);

    if (!err) {
        err = bqg_reach_access(dev, dev->keys.unseal, BQG_STATUS_SS, &dev->report.left_unsealed);
    }
    session->dev = dev;
    session->mode = err ? 0 : mode;
    return err;
}

bqg_err bqg_restore_gauge(struct bqg_session *session, bqg_err err)
{
    bqg_dev *dev = session->dev;
    const struct bqg_update_mode *update_mode = dev->chip->update_mode;
    bool *unsealed = &dev->report.left_unsealed;

    if (update_mode) {
        err = update_mode->leave(session, err);
    }
    if (!*unsealed) {
        return err;
    }
    const bqg_err sealed = bqg_reach_access(dev, BQG_SEALED, BQG_STATUS_SS, unsealed);

    *unsealed = sealed != BQG_OK;
    return err ? err : sealed;
}
