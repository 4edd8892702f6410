#include <bqgauge/authentication.h>

#include "bus.h"

#define AUTHENTICATE_CHECKSUM 0x54U
#define SEALED_STYLE_BLOCKS 0x01U
#define AUTHENTICATION_BLOCK 0x00U
#define DIGEST_US 100000UL /* TI's minimum is 45 ms */

static void copy_reversed(uint8_t *to, const uint8_t *from)
{
    for (unsigned i = 0; i < BQG_AUTH_DATA_SIZE; i++) {
        to[i] = from[BQG_AUTH_DATA_SIZE - 1 - i];
    }
}

static bqg_err select_authentication(const bqg_dev *dev)
{
    uint16_t status = 0;
    bqg_err err = bqg_query(dev, BQG_CONTROL_STATUS, &status);

    if (!err && !(status & BQG_STATUS_SS)) {
        err = bqg_write_byte(dev, BQG_BLOCK_CONTROL, SEALED_STYLE_BLOCKS);
    }
    if (!err) {
        err = bqg_write_byte(dev, BQG_DATA_BLOCK, AUTHENTICATION_BLOCK);
    }
    bqg_delay_us(dev, BQG_SELECT_US);
    return err;
}

bqg_err bqg_exchange_challenge(bqg_dev *dev, const uint8_t *challenge, uint8_t *digest)
{
    uint8_t wire[BQG_AUTH_DATA_SIZE];
    unsigned checksum = 0xFF;

    if (!bqg_is_open(dev) || !challenge || !digest) {
        return BQG_ERR_ARGUMENT;
    }
    if (!bqg_has_trait(dev, BQG_TRAIT_AUTHENTICATE)) {
        return BQG_ERR_UNSUPPORTED;
    }
    copy_reversed(wire, challenge);

    bqg_err err = select_authentication(dev);
    for (unsigned i = 0; !err && i < sizeof wire; i++) {
        checksum -= wire[i];
        err = bqg_write_byte(dev, BQG_BLOCK_DATA + i, wire[i]);
    }
    if (err) {
        return err;
    }
    err = bqg_write_byte(dev, AUTHENTICATE_CHECKSUM, checksum);
    bqg_delay_us(dev, DIGEST_US);
    if (!err) {
        err = dev->read(dev, BQG_BLOCK_DATA, wire, sizeof wire);
    }
    if (!err) {
        copy_reversed(digest, wire);
    }
    return err;
}

bqg_err bqg_authenticate(bqg_dev *dev, const uint8_t *key, const uint8_t *challenge)
{
    uint8_t expected[BQG_AUTH_DATA_SIZE];
    uint8_t received[BQG_AUTH_DATA_SIZE];
    /* Volatile, so that the compiler cannot stop at the first difference. */
    volatile uint8_t difference = 0;
    bqg_err err = bqg_compute_digest(key, challenge, expected);

    if (!err) {
        err = bqg_exchange_challenge(dev, challenge, received);
    }
    if (err) {
        return err;
    }
    for (unsigned i = 0; i < BQG_AUTH_DATA_SIZE; i++) {
        difference = (uint8_t)(difference | (expected[i] ^ received[i]));
    }
    return difference ? BQG_ERR_NOT_AUTHENTIC : BQG_OK;
}
