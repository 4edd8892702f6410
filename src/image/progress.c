#include "run.h"

#define WORK_PER_MS 16U /* a byte takes 23 to 90 us */

uint32_t bqgi_record_work(const struct bqgi_image_record *record)
{
    return record->op == BQGI_OP_WAIT ? (uint32_t)bqgi_le16(record->data) * WORK_PER_MS
                                      : bqgi_wire_bytes(record);
}

static uint8_t percent_done(const bqg_image_run *run)
{
    const uint32_t percent = run->work / (run->total_work / 100U + 1U);

    if (!run->phase && !run->result) {
        return 100;
    }
    return percent < 100 ? (uint8_t)percent : 99;
}

bqg_err bqg_get_image_status(const bqg_image_run *run, bqg_image_status *out)
{
    if (!run || !out) {
        return BQG_ERR_ARGUMENT;
    }
    out->line = bqgi_run_is(run, BQGI_RUN_PLAYING) ? bqgi_scan_line(&run->scan) : 0;
    out->percent = percent_done(run);
    out->changed = bqgi_run_is(run, BQGI_RUN_CHANGED | BQGI_RUN_ON_HDQ);
    out->in_rom_mode = bqgi_run_is(run, BQGI_RUN_IN_ROM);
    out->left_unsealed = bqgi_run_is(run, BQGI_RUN_UNSEALED);
    return BQG_OK;
}

unsigned bqgi_report_progress(const bqg_image_run *run, unsigned shown_percent)
{
    bqg_image_status status;

    if (!run->options->progress) {
        return shown_percent;
    }
    (void)bqg_get_image_status(run, &status);
    if (status.percent != shown_percent) {
        run->options->progress(run->options->ctx, &status);
    }
    return status.percent;
}
