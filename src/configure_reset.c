#include <bqgauge/job.h>
#include <bqgauge/param.h>

#include "session.h"

/* A reset seals a gauge that has ever been sealed. */
static bqg_err restore_access(bqg_dev *dev, bqg_access level)
{
    if (level == BQG_ACCESS_SEALED) {
        const bqg_err err = bqg_seal(dev);

        dev->report.left_unsealed = err != BQG_OK;
        return err;
    }
    const bqg_err err = bqg_unseal(dev);
    const uint32_t key = bqg_full_access_key(dev);

    return !err && level == BQG_ACCESS_FULL && key ? bqg_change_access(dev, key, BQG_STATUS_FAS)
                                                   : err;
}

bqg_err bqg_configure_and_reset(bqg_dev *dev, const bqg_setting *settings, size_t count)
{
    bqg_access level = BQG_ACCESS_SEALED;
    bqg_err err = bqg_configure(dev, settings, count);

    if (err || dev->report.commits == 0 || dev->chip->update_mode) {
        return err;
    }
    err = bqg_read_access(dev, &level);
    if (err) {
        return err;
    }
    err = bqg_unseal(dev);
    if (!err) {
        err = bqg_reset(dev);
    }
    const bqg_err restored = restore_access(dev, level);

    return err ? err : restored;
}
