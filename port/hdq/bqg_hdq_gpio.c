/*
 * The line may rest high for any time between the host's bits, so interrupts are held off only
 * during each low pulse, and during the reply, whose pace the gauge sets.
 */
#include "bqg_hdq_gpio.h"

/* Microseconds. What the host aims for leaves room for a coarse timer and slow callbacks. */
enum {
    BREAK_US = 390,
    RECOVERY_US = 60,
    HOST_ONE_US = 12,
    HOST_ZERO_US = 100,
    HOST_WINDOW_US = 200,
    REPLY_WAIT_US = 1000,

    /* The gauge's limits. */
    ONE_MAX_US = 50,
    ZERO_MIN_US = 80,
    ZERO_MAX_US = 145,
    WINDOW_MAX_US = 260,
    WHOLE_REPLY_US = 190 + 320 + 8 * WINDOW_MAX_US
};

/* Polling shows only that an edge lay between two readings of the timer. */
typedef struct edge {
    uint16_t earliest;
    uint16_t latest;
} edge;

typedef struct receiver {
    const bqg_hdq_gpio *gpio;
    uint16_t sampled_at; /* read just before the last sample of the line */
} receiver;

static uint16_t since(const bqg_hdq_gpio *gpio, uint16_t start)
{
    return (uint16_t)(gpio->now_us(gpio->ctx) - start);
}

static void spin(const bqg_hdq_gpio *gpio, uint16_t start, uint16_t us)
{
    while (since(gpio, start) < us) {
    }
}

static bqg_err expect_high(const bqg_hdq_gpio *gpio)
{
    return gpio->is_high(gpio->ctx) ? BQG_OK : BQG_ERR_BUS;
}

/* Fails if an interrupt may have stretched the pulse past its limit. */
static bqg_err send_pulse(const bqg_hdq_gpio *gpio, bool one, edge *fall)
{
    fall->earliest = gpio->now_us(gpio->ctx);
    gpio->pull_low(gpio->ctx, true);
    fall->latest = gpio->now_us(gpio->ctx);
    spin(gpio, fall->latest, one ? HOST_ONE_US : HOST_ZERO_US);
    gpio->pull_low(gpio->ctx, false);
    return since(gpio, fall->earliest) > (one ? ONE_MAX_US : ZERO_MAX_US) ? BQG_ERR_BUS : BQG_OK;
}

void bqg_hdq_gpio_hold_low(const bqg_hdq_gpio *gpio)
{
    gpio->pull_low(gpio->ctx, true);
}

/* A whole break, so that however short the hold was, it cannot pass for a bit. */
bqg_err bqg_hdq_gpio_release(const bqg_hdq_gpio *gpio)
{
    gpio->pull_low(gpio->ctx, true);
    spin(gpio, gpio->now_us(gpio->ctx), BREAK_US);
    gpio->pull_low(gpio->ctx, false);
    spin(gpio, gpio->now_us(gpio->ctx), RECOVERY_US);
    return expect_high(gpio);
}

static bqg_err send_bits(const bqg_hdq_gpio *gpio, unsigned bits, unsigned count)
{
    /* A held line would swallow the first bit, and the rest would name another register. */
    if (expect_high(gpio) != BQG_OK && bqg_hdq_gpio_release(gpio) != BQG_OK) {
        return BQG_ERR_BUS;
    }
    for (; count > 0; count--, bits >>= 1) {
        edge fall;
        gpio->hold_interrupts(gpio->ctx, true);
        const bqg_err err = send_pulse(gpio, (bits & 1U) != 0, &fall);
        gpio->hold_interrupts(gpio->ctx, false);
        spin(gpio, fall.latest, HOST_WINDOW_US);
        if (err != BQG_OK || expect_high(gpio) != BQG_OK) {
            return BQG_ERR_BUS;
        }
    }
    return BQG_OK;
}

static bool await_level(receiver *rx, bool high, uint16_t limit_us, edge *found)
{
    const bqg_hdq_gpio *gpio = rx->gpio;
    const uint16_t start = rx->sampled_at;
    uint16_t previous = start;
    for (;;) {
        const uint16_t now = gpio->now_us(gpio->ctx);
        if (gpio->is_high(gpio->ctx) == high) {
            found->latest = gpio->now_us(gpio->ctx);
            found->earliest = previous;
            rx->sampled_at = now;
            return true;
        }
        if ((uint16_t)(now - start) > limit_us) {
            return false;
        }
        previous = now;
    }
}

static bqg_err receive_bit(receiver *rx, uint16_t wait_us, bool *one)
{
    edge fall;
    edge rise;
    if (!await_level(rx, false, wait_us, &fall)) {
        return BQG_ERR_TIMEOUT;
    }
    if (!await_level(rx, true, HOST_WINDOW_US, &rise)) {
        return BQG_ERR_BUS;
    }
    const uint16_t longest = (uint16_t)(rise.latest - fall.earliest);
    const uint16_t doubt = (uint16_t)(rise.latest - rise.earliest + fall.latest - fall.earliest);
    const uint16_t shortest = doubt < longest ? (uint16_t)(longest - doubt) : 0;
    if (shortest <= ONE_MAX_US && longest >= ZERO_MIN_US) {
        return BQG_ERR_BUS;
    }
    *one = shortest + longest < ONE_MAX_US + ZERO_MIN_US;
    return BQG_OK;
}

/* The last bit of a read command, always 0, starts the gauge's clock. */
static bqg_err request_reply(const bqg_hdq_gpio *gpio, uint8_t *byte)
{
    edge last;
    if (send_pulse(gpio, false, &last) != BQG_OK) {
        return BQG_ERR_BUS;
    }
    receiver rx = {gpio, last.latest};
    if (!await_level(&rx, true, HOST_WINDOW_US, &last)) {
        return BQG_ERR_BUS;
    }
    uint8_t value = 0;
    for (unsigned i = 0; i < 8; i++) {
        bool one = false;
        const bqg_err err = receive_bit(&rx, i == 0 ? REPLY_WAIT_US : WINDOW_MAX_US, &one);
        if (err != BQG_OK) {
            return err;
        }
        value = (uint8_t)((value >> 1) | (one ? 0x80 : 0));
    }
    *byte = value;
    return BQG_OK;
}

/* The gauge may ignore a break while it sends, and after a fault it may still be sending. */
static bqg_err wait_out_reply(const bqg_hdq_gpio *gpio, bqg_err err)
{
    gpio->delay_us(gpio->ctx, WHOLE_REPLY_US);
    return err;
}

static bqg_err gpio_break(void *ctx)
{
    return bqg_hdq_gpio_release(ctx);
}

static bqg_err gpio_read(void *ctx, uint8_t command, uint8_t *byte)
{
    const bqg_hdq_gpio *gpio = ctx;
    bqg_err err = send_bits(gpio, command, 7);
    if (err == BQG_OK) {
        gpio->hold_interrupts(gpio->ctx, true);
        err = request_reply(gpio, byte);
        gpio->hold_interrupts(gpio->ctx, false);
    }
    if (err != BQG_OK) {
        return wait_out_reply(gpio, err);
    }
    spin(gpio, gpio->now_us(gpio->ctx), WINDOW_MAX_US); /* the rest of the last bit */
    return BQG_OK;
}

static bqg_err gpio_write(void *ctx, uint8_t command, uint8_t byte)
{
    const bqg_err err = send_bits(ctx, (unsigned)byte << 8 | command, 16);
    return err != BQG_OK ? wait_out_reply(ctx, err) : BQG_OK;
}

static void gpio_delay_us(void *ctx, uint32_t us)
{
    const bqg_hdq_gpio *gpio = ctx;
    gpio->delay_us(gpio->ctx, us);
}

const bqg_port bqg_hdq_gpio_port = {
    .hdq_break = gpio_break,
    .hdq_read = gpio_read,
    .hdq_write = gpio_write,
    .delay_us = gpio_delay_us,
};
