#include "port_checks.h"

enum {
    SECOND_US = 1000000,
    LONGEST_WRITE = 100
};

bqg_sim sim;
port_under_test under_test;
static bqg_port sim_port;

bqg_err bus_read(unsigned addr, uint8_t reg, uint8_t *data, size_t len, uint32_t timeout_us)
{
    assert_in_range(addr, 0x08, 0x77);
    bqg_sim_set_host_timeout_us(&sim, timeout_us);
    return sim_port.i2c_read(&sim, (uint8_t)addr, reg, data, len);
}

bqg_err bus_write(unsigned addr, uint8_t reg, const uint8_t *data, size_t len, uint32_t timeout_us)
{
    assert_in_range(addr, 0x08, 0x77);
    bqg_sim_set_host_timeout_us(&sim, timeout_us);
    return sim_port.i2c_write(&sim, (uint8_t)addr, reg, data, len);
}

void bus_set_clock_hz(uint32_t hz)
{
    assert_in_range(hz, 10000, 400000);
    sim_port = bqg_sim_port(&sim, (uint16_t)(hz / 1000), 0);
}

void sleep_ticks(uint64_t ticks, uint32_t tick_us)
{
    assert_true(ticks > 0);
    bqg_sim_advance_us(&sim, ticks * tick_us - bqg_sim_now_us(&sim) % tick_us);
}

void start(const bqg_sim_model *model, uint16_t khz)
{
    assert_no_violation(&sim);
    bqg_sim_init(&sim, model);
    bqg_sim_set_voltage_mv(&sim, CELL_MV);
    bus_set_clock_hz(khz * 1000U);
    under_test = open_port(khz);
    assert_int_equal(under_test.port->i2c_khz, khz);
}

int set_up(void **state)
{
    (void)state;
    bqg_sim_clear_violations(&sim);
    start(&bqg_sim_bq27505, 100);
    return 0;
}

int tear_down(void **state)
{
    (void)state;
    assert_no_violation(&sim);
    return 0;
}

bqg_err read_voltage_at(uint8_t addr)
{
    uint8_t word[2] = {0};
    bqg_sim_advance_us(&sim, SECOND_US);
    const bqg_err err = under_test.port->i2c_read(under_test.ctx, addr, VOLTAGE_REG, word, 2);
    if (err == BQG_OK) {
        assert_int_equal(word[0] | word[1] << 8, CELL_MV);
    }
    return err;
}

bqg_err write_control_status(void)
{
    static const uint8_t word[2] = {0x00, 0x00};
    bqg_sim_advance_us(&sim, SECOND_US);
    return under_test.port->i2c_write(under_test.ctx, GAUGE_ADDR, 0x00, word, 2);
}

static bqg_dev open_gauge(const bqg_chip *chip)
{
    bqg_dev dev;
    assert_int_equal(bqg_init_i2c(&dev, chip, under_test.port, under_test.ctx), BQG_OK);
    return dev;
}

void a_snapshot_matches_the_cell(void **state)
{
    (void)state;
    bqg_dev dev = open_gauge(&bqg_bq27505);
    bqg_snapshot snapshot;
    bqg_sim_set_current_ma(&sim, -321);
    bqg_sim_set_soc_percent(&sim, 42);
    assert_int_equal(bqg_read_snapshot(&dev, &snapshot), BQG_OK);
    assert_int_equal(snapshot.voltage_mv, CELL_MV);
    assert_int_equal(snapshot.current_ma, -321);
    assert_int_equal(snapshot.soc_percent, 42);
}

/* Above 100 kHz the bq27530 takes only one-byte writes, so the port must pass its speed on. */
void a_sealed_gauge_is_configured_at_either_speed(void **state)
{
    (void)state;
    const bqg_setting setting = {&bqg_bq27530_g1_design_capacity, 1234};
    for (uint16_t khz = 100; khz <= 400; khz += 300) {
        start(&bqg_sim_bq27530_g1, khz);
        bqg_sim_set_access(&sim, BQG_SIM_SEALED);
        bqg_dev dev = open_gauge(&bqg_bq27530_g1);
        assert_int_equal(bqg_configure(&dev, &setting, 1), BQG_OK);
        assert_int_equal(bqg_sim_get_counters(&sim)->commits, 1);
        assert_int_equal(bqg_sim_get_state(&sim).access, BQG_SIM_SEALED);
    }
}

static void expect_rom_write(void *sent, const bqg_sim_transfer *transfer)
{
    assert_int_equal(transfer->direction, BQG_SIM_WRITE);
    assert_int_equal(transfer->addr, ROM_ADDR);
    assert_int_equal(transfer->reg, 0x04);
    assert_int_equal(transfer->len, LONGEST_WRITE);
    assert_memory_equal(transfer->data, sent, LONGEST_WRITE);
}

void the_longest_write_is_one_transfer_to_the_address_given(void **state)
{
    (void)state;
    uint8_t data[LONGEST_WRITE];
    for (size_t i = 0; i < sizeof data; i++) {
        data[i] = (uint8_t)(0xFF - i);
    }
    bqg_sim_set_trace(&sim, expect_rom_write, data);
    /* The gauge is not in ROM mode, so nothing acknowledges. */
    assert_int_equal(under_test.port->i2c_write(under_test.ctx, ROM_ADDR, 0x04, data, sizeof data),
                     BQG_ERR_NACK);
    bqg_sim_set_trace(&sim, NULL, NULL);
    assert_int_equal(bqg_sim_get_counters(&sim)->transfers, 1);
}

void an_overlong_write_is_refused(void **state)
{
    (void)state;
    const uint8_t data[LONGEST_WRITE + 1] = {0};
    assert_int_equal(under_test.port->i2c_write(under_test.ctx, ROM_ADDR, 0, data, sizeof data),
                     BQG_ERR_BUS);
    assert_int_equal(bqg_sim_get_counters(&sim)->transfers, 0);
}

void a_nack_is_reported_and_the_next_call_works(void **state)
{
    (void)state;
    assert_int_equal(read_voltage_at(ROM_ADDR), BQG_ERR_NACK);
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_OK);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_NACK, 0);
    assert_int_equal(write_control_status(), BQG_ERR_NACK);
    assert_int_equal(write_control_status(), BQG_OK);
    assert_int_equal(bqg_sim_get_counters(&sim)->transfers, 4);
}

static void assert_stretch_gives(uint32_t us, bqg_err err)
{
    bqg_sim_inject_stretch(&sim, 0, us);
    assert_int_equal(read_voltage_at(GAUGE_ADDR), err);
    assert_true(bqg_sim_fault_fired(&sim, BQG_SIM_FAULT_STRETCH));
    assert_int_equal(write_control_status(), BQG_OK);
    bqg_sim_inject_stretch(&sim, 0, us);
    assert_int_equal(write_control_status(), err);
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_OK);
}

void the_promised_clock_stretch_is_borne(void **state)
{
    (void)state;
    assert_stretch_gives(under_test.longest_stretch_us, BQG_OK);
}

void an_endless_stretch_times_out_and_the_next_call_works(void **state)
{
    (void)state;
    assert_stretch_gives(SECOND_US, BQG_ERR_TIMEOUT);
}

void a_delay_is_never_short(void **state)
{
    (void)state;
    static const uint32_t delays_us[] = {0,    1,    66,    100,    101,     999,       1000,
                                         1001, 5000, 10000, 200000, 4000000, UINT32_MAX};
    /* Places in a tick of 1 ms or 10 ms: on it, just after, midway and just before the next. */
    static const uint32_t phases_us[] = {0, 1, 5500, 9999};
    for (size_t d = 0; d < COUNT_OF(delays_us); d++) {
        for (size_t p = 0; p < COUNT_OF(phases_us); p++) {
            sleep_ticks(1, 10000);
            bqg_sim_advance_us(&sim, phases_us[p]);
            const uint64_t due_us = bqg_sim_now_us(&sim) + delays_us[d];
            under_test.port->delay_us(under_test.ctx, delays_us[d]);
            /* The library waits 66 us before every transfer, so that must not cost a tick. */
            const uint32_t excess_us = delays_us[d] <= 66 ? 10 : under_test.delay_excess_us;
            assert_in_range(bqg_sim_now_us(&sim), due_us, due_us + excess_us);
        }
    }
}
