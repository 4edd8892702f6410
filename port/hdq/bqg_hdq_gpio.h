/**
 * @file
 * HDQ over one open-drain pin and a microsecond timer.
 *
 * @code
 * static bqg_hdq_gpio gpio = {my_pull_low, my_is_high, my_now_us, my_hold, my_delay_us, &my_pin};
 * bqg_init_hdq(&dev, &bqg_bq26501, &bqg_hdq_gpio_port, &gpio);
 * @endcode
 */
#ifndef BQG_HDQ_GPIO_H
#define BQG_HDQ_GPIO_H

#include <bqgauge/port.h>

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A pin that starts released. `pull_low`, `is_high` and `now_us` may each take up to 3 us. */
typedef struct bqg_hdq_gpio {
    /** Pulls the line low, or releases it to the pull-up resistor. Never drives it high. */
    void (*pull_low)(void *ctx, bool low);

    /** Reads the line itself, not the output latch. */
    bool (*is_high)(void *ctx);

    /**
     * A counter of microseconds that wraps from 65535 to 0, in steps of 4 or less. It must keep
     * counting while interrupts are held off, which a clock kept by a tick interrupt does not.
     */
    uint16_t (*now_us)(void *ctx);

    /**
     * Holds off interrupts and task switches, or allows them again. Calls are paired and never
     * nested. An interrupt that cannot be held off, and spoils a bit, causes an error.
     */
    void (*hold_interrupts)(void *ctx, bool hold);

    /** As bqg_port::delay_us. Never called while interrupts are held off. */
    void (*delay_us)(void *ctx, uint32_t us);

    /** Passed to each callback. */
    void *ctx;
} bqg_hdq_gpio;

/** The port. Its context is a #bqg_hdq_gpio. */
extern const bqg_port bqg_hdq_gpio_port;

/**
 * Pulls the line low and leaves it so, until bqg_hdq_gpio_release() or the next transfer. A bq26501
 * sleeps, or obeys bqg_junior_ship(), after 16 s of that.
 */
void bqg_hdq_gpio_hold_low(const bqg_hdq_gpio *gpio);

/** Lets the line rise, which wakes the gauge. Returns #BQG_ERR_BUS if it stays low. */
bqg_err bqg_hdq_gpio_release(const bqg_hdq_gpio *gpio);

#ifdef __cplusplus
}
#endif

#endif
