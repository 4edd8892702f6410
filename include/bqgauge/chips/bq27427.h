/**
 * @file
 * bq27427 (SLUUCD5): I2C, settings in RAM, chemistries 0x3230, 0x1202 and 0x3142.
 *
 * Some parts start with a negative CC Gain, which reverses the current. bqg_configure() clears
 * `cc_gain_sign` unasked. No source gives the firmware version, nor most limits and defaults.
 */
#ifndef BQGAUGE_CHIPS_BQ27427_H
#define BQGAUGE_CHIPS_BQ27427_H

#include <bqgauge/catalog.h>
#include <bqgauge/chips/shared_rows.h>

#ifdef __cplusplus
extern "C" {
#endif

extern const bqg_chip bqg_bq27427;            /**< The chip. */
extern const bqg_roles bqg_bq27427_roles;     /**< For profiles and calibration. */
extern const bqg_catalog bqg_bq27427_catalog; /**< Its names. */

/** @name Bits of Flags() */
/** @{ */
#define BQG_BQ27427_FLAG_OT 0x8000U
#define BQG_BQ27427_FLAG_UT 0x4000U
#define BQG_BQ27427_FLAG_FC 0x0200U
#define BQG_BQ27427_FLAG_CHG 0x0100U
#define BQG_BQ27427_FLAG_OCVTAKEN 0x0080U
#define BQG_BQ27427_FLAG_DOD_CORRECT 0x0040U
#define BQG_BQ27427_FLAG_ITPOR 0x0020U
#define BQG_BQ27427_FLAG_CFGUPMODE 0x0010U
#define BQG_BQ27427_FLAG_BAT_DET 0x0008U
#define BQG_BQ27427_FLAG_SOC1 0x0004U
#define BQG_BQ27427_FLAG_SOCF 0x0002U
#define BQG_BQ27427_FLAG_DSG 0x0001U
/** @} */

/** @name Bits of CONTROL_STATUS */
/** @{ */
#define BQG_BQ27427_STATUS_SHUTDOWNEN 0x8000U
#define BQG_BQ27427_STATUS_WDRESET 0x4000U
#define BQG_BQ27427_STATUS_SS 0x2000U
#define BQG_BQ27427_STATUS_CALMODE 0x1000U
#define BQG_BQ27427_STATUS_CCA 0x0800U
#define BQG_BQ27427_STATUS_BCA 0x0400U
#define BQG_BQ27427_STATUS_QMAX_UP 0x0200U
#define BQG_BQ27427_STATUS_RES_UP 0x0100U
#define BQG_BQ27427_STATUS_INITCOMP 0x0080U
#define BQG_BQ27427_STATUS_SLEEP 0x0010U
#define BQG_BQ27427_STATUS_LDMD 0x0008U
#define BQG_BQ27427_STATUS_RUP_DIS 0x0004U
#define BQG_BQ27427_STATUS_VOK 0x0002U
#define BQG_BQ27427_STATUS_CHEMCHANGE 0x0001U
/** @} */

/**
 * The parameters; each row is an object, such as `bqg_bq27427_design_capacity`.
 * Columns: name, TI's name, subclass, offset, type, minimum, maximum, default, unit.
 */
/* clang-format off */
#define BQG_BQ27427_PARAMS(X, c) \
    X(c, soc1_set_threshold,   "SOC1 Set Threshold",   49,  0,  U1,         0, 100, 10, PERCENT) \
    X(c, soc1_clear_threshold, "SOC1 Clear Threshold", 49,  1,  U1,         0, 100, 15, PERCENT) \
    X(c, socf_set_threshold,   "SOCF Set Threshold",   49,  2,  U1,         0, 100, BQG_UNKNOWN, PERCENT) \
    X(c, socf_clear_threshold, "SOCF Clear Threshold", 49,  3,  U1,         0, 100, BQG_UNKNOWN, PERCENT) \
    BQG_BQ27426_OP_CONFIG_ROWS(X, c) \
    X(c, design_capacity,      "Design Capacity",      82,  6,  I2,         0, 32767, BQG_UNKNOWN, MAH) \
    X(c, design_energy,        "Design Energy",        82,  8,  I2,         0, 32767, BQG_UNKNOWN, MWH) \
    X(c, terminate_voltage,    "Terminate Voltage",    82,  10, I2,         0, 32767, BQG_UNKNOWN, MV) \
    X(c, taper_rate,           "Taper Rate",           82,  21, I2,         0, 32767, BQG_UNKNOWN, DECI_HOURS) \
    X(c, cc_gain,              "CC Gain",              105, 4,  F4,         0x01000000, 0xFF7FFFFF, BQG_UNKNOWN, CC_GAIN) \
    X(c, cc_gain_sign,         "CC Gain Sign",         105, 5,  BITS(0x80), 0, 0, BQG_UNKNOWN, NONE) \
    X(c, taper_voltage,        "Taper Voltage",        109, 8,  I2,         0, 5000, 4250, MV)
/* clang-format on */

/** @cond */
BQG_BQ27427_PARAMS(BQG_DECLARE_PARAM, bq27427)
/** @endcond */

#ifdef __cplusplus
}
#endif

#endif
