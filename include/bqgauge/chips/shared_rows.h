/**
 * @file
 * Runs of parameter rows that several chips have in common. Include a chip's header, not this.
 */
#ifndef BQGAUGE_CHIPS_SHARED_ROWS_H
#define BQGAUGE_CHIPS_SHARED_ROWS_H

/** @cond */
/* clang-format off */

/* bq27441-G1, bq27426 */
#define BQG_PERCENT_THRESHOLD_ROWS(X, c) \
    X(c, soc1_set_threshold,   "SOC1 Set Threshold",   49,  0,  U1,         0, 100, 10, PERCENT) \
    X(c, soc1_clear_threshold, "SOC1 Clear Threshold", 49,  1,  U1,         0, 100, 15, PERCENT) \
    X(c, socf_set_threshold,   "SOCF Set Threshold",   49,  2,  U1,         0, 100, 2, PERCENT) \
    X(c, socf_clear_threshold, "SOCF Clear Threshold", 49,  3,  U1,         0, 100, 5, PERCENT)

/* bq27426, bq27427 */
#define BQG_BQ27426_OP_CONFIG_ROWS(X, c) \
    X(c, op_config,     "OpConfig",    64,  0,  H2,         0, 0xFFFF, 0x6478, NONE) \
    X(c, bie,           "BIE",         64,  0,  BITS(0x20), 0, 1, 1, NONE) \
    X(c, gpiopol,       "GPIOPOL",     64,  0,  BITS(0x08), 0, 1, 0, NONE) \
    X(c, res_fact_step, "ResFactStep", 64,  1,  BITS(0x40), 0, 1, 1, NONE) \
    X(c, sleep,         "SLEEP",       64,  1,  BITS(0x20), 0, 1, 1, NONE) \
    X(c, rmfcc,         "RMFCC",       64,  1,  BITS(0x10), 0, 1, 1, NONE) \
    X(c, fast_conv_en,  "FastConvEn",  64,  1,  BITS(0x08), 0, 1, 1, NONE) \
    X(c, batlowen,      "BATLOWEN",    64,  1,  BITS(0x04), 0, 1, 0, NONE) \
    X(c, temp_source,   "TempSource",  64,  1,  BITS(0x03), 0, 2, 0, NONE)

/* bq27500, bq27505, bq27510-G1, bq27541-G1, bq27545-G1, bq34z100-G1 */
#define BQG_SAFETY_ROWS(X, c) \
    X(c, ot_chg,                   "OT Chg",                   2,   0,  I2,         0, 1200, 550, DECI_DEG_C) \
    X(c, ot_chg_time,              "OT Chg Time",              2,   2,  U1,         0, 60, 2, SECONDS) \
    X(c, ot_chg_recovery,          "OT Chg Recovery",          2,   3,  I2,         0, 1200, 500, DECI_DEG_C) \
    X(c, ot_dsg,                   "OT Dsg",                   2,   5,  I2,         0, 1200, 600, DECI_DEG_C) \
    X(c, ot_dsg_time,              "OT Dsg Time",              2,   7,  U1,         0, 60, 2, SECONDS) \
    X(c, ot_dsg_recovery,          "OT Dsg Recovery",          2,   8,  I2,         0, 1200, 550, DECI_DEG_C) \
    X(c, charge_inhibit_temp_low,  "Charge Inhibit Temp Low",  32,  0,  I2,         -400, 1200, 0, DECI_DEG_C) \
    X(c, charge_inhibit_temp_high, "Charge Inhibit Temp High", 32,  2,  I2,         -400, 1200, 450, DECI_DEG_C) \
    X(c, temp_hys,                 "Temp Hys",                 32,  4,  I2,         0, 100, 50, DECI_DEG_C)

/* bq27500, bq27505, bq27545-G1 */
#define BQG_CURRENT_THRESHOLD_ROWS(X, c) \
    X(c, dsg_current_threshold, "Dsg Current Threshold", 81,  0,  I2,         0, 2000, 60, MA) \
    X(c, chg_current_threshold, "Chg Current Threshold", 81,  2,  I2,         0, 2000, 75, MA) \
    X(c, quit_current,          "Quit Current",          81,  4,  I2,         0, 1000, 40, MA) \
    X(c, dsg_relax_time,        "Dsg Relax Time",        81,  6,  U2,         0, 8191, 60, SECONDS) \
    X(c, chg_relax_time,        "Chg Relax Time",        81,  8,  U1,         0, 255, 60, SECONDS) \
    X(c, quit_relax_time,       "Quit Relax Time",       81,  9,  U1,         0, 63, 1, SECONDS)

/* bq27545-G1, bq27546-G1, bq27742-G1, bq34z100-G1 */
#define BQG_PACK_THRESHOLD_ROWS(X, c) \
    X(c, soc1_set_threshold,   "SOC1 Set Threshold",   49,  0,  U2,         0, 65535, 150, MAH) \
    X(c, soc1_clear_threshold, "SOC1 Clear Threshold", 49,  2,  U2,         0, 65535, 175, MAH) \
    X(c, socf_set_threshold,   "SOCF Set Threshold",   49,  4,  U2,         0, 65535, 75, MAH) \
    X(c, socf_clear_threshold, "SOCF Clear Threshold", 49,  6,  U2,         0, 65535, 100, MAH)

/* bq27500, bq27541-G1, bq27545-G1, bq27546-G1, bq27742-G1 */
#define BQG_TRIM_ROWS(X, c) \
    X(c, int_temp_offset, "Int Temp Offset", 104, 11, I1,         -128, 127, 0, DECI_DEG_C) \
    X(c, ext_temp_offset, "Ext Temp Offset", 104, 12, I1,         -128, 127, 0, DECI_DEG_C) \
    X(c, pack_v_offset,   "Pack V Offset",   104, 13, I1,         -128, 127, 0, MV) \
    X(c, deadband,        "Deadband",        107, 1,  U1,         0, 255, 5, MA)

/* bq27500, bq27505, bq27510-G1 */
#define BQG_SYSTEM_KEY_ROWS(X, c) \
    X(c, unseal_key_0,      "Unseal Key 0",      112, 0,  KEY(2),     0, 0xFFFF, 0x3672, NONE) \
    X(c, unseal_key_1,      "Unseal Key 1",      112, 2,  KEY(2),     0, 0xFFFF, 0x0414, NONE) \
    X(c, full_access_key_0, "Full-Access Key 0", 112, 4,  KEY(2),     0, 0xFFFF, 0xFFFF, NONE) \
    X(c, full_access_key_1, "Full-Access Key 1", 112, 6,  KEY(2),     0, 0xFFFF, 0xFFFF, NONE)

/* bq27541-G1, bq27545-G1, bq27742-G1, bq34z100-G1 */
#define BQG_PACK_KEY_ROWS(X, c) \
    X(c, sealed_to_unsealed, "Sealed to Unsealed", 112, 0,  KEY(4),     0, 0xFFFFFFFF, 0x36720414, NONE) \
    X(c, unsealed_to_full,   "Unsealed to Full",   112, 4,  KEY(4),     0, 0xFFFFFFFF, 0xFFFFFFFF, NONE) \
    X(c, authentication_key, "Authentication Key", 112, 8,  BYTES(16),  0, 0xFF, BQG_UNKNOWN, NONE)

/* bq27541-G1, bq27545-G1 */
#define BQG_BQ27545_CONFIGURATION_ROWS(X, c) \
    X(c, block_a,                 "Block A",                 58,  0,  BYTES(32),  0, 0xFF, 0, NONE) \
    X(c, block_b,                 "Block B",                 58,  32, BYTES(32),  0, 0xFF, 0, NONE) \
    X(c, pack_configuration,      "Pack Configuration",      64,  0,  H2,         0, 0xFFFF, 0x1177, NONE) \
    X(c, rescap,                  "RESCAP",                  64,  0,  BITS(0x80), 0, 1, 0, NONE) \
    X(c, calen,                   "CALEN",                   64,  0,  BITS(0x40), 0, 1, 0, NONE) \
    X(c, intpol,                  "INTPOL",                  64,  0,  BITS(0x20), 0, 1, 0, NONE) \
    X(c, intsel,                  "INTSEL",                  64,  0,  BITS(0x10), 0, 1, 1, NONE) \
    X(c, iwake,                   "IWAKE",                   64,  0,  BITS(0x04), 0, 1, 0, NONE) \
    X(c, rsns,                    "RSNS",                    64,  0,  BITS(0x03), 0, 3, 1, NONE) \
    X(c, gndsel,                  "GNDSEL",                  64,  1,  BITS(0x80), 0, 1, 0, NONE) \
    X(c, rfactstep,               "RFACTSTEP",               64,  1,  BITS(0x40), 0, 1, 1, NONE) \
    X(c, sleep,                   "SLEEP",                   64,  1,  BITS(0x20), 0, 1, 1, NONE) \
    X(c, rmfcc,                   "RMFCC",                   64,  1,  BITS(0x10), 0, 1, 1, NONE) \
    X(c, se_pu,                   "SE_PU",                   64,  1,  BITS(0x08), 0, 1, 0, NONE) \
    X(c, se_pol,                  "SE_POL",                  64,  1,  BITS(0x04), 0, 1, 1, NONE) \
    X(c, se_en,                   "SE_EN",                   64,  1,  BITS(0x02), 0, 1, 1, NONE) \
    X(c, temps,                   "TEMPS",                   64,  1,  BITS(0x01), 0, 1, 1, NONE) \
    X(c, pack_configuration_b,    "Pack Configuration B",    64,  2,  H1,         0, 0xFF, 0xA7, NONE) \
    X(c, pack_configuration_c,    "Pack Configuration C",    64,  3,  H1,         0, 0xFF, 0x18, NONE) \
    X(c, flash_update_ok_voltage, "Flash Update OK Voltage", 68,  0,  I2,         0, 4200, 2800, MV) \
    X(c, sleep_current,           "Sleep Current",           68,  2,  I2,         0, 100, 10, MA) \
    X(c, hibernate_current,       "Hibernate I",             68,  11, U2,         0, 700, 8, MA) \
    X(c, hibernate_voltage,       "Hibernate V",             68,  13, U2,         2400, 3000, 2550, MV) \
    X(c, fs_wait,                 "FS Wait",                 68,  15, U1,         0, 255, 0, SECONDS) \
    X(c, load_select,             "Load Select",             80,  0,  U1,         0, 255, 1, NONE) \
    X(c, load_mode,               "Load Mode",               80,  1,  U1,         0, 255, 0, NONE) \
    X(c, terminate_voltage,       "Terminate Voltage",       80,  67, I2,         2800, 3700, 3000, MV)

/* bq27546-G1, bq27742-G1 */
#define BQG_BQ27546_CHARGE_ROWS(X, c) \
    X(c, taper_current,        "Taper Current",        36,  0,  I2,         0, 1000, 100, MA) \
    X(c, min_taper_capacity,   "Min Taper Capacity",   36,  2,  I2,         0, 1000, 25, NONE) \
    X(c, taper_voltage,        "Taper Voltage",        36,  4,  I2,         0, 1000, 100, MV) \
    X(c, current_taper_window, "Current Taper Window", 36,  6,  U1,         0, 60, 40, SECONDS) \
    X(c, tca_set,              "TCA Set %",            36,  7,  I1,         -1, 100, -1, PERCENT) \
    X(c, tca_clear,            "TCA Clear %",          36,  8,  I1,         -1, 100, 98, PERCENT) \
    X(c, fc_set,               "FC Set %",             36,  9,  I1,         -1, 100, -1, PERCENT) \
    X(c, fc_clear,             "FC Clear %",           36,  10, I1,         -1, 100, 98, PERCENT) \
    X(c, dod_at_eoc_delta_t,   "DODatEOC Delta T",     36,  11, I2,         0, 1000, 50, DECI_DEG_C) \
    X(c, t1_temp,              "T1 Temp",              39,  0,  I1,         -128, 127, 0, NONE) \
    X(c, t2_temp,              "T2 Temp",              39,  1,  I1,         -128, 127, 10, NONE) \
    X(c, t3_temp,              "T3 Temp",              39,  2,  I1,         -128, 127, 45, NONE) \
    X(c, t4_temp,              "T4 Temp",              39,  3,  I1,         -128, 127, 50, NONE) \
    X(c, t5_temp,              "T5 Temp",              39,  4,  I1,         -128, 127, 60, NONE) \
    X(c, temp_hys,             "Temp Hys",             39,  5,  I1,         -128, 127, 1, NONE) \
    X(c, t1_t2_chg_voltage,    "T1-T2 Chg Voltage",    39,  6,  I2,         0, 4600, 4350, MV) \
    X(c, t2_t3_chg_voltage,    "T2-T3 Chg Voltage",    39,  8,  I2,         0, 4600, 4350, MV) \
    X(c, t3_t4_chg_voltage,    "T3-T4 Chg Voltage",    39,  10, I2,         0, 4600, 4300, MV) \
    X(c, t4_t5_chg_voltage,    "T4-T5 Chg Voltage",    39,  12, I2,         0, 4600, 4250, MV) \
    X(c, t1_t2_chg_current,    "T1-T2 Chg Current",    39,  14, U1,         0, 100, 50, PERCENT) \
    X(c, t2_t3_chg_current,    "T2-T3 Chg Current",    39,  15, U1,         0, 100, 80, PERCENT) \
    X(c, t3_t4_chg_current,    "T3-T4 Chg Current",    39,  16, U1,         0, 100, 80, PERCENT) \
    X(c, t4_t5_chg_current,    "T4-T5 Chg Current",    39,  17, U1,         0, 100, 80, PERCENT) \
    X(c, design_voltage,       "Design Voltage",       48,  0,  I2,         2000, 5000, 3800, MV) \
    X(c, cycle_count,          "Cycle Count",          48,  8,  U2,         0, 65535, 0, NONE) \
    X(c, cc_threshold,         "CC Threshold",         48,  10, I2,         100, 32767, 900, MAH) \
    X(c, design_capacity,      "Design Capacity",      48,  12, I2,         0, 14500, 1000, MAH) \
    X(c, design_energy,        "Design Energy",        48,  14, I2,         0, 32767, 3800, MWH) \
    X(c, soh_load_i,           "SOH Load I",           48,  16, I2,         -32767, 0, -400, MA) \
    X(c, tdd_soh_percent,      "TDD SOH Percent",      48,  18, U1,         0, 100, 80, PERCENT) \
    X(c, isd_current,          "ISD Current",          48,  19, U2,         1, 32767, 10, NONE) \
    X(c, isd_i_filter,         "ISD I Filter",         48,  21, U1,         0, 255, 127, NONE) \
    X(c, min_isd_time,         "Min ISD Time",         48,  22, U1,         0, 255, 7, NONE) \
    X(c, design_energy_scale,  "Design Energy Scale",  48,  23, U1,         1, 10, 1, NONE)

/* bq27546-G1, bq27742-G1 */
#define BQG_BQ27546_ALARM_ROWS(X, c) \
    X(c, bl_set_volt_threshold,   "BL Set Volt Threshold",   49,  8,  I2,         0, 5000, 2500, MV) \
    X(c, bl_set_volt_time,        "BL Set Volt Time",        49,  10, U1,         0, 60, 2, SECONDS) \
    X(c, bl_clear_volt_threshold, "BL Clear Volt Threshold", 49,  11, I2,         0, 5000, 2600, MV) \
    X(c, bh_set_volt_threshold,   "BH Set Volt Threshold",   49,  13, I2,         0, 5000, 4500, MV) \
    X(c, bh_volt_time,            "BH Volt Time",            49,  15, U1,         0, 60, 2, SECONDS) \
    X(c, bh_clear_volt_threshold, "BH Clear Volt Threshold", 49,  16, I2,         0, 5000, 4400, MV)

/* bq27545-G1, bq27546-G1, bq27742-G1 */
#define BQG_MANUFACTURER_ROWS(X, c) \
    X(c, pack_lot_code,     "Pack Lot Code",     56,  0,  H2,         0, 0xFFFF, 0, NONE) \
    X(c, pcb_lot_code,      "PCB Lot Code",      56,  2,  H2,         0, 0xFFFF, 0, NONE) \
    X(c, firmware_version,  "Firmware Version",  56,  4,  H2,         0, 0xFFFF, 0, NONE) \
    X(c, hardware_revision, "Hardware Revision", 56,  6,  H2,         0, 0xFFFF, 0, NONE) \
    X(c, cell_revision,     "Cell Revision",     56,  8,  H2,         0, 0xFFFF, 0, NONE) \
    X(c, df_config_version, "DF Config Version", 56,  10, H2,         0, 0xFFFF, 0, NONE)

/* bq27546-G1, bq27742-G1 */
#define BQG_BQ27546_BIT_ROWS(X, c) \
    X(c, soc_hold99,       "SOCHold99",     64,  0,  BITS(0x08), 0, 1, 1, NONE) \
    X(c, iwake,            "IWAKE",         64,  0,  BITS(0x04), 0, 1, 0, NONE) \
    X(c, rsns,             "RSNS",          64,  0,  BITS(0x03), 0, 3, 1, NONE) \
    X(c, gndsel,           "GNDSEL",        64,  1,  BITS(0x80), 0, 1, 0, NONE) \
    X(c, rfactstep,        "RFACTSTEP",     64,  1,  BITS(0x40), 0, 1, 1, NONE) \
    X(c, sleep,            "SLEEP",         64,  1,  BITS(0x20), 0, 1, 1, NONE) \
    X(c, rmfcc,            "RMFCC",         64,  1,  BITS(0x10), 0, 1, 1, NONE) \
    X(c, soc_hold1,        "SOCHold1",      64,  1,  BITS(0x08), 0, 1, 1, NONE) \
    X(c, soc_hold_ovr_chg, "SOCHoldOvrChg", 64,  1,  BITS(0x04), 0, 1, 1, NONE) \
    X(c, soc_hold_ovr_dsg, "SOCHoldOvrDsg", 64,  1,  BITS(0x02), 0, 1, 1, NONE) \
    X(c, temps,            "TEMPS",         64,  1,  BITS(0x01), 0, 1, 1, NONE)

/* bq27546-G1, bq27742-G1 */
#define BQG_BQ27546_GAUGING_ROWS(X, c) \
    X(c, load_select,           "Load Select",           80,  0,  U1,         0, 6, 1, NONE) \
    X(c, load_mode,             "Load Mode",             80,  1,  U1,         0, 1, 1, NONE) \
    X(c, terminate_voltage,     "Terminate Voltage",     80,  64, I2,         2800, 3700, 3000, MV) \
    X(c, term_v_delta,          "Term V Delta",          80,  66, I2,         0, 4200, 200, MV) \
    X(c, user_rate_ma,          "User Rate-mA",          80,  73, I2,         0, 32767, 0, MA) \
    X(c, user_rate_pwr,         "User Rate-Pwr",         80,  75, I2,         0, 32767, 0, NONE) \
    X(c, reserve_cap_mah,       "Reserve Cap-mAh",       80,  77, I2,         0, 14500, 0, MAH) \
    X(c, dsg_current_threshold, "Dsg Current Threshold", 81,  0,  I2,         0, 2000, 60, MA) \
    X(c, chg_current_threshold, "Chg Current Threshold", 81,  2,  I2,         0, 2000, 75, MA) \
    X(c, quit_current,          "Quit Current",          81,  4,  I2,         0, 1000, 40, MA) \
    X(c, dsg_relax_time,        "Dsg Relax Time",        81,  6,  U2,         0, 65535, 60, SECONDS) \
    X(c, chg_relax_time,        "Chg Relax Time",        81,  8,  U1,         0, 255, 60, SECONDS) \
    X(c, qmax_cell_0,           "Qmax Cell 0",           82,  0,  I2,         0, 14500, 1000, MAH) \
    X(c, update_status,         "Update Status",         82,  2,  H1,         0, 0x06, 0, NONE) \
    X(c, v_at_chg_term,         "V at Chg Term",         82,  3,  I2,         0, 5000, 4350, MV)

/* clang-format on */
/** @endcond */

#endif
