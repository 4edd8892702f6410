#include <bqgauge/charger.h>

#include "registers.h"
#include "subcommands.h"

bqg_err bqg_enable_charging(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_CHG_ENABLE : BQG_SUB_CHG_DISABLE);
}

bqg_err bqg_enable_charger_control(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_GG_CHGRCTL_ENABLE : BQG_SUB_GG_CHGRCTL_DISABLE);
}

bqg_err bqg_enable_half_charge_current(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_DIV_CUR_ENABLE : BQG_SUB_DIV_CUR_DISABLE);
}

bqg_err bqg_enable_otg(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_OTG_ENABLE : BQG_SUB_OTG_DISABLE);
}

bqg_err bqg_enable_charger_ship_mode(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_SHIPMODE_ENABLE : BQG_SUB_SHIPMODE_DISABLE);
}

bqg_err bqg_read_calculated_charge_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_CALCULATED_CHARGE_CURRENT, BQG_AS_CHARGE_CURRENT, out);
}

bqg_err bqg_read_calculated_charge_voltage_mv(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_CALCULATED_CHARGE_VOLTAGE, BQG_AS_VOLTAGE, out);
}

bqg_err bqg_read_programmed_charge_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_PROGRAMMED_CHARGE_CURRENT, BQG_AS_CHARGE_CURRENT, out);
}

bqg_err bqg_read_programmed_charge_voltage_mv(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_PROGRAMMED_CHARGE_VOLTAGE, BQG_AS_VOLTAGE, out);
}

bqg_err bqg_read_level_taper_current_ma(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_LEVEL_TAPER_CURRENT, BQG_AS_CHARGE_CURRENT, out);
}

bqg_err bqg_read_charging_level(bqg_dev *dev, int32_t *out)
{
    return bqg_measure(dev, BQG_REG_CHARGING_LEVEL, BQG_AS_COUNT, out);
}

bqg_err bqg_write_programmed_charge_current_ma(bqg_dev *dev, int32_t ma)
{
    return bqg_write_value(dev, BQG_REG_PROGRAMMED_CHARGE_CURRENT, BQG_AS_CHARGE_CURRENT, ma);
}

bqg_err bqg_write_programmed_charge_voltage_mv(bqg_dev *dev, int32_t mv)
{
    return bqg_write_value(dev, BQG_REG_PROGRAMMED_CHARGE_VOLTAGE, BQG_AS_VOLTAGE, mv);
}

bqg_err bqg_read_charger_status(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_CHARGER_STATUS, out);
}

static bqg_err charger_address(const bqg_dev *dev, unsigned index, unsigned *address)
{
    if (!bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    const unsigned end = bqg_address_of(dev, BQG_REG_CHARGER_END);
    if (!end) {
        return BQG_ERR_UNSUPPORTED;
    }
    *address = bqg_address_of(dev, BQG_REG_CHARGER_STATUS) + 1 + index;
    return *address > end ? BQG_ERR_OFFSET : BQG_OK;
}

bqg_err bqg_read_charger_register(bqg_dev *dev, uint8_t index, uint8_t *out)
{
    unsigned address = 0;
    uint8_t value = 0;
    bqg_err err = out ? charger_address(dev, index, &address) : BQG_ERR_ARGUMENT;

    if (!err) {
        err = dev->read(dev, address, &value, 1);
    }
    if (!err) {
        *out = value;
    }
    return err;
}

bqg_err bqg_write_charger_register(bqg_dev *dev, uint8_t index, uint8_t value)
{
    unsigned address = 0;
    bqg_err err = charger_address(dev, index, &address);

    return err ? err : bqg_write_byte(dev, address, value);
}
