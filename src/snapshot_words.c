/* A snapshot's registers on any map, for chips whose words still need scaling. */
#include "registers.h"

#define BURST_SIZE 16U

static const uint8_t snapshot_registers[BQG_SNAPSHOT_WORDS] = {
    [BQG_AT_TEMPERATURE] = BQG_REG_TEMPERATURE,
    [BQG_AT_VOLTAGE] = BQG_REG_VOLTAGE,
    [BQG_AT_FLAGS] = BQG_REG_FLAGS,
    [BQG_AT_SOC] = BQG_REG_SOC,
    [BQG_AT_REMAINING] = BQG_REG_REMAINING,
    [BQG_AT_FULL] = BQG_REG_FULL,
    [BQG_AT_CURRENT] = BQG_REG_AVERAGE_CURRENT,
};

/* Every map has 16 defined bytes from the lower of these two. */
static unsigned burst_start(const bqg_dev *dev)
{
    const unsigned temperature = bqg_address_of(dev, BQG_REG_TEMPERATURE);
    const unsigned soc = bqg_address_of(dev, BQG_REG_SOC);

    return soc < temperature ? soc : temperature;
}

bqg_err bqg_read_snapshot_words(const bqg_dev *dev, uint16_t *words)
{
    /* On HDQ each unwanted word would cost 10 ms. */
    const unsigned burst_size = bqg_on_hdq(dev) ? 0 : BURST_SIZE;
    const unsigned first = burst_start(dev);
    uint8_t burst[BURST_SIZE];
    bqg_err err = burst_size ? dev->read(dev, first, burst, burst_size) : BQG_OK;

    for (unsigned i = 0; !err && i < BQG_SNAPSHOT_WORDS; i++) {
        const unsigned reg = snapshot_registers[i];
        const unsigned address = bqg_address_of(dev, reg);

        if (!address) {
            words[i] = 0;
        } else if (address - first >= burst_size) {
            err = bqg_read_register(dev, reg, &words[i]);
        } else if (dev->chip->registers[reg] & BQG_MARK) {
            words[i] = burst[address - first];
        } else {
            words[i] = bqg_le16(&burst[address - first]);
        }
    }
    return err;
}
