/* The driver against the flat gauges' models, TI's worked examples and real parts' bytes. */
#include "rig.h"

#include <bqgauge/chips/bq27220.h>
#include <bqgauge/chips/bq28z610.h>
#include <bqgauge/f4.h>
#include <bqgauge/flat.h>
#include <bqgauge/monitor.h>
#include <bqgauge/profile.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CASE(name) cmocka_unit_test_teardown(name, no_rule_was_broken)

static const struct {
    const char *name;
    uint16_t type;
} chips[] = {{"bq27220", 0x0220}, {"bq28z610", 0x2610}, {"bq27z561", 0x1561}, {"bq27z746", 0x1746}};

static const bqg_setting two[] = {{&bqg_bq27220_design_capacity, 1500},
                                  {&bqg_bq27220_taper_current, 50}};

static rig r;

static int no_rule_was_broken(void **state)
{
    (void)state;
    assert_no_violation(&r.sim);
    return 0;
}

static bqg_sim_state inside(void)
{
    return bqg_sim_get_state(&r.sim);
}

static const bqg_sim_counters *counted(void)
{
    return bqg_sim_get_counters(&r.sim);
}

static void expect_stored(unsigned address, const char *bytes, size_t len)
{
    assert_flash(&r, (uint8_t)(address >> 8), address & 0xFFU, (const uint8_t *)bytes, len);
}

/* Reads lines of "address: bytes" into `bytes`, which starts at address `base`. */
static void load_dump(const char *path, unsigned long base, uint8_t *bytes, size_t size)
{
    char line[256];
    FILE *file = fopen(path, "r");
    if (!file) {
        skip();
        return;
    }
    while (fgets(line, sizeof line, file)) {
        char *at = line;
        unsigned long i = strtoul(line, &at, 16) - base;
        for (at += strspn(at, ": ["); i < size; i++) {
            char *end = at;
            const unsigned long byte = strtoul(at, &end, 16);
            if (end == at) {
                break;
            }
            bytes[i] = (uint8_t)byte;
            at = end;
        }
    }
    assert_int_equal(fclose(file), 0);
}

static void a_real_bq27220_decodes_in_two_transfers(void **state)
{
    (void)state;
    uint8_t dump[128] = {0};
    bqg_snapshot now;
    bqg_raw_samples raw;
    int32_t mah = 0;
    rig_open(&r, "bq27220");
    load_dump("../shared/samples/flat/bq27220_registers.txt", 0, dump, sizeof dump);
    for (size_t reg = 0; reg < sizeof dump; reg++) {
        bqg_sim_pin_byte(&r.sim, (uint8_t)reg, dump[reg]);
    }
    assert_ok(bqg_read_snapshot(&r.dev, &now));
    assert_int_equal(counted()->transfers, 2);
    assert_int_equal(now.voltage_mv, 3734);
    assert_int_equal(now.current_ma, -41);
    assert_int_equal(now.temperature_mdeg_c, 26050);
    assert_int_equal(now.soc_percent, 86);
    assert_int_equal(now.remaining_mah, 2558);
    assert_int_equal(now.full_mah, 3000);
    assert_int_equal(now.flags, 0x4029);
    assert_ok(bqg_read_coulomb_count_mah(&r.dev, &mah));
    assert_int_equal(mah, 456);
    assert_ok(bqg_read_raw_samples(&r.dev, &raw));
    assert_int_equal(raw.count, 0x37);
    assert_int_equal(raw.current, 0x74);
    assert_int_equal(raw.voltage, 3736);
    assert_int_equal(raw.temperature, 2992);
}

static void a_real_bq28z610s_flash_decodes(void **state)
{
    (void)state;
    static uint8_t dump[4096];
    static const bqg_setting held[] = {
        {&bqg_bq28z610_design_capacity, 5100},   {&bqg_bq28z610_taper_current, 330},
        {&bqg_bq28z610_sleep_current, 15},       {&bqg_bq28z610_cell_gain, 12167},
        {&bqg_bq28z610_qmax_cell_1, 4965},       {&bqg_bq28z610_qmax_pack, 4931},
        {&bqg_bq28z610_update_status, 0x0E},     {&bqg_bq28z610_cycle_count, 311},
        {&bqg_bq28z610_terminate_voltage, 6300}, {&bqg_bq28z610_valid_update_voltage, 6000},
        {&bqg_bq28z610_design_energy, 3672},     {&bqg_bq28z610_charging_voltage, 4200}};
    char name[BQG_TEXT_SIZE];
    int32_t gain = 0;
    rig_open(&r, "bq28z610");
    load_dump("../shared/samples/flat/bq28z610_fw0017_flash.txt", 0x4000, dump, sizeof dump);
    assert_ok(bqg_sim_poke_flash(&r.sim, 0x40, 0, dump, sizeof dump));
    for (size_t i = 0; i < COUNT_OF(held); i++) {
        int32_t value = 0;
        assert_ok(bqg_read_param(&r.dev, held[i].param, &value));
        assert_int_equal(value, held[i].value);
    }
    assert_ok(bqg_read_param(&r.dev, &bqg_bq28z610_cc_gain, &gain));
    assert_in_range((long)(bqg_decode_f4(gain) * 100000), 185184, 185186);
    assert_ok(bqg_read_param_text(&r.dev, &bqg_bq28z610_manufacturer_name, name, sizeof name));
    assert_memory_equal(name, "XTREME2", 7);
}

/* What a real pack's log decodes these words to. Its charge FET was off. */
static void a_real_bq28z610s_log_decodes(void **state)
{
    (void)state;
    static const uint16_t words[][2] = {{0x06, 3052}, {0x08, 7476}, {0x0A, 0x00C0}, {0x10, 1581},
                                        {0x12, 2678}, {0x14, 0},    {0x2A, 103},    {0x2C, 60},
                                        {0x2E, 76},   {0x3C, 3400}};
    bqg_conditions conditions;
    bqg_snapshot now;
    bqg_health health;
    bqg_access access;
    bqg_fets fets;
    uint16_t word = 0;
    int32_t value = 0;
    rig_open(&r, "bq28z610");
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        bqg_sim_pin_word(&r.sim, (uint8_t)words[i][0], words[i][1]);
    }
    bqg_sim_pin_reply(&r.sim, 0x0054, 0x4282);
    assert_ok(bqg_read_snapshot(&r.dev, &now));
    assert_memory_equal(&now, (&(bqg_snapshot){7476, 0, 32050, 60, 1581, 2678, 0x00C0, 0x7F}),
                        sizeof now);
    assert_ok(bqg_decode_snapshot(&r.dev, &now, &conditions));
    assert_int_equal(conditions.active, BQG_COND_DISCHARGING);
    assert_ok(bqg_read_health(&r.dev, &health));
    assert_int_equal(health.percent, 76);
    assert_ok(bqg_read_cycle_count(&r.dev, &value));
    assert_int_equal(value, 103);
    assert_ok(bqg_read_design_capacity_mah(&r.dev, &value));
    assert_int_equal(value, 3400);
    assert_ok(bqg_read_access(&r.dev, &access));
    assert_int_equal(access, BQG_ACCESS_UNSEALED);
    assert_ok(bqg_read_fets(&r.dev, &fets));
    assert_true(!fets.charge_on && fets.discharge_on && fets.controlled);
    assert_ok(bqg_read_chem_id(&r.dev, &word));
    assert_int_equal(word, 0x1352);
    assert_ok(bqg_read_hw_version(&r.dev, &word));
    assert_int_equal(word, 0x0006);
}

static void the_worked_examples_go_out_exactly(void **state)
{
    (void)state;
    static const bqg_setting pack = {&bqg_bq28z610_design_capacity, 3400};
    rig_open(&r, "bq27220");
    assert_ok(bqg_configure(&r.dev, two, 1));
    assert_non_null(strstr(r.wire, "W 3E 9F 92 05 DC, W 60 ED 06"));
    rig_forget_wire(&r);
    assert_ok(bqg_write_memory(&r.dev, 0x9234, (const uint8_t *)"\x08", 1));
    assert_non_null(strstr(r.wire, "W 3E 34 92 08, W 60 31 05"));
    assert_no_violation(&r.sim);

    static const bqg_keys keys = {0x45670123, 0xCDEF89AB};
    bqg_key_state key_state;
    rig_open(&r, "bq28z610");
    assert_ok(bqg_configure(&r.dev, &pack, 1));
    assert_non_null(strstr(r.wire, "W 3E 2A 46 48 0D, W 60 3A 06"));
    rig_forget_wire(&r);
    assert_ok(bqg_change_keys(&r.dev, &keys, &key_state));
    assert_non_null(strstr(r.wire, "W 3E 35 00 23 01 67 45 AB 89 EF CD, W 60 0A 0C"));
}

static void settings_arrive_through_any_adapter_and_the_seal_returns(void **state)
{
    (void)state;
    static const uint16_t limits[] = {0, 32, 8, 2};
    for (size_t i = 0; i < 2 * COUNT_OF(limits); i++) {
        const bool sealed = i % 2 != 0;
        (sealed ? rig_open_sealed : rig_open)(&r, "bq27220");
        r.port = bqg_sim_port(&r.sim, 100, limits[i / 2]);
        rig_reopen(&r);
        assert_ok(bqg_configure(&r.dev, two, COUNT_OF(two)));
        expect_stored(0x929F, "\x05\xDC", 2);
        expect_stored(0x9201, "\x00\x32", 2);
        assert_int_equal(inside().access == BQG_SIM_SEALED, sealed);
        assert_false(inside().config_update);
        assert_no_violation(&r.sim);
    }
}

static void every_level_is_reached_one_straight_after_another(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        rig_open(&r, chips[i].name);
        assert_ok(bqg_probe(&r.dev));
        assert_ok(bqg_seal(&r.dev));
        assert_int_equal(inside().access, BQG_SIM_SEALED);
        assert_ok(bqg_unseal(&r.dev));
        assert_int_equal(inside().access, BQG_SIM_UNSEALED);
        assert_ok(bqg_enter_full_access(&r.dev));
        assert_int_equal(inside().access, BQG_SIM_FULL_ACCESS);
        assert_int_equal(counted()->hazardous_subcommands, 0);
        assert_no_violation(&r.sim);
    }
}

static void a_reset_bq27220_is_configured_again_once(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 4; i++) {
        const bqg_profile profile = {.design_capacity_mah = i / 2 ? 3000 : 650,
                                     .taper_current_ma = 50};
        bqg_monitor monitor;
        unsigned configurations = 0;
        (i % 2 ? rig_open_sealed : rig_open)(&r, "bq27220");
        assert_ok(bqg_init_monitor(&monitor, &r.dev, 1000));
        for (unsigned second = 0; second < 40; second++) {
            bqg_changes changes = {0};
            if (second == 20) {
                assert_int_equal(configurations, 1);
                bqg_sim_power_cycle(&r.sim);
            }
            rig_rest(&r);
            rig_forget_wire(&r);
            assert_ok(
                bqg_poll_monitor(&monitor, (uint32_t)(bqg_sim_now_us(&r.sim) / 1000), &changes));
            if (changes.raised & BQG_COND_UNCONFIGURED) {
                assert_ok(bqg_configure_profile(&r.dev, &bqg_bq27220_roles, &profile));
                configurations++;
            }
        }
        assert_int_equal(configurations, 2);
        assert_int_equal(bqg_sim_peek_word(&r.sim, 0x12), profile.design_capacity_mah);
        expect_stored(0x9201, "\x00\x32", 2);
        assert_no_violation(&r.sim);
    }
}

/* SLUUBD4A, tables 4-1, 4-7, 4-9 and 4-10. */
static void a_bq27220s_bits_lie_where_its_manual_draws_them(void **state)
{
    (void)state;
    static const struct {
        uint16_t address;
        const char *from_bit_0[8];
    } bytes[] = {{0x920D, {"BTpIntEn", "BtpIntPol"}},
                 {0x9271, {"SMEN", "VAVG", "SMEXT", "SMOOTHEOC_EN"}},
                 {0x927F, {NULL, NULL, "FCSETVCT", "TCSETVCT"}},
                 {0x9280,
                  {"TDSETV", "TDCLEARV", "TDSETRSOC", "TDCLEARRSOC", "TCSETV", "TCCLEARV",
                   "TCSETRSOC", "TCCLEARRSOC"}},
                 {0x9281,
                  {"FDSETV", "FDCLEARV", "FDSETRSOC", "FDCLEARRSOC", "FCSETV", "FCCLEARV",
                   "FCSETRSOC", "FCCLEARRSOC"}}};
    for (size_t i = 0; i < COUNT_OF(bytes); i++) {
        for (unsigned bit = 0; bit < 8; bit++) {
            bqg_param_info row;
            if (bytes[i].from_bit_0[bit]) {
                assert_ok(bqg_find_param(&bqg_bq27220_catalog, bytes[i].from_bit_0[bit], &row));
                assert_int_equal(row.subclass * 256 + row.offset, bytes[i].address);
                assert_int_equal(row.mask, 1U << bit);
            }
        }
    }
}

/* SLUUBD4A, 4.6, clears the low byte at 0x9221. */
static void a_bq27220s_hibernate_current_can_be_cleared(void **state)
{
    (void)state;
    static const bqg_setting never = {&bqg_bq27220_hibernate_current, 0};
    rig_open(&r, "bq27220");
    expect_stored(0x9221, "\x08", 1);
    assert_ok(bqg_configure(&r.dev, &never, 1));
    expect_stored(0x9220, "\x00\x00", 2);
}

static void a_bq28z610_asks_for_the_profiles_voltage_at_every_temperature(void **state)
{
    (void)state;
    static const bqg_profile lifepo4 = {.design_capacity_mah = 3000,
                                        .nominal_voltage_mv = 6400,
                                        .terminate_voltage_mv = 5000,
                                        .taper_current_ma = 100,
                                        .charging_voltage_mv = 3600,
                                        .sleep_current_ma = 20};
    static const uint16_t ranges[] = {0x4666, 0x466E, 0x4676, 0x467E};
    rig_open(&r, "bq28z610");
    assert_ok(bqg_configure_profile(&r.dev, &bqg_bq28z610_roles, &lifepo4));
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        expect_stored(ranges[i], "\x10\x0E", 2);
    }
    /* 4200 mV is not for a cold or a hot cell. */
    assert_ok(bqg_configure_profile(&r.dev, &bqg_bq28z610_roles,
                                    &(bqg_profile){.charging_voltage_mv = 4200}));
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        expect_stored(ranges[i], i % 2 ? "\x68\x10" : "\x10\x0E", 2);
    }
}

static void limits_that_would_do_harm_are_refused(void **state)
{
    (void)state;
    static const bqg_setting edv[] = {{&bqg_bq27220_fixed_edv_0, 3400},
                                      {&bqg_bq27220_fixed_edv_1, 3450}};
    static const bqg_setting limit = {&bqg_bq28z610_valid_update_voltage, 8200};
    static const bqg_setting capacity = {&bqg_bq28z610_design_capacity, 3400};
    rig_open(&r, "bq27220");
    assert_int_equal(bqg_configure(&r.dev, edv, 1), BQG_ERR_RANGE);
    assert_int_equal(counted()->commits, 0);
    assert_ok(bqg_configure(&r.dev, edv, 2));
    expect_stored(0x92B4, "\x0D\x48\x01\x0D\x7A", 5);
    assert_no_violation(&r.sim);

    rig_open(&r, "bq28z610");
    assert_int_equal(bqg_configure(&r.dev, &limit, 1), BQG_ERR_LOW_VOLTAGE);
    bqg_sim_set_voltage_mv(&r.sim, 2700);
    assert_int_equal(bqg_configure(&r.dev, &capacity, 1), BQG_ERR_LOW_VOLTAGE);
    assert_int_equal(counted()->commits, 0);
}

static void a_bq28z610_reports_cells_fets_and_faults(void **state)
{
    (void)state;
    int32_t mv[BQG_CELL_COUNT];
    uint8_t reply[BQG_REPLY_SIZE];
    size_t len = 0;
    uint32_t status = 0;
    bqg_fets fets;
    rig_open(&r, "bq28z610");
    bqg_sim_set_voltage_mv(&r.sim, 7475);
    assert_ok(bqg_read_cell_voltages_mv(&r.dev, mv));
    assert_int_equal(mv[0], 3737);
    assert_int_equal(mv[1], 3738);
    assert_ok(bqg_query_reply(&r.dev, 0x0002, reply, &len));
    assert_int_equal(len, 11);
    assert_memory_equal(reply, "\x26\x10\x00\x17\x00\x16\x00\x03\x85", 9);
    assert_ok(bqg_read_gauging_status(&r.dev, &status));
    assert_true(status & 0x40);
    bqg_sim_set_current_ma(&r.sim, 500);
    bqg_sim_set_temperature_mdeg_c(&r.sim, 60000);
    bqg_sim_advance_us(&r.sim, 5000000);
    assert_ok(bqg_read_safety_faults(&r.dev, &status));
    assert_int_equal(status, 0x1000);
    assert_ok(bqg_read_fets(&r.dev, &fets));
    assert_true(!fets.charge_on && fets.discharge_on && fets.controlled);
}

static void a_toggle_goes_out_only_when_needed(void **state)
{
    (void)state;
    rig_open(&r, "bq27z746");
    assert_ok(bqg_enable_fet_control(&r.dev, true));
    assert_ok(bqg_enable_fet_control(&r.dev, true));
    assert_true(inside().charge_fet_on);
    assert_int_equal(counted()->hazardous_subcommands, 1);
}

static void a_bq27220_selects_profiles_and_guards_its_one_time_memory(void **state)
{
    (void)state;
    uint8_t bytes[2] = {0};
    rig_open(&r, "bq27220");
    assert_int_equal(bqg_write_memory(&r.dev, 0x4000, bytes, 2), BQG_ERR_OFFSET);
    assert_int_equal(bqg_select_battery_profile(&r.dev, 7), BQG_ERR_RANGE);
    assert_wire(&r, "");
    assert_int_equal(bqg_write_memory(&r.dev, 0x92FF, bytes, 2), BQG_ERR_OFFSET);
    assert_ok(bqg_select_battery_profile(&r.dev, 6));
    assert_wire(&r, "W 00 1A 00");
    assert_ok(bqg_read_memory(&r.dev, 0x92A7, bytes, 2));
    assert_memory_equal(bytes, "\x0E\x9F", 2);
}

/* A handle for `named` meets `fitted`, open and sealed, at both speeds. */
static void meet(const char *named, const char *fitted)
{
    static const bqg_profile profile = {.design_capacity_mah = 1200};
    static bqg_sim before;
    for (int i = 0; i < 4; i++) {
        const int sealed = i % 2;
        bqg_identity found = {0};
        rig_open(&r, named);
        bqg_sim_init(&r.sim, bqg_sim_find(fitted));
        r.port = bqg_sim_port(&r.sim, i / 2 ? 400 : 100, 0);
        if (sealed) {
            bqg_sim_set_access(&r.sim, BQG_SIM_SEALED);
        }
        before = r.sim;
        const bqg_err probed = bqg_probe(&r.dev);
        const bqg_err read = bqg_read_identity(&r.dev, &found);
        const bqg_err seal = bqg_seal(&r.dev);
        const bqg_err set = bqg_configure_profile(&r.dev, r.info.roles, &profile);
        if (probed != BQG_ERR_WRONG_CHIP || read || found.device_type != inside().device_type ||
            !seal || !set || counted()->hazardous_subcommands || inside().config_update ||
            inside().access != bqg_sim_get_state(&before).access ||
            !bqg_sim_flash_equal(&before, &r.sim)) {
            fail_msg("%s meets %s, sealed %d: probe %d, identity %d %04X, seal %d, profile %d",
                     named, fitted, sealed, probed, read, found.device_type, seal, set);
        }
        /* Another chip's registers cannot be tried without breaking its rules. */
        bqg_sim_clear_violations(&r.sim);
    }
}

static void meet_every_block_gauge(bool as_handle)
{
    for (size_t i = 0; bqg_sim_model_at(i); i++) {
        const char *name = bqg_sim_model_name(bqg_sim_model_at(i));
        bqg_sim_init(&r.sim, bqg_sim_model_at(i));
        if (bqg_sim_subclass_length(&r.sim, 112) == 0) {
            continue;
        }
        for (size_t flat = 0; flat < COUNT_OF(chips); flat++) {
            meet(as_handle ? name : chips[flat].name, as_handle ? chips[flat].name : name);
        }
    }
}

static void a_block_gauges_handle_does_a_flat_gauge_no_harm(void **state)
{
    (void)state;
    meet_every_block_gauge(true);
}

static void a_flat_gauges_handle_does_a_block_gauge_no_harm(void **state)
{
    (void)state;
    meet_every_block_gauge(false);
}

static void one_byte_a_transfer_gives_only_the_readings(void **state)
{
    (void)state;
    bqg_snapshot now;
    rig_open(&r, "bq27220");
    r.port = bqg_sim_port(&r.sim, 100, 1);
    assert_int_equal(bqg_configure(&r.dev, two, 1), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_seal(&r.dev), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_enable_snooze(&r.dev, true), BQG_ERR_UNSUPPORTED);
    assert_wire(&r, "");
    assert_ok(bqg_read_snapshot(&r.dev, &now));
}

static void each_chip_tells_its_type(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        bqg_identity found;
        bqg_snapshot now;
        rig_open_sealed(&r, chips[i].name);
        assert_ok(bqg_read_identity(&r.dev, &found));
        assert_int_equal(found.device_type, chips[i].type);
        assert_ok(bqg_read_snapshot(&r.dev, &now));
        assert_int_equal(now.soc_percent, 75);
        assert_no_violation(&r.sim);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_real_bq27220_decodes_in_two_transfers),
        CASE(a_real_bq28z610s_flash_decodes),
        CASE(a_real_bq28z610s_log_decodes),
        CASE(the_worked_examples_go_out_exactly),
        CASE(settings_arrive_through_any_adapter_and_the_seal_returns),
        CASE(every_level_is_reached_one_straight_after_another),
        CASE(a_reset_bq27220_is_configured_again_once),
        CASE(a_bq27220s_bits_lie_where_its_manual_draws_them),
        CASE(a_bq27220s_hibernate_current_can_be_cleared),
        CASE(a_bq28z610_asks_for_the_profiles_voltage_at_every_temperature),
        CASE(limits_that_would_do_harm_are_refused),
        CASE(a_bq28z610_reports_cells_fets_and_faults),
        CASE(a_toggle_goes_out_only_when_needed),
        CASE(a_bq27220_selects_profiles_and_guards_its_one_time_memory),
        CASE(a_block_gauges_handle_does_a_flat_gauge_no_harm),
        CASE(a_flat_gauges_handle_does_a_block_gauge_no_harm),
        CASE(one_byte_a_transfer_gives_only_the_readings),
        CASE(each_chip_tells_its_type),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
