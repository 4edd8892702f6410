/* Adapters that misname a NACK, refuse or cut long transfers, or lose a write unseen. */
#include "image_rig.h"

#include <stdlib.h>
#include <string.h>

#define ROM_ADDRESS 0x0B

static const bqg_err nack_errors[] = {BQG_ERR_NACK, BQG_ERR_TIMEOUT, BQG_ERR_BUS};

/* What stands between the library and the simulator's port. */
static struct {
    bqg_port sim;
    size_t cut_at;        /* 0: never */
    bool nack_reads_ones; /* and reports nothing */
    bool hides_written_bytes;
    int lost_checksum; /* the ROM command whose checksum is lost; -1: none */
    unsigned losses;
    size_t longest_after_erase;
} adapter;

static bqg_err adapter_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    const size_t part = adapter.cut_at && len > adapter.cut_at ? adapter.cut_at : len;

    memset(data, 0xFF, len);
    if (adapter.hides_written_bytes && addr == ROM_ADDRESS && reg == 0x63) {
        return BQG_OK;
    }
    const bqg_err err = adapter.sim.i2c_read(ctx, addr, reg, data, part);

    return adapter.nack_reads_ones ? BQG_OK : err;
}

static bqg_err adapter_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    const size_t part = adapter.cut_at && len > adapter.cut_at ? adapter.cut_at : len;

    if (bqg_sim_get_counters(ctx)->rom_erases > 0 && len > adapter.longest_after_erase) {
        adapter.longest_after_erase = len;
    }
    if (reg == 0x64 && len == 2 && data[0] + 256 * data[1] == adapter.lost_checksum &&
        adapter.losses++ == 0) {
        return BQG_OK;
    }
    const bqg_err err = adapter.sim.i2c_write(ctx, addr, reg, data, part);

    return adapter.nack_reads_ones ? BQG_OK : err;
}

static void open_adapter(rig *r)
{
    open_programmed(r);
    memset(&adapter, 0, sizeof adapter);
    adapter.sim = r->port;
    adapter.lost_checksum = -1;
    r->port.i2c_read = adapter_read;
    r->port.i2c_write = adapter_write;
}

static void a_gauge_in_rom_mode_is_found_whatever_a_nack_is_called(void **state)
{
    image_file file = made(rom_recipe(IMAGE_STUDIO, false));
    rig r;

    (void)state;
    for (size_t i = 0; i <= COUNT_OF(nack_errors); i++) {
        open_adapter(&r);
        if (i < COUNT_OF(nack_errors)) {
            bqg_sim_set_nack_error(&r.sim, nack_errors[i]);
        } else {
            adapter.nack_reads_ones = true;
        }
        assert_true(run_through_line(&r, &file, NULL, 80));
        rig_rest(&r);
        assert_true(bqg_sim_get_state(&r.sim).rom_mode);
        assert_ok(program(&r, &file, NULL, NULL));
        assert_programmed(&r, &file);
    }
    image_free(&file);
}

static void silence_is_the_ports_own_error(void **state)
{
    image_file file = made(rom_recipe(IMAGE_STUDIO, false));
    bqg_image_status status;
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(nack_errors); i++) {
        open_adapter(&r);
        bqg_sim_set_nack_error(&r.sim, nack_errors[i]);
        bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DEAD_BUS, 0);
        assert_int_equal(program(&r, &file, &vouching, &status), nack_errors[i]);
        assert_false(status.in_rom_mode || status.changed);
    }
    adapter.nack_reads_ones = true;
    assert_int_equal(program(&r, &file, &vouching, &status), BQG_ERR_IMPLAUSIBLE);
    assert_false(status.in_rom_mode);
    image_free(&file);
}

static void rows_shrink_to_what_the_adapter_takes(void **state)
{
    static const struct {
        size_t refuses_over;
        size_t cut_at;
        bool hides_written_bytes;
        size_t piece;
    } cases[] = {
        {61, 0, false, 32}, {31, 0, false, 8}, {0, 61, false, 32},
        {0, 95, false, 32}, {0, 8, false, 8},  {0, 0, true, 8},
    };
    static const image_style styles[] = {IMAGE_STUDIO, IMAGE_DFI};
    rig r;

    (void)state;
    for (size_t style = 0; style < COUNT_OF(styles); style++) {
        image_file file = made(rom_recipe(styles[style], false));

        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            bqg_image_backup backup = {{0}};
            const bqg_image_options options = {.backup = &backup};

            open_adapter(&r);
            bqg_sim_set_adapter_max_len(&r.sim, cases[i].refuses_over);
            adapter.cut_at = cases[i].cut_at;
            adapter.hides_written_bytes = cases[i].hides_written_bytes;
            assert_ok(program(&r, &file, &options, NULL));
            assert_int_equal(adapter.longest_after_erase, cases[i].piece);
            assert_programmed(&r, &file);
        }
        image_free(&file);
    }
}

static void an_adapter_that_refuses_8_bytes_erases_nothing(void **state)
{
    image_file file = made(rom_recipe(IMAGE_STUDIO, false));
    bqg_image_status status;
    rig r;

    (void)state;
    open_adapter(&r);
    bqg_sim_set_access(&r.sim, BQG_SIM_SEALED);
    bqg_sim_set_adapter_max_len(&r.sim, 7);
    assert_int_equal(program(&r, &file, NULL, &status), BQG_ERR_BUS);
    assert_false(status.changed || status.in_rom_mode);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_unharmed(&r);

    r.port.i2c_max_len = 7;
    assert_ok(program(&r, &file, NULL, NULL));
    assert_programmed(&r, &file);
    image_free(&file);
}

/* An old file would go on to erase the data flash under the valid mark. */
static void a_lost_first_erase_stops_the_run(void **state)
{
    image_file file = made(rom_recipe(IMAGE_OLD, false));
    image_file unchecked = edited(&file, "C: 16 66 00", ";", NULL);
    rig r;

    (void)state;
    for (int i = 0; i < 2; i++) {
        open_adapter(&r);
        adapter.lost_checksum = 0x03;
        assert_int_equal(program(&r, i ? &unchecked : &file, NULL, NULL), BQG_ERR_COMPARE);
        bqg_sim_power_cycle(&r.sim);
        assert_unharmed(&r);
    }
    image_free(&file);
    image_free(&unchecked);
}

static void a_lost_row_1_keeps_the_mark_from_being_written(void **state)
{
    image_file file = made(rom_recipe(IMAGE_OLD, false));
    const char *line = strstr(strstr(file.text, "W: 16 00 02"), "W: 16 64 ");
    bqg_image_status status;
    rig r;

    (void)state;
    open_adapter(&r);
    adapter.lost_checksum = (int)(strtol(&line[9], NULL, 16) + 256 * strtol(&line[12], NULL, 16));
    assert_int_equal(program(&r, &file, NULL, &status), BQG_ERR_COMPARE);
    assert_true(status.in_rom_mode);
    /* A third erase would be that of the mark. */
    assert_int_equal(bqg_sim_get_counters(&r.sim)->rom_erases, 2);
    bqg_sim_power_cycle(&r.sim);
    assert_true(bqg_sim_get_state(&r.sim).rom_mode);
    image_free(&file);
}

static void a_lost_command_leaves_nothing_stale_in_the_backup(void **state)
{
    static const int checksums[] = {0x05, 0x00, 0x01}; /* the sum, row 0 and row 1 */
    image_file file = made(rom_recipe(IMAGE_DFI, false));
    image_file expected = fixture("release_1_0_backup.bin");
    rig r;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(checksums); i++) {
        bqg_image_backup backup = {{0}};
        const bqg_image_options options = {.vouch = true, .backup = &backup};

        open_adapter(&r);
        adapter.lost_checksum = checksums[i];
        assert_ok(program(&r, &file, &options, NULL));
        assert_true(adapter.losses > 1);
        assert_memory_equal(backup.bytes, expected.text, sizeof backup.bytes);
        assert_programmed(&r, &file);
    }
    image_free(&file);
    image_free(&expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_gauge_in_rom_mode_is_found_whatever_a_nack_is_called),
        cmocka_unit_test(silence_is_the_ports_own_error),
        cmocka_unit_test(rows_shrink_to_what_the_adapter_takes),
        cmocka_unit_test(an_adapter_that_refuses_8_bytes_erases_nothing),
        cmocka_unit_test(a_lost_first_erase_stops_the_run),
        cmocka_unit_test(a_lost_row_1_keeps_the_mark_from_being_written),
        cmocka_unit_test(a_lost_command_leaves_nothing_stale_in_the_backup),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
