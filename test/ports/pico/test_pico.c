#include "bqg_pico.h"
#include "port_checks.h"

struct i2c_inst {
    i2c_hw_t hw;
    uint64_t active_until_us;
    unsigned hz;
    bool holds_reg; /* A register number went out with no stop after it. */
    uint8_t addr;
    uint8_t reg;
};

static i2c_inst_t controller;
static bqg_pico bus;
static uint32_t stop_delay_us;
static bool refuse_last_byte;

absolute_time_t make_timeout_time_ms(uint32_t ms)
{
    return bqg_sim_now_us(&sim) + ms * 1000ULL;
}

bool time_reached(absolute_time_t time)
{
    bqg_sim_advance_us(&sim, 10);
    return bqg_sim_now_us(&sim) >= time;
}

/* The worst case: the timer was just about to count. */
void sleep_us(uint64_t us)
{
    bqg_sim_advance_us(&sim, us > 0 ? us - 1 : 0);
}

unsigned i2c_init(i2c_inst_t *i2c, unsigned hz)
{
    *i2c = (i2c_inst_t){.hz = hz};
    bus_set_clock_hz(hz);
    return hz;
}

i2c_hw_t *i2c_get_hw(i2c_inst_t *i2c)
{
    const bool active = i2c->holds_reg || bqg_sim_now_us(&sim) < i2c->active_until_us;
    i2c->hw.status = active ? I2C_IC_STATUS_MST_ACTIVITY_BITS : 0;
    return &i2c->hw;
}

static uint32_t time_left_us(absolute_time_t deadline)
{
    return (uint32_t)(deadline - bqg_sim_now_us(&sim));
}

static int end(i2c_inst_t *i2c, bqg_err err, size_t len)
{
    i2c->holds_reg = false;
    if (err == BQG_ERR_TIMEOUT) {
        i2c->active_until_us = UINT64_MAX;
        return PICO_ERROR_TIMEOUT;
    }
    i2c->active_until_us = bqg_sim_now_us(&sim) + stop_delay_us;
    return err == BQG_OK ? (int)len : PICO_ERROR_GENERIC;
}

int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t addr, const uint8_t *data, size_t len,
                             bool no_stop, absolute_time_t deadline)
{
    assert_int_equal(i2c_get_hw(i2c)->status, 0);
    if (refuse_last_byte) {
        return (int)len - 1;
    }
    if (!no_stop) {
        return end(i2c, bus_write(addr, data[0], &data[1], len - 1, time_left_us(deadline)), len);
    }
    assert_int_equal(len, 1);
    i2c->holds_reg = true;
    i2c->addr = addr;
    i2c->reg = data[0];
    return 1;
}

int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t addr, uint8_t *data, size_t len, bool no_stop,
                            absolute_time_t deadline)
{
    assert_true(i2c->holds_reg);
    assert_int_equal(addr, i2c->addr);
    assert_false(no_stop);
    return end(i2c, bus_read(addr, i2c->reg, data, len, time_left_us(deadline)), len);
}

port_under_test open_port(uint16_t khz)
{
    stop_delay_us = 0;
    refuse_last_byte = false;
    assert_int_equal(bqg_pico_init(&bus, &controller, khz), BQG_OK);
    assert_int_equal(controller.hz, khz * 1000);
    return (port_under_test){&bus.port, &bus, 300000, 1};
}

static void a_refused_byte_is_a_nack(void **state)
{
    (void)state;
    refuse_last_byte = true;
    assert_int_equal(write_control_status(), BQG_ERR_NACK);
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_ERR_NACK);
}

static void a_call_lasts_until_its_stop_has_left(void **state)
{
    (void)state;
    stop_delay_us = UINT32_MAX;
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_ERR_TIMEOUT);
    assert_int_equal(controller.hz, 100000);
    stop_delay_us = 300000;
    assert_int_equal(write_control_status(), BQG_OK);
    assert_int_equal(i2c_get_hw(&controller)->status, 0);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    assert_int_equal(bqg_pico_init(NULL, &controller, 100), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_pico_init(&bus, NULL, 100), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_pico_init(&bus, &controller, 9), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_pico_init(&bus, &controller, 401), BQG_ERR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PORT_CHECKS,
        PORT_TEST(an_overlong_write_is_refused),
        PORT_TEST(a_refused_byte_is_a_nack),
        PORT_TEST(a_call_lasts_until_its_stop_has_left),
        PORT_TEST(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
