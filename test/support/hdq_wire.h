/* An HDQ line with a gauge on it, at the level of pulses. Times are nanoseconds and never go back.
 * The limits are the bq26501 datasheet's. */
#ifndef HDQ_WIRE_H
#define HDQ_WIRE_H

#include <bqgauge/port.h>

#include <stdbool.h>

#define HDQ_US(us) ((uint64_t)(us)*1000)
#define HDQ_NEVER UINT64_MAX

typedef struct hdq_wire_pace {
    uint32_t response_us; /* from the falling edge of the command's last bit */
    uint32_t window_us;
    uint32_t one_us;
    uint32_t zero_us;
} hdq_wire_pace;

/* The limits, and the two mixtures of them that leave the shortest and the longest gaps. */
enum {
    HDQ_FASTEST,
    HDQ_SLOWEST,
    HDQ_SHORTEST_GAPS,
    HDQ_LONGEST_GAPS,
    HDQ_PACES
};
extern const hdq_wire_pace hdq_wire_paces[HDQ_PACES];

typedef struct hdq_wire_span {
    uint64_t min_ns;
    uint64_t max_ns;
} hdq_wire_span;

typedef struct hdq_wire {
    /* Set by the test. */
    hdq_wire_pace pace;
    bool absent;
    unsigned reply_bits;    /* the gauge falls silent after this many */
    uint64_t stuck_from_ns; /* the line is shorted to ground from then on */
    uint64_t rise_ns;       /* the time that the pull-up takes to lift the line */
    uint8_t registers[128];
    const bqg_port *gauge; /* if set, takes the place of the registers */
    void *gauge_ctx;

    /* Observed. */
    unsigned violations;
    const char *first_violation;
    unsigned writes;
    hdq_wire_span ones, zeros, breaks, recoveries, windows;

    /* Private. */
    bool host_low;
    bool in_step; /* a break has come since power-up or the last unanswered read */
    bool after_break;
    bool after_bit;
    uint64_t fell_ns;
    uint64_t high_ns;
    unsigned bit_count;
    unsigned bits;
    hdq_wire_pace reply_pace;
    uint64_t reply_ns;
    unsigned reply_count;
    uint8_t reply;
} hdq_wire;

void hdq_wire_init(hdq_wire *wire);
void hdq_wire_pull_low(hdq_wire *wire, uint64_t now_ns, bool low);
bool hdq_wire_is_high(const hdq_wire *wire, uint64_t now_ns);

#endif
