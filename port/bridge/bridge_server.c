#include "bridge_frame.h"

void bqg_bridge_serve(bqg_bridge_server *server, const bqg_bridge_board *board)
{
    server->board = board;
    server->greeted = false;
    bqgi_bridge_forget(&server->request);
}

static unsigned longest_transfer(const bqg_port *i2c)
{
    return i2c && i2c->i2c_max_len && i2c->i2c_max_len < BQG_BRIDGE_MAX_LEN ? i2c->i2c_max_len
                                                                            : BQG_BRIDGE_MAX_LEN;
}

static unsigned kind_of(bqg_err err)
{
    if (err == BQG_OK) {
        return BRIDGE_DONE;
    }
    if (err == BQG_ERR_NACK) {
        return BRIDGE_NACK;
    }
    return err == BQG_ERR_TIMEOUT ? BRIDGE_TIMEOUT : BRIDGE_BUS_FAULT;
}

static void describe(const bqg_bridge_board *board, uint8_t *offer)
{
    const unsigned khz = board->i2c ? board->i2c->i2c_khz : 0U;

    offer[BRIDGE_BUSES_AT] =
        (uint8_t)((board->i2c ? BRIDGE_HAS_I2C : 0U) | (board->hdq ? BRIDGE_HAS_HDQ : 0U));
    offer[BRIDGE_MAX_LEN_AT] = (uint8_t)longest_transfer(board->i2c);
    offer[BRIDGE_KHZ_AT] = (uint8_t)khz;
    offer[BRIDGE_KHZ_AT + 1] = (uint8_t)(khz >> 8);
}

/* Gives the reply's kind, and leaves `*got` bytes at `data`. */
static unsigned carry_out(const bqg_bridge_board *board, const struct bqg_bridge_frame *request,
                          uint8_t *data, uint8_t *got)
{
    const bqg_port *i2c = board->i2c;
    const bqg_port *hdq = board->hdq;
    const unsigned kind = request->bytes[BRIDGE_KIND_AT];
    const uint8_t *body = &request->bytes[BRIDGE_BODY_AT];
    const size_t len = request->len - BRIDGE_BODY_AT;

    if (kind == BRIDGE_HELLO) {
        describe(board, data);
        *got = BRIDGE_OFFER_SIZE;
        return BRIDGE_DONE;
    }
    if (i2c && kind == BRIDGE_I2C_READ && len == 3 && body[2] > 0 &&
        body[2] <= longest_transfer(i2c)) {
        *got = body[2];
        return kind_of(i2c->i2c_read(board->i2c_ctx, body[0], body[1], data, *got));
    }
    if (i2c && kind == BRIDGE_I2C_WRITE && len > 2 && len - 2 <= longest_transfer(i2c)) {
        return kind_of(i2c->i2c_write(board->i2c_ctx, body[0], body[1], &body[2], len - 2));
    }
    if (hdq && kind == BRIDGE_HDQ_BREAK && len == 0) {
        return kind_of(hdq->hdq_break(board->hdq_ctx));
    }
    if (hdq && kind == BRIDGE_HDQ_READ && len == 1) {
        *got = 1;
        return kind_of(hdq->hdq_read(board->hdq_ctx, body[0], data));
    }
    if (hdq && kind == BRIDGE_HDQ_WRITE && len == 2) {
        return kind_of(hdq->hdq_write(board->hdq_ctx, body[0], body[1]));
    }
    return BRIDGE_REFUSED;
}

static void make_reply(bqg_bridge_server *server, uint32_t id)
{
    struct bqg_bridge_frame *reply = &server->reply;
    uint8_t got = 0;
    const unsigned kind =
        carry_out(server->board, &server->request, &reply->bytes[BRIDGE_BODY_AT], &got);

    bqgi_bridge_begin(reply, id, kind);
    reply->len = (uint8_t)(reply->len + (kind == BRIDGE_DONE ? got : 0));
    server->last_id = id;
    server->greeted = true;
}

void bqg_bridge_feed(bqg_bridge_server *server, uint8_t byte)
{
    struct bqg_bridge_frame *request = &server->request;

    if (!bqgi_bridge_take(request, byte) || request->bytes[BRIDGE_KIND_AT] >= BRIDGE_DONE) {
        return;
    }
    const uint32_t id = bqgi_bridge_id(request);
    const struct bqg_bridge_frame *answer = request; /* a refusal must not replace the kept reply */

    if (request->bytes[0] != BRIDGE_VERSION) {
        bqgi_bridge_begin(request, id, BRIDGE_OTHER_VERSION);
    } else if (request->bytes[BRIDGE_KIND_AT] == BRIDGE_HELLO ||
               (server->greeted && id == server->last_id + 1)) {
        make_reply(server, id);
        answer = &server->reply;
    } else if (server->greeted && id == server->last_id) {
        answer = &server->reply;
    } else {
        bqgi_bridge_begin(request, id, BRIDGE_NOT_GREETED);
    }
    bqgi_bridge_send(answer, server->board->put, server->board->put_ctx);
}
