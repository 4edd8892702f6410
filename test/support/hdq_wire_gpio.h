/* A host with a pin on an hdq_wire, a timer and interrupts, in simulated time. */
#ifndef HDQ_WIRE_GPIO_H
#define HDQ_WIRE_GPIO_H

#include "bqg_hdq_gpio.h"
#include "hdq_wire.h"

typedef struct hdq_wire_gpio {
    bqg_hdq_gpio link;
    hdq_wire wire;
    uint64_t now_ns;

    uint64_t call_ns; /* what each callback costs */
    uint32_t timer_step_us;
    uint64_t interrupt_due_ns;
    uint64_t interrupt_ns;     /* how long the handler runs */
    uint64_t interrupt_gap_ns; /* from its end to the next one; 0: only once */
    bool unmaskable;

    bool held;
    uint64_t held_since_ns;
    uint64_t longest_hold_ns;
    unsigned misuses; /* holds out of pairs, or a delay inside one */
} hdq_wire_gpio;

void hdq_wire_gpio_init(hdq_wire_gpio *host);

#endif
