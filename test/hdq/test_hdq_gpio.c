#include "hdq_link_cases.h"
#include "hdq_wire_gpio.h"

static hdq_wire_gpio host;
static link_under_test gpio = {&bqg_hdq_gpio_port, &host.link, &host.wire, &host.now_ns};

static int fast_host(void **state)
{
    hdq_wire_gpio_init(&host);
    *state = &gpio;
    return 0;
}

/* The slowest callbacks and the coarsest timer that the header allows. */
static int slow_host(void **state)
{
    fast_host(state);
    host.call_ns = 3000;
    host.timer_step_us = 4;
    return 0;
}

static int interrupted_host(void **state)
{
    fast_host(state);
    host.interrupt_due_ns = 0;
    host.interrupt_ns = HDQ_US(700);
    host.interrupt_gap_ns = HDQ_US(23);
    return 0;
}

static void the_limits_hold_for_every_callback_cost(void **state)
{
    for (uint64_t call_ns = 110; call_ns <= 3000; call_ns += 170) {
        host.call_ns = call_ns;
        for (unsigned i = 0; i < 8 * HDQ_PACES; i++) {
            host.wire.pace = hdq_wire_paces[i % HDQ_PACES];
            assert_reads(*state, ADDRESS, (uint8_t)(i * 37));
        }
    }
    assert_no_violation(*state);
}

static void interrupts_are_held_only_for_a_pulse_or_a_reply(void **state)
{
    assert_int_equal(bqg_hdq_gpio_port.hdq_break(&host.link), BQG_OK);
    assert_int_equal(host.longest_hold_ns, 0);

    assert_int_equal(write_byte(*state, ADDRESS, 0x00), BQG_OK);
    assert_in_range(host.longest_hold_ns, HDQ_US(86), HDQ_US(110));

    /* From the start of the command's last bit to the end of the reply's last pulse. */
    host.wire.pace = hdq_wire_paces[HDQ_SLOWEST];
    const uint64_t needed_ns = HDQ_US(510 + 7 * 260 + 145);
    assert_reads(*state, ADDRESS, 0x00);
    assert_in_range(host.longest_hold_ns, needed_ns, needed_ns + HDQ_US(5));
    assert_false(host.held);
    assert_int_equal(host.misuses, 0);
    assert_no_violation(*state);
}

static void faults_end_the_hold_promptly(void **state)
{
    uint8_t byte = 0;
    host.wire.absent = true;
    assert_int_equal(read_byte(*state, ADDRESS, &byte), BQG_ERR_TIMEOUT);
    host.wire.absent = false;
    host.wire.stuck_from_ns = host.now_ns + HDQ_US(2500);
    assert_int_equal(read_byte(*state, ADDRESS, &byte), BQG_ERR_BUS);
    assert_in_range(host.longest_hold_ns, HDQ_US(510), HDQ_US(1120));
    assert_false(host.held);
    assert_int_equal(host.misuses, 0);
    assert_no_violation(*state);
}

static void a_hold_lasts_until_a_release_or_any_transfer(void **state)
{
    uint8_t byte = 0;
    bqg_hdq_gpio_hold_low(&host.link);
    host.link.delay_us(&host, 16000000);
    assert_false(hdq_wire_is_high(&host.wire, host.now_ns));
    assert_int_equal(bqg_hdq_gpio_release(&host.link), BQG_OK);
    assert_true(host.wire.breaks.min_ns >= HDQ_US(16000000));

    bqg_hdq_gpio_hold_low(&host.link);
    assert_int_equal(bqg_hdq_gpio_port.hdq_write(&host.link, 0x80 | ADDRESS, 0x96), BQG_OK);
    bqg_hdq_gpio_hold_low(&host.link);
    assert_int_equal(bqg_hdq_gpio_port.hdq_read(&host.link, ADDRESS, &byte), BQG_OK);
    assert_int_equal(byte, 0x96);
    bqg_hdq_gpio_hold_low(&host.link);
    assert_reads(*state, ADDRESS, 0x69);
    assert_int_equal(host.misuses, 0);
    assert_no_violation(*state);

    host.wire.stuck_from_ns = host.now_ns;
    assert_int_equal(bqg_hdq_gpio_release(&host.link), BQG_ERR_BUS);
}

static const uint32_t handler_us[] = {25, 45, 70, 130, 200, 400, 3000};

static void interrupt_after(uint32_t us, uint32_t for_us)
{
    host.unmaskable = true;
    host.interrupt_due_ns = host.now_ns + HDQ_US(us);
    host.interrupt_ns = HDQ_US(for_us);
    host.wire.violations = 0;
}

static void an_unmaskable_interrupt_never_gives_a_wrong_byte(void **state)
{
    unsigned failures = 0;
    host.wire.registers[ADDRESS] = 0x69;
    for (size_t i = 0; i < sizeof handler_us / sizeof *handler_us * HDQ_PACES; i++) {
        host.wire.pace = hdq_wire_paces[i % HDQ_PACES];
        for (uint32_t us = 400; us < 4400; us += 29) {
            uint8_t byte = UNTOUCHED;
            interrupt_after(us, handler_us[i / HDQ_PACES]);
            if (read_byte(*state, ADDRESS, &byte) == BQG_OK) {
                assert_int_equal(byte, 0x69);
                assert_no_violation(*state);
            } else {
                assert_int_equal(byte, UNTOUCHED);
                failures++;
            }
        }
    }
    assert_true(failures > 0);
}

static void a_write_that_an_interrupt_spoils_is_an_error(void **state)
{
    unsigned failures = 0;
    for (size_t i = 0; i < sizeof handler_us / sizeof *handler_us; i++) {
        for (uint32_t us = 400; us < 3700; us += 29) {
            host.wire.registers[ADDRESS] = 0;
            interrupt_after(us, handler_us[i]);
            if (write_byte(*state, ADDRESS, 0x96) == BQG_OK) {
                assert_int_equal(host.wire.registers[ADDRESS], 0x96);
                assert_no_violation(*state);
            } else {
                failures++;
            }
        }
    }
    assert_true(failures > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        HDQ_LINK_CASES(fast_host),
        cmocka_unit_test_setup(every_byte_is_read_at_every_pace, slow_host),
        cmocka_unit_test_setup(every_byte_is_written, slow_host),
        cmocka_unit_test_setup(every_byte_is_read_at_every_pace, interrupted_host),
        cmocka_unit_test_setup(every_byte_is_written, interrupted_host),
        cmocka_unit_test_setup(the_limits_hold_for_every_callback_cost, slow_host),
        cmocka_unit_test_setup(interrupts_are_held_only_for_a_pulse_or_a_reply, fast_host),
        cmocka_unit_test_setup(a_hold_lasts_until_a_release_or_any_transfer, fast_host),
        cmocka_unit_test_setup(faults_end_the_hold_promptly, fast_host),
        cmocka_unit_test_setup(an_unmaskable_interrupt_never_gives_a_wrong_byte, fast_host),
        cmocka_unit_test_setup(a_write_that_an_interrupt_spoils_is_an_error, fast_host),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
