#include "sweep.h"

#include <bqgauge/eeprom.h>

#define JUNIOR_CHIPS 5
#define HDQ_JUNIOR_CHIPS 3

#define MODE 0x01
#define AT_RATE 0x02
#define NAC 0x0C
#define EEPROM 0x76
#define MODE_POR 0x04
#define MODE_RESETS 0x0A
#define MODE_COMMANDS 0x3B
#define AT_RATE_MA (-120)

static bool is_junior(sweep_trial *t)
{
    return t->rig.info.needs_sense_resistor;
}

/* A restart loses the GPIO state and AtRate that a call was keeping, so firmware sets them anew. */
static void set_gpio_and_at_rate(sweep_trial *t)
{
    if (is_junior(t)) {
        assert_ok(bqg_junior_write_gpio(&t->rig.dev, BQG_GPIO_LOW));
        const bqg_err err = bqg_write_at_rate_ma(&t->rig.dev, AT_RATE_MA);

        assert_true(err == BQG_OK || err == BQG_ERR_UNSUPPORTED);
    }
}

/* Only with POR clear can a call tell that power was lost meanwhile. */
static void start_up(sweep_trial *t)
{
    set_gpio_and_at_rate(t);
    if (is_junior(t)) {
        assert_ok(bqg_junior_clear_por(&t->rig.dev));
    }
}

static const char *judge_command(sweep_trial *t, uint16_t bit)
{
    const bqg_sim *sim = &t->rig.sim;
    const bqg_sim_state now = bqg_sim_get_state(sim);

    /* A loss of power releases the pin, and does all that PRST and FRST do. */
    if (t->was_reset && !t->repeated) {
        const bool is_reset = (bit & MODE_RESETS) != 0;

        return t->result != BQG_OK || is_reset || t->last_command == bit
                   ? NULL
                   : "success, though the command was lost";
    }
    if (now.last_subcommand != bit && (t->result == BQG_OK || now.last_subcommand != 0)) {
        return "the command did not run, or another did";
    }
    if (t->result == BQG_OK && (bqg_sim_peek_byte(sim, MODE) & MODE_COMMANDS)) {
        return "a command is left pending";
    }
    return now.gpio_driven_low || (t->bus_died && t->result != BQG_OK) ? NULL
                                                                       : "GPIO was disturbed";
}

static void assert_command_sweep(bqg_err (*run)(sweep_trial *),
                                 bqg_err (*start)(bqg_dev *, bqg_run *),
                                 const char *(*judge)(sweep_trial *), unsigned chips)
{
    const sweep_operation operation = {.set_up = start ? start_up : set_gpio_and_at_rate,
                                       .expect = is_junior,
                                       .run = run,
                                       .start_run = start,
                                       .judge = judge,
                                       .start_up = start ? start_up : set_gpio_and_at_rate,
                                       .no_report = true};

    assert_sweep(&operation, chips);
}

#define COMMAND_TEST(test, function, bit, chips)                                            \
    static bqg_err run_##function(sweep_trial *t)                                           \
    {                                                                                       \
        return bqg_junior_##function(&t->rig.dev);                                          \
    }                                                                                       \
    static const char *judge_##function(sweep_trial *t)                                     \
    {                                                                                       \
        return judge_command(t, bit);                                                       \
    }                                                                                       \
    static void test(void **state)                                                          \
    {                                                                                       \
        (void)state;                                                                        \
        assert_command_sweep(run_##function, bqg_junior_start_##function, judge_##function, \
                             chips);                                                        \
    }

COMMAND_TEST(done_survives_every_fault, mark_full, 0x10, JUNIOR_CHIPS)
COMMAND_TEST(prst_survives_every_fault, partial_reset, 0x08, JUNIOR_CHIPS)
COMMAND_TEST(frst_survives_every_fault, full_reset, 0x02, JUNIOR_CHIPS)
COMMAND_TEST(ship_survives_every_fault, ship, 0x01, HDQ_JUNIOR_CHIPS)

static bqg_err write_remaining(sweep_trial *t)
{
    return bqg_junior_write_remaining_mah(&t->rig.dev, 357);
}

static bqg_err start_remaining(bqg_dev *dev, bqg_run *run)
{
    return bqg_junior_start_remaining_mah(dev, 357, run);
}

/* 357 mAh over 20 mOhm is 7140 uVh: 2380 counts of 3 uVh, or 2000 of 3.57 uVh. */
static const char *judge_remaining(sweep_trial *t)
{
    const bqg_sim *sim = &t->rig.sim;
    const uint16_t wanted = t->rig.info.chip == &bqg_bq26501 ? 2380 : 2000;
    const uint16_t nac = bqg_sim_peek_word(sim, NAC);

    if (t->was_reset && !t->repeated) {
        return t->result == BQG_OK && nac != wanted ? "NAC is wrong" : NULL;
    }
    if (nac != wanted && (t->result == BQG_OK || nac != bqg_sim_peek_word(&t->before, NAC))) {
        return "NAC is wrong";
    }
    if (bqg_sim_peek_word(sim, AT_RATE) != bqg_sim_peek_word(&t->before, AT_RATE) &&
        !(t->bus_died && t->result != BQG_OK)) {
        return "AtRate was disturbed";
    }
    return judge_command(t, 0x20);
}

static void wrtnac_survives_every_fault(void **state)
{
    (void)state;
    assert_command_sweep(write_remaining, start_remaining, judge_remaining, JUNIOR_CHIPS);
}

static bqg_err pull_gpio_low(sweep_trial *t)
{
    return bqg_junior_write_gpio(&t->rig.dev, BQG_GPIO_LOW);
}

static const char *judge_gpio(sweep_trial *t)
{
    if (t->result == BQG_OK && !bqg_sim_get_state(&t->rig.sim).gpio_driven_low) {
        return "GPIO is not low";
    }
    return bqg_sim_peek_byte(&t->rig.sim, MODE) & MODE_POR ? NULL : "POR was lost";
}

static void setting_gpio_survives_every_fault(void **state)
{
    const sweep_operation operation = {
        .expect = is_junior, .run = pull_gpio_low, .judge = judge_gpio, .no_report = true};

    (void)state;
    assert_sweep(&operation, JUNIOR_CHIPS);
}

static bqg_err clear_por(sweep_trial *t)
{
    return bqg_junior_clear_por(&t->rig.dev);
}

static const char *judge_por(sweep_trial *t)
{
    const bool por = bqg_sim_peek_byte(&t->rig.sim, MODE) & MODE_POR;

    return t->result == BQG_OK && por && !t->was_reset ? "POR is still set" : judge_command(t, 0);
}

static void clearing_por_survives_every_fault(void **state)
{
    (void)state;
    assert_command_sweep(clear_por, NULL, judge_por, JUNIOR_CHIPS);
}

static bool expect_three_new_bytes(sweep_trial *t)
{
    static const uint8_t changed[] = {EEPROM, EEPROM + 4, EEPROM + 9};

    for (size_t i = 0; i < sizeof changed; i++) {
        bqg_sim_poke_eeprom(&t->goal, changed[i], bqg_sim_peek_eeprom(&t->goal, changed[i]) ^ 0x05);
    }
    return is_junior(t);
}

static bqg_err pulse(void *sim, uint32_t us)
{
    bqg_sim_eeprom_pulse(sim, us);
    return BQG_OK;
}

static bqg_err program_eeprom(sweep_trial *t)
{
    uint8_t bytes[BQG_EEPROM_SIZE];

    for (unsigned i = 0; i < BQG_EEPROM_SIZE; i++) {
        bytes[i] = bqg_sim_peek_eeprom(&t->goal, (uint8_t)(EEPROM + i));
    }
    return bqg_program_eeprom(&t->rig.dev, bytes, pulse, &t->rig.sim);
}

static const char *judge_wear(sweep_trial *t)
{
    const uint16_t *pulses = bqg_sim_get_counters(&t->rig.sim)->eeprom_pulses;

    for (unsigned i = 0; i < BQG_EEPROM_SIZE; i++) {
        const uint8_t reg = (uint8_t)(EEPROM + i);
        const bool changes =
            bqg_sim_peek_eeprom(&t->goal, reg) != bqg_sim_peek_eeprom(&t->before, reg);
        const unsigned calls = t->repeated ? 2 : 1;

        if (pulses[i] > (changes ? calls : 0)) {
            return "a write cycle was wasted";
        }
    }
    return NULL;
}

static void programming_the_eeprom_survives_every_fault(void **state)
{
    const sweep_operation operation = {.expect = expect_three_new_bytes,
                                       .run = program_eeprom,
                                       .judge = judge_wear,
                                       .no_report = true};

    (void)state;
    assert_sweep(&operation, JUNIOR_CHIPS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(done_survives_every_fault),
        cmocka_unit_test(prst_survives_every_fault),
        cmocka_unit_test(frst_survives_every_fault),
        cmocka_unit_test(ship_survives_every_fault),
        cmocka_unit_test(wrtnac_survives_every_fault),
        cmocka_unit_test(setting_gpio_survives_every_fault),
        cmocka_unit_test(clearing_por_survives_every_fault),
        cmocka_unit_test(programming_the_eeprom_survives_every_fault),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
