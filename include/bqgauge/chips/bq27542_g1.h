/**
 * @file
 * bq27542-G1: I2C or HDQ, data flash.
 *
 * TI's documents were not available, and no source gives its firmware version or locates its
 * parameters: use data_flash.h. The commands and bits are those on which its relatives, the
 * bq27545-G1 and bq27546-G1, agree.
 */
#ifndef BQGAUGE_CHIPS_BQ27542_G1_H
#define BQGAUGE_CHIPS_BQ27542_G1_H

#include <bqgauge/catalog.h>

#ifdef __cplusplus
extern "C" {
#endif

extern const bqg_chip bqg_bq27542_g1;            /**< The chip. */
extern const bqg_roles bqg_bq27542_g1_roles;     /**< For profiles and calibration. */
extern const bqg_catalog bqg_bq27542_g1_catalog; /**< Its names. */

/** @name Bits of Flags() */
/** @{ */
#define BQG_BQ27542_G1_FLAG_BATHI 0x2000U
#define BQG_BQ27542_G1_FLAG_BATLOW 0x1000U
#define BQG_BQ27542_G1_FLAG_CHG_INH 0x0800U
#define BQG_BQ27542_G1_FLAG_FC 0x0200U
#define BQG_BQ27542_G1_FLAG_SOC1 0x0004U
#define BQG_BQ27542_G1_FLAG_SOCF 0x0002U
#define BQG_BQ27542_G1_FLAG_DSG 0x0001U
/** @} */

/** @name Bits of CONTROL_STATUS */
/** @{ */
#define BQG_BQ27542_G1_STATUS_FAS 0x4000U
#define BQG_BQ27542_G1_STATUS_SS 0x2000U
#define BQG_BQ27542_G1_STATUS_CALMODE 0x1000U
#define BQG_BQ27542_G1_STATUS_CCA 0x0800U
#define BQG_BQ27542_G1_STATUS_BCA 0x0400U
#define BQG_BQ27542_G1_STATUS_SHUTDOWN 0x0080U
#define BQG_BQ27542_G1_STATUS_HIBERNATE 0x0040U
#define BQG_BQ27542_G1_STATUS_FULLSLEEP 0x0020U
#define BQG_BQ27542_G1_STATUS_SLEEP 0x0010U
#define BQG_BQ27542_G1_STATUS_LDMD 0x0008U
#define BQG_BQ27542_G1_STATUS_RUP_DIS 0x0004U
#define BQG_BQ27542_G1_STATUS_VOK 0x0002U
#define BQG_BQ27542_G1_STATUS_QEN 0x0001U
/** @} */

#ifdef __cplusplus
}
#endif

#endif
