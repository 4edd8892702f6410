/* What must hold of either link layer. A test's state starts with a link_under_test. */
#ifndef HDQ_LINK_CASES_H
#define HDQ_LINK_CASES_H

#include "hdq_wire.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum {
    ADDRESS = 0x4D,
    WRITE = 0x80,
    UNTOUCHED = 0xA7
};

typedef struct link_under_test {
    const bqg_port *port;
    void *ctx;
    hdq_wire *wire;
    const uint64_t *now_ns;
} link_under_test;

static bqg_err read_byte(const link_under_test *link, uint8_t address, uint8_t *byte)
{
    const bqg_err err = link->port->hdq_break(link->ctx);
    return err != BQG_OK ? err : link->port->hdq_read(link->ctx, address, byte);
}

static bqg_err write_byte(const link_under_test *link, uint8_t address, uint8_t byte)
{
    const bqg_err err = link->port->hdq_break(link->ctx);
    return err != BQG_OK ? err : link->port->hdq_write(link->ctx, address | WRITE, byte);
}

static void assert_reads(const link_under_test *link, uint8_t address, uint8_t value)
{
    uint8_t byte = (uint8_t)~value;
    link->wire->registers[address] = value;
    assert_int_equal(read_byte(link, address, &byte), BQG_OK);
    assert_int_equal(byte, value);
}

static void assert_read_fails(const link_under_test *link, bqg_err err)
{
    uint8_t byte = UNTOUCHED;
    assert_int_equal(link->port->hdq_read(link->ctx, ADDRESS, &byte), err);
    assert_int_equal(byte, UNTOUCHED);
}

static void assert_no_violation(const link_under_test *link)
{
    if (link->wire->violations != 0) {
        fail_msg("%s", link->wire->first_violation);
    }
}

static void every_byte_is_read_at_every_pace(void **state)
{
    const link_under_test *link = *state;
    for (unsigned pace = 0; pace < HDQ_PACES; pace++) {
        link->wire->pace = hdq_wire_paces[pace];
        for (unsigned value = 0; value < 256; value++) {
            assert_reads(link, (uint8_t)(value * 5 & 0x7F), (uint8_t)value);
        }
    }
    assert_no_violation(link);
}

static void every_byte_is_written(void **state)
{
    const link_under_test *link = *state;
    for (unsigned value = 0; value < 256; value++) {
        const uint8_t address = (uint8_t)(value * 5 & 0x7F);
        assert_int_equal(write_byte(link, address, (uint8_t)value), BQG_OK);
        assert_int_equal(link->wire->registers[address], value);
    }
    assert_int_equal(link->wire->writes, 256);
    assert_no_violation(link);
}

static void exchanges_can_follow_one_break(void **state)
{
    const link_under_test *link = *state;
    link->wire->pace = hdq_wire_paces[HDQ_LONGEST_GAPS];
    assert_reads(link, ADDRESS, 0xFF);
    for (uint8_t value = 0x7F; value <= 0x80; value++) {
        uint8_t byte = 0;
        assert_int_equal(link->port->hdq_write(link->ctx, ADDRESS | WRITE, value), BQG_OK);
        assert_int_equal(link->port->hdq_read(link->ctx, ADDRESS, &byte), BQG_OK);
        assert_int_equal(byte, value);
    }
    assert_no_violation(link);
}

static void a_break_lasts_twice_the_minimum(void **state)
{
    const link_under_test *link = *state;
    assert_reads(link, ADDRESS, 0x12);
    assert_in_range(link->wire->breaks.min_ns, HDQ_US(380), HDQ_US(500));
    assert_no_violation(link);
}

static void a_slow_rising_edge_is_tolerated(void **state)
{
    const link_under_test *link = *state;
    link->wire->rise_ns = HDQ_US(9);
    for (unsigned pace = 0; pace < HDQ_PACES; pace++) {
        link->wire->pace = hdq_wire_paces[pace];
        assert_reads(link, ADDRESS, 0x6C);
    }
    assert_no_violation(link);
}

static void no_gauge_is_a_timeout(void **state)
{
    const link_under_test *link = *state;
    link->wire->absent = true;
    assert_int_equal(link->port->hdq_break(link->ctx), BQG_OK);
    assert_read_fails(link, BQG_ERR_TIMEOUT);
    link->wire->absent = false;
    assert_reads(link, ADDRESS, 0x35);
    assert_no_violation(link);
}

static void a_reply_that_stops_is_a_timeout(void **state)
{
    const link_under_test *link = *state;
    for (unsigned bits = 1; bits < 8; bits++) {
        link->wire->reply_bits = bits;
        assert_int_equal(link->port->hdq_break(link->ctx), BQG_OK);
        assert_read_fails(link, BQG_ERR_TIMEOUT);
        link->wire->reply_bits = 8;
        assert_reads(link, ADDRESS, 0x35);
    }
    assert_no_violation(link);
}

static void a_line_stuck_low_is_a_bus_error(void **state)
{
    const link_under_test *link = *state;
    link->wire->stuck_from_ns = 0;
    assert_int_equal(link->port->hdq_break(link->ctx), BQG_ERR_BUS);
    assert_read_fails(link, BQG_ERR_BUS);
    assert_int_equal(link->port->hdq_write(link->ctx, ADDRESS | WRITE, 0), BQG_ERR_BUS);
    link->wire->stuck_from_ns = HDQ_NEVER;
    link->port->delay_us(link->ctx, 1000);
    assert_reads(link, ADDRESS, 0x35);
    assert_int_equal(link->wire->writes, 0);
    assert_no_violation(link);
}

static void a_short_at_any_moment_never_gives_a_wrong_byte(void **state)
{
    const link_under_test *link = *state;
    unsigned failures = 0;
    link->wire->registers[ADDRESS] = 0xFF;
    for (unsigned us = 0; us < 4500; us += 37) {
        uint8_t byte = UNTOUCHED;
        link->wire->stuck_from_ns = *link->now_ns + HDQ_US(us);
        const bqg_err err = read_byte(link, ADDRESS, &byte);
        assert_int_equal(byte, err == BQG_OK ? 0xFF : UNTOUCHED);
        failures += err != BQG_OK;
        link->wire->stuck_from_ns = HDQ_NEVER;
        link->port->delay_us(link->ctx, 1000);
    }
    assert_in_range(failures, 3000 / 37, 4400 / 37);
    assert_no_violation(link);
}

#define HDQ_LINK_CASES(setup)                                           \
    cmocka_unit_test_setup(every_byte_is_read_at_every_pace, setup),    \
        cmocka_unit_test_setup(every_byte_is_written, setup),           \
        cmocka_unit_test_setup(exchanges_can_follow_one_break, setup),  \
        cmocka_unit_test_setup(a_break_lasts_twice_the_minimum, setup), \
        cmocka_unit_test_setup(a_slow_rising_edge_is_tolerated, setup), \
        cmocka_unit_test_setup(no_gauge_is_a_timeout, setup),           \
        cmocka_unit_test_setup(a_reply_that_stops_is_a_timeout, setup), \
        cmocka_unit_test_setup(a_line_stuck_low_is_a_bus_error, setup), \
        cmocka_unit_test_setup(a_short_at_any_moment_never_gives_a_wrong_byte, setup)

#endif
