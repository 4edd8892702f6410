/* The frames that both ends share. README.md has their layout. */
#ifndef BQG_BRIDGE_FRAME_H
#define BQG_BRIDGE_FRAME_H

#include "bqg_bridge.h"

#define BRIDGE_VERSION 1U
#define BRIDGE_ESCAPE 0x7DU
#define BRIDGE_KIND_AT 5U
#define BRIDGE_BODY_AT 6U

enum {
    BRIDGE_HELLO,
    BRIDGE_I2C_READ,
    BRIDGE_I2C_WRITE,
    BRIDGE_HDQ_BREAK,
    BRIDGE_HDQ_READ,
    BRIDGE_HDQ_WRITE,

    /* Replies differ from requests, so that an echo on the line is neither. */
    BRIDGE_DONE = 0x80,
    BRIDGE_NACK,
    BRIDGE_TIMEOUT,
    BRIDGE_BUS_FAULT,
    BRIDGE_NOT_GREETED,
    BRIDGE_REFUSED,
    BRIDGE_OTHER_VERSION
};

/* The body of the reply to a greeting. */
enum {
    BRIDGE_BUSES_AT,
    BRIDGE_MAX_LEN_AT,
    BRIDGE_KHZ_AT,
    BRIDGE_OFFER_SIZE = BRIDGE_KHZ_AT + 2
};

#define BRIDGE_HAS_I2C 0x01U
#define BRIDGE_HAS_HDQ 0x02U

void bqgi_bridge_begin(struct bqg_bridge_frame *frame, uint32_t id, unsigned kind);

/* Adds the CRC as it goes, and leaves the frame as it is. */
void bqgi_bridge_send(const struct bqg_bridge_frame *frame, void (*put)(void *ctx, uint8_t byte),
                      void *ctx);

/* True if the byte has ended a sound frame, whose `len` is then without the CRC. */
bool bqgi_bridge_take(struct bqg_bridge_frame *frame, uint8_t byte);

/* Drops what has been taken so far. */
void bqgi_bridge_forget(struct bqg_bridge_frame *frame);

uint32_t bqgi_bridge_id(const struct bqg_bridge_frame *frame);

#endif
