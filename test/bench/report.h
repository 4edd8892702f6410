/* What the benchmark's two programs share. */
#ifndef BENCH_REPORT_H
#define BENCH_REPORT_H

#include "rig.h"

#include <stdio.h>

/* A row of the table that test/bench/run heads. */
static inline void report(const char *what, const char *measured)
{
    printf("| %s | %s |\n", what, measured);
}

static inline double bus_ms(const rig *r)
{
    return (double)bqg_sim_get_counters(&r->sim)->bus_ns / 1e6;
}

/* Includes the 66 us before each I2C transfer. */
static inline double waits_ms(const rig *r)
{
    return (double)bqg_sim_get_counters(&r->sim)->delay_us / 1e3;
}

#endif
