/* What programming a golden image costs beyond the file itself, and how checking one scales. */
#include "image_maker.h"
#include "report.h"

#include <time.h>

#define CHUNK_SIZE 64
#define REPEATS 7

static double overhead_percent(const char *chip, const image_recipe *recipe)
{
    const bqg_image_options options = {.vouch = true};
    image_file file = {0};
    rig r;

    image_make(&file, recipe);
    rig_open(&r, chip);
    bqg_sim_set_firmware(&r.sim, recipe->fw_version, file.instruction_sum);

    const bqg_image_source source = image_source(&file);
    /* At 100 kHz: nine clocks a byte, and a start, a stop and the bus-free time a transfer. */
    const double own_ms =
        file.wait_ms + (9.0 * file.bus_bytes + 2.0 * file.transfers) / 100 + 0.066 * file.transfers;

    assert_ok(bqg_program_image(&r.dev, &source, &options, NULL));
    assert_no_violation(&r.sim);
    image_free(&file);
    return 100 * ((bus_ms(&r) + waits_ms(&r)) / own_ms - 1);
}

static void overheads(void)
{
    static const struct {
        const char *what;
        const char *chip;
        image_recipe recipe;
    } files[] = {
        {"FlashStream, time over the file's own: full file",
         "bq27546-G1",
         {.style = IMAGE_STUDIO, .device_type = 0x0546, .fw_version = 0x0201, .full = true}},
        {"The same: data-only file",
         "bq27546-G1",
         {.style = IMAGE_STUDIO, .device_type = 0x0546, .fw_version = 0x0201}},
        {"The same: old data-only file, which leaves ROM entry to the host",
         "bq27510-G2",
         {.style = IMAGE_OLD, .fw_version = 0x0123}},
        {"The same: .gm.fs",
         "bq27621-G1",
         {.style = IMAGE_BLOCKS,
          .device_type = 0x0621,
          .fw_version = 0x0105,
          .subclasses = {49, 64, 80, 82}}},
    };
    char text[32];

    for (size_t i = 0; i < COUNT_OF(files); i++) {
        snprintf(text, sizeof text, "%.1f %%", overhead_percent(files[i].chip, &files[i].recipe));
        report(files[i].what, text);
    }
}

struct reader {
    image_file file;
    uintptr_t lowest_frame;
};

static bqg_err read_chunk(void *ctx, uint32_t offset, const uint8_t **chunk, size_t *len)
{
    struct reader *reader = ctx;
    const uintptr_t frame = (uintptr_t)__builtin_frame_address(0);
    const size_t left = reader->file.size - offset;

    reader->lowest_frame = frame < reader->lowest_frame ? frame : reader->lowest_frame;
    *chunk = (const uint8_t *)&reader->file.text[offset];
    *len = left < CHUNK_SIZE ? left : CHUNK_SIZE;
    return BQG_OK;
}

static void check_time(unsigned times, const char *what)
{
    const image_recipe recipe = {.style = IMAGE_STUDIO,
                                 .device_type = 0x0546,
                                 .fw_version = 0x0201,
                                 .full = true,
                                 .times = times};
    struct reader reader = {.lowest_frame = UINTPTR_MAX};
    clock_t best = 0;
    bqg_image_info info;
    char text[80];

    image_make(&reader.file, &recipe);
    const bqg_image_source source = {
        .size = (uint32_t)reader.file.size, .read = read_chunk, .ctx = &reader};

    for (int i = 0; i < REPEATS; i++) {
        const clock_t start = clock();

        assert_ok(bqg_check_image(&source, &info, NULL));
        const clock_t took = clock() - start;
        best = i == 0 || took < best ? took : best;
    }
    snprintf(text, sizeof text, "%zu KB: %.1f ms, %lu B of stack", reader.file.size / 1000,
             1e3 * (double)best / CLOCKS_PER_SEC,
             (unsigned long)((uintptr_t)__builtin_frame_address(0) - reader.lowest_frame));
    report(what, text);
    image_free(&reader.file);
}

int main(void)
{
    overheads();
    check_time(1, "Checking a file on the host");
    check_time(10, "Checking one ten times as long");
    return 0;
}
