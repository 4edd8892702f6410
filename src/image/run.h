/*
 * A run is a chain of phases. Each does one short piece of work and names the next one and its
 * wait, or returns an error, which leads to bqg_plan_recovery(). Naming a phase instead of calling
 * it also keeps the stack shallow.
 *
 *     prepare.c   check the file, identify the gauge
 *     unlock.c    raise the access level; later, restore the seal
 *     play.c      send the lines
 *     confirm.c   before the first ROM line: enter ROM mode and prove the firmware
 *     finish.c    leave the gauge running or, if flash is half written, in ROM mode
 */
#ifndef BQGAUGE_SRC_IMAGE_RUN_H
#define BQGAUGE_SRC_IMAGE_RUN_H

#include "scan.h"

#include <bqgauge/access.h>

/* Bits of bqg_image_run::flags. What a write causes is noted before it: one that was reported as
 * failed may have arrived. */
enum {
    BQG_RUN_FOUND_IN_ROM = 0x0001,
    BQG_RUN_HAS_BACKUP = 0x0002,
    BQG_RUN_TOUCHED = 0x0004, /* the gauge is known, and is being written to */
    BQG_RUN_UNSEALED = 0x0008,
    BQG_RUN_OTHER_KEY = 0x0010,
    BQG_RUN_IN_ROM = 0x0020,
    BQG_RUN_CONFIRMED = 0x0040,
    BQG_RUN_UPDATING = 0x0080,
    BQG_RUN_CHANGED = 0x0100,
    BQG_RUN_COMMITTED = 0x0200,
    BQG_RUN_VERIFIED = 0x0400,
    BQG_RUN_ON_HDQ = 0x0800,
    BQG_RUN_PLAYING = 0x1000 /* the line in hand is to blame for a failure */
};

#define BQG_READ_ATTEMPTS 3U
#define BQG_RETRY_MS 20U
#define BQG_LEAVE_UPDATE_MS 1000U

typedef bqg_err bqg_phase(bqg_image_run *run);

static inline bool bqg_run_is(const bqg_image_run *run, unsigned flags)
{
    return (run->flags & flags) != 0;
}

static inline void bqg_run_clear(bqg_image_run *run, unsigned flags)
{
    run->flags &= (uint16_t)~flags;
}

static inline const bqg_image_backup *bqg_run_backup(const bqg_image_run *run)
{
    return bqg_run_is(run, BQG_RUN_HAS_BACKUP) ? run->options->backup : NULL;
}

/* Both return BQG_OK, but for a retry once `attempts` are used up, which returns `err`. */
bqg_err bqg_go_to(bqg_image_run *run, bqg_phase *phase, unsigned wait_ms);
bqg_err bqg_retry(bqg_image_run *run, bqg_err err, unsigned attempts, unsigned wait_ms);

/* The line in hand, in rough sixteenths of a millisecond. */
uint32_t bqg_record_work(const struct bqg_image_record *record);
/* Calls the progress callback if there is news, and returns the percentage now shown. */
unsigned bqg_report_progress(const bqg_image_run *run, unsigned shown_percent);

/* Reads what the record covers, and compares it if the record is a compare. */
bqg_err bqg_read_record(const bqg_image_run *run);

bqg_err bqg_begin_check(bqg_image_run *run);
bqg_err bqg_raise_access(bqg_image_run *run);
bqg_err bqg_restore_access(bqg_image_run *run);
bqg_err bqg_begin_play(bqg_image_run *run);
bqg_err bqg_play_record(bqg_image_run *run);
bqg_err bqg_enter_rom(bqg_image_run *run);
bqg_err bqg_plan_finish(bqg_image_run *run);
void bqg_plan_recovery(bqg_image_run *run);

#endif
