/* What a bqJUNIOR's GPIO pin and EEPROM go through in programming and in resets. */
#include "each_chip.h"

#define MODE 0x01
#define GPIEN 0x80
#define PKCFG 6
#define ID3 7

typedef struct programmer {
    rig *r;
    bqg_err result;
    unsigned pulses;
    unsigned pulses_while_low;
    bool kills_bus;
} programmer;

static bool pulls_low(const rig *r)
{
    return bqg_sim_get_state(&r->sim).gpio_driven_low;
}

static bqg_err pulse(void *ctx, uint32_t us)
{
    programmer *p = ctx;

    p->pulses++;
    p->pulses_while_low += pulls_low(p->r);
    bqg_sim_eeprom_pulse(&p->r->sim, us);
    if (p->kills_bus) {
        bqg_sim_inject(&p->r->sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    }
    return p->result;
}

static bqg_err flip_bits(programmer *p, unsigned index, uint8_t bits)
{
    uint8_t bytes[BQG_EEPROM_SIZE];

    for (uint8_t i = 0; i < BQG_EEPROM_SIZE; i++) {
        bytes[i] = bqg_sim_peek_eeprom(&p->r->sim, 0x76 + i);
    }
    bytes[index] ^= bits;
    return bqg_program_eeprom(&p->r->dev, bytes, pulse, p);
}

static bool left_stopped(const rig *r)
{
    bqg_report report;

    assert_ok(bqg_get_last_report(&r->dev, &report));
    return report.left_stopped;
}

static void the_pin_is_released_for_the_pulse_whatever_write_is_lost(rig *r, const chip_facts *chip)
{
    bool struck = true;

    for (uint32_t at = 0; struck; at++) {
        programmer p = {.r = r};

        rig_open(r, chip->name);
        assert_ok(bqg_junior_write_gpio(&r->dev, BQG_GPIO_LOW));
        bqg_sim_inject(&r->sim, BQG_SIM_FAULT_NACK, at);
        const bqg_err err = flip_bits(&p, ID3, 1);

        struck = bqg_sim_fault_fired(&r->sim, BQG_SIM_FAULT_NACK);
        assert_true(err == BQG_OK || (struck && err == BQG_ERR_VERIFY));
        assert_int_equal(p.pulses, err == BQG_OK);
        assert_int_equal(p.pulses_while_low, 0);
        assert_true(pulls_low(r));
        assert_no_violation(&r->sim);
    }
}

static void a_pin_that_may_be_at_21_volts_stays_released(rig *r, const chip_facts *chip)
{
    programmer p = {.r = r, .result = BQG_ERR_BUS};

    (void)chip;
    assert_ok(bqg_junior_write_gpio(&r->dev, BQG_GPIO_LOW));
    assert_int_equal(flip_bits(&p, ID3, 1), BQG_ERR_BUS);
    assert_false(pulls_low(r));
    assert_false(left_stopped(r));
}

static void programming_leaves_the_pin_as_it_was(rig *r, const chip_facts *chip)
{
    programmer p = {.r = r};

    (void)chip;
    for (int state = BQG_GPIO_INPUT; state <= BQG_GPIO_RELEASED; state++) {
        assert_ok(bqg_junior_write_gpio(&r->dev, (bqg_gpio)state));
        const uint8_t mode = bqg_sim_peek_byte(&r->sim, MODE);

        assert_ok(flip_bits(&p, ID3, 1));
        assert_int_equal(bqg_sim_peek_byte(&r->sim, MODE), mode);
    }
}

static void programming_that_stays_enabled_is_reported_until_it_ends(rig *r, const chip_facts *chip)
{
    programmer p = {.r = r, .kills_bus = true};
    const bqg_err silent = r->bus == RIG_HDQ ? BQG_ERR_TIMEOUT : BQG_ERR_NACK;

    (void)chip;
    for (int call = 0; call < 2; call++) {
        assert_int_equal(flip_bits(&p, ID3, call == 0), silent);
        assert_true(bqg_sim_get_state(&r->sim).eeprom_enabled);
        assert_true(left_stopped(r));
    }
    bqg_sim_clear_faults(&r->sim);
    assert_ok(flip_bits(&p, ID3, 0));
    assert_false(bqg_sim_get_state(&r->sim).eeprom_enabled);
    assert_false(left_stopped(r));
    assert_int_equal(p.pulses, 1);
}

static void a_new_gpien_survives_a_reset(rig *r, const chip_facts *chip)
{
    programmer p = {.r = r};

    (void)chip;
    for (int round = 0; round < 4; round++) {
        const bool was_input = (bqg_sim_peek_eeprom(&r->sim, 0x76 + PKCFG) & GPIEN) != 0;

        assert_ok(bqg_junior_write_gpio(&r->dev, was_input ? BQG_GPIO_INPUT : BQG_GPIO_RELEASED));
        assert_ok(flip_bits(&p, PKCFG, GPIEN));
        assert_ok(round < 2 ? bqg_junior_full_reset(&r->dev) : bqg_junior_partial_reset(&r->dev));
        assert_int_equal(bqg_sim_peek_byte(&r->sim, MODE) & GPIEN, was_input ? 0 : GPIEN);
    }
}

static void a_pin_chosen_after_programming_outranks_pkcfg(rig *r, const chip_facts *chip)
{
    programmer p = {.r = r};

    (void)chip;
    bqg_sim_poke_eeprom(&r->sim, 0x76 + PKCFG, 0);
    assert_ok(flip_bits(&p, PKCFG, GPIEN));
    assert_ok(bqg_junior_write_gpio(&r->dev, BQG_GPIO_LOW));
    assert_ok(bqg_junior_full_reset(&r->dev));
    assert_true(pulls_low(r));
}

static void a_restarted_host_keeps_a_low_output_low_through_a_reset(rig *r, const chip_facts *chip)
{
    (void)chip;
    bqg_sim_poke_eeprom(&r->sim, 0x76 + PKCFG, 0);
    assert_ok(bqg_junior_write_gpio(&r->dev, BQG_GPIO_LOW));
    rig_reopen(r);
    assert_ok(bqg_junior_partial_reset(&r->dev));
    assert_true(pulls_low(r));
}

int main(void)
{
    static const chip_test tests[] = {
        ONE_CHIP_TEST(the_pin_is_released_for_the_pulse_whatever_write_is_lost, "bq26501"),
        ONE_CHIP_TEST(a_pin_that_may_be_at_21_volts_stays_released, "bq26501"),
        CHIP_TEST(programming_leaves_the_pin_as_it_was, JUNIOR_GAUGES),
        CHIP_TEST(programming_that_stays_enabled_is_reported_until_it_ends, JUNIOR_GAUGES),
        CHIP_TEST(a_new_gpien_survives_a_reset, JUNIOR_GAUGES),
        CHIP_TEST(a_pin_chosen_after_programming_outranks_pkcfg, JUNIOR_GAUGES),
        CHIP_TEST(a_restarted_host_keeps_a_low_output_low_through_a_reset, JUNIOR_GAUGES),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
