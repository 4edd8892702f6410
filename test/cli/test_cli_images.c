/* check, flash and embed. */
#include "bench.h"
#include "image_maker.h"

#include <stdlib.h>
#include <string.h>

static image_file made; /* the last one, without its text */

static const char *make(image_recipe recipe)
{
    memset(&made, 0, sizeof made);
    image_make(&made, &recipe);

    const char *path = bench_write("image", made.text, made.size);
    image_file owner = made;

    image_free(&owner);
    made.text = NULL;
    return path;
}

static const char *make_for(image_style style, uint16_t fw_version)
{
    return make(
        (image_recipe){.style = style, .device_type = 0x0505, .fw_version = fw_version, .seed = 7});
}

static bool in_rom_mode(void)
{
    return bqg_sim_get_state(&bench.gauge.sim).rom_mode;
}

static void assert_holds_the_image(void)
{
    assert_false(in_rom_mode());
    assert_memory_equal(bqg_sim_image(&bench.gauge.sim), made.data_flash, sizeof made.data_flash);
}

static void check_tells_kind_firmware_and_time(void **state)
{
    (void)state;
    assert_exit(RUN("check", make_for(IMAGE_STUDIO, 0x0215)), CLI_OK);
    assert_says(bench.out, "replaces the data flash\nDevice type: 0505\nFirmware:    2.15\n");

    const double seconds = strtod(strstr(bench.out, "about ") + strlen("about "), NULL);

    /* Some 2000 bytes take under half a second. */
    assert_in_range((uint32_t)(seconds * 1000), made.wait_ms + 100, made.wait_ms + 500);
}

static void a_cut_file_is_refused_with_no_traffic(void **state)
{
    const char *text = bench_read(make_for(IMAGE_STUDIO, 0x0215), NULL);
    const char *cut = bench_write("cut", text, made.size / 2);

    (void)state;
    assert_exit(RUN("check", cut), CLI_FILE);
    assert_says(bench.err, ", line ");
    assert_exit(RUN("embed", cut), CLI_FILE);
    assert_string_equal(bench.out, "");
    assert_exit(RUN_ON_GAUGE("flash", cut, "--yes"), CLI_FILE);
    assert_int_equal(bench.transfers, 0);
}

static void flash_needs_a_yes_and_says_what_a_rehearsal_lacks(void **state)
{
    static const image_style styles[] = {IMAGE_OLD, IMAGE_LATER, IMAGE_STUDIO};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        const char *path = make_for(styles[i], 0x0215);

        rig_open_sealed(&bench.gauge, "bq27505");
        assert_exit(RUN_ON_GAUGE("flash", path), CLI_NOT_CONFIRMED);
        assert_int_equal(bench.transfers, 0);
        assert_exit(RUN_ON_GAUGE("flash", path, "--yes"), CLI_OK);
        assert_says(bench.out, "does not show");
        assert_string_equal(bench.err, "");
        assert_holds_the_image();
        assert_true(is_sealed());
    }
}

static void a_rehearsal_refuses_other_firmware_unless_it_is_named(void **state)
{
    const char *path = make_for(IMAGE_OLD, 0x0224);

    (void)state;
    assert_exit(RUN_ON_GAUGE("flash", path, "--yes"), CLI_MISMATCH);
    assert_says(bench.err, "--trust-firmware 2.24");
    assert_says(bench.err, "nothing was changed");
    assert_exit(RUN_ON_GAUGE("flash", path, "--yes", "--trust-firmware=2.24"), CLI_OK);
    assert_holds_the_image();
}

static bqg_sim *running;

static void remember(bqg_sim *sim)
{
    running = sim;
}

static void cut_after_the_second_erase(const bqg_sim_transfer *transfer)
{
    (void)transfer;
    if (bqg_sim_get_counters(running)->rom_erases == 2) {
        bqg_sim_inject(running, BQG_SIM_FAULT_DEAD_BUS, 0);
    }
}

static void cut_the_next_run(void)
{
    bench.prepare = remember;
    bench.on_transfer = cut_after_the_second_erase;
}

static void a_cut_run_says_how_to_recover_and_that_works(void **state)
{
    const char *path = make_for(IMAGE_STUDIO, 0x0215);

    (void)state;
    cut_the_next_run();
    assert_exit(RUN_ON_GAUGE("flash", path, "--yes"), CLI_BUS);
    assert_says(bench.err, "stopped at line");
    assert_says(bench.err, "same file again");
    assert_true(in_rom_mode());
    assert_exit(RUN_ON_GAUGE("status"), CLI_GAUGE);
    assert_says(bench.err, "run `flash`");
    assert_exit(RUN_ON_GAUGE("flash", path, "--yes"), CLI_OK);
    assert_holds_the_image();
}

static void a_dfi_is_recovered_from_its_backup(void **state)
{
    const char *path = make_for(IMAGE_DFI, 0x0215);

    (void)state;
    assert_exit(RUN_ON_GAUGE("flash", path, "--yes"), CLI_MISMATCH);
    assert_says(bench.err, "--vouch");
    assert_exit(RUN_ON_GAUGE("flash", path, "-y", "--vouch", "--backup", bench_path("no/folder")),
                CLI_FILE);
    assert_says(bench.err, "nothing was changed");
    assert_exit(RUN_ON_GAUGE("flash", path, "-y", "--vouch", "--backup", path), CLI_FILE);
    assert_says(bench.err, "is no backup");

    cut_the_next_run();
    assert_exit(RUN_ON_GAUGE("flash", path, "-y", "--vouch"), CLI_BUS);
    assert_says(bench.err, "gauge.state.backup");
    assert_exit(RUN_ON_GAUGE("flash", path, "-y", "--vouch", "--backup", bench_path("other")),
                CLI_FILE);
    assert_true(in_rom_mode());
    assert_exit(RUN_ON_GAUGE("flash", path, "-y", "--vouch"), CLI_OK);
    assert_holds_the_image();
}

static void yes_alone_does_not_switch_to_hdq(void **state)
{
    const char *path = make((image_recipe){
        .style = IMAGE_STUDIO, .device_type = 0x0541, .fw_version = 0x0224, .hdq_switch = true});

    (void)state;
    rig_open(&bench.gauge, "bq27541-G1");
    assert_exit(RUN_ON_GAUGE("flash", path, "--yes"), CLI_NOT_CONFIRMED);
    assert_says(bench.out, "to HDQ, for good");
    assert_says(bench.err, "--allow-hdq-switch");
    assert_int_equal(bench.transfers, 0);
}

static void an_embedded_array_programs_the_same_image(void **state)
{
    const char *path = make_for(IMAGE_STUDIO, 0x0215);
    uint8_t bytes[4096];
    size_t count = 0;

    (void)state;
    assert_exit(RUN("embed", path, "--name", "2 words"), CLI_USAGE);
    assert_exit(RUN("embed", path, path), CLI_USAGE);
    assert_exit(RUN("embed", path, "--name", "pack_7"), CLI_OK);
    assert_says(bench.out, "static const uint8_t pack_7[] = {\n    0x");
    for (char *at = strstr(bench.out, "0x"); at && count < sizeof bytes; at = strstr(at, "0x")) {
        bytes[count++] = (uint8_t)strtoul(at, &at, 16);
    }
    assert_in_range(count, sizeof made.data_flash, made.size / 2);
    assert_exit(RUN_ON_GAUGE("flash", bench_write("compact", bytes, count), "--yes"), CLI_OK);
    assert_holds_the_image();
}

static void real_files_are_recognised_and_rehearsed(void **state)
{
    static const char *const samples[][3] = {
        {"flashstream/bq27510_fw0123.bqfs", "bq27510-G2", "installs 1.23"},
        {"flashstream/bq27510_fw0123.dffs", "bq27510-G2", " 1.23"},
        {"flashstream/bq27546_fw0201.bq.fs", "bq27546-G1", "installs 2.01"},
        {"flashstream/bq27546_fw0201.df.fs", "bq27546-G1", " 2.01"},
        {"flashstream/bq27621_fw0105.gm.fs", "bq27621-G1", " 1.05"},
        {"flashstream/bq27500_fw0120.dfi", "bq27500", ".dfi"}};

    (void)state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *path = bench_sample(samples[i][0]);

        assert_exit(RUN("check", path), CLI_OK);
        assert_says(bench.out, samples[i][2]);
        assert_exit(RUN("--sim", samples[i][1], "flash", path, "--yes", "--vouch"), CLI_OK);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(check_tells_kind_firmware_and_time),
        bench_test(a_cut_file_is_refused_with_no_traffic),
        bench_test(flash_needs_a_yes_and_says_what_a_rehearsal_lacks),
        bench_test(a_rehearsal_refuses_other_firmware_unless_it_is_named),
        bench_test(a_cut_run_says_how_to_recover_and_that_works),
        bench_test(a_dfi_is_recovered_from_its_backup),
        bench_test(yes_alone_does_not_switch_to_hdq),
        bench_test(an_embedded_array_programs_the_same_image),
        bench_test(real_files_are_recognised_and_rehearsed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
