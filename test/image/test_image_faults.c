/* Each of the simulator's faults, at transfers all through a run on a sealed gauge. */
#include "image_rig.h"

#include <string.h>

static const bqg_sim_fault faults[] = {
    BQG_SIM_FAULT_NACK,          BQG_SIM_FAULT_TIMEOUT,  BQG_SIM_FAULT_CORRUPT_READ,
    BQG_SIM_FAULT_CORRUPT_WRITE, BQG_SIM_FAULT_DEAD_BUS, BQG_SIM_FAULT_ERASE_FAILS,
    BQG_SIM_FAULT_STRETCH,
};

static bqg_err run_with_fault(rig *r, const image_file *file, const bqg_image_options *options,
                              bqg_sim_fault fault, uint32_t n)
{
    bqg_image_status status;

    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    if (fault == BQG_SIM_FAULT_STRETCH) {
        bqg_sim_inject_stretch(&r->sim, n, 400000);
    } else {
        bqg_sim_inject(&r->sim, fault, n);
    }
    const bqg_err err = program(r, file, options, &status);
    const bqg_sim_state after = bqg_sim_get_state(&r->sim);

    assert_no_violation(&r->sim);
    assert_true(status.in_rom_mode || !after.rom_mode);
    assert_true(status.left_unsealed || after.access == BQG_SIM_SEALED);
    assert_true(status.changed ||
                bqg_sim_get_counters(&r->sim)->rom_erases + commits_stored(r) == 0);
    if (fault != BQG_SIM_FAULT_DEAD_BUS && !(after.rom_mode && status.changed)) {
        assert_true(after.gauging);
        assert_access_level(r, BQG_SIM_SEALED);
    }
    assert_true(!err || bqg_sim_fault_fired(&r->sim, fault));
    bqg_sim_clear_faults(&r->sim);
    return err;
}

/* Every transfer near both ends, where the modes change, and every `stride`-th between. */
static void assert_rom_file_survives(image_recipe recipe, uint32_t ends, uint32_t stride)
{
    bqg_image_backup backup;
    const bqg_image_options options = {.vouch = recipe.full, .backup = &backup};
    image_file file = made(recipe);
    unsigned failures = 0;
    rig r;

    memset(&backup, 0, sizeof backup);
    open_programmed(&r);
    assert_ok(run_with_fault(&r, &file, &options, BQG_SIM_FAULT_NACK, 100000));
    const uint32_t transfers = bqg_sim_get_counters(&r.sim)->transfers;

    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        for (uint32_t n = 0; n < transfers;
             n += n < 2 * ends || n + ends + stride > transfers ? 1 : stride) {
            memset(&backup, 0, sizeof backup);
            open_programmed(&r);
            if (run_with_fault(&r, &file, &options, faults[i], n) != BQG_OK) {
                failures++;
                if (n % 2) {
                    bqg_sim_power_cycle(&r.sim);
                }
                assert_ok(program(&r, &file, &options, NULL));
            }
            assert_programmed(&r, &file);
        }
    }
    assert_true(failures > transfers / stride);
    image_free(&file);
}

static void an_old_data_only_file_survives_each_fault(void **state)
{
    image_recipe recipe = rom_recipe(IMAGE_OLD, false);

    (void)state;
    recipe.no_exit = true;
    assert_rom_file_survives(recipe, 15, 17);
}

static void a_studio_data_only_file_survives_each_fault(void **state)
{
    (void)state;
    assert_rom_file_survives(rom_recipe(IMAGE_STUDIO, false), 18, 13);
}

static void a_dfi_survives_each_fault(void **state)
{
    (void)state;
    assert_rom_file_survives(rom_recipe(IMAGE_DFI, false), 24, 17);
}

static void blocks_survive_each_fault_and_gauging_goes_on(void **state)
{
    image_file file = made(blocks_recipe());
    rig goal;
    rig r;

    (void)state;
    rig_open(&goal, "bq27621-G1");
    assert_ok(run_with_fault(&goal, &file, NULL, BQG_SIM_FAULT_NACK, 100000));
    for (int fault = BQG_SIM_FAULT_NACK; fault <= BQG_SIM_FAULT_STRETCH; fault++) {
        for (uint32_t n = 0; n < bqg_sim_get_counters(&goal.sim)->transfers; n++) {
            rig_open(&r, "bq27621-G1");
            if (run_with_fault(&r, &file, NULL, (bqg_sim_fault)fault, n) != BQG_OK) {
                /* Half of the blocks must not pass for a configured gauge. */
                assert_true(bqg_sim_get_state(&r.sim).itpor ||
                            bqg_sim_flash_equal(&r.sim, &goal.sim));
                assert_ok(program(&r, &file, NULL, NULL));
            }
            assert_true(bqg_sim_flash_equal(&r.sim, &goal.sim));
            assert_true(bqg_sim_get_state(&r.sim).gauging);
            assert_no_violation(&r.sim);
        }
    }
    image_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_old_data_only_file_survives_each_fault),
        cmocka_unit_test(a_studio_data_only_file_survives_each_fault),
        cmocka_unit_test(a_dfi_survives_each_fault),
        cmocka_unit_test(blocks_survive_each_fault_and_gauging_goes_on),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
