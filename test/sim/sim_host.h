/* A bare host for the simulator's own tests, which must not lean on the driver. */
#ifndef TEST_SIM_HOST_H
#define TEST_SIM_HOST_H

#include "bqg_sim.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define CASE(name) cmocka_unit_test_teardown(name, no_rule_was_broken)
#define EXPECT_BROKEN(which)                                          \
    do {                                                              \
        assert_int_equal(bqg_sim_violation_count(&sim), 1);           \
        assert_int_equal(bqg_sim_violation_at(&sim, 0)->rule, which); \
        bqg_sim_clear_violations(&sim);                               \
    } while (0)

enum {
    GAUGE = 0x55,
    ROM = 0x0B
};

static bqg_sim sim;
static bqg_port port;

static inline int no_rule_was_broken(void **state)
{
    (void)state;
    const bqg_sim_violation *first = bqg_sim_violation_at(&sim, 0);
    if (first == NULL) {
        return 0;
    }
    print_error("register 0x%02X: %s\n", first->reg, bqg_sim_rule_text(first->rule));
    bqg_sim_clear_violations(&sim);
    return -1;
}

static inline void expect_clean(void)
{
    assert_int_equal(no_rule_was_broken(NULL), 0);
}

static inline void start(const bqg_sim_model *model)
{
    expect_clean();
    bqg_sim_init(&sim, model);
    port = bqg_sim_port(&sim, 100, 0);
}

static inline bqg_sim_state inside(void)
{
    return bqg_sim_get_state(&sim);
}

static inline void wait_us(uint32_t us)
{
    bqg_sim_advance_us(&sim, us);
}

static inline void wait_ms(uint32_t ms)
{
    bqg_sim_advance_us(&sim, ms * UINT64_C(1000));
}

/* The gap comes first, so a transfer starts 66 us after any wait that the test makes. */
static inline bqg_err try_write(uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    wait_us(66);
    return port.i2c_write(&sim, addr, reg, data, len);
}

static inline bqg_err try_read(uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    wait_us(66);
    return port.i2c_read(&sim, addr, reg, data, len);
}

static inline void put_bytes(uint8_t reg, const uint8_t *data, size_t len)
{
    assert_int_equal(try_write(GAUGE, reg, data, len), BQG_OK);
}

static inline void put_byte(uint8_t reg, uint8_t byte)
{
    put_bytes(reg, &byte, 1);
}

static inline void put_word(uint8_t reg, uint16_t word)
{
    put_bytes(reg, BYTES((uint8_t)word, (uint8_t)(word >> 8)));
}

static inline void get_bytes(uint8_t reg, uint8_t *data, size_t len)
{
    assert_int_equal(try_read(GAUGE, reg, data, len), BQG_OK);
}

static inline uint8_t get_byte(uint8_t reg)
{
    uint8_t byte = 0;
    get_bytes(reg, &byte, 1);
    return byte;
}

static inline uint16_t get_word(uint8_t reg)
{
    uint8_t bytes[2] = {0};
    get_bytes(reg, bytes, 2);
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline void control(uint16_t subcommand)
{
    put_word(0x00, subcommand);
}

static inline uint16_t ask(uint16_t subcommand)
{
    control(subcommand);
    wait_ms(2);
    return get_word(0x00);
}

static inline void send_key(uint32_t key)
{
    control((uint16_t)key);
    control((uint16_t)(key >> 16));
}

static inline void select_now(uint8_t subclass, uint8_t index)
{
    put_byte(0x61, 0x00);
    put_byte(0x3E, subclass);
    put_byte(0x3F, index);
}

static inline void select_block(uint8_t subclass, uint8_t index)
{
    select_now(subclass, index);
    wait_ms(5);
}

static inline uint8_t checksum(const uint8_t *data, size_t len)
{
    unsigned sum = 0;
    for (size_t i = 0; i < len; i++) {
        sum += data[i];
    }
    return (uint8_t)(255 - sum % 256);
}

/* Changes one byte of the selected block, and returns the checksum that would commit it. */
static inline uint8_t stage(uint8_t offset, uint8_t byte)
{
    uint8_t block[32];
    get_bytes(0x40, block, sizeof block);
    block[offset % 32] = byte;
    put_byte((uint8_t)(0x40 + offset % 32), byte);
    return checksum(block, sizeof block);
}

static inline void change(uint8_t subclass, uint8_t offset, uint8_t byte)
{
    select_block(subclass, offset / 32);
    put_byte(0x60, stage(offset, byte));
    wait_ms(200);
}

static inline uint16_t peek(uint8_t reg)
{
    return bqg_sim_peek_word(&sim, reg);
}

static inline uint8_t stored(uint8_t subclass, size_t offset)
{
    uint8_t byte = 0;
    assert_int_equal(bqg_sim_peek_flash(&sim, subclass, offset, &byte, 1), BQG_OK);
    return byte;
}

static inline void poke(uint8_t subclass, size_t offset, const uint8_t *data, size_t len)
{
    assert_int_equal(bqg_sim_poke_flash(&sim, subclass, offset, data, len), BQG_OK);
}

static inline void enter_config(void)
{
    control(0x0013);
    wait_ms(1100);
}

static inline void start_hdq(const bqg_sim_model *model)
{
    start(model);
    assert_int_equal(port.hdq_break(&sim), BQG_OK);
}

static inline uint8_t hdq_get(uint8_t reg)
{
    uint8_t byte = 0;
    assert_int_equal(port.hdq_read(&sim, reg, &byte), BQG_OK);
    return byte;
}

static inline void hdq_put(uint8_t reg, uint8_t byte)
{
    assert_int_equal(port.hdq_write(&sim, reg | 0x80U, byte), BQG_OK);
}

static inline void program_eeprom(uint8_t reg, uint8_t byte, uint32_t pulse_us)
{
    hdq_put(0x6E, 0xDD);
    hdq_put(reg, byte);
    assert_int_equal(hdq_get(reg), byte);
    bqg_sim_eeprom_pulse(&sim, pulse_us);
    hdq_put(0x6E, 0x00);
}

/* Sends a ROM command as bqStudio does: command, row, word and data in one write. */
static inline void rom_send(const uint8_t *bytes, size_t len)
{
    unsigned sum = 0;
    for (size_t i = 0; i < len; i++) {
        sum += bytes[i];
    }
    assert_int_equal(try_write(ROM, 0x00, bytes, len), BQG_OK);
    assert_int_equal(try_write(ROM, 0x64, BYTES((uint8_t)sum, (uint8_t)(sum >> 8))), BQG_OK);
}

static inline uint8_t rom_status(void)
{
    uint8_t status = 0xFF;
    assert_int_equal(try_read(ROM, 0x66, &status, 1), BQG_OK);
    return status;
}

static inline uint8_t rom_run(const uint8_t *bytes, size_t len)
{
    rom_send(bytes, len);
    wait_ms(200);
    return rom_status();
}

static inline void start_in_rom(const bqg_sim_model *model)
{
    start(model);
    control(0x0F00);
}

#endif
