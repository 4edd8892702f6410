/* Identity, access levels, data flash and subcommands. */
#include "models/sim_model.h"
#include "sim_host.h"

enum {
    STATUS_SS = 0x2000,
    STATUS_FAS = 0x4000
};

static void chips_are_found_by_name_and_tell_their_identity(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        uint16_t type;
        uint16_t version;
    } chips[] = {
        {"bq27505", 0x0505, 0x0215},     {"BQ27510-g1", 0x0510, 0x0112},
        {"bq27510-G2", 0x0510, 0x0123},  {"bq27510-G3", 0x0510, 0x0400},
        {"bq27500", 0x0500, 0x0130},     {"bq27520-G4", 0x0520, 0x0329},
        {"bq27441-G1", 0x0421, 0x0109},  {"bq27426", 0x0426, 0x0202},
        {"bq27425-G2", 0x0425, 0x0205},  {"bq27621-G1", 0x0621, 0x0105},
        {"bq27541-G1", 0x0541, 0x0224},  {"bq27545-G1", 0x0545, 0x0224},
        {"bq27546-G1", 0x0546, 0x0201},  {"bq27742-G1", 0x0742, 0x0103},
        {"bq34Z100-G1", 0x0100, 0x0016}, {"bq27427", 0x0427, 0x0202},
        {"bq34z100-R2", 0x0100, 0x0202}, {"bq27411-G1", 0x0421, 0x0109},
        {"bq27520-G1", 0x0520, 0x0302},  {"bq27520-G2", 0x0520, 0x0311},
        {"bq27520-G3", 0x0520, 0x0324},
    };
    for (size_t i = 0; i < sizeof chips / sizeof chips[0]; i++) {
        start(bqg_sim_find(chips[i].name));
        assert_int_equal(ask(0x0001), chips[i].type);
        assert_int_equal(ask(0x0002), chips[i].version);
        assert_int_equal(ask(0x0007), 0x0002);
    }
    bqg_sim_set_identity(&sim, 0x1234, 0x5678);
    assert_int_equal(ask(0x0001), 0x1234);
    assert_int_equal(ask(0x0002), 0x5678);
    assert_null(bqg_sim_find("bq27510"));
    assert_null(bqg_sim_find("bq27505x"));
    assert_null(bqg_sim_find(""));
}

static void check_fields_fit(const sim_field *field)
{
    static const size_t widths[] = {[U1] = 1, [I1] = 1, [U2] = 2, [I2] = 2, [X4] = 4, [BIT] = 1};
    for (; field != NULL && field->type != 0; field++) {
        const size_t text = field->param == P_NAME ? (size_t)field->value : 0;
        assert_true(field->offset + widths[field->type] + text <=
                    bqg_sim_subclass_length(&sim, field->subclass));
    }
}

static void every_chips_tables_fit_its_flash(void **state)
{
    (void)state;
    size_t count = 0;
    for (; bqg_sim_model_at(count) != NULL; count++) {
        start(bqg_sim_model_at(count));
        size_t total = 0;
        for (unsigned id = 0; id <= UINT8_MAX; id++) {
            total += bqg_sim_subclass_length(&sim, (uint8_t)id);
        }
        assert_true(total <= BQG_SIM_FLASH_BYTES);
        for (size_t table = 0; table < SIM_TABLES; table++) {
            check_fields_fit(bqg_sim_model_at(count)->fields[table]);
        }
        assert_true(inside().gauging);
    }
    assert_int_equal(count, 34);
}

static void control_takes_two_single_bytes(void **state)
{
    (void)state;
    start(&bqg_sim_bq27530_g1);
    put_byte(0x00, 0x01);
    put_byte(0x01, 0x00);
    wait_ms(2);
    assert_int_equal(get_word(0x00), 0x0530);
}

static void keys_raise_the_access_level_one_step_each(void **state)
{
    (void)state;
    const unsigned seals = STATUS_SS | STATUS_FAS;
    start(&bqg_sim_bq27505);
    assert_int_equal(ask(0x0000) & seals, 0);
    control(0x0020);
    send_key(0xFFFFFFFF);
    send_key(0x04143672);
    control(0x0000);
    control(0x0414);
    control(0x0000);
    control(0x3672);
    assert_int_equal(ask(0x0000) & seals, seals);

    put_bytes(0x00, BYTES(0x14, 0x04));
    put_bytes(0x00, BYTES(0x72, 0x36));
    assert_int_equal(ask(0x0000) & seals, STATUS_FAS);
    send_key(0xFFFFFFFF);
    assert_int_equal(ask(0x0000) & seals, 0);
}

static void reset_and_power_loss_seal_only_a_part_once_sealed(void **state)
{
    (void)state;
    start(&bqg_sim_bq27510_g1);
    control(0x0041);
    wait_ms(300);
    assert_int_equal(ask(0x0005), 1);
    assert_int_equal(inside().access, BQG_SIM_FULL_ACCESS);
    control(0x0020);
    send_key(0x36720414);
    control(0x0041);
    assert_int_equal(inside().access, BQG_SIM_SEALED);
    bqg_sim_set_access(&sim, BQG_SIM_UNSEALED);
    bqg_sim_power_cycle(&sim);
    assert_int_equal(inside().access, BQG_SIM_SEALED);
}

static void keys_change_only_in_full_access(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    bqg_sim_set_access(&sim, BQG_SIM_UNSEALED);
    change(112, 0, 0x77);
    assert_int_equal(stored(112, 0), 0x36);
    send_key(0xFFFFFFFF);
    change(112, 0, 0x77);
    control(0x0020);
    send_key(0x36720414);
    assert_int_equal(inside().access, BQG_SIM_SEALED);
    send_key(0x77720414);
    assert_int_equal(inside().access, BQG_SIM_UNSEALED);
}

static void a_commit_needs_the_right_checksum_and_enough_voltage(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    select_block(80, 1);
    put_byte(0x60, stage(50, 0x0B) ^ 1U);
    wait_ms(200);
    bqg_sim_set_voltage_mv(&sim, 2799);
    change(80, 50, 0x0B);
    assert_int_equal(stored(80, 50), 3420 / 256);
    bqg_sim_set_voltage_mv(&sim, 2800);
    change(80, 50, 0x0B);
    assert_int_equal(stored(80, 50), 0x0B);
}

static void bytes_past_the_end_of_a_subclass_are_not_stored(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start(&bqg_sim_bq27505);
    const bqg_sim before = sim;
    change(2, 10, 0x55);
    assert_true(bqg_sim_flash_equal(&sim, &before));
    put_bytes(0x3E, BYTES(2, 0));
    wait_ms(5);
    assert_int_equal(get_byte(0x4A), 0);
    assert_int_equal(bqg_sim_peek_flash(&sim, 2, 10, &byte, 1), BQG_ERR_OFFSET);
    assert_int_equal(bqg_sim_poke_flash(&sim, 2, 9, BYTES(1, 2)), BQG_ERR_OFFSET);
    assert_int_equal(bqg_sim_poke_flash(&sim, 3, 0, BYTES(1)), BQG_ERR_OFFSET);
}

static void the_device_name_comes_from_flash(void **state)
{
    (void)state;
    uint8_t name[8];
    start(&bqg_sim_bq27505);
    poke(48, 17, BYTES('B'));
    get_bytes(0x62, name, sizeof name);
    assert_memory_equal(name, "\007Bq27505", 8);
}

static void change_info_block(uint8_t index)
{
    put_byte(0x3F, index);
    wait_ms(5);
    put_byte(0x60, stage(31, 0x5A));
    wait_ms(200);
}

static void when_sealed_block_a_is_read_only_and_block_b_is_not(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    control(0x0020);
    change_info_block(2);
    assert_int_equal(stored(57, 63), 0x5A);
    expect_clean();
    change_info_block(1);
    assert_int_equal(stored(57, 31), 0);
    EXPECT_BROKEN(BQG_SIM_RULE_READ_ONLY);
}

static void authenticate(uint8_t message[20])
{
    put_byte(0x3F, 0x00);
    put_bytes(0x40, message, 20);
    put_byte(0x54, checksum(message, 20));
    wait_ms(45);
    get_bytes(0x40, message, 20);
}

/* The first vector is SLUAAQ0's, and the second a bq26100 example. Both are reversed here. */
static void pack_gauges_compute_tis_digests(void **state)
{
    (void)state;
    uint8_t zeros[20] = {0};
    uint8_t message[20] = {0xB8, 0xD3, 0xAA, 0x20, 0x82, 0xFE, 0xD1, 0xF0, 0x7C, 0x0A,
                           0x07, 0x8E, 0x26, 0xC7, 0xDE, 0x10, 0xCA, 0xA3, 0x2C, 0xC8};
    start(&bqg_sim_bq27545_g1);
    control(0x0020);
    poke(112, 8, zeros, 16);
    authenticate(message);
    assert_memory_equal(
        message, "\x0E\x44\xD4\xDF\x94\x3F\xB2\x3B\x20\xB5\x8C\x98\x36\xB1\xE0\x58\x24\x34\x8A\xFB",
        20);

    poke(112, 8,
         (const uint8_t *)"\x42\xC5\x41\x3D\xB9\xED\xBB\xA2\x12\xDF\xB9\x6B\x74\x40\x43\x3C", 16);
    authenticate(zeros);
    assert_memory_equal(
        zeros, "\xAF\x31\x23\x51\x96\x09\x2C\x6C\xA4\x04\x96\xF0\xFA\x92\xC4\xCA\x40\xF4\xBE\xB0",
        20);
}

static void the_bq27505_computes_no_digest(void **state)
{
    (void)state;
    uint8_t message[20] = "an unchanged answer";
    start(&bqg_sim_bq27505);
    authenticate(message);
    assert_string_equal((const char *)message, "an unchanged answer");
}

static void offsets_are_measured_and_stored(void **state)
{
    (void)state;
    const bqg_sim_errors errors = {.board_offset = -3, .cc_offset = 0x0123};
    start(&bqg_sim_bq27505);
    bqg_sim_set_errors(&sim, &errors);
    control(0x0009);
    wait_ms(32000);
    assert_int_equal(get_word(0x00), 0xFFFD);
    assert_int_equal(stored(104, 12), 0xFD);
    control(0x000A);
    wait_ms(16000);
    assert_int_equal(get_word(0x00), 0x0123);
    assert_int_not_equal(stored(104, 9), 0x23);
    control(0x000B);
    control(0x0020);
    assert_int_equal(ask(0x000A), 0x0123);
}

static unsigned ocv_bits(int32_t ma)
{
    bqg_sim_set_current_ma(&sim, ma);
    control(0x000C);
    wait_ms(1200);
    return ask(0x0000) & 0x0300U;
}

static void ocv_fails_above_c_over_20(void **state)
{
    (void)state;
    start(&bqg_sim_bq27530_g1);
    assert_int_equal(ocv_bits(-50), 0x0200);
    assert_int_equal(ocv_bits(-51), 0x0300);
}

static void it_enable_lasts_through_a_reset(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    control(0x0021);
    bqg_sim_power_cycle(&sim);
    assert_int_equal(ask(0x0000) & 3U, 3);
    control(0x0023);
    assert_int_equal(stored(82, 0), 0);
}

static void bat_remove_works_only_without_insertion_detection(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    control(0x000E);
    assert_true(get_word(0x0A) & 0x0008);
    poke(64, 11, BYTES(0x10));
    control(0x000E);
    assert_false(get_word(0x0A) & 0x0008);
}

static void subcommand_0x0013_means_three_things(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    enter_config();
    assert_true(ask(0x0000) & 0x0020);
    start(&bqg_sim_bq27545_g1);
    enter_config();
    assert_true(inside().shutdown_armed);
    start(&bqg_sim_bq27441_g1);
    enter_config();
    assert_true(inside().config_update);
}

static void a_resting_gauge_sleeps_and_hibernates_until_addressed(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    wait_ms(30000);
    assert_int_equal(inside().power, BQG_SIM_SLEEP);
    control(0x0013);
    assert_int_equal(inside().power, BQG_SIM_SNOOZE);
    control(0x0011);
    wait_ms(70000);
    assert_int_equal(inside().power, BQG_SIM_HIBERNATE);
    assert_false(ask(0x0000) & 0x0040);
    assert_true(inside().gauging);
}

static void waking_a_bq27541_from_full_sleep_loses_one_hdq_message(void **state)
{
    (void)state;
    uint8_t byte = 0;
    start_hdq(&bqg_sim_bq27541_g1);
    control(0x0010);
    wait_ms(30000);
    assert_int_equal(port.hdq_read(&sim, 0x2C, &byte), BQG_ERR_TIMEOUT);
    port.hdq_break(&sim);
    assert_int_equal(hdq_get(0x2C), 75);
}

static void the_bq27530_charges_by_command_and_takes_values_in_bypass(void **state)
{
    (void)state;
    start(&bqg_sim_bq27530_g1);
    bqg_sim_set_current_ma(&sim, 500);
    assert_int_equal(get_word(0x75), 0x0080);
    control(0x001A);
    control(0x001C);
    control(0x0017);
    assert_int_equal(get_word(0x75), 0x3000);
    assert_int_equal(get_word(0x0A) & 0x0C00U, 0x0C00);
    put_word(0x1E, 123);
    assert_int_equal(get_word(0x1E), get_word(0x70) / 2);
    poke(78, 0, BYTES(0x01));
    put_word(0x1E, 123);
    assert_int_equal(get_word(0x1E), 123);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(chips_are_found_by_name_and_tell_their_identity),
        CASE(every_chips_tables_fit_its_flash),
        CASE(control_takes_two_single_bytes),
        CASE(keys_raise_the_access_level_one_step_each),
        CASE(reset_and_power_loss_seal_only_a_part_once_sealed),
        CASE(keys_change_only_in_full_access),
        CASE(a_commit_needs_the_right_checksum_and_enough_voltage),
        CASE(bytes_past_the_end_of_a_subclass_are_not_stored),
        CASE(the_device_name_comes_from_flash),
        CASE(when_sealed_block_a_is_read_only_and_block_b_is_not),
        CASE(pack_gauges_compute_tis_digests),
        CASE(the_bq27505_computes_no_digest),
        CASE(offsets_are_measured_and_stored),
        CASE(ocv_fails_above_c_over_20),
        CASE(it_enable_lasts_through_a_reset),
        CASE(bat_remove_works_only_without_insertion_detection),
        CASE(subcommand_0x0013_means_three_things),
        CASE(a_resting_gauge_sleeps_and_hibernates_until_addressed),
        CASE(waking_a_bq27541_from_full_sleep_loses_one_hdq_message),
        CASE(the_bq27530_charges_by_command_and_takes_values_in_bypass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
