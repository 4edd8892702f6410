#include "image_rig.h"

#include <string.h>

typedef struct keeper {
    rig rig;
    bqg_image_backup in_ram;
    bqg_image_backup stored;
    bqg_image_options options;
    bqg_err save_result;
    image_file file;
} keeper;

static bqg_err store_backup(void *ctx, const uint8_t *data, size_t len)
{
    keeper *k = ctx;

    assert_int_equal(bqg_sim_get_counters(&k->rig.sim)->rom_erases, 0);
    assert_int_equal(len, sizeof k->stored.bytes);
    memcpy(k->stored.bytes, data, len);
    return k->save_result;
}

static void open_keeper(keeper *k)
{
    memset(k, 0, sizeof *k);
    open_programmed(&k->rig);
    k->options.backup = &k->in_ram;
    k->options.save_backup = store_backup;
    k->options.ctx = k;
    k->file = made(rom_recipe(IMAGE_DFI, false));
}

static bqg_err program_dfi(keeper *k)
{
    bqg_sim_clear_counters(&k->rig.sim);
    return program(&k->rig, &k->file, &k->options, NULL);
}

/* The host restarts after so many transfers, and loses its RAM. False if the run ends first. */
static bool cut_after(keeper *k, uint32_t transfers)
{
    const bqg_image_source source = image_source(&k->file);
    bqg_image_run run;
    uint32_t wait_ms = 0;

    assert_ok(bqg_start_image(&k->rig.dev, &source, &k->options, &run));
    while (bqg_sim_get_counters(&k->rig.sim)->transfers < transfers) {
        if (bqg_step_image(&run, &wait_ms) != BQG_ERR_PENDING) {
            return false;
        }
        bqg_sim_advance_us(&k->rig.sim, (uint64_t)wait_ms * 1000);
    }
    rig_rest(&k->rig);
    rig_reopen(&k->rig);
    memset(&k->in_ram, 0, sizeof k->in_ram);
    return true;
}

static void close_programmed(keeper *k)
{
    assert_programmed(&k->rig, &k->file);
    assert_int_equal(bqg_sim_get_state(&k->rig.sim).firmware_version, TEST_FIRMWARE);
    image_free(&k->file);
}

static void a_dfi_of_either_size_is_programmed_and_says_nothing_of_its_firmware(void **state)
{
    bqg_image_info info;
    keeper k;

    (void)state;
    for (size_t size = 1024; size <= 1025; size++) {
        open_keeper(&k);
        k.file.size = size;
        const bqg_image_source source = image_source(&k.file);

        assert_ok(bqg_check_image(&source, &info, NULL));
        assert_int_equal(info.kind, BQG_IMAGE_DFI);
        assert_false(info.identity.device_type || info.identity.fw_version ||
                     info.instruction_sum || info.lines);
        assert_int_equal(info.wait_ms, 20 + 200 + 32 * 2 + 2 + 2 * 2 + 170);
        assert_ok(program_dfi(&k));
        close_programmed(&k);
    }
}

/* Users store these bytes, so their layout is fixed. */
static void the_backup_is_version_1(void **state)
{
    keeper k;

    (void)state;
    open_keeper(&k);
    assert_ok(program_dfi(&k));
    const uint8_t *bytes = k.stored.bytes;

    assert_int_equal(bytes[0], 1);
    assert_memory_equal(&bytes[1 + 15], "\x54\x54\x15", 3);
    assert_memory_equal(&bytes[1 + 48], "\x24\x02\x3F", 3);
    for (unsigned i = 0; i < 4; i++) {
        assert_int_equal(bytes[193 + i], k.file.instruction_sum >> 8 * i & 0xFF);
    }
    close_programmed(&k);
}

static void a_dfi_without_the_gauges_sum_must_be_vouched_for(void **state)
{
    keeper k;

    (void)state;
    open_keeper(&k);
    k.file.data_flash[0x123] ^= 1;
    k.file.text[0x123] = (char)k.file.data_flash[0x123];
    assert_int_equal(program_dfi(&k), BQG_ERR_UNCONFIRMED);
    assert_unharmed(&k.rig);
    k.options.vouch = true;
    assert_ok(program_dfi(&k));
    close_programmed(&k);
}

static void nothing_is_erased_until_the_backup_is_safe(void **state)
{
    keeper k;

    (void)state;
    open_keeper(&k);
    assert_int_equal(program(&k.rig, &k.file, &vouching, NULL), BQG_ERR_NO_BACKUP);
    assert_int_equal(bqg_sim_get_counters(&k.rig.sim)->transfers, 0);
    k.save_result = BQG_ERR_RANGE;
    assert_int_equal(program_dfi(&k), BQG_ERR_RANGE);
    assert_unharmed(&k.rig);
    image_free(&k.file);
}

static void a_run_cut_anywhere_finishes_with_the_stored_backup(void **state)
{
    uint32_t transfers = 0;
    keeper k;

    (void)state;
    for (open_keeper(&k); cut_after(&k, transfers); open_keeper(&k), transfers++) {
        k.in_ram = k.stored;
        assert_ok(program_dfi(&k));
        close_programmed(&k);
    }
    assert_true(transfers > 32 * 5);
    close_programmed(&k);
}

static void a_lost_damaged_or_foreign_backup_is_not_used(void **state)
{
    keeper other;
    keeper k;

    (void)state;
    open_keeper(&other);
    rig_open(&other.rig, "bq27505");
    other.options.vouch = true;
    assert_ok(program_dfi(&other));
    image_free(&other.file);

    open_keeper(&k);
    assert_true(cut_after(&k, 100));
    assert_int_equal(program_dfi(&k), BQG_ERR_NO_BACKUP);
    k.in_ram = k.stored;
    k.in_ram.bytes[100] ^= 1;
    assert_int_equal(program_dfi(&k), BQG_ERR_NO_BACKUP);
    k.in_ram = other.stored;
    assert_int_equal(program_dfi(&k), BQG_ERR_UNCONFIRMED);

    /* Even when vouched for, the last sum keeps the wrong rows from starting. */
    k.options.vouch = true;
    k.options.save_backup = NULL;
    assert_int_equal(program_dfi(&k), BQG_ERR_COMPARE);
    bqg_sim_power_cycle(&k.rig.sim);
    assert_true(bqg_sim_get_state(&k.rig.sim).rom_mode);

    k.in_ram = k.stored;
    assert_ok(program_dfi(&k));
    close_programmed(&k);

    /* A gauge that has its rows needs no backup, and a stale one is replaced. */
    open_keeper(&k);
    k.in_ram = other.stored;
    assert_ok(program_dfi(&k));
    close_programmed(&k);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dfi_of_either_size_is_programmed_and_says_nothing_of_its_firmware),
        cmocka_unit_test(the_backup_is_version_1),
        cmocka_unit_test(a_dfi_without_the_gauges_sum_must_be_vouched_for),
        cmocka_unit_test(nothing_is_erased_until_the_backup_is_safe),
        cmocka_unit_test(a_run_cut_anywhere_finishes_with_the_stored_backup),
        cmocka_unit_test(a_lost_damaged_or_foreign_backup_is_not_used),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
