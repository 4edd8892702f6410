#include "bqg_linux.h"
#include "os/os.h"

#include <errno.h>
#include <stdlib.h>

struct os_bus {
    bqg_linux device; /* first, so that the bus is the port's context */
};

static int finish_opening(struct os_bus *bus, bqg_err err, struct os_bus **out)
{
    if (!err) {
        *out = bus;
        return 0;
    }
    const int error = err == BQG_ERR_UNSUPPORTED ? ENOTSUP : bus->device.last_errno;

    free(bus);
    return error;
}

int os_open_i2c(const char *path, uint16_t khz, struct os_bus **out)
{
    struct os_bus *bus = malloc(sizeof *bus);

    return bus ? finish_opening(bus, bqg_linux_open_i2c(&bus->device, path, khz), out) : ENOMEM;
}

int os_open_hdq(const char *path, struct os_bus **out)
{
    struct os_bus *bus = malloc(sizeof *bus);

    return bus ? finish_opening(bus, bqg_linux_open_hdq(&bus->device, path), out) : ENOMEM;
}

bqg_port *os_bus_port(struct os_bus *bus)
{
    return &bus->device.port;
}

int os_bus_error(const struct os_bus *bus)
{
    return bus->device.last_errno;
}

const char *os_bus_advice(int error, bool is_i2c)
{
    if (error == EACCES) {
        return "; join the group that owns it";
    }
    if (is_i2c && error == ENOENT) {
        return "; is the i2c-dev module loaded?";
    }
    return is_i2c && error == EBUSY ? "; unbind the kernel's driver first" : "";
}

void os_close_bus(struct os_bus *bus)
{
    bqg_linux_close(&bus->device);
    free(bus);
}
