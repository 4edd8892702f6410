#include "bridge_frame.h"

#define FLAG 0x7EU
#define ESCAPED_BIT 0x20U
#define CRC_SIZE 4U
#define ID_AT 1U

enum {
    BETWEEN_FRAMES,
    IN_FRAME,
    AFTER_ESCAPE,
    TOO_LONG
};

/* zlib's, bit by bit: a table would take an AVR's RAM. */
static uint32_t frame_crc(const uint8_t *bytes, size_t len)
{
    uint32_t crc = UINT32_MAX;

    for (size_t i = 0; i < len; i++) {
        crc ^= bytes[i];
        for (unsigned bit = 0; bit < 8; bit++) {
            crc = crc & 1U ? crc >> 1 ^ UINT32_C(0xEDB88320) : crc >> 1;
        }
    }
    return ~crc;
}

static uint32_t long_at(const uint8_t *bytes)
{
    return (uint32_t)bytes[3] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[1] << 8 | bytes[0];
}

uint32_t bqgi_bridge_id(const struct bqg_bridge_frame *frame)
{
    return long_at(&frame->bytes[ID_AT]);
}

void bqgi_bridge_begin(struct bqg_bridge_frame *frame, uint32_t id, unsigned kind)
{
    frame->bytes[0] = BRIDGE_VERSION;
    for (unsigned i = ID_AT; i < BRIDGE_KIND_AT; i++, id >>= 8) {
        frame->bytes[i] = (uint8_t)id;
    }
    frame->bytes[BRIDGE_KIND_AT] = (uint8_t)kind;
    frame->len = BRIDGE_BODY_AT;
}

static void put_escaped(uint8_t byte, void (*put)(void *ctx, uint8_t byte), void *ctx)
{
    if (byte == FLAG || byte == BRIDGE_ESCAPE) {
        put(ctx, BRIDGE_ESCAPE);
        byte ^= ESCAPED_BIT;
    }
    put(ctx, byte);
}

/* The first flag ends whatever noise went before. */
void bqgi_bridge_send(const struct bqg_bridge_frame *frame, void (*put)(void *ctx, uint8_t byte),
                      void *ctx)
{
    uint32_t crc = frame_crc(frame->bytes, frame->len);

    put(ctx, FLAG);
    for (size_t i = 0; i < frame->len; i++) {
        put_escaped(frame->bytes[i], put, ctx);
    }
    for (unsigned i = 0; i < CRC_SIZE; i++, crc >>= 8) {
        put_escaped((uint8_t)crc, put, ctx);
    }
    put(ctx, FLAG);
}

void bqgi_bridge_forget(struct bqg_bridge_frame *frame)
{
    frame->state = BETWEEN_FRAMES;
}

static bool end_frame(struct bqg_bridge_frame *frame)
{
    const bool whole = frame->state == IN_FRAME && frame->len >= BRIDGE_BODY_AT + CRC_SIZE;

    frame->state = BETWEEN_FRAMES;
    if (!whole) {
        return false;
    }
    frame->len = (uint8_t)(frame->len - CRC_SIZE);
    return frame_crc(frame->bytes, frame->len) == long_at(&frame->bytes[frame->len]);
}

bool bqgi_bridge_take(struct bqg_bridge_frame *frame, uint8_t byte)
{
    if (byte == FLAG) {
        return end_frame(frame);
    }
    if (frame->state == BETWEEN_FRAMES) {
        frame->len = 0;
        frame->state = IN_FRAME;
    }
    if (frame->state == TOO_LONG || frame->len == sizeof frame->bytes) {
        frame->state = TOO_LONG;
    } else if (byte == BRIDGE_ESCAPE && frame->state == IN_FRAME) {
        frame->state = AFTER_ESCAPE;
    } else {
        frame->bytes[frame->len++] =
            frame->state == AFTER_ESCAPE ? (uint8_t)(byte ^ ESCAPED_BIT) : byte;
        frame->state = IN_FRAME;
    }
    return false;
}
