#include <bqgauge/eeprom.h>

#include "registers.h"

#define EE_EN_ADDRESS 0x6EU
#define EE_EN_KEY 0xDDU
#define EEPROM_ADDRESS 0x76U
#define PULSE_US 50000UL
#define PROGRAMMING_MIN_MV 3000U
#define DISABLE_ATTEMPTS 3U

static bqg_err require_eeprom(const bqg_dev *dev, const uint8_t *bytes)
{
    if (!bqg_is_open(dev) || !bytes) {
        return BQG_ERR_ARGUMENT;
    }
    return bqg_has_trait(dev, BQG_TRAIT_JUNIOR) ? BQG_OK : BQG_ERR_UNSUPPORTED;
}

bqg_err bqg_read_eeprom(bqg_dev *dev, uint8_t *bytes)
{
    uint8_t stored[BQG_EEPROM_SIZE];
    bqg_err err = require_eeprom(dev, bytes);

    for (unsigned i = 0; !err && i < BQG_EEPROM_SIZE; i++) {
        err = dev->read(dev, EEPROM_ADDRESS + i, &stored[i], 1);
    }
    if (!err) {
        bqg_copy(bytes, stored, BQG_EEPROM_SIZE);
    }
    return err;
}

static bqg_err disable_programming(const bqg_dev *dev)
{
    bqg_err err = bqg_write_checked(dev, EE_EN_ADDRESS, 0);

    for (unsigned attempt = 1; err && attempt < DISABLE_ATTEMPTS; attempt++) {
        err = bqg_write_checked(dev, EE_EN_ADDRESS, 0);
    }
    return err;
}

/* While programming is enabled, as a crash may have left it, reads show only a copy in RAM. */
static bqg_err read_programmed(bqg_dev *dev, uint8_t *stored)
{
    bqg_err err = disable_programming(dev);

    return err ? err : bqg_read_eeprom(dev, stored);
}

static bool same_eeprom(const uint8_t *a, const uint8_t *b)
{
    for (unsigned i = 0; i < BQG_EEPROM_SIZE; i++) {
        if (a[i] != b[i]) {
            return false;
        }
    }
    return true;
}

static bqg_err burn_changes(const bqg_dev *dev, const uint8_t *stored, const uint8_t *bytes,
                            bqg_eeprom_pulse pulse, void *ctx)
{
    uint16_t voltage_mv = 0;
    bqg_err err = bqg_read_register(dev, BQG_REG_VOLTAGE, &voltage_mv);

    if (!err) {
        err = voltage_mv < PROGRAMMING_MIN_MV ? BQG_ERR_LOW_VOLTAGE
                                              : bqg_write_checked(dev, EE_EN_ADDRESS, EE_EN_KEY);
    }
    for (unsigned i = 0; !err && i < BQG_EEPROM_SIZE; i++) {
        if (bytes[i] == stored[i]) {
            continue;
        }
        /* Reading the byte back also selects it for the pulse. */
        err = bqg_write_checked(dev, EEPROM_ADDRESS + i, bytes[i]);
        if (!err) {
            err = pulse(ctx, PULSE_US);
        }
    }
    return err;
}

bqg_err bqg_program_eeprom(bqg_dev *dev, const uint8_t *bytes, bqg_eeprom_pulse pulse, void *ctx)
{
    uint8_t stored[BQG_EEPROM_SIZE];
    bqg_err err = pulse ? require_eeprom(dev, bytes) : BQG_ERR_ARGUMENT;

    if (!err) {
        err = read_programmed(dev, stored);
    }
    if (err || same_eeprom(stored, bytes)) {
        return err;
    }
    const bqg_err burned = burn_changes(dev, stored, bytes, pulse, ctx);

    err = read_programmed(dev, stored);
    if (burned) {
        return burned;
    }
    return !err && !same_eeprom(stored, bytes) ? BQG_ERR_VERIFY : err;
}
