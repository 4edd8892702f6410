/* The pulse-level gauge judges the link layers, so its limits are checked against the datasheet. */
#include "hdq_wire.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static hdq_wire wire;
static uint64_t now_ns;

static void pulse(uint64_t low_ns, uint64_t total_ns)
{
    hdq_wire_pull_low(&wire, now_ns, true);
    hdq_wire_pull_low(&wire, now_ns + low_ns, false);
    now_ns += total_ns;
}

static void start(uint64_t break_ns, uint64_t recovery_ns)
{
    hdq_wire_init(&wire);
    now_ns = 0;
    pulse(break_ns, break_ns + recovery_ns);
}

static void each_limit_is_enforced_to_the_nanosecond(void **state)
{
    static const struct {
        uint64_t break_ns, recovery_ns, low_ns, window_ns;
        bool legal;
    } cases[] = {
        {190000, 40000, 500, 190000, true},    {190000, 40000, 50000, 190000, true},
        {190000, 40000, 86000, 190000, true},  {190000, 40000, 145000, 190000, true},
        {189999, 40000, 20000, 190000, false}, {190000, 39999, 20000, 190000, false},
        {190000, 40000, 499, 190000, false},   {190000, 40000, 50001, 190000, false},
        {190000, 40000, 85999, 190000, false}, {190000, 40000, 145001, 190000, false},
        {190000, 40000, 20000, 189999, false},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        start(cases[i].break_ns, cases[i].recovery_ns);
        pulse(cases[i].low_ns, cases[i].window_ns);
        pulse(HDQ_US(20), HDQ_US(200));
        assert_int_equal(wire.violations == 0, cases[i].legal);
    }
}

static void the_first_command_needs_a_break(void **state)
{
    (void)state;
    hdq_wire_init(&wire);
    pulse(HDQ_US(20), HDQ_US(200));
    assert_int_equal(wire.violations, 1);
}

/* Returns the time of the reply's first edge. */
static uint64_t ask_for_register_1(void)
{
    start(HDQ_US(190), HDQ_US(40));
    wire.registers[1] = 0x01;
    for (unsigned bit = 0; bit < 8; bit++) {
        pulse(HDQ_US(bit == 0 ? 20 : 100), HDQ_US(190));
    }
    return now_ns;
}

static void the_reply_comes_low_bit_first(void **state)
{
    (void)state;
    const uint64_t reply_ns = ask_for_register_1();
    for (uint64_t bit = 0; bit < 8; bit++) {
        const uint64_t fall_ns = reply_ns + bit * HDQ_US(190);
        const uint64_t rise_ns = fall_ns + HDQ_US(bit == 0 ? 32 : 80);
        assert_true(hdq_wire_is_high(&wire, fall_ns - 1));
        assert_false(hdq_wire_is_high(&wire, fall_ns));
        assert_false(hdq_wire_is_high(&wire, rise_ns - 1));
        assert_true(hdq_wire_is_high(&wire, rise_ns));
    }
    assert_int_equal(wire.violations, 0);
}

static void the_host_may_not_talk_over_the_reply(void **state)
{
    (void)state;
    now_ns = ask_for_register_1() + 8 * HDQ_US(190) - 1;
    pulse(HDQ_US(400), HDQ_US(500));
    assert_int_equal(wire.violations, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_limit_is_enforced_to_the_nanosecond),
        cmocka_unit_test(the_first_command_needs_a_break),
        cmocka_unit_test(the_reply_comes_low_bit_first),
        cmocka_unit_test(the_host_may_not_talk_over_the_reply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
