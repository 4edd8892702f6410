#include <bqgauge/monitor.h>

#include "bus.h"

#define MIN_PERIOD_MS 500U
#define MAX_PERIOD_MS 86400000UL
#define FAILURES_UNTIL_LOST 3U

bqg_err bqg_init_monitor(bqg_monitor *monitor, bqg_dev *dev, uint32_t period_ms)
{
    if (!monitor || !bqg_is_open(dev)) {
        return BQG_ERR_ARGUMENT;
    }
    if (period_ms < MIN_PERIOD_MS || period_ms > MAX_PERIOD_MS) {
        return BQG_ERR_RANGE;
    }
    if (bqg_has_trait(dev, BQG_TRAIT_JUNIOR) && !dev->units.sense_micro_ohm) {
        return BQG_ERR_NO_SENSE_RESISTOR;
    }
    monitor->dev = dev;
    monitor->snapshot.has = 0;
    monitor->period_ms = period_ms;
    monitor->tried_ms = 0;
    monitor->age_at_try_ms = 0;
    monitor->active = 0;
    monitor->failures = 0;
    monitor->tried = false;
    monitor->requested = 0;
    return BQG_OK;
}

/* Summed from one attempt to the next, so that the age outlasts a wrap of the clock. */
static uint32_t snapshot_age_ms(const bqg_monitor *monitor, uint32_t now_ms)
{
    const uint32_t age_ms = monitor->age_at_try_ms + (now_ms - monitor->tried_ms);

    return age_ms < monitor->age_at_try_ms ? UINT32_MAX : age_ms;
}

static bool is_due(const bqg_monitor *monitor, uint32_t now_ms)
{
    const uint32_t elapsed_ms = now_ms - monitor->tried_ms;
    const bool retrying = monitor->failures > 0 && monitor->failures < FAILURES_UNTIL_LOST;

    if (!monitor->tried) {
        return true;
    }
    /* One tick more, as the first may have been almost over. */
    if (elapsed_ms <= MIN_PERIOD_MS) {
        return false;
    }
    return monitor->requested || retrying || elapsed_ms >= monitor->period_ms;
}

static void refresh(bqg_monitor *monitor, uint32_t now_ms)
{
    bqg_conditions conditions = {0, 0};

    /* Cleared first, so that an interrupt during the read is not lost. */
    monitor->requested = 0;
    monitor->age_at_try_ms = snapshot_age_ms(monitor, now_ms);
    monitor->tried_ms = now_ms;
    monitor->tried = true;
    if (bqg_read_snapshot(monitor->dev, &monitor->snapshot) == BQG_OK) {
        (void)bqg_decode_conditions(monitor->dev, monitor->snapshot.flags, &conditions);
        monitor->active = conditions.active;
        monitor->age_at_try_ms = 0;
        monitor->failures = 0;
    } else if (monitor->failures < FAILURES_UNTIL_LOST &&
               ++monitor->failures == FAILURES_UNTIL_LOST) {
        monitor->active |= BQG_COND_GAUGE_LOST;
    }
}

bqg_err bqg_poll_monitor(bqg_monitor *monitor, uint32_t now_ms, bqg_changes *out)
{
    if (!monitor || !monitor->dev || !out) {
        return BQG_ERR_ARGUMENT;
    }
    const unsigned before = monitor->active;

    if (is_due(monitor, now_ms)) {
        refresh(monitor, now_ms);
    }
    out->raised = (uint16_t)(monitor->active & ~before);
    out->cleared = (uint16_t)(before & ~(unsigned)monitor->active);
    out->active = monitor->active;
    return BQG_OK;
}

void bqg_wake_monitor(bqg_monitor *monitor)
{
    if (monitor) {
        monitor->requested = 1;
    }
}

bqg_err bqg_get_monitor_snapshot(const bqg_monitor *monitor, uint32_t now_ms, bqg_snapshot *out,
                                 uint32_t *age_ms)
{
    if (!monitor || !out) {
        return BQG_ERR_ARGUMENT;
    }
    if (!monitor->snapshot.has) {
        return BQG_ERR_NOT_READY;
    }
    *out = monitor->snapshot;
    if (age_ms) {
        *age_ms = snapshot_age_ms(monitor, now_ms);
    }
    return BQG_OK;
}
