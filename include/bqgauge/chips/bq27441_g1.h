/**
 * @file
 * bq27441-G1, firmware 1.09 (SLUUAC9A): I2C, settings in RAM.
 *
 * It reports the bq27421's DEVICE_TYPE. The defaults are the G1A's. F4 limits: CC Gain 0.1 to 40
 * and CC Delta 30,000 to 3,000,000.
 */
#ifndef BQGAUGE_CHIPS_BQ27441_G1_H
#define BQGAUGE_CHIPS_BQ27441_G1_H

#include <bqgauge/catalog.h>
#include <bqgauge/chips/shared_rows.h>

#ifdef __cplusplus
extern "C" {
#endif

extern const bqg_chip bqg_bq27441_g1;            /**< The chip. */
extern const bqg_roles bqg_bq27441_g1_roles;     /**< For profiles and calibration. */
extern const bqg_catalog bqg_bq27441_g1_catalog; /**< Its names. */

/** @name Bits of Flags() */
/** @{ */
#define BQG_BQ27441_G1_FLAG_OT 0x8000U
#define BQG_BQ27441_G1_FLAG_UT 0x4000U
#define BQG_BQ27441_G1_FLAG_FC 0x0200U
#define BQG_BQ27441_G1_FLAG_CHG 0x0100U
#define BQG_BQ27441_G1_FLAG_OCVTAKEN 0x0080U
#define BQG_BQ27441_G1_FLAG_ITPOR 0x0020U
#define BQG_BQ27441_G1_FLAG_CFGUPMODE 0x0010U
#define BQG_BQ27441_G1_FLAG_BAT_DET 0x0008U
#define BQG_BQ27441_G1_FLAG_SOC1 0x0004U
#define BQG_BQ27441_G1_FLAG_SOCF 0x0002U
#define BQG_BQ27441_G1_FLAG_DSG 0x0001U
/** @} */

/** @name Bits of CONTROL_STATUS */
/** @{ */
#define BQG_BQ27441_G1_STATUS_SHUTDOWNEN 0x8000U
#define BQG_BQ27441_G1_STATUS_WDRESET 0x4000U
#define BQG_BQ27441_G1_STATUS_SS 0x2000U
#define BQG_BQ27441_G1_STATUS_CALMODE 0x1000U
#define BQG_BQ27441_G1_STATUS_CCA 0x0800U
#define BQG_BQ27441_G1_STATUS_BCA 0x0400U
#define BQG_BQ27441_G1_STATUS_QMAX_UP 0x0200U
#define BQG_BQ27441_G1_STATUS_RES_UP 0x0100U
#define BQG_BQ27441_G1_STATUS_INITCOMP 0x0080U
#define BQG_BQ27441_G1_STATUS_HIBERNATE 0x0040U
#define BQG_BQ27441_G1_STATUS_SLEEP 0x0010U
#define BQG_BQ27441_G1_STATUS_LDMD 0x0008U
#define BQG_BQ27441_G1_STATUS_RUP_DIS 0x0004U
#define BQG_BQ27441_G1_STATUS_VOK 0x0002U
/** @} */

/**
 * The parameters; each row is an object, such as `bqg_bq27441_g1_design_capacity`.
 * Columns: name, TI's name, subclass, offset, type, minimum, maximum, default, unit.
 */
/* clang-format off */
#define BQG_BQ27441_G1_PARAMS(X, c) \
    BQG_PERCENT_THRESHOLD_ROWS(X, c) \
    X(c, op_config,          "OpConfig",           64,  0,  H2,         0, 0xFFFF, 0x25F8, NONE) \
    X(c, bie,                "BIE",                64,  0,  BITS(0x20), 0, 1, 1, NONE) \
    X(c, bi_pu_en,           "BI_PU_EN",           64,  0,  BITS(0x10), 0, 1, 0, NONE) \
    X(c, gpiopol,            "GPIOPOL",            64,  0,  BITS(0x08), 0, 1, 0, NONE) \
    X(c, sleep,              "SLEEP",              64,  1,  BITS(0x20), 0, 1, 1, NONE) \
    X(c, rmfcc,              "RMFCC",              64,  1,  BITS(0x10), 0, 1, 1, NONE) \
    X(c, batlowen,           "BATLOWEN",           64,  1,  BITS(0x04), 0, 1, 0, NONE) \
    X(c, temps,              "TEMPS",              64,  1,  BITS(0x01), 0, 1, 0, NONE) \
    X(c, op_config_b,        "OpConfigB",          64,  2,  H1,         0, 0xFF, 0x0F, NONE) \
    X(c, qmax_cell_0,        "Qmax Cell 0",        82,  0,  I2,         0, 32767, 16384, NONE) \
    X(c, update_status,      "Update Status",      82,  2,  H1,         0, 0xFF, 0, NONE) \
    X(c, design_capacity,    "Design Capacity",    82,  10, I2,         0, 8000, 1340, MAH) \
    X(c, design_energy,      "Design Energy",      82,  12, I2,         0, 32767, 4960, MWH) \
    X(c, terminate_voltage,  "Terminate Voltage",  82,  16, I2,         2500, 3700, 3200, MV) \
    X(c, soci_delta,         "SOCI Delta",         82,  26, U1,         0, 100, 1, PERCENT) \
    X(c, taper_rate,         "Taper Rate",         82,  27, I2,         0, 2000, 100, DECI_HOURS) \
    X(c, taper_voltage,      "Taper Voltage",      82,  29, I2,         0, 5000, 4100, MV) \
    X(c, sleep_current,      "Sleep Current",      82,  31, I2,         0, 1000, 10, MA) \
    X(c, cc_gain,            "CC Gain",            105, 4,  F4,         0x7D4CCCCC, 0x86200000, 0x802C3BA3, CC_GAIN) \
    X(c, cc_delta,           "CC Delta",           105, 8,  F4,         0x8F6A6000, 0x96371B00, 0x944326D2, CC_DELTA) \
    X(c, sealed_to_unsealed, "Sealed to Unsealed", 112, 0,  KEY(4),     0, 0xFFFFFFFF, 0x80008000, NONE)
/* clang-format on */

/** @cond */
BQG_BQ27441_G1_PARAMS(BQG_DECLARE_PARAM, bq27441_g1)
/** @endcond */

#ifdef __cplusplus
}
#endif

#endif
