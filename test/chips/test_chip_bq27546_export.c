/* The bq27546-G1's rows against a real export and the flash image of the same configuration. */
#include "each_chip.h"

#include <bqgauge/calibration.h>
#include <capture.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define IMAGE_SIZE 1024
#define LINE_SIZE 400

/* For each subclass, the places in the image where it could still begin. */
static bool ruled_out[256][IMAGE_SIZE];

static void load_image(uint8_t *image)
{
    static const char prefix[] = "W: 16 00 0A";
    FILE *file = sample_open("flashstream/bq27546_fw0201.df.fs");
    char line[LINE_SIZE];

    while (fgets(line, sizeof line, file)) {
        char *at = line + strlen(prefix);

        if (strncmp(line, prefix, strlen(prefix)) != 0) {
            continue;
        }
        const size_t row = strtoul(at, &at, 16);

        at += strlen(" 00 00");
        for (size_t i = 0; i < 32; i++) {
            image[row * 32 + i] = (uint8_t)strtoul(at, &at, 16);
        }
    }
    (void)fclose(file);
}

/* Whether `bytes` hold what the export shows as `shown`. */
static bool shows_as(const rig *r, const bqg_param_info *row, const uint8_t *bytes,
                     const char *shown)
{
    const unsigned long all_bits = row->size == 1 ? 0xFF : 0xFFFF;
    bqg_cc_constants cc;
    uint32_t stored = 0;

    for (size_t i = 0; i < row->size; i++) {
        stored = stored << 8 | bytes[i];
    }
    if (row->type == BQG_TYPE_HEX || row->type == BQG_TYPE_KEY) {
        return stored == strtoul(shown, NULL, 16);
    }
    if (row->type != BQG_TYPE_F4) {
        const bool in_tenths =
            row->unit == BQG_UNIT_DECI_DEG_C || row->unit == BQG_UNIT_DECI_PERCENT;
        const long value = lround(strtod(shown, NULL) * (in_tenths ? 10 : 1));

        return stored == ((unsigned long)value & all_bits) && value >= row->min &&
               value <= row->max;
    }
    assert_ok(bqg_get_cc_constants(r->info.roles, &cc));
    const double constant = row->unit == BQG_UNIT_CC_GAIN ? cc.gain_milli_ohm : cc.delta_milli_ohm;

    return fabs(constant / reference_f4_value((int32_t)stored) - strtod(shown, NULL)) < 0.0005;
}

/* The image does not say where a subclass begins, so all of its rows must agree on one place. */
static void narrow_down(const rig *r, const uint8_t *image, const bqg_param_info *row,
                        const char *shown)
{
    bool possible = false;

    for (size_t base = 0; base + row->offset + row->size <= IMAGE_SIZE; base++) {
        bool *out = &ruled_out[row->subclass][base];

        *out = *out || !shows_as(r, row, &image[base + row->offset], shown);
        possible = possible || !*out;
    }
    if (!possible) {
        fail_msg("%s is not at offset %u", row->label, row->offset);
    }
}

/* The info blocks are byte arrays here, and the files differ in CC Offset. */
static bool is_left_out(const char *subclass, const char *name)
{
    return strcmp(subclass, "Manufacturer Info") == 0 || strcmp(name, "CC Offset") == 0;
}

static void exported_values_lie_at_their_rows_offsets(rig *r, const chip_facts *chip)
{
    uint8_t image[IMAGE_SIZE] = {0};
    char line[LINE_SIZE];
    unsigned matched = 0;

    (void)chip;
    load_image(image);
    FILE *file = sample_open("parameters/bq27546_fw0201.gg.csv");

    while (fgets(line, sizeof line, file)) {
        char subclass[40];
        char name[40];
        char shown[16];
        char label[80];

        if (sscanf(line, "\"%*[^\"]\",\"%39[^\"]\",\"%39[^\"]\",\"%15[^\"]", subclass, name,
                   shown) != 3 ||
            is_left_out(subclass, name)) {
            continue;
        }
        (void)snprintf(label, sizeof label, "%s %s", subclass, name);
        const char *wanted = strncmp(subclass, "Ra0", 3) == 0 ? label : name;
        const bqg_param_info row = param_row(r, wanted);

        assert_string_equal(row.label, wanted);
        narrow_down(r, image, &row, shown);
        matched++;
    }
    (void)fclose(file);
    assert_int_equal(matched, 188);
}

int main(void)
{
    static const chip_test tests[] = {
        {"exported_values_lie_at_their_rows_offsets", exported_values_lie_at_their_rows_offsets,
         PACK_GAUGES | ONE_BUS, "bq27546-G1"},
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
