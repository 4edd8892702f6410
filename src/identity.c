#include "registers.h"
#include "session.h"
#include "subcommands.h"

#define JUNIOR_MAX_VOLTAGE_MV 5000U

bqg_err bqg_check_identity(const bqg_dev *dev, bool with_firmware)
{
    uint32_t expected = with_firmware ? dev->identity : (uint16_t)dev->identity;

    /* FW_VERSION follows DEVICE_TYPE, among the subcommands and in the word. */
    for (unsigned subcommand = BQG_DEVICE_TYPE; expected; subcommand++, expected >>= 16) {
        uint16_t found;
        const bqg_err err = bqg_query(dev, subcommand, &found);

        if (err) {
            return err;
        }
        if (found != (uint16_t)expected) {
            return subcommand == BQG_DEVICE_TYPE ? BQG_ERR_WRONG_CHIP : BQG_ERR_WRONG_FIRMWARE;
        }
    }
    return BQG_OK;
}

bqg_err bqg_trust_identity(bqg_dev *dev, const bqg_identity *identity)
{
    bqg_err err = identity ? bqg_require_control(dev) : BQG_ERR_ARGUMENT;

    if (err) {
        return err;
    }
    /* A data line that is stuck low reads as type 0. */
    if (identity->device_type == 0) {
        return BQG_ERR_RANGE;
    }
    dev->identity = BQG_IDENTITY(identity->device_type, identity->fw_version);
    return BQG_OK;
}

bqg_err bqg_read_identity(bqg_dev *dev, bqg_identity *out)
{
    bqg_identity found = {0, 0};
    bqg_err err = out ? bqg_require_control(dev) : BQG_ERR_ARGUMENT;

    if (!err) {
        err = bqg_query(dev, BQG_DEVICE_TYPE, &found.device_type);
    }
    if (!err) {
        err = bqg_query(dev, BQG_FW_VERSION, &found.fw_version);
    }
    if (!err) {
        *out = found;
    }
    return err;
}

static bool rom_answers(const bqg_dev *dev)
{
    uint8_t status = 0;

    if (bqg_on_hdq(dev) || !bqg_has_trait(dev, BQG_TRAIT_ROM_MODE)) {
        return false;
    }
    bqg_delay_us(dev, BQG_BUS_FREE_US);
    return dev->port->i2c_read(dev->ctx, BQG_ROM_ADDRESS, BQG_ROM_STATUS, &status, 1) == BQG_OK;
}

bqg_err bqg_probe(bqg_dev *dev)
{
    uint16_t voltage_mv = 0;
    bqg_err err = bqg_require_control(dev);

    if (err == BQG_ERR_UNSUPPORTED) {
        err = bqg_read_register(dev, BQG_REG_VOLTAGE, &voltage_mv);
        return !err && (voltage_mv == 0 || voltage_mv > JUNIOR_MAX_VOLTAGE_MV) ? BQG_ERR_WRONG_CHIP
                                                                               : err;
    }
    if (!err) {
        err = bqg_check_identity(dev, true);
    }
    return err == BQG_ERR_NACK && rom_answers(dev) ? BQG_ERR_ROM_MODE : err;
}
