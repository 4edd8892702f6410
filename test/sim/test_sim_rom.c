/* ROM mode, without the sample files. */
#include "sim_host.h"

#define ERASE_FIRST_ROWS BYTES(0x03, 0, 0)
#define ERASE_IMAGE BYTES(0x0C, 0, 0, 0, 0x83, 0xDE)
#define LEAVE BYTES(0x0F)

/* Each is a whole write command, header and all. */
static uint8_t first_rows[2][100];

static void save_first_rows(void)
{
    for (uint8_t row = 0; row < 2; row++) {
        assert_int_equal(rom_run(BYTES(0x00, row, 0)), 0);
        first_rows[row][0] = 0x02;
        first_rows[row][1] = row;
        assert_int_equal(try_read(ROM, 0x04, first_rows[row] + 4, 96), BQG_OK);
    }
}

static void restore_first_rows(void)
{
    assert_int_equal(rom_run(first_rows[1], 100), 0);
    assert_int_equal(rom_run(first_rows[0], 100), 0);
}

static uint8_t write_image_row(uint8_t row, uint8_t fill)
{
    uint8_t command[36] = {0x0A, row};
    memset(command + 4, fill, 32);
    return rom_run(command, sizeof command);
}

static uint32_t sum(uint8_t command)
{
    uint8_t bytes[4] = {0};
    assert_int_equal(rom_run(&command, 1), 0);
    assert_int_equal(try_read(ROM, 0x04, bytes, command == 0x08 ? 2 : 4), BQG_OK);
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static void entry_needs_full_access_and_moves_the_address(void **state)
{
    (void)state;
    start(&bqg_sim_bq27530_g1);
    bqg_sim_set_access(&sim, BQG_SIM_UNSEALED);
    control(0x0F00);
    assert_false(inside().rom_mode);
    send_key(0xFFFFFFFF);
    control(0x0F00);
    assert_int_equal(try_write(GAUGE, 0x00, BYTES(0, 0)), BQG_ERR_NACK);
    port = bqg_sim_port(&sim, 400, 0);
    rom_send(LEAVE);
    assert_false(inside().rom_mode);
    assert_int_equal(try_write(GAUGE, 0x00, BYTES(0)), BQG_ERR_NACK);
    EXPECT_BROKEN(BQG_SIM_RULE_RESET_WAIT);
}

static void an_image_is_programmed_between_saving_and_restoring_two_rows(void **state)
{
    (void)state;
    start(&bqg_sim_bq27505);
    control(0x0020);
    bqg_sim_set_access(&sim, BQG_SIM_FULL_ACCESS);
    control(0x0F00);
    save_first_rows();
    assert_memory_equal(first_rows[0] + 4 + 15, "\x54\x54\x15", 3);
    assert_memory_equal(first_rows[0] + 4 + 48, "\x15\x02\x3F", 3);
    const uint32_t before = sum(0x05);

    assert_int_equal(rom_run(ERASE_FIRST_ROWS), 0);
    assert_int_not_equal(sum(0x05), before);
    assert_int_equal(rom_run(ERASE_IMAGE), 0);
    for (uint8_t row = 0; row < 32; row++) {
        assert_int_equal(write_image_row(row, row), 0);
    }
    assert_int_equal(sum(0x08), 32 * 496);
    restore_first_rows();
    assert_int_equal(sum(0x05), before);
    rom_send(LEAVE);
    assert_int_equal(bqg_sim_image(&sim)[1023], 31);
    assert_false(inside().once_sealed);
}

static void erased_instructions_sum_to_all_ones(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    assert_int_not_equal(rom_run(BYTES(0x04, 0, 0, 0, 0x83, 0x00)), 0);
    assert_int_equal(rom_run(BYTES(0x04, 0, 0, 0, 0x83, 0xDE)), 0);
    assert_int_equal(sum(0x05), (uint32_t)(UINT64_C(0x3FFFFF) * 32 * 512));
}

static void a_wrong_command_checksum_runs_nothing(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_CORRUPT_WRITE, 1);
    assert_int_not_equal(rom_run(ERASE_IMAGE), 0);
    assert_int_equal(bqg_sim_get_counters(&sim)->rom_erases, 0);
}

static void commands_take_their_time(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    rom_send(ERASE_IMAGE);
    wait_ms(199);
    rom_status();
    EXPECT_BROKEN(BQG_SIM_RULE_ROM_WAIT);
    wait_ms(1);
    assert_int_equal(rom_status(), 0);
}

static void a_write_needs_an_erase_unless_it_changes_nothing(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    assert_int_equal(rom_run(ERASE_IMAGE), 0);
    assert_int_equal(write_image_row(3, 0x11), 0);
    assert_int_equal(write_image_row(3, 0x11), 0);
    assert_int_not_equal(write_image_row(32, 0x11), 0);
    expect_clean();
    assert_int_not_equal(write_image_row(3, 0x22), 0);
    EXPECT_BROKEN(BQG_SIM_RULE_NOT_ERASED);
    assert_int_not_equal(rom_run(BYTES(0x01, 0, 0, 5, 1, 2, 3)), 0);
    EXPECT_BROKEN(BQG_SIM_RULE_NOT_ERASED);
}

static void without_word_5_the_gauge_stays_in_rom_mode(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    assert_int_equal(rom_run(ERASE_FIRST_ROWS), 0);
    bqg_sim_power_cycle(&sim);
    assert_true(inside().rom_mode);
    expect_clean();
    rom_send(LEAVE);
    assert_true(inside().rom_mode);
    EXPECT_BROKEN(BQG_SIM_RULE_HALF_WRITTEN);
}

static void firmware_must_not_start_on_half_an_image(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    assert_int_equal(rom_run(ERASE_IMAGE), 0);
    assert_int_equal(write_image_row(0, 0), 0);
    bqg_sim_power_cycle(&sim);
    EXPECT_BROKEN(BQG_SIM_RULE_HALF_WRITTEN);
}

static void firmware_must_not_start_with_another_versions_rows(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    save_first_rows();
    first_rows[0][4 + 48] = 0x20;
    assert_int_equal(rom_run(ERASE_FIRST_ROWS), 0);
    restore_first_rows();
    rom_send(LEAVE);
    EXPECT_BROKEN(BQG_SIM_RULE_HALF_WRITTEN);
}

static void stand_in_firmware_takes_the_next_rows_as_its_own(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    bqg_sim_set_firmware(&sim, 0x0224, 0x12345678);
    assert_int_equal(sum(0x05), 0x12345678);
    save_first_rows();
    for (uint32_t round = 0; round < 2; round++) {
        first_rows[1][4]++;
        assert_int_equal(rom_run(ERASE_FIRST_ROWS), 0);
        restore_first_rows();
        assert_int_equal(sum(0x05), 0x12345678 + round);
    }
    rom_send(LEAVE);
    assert_int_equal(inside().firmware_version, 0x0224);
}

static void an_erase_can_fail_for_ever(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27505);
    bqg_sim_inject(&sim, BQG_SIM_FAULT_ERASE_FAILS, 0);
    assert_int_not_equal(rom_run(ERASE_FIRST_ROWS), 0);
    assert_int_not_equal(rom_run(ERASE_IMAGE), 0);
}

static void command_16_switches_to_hdq_for_good(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27541_g1);
    assert_int_equal(rom_run(BYTES(0x16, 0, 0, 0, 0x05)), 0);
    EXPECT_BROKEN(BQG_SIM_RULE_HDQ_SWITCH);
    bqg_sim_power_cycle(&sim);
    assert_int_equal(try_write(GAUGE, 0x00, BYTES(0, 0)), BQG_ERR_NACK);
    port.hdq_break(&sim);
    assert_int_equal(hdq_get(0x2C), 75);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(entry_needs_full_access_and_moves_the_address),
        CASE(an_image_is_programmed_between_saving_and_restoring_two_rows),
        CASE(erased_instructions_sum_to_all_ones),
        CASE(a_wrong_command_checksum_runs_nothing),
        CASE(commands_take_their_time),
        CASE(a_write_needs_an_erase_unless_it_changes_nothing),
        CASE(without_word_5_the_gauge_stays_in_rom_mode),
        CASE(firmware_must_not_start_on_half_an_image),
        CASE(firmware_must_not_start_with_another_versions_rows),
        CASE(stand_in_firmware_takes_the_next_rows_as_its_own),
        CASE(an_erase_can_fail_for_ever),
        CASE(command_16_switches_to_hdq_for_good),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
