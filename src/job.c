#include <bqgauge/control.h>
#include <bqgauge/job.h>

#include "registers.h"
#include "subcommands.h"

#define AT_RATE_MS 2000U
#define DF_CHECKSUM_MS 100U
#define OTHER_CHECKSUM_MS 250U /* TI gives no figure; the ROM sums all of flash in 170 ms */
#define OCV_MS 1200U
#define BOARD_OFFSET_MS 33000U /* TI says about 32 s */
#define CC_OFFSET_MS 17000U    /* and about 16 s */
#define RESET_MS 300U
#define RECHECK_MS 500U
#define RECHECKS 10U

/* A check returns BQG_ERR_PENDING to be called again after RECHECK_MS. */
typedef bqg_err (*job_check)(bqg_job *job);

static bqg_err begin_job(bqg_job *job, bqg_dev *dev, bqg_err sent, unsigned wait_ms,
                         job_check check)
{
    if (!sent) {
        job->dev = dev;
        job->check = check;
        job->state = BQG_ERR_PENDING;
        job->wait_ms = (uint16_t)wait_ms;
        job->checks = 0;
        job->timing = false;
        job->has_result = false;
    }
    return sent;
}

static void advance_job(bqg_job *job)
{
    job->state = job->check ? job->check(job) : BQG_OK;
    job->wait_ms = RECHECK_MS;
    job->timing = false;
    if (job->state == BQG_ERR_PENDING && job->checks++ == RECHECKS) {
        job->state = BQG_ERR_NOT_READY;
    }
}

bqg_err bqg_poll_job(bqg_job *job, uint32_t now_ms)
{
    if (!job || !job->dev) {
        return BQG_ERR_ARGUMENT;
    }
    if (job->state != BQG_ERR_PENDING) {
        return job->state;
    }
    /* The clock starts here, not at the caller's last reading, which was before the command. */
    if (!job->timing) {
        job->since_ms = now_ms;
        job->timing = true;
    }
    /* One tick more, as the first may have been almost over. */
    if (now_ms - job->since_ms > job->wait_ms) {
        advance_job(job);
    }
    return job->state;
}

bqg_err bqg_get_job_result(const bqg_job *job, int32_t *out)
{
    if (!job || !job->dev || !out) {
        return BQG_ERR_ARGUMENT;
    }
    if (job->state) {
        return job->state;
    }
    if (!job->has_result) {
        return BQG_ERR_NOT_APPLICABLE;
    }
    *out = job->result;
    return BQG_OK;
}

static bqg_err finish_job(bqg_job *job, bqg_err started, int32_t *out)
{
    if (started) {
        return started;
    }
    /* cppcheck-suppress uninitvar ; a start that succeeds has filled in the job */
    while (job->state == BQG_ERR_PENDING) {
        bqg_delay_us(job->dev, (uint32_t)job->wait_ms * 1000U);
        advance_job(job);
    }
    return out ? bqg_get_job_result(job, out) : job->state;
}

bqg_err bqg_start_at_rate_ma(bqg_dev *dev, int32_t ma, bqg_job *job)
{
    bqg_err err = job ? bqg_write_value(dev, BQG_REG_AT_RATE, BQG_AS_LOAD, ma) : BQG_ERR_ARGUMENT;

    return begin_job(job, dev, err, AT_RATE_MS, NULL);
}

bqg_err bqg_write_at_rate_ma(bqg_dev *dev, int32_t ma)
{
    bqg_job job;

    return finish_job(&job, bqg_start_at_rate_ma(dev, ma, &job), NULL);
}

static bqg_err take_reply(bqg_job *job)
{
    uint16_t reply = 0;
    bqg_err err = bqg_read_word(job->dev, BQG_CONTROL, &reply);

    job->result = reply;
    job->has_result = true;
    return err;
}

static bqg_err take_valid_checksum(bqg_job *job)
{
    uint16_t status = 0;
    bqg_err err = take_reply(job);

    if (!err) {
        err = bqg_query(job->dev, BQG_CONTROL_STATUS, &status);
    }
    return !err && !(status & BQG_STATUS_CSV) ? BQG_ERR_NOT_READY : err;
}

bqg_err bqg_start_checksum(bqg_dev *dev, bqg_checksum_kind kind, bqg_job *job)
{
    static const uint8_t subcommands[] = {
        [BQG_CHECKSUM_DATA_FLASH] = BQG_SUB_ALL_DF_CHKSUM,
        [BQG_CHECKSUM_INSTRUCTION_FLASH] = BQG_SUB_IF_CHECKSUM,
        [BQG_CHECKSUM_STATIC_DATA_FLASH] = BQG_SUB_STATIC_DF_CHKSUM,
        [BQG_CHECKSUM_CHEMISTRY] = BQG_SUB_STATIC_CHEM_CHKSUM,
        [BQG_CHECKSUM_PROTECTOR] = BQG_SUB_PROTECTOR_CHKSUM,
    };

    if (!job || (unsigned)kind >= BQG_COUNT(subcommands)) {
        return BQG_ERR_ARGUMENT;
    }
    bqg_err err = bqg_send(dev, subcommands[kind]);

    if (err == BQG_ERR_UNSUPPORTED && kind == BQG_CHECKSUM_DATA_FLASH) {
        return begin_job(job, dev, bqg_send(dev, BQG_SUB_DF_CHECKSUM), DF_CHECKSUM_MS, take_reply);
    }
    return begin_job(job, dev, err, OTHER_CHECKSUM_MS,
                     kind == BQG_CHECKSUM_INSTRUCTION_FLASH ? take_valid_checksum : take_reply);
}

bqg_err bqg_compute_checksum(bqg_dev *dev, bqg_checksum_kind kind, int32_t *out)
{
    bqg_job job;

    return out ? finish_job(&job, bqg_start_checksum(dev, kind, &job), out) : BQG_ERR_ARGUMENT;
}

static bqg_err check_ocv(bqg_job *job)
{
    uint16_t status = 0;
    bqg_err err = bqg_query(job->dev, BQG_CONTROL_STATUS, &status);

    if (status & BQG_STATUS_OCVFAIL) {
        return BQG_ERR_VERIFY;
    }
    return !err && !(status & BQG_STATUS_OCVCMDCOMP) ? BQG_ERR_PENDING : err;
}

bqg_err bqg_start_ocv(bqg_dev *dev, bqg_job *job)
{
    unsigned entry = 0;
    uint16_t status = 0;
    bqg_err err = job ? bqg_look_up_subcommand(dev, BQG_SUB_OCV, &entry) : BQG_ERR_ARGUMENT;

    if (!err) {
        err = bqg_query(dev, BQG_CONTROL_STATUS, &status);
    }
    if (!err) {
        err = status & BQG_STATUS_INITCOMP ? bqg_send(dev, BQG_SUB_OCV) : BQG_ERR_NOT_READY;
    }
    return begin_job(job, dev, err, OCV_MS, check_ocv);
}

bqg_err bqg_measure_ocv(bqg_dev *dev)
{
    bqg_job job;

    return finish_job(&job, bqg_start_ocv(dev, &job), NULL);
}

/* The value must be read before the status word replaces it, and counts only if the work is done.
 */
static bqg_err check_offset(bqg_job *job)
{
    uint16_t status = 0;
    bqg_err err = job->checks == 0 ? take_reply(job) : BQG_OK;

    if (!err) {
        job->result = bqg_signed16((uint16_t)job->result);
        err = bqg_query(job->dev, BQG_CONTROL_STATUS, &status);
    }
    if (status & (BQG_STATUS_BCA | BQG_STATUS_CCA)) {
        job->has_result = false;
        return BQG_ERR_PENDING;
    }
    return err;
}

bqg_err bqg_start_board_offset(bqg_dev *dev, bqg_job *job)
{
    bqg_err err = job ? bqg_send(dev, BQG_SUB_BOARD_OFFSET) : BQG_ERR_ARGUMENT;

    return begin_job(job, dev, err, BOARD_OFFSET_MS, check_offset);
}

bqg_err bqg_measure_board_offset(bqg_dev *dev, int32_t *out)
{
    bqg_job job;

    return finish_job(&job, bqg_start_board_offset(dev, &job), out);
}

bqg_err bqg_start_cc_offset(bqg_dev *dev, bqg_job *job)
{
    bqg_err err = job ? bqg_send(dev, BQG_SUB_CC_OFFSET) : BQG_ERR_ARGUMENT;

    return begin_job(job, dev, err, CC_OFFSET_MS, check_offset);
}

bqg_err bqg_measure_cc_offset(bqg_dev *dev, int32_t *out)
{
    bqg_job job;

    return finish_job(&job, bqg_start_cc_offset(dev, &job), out);
}

static bqg_err check_restarted(bqg_job *job)
{
    uint16_t status = 0;
    bqg_err err = bqg_query(job->dev, BQG_CONTROL_STATUS, &status);

    /* A gauge that is still starting may not answer at all. */
    if (err) {
        return job->checks < RECHECKS ? BQG_ERR_PENDING : err;
    }
    return bqg_has_trait(job->dev, BQG_TRAIT_INITCOMP) && !(status & BQG_STATUS_INITCOMP)
               ? BQG_ERR_PENDING
               : BQG_OK;
}

static bqg_err count_resets(bqg_dev *dev, int32_t *count)
{
    bqg_reset_counts counts = {0, 0};
    const bqg_err err = bqg_read_reset_counts(dev, &counts);

    *count = (int32_t)counts.full + counts.partial;
    return err;
}

/* On HDQ only the gauge's count shows that RESET arrived. The count may stop at its top, so one
 * that stands still earns a second RESET, and no error. */
static bqg_err check_reset_arrived(bqg_job *job)
{
    int32_t count = 0;

    job->check = check_restarted;
    if (count_resets(job->dev, &count) == BQG_OK && count != job->result) {
        return check_restarted(job);
    }
    (void)bqg_write_word(job->dev, BQG_CONTROL, BQG_RESET);
    return BQG_ERR_PENDING;
}

bqg_err bqg_start_reset(bqg_dev *dev, bqg_job *job)
{
    int32_t count = 0;
    bqg_err err = job ? bqg_require_control(dev) : BQG_ERR_ARGUMENT;

    if (!err && bqg_on_hdq(dev)) {
        err = count_resets(dev, &count);
    }
    if (!err) {
        err = bqg_check_gauge(dev, true);
    }
    if (err) {
        return err;
    }
    err = bqg_write_word(dev, BQG_CONTROL, BQG_RESET);
    /* A reset that was reported as failed may have arrived, and the caller has no job to wait on.
     */
    if (err) {
        bqg_delay_us(dev, RESET_MS * 1000UL);
        return err;
    }
    job->result = count;
    return begin_job(job, dev, BQG_OK, RESET_MS,
                     bqg_on_hdq(dev) ? check_reset_arrived : check_restarted);
}

bqg_err bqg_reset(bqg_dev *dev)
{
    bqg_job job;

    return finish_job(&job, bqg_start_reset(dev, &job), NULL);
}
