/* The port runs on a real pty. A thread at the other end plays each byte onto the pulse-level line,
 * at the rate that the port has set, and returns what a UART would receive. */
#include "bqg_linux.h"
#include "bqg_sim.h"
#include "hdq_wire_uart.h"

#include <bqgauge/bqgauge.h>

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include <cmocka.h>

int fake_ioctl(int fd, unsigned long request, ...) __asm__("__wrap_ioctl");

static int master;
static pthread_t adapter_thread;
static pthread_mutex_t line_lock = PTHREAD_MUTEX_INITIALIZER;
static hdq_wire_uart line;
static unsigned adapter_faults;
static uint64_t replied_us;
static bqg_linux bus;

static uint64_t real_time_us(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

/* The line rests for as long as the port really paused, up to the longest pause that matters. */
static void rest(void)
{
    const uint64_t paused_us = real_time_us() - replied_us;
    line.link.delay_us(&line, paused_us < 3000 ? (uint32_t)paused_us : 3000);
    line.link.discard(&line);
}

static void play(const uint8_t *tx, size_t tx_len)
{
    struct termios mode = {0};
    uint8_t rx[16];
    rest();
    tcgetattr(master, &mode);
    const speed_t speed = cfgetospeed(&mode);
    adapter_faults += speed != B19200 && speed != B57600;
    adapter_faults += (mode.c_cflag & (CSIZE | CSTOPB | PARENB)) != (CS8 | CSTOPB);
    line.link.set_baud(&line, speed == B19200 ? 19200 : 57600);
    const size_t rx_len = line.link.transfer(&line, tx, tx_len, rx, sizeof rx);
    replied_us = real_time_us();
    /* One byte at a time makes the port gather its reply in pieces. */
    for (size_t i = 0; i < rx_len; i++) {
        adapter_faults += write(master, &rx[i], 1) != 1;
    }
}

/* A pty has no break, so the linker sends the port's requests for one here. */
int fake_ioctl(int fd, unsigned long request, ...)
{
    assert_true(fd == bus.fd && (request == TIOCSBRK || request == TIOCCBRK));
    pthread_mutex_lock(&line_lock);
    rest();
    hdq_wire_pull_low(&line.wire, line.now_ns, request == TIOCSBRK);
    replied_us = real_time_us();
    pthread_mutex_unlock(&line_lock);
    return request == TIOCSBRK && write(master, "", 1) != 1 ? -1 : 0;
}

static bool line_is_high(void)
{
    pthread_mutex_lock(&line_lock);
    const bool high = hdq_wire_is_high(&line.wire, line.now_ns);
    pthread_mutex_unlock(&line_lock);
    return high;
}

/* Ends when the port closes its side. */
static void *run_adapter(void *unused)
{
    uint8_t tx[16];
    ssize_t count = 0;
    while ((count = read(master, tx, sizeof tx)) > 0) {
        pthread_mutex_lock(&line_lock);
        play(tx, (size_t)count);
        pthread_mutex_unlock(&line_lock);
    }
    return unused;
}

static void open_pty(void)
{
    master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    assert_int_equal(bqg_linux_open_hdq(&bus, ptsname(master)), BQG_OK);
}

static int plug_in(void **state)
{
    (void)state;
    hdq_wire_uart_init(&line);
    adapter_faults = 0;
    open_pty();
    return pthread_create(&adapter_thread, NULL, run_adapter, NULL);
}

static int unplug(void **state)
{
    (void)state;
    bqg_linux_close(&bus);
    pthread_join(adapter_thread, NULL);
    close(master);
    assert_int_equal(adapter_faults, 0);
    assert_int_equal(line.wire.violations, 0);
    return 0;
}

static void set_faults(unsigned reply_bits, uint64_t stuck_from_ns)
{
    pthread_mutex_lock(&line_lock);
    line.wire.reply_bits = reply_bits;
    line.wire.stuck_from_ns = stuck_from_ns;
    pthread_mutex_unlock(&line_lock);
}

static void assert_round_trip(uint8_t value, bqg_err expected)
{
    uint8_t byte = 0;
    assert_int_equal(bus.port.hdq_break(&bus), BQG_OK);
    assert_int_equal(bus.port.hdq_write(&bus, 0x82, value), BQG_OK);
    assert_int_equal(bus.port.hdq_read(&bus, 0x02, &byte), expected);
    assert_int_equal(byte, expected == BQG_OK ? value : 0);
}

static void the_library_reads_a_gauge_at_every_pace(void **state)
{
    static bqg_sim sim;
    static bqg_port gauge;
    bqg_dev dev;
    (void)state;
    bqg_sim_init(&sim, &bqg_sim_bq26501);
    bqg_sim_set_voltage_mv(&sim, 3811);
    gauge = bqg_sim_port(&sim, 0, 0);
    assert_int_equal(bqg_init_hdq(&dev, &bqg_bq26501, &bus.port, &bus), BQG_OK);
    assert_int_equal(bqg_set_sense_resistor(&dev, 20000), BQG_OK);
    for (unsigned pace = 0; pace < HDQ_PACES; pace++) {
        bqg_snapshot snapshot;
        pthread_mutex_lock(&line_lock);
        line.wire.gauge = &gauge;
        line.wire.gauge_ctx = &sim;
        line.wire.pace = hdq_wire_paces[pace];
        bqg_sim_advance_us(&sim, 1000000);
        pthread_mutex_unlock(&line_lock);
        assert_int_equal(bqg_read_snapshot(&dev, &snapshot), BQG_OK);
        assert_int_equal(snapshot.voltage_mv, 3811);
    }
    assert_int_equal(bqg_sim_violation_count(&sim), 0);
}

static void bytes_left_in_the_terminal_are_drained(void **state)
{
    struct pollfd port = {.fd = bus.fd, .events = POLLIN};
    (void)state;
    assert_int_equal(write(master, "\xFE\xC0\x03", 3), 3);
    assert_int_equal(poll(&port, 1, 5000), 1);
    assert_round_trip(0x4B, BQG_OK);
}

static void faults_are_errors_and_the_next_call_works(void **state)
{
    (void)state;
    set_faults(0, HDQ_NEVER);
    assert_round_trip(0x4B, BQG_ERR_TIMEOUT);
    set_faults(4, HDQ_NEVER);
    assert_round_trip(0x4B, BQG_ERR_TIMEOUT);
    set_faults(8, 0);
    assert_int_equal(bus.port.hdq_break(&bus), BQG_ERR_BUS);
    set_faults(8, HDQ_NEVER);
    assert_round_trip(0xB4, BQG_OK);
}

static void a_hold_lasts_until_a_release_or_a_transfer(void **state)
{
    (void)state;
    assert_int_equal(bqg_linux_hold_hdq_low(&bus), BQG_OK);
    assert_false(line_is_high());
    assert_int_equal(bqg_linux_release_hdq(&bus), BQG_OK);
    assert_true(line_is_high());
    assert_int_equal(bqg_linux_hold_hdq_low(&bus), BQG_OK);
    assert_int_equal(bus.port.hdq_write(&bus, 0x82, 0x96), BQG_OK);
    assert_round_trip(0x4B, BQG_OK);
}

static void a_vanished_adapter_is_a_bus_error(void **state)
{
    uint8_t byte = 0;
    (void)state;
    open_pty();
    close(master);
    assert_int_equal(bus.port.hdq_read(&bus, 0x02, &byte), BQG_ERR_BUS);
    assert_int_equal(bus.last_errno, EIO);
    assert_int_equal(bus.port.hdq_break(&bus), BQG_ERR_BUS);
    bqg_linux_close(&bus);
}

static void a_file_that_is_no_terminal_is_refused(void **state)
{
    (void)state;
    assert_int_equal(bqg_linux_open_hdq(&bus, "/dev/null"), BQG_ERR_BUS);
    assert_int_equal(bus.last_errno, ENOTTY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(the_library_reads_a_gauge_at_every_pace, plug_in, unplug),
        cmocka_unit_test_setup_teardown(bytes_left_in_the_terminal_are_drained, plug_in, unplug),
        cmocka_unit_test_setup_teardown(faults_are_errors_and_the_next_call_works, plug_in, unplug),
        cmocka_unit_test_setup_teardown(a_hold_lasts_until_a_release_or_a_transfer, plug_in,
                                        unplug),
        cmocka_unit_test(a_vanished_adapter_is_a_bus_error),
        cmocka_unit_test(a_file_that_is_no_terminal_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
