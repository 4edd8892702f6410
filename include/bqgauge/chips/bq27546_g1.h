/**
 * @file
 * bq27546-G1, firmware 2.01 (SLUUB74): I2C or HDQ, data flash, SHA-1.
 *
 * The labels are those of bqStudio's exports; the resistance rows, whose names repeat there, start
 * with their table's name. T1 Temp to T5 Temp and Temp Hys are in whole degrees Celsius. F4 limits:
 * CC Gain 0.1 to 40 and CC Delta 29,826 to 1,193,046.
 */
#ifndef BQGAUGE_CHIPS_BQ27546_G1_H
#define BQGAUGE_CHIPS_BQ27546_G1_H

#include <bqgauge/catalog.h>
#include <bqgauge/chips/shared_rows.h>

#ifdef __cplusplus
extern "C" {
#endif

extern const bqg_chip bqg_bq27546_g1;            /**< The chip. */
extern const bqg_roles bqg_bq27546_g1_roles;     /**< For profiles and calibration. */
extern const bqg_catalog bqg_bq27546_g1_catalog; /**< Its names. */

/** @name Bits of Flags() */
/** @{ */
#define BQG_BQ27546_G1_FLAG_BATHI 0x2000U
#define BQG_BQ27546_G1_FLAG_BATLOW 0x1000U
#define BQG_BQ27546_G1_FLAG_CHG_INH 0x0800U
#define BQG_BQ27546_G1_FLAG_FC 0x0200U
#define BQG_BQ27546_G1_FLAG_CHG_SUS 0x0080U
#define BQG_BQ27546_G1_FLAG_IMAX 0x0010U
#define BQG_BQ27546_G1_FLAG_CHG 0x0008U
#define BQG_BQ27546_G1_FLAG_SOC1 0x0004U
#define BQG_BQ27546_G1_FLAG_SOCF 0x0002U
#define BQG_BQ27546_G1_FLAG_DSG 0x0001U
/** @} */

/** @name Bits of CONTROL_STATUS */
/** @{ */
#define BQG_BQ27546_G1_STATUS_SE_EN 0x8000U
#define BQG_BQ27546_G1_STATUS_FAS 0x4000U
#define BQG_BQ27546_G1_STATUS_SS 0x2000U
#define BQG_BQ27546_G1_STATUS_CALMODE 0x1000U
#define BQG_BQ27546_G1_STATUS_CCA 0x0800U
#define BQG_BQ27546_G1_STATUS_BCA 0x0400U
#define BQG_BQ27546_G1_STATUS_QMAXUPDATE 0x0200U
#define BQG_BQ27546_G1_STATUS_HOSTIE 0x0100U
#define BQG_BQ27546_G1_STATUS_SHUTDOWN 0x0080U
#define BQG_BQ27546_G1_STATUS_HIBERNATE 0x0040U
#define BQG_BQ27546_G1_STATUS_FULLSLEEP 0x0020U
#define BQG_BQ27546_G1_STATUS_SLEEP 0x0010U
#define BQG_BQ27546_G1_STATUS_LDMD 0x0008U
#define BQG_BQ27546_G1_STATUS_RUP_DIS 0x0004U
#define BQG_BQ27546_G1_STATUS_VOK 0x0002U
#define BQG_BQ27546_G1_STATUS_QEN 0x0001U
/** @} */

/**
 * The parameters; each row is an object, such as `bqg_bq27546_g1_design_capacity`.
 * Columns: name, TI's name, subclass, offset, type, minimum, maximum, default, unit.
 */
/* clang-format off */
#define BQG_BQ27546_G1_PARAMS(X, c) \
    X(c, ot_chg,                         "OT Chg",                         2,   0,   I2,         0, 1200, 550, DECI_DEG_C) \
    X(c, ot_chg_time,                    "OT Chg Time",                    2,   2,   U1,         0, 60, 5, SECONDS) \
    X(c, ot_chg_recovery,                "OT Chg Recovery",                2,   3,   I2,         0, 1200, 500, DECI_DEG_C) \
    X(c, ot_dsg,                         "OT Dsg",                         2,   5,   I2,         0, 1200, 600, DECI_DEG_C) \
    X(c, ot_dsg_time,                    "OT Dsg Time",                    2,   7,   U1,         0, 60, 5, SECONDS) \
    X(c, ot_dsg_recovery,                "OT Dsg Recovery",                2,   8,   I2,         0, 1200, 550, DECI_DEG_C) \
    X(c, charging_voltage,               "Charging Voltage",               34,  0,   I2,         4000, 4600, 4350, MV) \
    BQG_BQ27546_CHARGE_ROWS(X, c) \
    BQG_PACK_THRESHOLD_ROWS(X, c) \
    BQG_BQ27546_ALARM_ROWS(X, c) \
    BQG_MANUFACTURER_ROWS(X, c) \
    X(c, all_df_checksum,                "All DF Checksum",                57,  6,   H2,         0, 0x7FFF, 0, NONE) \
    X(c, static_chem_df_checksum,        "Static Chem DF Checksum",        57,  8,   H2,         0, 0x7FFF, 0x7C23, NONE) \
    X(c, static_df_checksum,             "Static DF Checksum",             57,  10,  H2,         0, 0x7FFF, 0, NONE) \
    X(c, block_a,                        "Block A",                        58,  0,   BYTES(32),  0, 0xFF, 0, NONE) \
    X(c, block_b,                        "Block B",                        58,  32,  BYTES(32),  0, 0xFF, 0, NONE) \
    X(c, lifetime_max_temp,              "Lifetime Max Temp",              59,  0,   I2,         -600, 1400, 0, DECI_DEG_C) \
    X(c, lifetime_min_temp,              "Lifetime Min Temp",              59,  2,   I2,         -600, 1400, 500, DECI_DEG_C) \
    X(c, lifetime_max_pack_voltage,      "Lifetime Max Pack Voltage",      59,  4,   I2,         0, 32767, 2800, MV) \
    X(c, lifetime_min_pack_voltage,      "Lifetime Min Pack Voltage",      59,  6,   I2,         0, 32767, 5000, MV) \
    X(c, lifetime_max_chg_current,       "Lifetime Max Chg Current",       59,  8,   I2,         -32768, 32767, 0, MA) \
    X(c, lifetime_max_dsg_current,       "Lifetime Max Dsg Current",       59,  10,  I2,         -32768, 32767, 0, MA) \
    X(c, lt_flash_cnt,                   "LT Flash Cnt",                   59,  12,  U2,         0, 32767, 0, NONE) \
    X(c, pack_configuration,             "Pack Configuration",             64,  0,   H2,         0, 0xFFFF, 0x297F, NONE) \
    X(c, intpol,                         "INTPOL",                         64,  0,   BITS(0x40), 0, 1, 0, NONE) \
    X(c, intsel,                         "INTSEL",                         64,  0,   BITS(0x20), 0, 1, 1, NONE) \
    X(c, host_ie,                        "HOST_IE",                        64,  0,   BITS(0x10), 0, 1, 0, NONE) \
    BQG_BQ27546_BIT_ROWS(X, c) \
    X(c, pack_configuration_b,           "Pack Configuration B",           64,  2,   H1,         0, 0xFF, 0x87, NONE) \
    X(c, pack_configuration_c,           "Pack Configuration C",           64,  3,   H1,         0, 0xFF, 0xB9, NONE) \
    X(c, pack_configuration_d,           "Pack Configuration D",           64,  4,   H1,         0, 0xFF, 0x57, NONE) \
    X(c, host_interrupt_tries,           "Host Interrupt Tries",           64,  5,   U1,         0, 255, 3, NONE) \
    X(c, lt_temp_res,                    "LT Temp Res",                    66,  0,   U1,         0, 255, 10, DECI_DEG_C) \
    X(c, lt_v_res,                       "LT V Res",                       66,  1,   U1,         0, 255, 25, MV) \
    X(c, lt_cur_res,                     "LT Cur Res",                     66,  2,   U1,         0, 255, 100, MA) \
    X(c, lt_update_time,                 "LT Update Time",                 66,  3,   U2,         0, 65535, 60, SECONDS) \
    X(c, flash_update_ok_voltage,        "Flash Update OK Voltage",        68,  0,   I2,         0, 5000, 2800, MV) \
    X(c, sleep_current,                  "Sleep Current",                  68,  2,   I2,         0, 100, 15, MA) \
    X(c, hibernate_current,              "Hibernate Current",              68,  9,   I2,         -32768, 32767, 8, MA) \
    X(c, hibernate_voltage,              "Hibernate Voltage",              68,  11,  I2,         0, 32767, 2550, MV) \
    X(c, fs_wait,                        "FS Wait",                        68,  13,  U1,         0, 255, 0, SECONDS) \
    BQG_BQ27546_GAUGING_ROWS(X, c) \
    X(c, max_res_factor,                 "Max Res Factor",                 80,  17,  U1,         0, 255, 15, NONE) \
    X(c, min_res_factor,                 "Min Res Factor",                 80,  18,  U1,         0, 255, 5, NONE) \
    X(c, ra_filter,                      "Ra Filter",                      80,  20,  U2,         0, 1000, 800, NONE) \
    X(c, res_v_drop,                     "Res V Drop",                     80,  22,  I2,         0, 32767, 50, MV) \
    X(c, fast_qmax_start_dod,            "Fast Qmax Start DOD %",          80,  39,  U1,         0, 100, 92, PERCENT) \
    X(c, fast_qmax_end_dod,              "Fast Qmax End DOD %",            80,  40,  U1,         0, 100, 96, PERCENT) \
    X(c, fast_qmax_start_volt_delta,     "Fast Qmax Start Volt Delta",     80,  41,  I2,         0, 4200, 200, MV) \
    X(c, fast_qmax_current_threshold,    "Fast Qmax Current Threshold",    80,  43,  U2,         0, 1000, 4, NONE) \
    X(c, max_qmax_change,                "Max Qmax Change",                80,  62,  U1,         0, 255, 30, PERCENT) \
    X(c, res_relax_time,                 "ResRelax Time",                  80,  69,  U2,         0, 65535, 500, SECONDS) \
    X(c, reserve_energy,                 "Reserve Energy",                 80,  79,  I2,         0, 32767, 0, NONE) \
    X(c, max_delta_v,                    "Max DeltaV",                     80,  84,  I2,         0, 32767, 200, MV) \
    X(c, min_delta_v,                    "Min DeltaV",                     80,  86,  I2,         0, 32767, 0, MV) \
    X(c, max_sim_rate,                   "Max Sim Rate",                   80,  88,  U1,         0, 255, 1, NONE) \
    X(c, min_sim_rate,                   "Min Sim Rate",                   80,  89,  U1,         0, 255, 20, NONE) \
    X(c, ra_max_delta,                   "Ra Max Delta",                   80,  90,  I2,         0, 32767, 54, NONE) \
    X(c, trace_resistance,               "Trace Resistance",               80,  92,  I2,         0, 32767, 0, NONE) \
    X(c, downstream_resistance,          "Downstream Resistance",          80,  94,  I2,         0, 32767, 0, NONE) \
    X(c, qmax_max_delta,                 "Qmax Max Delta %",               80,  96,  U1,         0, 100, 5, PERCENT) \
    X(c, qmax_bound,                     "Qmax Bound %",                   80,  97,  U1,         0, 255, 130, PERCENT) \
    X(c, delta_v_max_delta,              "DeltaV Max Delta",               80,  98,  U2,         0, 65535, 10, MV) \
    X(c, max_res_scale,                  "Max Res Scale",                  80,  100, I2,         0, 32767, 5000, NONE) \
    X(c, min_res_scale,                  "Min Res Scale",                  80,  102, I2,         0, 32767, 200, NONE) \
    X(c, fast_scale_start_soc,           "Fast Scale Start SOC",           80,  104, U1,         0, 100, 10, PERCENT) \
    X(c, fast_scale_load_select,         "Fast Scale Load Select",         80,  105, U1,         0, 6, 3, NONE) \
    X(c, charge_hys_v_shift,             "Charge Hys V Shift",             80,  106, I2,         0, 2000, 40, MV) \
    X(c, ra_scl_ocv_rst_temp_thresh,     "RaScl OCV Rst Temp Thresh",      80,  108, I1,         0, 127, 15, NONE) \
    X(c, max_allowed_current,            "Max Allowed Current",            80,  109, I2,         0, 32767, 8500, MA) \
    X(c, max_current_pulse_duration,     "Max Current Pulse Duration",     80,  111, U1,         0, 255, 10, SECONDS) \
    X(c, max_current_interrupt_step,     "Max Current Interrupt Step",     80,  112, I2,         -32768, 32767, 500, MA) \
    X(c, predict_outside_temp_time,      "Predict Outside Temp Time",      80,  116, U2,         0, 65535, 2000, SECONDS) \
    X(c, termination_voltage_valid_time, "Termination Voltage Valid Time", 80,  118, U1,         0, 255, 2, SECONDS) \
    X(c, max_ir_correct,                 "Max IR Correct",                 81,  9,   I2,         0, 1000, 400, MV) \
    X(c, avg_i_last_run,                 "Avg I Last Run",                 82,  5,   I2,         -32768, 0, -299, MA) \
    X(c, avg_p_last_run,                 "Avg P Last Run",                 82,  7,   I2,         -32768, 0, -1131, NONE) \
    X(c, delta_voltage,                  "Delta Voltage",                  82,  9,   I2,         0, 32767, 2, MV) \
    X(c, t_rise,                         "T Rise",                         82,  11,  I2,         0, 32767, 50, NONE) \
    X(c, t_time_constant,                "T Time Constant",                82,  13,  I2,         0, 32767, 1000, NONE) \
    X(c, ra0_flag,                       "Ra0 Table Ra Flag",              88,  0,   H2,         0, 0xFFFF, 0xFF55, NONE) \
    X(c, ra0_0,                          "Ra0 Table Ra 0",                 88,  2,   I2,         0, 32767, 272, NONE) \
    X(c, ra0_1,                          "Ra0 Table Ra 1",                 88,  4,   I2,         0, 32767, 316, NONE) \
    X(c, ra0_2,                          "Ra0 Table Ra 2",                 88,  6,   I2,         0, 32767, 374, NONE) \
    X(c, ra0_3,                          "Ra0 Table Ra 3",                 88,  8,   I2,         0, 32767, 507, NONE) \
    X(c, ra0_4,                          "Ra0 Table Ra 4",                 88,  10,  I2,         0, 32767, 360, NONE) \
    X(c, ra0_5,                          "Ra0 Table Ra 5",                 88,  12,  I2,         0, 32767, 330, NONE) \
    X(c, ra0_6,                          "Ra0 Table Ra 6",                 88,  14,  I2,         0, 32767, 389, NONE) \
    X(c, ra0_7,                          "Ra0 Table Ra 7",                 88,  16,  I2,         0, 32767, 345, NONE) \
    X(c, ra0_8,                          "Ra0 Table Ra 8",                 88,  18,  I2,         0, 32767, 352, NONE) \
    X(c, ra0_9,                          "Ra0 Table Ra 9",                 88,  20,  I2,         0, 32767, 367, NONE) \
    X(c, ra0_10,                         "Ra0 Table Ra 10",                88,  22,  I2,         0, 32767, 374, NONE) \
    X(c, ra0_11,                         "Ra0 Table Ra 11",                88,  24,  I2,         0, 32767, 397, NONE) \
    X(c, ra0_12,                         "Ra0 Table Ra 12",                88,  26,  I2,         0, 32767, 455, NONE) \
    X(c, ra0_13,                         "Ra0 Table Ra 13",                88,  28,  I2,         0, 32767, 808, NONE) \
    X(c, ra0_14,                         "Ra0 Table Ra 14",                88,  30,  I2,         0, 32767, 1182, NONE) \
    X(c, ra0x_flag,                      "Ra0x Table Ra Flag",             89,  0,   H2,         0, 0xFFFF, 0xFFFF, NONE) \
    X(c, ra0x_0,                         "Ra0x Table Ra 0",                89,  2,   I2,         0, 32767, 272, NONE) \
    X(c, ra0x_1,                         "Ra0x Table Ra 1",                89,  4,   I2,         0, 32767, 316, NONE) \
    X(c, ra0x_2,                         "Ra0x Table Ra 2",                89,  6,   I2,         0, 32767, 374, NONE) \
    X(c, ra0x_3,                         "Ra0x Table Ra 3",                89,  8,   I2,         0, 32767, 507, NONE) \
    X(c, ra0x_4,                         "Ra0x Table Ra 4",                89,  10,  I2,         0, 32767, 360, NONE) \
    X(c, ra0x_5,                         "Ra0x Table Ra 5",                89,  12,  I2,         0, 32767, 330, NONE) \
    X(c, ra0x_6,                         "Ra0x Table Ra 6",                89,  14,  I2,         0, 32767, 389, NONE) \
    X(c, ra0x_7,                         "Ra0x Table Ra 7",                89,  16,  I2,         0, 32767, 345, NONE) \
    X(c, ra0x_8,                         "Ra0x Table Ra 8",                89,  18,  I2,         0, 32767, 352, NONE) \
    X(c, ra0x_9,                         "Ra0x Table Ra 9",                89,  20,  I2,         0, 32767, 367, NONE) \
    X(c, ra0x_10,                        "Ra0x Table Ra 10",               89,  22,  I2,         0, 32767, 374, NONE) \
    X(c, ra0x_11,                        "Ra0x Table Ra 11",               89,  24,  I2,         0, 32767, 397, NONE) \
    X(c, ra0x_12,                        "Ra0x Table Ra 12",               89,  26,  I2,         0, 32767, 455, NONE) \
    X(c, ra0x_13,                        "Ra0x Table Ra 13",               89,  28,  I2,         0, 32767, 808, NONE) \
    X(c, ra0x_14,                        "Ra0x Table Ra 14",               89,  30,  I2,         0, 32767, 1182, NONE) \
    X(c, cc_gain,                        "CC Gain",                        104, 0,   F4,         0x7D4CCCCC, 0x86200000, BQG_UNKNOWN, CC_GAIN) \
    X(c, cc_delta,                       "CC Delta",                       104, 4,   F4,         0x8F690400, 0x9511A2B0, BQG_UNKNOWN, CC_DELTA) \
    X(c, cc_offset,                      "CC Offset",                      104, 8,   I2,         -32768, 32767, BQG_UNKNOWN, NONE) \
    X(c, board_offset,                   "Board Offset",                   104, 10,  I1,         -128, 127, BQG_UNKNOWN, NONE) \
    BQG_TRIM_ROWS(X, c) \
    X(c, filter,                         "Filter",                         107, 0,   U1,         0, 255, 239, NONE) \
    X(c, cc_deadband,                    "CC Deadband",                    107, 2,   U1,         0, 255, 17, NONE) \
    X(c, sealed_to_unsealed_msb,         "Sealed to Unsealed MSB",         112, 0,   KEY(2),     0, 0xFFFF, 0x3672, NONE) \
    X(c, sealed_to_unsealed_lsb,         "Sealed to Unsealed LSB",         112, 2,   KEY(2),     0, 0xFFFF, 0x0414, NONE) \
    X(c, unsealed_to_full_msb,           "Unsealed to Full MSB",           112, 4,   KEY(2),     0, 0xFFFF, 0xFFFF, NONE) \
    X(c, unsealed_to_full_lsb,           "Unsealed to Full LSB",           112, 6,   KEY(2),     0, 0xFFFF, 0xFFFF, NONE) \
    X(c, authentication_key,             "Authentication Key",             112, 8,   BYTES(16),  0, 0xFF, BQG_UNKNOWN, NONE) \
    X(c, authen_key3_msb,                "Authen Key3 MSB",                112, 8,   H2,         0, 0xFFFF, 0x0123, NONE) \
    X(c, authen_key3_lsb,                "Authen Key3 LSB",                112, 10,  H2,         0, 0xFFFF, 0x4567, NONE) \
    X(c, authen_key2_msb,                "Authen Key2 MSB",                112, 12,  H2,         0, 0xFFFF, 0x89AB, NONE) \
    X(c, authen_key2_lsb,                "Authen Key2 LSB",                112, 14,  H2,         0, 0xFFFF, 0xCDEF, NONE) \
    X(c, authen_key1_msb,                "Authen Key1 MSB",                112, 16,  H2,         0, 0xFFFF, 0xFEDC, NONE) \
    X(c, authen_key1_lsb,                "Authen Key1 LSB",                112, 18,  H2,         0, 0xFFFF, 0xBA98, NONE) \
    X(c, authen_key0_msb,                "Authen Key0 MSB",                112, 20,  H2,         0, 0xFFFF, 0x7654, NONE) \
    X(c, authen_key0_lsb,                "Authen Key0 LSB",                112, 22,  H2,         0, 0xFFFF, 0x3210, NONE)
/* clang-format on */

/** @cond */
BQG_BQ27546_G1_PARAMS(BQG_DECLARE_PARAM, bq27546_g1)
/** @endcond */

#ifdef __cplusplus
}
#endif

#endif
