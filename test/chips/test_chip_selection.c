/* No checksum covers the writes that select a block, and the port cannot see them go wrong. */
#include "each_chip.h"
#include "sample_settings.h"

#include <string.h>

#define IGNORED 8U /* in place of a bit's number */
#define EVERY_TIME (-1)

static const uint8_t selection_registers[] = {0x3E, 0x3F, 0x61};

static struct {
    bqg_port sound;
    uint8_t reg;
    unsigned bit;
    int which;
    int seen;
} fault;

/* Says whether the byte arrives at all. */
static bool pass_on(uint8_t reg, uint8_t *byte)
{
    if (reg != fault.reg || (fault.seen++ != fault.which && fault.which != EVERY_TIME)) {
        return true;
    }
    *byte ^= (uint8_t)(1U << fault.bit);
    return fault.bit != IGNORED;
}

static bqg_err faulty_i2c_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data,
                                size_t len)
{
    uint8_t sent[BQG_BLOCK_SIZE];

    assert_in_range(len, 1, sizeof sent);
    memcpy(sent, data, len);
    return pass_on(reg, sent) ? fault.sound.i2c_write(ctx, addr, reg, sent, len) : BQG_OK;
}

static bqg_err faulty_hdq_write(void *ctx, uint8_t command, uint8_t byte)
{
    return pass_on(command & 0x7FU, &byte) ? fault.sound.hdq_write(ctx, command, byte) : BQG_OK;
}

static void insert_fault(rig *r)
{
    fault.sound = r->port;
    r->port.i2c_write = faulty_i2c_write;
    r->port.hdq_write = faulty_hdq_write;
    bqg_sim_set_trace(&r->sim, NULL, NULL);
}

#define KINDS (COUNT_OF(selection_registers) * (IGNORED + 1))

static void arm(size_t kind, int which)
{
    fault.reg = selection_registers[kind / (IGNORED + 1)];
    fault.bit = (unsigned)(kind % (IGNORED + 1));
    fault.which = which;
    fault.seen = 0;
}

static void one_bad_selection_is_mended_and_changes_no_other_block(rig *r, const chip_facts *chip)
{
    const sample_settings sample = sample_settings_for(r);

    (void)chip;
    insert_fault(r);
    const bqg_sim fresh = r->sim;
    bqg_sim expected = fresh;

    poke_sample(&expected, &sample);
    for (size_t kind = 0; kind < KINDS; kind++) {
        int which = 0;

        do {
            restart_as(r, &fresh, NEVER_SEALED);
            arm(kind, which);
            assert_ok(configure_sample(r, &sample));
            assert_true(bqg_sim_flash_equal(&r->sim, &expected));
            assert_no_violation(&r->sim);
        } while (++which < fault.seen);
        assert_true(which >= 4);
    }
}

/* An ignored write does no harm where the register already holds the value. */
static void a_selection_that_always_goes_wrong_commits_nothing(rig *r, const chip_facts *chip)
{
    const sample_settings sample = sample_settings_for(r);

    (void)chip;
    insert_fault(r);
    const bqg_sim fresh = r->sim;
    bqg_sim expected = fresh;

    poke_param(&expected, &sample.rows[0], sample.settings[0].value);
    for (size_t kind = 0; kind < KINDS; kind++) {
        restart_as(r, &fresh, NEVER_SEALED);
        arm(kind, EVERY_TIME);

        const bqg_err err = bqg_configure(&r->dev, sample.settings, 1);

        if (err || fault.bit != IGNORED || fault.reg == 0x3E) {
            assert_int_equal(err, BQG_ERR_IMPLAUSIBLE);
            assert_int_equal(last_report(r).commits, 0);
        }
        assert_true(bqg_sim_flash_equal(&r->sim, err ? &fresh : &expected));
        assert_no_violation(&r->sim);
    }
}

static void a_read_never_gives_another_blocks_value(rig *r, const chip_facts *chip)
{
    const sample_settings sample = sample_settings_for(r);

    (void)chip;
    insert_fault(r);
    poke_sample(&r->sim, &sample);
    for (size_t kind = 0; kind < KINDS; kind++) {
        for (size_t i = 0; i < sample.count; i++) {
            int32_t value = 0;

            arm(kind, 0);
            assert_ok(bqg_read_param(&r->dev, sample.settings[i].param, &value));
            assert_int_equal(value, sample.settings[i].value);
            assert_true(fault.seen > 0);
        }
    }
}

/* One flipped bit can make an address of an address, but also a reset of a question. */
static void a_read_never_gives_another_addresses_value(rig *r, const chip_facts *chip)
{
    const sample_settings sample = sample_settings_for(r);
    unsigned mended = 0;

    (void)chip;
    insert_fault(r);
    poke_sample(&r->sim, &sample);
    const bqg_sim fresh = r->sim;

    for (size_t kind = 0; kind <= IGNORED; kind++) {
        int which = 0;

        do {
            int32_t value = 0;

            restart_as(r, &fresh, NEVER_SEALED);
            arm(kind, which);
            const bqg_err err = bqg_read_param(&r->dev, sample.settings[0].param, &value);

            if (bqg_sim_get_state(&r->sim).resets == 0) {
                assert_ok(err);
                assert_int_equal(value, sample.settings[0].value);
                mended++;
            }
        } while (++which < fault.seen);
    }
    assert_true(mended > 4 * IGNORED);
    r->sim = fresh;
}

static void a_sealed_info_block_goes_into_no_other(rig *r, const chip_facts *chip)
{
    const uint8_t bytes[BQG_BLOCK_SIZE] = {1, 2, 3};
    const bqg_param_info block_a = param_row(r, "block_a");

    (void)chip;
    insert_fault(r);
    const bqg_sim fresh = r->sim;
    bqg_sim expected = fresh;

    assert_ok(bqg_sim_poke_flash(&expected, block_a.subclass, BQG_BLOCK_SIZE, bytes, sizeof bytes));
    for (size_t kind = 0; kind < KINDS; kind++) {
        restart_as(r, &fresh, FOUND_SEALED);
        arm(kind, 0);
        assert_ok(bqg_write_info_block(&r->dev, BQG_INFO_BLOCK_B, bytes));
        assert_true(bqg_sim_flash_equal(&r->sim, &expected));
        assert_no_violation(&r->sim);
    }
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(one_bad_selection_is_mended_and_changes_no_other_block,
                  BLOCK_GAUGES | WITH_ANY_PARAM),
        CHIP_TEST(a_selection_that_always_goes_wrong_commits_nothing,
                  BLOCK_GAUGES | WITH_ANY_PARAM),
        CHIP_TEST(a_read_never_gives_another_blocks_value, BLOCK_GAUGES | WITH_ANY_PARAM),
        CHIP_TEST(a_read_never_gives_another_addresses_value, FLAT_GAUGES | WITH_ANY_PARAM),
        PARAM_TEST(a_sealed_info_block_goes_into_no_other, BLOCK_GAUGES, "block_b"),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
