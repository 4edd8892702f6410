/* The template runs on a board whose driver is the simulator, with one mistake at a time. */
#include "bqg_port_check.h"
#include "bqg_sim.h"
#include "my_port.h"

#include <bqgauge/bqgauge.h>

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

typedef enum mistake {
    NONE,
    ROUNDS_UP_TO_A_SLOW_TICK,
    SHIFT_MISSING,
    SHIFT_MISSING_IN_WRITES,
    SHIFT_TOO_MANY,
    READS_SWAPPED,
    WRITES_SWAPPED,
    BOTH_SWAPPED,
    REG_HAS_16_BITS,
    ERRORS_HIDDEN,
    NACK_NOT_MAPPED,
    DELAY_IN_MS,
    DELAY_EMPTY,
    DELAY_ROUNDS_DOWN,
    DELAY_10_PERCENT_SHORT,
    DELAY_HAS_16_BITS
} mistake;

static bqg_sim sim;
static bqg_port bus;
static mistake made;

static void start(const bqg_sim_model *model, mistake with)
{
    bqg_sim_init(&sim, model);
    bus = bqg_sim_port(&sim, my_port.i2c_khz, my_port.i2c_max_len);
    made = with;
}

static void swap_pairs(uint8_t *data, size_t len)
{
    for (size_t i = 0; i + 1 < len; i += 2) {
        const uint8_t first = data[i];
        data[i] = data[i + 1];
        data[i + 1] = first;
    }
}

static bqg_err wire_transfer(uint8_t addr, const uint8_t *tx, size_t tx_len, uint8_t *rx,
                             size_t rx_len)
{
    uint8_t bytes[128] = {0};
    const size_t padding = made == REG_HAS_16_BITS;
    memcpy(&bytes[padding], tx, tx_len);
    if (rx_len == 0) {
        if (made == WRITES_SWAPPED || made == BOTH_SWAPPED) {
            swap_pairs(&bytes[1], tx_len - 1);
        }
        return bus.i2c_write(&sim, addr, bytes[0], &bytes[1], padding + tx_len - 1);
    }
    const bqg_err err = bus.i2c_read(&sim, addr, (uint8_t)(bytes[0] + padding), rx, rx_len);
    if (err == BQG_OK && (made == READS_SWAPPED || made == BOTH_SWAPPED)) {
        swap_pairs(rx, rx_len);
    }
    return err;
}

board_status board_i2c_transfer(void *i2c, uint8_t addr_7bit, const uint8_t *tx, size_t tx_len,
                                uint8_t *rx, size_t rx_len, uint32_t timeout_ms)
{
    unsigned addr = addr_7bit;
    if (made == SHIFT_MISSING || (made == SHIFT_MISSING_IN_WRITES && rx_len == 0)) {
        addr >>= 1;
    } else if (made == SHIFT_TOO_MANY) {
        addr <<= 1;
    }
    bqg_sim_set_host_timeout_us(i2c, timeout_ms * 1000);
    const bqg_err err = wire_transfer((uint8_t)(addr & 0x7F), tx, tx_len, rx, rx_len);
    if (err == BQG_OK || made == ERRORS_HIDDEN) {
        return BOARD_OK;
    }
    if (err == BQG_ERR_NACK && made != NACK_NOT_MAPPED) {
        return BOARD_NACK;
    }
    return err == BQG_ERR_TIMEOUT ? BOARD_TIMEOUT : BOARD_FAULT;
}

static uint32_t actual_delay_us(uint32_t us)
{
    switch (made) {
    case ROUNDS_UP_TO_A_SLOW_TICK:
        return (us / 10000 + 2) * 10000;
    case DELAY_IN_MS:
        return us * 1000;
    case DELAY_EMPTY:
        return 0;
    case DELAY_ROUNDS_DOWN:
        return us < 1000 ? 1000 : us / 1000 * 1000;
    case DELAY_10_PERCENT_SHORT:
        return us - us / 10;
    case DELAY_HAS_16_BITS:
        return (uint16_t)us;
    default:
        return us;
    }
}

void board_delay_us(uint32_t us)
{
    bus.delay_us(&sim, actual_delay_us(us));
}

/* It wraps during the check. */
static uint32_t now_ms(void *ctx)
{
    return (uint32_t)(bqg_sim_now_us(ctx) / 1000) - 300;
}

static void assert_sound(const char *fault)
{
    assert_string_equal(fault == NULL ? "" : fault, "");
    assert_int_equal(bqg_sim_violation_count(&sim), 0);
}

static void assert_names(const char *fault, const char *words)
{
    if (fault == NULL || strstr(fault, words) == NULL) {
        fail_msg("expected \"%s\" in: %s", words, fault == NULL ? "(no fault)" : fault);
    }
}

static void the_template_passes_within_five_seconds_and_changes_nothing(void **state)
{
    const bqg_chip *chips[] = {&bqg_bq27505, &bqg_bq27510_g1, &bqg_bq27530_g1};
    const bqg_sim_model *models[] = {&bqg_sim_bq27505, &bqg_sim_bq27510_g1, &bqg_sim_bq27530_g1};
    (void)state;
    for (size_t i = 0; i < 6; i++) {
        start(models[i / 2], i % 2 == 0 ? NONE : ROUNDS_UP_TO_A_SLOW_TICK);
        const bqg_sim before = sim;
        assert_sound(bqg_port_check(chips[i / 2], &my_port, &sim, now_ms));
        assert_true(bqg_sim_flash_equal(&sim, &before));
        assert_in_range(bqg_sim_now_us(&sim), 3000000, 5000000);
    }
}

static void each_mistake_is_named(void **state)
{
    static const struct {
        mistake made;
        const char *words;
    } cases[] = {
        {SHIFT_MISSING, "addr << 1"},
        {SHIFT_MISSING_IN_WRITES, "i2c_write"},
        {SHIFT_TOO_MANY, "shifted twice"},
        {READS_SWAPPED, "i2c_read swaps"},
        {WRITES_SWAPPED, "bytes in order"},
        {BOTH_SWAPPED, "bytes in order"},
        {REG_HAS_16_BITS, "reg as one byte"},
        {ERRORS_HIDDEN, "hides errors"},
        {NACK_NOT_MAPPED, "BQG_ERR_NACK"},
        {DELAY_IN_MS, "not milliseconds"},
        {DELAY_EMPTY, "short waits"},
        {DELAY_ROUNDS_DOWN, "short waits"},
        {DELAY_10_PERCENT_SHORT, "short waits"},
        {DELAY_HAS_16_BITS, "long waits"},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        /* Its DEVICE_TYPE, 0x0505, is the same either way round. */
        start(&bqg_sim_bq27505, cases[i].made);
        assert_names(bqg_port_check(&bqg_bq27505, &my_port, &sim, now_ms), cases[i].words);
        assert_int_equal(bqg_sim_get_counters(&sim)->commits, 0);
    }
}

static void a_wrong_set_up_is_named(void **state)
{
    (void)state;
    start(&bqg_sim_bq27510_g1, NONE);
    bqg_port partial = my_port;
    partial.delay_us = NULL;
    assert_names(bqg_port_check(&bqg_bq27505, &my_port, &sim, NULL), "NULL");
    assert_names(bqg_port_check(&bqg_bq27505, &partial, &sim, now_ms), "lacks a callback");
    assert_names(bqg_port_check(&bqg_bq26501, &my_port, &sim, now_ms), "lacks the port's bus");
    assert_names(bqg_port_check(&bqg_bq27505, &my_port, &sim, now_ms), "check the part");
    assert_int_equal(bqg_sim_violation_count(&sim), 0);
}

static void an_hdq_port_is_checked_too(void **state)
{
    (void)state;
    start(&bqg_sim_bq26501, NONE);
    bus.i2c_read = NULL;
    assert_sound(bqg_port_check(&bqg_bq26501, &bus, &sim, now_ms));
    bqg_sim_inject(&sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    assert_names(bqg_port_check(&bqg_bq26501, &bus, &sim, now_ms), "does not reply");
    assert_int_equal(bqg_sim_violation_count(&sim), 0);
}

static void the_template_bears_a_stretch_and_bounds_a_write(void **state)
{
    uint8_t data[101] = {0};
    (void)state;
    start(&bqg_sim_bq27505, NONE);
    bqg_sim_inject_stretch(&sim, 0, 300000);
    assert_int_equal(my_port.i2c_read(&sim, 0x55, 0x08, data, 2), BQG_OK);
    my_port.delay_us(&sim, 66);
    bqg_sim_inject_stretch(&sim, 0, 2000000);
    assert_int_equal(my_port.i2c_read(&sim, 0x55, 0x08, data, 2), BQG_ERR_TIMEOUT);
    assert_int_equal(my_port.i2c_write(&sim, 0x55, 0x40, data, sizeof data), BQG_ERR_BUS);
    assert_int_equal(bqg_sim_violation_count(&sim), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_template_passes_within_five_seconds_and_changes_nothing),
        cmocka_unit_test(each_mistake_is_named),
        cmocka_unit_test(a_wrong_set_up_is_named),
        cmocka_unit_test(an_hdq_port_is_checked_too),
        cmocka_unit_test(the_template_bears_a_stretch_and_bounds_a_write),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
