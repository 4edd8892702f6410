/**
 * @file
 * bq34z100-G1, firmware 2.01 (SLUSBZ5D): I2C or HDQ, data flash, SHA-1, packs of many cells.
 *
 * Voltage parameters are for one cell. For a pack that was calibrated to report less than the
 * truth, see bqg_set_scale(). F4 limits: CC Gain 0.1 to 40 and CC Delta 29,826 to 1,193,046.
 */
#ifndef BQGAUGE_CHIPS_BQ34Z100_G1_H
#define BQGAUGE_CHIPS_BQ34Z100_G1_H

#include <bqgauge/catalog.h>
#include <bqgauge/chips/shared_rows.h>

#ifdef __cplusplus
extern "C" {
#endif

extern const bqg_chip bqg_bq34z100_g1;            /**< The chip. */
extern const bqg_roles bqg_bq34z100_g1_roles;     /**< For profiles and calibration. */
extern const bqg_catalog bqg_bq34z100_g1_catalog; /**< Its names. */

/** @name Bits of Flags() */
/** @{ */
#define BQG_BQ34Z100_G1_FLAG_OTC 0x8000U
#define BQG_BQ34Z100_G1_FLAG_OTD 0x4000U
#define BQG_BQ34Z100_G1_FLAG_BATHI 0x2000U
#define BQG_BQ34Z100_G1_FLAG_BATLOW 0x1000U
#define BQG_BQ34Z100_G1_FLAG_CHG_INH 0x0800U
#define BQG_BQ34Z100_G1_FLAG_XCHG 0x0400U
#define BQG_BQ34Z100_G1_FLAG_FC 0x0200U
#define BQG_BQ34Z100_G1_FLAG_CHG 0x0100U
#define BQG_BQ34Z100_G1_FLAG_OCVTAKEN 0x0080U
#define BQG_BQ34Z100_G1_FLAG_CF 0x0010U
#define BQG_BQ34Z100_G1_FLAG_SOC1 0x0004U
#define BQG_BQ34Z100_G1_FLAG_SOCF 0x0002U
#define BQG_BQ34Z100_G1_FLAG_DSG 0x0001U
/** @} */

/** @name Bits of CONTROL_STATUS */
/** @{ */
#define BQG_BQ34Z100_G1_STATUS_FAS 0x4000U
#define BQG_BQ34Z100_G1_STATUS_SS 0x2000U
#define BQG_BQ34Z100_G1_STATUS_CALEN 0x1000U
#define BQG_BQ34Z100_G1_STATUS_CCA 0x0800U
#define BQG_BQ34Z100_G1_STATUS_BCA 0x0400U
#define BQG_BQ34Z100_G1_STATUS_CSV 0x0200U
#define BQG_BQ34Z100_G1_STATUS_FULLSLEEP 0x0020U
#define BQG_BQ34Z100_G1_STATUS_SLEEP 0x0010U
#define BQG_BQ34Z100_G1_STATUS_LDMD 0x0008U
#define BQG_BQ34Z100_G1_STATUS_RUP_DIS 0x0004U
#define BQG_BQ34Z100_G1_STATUS_VOK 0x0002U
#define BQG_BQ34Z100_G1_STATUS_QEN 0x0001U
/** @} */

/** @name Bits of FlagsB() */
/** @{ */
#define BQG_BQ34Z100_G1_FLAG_B_SOH 0x8000U
#define BQG_BQ34Z100_G1_FLAG_B_LIFE 0x4000U
#define BQG_BQ34Z100_G1_FLAG_B_FIRSTDOD 0x2000U
#define BQG_BQ34Z100_G1_FLAG_B_DODEOC 0x0400U
#define BQG_BQ34Z100_G1_FLAG_B_DTRC 0x0200U
/** @} */

/**
 * The parameters; each row is an object, such as `bqg_bq34z100_g1_design_capacity`.
 * Columns: name, TI's name, subclass, offset, type, minimum, maximum, default, unit.
 */
/* clang-format off */
#define BQG_BQ34Z100_G1_PARAMS(X, c) \
    BQG_SAFETY_ROWS(X, c) \
    X(c, taper_current,             "Taper Current",             36,  0,  I2,         0, 1000, 100, MA) \
    X(c, cell_taper_voltage,        "Cell Taper Voltage",        36,  4,  I2,         0, 1000, 100, MV) \
    X(c, design_capacity,           "Design Capacity",           48,  11, I2,         0, 32767, 1000, MAH) \
    X(c, design_energy,             "Design Energy",             48,  13, I2,         0, 32767, 5400, MWH) \
    X(c, cell_charge_voltage_t1_t2, "Cell Charge Voltage T1-T2", 48,  17, U2,         0, 4600, 4200, MV) \
    X(c, cell_charge_voltage_t2_t3, "Cell Charge Voltage T2-T3", 48,  19, U2,         0, 4600, 4200, MV) \
    X(c, cell_charge_voltage_t3_t4, "Cell Charge Voltage T3-T4", 48,  21, U2,         0, 4600, 4100, MV) \
    X(c, design_energy_scale,       "Design Energy Scale",       48,  30, U1,         0, 255, 1, NONE) \
    BQG_PACK_THRESHOLD_ROWS(X, c) \
    X(c, pack_configuration,        "Pack Configuration",        64,  0,  H2,         0, 0xFFFF, 0x0161, NONE) \
    X(c, rescap,                    "RESCAP",                    64,  0,  BITS(0x80), 0, 1, 0, NONE) \
    X(c, cal_en,                    "CAL_EN",                    64,  0,  BITS(0x40), 0, 1, 0, NONE) \
    X(c, scaled,                    "SCALED",                    64,  0,  BITS(0x20), 0, 1, 0, NONE) \
    X(c, voltsel,                   "VOLTSEL",                   64,  0,  BITS(0x08), 0, 1, 0, NONE) \
    X(c, iwake,                     "IWAKE",                     64,  0,  BITS(0x04), 0, 1, 0, NONE) \
    X(c, rsns,                      "RSNS",                      64,  0,  BITS(0x03), 0, 3, 1, NONE) \
    X(c, rfactstep,                 "RFACTSTEP",                 64,  1,  BITS(0x80), 0, 1, 0, NONE) \
    X(c, sleep,                     "SLEEP",                     64,  1,  BITS(0x40), 0, 1, 1, NONE) \
    X(c, rmfcc,                     "RMFCC",                     64,  1,  BITS(0x20), 0, 1, 1, NONE) \
    X(c, nidt,                      "NIDT",                      64,  1,  BITS(0x10), 0, 1, 0, NONE) \
    X(c, nidv,                      "NIDV",                      64,  1,  BITS(0x08), 0, 1, 0, NONE) \
    X(c, qpcclear,                  "QPCCLEAR",                  64,  1,  BITS(0x04), 0, 1, 0, NONE) \
    X(c, gndsel,                    "GNDSEL",                    64,  1,  BITS(0x02), 0, 1, 0, NONE) \
    X(c, temps,                     "TEMPS",                     64,  1,  BITS(0x01), 0, 1, 1, NONE) \
    X(c, pack_configuration_b,      "Pack Configuration B",      64,  2,  H1,         0, 0xFF, 0xFF, NONE) \
    X(c, pack_configuration_c,      "Pack Configuration C",      64,  3,  H1,         0, 0xFF, 0x30, NONE) \
    X(c, series_cells,              "Number of Series Cell",     64,  7,  U1,         0, 100, 1, NONE) \
    X(c, flash_update_ok_cell_volt, "Flash Update OK Cell Volt", 68,  0,  I2,         0, 4200, 2800, MV) \
    X(c, terminate_voltage,         "Cell Terminate Voltage",    80,  53, I2,         1000, 3700, 3000, MV) \
    X(c, qmax_cell_0,               "Qmax Cell 0",               82,  0,  I2,         0, 32767, 1000, MAH) \
    X(c, update_status,             "Update Status",             82,  4,  H1,         0, 0x06, 0, NONE) \
    X(c, cc_gain,                   "CC Gain",                   104, 0,  F4,         0x7D4CCCCC, 0x86200000, BQG_UNKNOWN, CC_GAIN) \
    X(c, cc_delta,                  "CC Delta",                  104, 4,  F4,         0x8F690400, 0x9511A2B0, BQG_UNKNOWN, CC_DELTA) \
    X(c, voltage_divider,           "Voltage Divider",           104, 14, U2,         0, 65535, 5000, MV) \
    BQG_PACK_KEY_ROWS(X, c)
/* clang-format on */

/** @cond */
BQG_BQ34Z100_G1_PARAMS(BQG_DECLARE_PARAM, bq34z100_g1)
/** @endcond */

#ifdef __cplusplus
}
#endif

#endif
