/* What real gauges sent, as their users reported it. No simulator stands in between. */
#include "rig.h"

#include <string.h>

typedef struct recording {
    uint16_t device_type;
    uint16_t fw_version;
    uint16_t sealed_status; /* 0 if it was open */
    uint16_t open_status;
    uint8_t subclass;
    uint8_t block[BQG_BLOCK_SIZE];
    uint8_t checksum;
    const uint8_t *misread; /* comes in place of the block, `misreads` times */
    unsigned misreads;
} recording;

typedef struct player {
    recording gauge;
    bool sealed;
    uint32_t last_words;
    uint8_t written[0x62];
    unsigned commits;
} player;

static uint16_t control_reply(const player *p)
{
    switch (p->last_words >> 16) {
    case 0x0001:
        return p->gauge.device_type;
    case 0x0002:
        return p->gauge.fw_version;
    default:
        return p->sealed ? p->gauge.sealed_status : p->gauge.open_status;
    }
}

static bqg_err play_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    player *p = ctx;
    uint8_t registers[sizeof p->written];

    assert_int_equal(addr, 0x55);
    assert_in_range(reg + len, 1, sizeof registers);
    memcpy(registers, p->written, sizeof registers);
    registers[0x00] = (uint8_t)control_reply(p);
    registers[0x01] = (uint8_t)(control_reply(p) >> 8);
    registers[0x60] = p->gauge.checksum;
    if (reg == 0x40) {
        const bool misread = p->gauge.misreads > 0;

        assert_false(p->sealed);
        assert_int_equal(p->written[0x3E], p->gauge.subclass);
        assert_int_equal(len, BQG_BLOCK_SIZE);
        memcpy(&registers[0x40], misread ? p->gauge.misread : p->gauge.block, BQG_BLOCK_SIZE);
        p->gauge.misreads -= misread ? 1U : 0U;
    }
    memcpy(data, &registers[reg], len);
    return BQG_OK;
}

static bqg_err play_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    player *p = ctx;

    assert_int_equal(addr, 0x55);
    assert_in_range(reg + len, 1, sizeof p->written);
    memcpy(&p->written[reg], data, len);
    p->commits += reg == 0x60 ? 1U : 0U;
    if (reg == 0x00) {
        p->last_words = p->last_words >> 16 | (uint32_t)(data[1] << 8 | data[0]) << 16;
        p->sealed = p->last_words >> 16 == 0x0020 || (p->sealed && p->last_words != 0x36720414);
    }
    return BQG_OK;
}

static void take_no_time(void *ctx, uint32_t us)
{
    (void)ctx;
    (void)us;
}

static void open_on(bqg_dev *dev, const bqg_chip *chip, player *p, const recording *gauge)
{
    static const bqg_port port = {
        .i2c_read = play_read, .i2c_write = play_write, .delay_us = take_no_time, .i2c_khz = 100};

    *p = (player){.gauge = *gauge, .sealed = gauge->sealed_status != 0};
    assert_ok(bqg_init_i2c(dev, chip, &port, p));
}

/* E2E 909149: the first byte is lost, so the checksum comes as the last. */
static void a_bq27542s_shifted_read_is_neither_believed_nor_stored(void **state)
{
    static const uint8_t shifted[BQG_BLOCK_SIZE] = {
        0xD8, 0x00, 0x31, 0x00, 0x00, 0x00, 0x01, 0x00, 0x05, 0x03, 0x84, 0x03,
        0xE8, 0x0E, 0xD8, 0xFE, 0x70, 0x50, 0x00, 0x0A, 0x7F, 0x07, 0x01, [31] = 0x3B};
    recording gauge = {.device_type = 0x0542,
                       .fw_version = 0x0201,
                       .open_status = 0x4000,
                       .subclass = 48,
                       .block = {0x0E},
                       .checksum = 0x3B,
                       .misread = shifted,
                       .misreads = 1};
    const bqg_setting setting = {&bqg_bq27546_g1_design_capacity, 1200};
    int32_t value = 0;
    player p;
    bqg_dev dev;

    (void)state;
    memcpy(&gauge.block[1], shifted, BQG_BLOCK_SIZE - 1);
    open_on(&dev, &bqg_bq27546_g1, &p, &gauge);
    assert_ok(bqg_trust_identity(&dev, &(bqg_identity){0x0542, 0}));
    assert_ok(bqg_read_param(&dev, setting.param, &value));
    assert_int_equal(value, 1000);
    assert_int_equal(p.gauge.misreads, 0);

    p.gauge.misreads = 100;
    assert_int_equal(bqg_read_param(&dev, setting.param, &value), BQG_ERR_CHECKSUM);
    assert_int_equal(bqg_configure(&dev, &setting, 1), BQG_ERR_CHECKSUM);
    assert_int_equal(p.commits, 0);
}

/* The TRMNL's 6000 mAh cell, at 3.85 V. */
static void a_bq27427s_state_block_gives_its_battery(void **state)
{
    static const recording gauge = {.device_type = 0x0427,
                                    .fw_version = 0x0202,
                                    .open_status = 0x0080,
                                    .subclass = 82,
                                    .block = {0x40, 0x00, 0x00, 0x00, 0x00, 0x81, 0x17, 0x70,
                                              0x5A, 0x3C, 0x0B, 0xB8, 0x00, 0xC8, 0x00, 0x32,
                                              0x00, 0x14, 0x03, 0xE8, 0x01, 0x00, 0xC8, 0x00,
                                              0x0A, 0xFF, 0xCE, 0xFF, 0xCE, 0x00, 0x01, 0x00},
                                    .checksum = 0xF7};
    static const bqg_setting expected[] = {{&bqg_bq27427_design_capacity, 6000},
                                           {&bqg_bq27427_design_energy, 23100},
                                           {&bqg_bq27427_terminate_voltage, 3000},
                                           {&bqg_bq27427_taper_rate, 200}};
    player p;
    bqg_dev dev;

    (void)state;
    open_on(&dev, &bqg_bq27427, &p, &gauge);
    assert_ok(bqg_probe(&dev));
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        int32_t value = 0;

        assert_ok(bqg_read_param(&dev, expected[i].param, &value));
        assert_int_equal(value, expected[i].value);
    }
}

/* E2E 738284, a bus trace. */
static void a_bq27510_g3_opens_and_gives_its_calibration(void **state)
{
    static const recording gauge = {
        .device_type = 0x0510,
        .fw_version = 0x0400,
        .sealed_status = 0x628C,
        .open_status = 0x428C,
        .subclass = 104,
        .block = {0x7F, 0x74, 0x1F, 0x21, 0x94, 0x0A, 0x9C, 0x08, 0xFA, 0x4F},
        .checksum = 0x41};
    uint8_t block[BQG_BLOCK_SIZE];
    bqg_access level = BQG_ACCESS_FULL;
    player p;
    bqg_dev dev;

    (void)state;
    open_on(&dev, &bqg_bq27510_g3, &p, &gauge);
    assert_ok(bqg_read_data_flash(&dev, 104, 0, block, sizeof block));
    assert_memory_equal(block, gauge.block, sizeof block);
    assert_ok(bqg_read_access(&dev, &level));
    assert_int_equal(level, BQG_ACCESS_SEALED);
    assert_ok(bqg_unseal(&dev));
    assert_ok(bqg_read_access(&dev, &level));
    assert_int_equal(level, BQG_ACCESS_UNSEALED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bq27542s_shifted_read_is_neither_believed_nor_stored),
        cmocka_unit_test(a_bq27427s_state_block_gives_its_battery),
        cmocka_unit_test(a_bq27510_g3_opens_and_gives_its_calibration),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
