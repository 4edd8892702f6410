/* Replays what TI's software sent to real gauges. */
#include "capture.h"
#include "sim_host.h"

#include <stdlib.h>

/* Sends one captured transfer at its own time, and returns whether a read gave the same bytes. */
static bool replay(const capture_transfer *transfer)
{
    uint8_t data[sizeof transfer->data];
    assert_true(transfer->time_us > bqg_sim_now_us(&sim));
    bqg_sim_advance_us(&sim, transfer->time_us - bqg_sim_now_us(&sim));
    if (!transfer->is_read) {
        put_bytes(transfer->reg, transfer->data, transfer->len);
        return true;
    }
    get_bytes(transfer->reg, data, transfer->len);
    return memcmp(data, transfer->data, transfer->len) == 0;
}

/* Gives the simulator the captured board's data flash. */
static void copy_captured_flash(void)
{
    FILE *file = sample_open("captures/bq27500_df_read.txt");
    uint8_t selected[2] = {0};
    for (capture_transfer transfer; capture_next(file, &transfer);) {
        if (transfer.is_read) {
            poke(selected[0], selected[1] * (size_t)32, transfer.data, transfer.len);
        } else if (transfer.reg != 0x61) {
            selected[transfer.reg % 2] = transfer.data[0];
        }
    }
    (void)fclose(file);
}

static void replay_exactly(const char *path)
{
    FILE *file = sample_open(path);
    for (capture_transfer transfer; capture_next(file, &transfer);) {
        assert_true(replay(&transfer));
    }
    (void)fclose(file);
}

static void the_captured_block_write_gives_checksums_91_then_23(void **state)
{
    (void)state;
    start(&bqg_sim_bq27500);
    copy_captured_flash();
    replay_exactly("captures/bq27500_df_write.txt");
    wait_ms(5);
    assert_int_equal(get_byte(0x60), 0x23);
    assert_int_equal(get_word(0x47), 0xF401);
    assert_int_equal(bqg_sim_get_counters(&sim)->commits, 1);
}

static void the_captured_flash_read_is_accepted(void **state)
{
    (void)state;
    start(&bqg_sim_bq27500);
    copy_captured_flash();
    replay_exactly("captures/bq27500_df_read.txt");
}

static void the_captured_scan_is_accepted_and_its_fixed_registers_agree(void **state)
{
    (void)state;
    FILE *file = sample_open("captures/bq27500_ram_scan.txt");
    start(&bqg_sim_bq27510_g1);
    bqg_sim_set_current_ma(&sim, 137);
    for (capture_transfer transfer; capture_next(file, &transfer);) {
        const bool same = replay(&transfer);
        assert_true(same || (transfer.reg >= 0x06 && transfer.reg < 0x3A));
    }
    (void)fclose(file);
}

/* Keeps the waits that TI's files leave out: for a reply, and after selecting a block. */
static bool run_line(const char *line)
{
    uint8_t bytes[102] = {0};
    uint8_t reply[4];
    size_t count = 0;
    if (line[0] == 'X') {
        wait_ms((uint32_t)strtoul(line + 2, NULL, 10));
    }
    if (line[0] != 'W' && line[0] != 'C') {
        return true;
    }
    for (const char *next = line + 2; *next == ' ' && count < sizeof bytes; next += 3) {
        bytes[count++] = (uint8_t)strtoul(next, NULL, 16);
    }
    const uint8_t addr = bytes[0] / 2;
    wait_ms(addr == GAUGE ? 2 : 0);
    if (line[0] == 'W') {
        return try_write(addr, bytes[1], bytes + 2, count - 2) == BQG_OK;
    }
    assert_in_range(count - 2, 1, sizeof reply);
    return try_read(addr, bytes[1], reply, count - 2) == BQG_OK &&
           memcmp(reply, bytes + 2, count - 2) == 0;
}

static bool run_file(const char *path)
{
    FILE *file = sample_open(path);
    char line[400];
    bool passed = true;
    while (passed && fgets(line, sizeof line, file) != NULL) {
        passed = run_line(line);
    }
    (void)fclose(file);
    return passed;
}

static void a_full_file_installs_the_firmware_that_its_data_file_needs(void **state)
{
    (void)state;
    start_in_rom(&bqg_sim_bq27510_g1);
    assert_true(run_file("flashstream/bq27510_fw0123.bqfs"));
    assert_int_equal(ask(0x0002), 0x0123);
    control(0x0F00);
    assert_true(run_file("flashstream/bq27510_fw0123.dffs"));

    start(&bqg_sim_bq27546_g1);
    control(0x0020);
    assert_true(run_file("flashstream/bq27546_fw0201.bq.fs"));
    assert_true(run_file("flashstream/bq27546_fw0201.df.fs"));
    assert_memory_equal(bqg_sim_image(&sim), "\x7F\x71\x26\x85", 4);
    assert_true(inside().gauging);
}

static void a_data_file_runs_only_on_a_stand_in_with_its_sum(void **state)
{
    (void)state;
    start(&bqg_sim_bq27546_g1);
    assert_false(run_file("flashstream/bq27546_fw0201.df.fs"));
    start(&bqg_sim_bq27546_g1);
    bqg_sim_set_firmware(&sim, 0x0201, 0x62F41447);
    assert_true(run_file("flashstream/bq27546_fw0201.df.fs"));

    start_in_rom(&bqg_sim_bq27510_g2);
    bqg_sim_set_firmware(&sim, 0x0123, 0x4F9F2E0F);
    assert_true(run_file("flashstream/bq27510_fw0123.dffs"));
}

static void a_golden_memory_file_configures_the_bq27621(void **state)
{
    (void)state;
    start(&bqg_sim_bq27621_g1);
    assert_true(run_file("flashstream/bq27621_fw0105.gm.fs"));
    assert_int_equal(bqg_sim_get_counters(&sim)->commits, 27);
    assert_int_equal(get_word(0x3C), 0x1068);
    assert_true(inside().gauging);
}

static void files_that_write_undocumented_bytes_run(void **state)
{
    (void)state;
    start(&bqg_sim_bq27426);
    assert_true(run_file("flashstream/bq27426_fw0202.gm.fs"));
    assert_int_equal(bqg_sim_get_counters(&sim)->commits, 8);
    assert_true(run_file("failing/bq27426_subclass_64.gm.fs"));
    assert_true(run_file("failing/bq27426_subclass_83.gm.fs"));
    start(&bqg_sim_bq27441_g1);
    assert_true(run_file("failing/bq27441_subclass_64.gm.fs"));
    assert_int_equal(stored(64, 5), 0x01);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_captured_block_write_gives_checksums_91_then_23),
        CASE(the_captured_flash_read_is_accepted),
        CASE(the_captured_scan_is_accepted_and_its_fixed_registers_agree),
        CASE(a_full_file_installs_the_firmware_that_its_data_file_needs),
        CASE(a_data_file_runs_only_on_a_stand_in_with_its_sum),
        CASE(a_golden_memory_file_configures_the_bq27621),
        CASE(files_that_write_undocumented_bytes_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
