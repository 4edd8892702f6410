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

/* Bits of bqg_session::mode. */
enum {
    BQG_SESSION_NAMED = 0x01, /* relies on the table's offsets, so the firmware must match */
    BQG_SESSION_WRITES = 0x02,
    BQG_SESSION_STAY_SEALED = 0x04, /* does not unseal; cleared if the gauge is found open */
    BQG_SESSION_UPDATING = 0x08     /* CONFIG UPDATE mode has been asked for */
};

struct bqg_session {
    bqg_dev *dev;
    uint8_t mode;
    uint8_t subclass;
    uint8_t block;
    uint8_t stored[BQG_BLOCK_SIZE + 1]; /* as last read from the gauge, with its checksum */
    uint8_t wanted[BQG_BLOCK_SIZE];
};

static inline void bqg_clear_report(bqg_dev *dev)
{
    dev->report.failed_param = NULL;
    dev->report.commits = 0;
    dev->report.left_unsealed = false;
}

/* The handle must be open, with Control(), and its report cleared. bqg_begin() sees to that. */
bqg_err bqg_open_session(struct bqg_session *session, bqg_dev *dev, unsigned mode);
bqg_err bqg_close_session(struct bqg_session *session, bqg_err err);

/* Reads the session's block into `stored`. */
bqg_err bqg_load_block(struct bqg_session *session);
/* Selects a block, and reads it into `stored` and `wanted`. */
bqg_err bqg_edit_block(struct bqg_session *session, unsigned subclass, unsigned block);
/* Makes the gauge hold `wanted`. */
bqg_err bqg_store_block(struct bqg_session *session);
/* BQG_ERR_LOW_VOLTAGE if the gauge can be seen to be below its limit; BQG_OK if not. */
bqg_err bqg_check_flash_voltage(struct bqg_session *session);

/* Checks the handle and clears its report. */
bqg_err bqg_begin(bqg_dev *dev);

/* A whole session each. A failed read may leave part of `data` filled. */
bqg_err bqg_read_span(bqg_dev *dev, unsigned mode, unsigned subclass, size_t offset, uint8_t *data,
                      size_t len);
bqg_err bqg_write_span(bqg_dev *dev, unsigned mode, unsigned subclass, size_t offset,
                       const uint8_t *data, size_t len);

bqg_err bqg_check_identity(const bqg_dev *dev, bool with_firmware);

/* Sends `key` until the status word's `bit` is clear; with no key, SEALED until it is set. */
bqg_err bqg_change_access(const bqg_dev *dev, uint32_t key, unsigned bit);
/* The handle's full-access key, or the default; 0 if neither is known. */
uint32_t bqg_full_access_key(const bqg_dev *dev);

#endif
