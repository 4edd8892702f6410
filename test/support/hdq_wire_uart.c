#include "hdq_wire_uart.h"

#include <string.h>

enum {
    TICKS_PER_BIT = 16,
    TICKS_PER_FRAME = 11 * TICKS_PER_BIT,
    SILENCE_US = 2000
};

static bool is_sending(const hdq_wire_uart *host)
{
    return host->tx_tick < host->tx_len * TICKS_PER_FRAME;
}

static void run_transmitter(hdq_wire_uart *host)
{
    if (!is_sending(host)) {
        return;
    }
    const unsigned frame = 0x600U | (unsigned)host->tx[host->tx_tick / TICKS_PER_FRAME] << 1;
    const size_t bit = host->tx_tick++ % TICKS_PER_FRAME / TICKS_PER_BIT;
    hdq_wire_pull_low(&host->wire, host->now_ns, ((frame >> bit) & 1) == 0);
}

static void run_receiver(hdq_wire_uart *host)
{
    const bool high = hdq_wire_is_high(&host->wire, host->now_ns);
    const bool starts = !high && (host->was_high || host->repeats_zeros);
    host->was_high = high;
    if (host->rx_tick == 0 && !starts) {
        return;
    }
    if (host->rx_tick++ % TICKS_PER_BIT != TICKS_PER_BIT / 2) {
        return;
    }
    host->rx_bits = host->rx_bits >> 1 | (high ? 0x200U : 0);
    if (host->rx_tick / TICKS_PER_BIT == 9) {
        host->rx_tick = 0;
        if (host->fifo_len < sizeof host->fifo) {
            host->fifo[host->fifo_len++] = (uint8_t)(host->rx_bits >> 1);
        }
    }
}

static void tick(hdq_wire_uart *host)
{
    const uint32_t rate = TICKS_PER_BIT * host->baud;
    run_transmitter(host);
    run_receiver(host);
    host->spare_ns += 1000000000;
    host->now_ns += host->spare_ns / rate;
    host->spare_ns %= rate;
}

/* Returns with the last byte received, as early as any real driver could. */
static size_t transfer(void *ctx, const uint8_t *tx, size_t tx_len, uint8_t *rx, size_t rx_len)
{
    hdq_wire_uart *host = ctx;
    while (is_sending(host)) {
        tick(host);
    }
    memcpy(host->tx, tx, tx_len);
    host->tx_len = tx_len;
    host->tx_tick = 0;
    uint64_t heard_ns = host->now_ns;
    while (host->fifo_len < rx_len && host->now_ns - heard_ns < HDQ_US(SILENCE_US)) {
        const size_t before = host->fifo_len;
        tick(host);
        heard_ns = host->fifo_len != before ? host->now_ns : heard_ns;
    }
    const size_t count = host->fifo_len < rx_len ? host->fifo_len : rx_len;
    memcpy(rx, host->fifo, count);
    host->fifo_len -= count;
    memmove(host->fifo, &host->fifo[count], host->fifo_len);
    return count;
}

static void discard(void *ctx)
{
    hdq_wire_uart *host = ctx;
    host->fifo_len = 0;
}

/* Takes effect at once, even inside a frame. */
static bqg_err set_baud(void *ctx, uint32_t baud)
{
    hdq_wire_uart *host = ctx;
    host->baud = baud;
    host->spare_ns = 0;
    return BQG_OK;
}

static void delay_us(void *ctx, uint32_t us)
{
    hdq_wire_uart *host = ctx;
    const uint64_t end_ns = host->now_ns + HDQ_US(us);
    while (host->now_ns < end_ns) {
        tick(host);
    }
    if (host->wire.gauge != NULL) {
        host->wire.gauge->delay_us(host->wire.gauge_ctx, us);
    }
}

void hdq_wire_uart_init(hdq_wire_uart *host)
{
    *host = (hdq_wire_uart){
        .link = {transfer, discard, set_baud, delay_us, host}, .baud = 57600, .was_high = true};
    hdq_wire_init(&host->wire);
}
