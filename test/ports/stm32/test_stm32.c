#include "bqg_stm32.h"
#include "port_checks.h"

/* The fake behaves as the F4's HAL does. */

enum {
    BUSY_WAIT_US = 25000
};

uint32_t SystemCoreClock = 16500000;
static I2C_HandleTypeDef handle;
static bqg_stm32 bus;

static struct hal_state {
    uint32_t tick_ms;
    bool rtos_delay;
    bool lose_arbitration;
    uint32_t stop_delay_us;
    uint64_t cycle_credit;
    unsigned inits;
} hal;

uint32_t HAL_GetTickFreq(void)
{
    return hal.tick_ms;
}

/* It wraps two seconds into each test. */
uint32_t HAL_GetTick(void)
{
    return (uint32_t)(bqg_sim_now_us(&sim) / 1000 / hal.tick_ms * hal.tick_ms - 2000);
}

void HAL_Delay(uint32_t ms)
{
    sleep_ticks((ms + hal.tick_ms - 1) / hal.tick_ms + !hal.rtos_delay, hal.tick_ms * 1000);
}

void fake_cycle(void)
{
    hal.cycle_credit += 1000000;
    bqg_sim_advance_us(&sim, hal.cycle_credit / SystemCoreClock);
    hal.cycle_credit %= SystemCoreClock;
}

int fake_poll_flag(const I2C_HandleTypeDef *i2c, int flag)
{
    assert_int_equal(flag, I2C_FLAG_BUSY);
    bqg_sim_advance_us(&sim, 10);
    return bqg_sim_now_us(&sim) < i2c->busy_until_us;
}

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c)
{
    *i2c = (I2C_HandleTypeDef){.state = HAL_I2C_STATE_READY};
    hal.inits++;
    return HAL_OK;
}

static HAL_StatusTypeDef begin(I2C_HandleTypeDef *i2c, uint16_t reg_size)
{
    assert_int_equal(reg_size, I2C_MEMADD_SIZE_8BIT);
    if (i2c->state != HAL_I2C_STATE_READY) {
        return HAL_BUSY;
    }
    if (i2c->busy_until_us > bqg_sim_now_us(&sim) + BUSY_WAIT_US) {
        i2c->error |= HAL_I2C_ERROR_TIMEOUT;
        return HAL_BUSY;
    }
    i2c->error = hal.lose_arbitration ? HAL_I2C_ERROR_ARLO : 0;
    return hal.lose_arbitration ? HAL_ERROR : HAL_OK;
}

static HAL_StatusTypeDef end(I2C_HandleTypeDef *i2c, bqg_err err)
{
    i2c->busy_until_us =
        err == BQG_ERR_TIMEOUT ? UINT64_MAX : bqg_sim_now_us(&sim) + hal.stop_delay_us;
    if (err == BQG_OK) {
        return HAL_OK;
    }
    i2c->error = err == BQG_ERR_NACK ? HAL_I2C_ERROR_AF : HAL_I2C_ERROR_TIMEOUT;
    return HAL_ERROR;
}

HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t addr, uint16_t reg,
                                   uint16_t reg_size, uint8_t *data, uint16_t len, uint32_t ms)
{
    const HAL_StatusTypeDef status = begin(i2c, reg_size);
    return status != HAL_OK ? status
                            : end(i2c, bus_read(addr / 2U, (uint8_t)reg, data, len, ms * 1000));
}

HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t addr, uint16_t reg,
                                    uint16_t reg_size, const uint8_t *data, uint16_t len,
                                    uint32_t ms)
{
    const HAL_StatusTypeDef status = begin(i2c, reg_size);
    return status != HAL_OK ? status
                            : end(i2c, bus_write(addr / 2U, (uint8_t)reg, data, len, ms * 1000));
}

port_under_test open_port(uint16_t khz)
{
    (void)HAL_I2C_Init(&handle);
    hal = (struct hal_state){.tick_ms = 1};
    assert_int_equal(bqg_stm32_init(&bus, &handle, khz), BQG_OK);
    return (port_under_test){&bus.port, &bus, 300000, 2000};
}

static void a_delay_is_never_short_with_an_rtos_sleep_or_a_slow_tick(void **state)
{
    hal.rtos_delay = true;
    a_delay_is_never_short(state);
    hal.tick_ms = 10;
    under_test.delay_excess_us = 20000;
    a_delay_is_never_short(state);
}

static void a_stretch_before_the_stop_is_waited_out(void **state)
{
    (void)state;
    hal.stop_delay_us = 300000;
    assert_int_equal(write_control_status(), BQG_OK);
    assert_true(bqg_sim_now_us(&sim) >= handle.busy_until_us);
    hal.stop_delay_us = UINT32_MAX;
    assert_int_equal(write_control_status(), BQG_ERR_TIMEOUT);
    hal.stop_delay_us = 0;
    assert_int_equal(write_control_status(), BQG_OK);
}

static void a_stuck_busy_flag_after_a_nack_is_a_bus_error_and_is_cleared(void **state)
{
    (void)state;
    assert_int_equal(read_voltage_at(ROM_ADDR), BQG_ERR_NACK);
    assert_int_equal(hal.inits, 0);
    handle.busy_until_us = UINT64_MAX;
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_ERR_BUS);
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_OK);
}

static void lost_arbitration_is_a_bus_error(void **state)
{
    (void)state;
    hal.lose_arbitration = true;
    assert_int_equal(write_control_status(), BQG_ERR_BUS);
}

static void the_transfer_of_another_driver_is_left_alone(void **state)
{
    (void)state;
    handle.state = HAL_I2C_STATE_BUSY_TX;
    assert_int_equal(write_control_status(), BQG_ERR_BUS);
    assert_int_equal(hal.inits, 0);
}

static void null_arguments_are_refused(void **state)
{
    (void)state;
    assert_int_equal(bqg_stm32_init(NULL, &handle, 100), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_stm32_init(&bus, NULL, 100), BQG_ERR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PORT_CHECKS,
        PORT_TEST(a_delay_is_never_short_with_an_rtos_sleep_or_a_slow_tick),
        PORT_TEST(a_stretch_before_the_stop_is_waited_out),
        PORT_TEST(a_stuck_busy_flag_after_a_nack_is_a_bus_error_and_is_cleared),
        PORT_TEST(lost_arbitration_is_a_bus_error),
        PORT_TEST(the_transfer_of_another_driver_is_left_alone),
        PORT_TEST(null_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
