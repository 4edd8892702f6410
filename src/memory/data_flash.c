/* Runs of bytes, across blocks. */
#include "memory.h"

struct span_visit {
    struct bqgi_visit visit;
    const struct bqgi_span *span;
    uint8_t *to; /* NULL when writing */
    const uint8_t *from;
};

static bool is_in_span(const struct span_visit *job, unsigned index_in_block, size_t *index)
{
    const unsigned position = (unsigned)job->visit.block * BQG_BLOCK_SIZE + index_in_block;

    *index = position - job->span->position;
    return position >= job->span->position && *index < job->span->len;
}

static void copy_overlap(struct span_visit *job)
{
    size_t index = 0;

    bqgi_begin_edit(&job->visit);
    for (unsigned i = 0; i < BQG_BLOCK_SIZE; i++) {
        if (!is_in_span(job, i, &index)) {
            continue;
        }
        if (job->to) {
            job->to[index] = job->visit.stored[i];
        } else {
            job->visit.wanted[i] = job->from[index];
        }
    }
}

static BQGI_SEQUENCE(transfer_span)
{
    struct span_visit *job = (struct span_visit *)task;
    struct bqgi_visit *visit = &job->visit;
    const struct bqgi_span *span = job->span;

    BQGI_BEGIN;
    bqgi_move_to(visit, span->position);
    for (; visit->block <= (span->position + (span->len - 1)) / BQG_BLOCK_SIZE; visit->block++) {
        BQGI_TRY(visit->memory->load);
        copy_overlap(job);
        BQGI_TRY(visit->memory->store);
    }
    BQGI_END;
}

static bqg_err run_span(struct span_visit *job, bqg_dev *dev, unsigned flags)
{
    bqgi_start_visit(&job->visit, dev, job->span->memory, transfer_span, job->span->flags | flags);
    return bqgi_finish(&job->visit.task);
}

bqg_err bqgi_read_span(bqg_dev *dev, const struct bqgi_span *span, uint8_t *data)
{
    struct span_visit job;

    job.span = span;
    job.to = data;
    return run_span(&job, dev, 0);
}

bqg_err bqgi_write_span(bqg_dev *dev, const struct bqgi_span *span, const uint8_t *data)
{
    struct span_visit job;

    job.span = span;
    job.to = NULL;
    job.from = data;
    return run_span(&job, dev, BQGI_WRITES | BQGI_CONFIGURES);
}

static bqg_err plan_span(bqg_dev *dev, unsigned subclass, size_t offset, const uint8_t *data,
                         size_t len, struct bqgi_span *span)
{
    const bqg_err err = subclass && data && len > 0 ? bqgi_begin_report(dev) : BQG_ERR_ARGUMENT;

    if (err) {
        return err;
    }
    span->memory = bqgi_memory_of(dev);
    span->flags = 0;
    span->position = BQGI_POSITION(subclass, offset);
    span->len = len;
    return offset >= BQG_SUBCLASS_SIZE || len > BQG_SUBCLASS_SIZE - offset ? BQG_ERR_OFFSET
                                                                           : BQG_OK;
}

bqg_err bqg_read_data_flash(bqg_dev *dev, uint8_t subclass, size_t offset, uint8_t *data,
                            size_t len)
{
    uint8_t bytes[BQG_SUBCLASS_SIZE];
    struct bqgi_span span;
    bqg_err err = plan_span(dev, subclass, offset, data, len, &span);

    if (!err) {
        err = bqgi_read_span(dev, &span, bytes);
    }
    if (!err) {
        bqgi_copy(data, bytes, len);
    }
    return err;
}

bqg_err bqg_write_data_flash(bqg_dev *dev, uint8_t subclass, size_t offset, const uint8_t *data,
                             size_t len)
{
    struct bqgi_span span;
    const bqg_err err = plan_span(dev, subclass, offset, data, len, &span);

    return err ? err : bqgi_write_span(dev, &span, data);
}
