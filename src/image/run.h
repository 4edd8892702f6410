/*
 * A run is a chain of phases. Each does one short piece of work and names the next one and its
 * wait, or returns an error, which leads to bqgi_plan_recovery(). Naming a phase instead of calling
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
    BQGI_RUN_FOUND_IN_ROM = 0x0001,
    BQGI_RUN_HAS_BACKUP = 0x0002,
    BQGI_RUN_TOUCHED = 0x0004, /* the gauge is known, and is being written to */
    BQGI_RUN_UNSEALED = 0x0008,
    BQGI_RUN_OTHER_KEY = 0x0010,
    BQGI_RUN_IN_ROM = 0x0020,
    BQGI_RUN_CONFIRMED = 0x0040,
    BQGI_RUN_UPDATING = 0x0080,
    BQGI_RUN_CHANGED = 0x0100,
    BQGI_RUN_COMMITTED = 0x0200,
    BQGI_RUN_VERIFIED = 0x0400,
    BQGI_RUN_ON_HDQ = 0x0800,
    BQGI_RUN_PLAYING = 0x1000 /* the line in hand is to blame for a failure */
};

#define BQGI_READ_ATTEMPTS 3U
#define BQGI_RETRY_MS 20U
#define BQGI_LEAVE_UPDATE_MS 1000U

typedef bqg_err bqgi_phase(bqg_image_run *run);

static inline bool bqgi_run_is(const bqg_image_run *run, unsigned flags)
{
    return (run->flags & flags) != 0;
}

static inline void bqgi_run_clear(bqg_image_run *run, unsigned flags)
{
    run->flags &= (uint16_t)~flags;
}

static inline const bqg_image_backup *bqgi_run_backup(const bqg_image_run *run)
{
    return bqgi_run_is(run, BQGI_RUN_HAS_BACKUP) ? run->options->backup : NULL;
}

/* Both return BQG_OK, but for a retry once `attempts` are used up, which returns `err`. */
bqg_err bqgi_go_to(bqg_image_run *run, bqgi_phase *phase, unsigned wait_ms);
bqg_err bqgi_retry(bqg_image_run *run, bqg_err err, unsigned attempts, unsigned wait_ms);

/* The line in hand, in rough sixteenths of a millisecond. */
uint32_t bqgi_record_work(const struct bqgi_image_record *record);
/* Calls the progress callback if there is news, and returns the percentage now shown. */
unsigned bqgi_report_progress(const bqg_image_run *run, unsigned shown_percent);

/* Reads what the record covers, and compares it if the record is a compare. */
bqg_err bqgi_read_record(const bqg_image_run *run);

bqg_err bqgi_begin_check(bqg_image_run *run);
bqg_err bqgi_raise_access(bqg_image_run *run);
bqg_err bqgi_restore_access(bqg_image_run *run);
bqg_err bqgi_begin_play(bqg_image_run *run);
bqg_err bqgi_play_record(bqg_image_run *run);
bqg_err bqgi_enter_rom(bqg_image_run *run);
bqg_err bqgi_plan_finish(bqg_image_run *run);
void bqgi_plan_recovery(bqg_image_run *run);

#endif
