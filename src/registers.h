/* Registers by their index in the chip's table. These check the handle and the output. */
#ifndef BQGAUGE_SRC_REGISTERS_H
#define BQGAUGE_SRC_REGISTERS_H

#include "bus.h"

#define BQG_ZERO_CELSIUS_MK 273150L
#define BQG_HAS_ALL                                                                              \
    (BQG_HAS_VOLTAGE | BQG_HAS_CURRENT | BQG_HAS_TEMPERATURE | BQG_HAS_SOC | BQG_HAS_REMAINING | \
     BQG_HAS_FULL | BQG_HAS_FLAGS)

static inline int32_t bqg_mdeg_c(uint16_t deci_kelvin)
{
    return (int32_t)deci_kelvin * 100 - BQG_ZERO_CELSIUS_MK;
}

/* 0 if the chip lacks the register. */
unsigned bqg_address_of(const bqg_dev *dev, unsigned reg);

bqg_err bqg_read_register(const bqg_dev *dev, unsigned reg, uint16_t *out);
bqg_err bqg_write_register(const bqg_dev *dev, unsigned reg, uint16_t word);

/* In the API's units. The plain forms leave out the chip's scaling. */
bqg_err bqg_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out);
bqg_err bqg_plain_measure(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t *out);
bqg_err bqg_encode(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t value, uint16_t *word);
bqg_err bqg_plain_encode(unsigned kind, int32_t value, uint16_t *word);
bqg_err bqg_write_value(const bqg_dev *dev, unsigned reg, unsigned kind, int32_t value);

enum {
    BQG_AT_TEMPERATURE,
    BQG_AT_VOLTAGE,
    BQG_AT_FLAGS,
    BQG_AT_SOC,
    BQG_AT_REMAINING,
    BQG_AT_FULL,
    BQG_AT_CURRENT,
    BQG_SNAPSHOT_WORDS
};

/* Fills `words` in that order, in at most two I2C transfers. What the chip lacks is 0. */
bqg_err bqg_read_snapshot_words(const bqg_dev *dev, uint16_t *words);

/* Terminates a copy of `len` characters. */
bqg_err bqg_copy_text(const uint8_t *text, size_t len, char *out, size_t size);

#endif
