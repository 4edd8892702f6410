/**
 * @file
 * bq27421-G1: I2C, settings in RAM, built-in sense resistor.
 *
 * TI's manual for it was not available. It reports the same type and firmware as the bq27441-G1,
 * whose bits, locations and limits these are. Firmware 1.08 and 1.09 share them.
 */
#ifndef BQGAUGE_CHIPS_BQ27421_G1_H
#define BQGAUGE_CHIPS_BQ27421_G1_H

#include <bqgauge/catalog.h>
#include <bqgauge/chips/shared_rows.h>

#ifdef __cplusplus
extern "C" {
#endif

extern const bqg_chip bqg_bq27421_g1;            /**< The chip. */
extern const bqg_roles bqg_bq27421_g1_roles;     /**< For profiles and calibration. */
extern const bqg_catalog bqg_bq27421_g1_catalog; /**< Its names. */

/** @name Bits of Flags() */
/** @{ */
#define BQG_BQ27421_G1_FLAG_OT 0x8000U
#define BQG_BQ27421_G1_FLAG_UT 0x4000U
#define BQG_BQ27421_G1_FLAG_FC 0x0200U
#define BQG_BQ27421_G1_FLAG_CHG 0x0100U
#define BQG_BQ27421_G1_FLAG_OCVTAKEN 0x0080U
#define BQG_BQ27421_G1_FLAG_ITPOR 0x0020U
#define BQG_BQ27421_G1_FLAG_CFGUPMODE 0x0010U
#define BQG_BQ27421_G1_FLAG_BAT_DET 0x0008U
#define BQG_BQ27421_G1_FLAG_SOC1 0x0004U
#define BQG_BQ27421_G1_FLAG_SOCF 0x0002U
#define BQG_BQ27421_G1_FLAG_DSG 0x0001U
/** @} */

/** @name Bits of CONTROL_STATUS */
/** @{ */
#define BQG_BQ27421_G1_STATUS_SHUTDOWNEN 0x8000U
#define BQG_BQ27421_G1_STATUS_WDRESET 0x4000U
#define BQG_BQ27421_G1_STATUS_SS 0x2000U
#define BQG_BQ27421_G1_STATUS_CALMODE 0x1000U
#define BQG_BQ27421_G1_STATUS_CCA 0x0800U
#define BQG_BQ27421_G1_STATUS_BCA 0x0400U
#define BQG_BQ27421_G1_STATUS_QMAX_UP 0x0200U
#define BQG_BQ27421_G1_STATUS_RES_UP 0x0100U
#define BQG_BQ27421_G1_STATUS_INITCOMP 0x0080U
#define BQG_BQ27421_G1_STATUS_HIBERNATE 0x0040U
#define BQG_BQ27421_G1_STATUS_SLEEP 0x0010U
#define BQG_BQ27421_G1_STATUS_LDMD 0x0008U
#define BQG_BQ27421_G1_STATUS_RUP_DIS 0x0004U
#define BQG_BQ27421_G1_STATUS_VOK 0x0002U
/** @} */

/**
 * The parameters; each row is an object, such as `bqg_bq27421_g1_design_capacity`.
 * Columns: name, TI's name, subclass, offset, type, minimum, maximum, default, unit.
 */
/* clang-format off */
#define BQG_BQ27421_G1_PARAMS(X, c) \
    X(c, soc1_set_threshold,   "SOC1 Set Threshold",   49,  0,  U1,         0, 100, BQG_UNKNOWN, PERCENT) \
    X(c, soc1_clear_threshold, "SOC1 Clear Threshold", 49,  1,  U1,         0, 100, BQG_UNKNOWN, PERCENT) \
    X(c, socf_set_threshold,   "SOCF Set Threshold",   49,  2,  U1,         0, 100, BQG_UNKNOWN, PERCENT) \
    X(c, socf_clear_threshold, "SOCF Clear Threshold", 49,  3,  U1,         0, 100, BQG_UNKNOWN, PERCENT) \
    X(c, op_config,            "OpConfig",             64,  0,  H2,         0, 0xFFFF, BQG_UNKNOWN, NONE) \
    X(c, bie,                  "BIE",                  64,  0,  BITS(0x20), 0, 1, BQG_UNKNOWN, NONE) \
    X(c, bi_pu_en,             "BI_PU_EN",             64,  0,  BITS(0x10), 0, 1, BQG_UNKNOWN, NONE) \
    X(c, gpiopol,              "GPIOPOL",              64,  0,  BITS(0x08), 0, 1, BQG_UNKNOWN, NONE) \
    X(c, sleep,                "SLEEP",                64,  1,  BITS(0x20), 0, 1, BQG_UNKNOWN, NONE) \
    X(c, rmfcc,                "RMFCC",                64,  1,  BITS(0x10), 0, 1, BQG_UNKNOWN, NONE) \
    X(c, batlowen,             "BATLOWEN",             64,  1,  BITS(0x04), 0, 1, BQG_UNKNOWN, NONE) \
    X(c, temps,                "TEMPS",                64,  1,  BITS(0x01), 0, 1, BQG_UNKNOWN, NONE) \
    X(c, hibernate_voltage,    "Hibernate V",          68,  9,  I2,         0, 5000, BQG_UNKNOWN, MV) \
    X(c, qmax_cell_0,          "Qmax Cell 0",          82,  0,  I2,         0, 32767, BQG_UNKNOWN, NONE) \
    X(c, design_capacity,      "Design Capacity",      82,  10, I2,         0, 8000, BQG_UNKNOWN, MAH) \
    X(c, design_energy,        "Design Energy",        82,  12, I2,         0, 32767, BQG_UNKNOWN, MWH) \
    X(c, terminate_voltage,    "Terminate Voltage",    82,  16, I2,         2500, 3700, BQG_UNKNOWN, MV) \
    X(c, soci_delta,           "SOCI Delta",           82,  26, U1,         0, 100, BQG_UNKNOWN, PERCENT) \
    X(c, taper_rate,           "Taper Rate",           82,  27, I2,         0, 2000, BQG_UNKNOWN, DECI_HOURS) \
    X(c, taper_voltage,        "Taper Voltage",        82,  29, I2,         0, 5000, BQG_UNKNOWN, MV) \
    X(c, sleep_current,        "Sleep Current",        82,  31, I2,         0, 1000, BQG_UNKNOWN, MA) \
    X(c, v_at_chg_term,        "V at Chg Term",        82,  33, I2,         0, 5000, BQG_UNKNOWN, MV) \
    BQG_RAM_RA_ROWS(X, c, "R_a0 ", \
                    BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, \
                    BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, \
                    BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN, BQG_UNKNOWN)
/* clang-format on */

/** @cond */
BQG_BQ27421_G1_PARAMS(BQG_DECLARE_PARAM, bq27421_g1)
/** @endcond */

#ifdef __cplusplus
}
#endif

#endif
