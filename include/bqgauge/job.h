/**
 * @file
 * Commands with a documented wait, each as a blocking call and as a start function.
 *
 * After a start function succeeds, call bqg_poll_job() from the main loop until it returns
 * something other than #BQG_ERR_PENDING. Start functions wait at most 6 ms. Until the job ends, use
 * no other Control() subcommand, which would replace its reply, and during a reset use no command
 * at all. All return #BQG_ERR_UNSUPPORTED, with no traffic, on a chip that lacks the command.
 */
#ifndef BQGAUGE_JOB_H
#define BQGAUGE_JOB_H

#include <bqgauge/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A command in progress. The caller owns the storage; the members are private. */
typedef struct bqg_job {
    /** @cond */
    bqg_dev *dev;
    bqg_err (*check)(struct bqg_job *job);
    uint32_t since_ms;
    int32_t result;
    bqg_err state;
    uint16_t wait_ms;
    uint8_t checks;
    bool timing;
    bool has_result;
    /** @endcond */
} bqg_job;

/**
 * Moves a job on. `now_ms` is any millisecond clock and may wrap; each wait counts from the first
 * poll after it began. Waits at most 6 ms.
 * Returns #BQG_ERR_PENDING, then from the end on what the blocking call would have returned.
 */
bqg_err bqg_poll_job(bqg_job *job, uint32_t now_ms);

/**
 * Gives the checksum or offset that a job produced. No traffic.
 * Errors: the job's own, and #BQG_ERR_NOT_APPLICABLE if it has no value.
 */
bqg_err bqg_get_job_result(const bqg_job *job, int32_t *out);

/**
 * Writes AtRate(), negative for a discharge, and waits 2 s until AtRateTimeToEmpty() follows it.
 * Any access. A pack gauge on HDQ cannot confirm it; bqg_read_at_rate_ma() does. Errors:
 * #BQG_ERR_RANGE, on a bqJUNIOR also above 0; #BQG_ERR_NO_SENSE_RESISTOR, #BQG_ERR_VERIFY.
 */
bqg_err bqg_write_at_rate_ma(bqg_dev *dev, int32_t ma);

/** Starts bqg_write_at_rate_ma(). */
bqg_err bqg_start_at_rate_ma(bqg_dev *dev, int32_t ma, bqg_job *job);

/** What a checksum covers. */
typedef enum bqg_checksum_kind {
    BQG_CHECKSUM_DATA_FLASH,        /**< DF_CHECKSUM, or ALL_DF_CHKSUM. */
    BQG_CHECKSUM_INSTRUCTION_FLASH, /**< IF_CHECKSUM. */
    BQG_CHECKSUM_STATIC_DATA_FLASH, /**< STATIC_DF_CHKSUM. */
    BQG_CHECKSUM_CHEMISTRY,         /**< STATIC_CHEM_CHKSUM. */
    BQG_CHECKSUM_PROTECTOR          /**< PROTECTOR_CHKSUM. */
} bqg_checksum_kind;

/**
 * Has the gauge compute a 16-bit checksum. Needs unsealed for DF_CHECKSUM and IF_CHECKSUM. Waits
 * 100 ms for DF_CHECKSUM and 250 ms for the others.
 * Errors: #BQG_ERR_NOT_READY if IF_CHECKSUM has not set CSV by then.
 */
bqg_err bqg_compute_checksum(bqg_dev *dev, bqg_checksum_kind kind, int32_t *out);

/** Starts bqg_compute_checksum(). */
bqg_err bqg_start_checksum(bqg_dev *dev, bqg_checksum_kind kind, bqg_job *job);

/**
 * OCV_CMD: has the gauge take an open-circuit voltage reading. Keep the load below C/20. Any
 * access; waits 1.2 s, at most 6.3 s.
 * Errors: #BQG_ERR_NOT_READY before INITCOMP or if it never ends, #BQG_ERR_VERIFY on OCVFAIL.
 */
bqg_err bqg_measure_ocv(bqg_dev *dev);

/** Starts bqg_measure_ocv(). */
bqg_err bqg_start_ocv(bqg_dev *dev, bqg_job *job);

/**
 * BOARD_OFFSET: measures and stores the board offset, in the gauge's counts. No current may flow.
 * `out` may be NULL. Needs unsealed; waits 33 s, at most 39 s.
 * Errors: #BQG_ERR_NOT_READY if it never ends; #BQG_ERR_NOT_APPLICABLE, if `out` was given, when it
 * ended late, because asking for the status replaces the value.
 */
bqg_err bqg_measure_board_offset(bqg_dev *dev, int32_t *out);

/** Starts bqg_measure_board_offset(). */
bqg_err bqg_start_board_offset(bqg_dev *dev, bqg_job *job);

/**
 * CC_INT_OFFSET: measures the coulomb counter's own offset, for bqg_save_cc_offset() to store.
 * Needs unsealed; waits 17 s, at most 23 s. Otherwise as bqg_measure_board_offset().
 */
bqg_err bqg_measure_cc_offset(bqg_dev *dev, int32_t *out);

/** Starts bqg_measure_cc_offset(). */
bqg_err bqg_start_cc_offset(bqg_dev *dev, bqg_job *job);

/**
 * RESET. A gauge that has ever been sealed comes back sealed, and one that keeps its settings in
 * RAM loses them. Needs unsealed; waits 300 ms, at most 5.4 s.
 * Errors: #BQG_ERR_NOT_READY if INITCOMP stays clear, as it does with no battery.
 */
bqg_err bqg_reset(bqg_dev *dev);

/** Starts bqg_reset(). If the write fails it waits 300 ms, since it may have arrived. */
bqg_err bqg_start_reset(bqg_dev *dev, bqg_job *job);

#ifdef __cplusplus
}
#endif

#endif
