/* Bytes, words and Control() on either bus. These trust their arguments. */
#ifndef BQGAUGE_SRC_BUS_H
#define BQGAUGE_SRC_BUS_H

#include "chip.h"

#define BQG_I2C_ADDRESS 0x55U
#define BQG_ROM_ADDRESS 0x0BU
#define BQG_ROM_STATUS 0x66U
#define BQG_BUS_FREE_US 66U
#define BQG_REPLY_US 2000U  /* from a subcommand to its reply */
#define BQG_SELECT_US 5000U /* from selecting a block to its data */

/* Registers that every chip with Control() shares. */
#define BQG_CONTROL 0x00U
#define BQG_DATA_CLASS 0x3EU
#define BQG_DATA_BLOCK 0x3FU
#define BQG_BLOCK_DATA 0x40U
#define BQG_BLOCK_CHECKSUM 0x60U
#define BQG_BLOCK_CONTROL 0x61U

/* Subcommands that they share. */
#define BQG_CONTROL_STATUS 0x0000U
#define BQG_DEVICE_TYPE 0x0001U
#define BQG_FW_VERSION 0x0002U
#define BQG_CHEM_ID 0x0008U
#define BQG_SEALED 0x0020U
#define BQG_RESET 0x0041U
#define BQG_ROM_MODE 0x0F00U

/* Where CONTROL_STATUS has these bits at all, it has them here. */
#define BQG_STATUS_FAS 0x4000U
#define BQG_STATUS_SS 0x2000U
#define BQG_STATUS_CSV 0x1000U
#define BQG_STATUS_CCA 0x0800U
#define BQG_STATUS_BCA 0x0400U
#define BQG_STATUS_OCVCMDCOMP 0x0200U
#define BQG_STATUS_OCVFAIL 0x0100U
#define BQG_STATUS_INITCOMP 0x0080U

/* Also false for a zeroed handle whose init failed. */
static inline bool bqg_is_open(const bqg_dev *dev)
{
    return dev && dev->chip;
}

static inline bool bqg_has_trait(const bqg_dev *dev, unsigned trait)
{
    return (dev->chip->traits & trait) != 0;
}

static inline bool bqg_has_control(const bqg_dev *dev)
{
    return dev->chip->commit_ms != 0;
}

static inline bool bqg_on_hdq(const bqg_dev *dev)
{
    return dev->hdq_write != NULL;
}

/* Some chips lose bytes of a longer write above 100 kHz. An unknown speed is 0, which wraps round.
 */
static inline bool bqg_needs_one_byte_writes(const bqg_dev *dev)
{
    return bqg_has_trait(dev, BQG_TRAIT_ONE_BYTE_WRITES) && dev->port->i2c_khz - 1U >= 100U;
}

static inline uint16_t bqg_le16(const uint8_t *bytes)
{
    return (uint16_t)((unsigned)bytes[1] << 8 | bytes[0]);
}

/* C leaves this narrowing to the compiler, and every one of them wraps. */
static inline int32_t bqg_signed16(uint16_t word)
{
    return (int16_t)word;
}

static inline void bqg_copy(uint8_t *to, const uint8_t *from, size_t len)
{
    for (size_t i = 0; i < len; i++) {
        to[i] = from[i];
    }
}

static inline void bqg_fill_handle(bqg_dev *dev, const bqg_chip *chip, const bqg_port *port,
                                   void *ctx)
{
    dev->chip = chip;
    dev->port = port;
    dev->ctx = ctx;
    dev->report.failed_param = NULL;
    dev->report.commits = 0;
    dev->report.left_unsealed = false;
    dev->keys.unseal = chip->unseal_key;
    dev->keys.full_access = 0;
    dev->identity = chip->identity;
    dev->units.sense_micro_ohm = 0;
}

void bqg_delay_us(const bqg_dev *dev, uint32_t us);
/* One transfer, whatever the chip and the port can take: use those below it. */
bqg_err bqg_write(const bqg_dev *dev, unsigned reg, const uint8_t *data, size_t len);
bqg_err bqg_write_byte(const bqg_dev *dev, unsigned reg, unsigned byte);
bqg_err bqg_write_word(const bqg_dev *dev, unsigned reg, unsigned word);
bqg_err bqg_write_bytes(const bqg_dev *dev, unsigned reg, const uint8_t *data, size_t len);
bqg_err bqg_read_word(const bqg_dev *dev, unsigned reg, uint16_t *out);
bqg_err bqg_query(const bqg_dev *dev, unsigned subcommand, uint16_t *out);

/* A write that is read back, for registers that hold what was written. */
bqg_err bqg_write_checked(const bqg_dev *dev, unsigned reg, unsigned byte);

#endif
