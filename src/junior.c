#include <bqgauge/junior.h>

#include "registers.h"
#include "subcommands.h"

#define CTRL_ADDRESS 0x00U
#define CTRL_KEY 0xA9U
#define MODE_GPIEN 0x80U
#define MODE_GPSTAT 0x40U
#define MODE_GPIO (MODE_GPIEN | MODE_GPSTAT)
#define MODE_POR 0x04U
#define COMMAND_POLL_US 100000UL
#define COMMAND_POLLS 30U
#define COMMAND_ATTEMPTS 2U

bqg_err bqg_junior_read_mode(bqg_dev *dev, uint16_t *out)
{
    return bqg_read_register(dev, BQG_REG_MODE, out);
}

/* Keeps the `keep` bits, sets the `set` bits and clears the rest, stale command bits among them. */
static bqg_err change_mode(bqg_dev *dev, unsigned keep, unsigned set, uint16_t *mode)
{
    bqg_err err = bqg_junior_read_mode(dev, mode);
    if (err) {
        return err;
    }
    const unsigned wanted = (*mode & keep) | set;

    err = bqg_write_byte(dev, bqg_address_of(dev, BQG_REG_MODE), wanted);
    if (!err) {
        err = bqg_junior_read_mode(dev, mode);
    }
    /* GPSTAT of an input shows the pin, not what was written. */
    const unsigned ignored = wanted & MODE_GPIEN ? MODE_GPSTAT : 0U;

    return !err && ((*mode ^ wanted) & ~ignored) ? BQG_ERR_VERIFY : err;
}

bqg_err bqg_junior_clear_por(bqg_dev *dev)
{
    uint16_t mode = 0;

    return change_mode(dev, MODE_GPIO, 0, &mode);
}

bqg_err bqg_junior_write_gpio(bqg_dev *dev, bqg_gpio state)
{
    static const uint8_t bits[] = {
        [BQG_GPIO_INPUT] = MODE_GPIO, [BQG_GPIO_LOW] = 0, [BQG_GPIO_RELEASED] = MODE_GPSTAT};
    uint16_t mode = 0;

    if ((unsigned)state >= BQG_COUNT(bits)) {
        return BQG_ERR_ARGUMENT;
    }
    return change_mode(dev, MODE_POR, bits[state], &mode);
}

bqg_err bqg_junior_read_gpio(bqg_dev *dev, bool *high)
{
    uint16_t mode = 0;
    bqg_err err = high ? bqg_junior_read_mode(dev, &mode) : BQG_ERR_ARGUMENT;

    if (!err) {
        *high = (mode & MODE_GPSTAT) != 0;
    }
    return err;
}

/* A gauge that is resetting may miss a poll, so only the last failure counts. */
static bqg_err await_command(const bqg_dev *dev)
{
    bqg_err err = BQG_OK;

    for (unsigned poll = 0; poll < COMMAND_POLLS; poll++) {
        uint8_t ctrl = CTRL_KEY;

        bqg_delay_us(dev, COMMAND_POLL_US);
        err = dev->read(dev, CTRL_ADDRESS, &ctrl, 1);
        if (!err && ctrl == 0) {
            return BQG_OK;
        }
    }
    return err ? err : BQG_ERR_NOT_READY;
}

/*
 * CTRL also reads 0 if the key was lost, so MODE decides. TI does not quite promise that the
 * command's own bit clears, so a bit that stays is no error; each command can safely run twice.
 */
static bqg_err start_and_await(bqg_dev *dev, unsigned bit)
{
    bqg_err err = BQG_OK;

    for (unsigned attempt = 0; attempt < COMMAND_ATTEMPTS; attempt++) {
        uint16_t mode = 0;
        const bqg_err sent = bqg_write_byte(dev, CTRL_ADDRESS, CTRL_KEY);

        err = await_command(dev);
        /* One failed read must not make the caller skip what follows a command that ran. */
        if (!err && bqg_junior_read_mode(dev, &mode) != BQG_OK) {
            err = bqg_junior_read_mode(dev, &mode);
        }
        if (err || !(mode & bit)) {
            return err;
        }
        err = sent;
    }
    return err;
}

/* Only this call knows the old value, so one fault must not lose it. */
static bqg_err restore_gpio(bqg_dev *dev, unsigned gpio)
{
    uint16_t mode = 0;

    return change_mode(dev, MODE_POR, gpio, &mode) ? change_mode(dev, MODE_POR, gpio, &mode)
                                                   : BQG_OK;
}

static bqg_err restore_at_rate(const bqg_dev *dev, uint16_t at_rate)
{
    return bqg_write_register(dev, BQG_REG_AT_RATE, at_rate)
               ? bqg_write_register(dev, BQG_REG_AT_RATE, at_rate)
               : BQG_OK;
}

static bqg_err run_command(bqg_dev *dev, unsigned command)
{
    unsigned bit = 0;
    uint16_t mode = 0;
    bqg_err err = bqg_look_up_subcommand(dev, command, &bit);

    if (!err) {
        err = change_mode(dev, MODE_GPIO | MODE_POR, bit, &mode);
    }
    if (!err) {
        err = start_and_await(dev, bit);
    }
    /* A reset loads the GPIO bits with their power-on values. */
    if (!err && (command == BQG_SUB_PRST || command == BQG_SUB_FRST)) {
        err = restore_gpio(dev, mode & MODE_GPIO);
    }
    return err;
}

bqg_err bqg_junior_write_remaining_mah(bqg_dev *dev, int32_t mah)
{
    unsigned bit = 0;
    uint16_t counts = 0;
    uint16_t at_rate = 0;
    bqg_err err = bqg_look_up_subcommand(dev, BQG_SUB_WRTNAC, &bit);

    if (!err) {
        err = bqg_encode(dev, BQG_REG_AT_RATE, BQG_AS_CAPACITY, mah, &counts);
    }
    if (!err) {
        err = bqg_read_register(dev, BQG_REG_AT_RATE, &at_rate);
    }
    if (err) {
        return err;
    }
    err = bqg_write_register(dev, BQG_REG_AT_RATE, counts);
    if (!err) {
        err = run_command(dev, BQG_SUB_WRTNAC);
    }
    /* After a failure the command may still be due, and would take AtRate as the capacity. */
    if (err && change_mode(dev, MODE_GPIO | MODE_POR, 0, &counts) != BQG_OK) {
        return err;
    }
    const bqg_err restored = restore_at_rate(dev, at_rate);

    return err ? err : restored;
}

bqg_err bqg_junior_mark_full(bqg_dev *dev)
{
    return run_command(dev, BQG_SUB_DONE);
}

bqg_err bqg_junior_partial_reset(bqg_dev *dev)
{
    return run_command(dev, BQG_SUB_PRST);
}

bqg_err bqg_junior_full_reset(bqg_dev *dev)
{
    return run_command(dev, BQG_SUB_FRST);
}

bqg_err bqg_junior_ship(bqg_dev *dev)
{
    return run_command(dev, BQG_SUB_SHIP);
}
