#include "hdq_link_cases.h"
#include "hdq_wire_uart.h"

#include <string.h>

static hdq_wire_uart host;
static link_under_test uart = {&bqg_hdq_uart_port, &host.link, &host.wire, &host.now_ns};

static int plain_uart(void **state)
{
    hdq_wire_uart_init(&host);
    *state = &uart;
    return 0;
}

static int uart_that_repeats_zeros(void **state)
{
    plain_uart(state);
    host.repeats_zeros = true;
    return 0;
}

static bqg_hdq_uart intact;
static size_t altered_index;
static uint8_t altered_frame;

static size_t altered_transfer(void *ctx, const uint8_t *tx, size_t tx_len, uint8_t *rx,
                               size_t rx_len)
{
    const size_t count = intact.transfer(ctx, tx, tx_len, rx, rx_len);
    if (count > altered_index) {
        rx[altered_index] = altered_frame;
    }
    return count;
}

static int uart_that_alters_a_frame(void **state)
{
    plain_uart(state);
    intact = host.link;
    host.link.transfer = altered_transfer;
    return 0;
}

static void stale_bytes_are_drained(void **state)
{
    uint8_t byte = 0;
    host.wire.registers[ADDRESS] = 0x35;
    memset(host.fifo, 0xFE, sizeof host.fifo);
    host.fifo_len = 5;
    assert_int_equal(bqg_hdq_uart_port.hdq_break(&host.link), BQG_OK);
    memset(host.fifo, 0xFE, sizeof host.fifo);
    host.fifo_len = sizeof host.fifo;
    assert_int_equal(bqg_hdq_uart_port.hdq_read(&host.link, ADDRESS, &byte), BQG_OK);
    assert_int_equal(byte, 0x35);
    assert_no_violation(*state);
}

/* SLUUCO5A lists the codes, and puts the boundary above 0xF8. */
static void only_the_codes_of_one_pulse_are_bits(void **state)
{
    static const uint8_t zeros[] = {0xF8, 0xF0, 0xE0, 0xC0, 0x80, 0x00};
    altered_index = 8 + 2;
    for (unsigned code = 0; code < 256; code++) {
        uint8_t expected = UNTOUCHED;
        if (code == 0xFE || code == 0xFC) {
            expected = 0x04;
        } else if (memchr(zeros, (int)code, sizeof zeros) != NULL) {
            expected = 0x00;
        }
        uint8_t byte = UNTOUCHED;
        altered_frame = (uint8_t)code;
        assert_int_equal(read_byte(*state, ADDRESS, &byte),
                         expected == UNTOUCHED ? BQG_ERR_BUS : BQG_OK);
        assert_int_equal(byte, expected);
    }
    assert_no_violation(*state);
}

static void a_wrong_echo_fails_a_read_and_stops_a_write(void **state)
{
    altered_index = 2; /* a 1 in ADDRESS */
    altered_frame = 0xC0;
    assert_int_equal(bqg_hdq_uart_port.hdq_break(&host.link), BQG_OK);
    assert_read_fails(*state, BQG_ERR_BUS);
    assert_int_equal(write_byte(*state, ADDRESS, 0x55), BQG_ERR_BUS);
    assert_int_equal(host.wire.writes, 0);
    assert_no_violation(*state);
}

static void a_failed_break_restores_the_rate(void **state)
{
    host.wire.stuck_from_ns = HDQ_US(100);
    assert_int_equal(bqg_hdq_uart_port.hdq_break(&host.link), BQG_ERR_BUS);
    assert_int_equal(host.baud, 57600);
    assert_no_violation(*state);
}

static uint32_t refused_baud;

static bqg_err refusing_set_baud(void *ctx, uint32_t baud)
{
    return baud == refused_baud ? BQG_ERR_BUS : intact.set_baud(ctx, baud);
}

static void a_refused_rate_fails_the_break(void **state)
{
    intact = host.link;
    host.link.set_baud = refusing_set_baud;
    refused_baud = 19200;
    assert_int_equal(bqg_hdq_uart_port.hdq_break(&host.link), BQG_ERR_BUS);
    refused_baud = 57600;
    assert_int_equal(bqg_hdq_uart_port.hdq_break(&host.link), BQG_ERR_BUS);
    assert_no_violation(*state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        HDQ_LINK_CASES(plain_uart),
        cmocka_unit_test_setup(a_line_stuck_low_is_a_bus_error, uart_that_repeats_zeros),
        cmocka_unit_test_setup(a_short_at_any_moment_never_gives_a_wrong_byte,
                               uart_that_repeats_zeros),
        cmocka_unit_test_setup(stale_bytes_are_drained, plain_uart),
        cmocka_unit_test_setup(only_the_codes_of_one_pulse_are_bits, uart_that_alters_a_frame),
        cmocka_unit_test_setup(a_wrong_echo_fails_a_read_and_stops_a_write,
                               uart_that_alters_a_frame),
        cmocka_unit_test_setup(a_failed_break_restores_the_rate, plain_uart),
        cmocka_unit_test_setup(a_refused_rate_fails_the_break, plain_uart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
