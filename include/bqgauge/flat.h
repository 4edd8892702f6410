/**
 * @file
 * What only the flat-address gauges have: the bq27220, bq27z561, bq27z746 and bq28z610.
 *
 * Their snapshots, readings, settings, profiles and seal are in the usual headers. Each call here
 * returns #BQG_ERR_UNSUPPORTED, with no traffic, on a chip that lacks it. A reply whose echo,
 * length or sum is wrong is asked for three times, and is then #BQG_ERR_CHECKSUM. A question works
 * at any access level and waits 10 ms. These gauges take no key for 4.1 s after the last key or
 * seal, so a wrong key waits 12.5 s. A subcommand must go out in one piece, so a port whose
 * `i2c_max_len` is 1 gets only the readings.
 */
#ifndef BQGAUGE_FLAT_H
#define BQGAUGE_FLAT_H

#include <bqgauge/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The most bytes in one call of bqg_read_memory() or bqg_write_memory(). */
#define BQG_MEMORY_SPAN_SIZE 256U

/** The most bytes in a reply. */
#define BQG_REPLY_SIZE 32U

/**
 * Reads data memory. Unseals.
 * Errors: #BQG_ERR_OFFSET outside 0x4000 to 0x4FFF, or on the bq27220 outside its RAM at 0x9180 to
 * 0x92FF, which keeps its one-time memory out of reach; those in data_flash.h.
 */
bqg_err bqg_read_memory(bqg_dev *dev, uint16_t address, uint8_t *data, size_t len);

/**
 * Writes the bytes that differ, and reads them back. Nothing checks the values or the firmware,
 * with which addresses move. A bq27220 is put into full access and CONFIG UPDATE mode for it.
 * Otherwise as bqg_read_memory().
 */
bqg_err bqg_write_memory(bqg_dev *dev, uint16_t address, const uint8_t *data, size_t len);

/**
 * Gives the reply to any subcommand: `*len` bytes of the #BQG_REPLY_SIZE at `data`. Nothing checks
 * the code, and some switch a FET or shut the gauge down, so it goes out once and only the reading
 * is repeated. One that has no reply is #BQG_ERR_CHECKSUM; bqg_send_subcommand() is for those.
 */
bqg_err bqg_query_reply(bqg_dev *dev, uint16_t code, uint8_t *data, size_t *len);

/** OperationStatus; the chip's header names the bits. */
bqg_err bqg_read_operation_status(bqg_dev *dev, uint32_t *out);

/** GaugingStatus. */
bqg_err bqg_read_gauging_status(bqg_dev *dev, uint32_t *out);

/** ManufacturingStatus, which the bq27220 lacks. */
bqg_err bqg_read_manufacturing_status(bqg_dev *dev, uint32_t *out);

/** SafetyStatus of a bq27z746 or bq28z610. */
bqg_err bqg_read_safety_faults(bqg_dev *dev, uint32_t *out);

/** The protection FETs. */
typedef struct bqg_fets {
    bool charge_on;    /**< CHG. */
    bool discharge_on; /**< DSG. */
    bool controlled;   /**< FET_EN: the gauge switches them. A new bq27z746 has it clear. */
} bqg_fets;

/** Reads the FETs of a bq27z746 or bq28z610. */
bqg_err bqg_read_fets(bqg_dev *dev, bqg_fets *out);

/**
 * Sets FET_EN. The subcommand is a toggle, so it goes out only while the gauge shows the other
 * state. Needs unsealed; waits 0.3 s, and 2 s more for a lost toggle. Errors: #BQG_ERR_VERIFY.
 */
bqg_err bqg_enable_fet_control(bqg_dev *dev, bool enable);

/** The cells that a bq28z610 measures. */
#define BQG_CELL_COUNT 2U

/** Reads #BQG_CELL_COUNT cell voltages of a bq28z610, the lowest cell first. */
bqg_err bqg_read_cell_voltages_mv(bqg_dev *dev, int32_t *out);

/** SET_PROFILE_1 to SET_PROFILE_6 of a bq27220. Errors: #BQG_ERR_RANGE. */
bqg_err bqg_select_battery_profile(bqg_dev *dev, unsigned number);

/** RawCoulombCount() of a bq27220. */
bqg_err bqg_read_coulomb_count_mah(bqg_dev *dev, int32_t *out);

/** One conversion of a bq27220, before calibration. */
typedef struct bqg_raw_samples {
    int16_t current;     /**< RawCurrent(). */
    int16_t voltage;     /**< RawVoltage(). */
    int16_t temperature; /**< RawIntTemp(). */
    uint8_t count;       /**< AnalogCount(), which grows with each conversion. */
} bqg_raw_samples;

/** Reads them in one transfer. */
bqg_err bqg_read_raw_samples(bqg_dev *dev, bqg_raw_samples *out);

#ifdef __cplusplus
}
#endif

#endif
