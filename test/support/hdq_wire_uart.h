/* A host with an 8N2 UART on an hdq_wire, sampling 16 times a bit in simulated time. */
#ifndef HDQ_WIRE_UART_H
#define HDQ_WIRE_UART_H

#include "bqg_hdq_uart.h"
#include "hdq_wire.h"

typedef struct hdq_wire_uart {
    bqg_hdq_uart link;
    hdq_wire wire;
    uint64_t now_ns;

    uint32_t baud;
    bool repeats_zeros; /* a line that stays low yields 0x00 for ever, not just once */
    uint8_t fifo[64];
    size_t fifo_len;

    /* Private. */
    uint32_t spare_ns; /* the fraction that now_ns lacks, times 16 * baud */
    uint8_t tx[16];
    size_t tx_len;
    size_t tx_tick;
    bool was_high;
    unsigned rx_tick; /* 0: idle */
    unsigned rx_bits;
} hdq_wire_uart;

void hdq_wire_uart_init(hdq_wire_uart *host);

#endif
