#include "rig.h"

#include <string.h>

static void init_gives_each_mistake_its_own_error(void **state)
{
    rig r;
    bqg_dev dev;
    (void)state;

    rig_open(&r, "bq27505");
    assert_int_equal(bqg_init_i2c(NULL, &bqg_bq27505, &r.port, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_init_i2c(&dev, NULL, &r.port, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_init_i2c(&dev, &bqg_bq27505, NULL, NULL), BQG_ERR_PORT);
    assert_int_equal(bqg_init_i2c(&dev, &bqg_bq26501, &r.port, NULL), BQG_ERR_WRONG_BUS);
    assert_int_equal(bqg_init_hdq(NULL, &bqg_bq26501, &r.port, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_init_hdq(&dev, NULL, &r.port, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_init_hdq(&dev, &bqg_bq26501, NULL, NULL), BQG_ERR_PORT);
    assert_int_equal(bqg_init_hdq(&dev, &bqg_bq27505, &r.port, NULL), BQG_ERR_WRONG_BUS);
    assert_wire(&r, "");
    assert_no_violation(&r.sim);
}

static void init_needs_exactly_the_callbacks_of_its_bus(void **state)
{
    enum {
        I2C_READ,
        I2C_WRITE,
        HDQ_BREAK,
        HDQ_READ,
        HDQ_WRITE,
        DELAY,
        CALLBACKS
    };
    rig r;
    bqg_dev dev;
    (void)state;

    rig_open(&r, "bq27505");
    for (int missing = 0; missing < CALLBACKS; missing++) {
        bqg_port port = r.port;

        port.i2c_read = missing == I2C_READ ? NULL : port.i2c_read;
        port.i2c_write = missing == I2C_WRITE ? NULL : port.i2c_write;
        port.hdq_break = missing == HDQ_BREAK ? NULL : port.hdq_break;
        port.hdq_read = missing == HDQ_READ ? NULL : port.hdq_read;
        port.hdq_write = missing == HDQ_WRITE ? NULL : port.hdq_write;
        port.delay_us = missing == DELAY ? NULL : port.delay_us;
        assert_int_equal(bqg_init_i2c(&dev, &bqg_bq27505, &port, NULL),
                         missing <= I2C_WRITE || missing == DELAY ? BQG_ERR_PORT : BQG_OK);
        assert_int_equal(bqg_init_hdq(&dev, &bqg_bq26501, &port, NULL),
                         missing >= HDQ_BREAK ? BQG_ERR_PORT : BQG_OK);
    }
    assert_no_violation(&r.sim);
}

static void calls_refuse(bqg_dev *dev)
{
    const bqg_identity identity = {0x0505, 0x0215};
    const bqg_scale scale = {1, 1, 1};
    uint8_t bytes[BQG_AUTH_DATA_SIZE] = {0};
    char text[BQG_TEXT_SIZE];
    bqg_conditions conditions;
    bqg_snapshot snapshot;
    bqg_monitor monitor;
    bqg_identity found;
    uint16_t word;
    int32_t value;
    const bqg_err results[] = {
        bqg_set_sense_resistor(dev, 20000),
        bqg_set_scale(dev, &scale),
        bqg_trust_identity(dev, &identity),
        bqg_probe(dev),
        bqg_read_identity(dev, &found),
        bqg_read_snapshot(dev, &snapshot),
        bqg_decode_conditions(dev, 0, &conditions),
        bqg_read_voltage_mv(dev, &value),
        bqg_read_flags(dev, &word),
        bqg_read_device_name(dev, text, sizeof text),
        bqg_write_temperature_mdeg_c(dev, 0),
        bqg_write_btp_mah(dev, 1, 2),
        bqg_read_hw_version(dev, &word),
        bqg_read_previous_subcommand(dev, &word),
        bqg_enable_impedance_track(dev, true),
        bqg_enter_calibration_mode(dev),
        bqg_write_at_rate_ma(dev, -1),
        bqg_measure_ocv(dev),
        bqg_reset(dev),
        bqg_read_charger_register(dev, 0, bytes),
        bqg_junior_ship(dev),
        bqg_read_eeprom(dev, bytes),
        bqg_exchange_challenge(dev, bytes, bytes),
        bqg_init_monitor(&monitor, dev, 1000),
        bqg_read_raw(dev, 0, bytes, 1),
        bqg_send_subcommand(dev, 0),
    };

    for (size_t i = 0; i < COUNT_OF(results); i++) {
        assert_int_equal(results[i], BQG_ERR_ARGUMENT);
    }
}

static void a_null_or_unopened_handle_is_refused(void **state)
{
    bqg_dev zeroed;
    (void)state;

    memset(&zeroed, 0, sizeof zeroed);
    calls_refuse(NULL);
    calls_refuse(&zeroed);
}

static void a_null_buffer_is_refused_before_any_traffic(void **state)
{
    rig r;
    bqg_dev *dev = &r.dev;
    uint8_t bytes[BQG_AUTH_DATA_SIZE] = {0};
    (void)state;

    rig_open(&r, "bq27505");
    const bqg_err results[] = {
        bqg_set_scale(dev, NULL),
        bqg_set_keys(dev, NULL),
        bqg_read_access(dev, NULL),
        bqg_read_control_status(dev, NULL),
        bqg_junior_read_mode(dev, NULL),
        bqg_program_eeprom(dev, NULL, NULL, NULL),
        bqg_trust_identity(dev, NULL),
        bqg_read_identity(dev, NULL),
        bqg_read_snapshot(dev, NULL),
        bqg_decode_conditions(dev, 0, NULL),
        bqg_read_voltage_mv(dev, NULL),
        bqg_read_flags(dev, NULL),
        bqg_read_health(dev, NULL),
        bqg_read_device_name(dev, NULL, 8),
        bqg_read_hw_version(dev, NULL),
        bqg_read_previous_subcommand(dev, NULL),
        bqg_read_reset_counts(dev, NULL),
        bqg_read_calibration_offset(dev, NULL),
        bqg_read_charger_register(dev, 0, NULL),
        bqg_junior_read_gpio(dev, NULL),
        bqg_read_eeprom(dev, NULL),
        bqg_program_eeprom(dev, bytes, NULL, NULL),
        bqg_exchange_challenge(dev, NULL, bytes),
        bqg_exchange_challenge(dev, bytes, NULL),
        bqg_authenticate(dev, NULL, bytes),
        bqg_compute_digest(bytes, NULL, bytes),
        bqg_compute_digest(bytes, bytes, NULL),
        bqg_read_raw(dev, 0, NULL, 1),
        bqg_write_raw(dev, 0, bytes, 0),
        bqg_query_subcommand(dev, 0, NULL),
        bqg_start_at_rate_ma(dev, -1, NULL),
        bqg_start_checksum(dev, BQG_CHECKSUM_DATA_FLASH, NULL),
        bqg_compute_checksum(dev, BQG_CHECKSUM_DATA_FLASH, NULL),
        bqg_start_ocv(dev, NULL),
        bqg_start_board_offset(dev, NULL),
        bqg_start_cc_offset(dev, NULL),
        bqg_start_reset(dev, NULL),
        bqg_init_monitor(NULL, dev, 1000),
    };

    for (size_t i = 0; i < COUNT_OF(results); i++) {
        assert_int_equal(results[i], BQG_ERR_ARGUMENT);
    }
    assert_wire(&r, "");
    assert_no_violation(&r.sim);
}

static void probe_sends_only_type_and_version(void **state)
{
    rig r;
    (void)state;

    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_probe(&r.dev));
    assert_wire(&r, "W 00 01 00, R 00 05 05, W 00 02 00, R 00 15 02");
    assert_no_violation(&r.sim);
}

static void probe_tells_another_type_from_another_firmware(void **state)
{
    const bqg_identity no_type = {0, 0x0224};
    bqg_identity found;
    rig r;
    (void)state;

    rig_open(&r, "bq27505");
    bqg_sim_set_identity(&r.sim, 0x0520, 0x0215);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_WRONG_CHIP);
    bqg_sim_set_identity(&r.sim, 0x0505, 0x0224);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_WRONG_FIRMWARE);

    assert_ok(bqg_read_identity(&r.dev, &found));
    assert_int_equal(found.device_type, 0x0505);
    assert_int_equal(found.fw_version, 0x0224);
    assert_int_equal(bqg_trust_identity(&r.dev, &no_type), BQG_ERR_RANGE);
    assert_ok(bqg_trust_identity(&r.dev, &found));
    assert_ok(bqg_probe(&r.dev));
    assert_no_violation(&r.sim);
}

static void probe_tells_rom_mode_from_nothing(void **state)
{
    rig r;
    (void)state;

    rig_open(&r, "bq27505");
    assert_ok(bqg_send_subcommand(&r.dev, 0x0F00));
    rig_rest(&r);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_ROM_MODE);
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_NACK);
    assert_no_violation(&r.sim);
}

static void probe_of_a_junior_needs_a_plausible_voltage(void **state)
{
    bqg_identity found;
    rig r;
    (void)state;

    rig_open(&r, "bq26501");
    assert_int_equal(bqg_read_identity(&r.dev, &found), BQG_ERR_UNSUPPORTED);
    assert_ok(bqg_probe(&r.dev));
    bqg_sim_pin_word(&r.sim, 0x08, 5001);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_WRONG_CHIP);
    bqg_sim_pin_word(&r.sim, 0x08, 0);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_WRONG_CHIP);
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
    assert_int_equal(bqg_probe(&r.dev), BQG_ERR_TIMEOUT);
    assert_no_violation(&r.sim);
}

static void every_error_has_its_own_text(void **state)
{
    const char *unknown = bqg_error_text(1);
    bqg_err err = BQG_OK;
    (void)state;

    for (; strcmp(bqg_error_text(err), unknown) != 0; err--) {
        for (bqg_err other = BQG_OK; other > err; other--) {
            assert_string_not_equal(bqg_error_text(err), bqg_error_text(other));
        }
    }
    assert_true(err < BQG_ERR_CANCELLED);
}

static void a_seal_that_never_shows_is_given_up_in_time(void **state)
{
    rig r;
    (void)state;

    rig_open(&r, "bq27505");
    bqg_sim_pin_reply(&r.sim, 0x0000, BQG_BQ27505_STATUS_INITCOMP);
    assert_int_equal(bqg_seal(&r.dev), BQG_ERR_VERIFY);
    assert_in_range(bqg_sim_get_counters(&r.sim)->delay_us, 2000000, 2200000);
    assert_no_violation(&r.sim);
}

static bqg_port real_port;

static bqg_err read_beside_a_smart_battery(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data,
                                           size_t len)
{
    if (addr != 0x0B) {
        return real_port.i2c_read(ctx, addr, reg, data, len);
    }
    memset(data, 0, len);
    return BQG_OK;
}

static void one_nack_beside_a_smart_battery_is_not_rom_mode(void **state)
{
    rig r;
    (void)state;

    rig_open(&r, "bq27505");
    real_port = r.port;
    r.port.i2c_read = read_beside_a_smart_battery;
    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_NACK, 0);
    assert_ok(bqg_probe(&r.dev));
    assert_true(bqg_sim_fault_fired(&r.sim, BQG_SIM_FAULT_NACK));
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(init_gives_each_mistake_its_own_error),
        cmocka_unit_test(init_needs_exactly_the_callbacks_of_its_bus),
        cmocka_unit_test(a_null_or_unopened_handle_is_refused),
        cmocka_unit_test(a_null_buffer_is_refused_before_any_traffic),
        cmocka_unit_test(probe_sends_only_type_and_version),
        cmocka_unit_test(probe_tells_another_type_from_another_firmware),
        cmocka_unit_test(probe_tells_rom_mode_from_nothing),
        cmocka_unit_test(probe_of_a_junior_needs_a_plausible_voltage),
        cmocka_unit_test(every_error_has_its_own_text),
        cmocka_unit_test(a_seal_that_never_shows_is_given_up_in_time),
        cmocka_unit_test(one_nack_beside_a_smart_battery_is_not_rom_mode),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
