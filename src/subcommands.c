#include "subcommands.h"

bqg_err bqg_require_control(const bqg_dev *dev)
{
    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    return bqg_has_control(dev) ? BQG_OK : BQG_ERR_UNSUPPORTED;
}

bqg_err bqg_look_up_subcommand(const bqg_dev *dev, unsigned index, unsigned *entry)
{
    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    if (index >= dev->chip->subcommand_count || !dev->chip->subcommands[index]) {
        return BQG_ERR_UNSUPPORTED;
    }
    *entry = dev->chip->subcommands[index];
    return BQG_OK;
}

bqg_err bqg_check_gauge(const bqg_dev *dev, bool needs_unsealed)
{
    uint16_t status = 0;

    if (!needs_unsealed && !bqg_on_hdq(dev)) {
        return BQG_OK;
    }
    bqg_err err = bqg_query(dev, BQG_CONTROL_STATUS, &status);

    return needs_unsealed && (status & BQG_STATUS_SS) ? BQG_ERR_SEALED : err;
}

bqg_err bqg_send_code(const bqg_dev *dev, unsigned code, bool needs_unsealed)
{
    bqg_err err = bqg_check_gauge(dev, needs_unsealed);

    return err ? err : bqg_write_word(dev, BQG_CONTROL, code);
}

bqg_err bqg_send(const bqg_dev *dev, unsigned index)
{
    unsigned entry = 0;
    bqg_err err = bqg_look_up_subcommand(dev, index, &entry);

    return err ? err : bqg_send_code(dev, entry & BQG_CODE_MASK, (entry & BQG_MARK) != 0);
}
