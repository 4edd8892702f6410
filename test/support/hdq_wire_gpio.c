#include "hdq_wire_gpio.h"

static hdq_wire_gpio *enter_callback(void *ctx)
{
    hdq_wire_gpio *host = ctx;
    host->now_ns += host->call_ns;
    if (host->now_ns >= host->interrupt_due_ns && (!host->held || host->unmaskable)) {
        host->now_ns += host->interrupt_ns;
        host->interrupt_due_ns =
            host->interrupt_gap_ns != 0 ? host->now_ns + host->interrupt_gap_ns : HDQ_NEVER;
    }
    return host;
}

static void pull_low(void *ctx, bool low)
{
    hdq_wire_gpio *host = enter_callback(ctx);
    hdq_wire_pull_low(&host->wire, host->now_ns, low);
}

static bool is_high(void *ctx)
{
    const hdq_wire_gpio *host = enter_callback(ctx);
    return hdq_wire_is_high(&host->wire, host->now_ns);
}

static uint16_t now_us(void *ctx)
{
    const hdq_wire_gpio *host = enter_callback(ctx);
    return (uint16_t)(host->now_ns / HDQ_US(host->timer_step_us) * host->timer_step_us);
}

static void hold_interrupts(void *ctx, bool hold)
{
    hdq_wire_gpio *host = enter_callback(ctx);
    host->misuses += hold == host->held;
    host->held = hold;
    if (hold) {
        host->held_since_ns = host->now_ns;
    } else if (host->now_ns - host->held_since_ns > host->longest_hold_ns) {
        host->longest_hold_ns = host->now_ns - host->held_since_ns;
    }
}

static void delay_us(void *ctx, uint32_t us)
{
    hdq_wire_gpio *host = enter_callback(ctx);
    host->misuses += host->held;
    host->now_ns += HDQ_US(us);
    if (host->wire.gauge != NULL) {
        host->wire.gauge->delay_us(host->wire.gauge_ctx, us);
    }
}

void hdq_wire_gpio_init(hdq_wire_gpio *host)
{
    *host = (hdq_wire_gpio){.link = {pull_low, is_high, now_us, hold_interrupts, delay_us, host},
                            .call_ns = 500,
                            .timer_step_us = 1,
                            .interrupt_due_ns = HDQ_NEVER};
    hdq_wire_init(&host->wire);
}
