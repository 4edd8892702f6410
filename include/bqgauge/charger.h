/**
 * @file
 * Charging: what gauges recommend, and the charger that a bq27530-G1 or bq27531-G1 controls.
 *
 * readings.h explains `@@reading` and control.h `@@subcommand`.
 */
#ifndef BQGAUGE_CHARGER_H
#define BQGAUGE_CHARGER_H

#include <bqgauge/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/** CHG_ENABLE or CHG_DISABLE. @subcommand */
bqg_err bqg_enable_charging(bqg_dev *dev, bool enable);

/** GG_CHGRCTL_ENABLE or _DISABLE: the gauge runs the charger and its watchdog. @subcommand */
bqg_err bqg_enable_charger_control(bqg_dev *dev, bool enable);

/** DIV_CUR_ENABLE or _DISABLE: programs half of the calculated current. @subcommand */
bqg_err bqg_enable_half_charge_current(bqg_dev *dev, bool enable);

/** OTG_ENABLE or _DISABLE: the charger's boost output. @subcommand */
bqg_err bqg_enable_otg(bqg_dev *dev, bool enable);

/** SHIPMODE_ENABLE or _DISABLE: the charger disconnects the battery. @subcommand */
bqg_err bqg_enable_charger_ship_mode(bqg_dev *dev, bool enable);

/** CalcChargingCurrent(), or ChargingCurrent(): what the gauge recommends. @reading */
bqg_err bqg_read_calculated_charge_current_ma(bqg_dev *dev, int32_t *out);

/** CalcChargingVoltage(), or ChargingVoltage(). @reading */
bqg_err bqg_read_calculated_charge_voltage_mv(bqg_dev *dev, int32_t *out);

/** ProgChargingCurrent(): what the charger is set to. @reading */
bqg_err bqg_read_programmed_charge_current_ma(bqg_dev *dev, int32_t *out);

/** ProgChargingVoltage(). @reading */
bqg_err bqg_read_programmed_charge_voltage_mv(bqg_dev *dev, int32_t *out);

/** LevelTaperCurrent(). @reading */
bqg_err bqg_read_level_taper_current_ma(bqg_dev *dev, int32_t *out);

/** ChargingLevel(). @reading */
bqg_err bqg_read_charging_level(bqg_dev *dev, int32_t *out);

/**
 * Writes ProgChargingCurrent(), which shows the value within 2 s. Unless the `bypass` parameter is
 * 1, the gauge refuses or ignores it. Any access; no wait.
 * Errors: #BQG_ERR_UNSUPPORTED, #BQG_ERR_RANGE.
 */
bqg_err bqg_write_programmed_charge_current_ma(bqg_dev *dev, int32_t ma);

/** Writes ProgChargingVoltage(). Otherwise as bqg_write_programmed_charge_current_ma(). */
bqg_err bqg_write_programmed_charge_voltage_mv(bqg_dev *dev, int32_t mv);

/** ChargerStatus(); the chip's header names the bits. @reading */
bqg_err bqg_read_charger_status(bqg_dev *dev, uint16_t *out);

/** The gauge's copy of charger register `index`. #BQG_ERR_OFFSET past the last. @reading */
bqg_err bqg_read_charger_register(bqg_dev *dev, uint8_t index, uint8_t *out);

/**
 * Writes charger register `index`. The gauge may keep bits that it controls. Any access; no wait.
 * Errors: #BQG_ERR_UNSUPPORTED, #BQG_ERR_OFFSET.
 */
bqg_err bqg_write_charger_register(bqg_dev *dev, uint8_t index, uint8_t value);

#ifdef __cplusplus
}
#endif

#endif
