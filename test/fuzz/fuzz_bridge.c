/* Both ends of the serial bridge: raw bytes, and the same bytes as the content of sound frames. */
#include "bridge_frame.h"

#include <stdlib.h>
#include <string.h>

#define LONGEST_TRANSFER 31

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static bqg_bridge_server server;
static struct bqg_bridge_frame reply;
static unsigned transfers;
static unsigned replies;
static const uint8_t *noise;
static size_t noise_left;
static uint32_t clock_ms;

static void require(bool holds)
{
    if (!holds) {
        abort();
    }
}

static bqg_err fake_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    (void)ctx;
    require(len >= 1 && len <= LONGEST_TRANSFER);
    memset(data, reg, len);
    transfers++;
    return -(addr % 5);
}

static bqg_err fake_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    uint8_t copy[LONGEST_TRANSFER];

    require(len <= sizeof copy);
    memcpy(copy, data, len);
    return fake_read(ctx, addr, reg, copy, len);
}

static void take_reply(void *ctx, uint8_t byte)
{
    (void)ctx;
    replies += bqgi_bridge_take(&reply, byte);
}

static void feed_server(void *ctx, uint8_t byte)
{
    (void)ctx;
    bqg_bridge_feed(&server, byte);
}

/* Each request gets one sound reply, and sending it again does nothing more. */
static void send_twice(const uint8_t *content, size_t len)
{
    struct bqg_bridge_frame frame = {.len = (uint8_t)len};

    memcpy(frame.bytes, content, len);
    replies = 0;
    bqgi_bridge_send(&frame, feed_server, NULL);

    const unsigned done = transfers;

    replies = 0;
    bqgi_bridge_send(&frame, feed_server, NULL);
    require(transfers == done);
    require(replies == (len >= BRIDGE_BODY_AT && content[BRIDGE_KIND_AT] < BRIDGE_DONE));
}

static bool send_nowhere(void *ctx, const uint8_t *data, size_t len)
{
    return ctx || data || len;
}

static int receive_noise(void *ctx, uint32_t ms)
{
    (void)ctx;
    if (noise_left == 0) {
        clock_ms += ms;
        return -1;
    }
    noise_left--;
    return *noise++;
}

static uint32_t now_ms(void *ctx)
{
    (void)ctx;
    return clock_ms;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const bqg_port i2c = {
        .i2c_read = fake_read, .i2c_write = fake_write, .i2c_max_len = LONGEST_TRANSFER};
    static const bqg_bridge_board board = {.i2c = &i2c, .put = take_reply};
    static const bqg_bridge_line line = {send_nowhere, receive_noise, now_ms, NULL};
    bqg_bridge_client client;

    bqg_bridge_serve(&server, &board);
    for (size_t i = 0; i < size; i++) {
        bqg_bridge_feed(&server, data[i]);
    }
    for (size_t at = 0; at < size;) {
        const size_t wanted = data[at++] % (sizeof reply.bytes - 3);
        const size_t len = wanted < size - at ? wanted : size - at;

        send_twice(&data[at], len);
        at += len;
    }
    noise = data;
    noise_left = size;
    clock_ms = 0;
    require((bqg_bridge_connect(&client, &line, NULL) == BQG_OK) == client.greeted);
    return 0;
}
