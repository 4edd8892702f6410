/* The chemistry profiles in a gauge's ROM. */
#include <bqgauge/profile.h>

#include "settings.h"

#define CHEMISTRY_MS 100U /* before SOFT_RESET; TI gives none, and three drivers wait this */

static unsigned chemistry_wanted(const struct bqgi_task *task)
{
    return task->dev->chip->chemistries[task->command - BQGI_FIRST_CHEMISTRY];
}

static BQGI_SEQUENCE(confirm_chemistry)
{
    BQGI_BEGIN;
    task->question = BQGI_CHEM_ID;
    BQGI_TRY(bqgi_ask);
    err = task->reply == chemistry_wanted(task) ? BQG_OK : BQG_ERR_VERIFY;
    BQGI_END;
}

static BQGI_SEQUENCE(choose_chemistry)
{
    BQGI_BEGIN;
    BQGI_CALL(confirm_chemistry);
    if (err == BQG_ERR_VERIFY && !bqgi_is(task, BQGI_LOOKING)) {
        err = bqgi_should_stop(task) ? BQG_ERR_CANCELLED
                                     : bqgi_write_word(task->dev, BQGI_CONTROL, task->command);
        BQGI_WAIT(CHEMISTRY_MS);
    }
    BQGI_END;
}

/* The choice shows only when the mode has ended, and by then the gauge may have sealed itself. */
static BQGI_SEQUENCE(visit_for_chemistry)
{
    BQGI_BEGIN;
    BQGI_TRY(bqgi_visit_of(task)->memory->visit);
    BQGI_TRY(confirm_chemistry);
    if (!(bqgi_visit_of(task)->gauge_flags & BQGI_FLAG_ITPOR)) {
        task->dev->notes |= BQGI_NOTE_CHEMISTRY_CHOSEN;
    }
    BQGI_END;
}

static bqg_err start_chemistry(bqg_dev *dev, uint16_t chem_id, struct bqgi_visit *visit)
{
    const bqg_err err = bqgi_begin_report(dev);

    for (unsigned i = 0; !err && dev->chip->chemistries && i < BQGI_CHEMISTRY_COUNT; i++) {
        if (chem_id != 0 && dev->chip->chemistries[i] == chem_id) {
            visit->memory = bqgi_memory_of(dev);
            visit->work = choose_chemistry;
            bqgi_start(&visit->task, dev, visit_for_chemistry, BQGI_BY_NAME | BQGI_WRITES);
            visit->task.command = (uint16_t)(BQGI_FIRST_CHEMISTRY + i);
            return BQG_OK;
        }
    }
    return err ? err : BQG_ERR_UNSUPPORTED;
}

bqg_err bqg_start_chemistry(bqg_dev *dev, uint16_t chem_id, bqg_configure_run *run)
{
    if (!run) {
        return BQG_ERR_ARGUMENT;
    }
    return bqgi_started(&run->apply.visit.task, dev,
                        start_chemistry(dev, chem_id, &run->apply.visit));
}

bqg_err bqg_select_chemistry(bqg_dev *dev, uint16_t chem_id)
{
    struct bqgi_visit visit;
    const bqg_err err = start_chemistry(dev, chem_id, &visit);

    return err ? err : bqgi_finish(&visit.task);
}
