/**
 * @file
 * HDQ over a UART whose RX and open-drain TX are both joined to the line.
 *
 * @code
 * static bqg_hdq_uart uart = {my_transfer, my_discard, my_set_baud, my_delay_us, &my_uart};
 * bqg_init_hdq(&dev, &bqg_bq26501, &bqg_hdq_uart_port, &uart);
 * @endcode
 */
#ifndef BQG_HDQ_UART_H
#define BQG_HDQ_UART_H

#include <bqgauge/port.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The rate of the data bits. A UART more than 0.5 % above it breaks the gauge's bit window. */
#define BQG_HDQ_UART_BAUD 57600UL

/** The rate of the one frame that makes a break. */
#define BQG_HDQ_UART_BREAK_BAUD 19200UL

/** A UART that starts at #BQG_HDQ_UART_BAUD with 8 data bits, no parity and 2 stop bits. */
typedef struct bqg_hdq_uart {
    /**
     * Sends `tx_len` bytes while receiving up to `rx_len`, which is 1 to 16 and never less than
     * `tx_len`. Gives up after a silence of 2 ms or more. Returns the number received, or 0 on any
     * fault. The reply has no flow control: without a 16-byte buffer, poll the receiver throughout.
     */
    size_t (*transfer)(void *ctx, const uint8_t *tx, size_t tx_len, uint8_t *rx, size_t rx_len);

    /** Throws away all received bytes, and clears any overrun or framing error. */
    void (*discard)(void *ctx);

    /** Changes to one of the two rates above. Returns #BQG_OK or #BQG_ERR_BUS. */
    bqg_err (*set_baud)(void *ctx, uint32_t baud);

    /** As bqg_port::delay_us. */
    void (*delay_us)(void *ctx, uint32_t us);

    /** Passed to each callback. */
    void *ctx;
} bqg_hdq_uart;

/** The port. Its context is a #bqg_hdq_uart. */
extern const bqg_port bqg_hdq_uart_port;

#ifdef __cplusplus
}
#endif

#endif
