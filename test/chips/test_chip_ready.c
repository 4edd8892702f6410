/* When the charge means nothing yet, and what a reset needs before it means something again. */
#include "each_chip.h"

#define ALARMS (BQG_COND_LOW | BQG_COND_CRITICAL)
#define STATUS 0x0000

static unsigned battery_flag(const chip_facts *chip)
{
    return bit_named(chip->flags, "BAT_DET") | bit_named(chip->flags, "BATTPRES");
}

static bool detects_battery(const chip_facts *chip)
{
    return battery_flag(chip) != 0;
}

static bool has_initcomp(const chip_facts *chip)
{
    return bit_named(chip->status, "INITCOMP") != 0 || chip->family == FLAT_RAM_GAUGE;
}

/* The bq27220 has the bit in OperationStatus(), beside its access level. */
static void pin_initcomp(rig *r, const chip_facts *chip, bool set)
{
    if (chip->family == FLAT_RAM_GAUGE) {
        bqg_sim_pin_word(&r->sim, 0x3A, set ? 0x0024 : 0x0004);
    } else {
        bqg_sim_pin_reply(&r->sim, STATUS, set ? 0x0088 : 0x0008);
    }
}

static bool is_ready(rig *r)
{
    bool ready = false;

    rig_rest(r);
    assert_ok(bqg_read_ready(&r->dev, &ready));
    return ready;
}

static bqg_conditions decode(rig *r)
{
    bqg_conditions conditions;
    bqg_snapshot snapshot;

    rig_rest(r);
    assert_ok(bqg_read_snapshot(&r->dev, &snapshot));
    assert_turned_down(r, bqg_decode_snapshot(&r->dev, &snapshot, &conditions), BQG_OK);
    return conditions;
}

static bqg_changes poll_later(rig *r, bqg_monitor *monitor)
{
    bqg_changes changes;

    rig_rest(r);
    assert_ok(bqg_poll_monitor(monitor, (uint32_t)(bqg_sim_now_us(&r->sim) / 1000), &changes));
    return changes;
}

/* SOCF or SYSDOWN, SOC1 and DSG, or a smart battery's TDA, DSG and FD, over no charge. */
static void pin_empty(rig *r, const chip_facts *chip, bool battery)
{
    const unsigned empty = chip->family == FLAT_FLASH_GAUGE ? 0x0850 : 0x0007;

    bqg_sim_set_soc_percent(&r->sim, 0);
    bqg_sim_pin_word(&r->sim, register_of(chip, "flags"),
                     (uint16_t)(empty | (battery ? battery_flag(chip) : 0U)));
}

static void a_running_gauge_is_ready(rig *r, const chip_facts *chip)
{
    const bqg_conditions conditions = decode(r);

    assert_false(conditions.active & BQG_COND_NOT_READY);
    assert_int_equal((conditions.known & BQG_COND_NOT_READY) != 0, detects_battery(chip));
    assert_true(is_ready(r));
    assert_int_equal(r->wire[0] != '\0', detects_battery(chip));
}

static void no_battery_is_no_alarm(rig *r, const chip_facts *chip)
{
    const unsigned expected = BQG_COND_NOT_READY | BQG_COND_DISCHARGING |
                              (chip->family == FLAT_RAM_GAUGE ? BQG_COND_UNCONFIGURED : 0U);
    bqg_monitor monitor;

    bqg_sim_set_battery_present(&r->sim, false);
    if (has_param(r, "bie")) {
        assert_ok(bqg_signal_battery(&r->dev, false));
    }
    pin_empty(r, chip, false);
    assert_false(is_ready(r));
    assert_int_equal(decode(r).active, expected);
    assert_ok(bqg_init_monitor(&monitor, &r->dev, 500));
    assert_int_equal(poll_later(r, &monitor).raised, expected);
}

static void the_alarm_waits_for_initcomp(rig *r, const chip_facts *chip)
{
    bqg_monitor monitor;

    pin_empty(r, chip, true);
    assert_ok(bqg_init_monitor(&monitor, &r->dev, 500));
    if (has_initcomp(chip)) {
        pin_initcomp(r, chip, false);
        assert_false(is_ready(r));
        for (int poll = 0; poll < 3; poll++) {
            assert_int_equal(poll_later(r, &monitor).active & (ALARMS | BQG_COND_NOT_READY),
                             BQG_COND_NOT_READY);
        }
        pin_initcomp(r, chip, true);
    }
    const bqg_changes changes = poll_later(r, &monitor);

    assert_int_equal(changes.raised & (ALARMS | BQG_COND_NOT_READY), ALARMS);
    assert_int_equal(changes.cleared, has_initcomp(chip) ? BQG_COND_NOT_READY : 0);
}

static void a_job_that_is_over_or_has_no_reply_hides_no_initcomp(rig *r, const chip_facts *chip)
{
    bqg_monitor monitor;
    bqg_job job;

    assert_ok(bqg_start_checksum(&r->dev, BQG_CHECKSUM_DATA_FLASH, &job));
    for (uint32_t now_ms = 0; bqg_poll_job(&job, now_ms) == BQG_ERR_PENDING; now_ms += 1000) {
        rig_rest(r);
    }
    assert_ok(bqg_start_at_rate_ma(&r->dev, -500, &job));
    pin_empty(r, chip, true);
    pin_initcomp(r, chip, false);
    assert_ok(bqg_init_monitor(&monitor, &r->dev, 500));
    assert_int_equal(poll_later(r, &monitor).active & (ALARMS | BQG_COND_NOT_READY),
                     BQG_COND_NOT_READY);
}

static void a_starting_gauge_has_no_full_capacity_yet(rig *r, const chip_facts *chip)
{
    pin_empty(r, chip, true);
    bqg_sim_pin_word(&r->sim, register_of(chip, "full"), 0);
    assert_int_equal(decode(r).active & (ALARMS | BQG_COND_NOT_READY),
                     has_initcomp(chip) ? BQG_COND_NOT_READY : ALARMS);
}

static void a_junior_is_full_when_nac_is_lmd(rig *r, const chip_facts *chip)
{
    bqg_monitor monitor;

    assert_ok(bqg_init_monitor(&monitor, &r->dev, 500));
    bqg_sim_set_soc_percent(&r->sim, 99);
    assert_false(poll_later(r, &monitor).active & BQG_COND_FULL);
    assert_ok(bqg_junior_mark_full(&r->dev));
    assert_int_equal(bqg_sim_peek_word(&r->sim, 0x0C),
                     bqg_sim_peek_word(&r->sim, register_of(chip, "full")));
    assert_false(bqg_sim_peek_byte(&r->sim, 0x0A) & bit_named(chip->flags, "IMIN"));
    assert_true(decode(r).active & BQG_COND_FULL);
    assert_int_equal(poll_later(r, &monitor).raised, BQG_COND_FULL);
}

/* OpConfigB, where the simulator has BIE on every flash gauge that has the bit. */
static void clear_bie(rig *r)
{
    uint8_t byte = 0;

    assert_ok(bqg_sim_peek_flash(&r->sim, 64, 11, &byte, 1));
    byte &= (uint8_t)~0x40U;
    assert_ok(bqg_sim_poke_flash(&r->sim, 64, 11, &byte, 1));
}

static bool knows_of_battery(rig *r, const chip_facts *chip)
{
    return (bqg_sim_peek_word(&r->sim, register_of(chip, "flags")) & 0x0008) != 0;
}

static void a_reset_tells_the_gauge_of_its_battery_again(rig *r, const chip_facts *chip)
{
    if (chip->family == SYSTEM_GAUGE) {
        clear_bie(r);
    }
    assert_true(knows_of_battery(r, chip));
    assert_ok(bqg_reset(&r->dev));
    assert_int_equal(bqg_sim_get_state(&r->sim).resets, 1);
    assert_true(knows_of_battery(r, chip));
    assert_true(is_ready(r));
}

static void a_reset_invents_no_battery(rig *r, const chip_facts *chip)
{
    clear_bie(r);
    bqg_sim_power_cycle(&r->sim);
    assert_ok(bqg_reset(&r->dev));
    assert_int_equal(bqg_sim_get_state(&r->sim).resets, 2);
    assert_false(knows_of_battery(r, chip));
    assert_false(is_ready(r));
    assert_ok(bqg_signal_battery(&r->dev, true));
    rig_rest(r);
    assert_true(is_ready(r));
}

static void missing_arguments_are_refused(rig *r, const chip_facts *chip)
{
    const bqg_snapshot snapshot = {0};
    bqg_conditions conditions;
    bool ready = false;

    (void)chip;
    assert_turned_down(r, bqg_read_ready(&r->dev, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_ready(NULL, &ready), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_decode_snapshot(NULL, &snapshot, &conditions), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_decode_snapshot(&r->dev, NULL, &conditions), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_decode_snapshot(&r->dev, &snapshot, NULL), BQG_ERR_ARGUMENT);
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(a_running_gauge_is_ready, ALL_GAUGES),
        CHIP_TEST(no_battery_is_no_alarm, SYSTEM_GAUGES | RAM_GAUGES),
        CHIP_TEST(the_alarm_waits_for_initcomp, CONTROL_GAUGES),
        ONE_CHIP_TEST(a_job_that_is_over_or_has_no_reply_hides_no_initcomp, "bq27505"),
        CHIP_TEST(a_starting_gauge_has_no_full_capacity_yet, CONTROL_GAUGES),
        CHIP_TEST(a_junior_is_full_when_nac_is_lmd, JUNIOR_GAUGES),
        ONE_CHIP_TEST(a_reset_tells_the_gauge_of_its_battery_again, "bq27505"),
        ONE_CHIP_TEST(a_reset_tells_the_gauge_of_its_battery_again, "bq27530-G1"),
        CHIP_TEST(a_reset_tells_the_gauge_of_its_battery_again, UPDATE_MODE_GAUGES),
        ONE_CHIP_TEST(a_reset_invents_no_battery, "bq27505"),
        ONE_CHIP_TEST(missing_arguments_are_refused, "bq27505"),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
