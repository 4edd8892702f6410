/*
 * One visit to data flash: open, then edit and store blocks, then close. Close follows every open,
 * failed or not, and passes the first error on.
 */
#ifndef BQGAUGE_SRC_SESSION_H
#define BQGAUGE_SRC_SESSION_H

#include "bus.h"

#include <bqgauge/access.h>
#include <bqgauge/data_flash.h>

#define BQG_LOCK_OUT_US 4100000UL

/*
 * Bytes and blocks are numbered across all subclasses. No chip has a subclass 0, so its blocks
 * stand for those that a sealed gauge offers.
 */
#define BQG_POSITION(subclass, offset) ((unsigned)(subclass)*BQG_SUBCLASS_SIZE + (unsigned)(offset))
#define BQG_BLOCKS_PER_SUBCLASS (BQG_SUBCLASS_SIZE / BQG_BLOCK_SIZE)

/* Bits of bqg_session::mode. */
enum {
    BQG_SESSION_NAMED = 0x01, /* relies on the table's offsets, so the firmware must match */
    BQG_SESSION_WRITES = 0x02,
    BQG_SESSION_UPDATING = 0x04 /* CONFIG UPDATE mode has been asked for */
};

struct bqg_session {
    bqg_dev *dev;
    unsigned mode; /* 0 unless the gauge is known and open */
    unsigned block;
    /* Each with the checksum that was read. */
    uint8_t wanted[BQG_BLOCK_SIZE + 1];
    uint8_t stored[BQG_BLOCK_SIZE + 1];
};

static inline void bqg_clear_report(bqg_dev *dev)
{
    dev->report.failed_param = NULL;
    dev->report.commits = 0;
    dev->report.left_unsealed = false;
}

/* Checks the handle and clears its report, which opening a session takes for granted. */
bqg_err bqg_begin(bqg_dev *dev);

bqg_err bqg_open_session(struct bqg_session *session, bqg_dev *dev, unsigned mode);

/* Ends CONFIG UPDATE mode, and seals a gauge that was found sealed. */
bqg_err bqg_restore_gauge(struct bqg_session *session, bqg_err err);

/* Reads the session's block into `stored` and `copy`, which may be `stored` too. */
bqg_err bqg_load_block(struct bqg_session *session, uint8_t *copy);

/* Makes the gauge hold `wanted`.  */
bqg_err bqg_store_block(struct bqg_session *session);

/* Compares Voltage() with Flash Update OK Voltage, where that is known. Moves to its block. */
bqg_err bqg_check_flash_voltage(struct bqg_session *session);

/* Inline, because a frame here would lie on the library's deepest stack. */
static inline bqg_err bqg_close_session(struct bqg_session *session, bqg_err err)
{
    /* A flat cell is the usual reason, but a sealed gauge hides its limit. */
    if (err == BQG_ERR_VERIFY && session->mode &&
        bqg_check_flash_voltage(session) == BQG_ERR_LOW_VOLTAGE) {
        err = BQG_ERR_LOW_VOLTAGE;
    }
    return bqg_restore_gauge(session, err);
}

/* Moves to the block that holds `position`, and reads it into `stored` and `wanted`. */
static inline bqg_err bqg_edit_block(struct bqg_session *session, unsigned position)
{
    session->block = position / BQG_BLOCK_SIZE;
    return bqg_load_block(session, session->wanted);
}

/* A whole session each. A failed read may leave part of `data` filled. */
bqg_err bqg_read_span(bqg_dev *dev, unsigned mode, unsigned position, uint8_t *data, size_t len);
bqg_err bqg_write_span(bqg_dev *dev, unsigned mode, unsigned position, const uint8_t *data,
                       size_t len);

bqg_err bqg_check_identity(const bqg_dev *dev, bool with_firmware);

/*
 * Sends `words`, low word first, until the status word shows their effect: a key clears `bit`, and
 * BQG_SEALED sets it. bqg_reach_access() also sets `sent` before it sends anything.
 */
bqg_err bqg_change_access(const bqg_dev *dev, uint32_t words, unsigned bit);
bqg_err bqg_reach_access(const bqg_dev *dev, uint32_t words, unsigned bit, bool *sent);

/* The handle's full-access key, or the default; 0 if neither is known. */
uint32_t bqg_full_access_key(const bqg_dev *dev);

#endif
