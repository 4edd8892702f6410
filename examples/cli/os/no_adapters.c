/* On systems with no I2C or HDQ adapters of their own, the tool reaches a gauge by --serial. */
#include "os/os.h"

#include <errno.h>

int os_open_i2c(const char *path, uint16_t khz, struct os_bus **out)
{
    (void)khz;
    return os_open_hdq(path, out);
}

int os_open_hdq(const char *path, struct os_bus **out)
{
    (void)path;
    *out = NULL;
    return ENOSYS;
}

bqg_port *os_bus_port(struct os_bus *bus)
{
    (void)bus;
    return NULL;
}

int os_bus_error(const struct os_bus *bus)
{
    (void)bus;
    return ENOSYS;
}

const char *os_bus_advice(int error, bool is_i2c)
{
    (void)is_i2c;
    if (error == ENOSYS) {
        return "; that takes Linux, so use a board with --serial";
    }
    return error == EACCES || error == EBUSY ? "; close any other program that has it open" : "";
}

void os_close_bus(struct os_bus *bus)
{
    (void)bus;
}
