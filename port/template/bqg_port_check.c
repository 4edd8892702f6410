#include "bqg_port_check.h"

enum {
    GAUGE_ADDR = 0x55,
    RESERVED_ADDR = 0x03,
    READABLE_REG = 0x06, /* on every chip */
    BUS_FREE_US = 66
};

typedef struct subject {
    const bqg_chip *chip;
    const bqg_port *port;
    void *ctx;
    uint32_t (*now_ms)(void *ctx);
} subject;

/* Repeats a delay until the clock can resolve the sum, allowing 3 % for the two clocks' errors. */
static bool delay_is_long_enough(const subject *s, uint32_t us, uint32_t repeats)
{
    const uint32_t total_ms = us * repeats / 1000;
    const uint32_t start = s->now_ms(s->ctx);
    for (uint32_t i = 0; i < repeats; i++) {
        s->port->delay_us(s->ctx, us);
        if (s->now_ms(s->ctx) - start >= total_ms - total_ms / 32) {
            return true;
        }
    }
    return false;
}

static const char *check_delay(const subject *s)
{
    const uint32_t start = s->now_ms(s->ctx);
    s->port->delay_us(s->ctx, 500);
    if (s->now_ms(s->ctx) - start >= 250) {
        return "delay_us waits far too long: it is given microseconds, not milliseconds.";
    }
    if (!delay_is_long_enough(s, BUS_FREE_US, 3000) || !delay_is_long_enough(s, 1900, 100)) {
        return "delay_us returns early from short waits: round up, and check the CPU clock.";
    }
    if (!delay_is_long_enough(s, 3000000, 1)) {
        return "delay_us returns early from long waits: a count overflows.";
    }
    return NULL;
}

static bqg_err knock(const subject *s, uint8_t addr)
{
    uint8_t byte = 0;
    s->port->delay_us(s->ctx, BUS_FREE_US);
    return s->port->i2c_read(s->ctx, addr, READABLE_REG, &byte, 1);
}

static const char *check_address(const subject *s)
{
    const bqg_err nobody = knock(s, RESERVED_ADDR);
    if (nobody == BQG_OK) {
        return "i2c_read hides errors, or SDA is stuck low: an unused address answered.";
    }
    if (knock(s, GAUGE_ADDR) == BQG_OK) {
        return nobody == BQG_ERR_NACK ? NULL : "i2c_read must return BQG_ERR_NACK for a NACK.";
    }
    if (knock(s, GAUGE_ADDR << 1) == BQG_OK) {
        return "Your driver wants 8-bit addresses: pass it addr << 1.";
    }
    return "Nothing answers at 0x55: check power, pull-ups, and that addr is not shifted twice.";
}

static const char *check_identity(bqg_dev *dev)
{
    const bqg_err err = bqg_probe(dev);
    if (err == BQG_OK || err == BQG_ERR_WRONG_FIRMWARE) {
        return NULL;
    }
    if (err == BQG_ERR_WRONG_CHIP || err == BQG_ERR_IMPLAUSIBLE) {
        return "The reply is not this chip's: check the part, and send reg as one byte.";
    }
    return "The gauge does not reply: check power, the pull-up and the wiring.";
}

static uint16_t swapped(uint16_t word)
{
    return (uint16_t)(word << 8 | word >> 8);
}

/* One-byte transfers have no order to get wrong, so they give the reference. */
static const char *check_byte_order(const subject *s, bqg_dev *dev)
{
    const char *const words_go_wrong =
        "Words go wrong: keep the bytes in order, send reg as one byte, and check i2c_khz.";
    bqg_port bytewise_port = *s->port;
    bqg_dev bytewise;
    bqg_identity reference;
    bqg_identity seen;
    bytewise_port.i2c_max_len = 1;
    bqg_err err = bqg_init_i2c(&bytewise, s->chip, &bytewise_port, s->ctx);
    if (err == BQG_OK) {
        err = bqg_read_identity(&bytewise, &reference);
    }
    if (err == BQG_ERR_UNSUPPORTED) {
        return check_identity(dev); /* a bqJUNIOR has no identity to compare */
    }
    if (err == BQG_ERR_IMPLAUSIBLE) {
        return check_identity(&bytewise);
    }
    if (err == BQG_OK) {
        err = bqg_read_identity(dev, &seen);
    }
    if (err == BQG_ERR_IMPLAUSIBLE) {
        return words_go_wrong;
    }
    if (err != BQG_OK) {
        return "Reads work but writes fail: check the address and the framing in i2c_write.";
    }
    const char *fault = check_identity(&bytewise);
    if (fault != NULL ||
        (seen.device_type == reference.device_type && seen.fw_version == reference.fw_version)) {
        return fault;
    }
    if (seen.device_type == swapped(reference.device_type) &&
        seen.fw_version == swapped(reference.fw_version)) {
        return "i2c_read swaps bytes: store them in the order in which they arrive.";
    }
    return words_go_wrong;
}

const char *bqg_port_check(const bqg_chip *chip, const bqg_port *port, void *ctx,
                           uint32_t (*now_ms)(void *ctx))
{
    if (chip == NULL || port == NULL || now_ms == NULL) {
        return "An argument is NULL.";
    }
    const subject s = {chip, port, ctx, now_ms};
    const bool i2c = port->i2c_read != NULL;
    bqg_dev dev;
    if ((i2c ? bqg_init_i2c : bqg_init_hdq)(&dev, chip, port, ctx) != BQG_OK) {
        return "The port lacks a callback, or the chip lacks the port's bus.";
    }
    const char *fault = check_delay(&s);
    if (fault != NULL) {
        return fault;
    }
    if (!i2c) {
        return check_identity(&dev);
    }
    fault = check_address(&s);
    return fault != NULL ? fault : check_byte_order(&s, &dev);
}
