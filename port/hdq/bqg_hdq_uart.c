/* One UART frame carries one HDQ bit: the start bit and the low data bits form the pulse. */
#include "bqg_hdq_uart.h"

#include <stdbool.h>

enum {
    FRAME_ONE = 0xFE,  /* low for 35 us */
    FRAME_ZERO = 0xC0, /* low for 122 us */
    LONGEST_ZERO_CODE = 0xF8,
    /* Low for 417 us at the break rate. Unlike 0x00, its echo proves that the line rose again. */
    FRAME_BREAK = 0x80,
    /* A frame is received 165 us after it starts, but the gauge's bit window lasts up to 260 us,
     * and a break inside that window may be ignored. */
    REST_OF_WINDOW_US = 100,
    WHOLE_REPLY_US = 190 + 320 + 8 * 260
};

static void encode(uint8_t byte, uint8_t *frames)
{
    for (unsigned i = 0; i < 8; i++) {
        frames[i] = ((byte >> i) & 1) ? FRAME_ONE : FRAME_ZERO;
    }
}

/* One pulse clears a run of bits from the bottom. Anything else is noise. */
static bool is_pulse(uint8_t frame)
{
    const unsigned low_bits = frame ^ 0xFFU;
    return low_bits != 0 && (low_bits & (low_bits + 1)) == 0;
}

static bqg_err decode(const uint8_t *frames, uint8_t *byte)
{
    unsigned value = 0;
    for (unsigned i = 0; i < 8; i++) {
        if (!is_pulse(frames[i])) {
            return BQG_ERR_BUS;
        }
        if (frames[i] > LONGEST_ZERO_CODE) {
            value |= 1U << i;
        }
    }
    *byte = (uint8_t)value;
    return BQG_OK;
}

/* A slow rising edge may keep one more data bit low. */
static bool is_echo(uint8_t sent, uint8_t received)
{
    return received == sent || (sent != FRAME_BREAK && received == (uint8_t)(sent << 1));
}

static bqg_err exchange(const bqg_hdq_uart *uart, const uint8_t *tx, size_t tx_len, uint8_t *rx,
                        size_t rx_len)
{
    uart->discard(uart->ctx);
    const size_t received = uart->transfer(uart->ctx, tx, tx_len, rx, rx_len);
    for (size_t i = 0; i < tx_len; i++) {
        if (i >= received || !is_echo(tx[i], rx[i])) {
            return BQG_ERR_BUS;
        }
    }
    return received < rx_len ? BQG_ERR_TIMEOUT : BQG_OK;
}

/* Leaves the line free for the next break. After a fault, the gauge may still be sending. */
static bqg_err finish(const bqg_hdq_uart *uart, bqg_err err)
{
    uart->delay_us(uart->ctx, err == BQG_OK ? REST_OF_WINDOW_US : WHOLE_REPLY_US);
    return err;
}

static bqg_err uart_break(void *ctx)
{
    const bqg_hdq_uart *uart = ctx;
    const uint8_t frame = FRAME_BREAK;
    uint8_t echo = 0;
    bqg_err err = uart->set_baud(uart->ctx, BQG_HDQ_UART_BREAK_BAUD);
    if (err != BQG_OK) {
        return err;
    }
    err = finish(uart, exchange(uart, &frame, 1, &echo, 1));
    const bqg_err restored = uart->set_baud(uart->ctx, BQG_HDQ_UART_BAUD);
    return err != BQG_OK ? err : restored;
}

static bqg_err uart_read(void *ctx, uint8_t command, uint8_t *byte)
{
    uint8_t tx[8];
    uint8_t rx[16];
    encode(command, tx);
    bqg_err err = finish(ctx, exchange(ctx, tx, sizeof tx, rx, sizeof rx));
    /* 0x00 is a long 0 or a line that never rose again. A break tells them apart. */
    if (err == BQG_OK && rx[15] == 0x00) {
        err = uart_break(ctx);
    }
    if (err != BQG_OK) {
        return err;
    }
    /* Noise adds frames, so the gauge may not have finished. */
    return decode(&rx[8], byte) == BQG_OK ? BQG_OK : finish(ctx, BQG_ERR_BUS);
}

static bqg_err uart_write(void *ctx, uint8_t command, uint8_t byte)
{
    uint8_t tx[8];
    uint8_t rx[8];
    /* The data goes out only once the echo shows that the gauge saw the right address. */
    encode(command, tx);
    const bqg_err err = exchange(ctx, tx, sizeof tx, rx, sizeof rx);
    if (err != BQG_OK) {
        return finish(ctx, err);
    }
    encode(byte, tx);
    return finish(ctx, exchange(ctx, tx, sizeof tx, rx, sizeof rx));
}

static void uart_delay_us(void *ctx, uint32_t us)
{
    const bqg_hdq_uart *uart = ctx;
    uart->delay_us(uart->ctx, us);
}

const bqg_port bqg_hdq_uart_port = {
    .hdq_break = uart_break,
    .hdq_read = uart_read,
    .hdq_write = uart_write,
    .delay_us = uart_delay_us,
};
