#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include "bqg_linux.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

enum {
    MAX_WRITE_LEN = 100,
    /* The setting belongs to the adapter, so a shorter one would affect its other devices. */
    I2C_TIMEOUT_10MS = 100,
    /* A USB serial adapter may sit on received bytes for 16 ms. */
    TTY_SILENCE_MS = 200,
    /* Outlasts an HDQ break, and the time for which the zero that it echoes may be held back. */
    BREAK_SETTLING_US = 20000
};

static bqg_err system_fault(bqg_linux *bus)
{
    bus->last_errno = errno;
    return BQG_ERR_BUS;
}

static void sleep_us(void *ctx, uint32_t us)
{
    struct timespec left = {.tv_sec = (time_t)(us / 1000000),
                            .tv_nsec = (long)(us % 1000000) * 1000};
    (void)ctx;
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {
    }
}

static bqg_err i2c_transfer(bqg_linux *bus, struct i2c_msg *messages, uint32_t count)
{
    /* I2C_RDWR alone would talk past a kernel driver, whose polling can spoil a flash write. */
    if (ioctl(bus->fd, I2C_SLAVE, (unsigned long)messages[0].addr) < 0) {
        return system_fault(bus);
    }
    struct i2c_rdwr_ioctl_data request = {.msgs = messages, .nmsgs = count};
    const int done = ioctl(bus->fd, I2C_RDWR, &request);
    if (done == (int)count) {
        return BQG_OK;
    }
    bus->last_errno = done < 0 ? errno : EIO;
    if (bus->last_errno == ENXIO || bus->last_errno == EREMOTEIO) {
        return BQG_ERR_NACK;
    }
    return bus->last_errno == ETIMEDOUT ? BQG_ERR_TIMEOUT : BQG_ERR_BUS;
}

static bqg_err i2c_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    if (len > UINT16_MAX) {
        return BQG_ERR_BUS;
    }
    struct i2c_msg messages[] = {
        {.addr = addr, .len = 1, .buf = &reg},
        {.addr = addr, .flags = I2C_M_RD, .len = (uint16_t)len, .buf = data},
    };
    return i2c_transfer(ctx, messages, 2);
}

static bqg_err i2c_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    if (len > MAX_WRITE_LEN) {
        return BQG_ERR_BUS;
    }
    uint8_t bytes[1 + MAX_WRITE_LEN] = {reg};
    memcpy(&bytes[1], data, len);
    struct i2c_msg message = {.addr = addr, .len = (uint16_t)(1 + len), .buf = bytes};
    return i2c_transfer(ctx, &message, 1);
}

static size_t tty_transfer(void *ctx, const uint8_t *tx, size_t tx_len, uint8_t *rx, size_t rx_len)
{
    bqg_linux *bus = ctx;
    if (write(bus->fd, tx, tx_len) < 0) {
        system_fault(bus);
        return 0;
    }
    size_t received = 0;
    while (received < rx_len) {
        struct pollfd tty = {.fd = bus->fd, .events = POLLIN};
        const int ready = poll(&tty, 1, TTY_SILENCE_MS);
        if (ready == 0) {
            break;
        }
        const ssize_t count = ready < 0 ? -1 : read(bus->fd, &rx[received], rx_len - received);
        if (count > 0) {
            received += (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            bus->last_errno = count == 0 ? EIO : errno;
            return 0;
        }
    }
    return received;
}

static bqg_err set_break(bqg_linux *bus, int on)
{
    if (bus == NULL) {
        return BQG_ERR_ARGUMENT;
    }
    if (ioctl(bus->fd, on ? TIOCSBRK : TIOCCBRK) < 0) {
        return system_fault(bus);
    }
    bus->holding_low = on;
    sleep_us(bus, BREAK_SETTLING_US);
    return BQG_OK;
}

bqg_err bqg_linux_hold_hdq_low(bqg_linux *bus)
{
    return set_break(bus, 1);
}

bqg_err bqg_linux_release_hdq(bqg_linux *bus)
{
    return set_break(bus, 0);
}

/* Every exchange starts here. If the line cannot be released, its missing echo fails it. */
static void tty_discard(void *ctx)
{
    bqg_linux *bus = ctx;
    if (bus->holding_low) {
        (void)bqg_linux_release_hdq(bus);
    }
    tcflush(bus->fd, TCIFLUSH);
}

/* Sets the whole raw 8N2 mode, so that nothing is inherited from the port's last user. */
static bqg_err tty_set_baud(void *ctx, uint32_t baud)
{
    bqg_linux *bus = ctx;
    const speed_t speed = baud == BQG_HDQ_UART_BREAK_BAUD ? B19200 : B57600;
    struct termios mode = {.c_cflag = CS8 | CSTOPB | CREAD | CLOCAL};
    mode.c_cc[VMIN] = 1;
    if (cfsetispeed(&mode, speed) != 0 || cfsetospeed(&mode, speed) != 0 ||
        tcsetattr(bus->fd, TCSANOW, &mode) != 0) {
        return system_fault(bus);
    }
    return BQG_OK;
}

/* O_NONBLOCK: opening a serial port otherwise waits for a carrier. */
static bqg_err open_device(bqg_linux *bus, const char *path)
{
    if (bus == NULL) {
        return BQG_ERR_ARGUMENT;
    }
    *bus = (bqg_linux){.fd = -1};
    if (path == NULL) {
        return BQG_ERR_ARGUMENT;
    }
    bus->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    return bus->fd < 0 ? system_fault(bus) : BQG_OK;
}

static bqg_err prepare_adapter(bqg_linux *bus)
{
    unsigned long functions = 0;
    if (ioctl(bus->fd, I2C_FUNCS, &functions) < 0) {
        return system_fault(bus);
    }
    if ((functions & I2C_FUNC_I2C) == 0) {
        return BQG_ERR_UNSUPPORTED;
    }
    if (ioctl(bus->fd, I2C_TIMEOUT, (unsigned long)I2C_TIMEOUT_10MS) < 0) {
        return system_fault(bus);
    }
    return BQG_OK;
}

bqg_err bqg_linux_open_i2c(bqg_linux *bus, const char *path, uint16_t khz)
{
    bqg_err err = open_device(bus, path);
    if (err == BQG_OK) {
        err = prepare_adapter(bus);
    }
    if (err != BQG_OK) {
        bqg_linux_close(bus);
        return err;
    }
    bus->port = (bqg_port){.i2c_read = i2c_read,
                           .i2c_write = i2c_write,
                           .delay_us = sleep_us,
                           .i2c_khz = khz,
                           .i2c_max_len = BQG_LINUX_I2C_MAX_LEN};
    return BQG_OK;
}

bqg_err bqg_linux_open_hdq(bqg_linux *bus, const char *path)
{
    bqg_err err = open_device(bus, path);
    if (err == BQG_OK) {
        err = tty_set_baud(bus, BQG_HDQ_UART_BAUD);
    }
    if (err != BQG_OK) {
        bqg_linux_close(bus);
        return err;
    }
    bus->uart = (bqg_hdq_uart){tty_transfer, tty_discard, tty_set_baud, sleep_us, bus};
    bus->port = bqg_hdq_uart_port;
    return BQG_OK;
}

void bqg_linux_close(bqg_linux *bus)
{
    if (bus != NULL && bus->fd >= 0) {
        close(bus->fd);
        bus->fd = -1;
    }
}
