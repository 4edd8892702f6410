/* The linker turns the port's ioctl() and nanosleep() into an i2c-dev adapter with the simulator on
 * its bus. The device that the port opens is /dev/null. */
#include "bqg_linux.h"
#include "bqg_sim.h"
#include "image_maker.h"

#include <bqgauge/bqgauge.h>
#include <bqgauge/chips/bq27505.h>
#include <bqgauge/image.h>

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <setjmp.h>
#include <stdarg.h>
#include <time.h>

#include <cmocka.h>

int fake_ioctl(int fd, unsigned long request, ...) __asm__("__wrap_ioctl");
int fake_nanosleep(const struct timespec *wanted,
                   struct timespec *left) __asm__("__wrap_nanosleep");

static bqg_sim sim;
static bqg_port wire;
static bqg_linux bus;
static bqg_dev dev;

static struct adapter {
    int fd;
    unsigned long functions;
    unsigned long failing_request;
    int failing_errno;
    int messages_lost;
    int signals;
    unsigned longest_write; /* 0: no limit */
} adapter;

static int fail_with(int code)
{
    errno = code;
    return -1;
}

static int transfer(const struct i2c_rdwr_ioctl_data *request)
{
    const struct i2c_msg *first = &request->msgs[0];
    const uint8_t addr = (uint8_t)first->addr;
    bqg_err err = BQG_OK;
    assert_int_equal(first->flags, 0);
    if (adapter.longest_write != 0 && first->len > adapter.longest_write) {
        return fail_with(EOPNOTSUPP);
    }
    if (request->nmsgs == 1) {
        err = wire.i2c_write(&sim, addr, first->buf[0], &first->buf[1], first->len - 1U);
    } else {
        const struct i2c_msg *second = &request->msgs[1];
        assert_int_equal(request->nmsgs, 2);
        assert_int_equal(first->len, 1);
        assert_int_equal(second->addr, addr);
        assert_int_equal(second->flags, I2C_M_RD);
        err = wire.i2c_read(&sim, addr, first->buf[0], second->buf, second->len);
    }
    if (err != BQG_OK) {
        return fail_with(err == BQG_ERR_NACK ? ENXIO : ETIMEDOUT);
    }
    return (int)request->nmsgs - adapter.messages_lost;
}

static int serve(unsigned long request, va_list arguments)
{
    switch (request) {
    case I2C_FUNCS:
        *va_arg(arguments, unsigned long *) = adapter.functions;
        return 0;
    case I2C_TIMEOUT:
        bqg_sim_set_host_timeout_us(&sim, (uint32_t)va_arg(arguments, unsigned long) * 10000);
        return 0;
    case I2C_SLAVE:
        return va_arg(arguments, unsigned long) > 0x7F ? fail_with(EINVAL) : 0;
    case I2C_RDWR:
        return transfer(va_arg(arguments, struct i2c_rdwr_ioctl_data *));
    default:
        return fail_with(ENOTTY);
    }
}

int fake_ioctl(int fd, unsigned long request, ...)
{
    adapter.fd = fd;
    if (request == adapter.failing_request) {
        return fail_with(adapter.failing_errno);
    }
    va_list arguments;
    va_start(arguments, request);
    const int result = serve(request, arguments);
    va_end(arguments);
    return result;
}

int fake_nanosleep(const struct timespec *wanted, struct timespec *left)
{
    assert_in_range(wanted->tv_nsec, 0, 999999999);
    const uint64_t us = (uint64_t)wanted->tv_sec * 1000000 + (uint64_t)wanted->tv_nsec / 1000;
    const uint64_t rest_us = adapter.signals > 0 ? us / 2 : 0;
    bqg_sim_advance_us(&sim, us - rest_us);
    if (adapter.signals == 0) {
        return 0;
    }
    adapter.signals--;
    *left = (struct timespec){(time_t)(rest_us / 1000000), (long)(rest_us % 1000000) * 1000};
    return fail_with(EINTR);
}

static int open_bus(void **state)
{
    (void)state;
    adapter = (struct adapter){.functions = I2C_FUNC_I2C};
    bqg_sim_init(&sim, &bqg_sim_bq27505);
    bqg_sim_set_host_timeout_us(&sim, 100000); /* as i2c-gpio starts */
    bqg_sim_set_voltage_mv(&sim, 3811);
    wire = bqg_sim_port(&sim, 100, 0);
    assert_int_equal(bqg_linux_open_i2c(&bus, "/dev/null", 100), BQG_OK);
    return bqg_init_i2c(&dev, &bqg_bq27505, &bus.port, &bus);
}

static int close_bus(void **state)
{
    (void)state;
    bqg_linux_close(&bus);
    assert_int_equal(fcntl(adapter.fd, F_GETFD), -1);
    assert_int_equal(bqg_sim_violation_count(&sim), 0);
    return 0;
}

static void assert_snapshot(bqg_err expected)
{
    bqg_snapshot snapshot = {0};
    bus.port.delay_us(&bus, 1000000);
    assert_int_equal(bqg_read_snapshot(&dev, &snapshot), expected);
    assert_int_equal(snapshot.voltage_mv, expected == BQG_OK ? 3811 : 0);
}

static void a_sealed_gauge_is_read_and_configured(void **state)
{
    const bqg_setting setting = {&bqg_bq27505_design_capacity, 2345};
    int32_t stored = 0;
    (void)state;
    bqg_sim_set_access(&sim, BQG_SIM_SEALED);
    assert_snapshot(BQG_OK);
    assert_int_equal(bqg_configure(&dev, &setting, 1), BQG_OK);
    assert_int_equal(bqg_read_param(&dev, setting.param, &stored), BQG_OK);
    assert_int_equal(stored, 2345);
    assert_int_equal(bqg_sim_get_counters(&sim)->commits, 1);
    assert_int_equal(bus.port.i2c_khz, 100);
}

static void a_stretch_is_borne_and_a_timeout_passes(void **state)
{
    (void)state;
    bqg_sim_inject_stretch(&sim, 0, 300000);
    assert_snapshot(BQG_OK);
    bqg_sim_inject_stretch(&sim, 0, 1500000);
    assert_snapshot(BQG_ERR_TIMEOUT);
    assert_snapshot(BQG_OK);
}

/* The meanings are those of the kernel's Documentation/i2c/fault-codes.rst. */
static void fault_codes_are_mapped_and_kept(void **state)
{
    static const int codes[][2] = {{ENXIO, BQG_ERR_NACK},        {EREMOTEIO, BQG_ERR_NACK},
                                   {ETIMEDOUT, BQG_ERR_TIMEOUT}, {EAGAIN, BQG_ERR_BUS},
                                   {EIO, BQG_ERR_BUS},           {EOPNOTSUPP, BQG_ERR_BUS}};
    (void)state;
    adapter.failing_request = I2C_RDWR;
    for (size_t i = 0; i < sizeof codes / sizeof *codes; i++) {
        adapter.failing_errno = codes[i][0];
        assert_snapshot(codes[i][1]);
        assert_int_equal(bus.last_errno, codes[i][0]);
    }
}

static void half_a_transfer_is_an_error(void **state)
{
    (void)state;
    adapter.messages_lost = 1;
    assert_snapshot(BQG_ERR_BUS);
}

static void a_gauge_that_a_kernel_driver_owns_is_left_alone(void **state)
{
    (void)state;
    adapter.failing_request = I2C_SLAVE;
    adapter.failing_errno = EBUSY;
    assert_snapshot(BQG_ERR_BUS);
    assert_int_equal(bus.last_errno, EBUSY);
    assert_int_equal(bqg_sim_get_counters(&sim)->transfers, 0);
}

static void the_longest_write_goes_out_and_a_longer_one_does_not(void **state)
{
    const uint8_t data[101] = {0};
    (void)state;
    assert_int_equal(bus.port.i2c_write(&bus, 0x0B, 0, data, 101), BQG_ERR_BUS);
    assert_int_equal(bqg_sim_get_counters(&sim)->transfers, 0);
    assert_int_equal(bus.port.i2c_write(&bus, 0x0B, 0, data, 100), BQG_ERR_NACK);
    assert_int_equal(bqg_sim_get_counters(&sim)->transfers, 1);
}

static void a_full_image_passes_through_a_cp2112(void **state)
{
    static image_file file;
    const image_recipe recipe = {.style = IMAGE_STUDIO,
                                 .full = true,
                                 .device_type = 0x0505,
                                 .fw_version = 0x0215,
                                 .seed = 7};
    const bqg_image_options options = {.vouch = true};
    (void)state;
    image_make(&file, &recipe);
    const bqg_image_source source = {(const uint8_t *)file.text, (uint32_t)file.size, NULL, NULL};
    adapter.longest_write = 61;
    assert_int_equal(bqg_program_image(&dev, &source, &options, NULL), BQG_OK);
    assert_memory_equal(bqg_sim_image(&sim), file.data_flash, sizeof file.data_flash);

    /* A port that promises too much is found out before the erase. */
    bus.port.i2c_max_len = 0;
    assert_int_equal(bqg_program_image(&dev, &source, &options, NULL), BQG_OK);
    assert_memory_equal(bqg_sim_image(&sim), file.data_flash, sizeof file.data_flash);
    image_free(&file);
}

static void signals_do_not_shorten_a_delay(void **state)
{
    (void)state;
    adapter.signals = 3;
    bus.port.delay_us(&bus, 4200066);
    assert_int_equal(bqg_sim_now_us(&sim), 4200066);
}

static void a_failed_open_gives_its_cause_and_keeps_no_file(void **state)
{
    (void)state;
    bqg_linux_close(&bus);
    assert_int_equal(bqg_linux_open_i2c(NULL, "/dev/null", 0), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_linux_open_i2c(&bus, NULL, 0), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_linux_open_i2c(&bus, "", 0), BQG_ERR_BUS);
    assert_int_equal(bus.last_errno, ENOENT);

    adapter.failing_request = I2C_TIMEOUT;
    adapter.failing_errno = ENOTTY;
    assert_int_equal(bqg_linux_open_i2c(&bus, "/dev/null", 0), BQG_ERR_BUS);
    adapter.functions = I2C_FUNC_SMBUS_BYTE_DATA;
    assert_int_equal(bqg_linux_open_i2c(&bus, "/dev/null", 0), BQG_ERR_UNSUPPORTED);
    adapter.failing_request = I2C_FUNCS;
    assert_int_equal(bqg_linux_open_i2c(&bus, "/dev/null", 0), BQG_ERR_BUS);
    assert_int_equal(bus.last_errno, ENOTTY);
    assert_int_equal(fcntl(adapter.fd, F_GETFD), -1);
}

#define ON_OPEN_BUS(test) cmocka_unit_test_setup_teardown(test, open_bus, close_bus)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_OPEN_BUS(a_sealed_gauge_is_read_and_configured),
        ON_OPEN_BUS(a_stretch_is_borne_and_a_timeout_passes),
        ON_OPEN_BUS(fault_codes_are_mapped_and_kept),
        ON_OPEN_BUS(half_a_transfer_is_an_error),
        ON_OPEN_BUS(a_gauge_that_a_kernel_driver_owns_is_left_alone),
        ON_OPEN_BUS(the_longest_write_goes_out_and_a_longer_one_does_not),
        ON_OPEN_BUS(a_full_image_passes_through_a_cp2112),
        ON_OPEN_BUS(signals_do_not_shorten_a_delay),
        ON_OPEN_BUS(a_failed_open_gives_its_cause_and_keeps_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
