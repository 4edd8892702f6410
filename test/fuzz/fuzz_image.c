/* Golden images: the checker, the converter, and the runner against a simulated gauge. */
#include "image_maker.h"

#include <bqg_sim.h>
#include <bqgauge/bqgauge.h>

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void insist(bool holds)
{
    if (!holds) {
        abort();
    }
}

static bqg_err lend_three(void *ctx, uint32_t offset, const uint8_t **chunk, size_t *len)
{
    const bqg_image_source *whole = ctx;

    insist(offset < whole->size);
    *chunk = &whole->data[offset];
    *len = whole->size - offset < 3 ? whole->size - offset : 3;
    return BQG_OK;
}

static bool same_content(const bqg_image_info *a, const bqg_image_info *b)
{
    return a->kind == b->kind && a->identity.device_type == b->identity.device_type &&
           a->identity.fw_version == b->identity.fw_version &&
           a->instruction_sum == b->instruction_sum && a->lines == b->lines &&
           a->wait_ms == b->wait_ms && a->bus_bytes == b->bus_bytes;
}

/* Whatever passes the check, the firmware is never started on half-written flash. */
static void rehearse(const bqg_image_source *source, const bqg_image_info *info)
{
    static bqg_sim sim;
    const bool blocks = info->kind == BQG_IMAGE_BLOCKS;
    const bool flat = info->kind == BQG_IMAGE_FLAT;
    const bqg_chip *block_gauge = blocks ? &bqg_bq27621_g1 : &bqg_bq27505;
    const bqg_sim_model *block_model = blocks ? &bqg_sim_bq27621_g1 : &bqg_sim_bq27505;
    bqg_image_backup backup = {{0}};
    const bqg_image_options options = {.vouch = true, .backup = &backup};
    bqg_image_status status;
    bqg_dev dev;

    bqg_sim_init(&sim, flat ? &bqg_sim_bq27220 : block_model);
    if (info->kind == BQG_IMAGE_DATA_ONLY) {
        bqg_sim_set_firmware(&sim, info->identity.fw_version, info->instruction_sum);
    }
    const bqg_port port = bqg_sim_port(&sim, 400, 32);

    insist(bqg_init_i2c(&dev, flat ? &bqg_bq27220 : block_gauge, &port, &sim) == BQG_OK);
    const bqg_err err = bqg_program_image(&dev, source, &options, &status);

    insist(err != BQG_ERR_IMAGE_CHANGED && err != BQG_ERR_PENDING);
    insist(status.in_rom_mode || !bqg_sim_get_state(&sim).rom_mode);
    bqg_sim_power_cycle(&sim);
    for (size_t i = 0; bqg_sim_violation_at(&sim, i); i++) {
        const bqg_sim_rule rule = bqg_sim_violation_at(&sim, i)->rule;

        /* The simulator takes a full file that leaves rows erased for half written. */
        insist(rule != BQG_SIM_RULE_HALF_WRITTEN || info->kind == BQG_IMAGE_FULL);
        insist(rule != BQG_SIM_RULE_NOT_ERASED && rule != BQG_SIM_RULE_HDQ_SWITCH);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bqg_image_source whole = {data, (uint32_t)size, NULL, NULL};
    const bqg_image_source pieces = {NULL, (uint32_t)size, lend_three, &whole};
    image_file compact = {0};
    bqg_image_info info;
    bqg_image_info again;
    uint32_t lines[2];
    const bqg_err err = bqg_check_image(&whole, &info, &lines[0]);

    insist(bqg_compact_image(&pieces, image_collect, &compact, &lines[1]) == err);
    insist(lines[0] == lines[1] && (compact.size == 0) == (err != BQG_OK));
    insist(bqg_explain_image(&pieces) != NULL);
    if (!err) {
        char name[BQG_IMAGE_NAME_SIZE];
        const bqg_image_source converted = image_source(&compact);

        insist(bqg_check_image(&converted, &again, NULL) == BQG_OK && same_content(&info, &again));
        insist(bqg_find_image_device_name(&whole, name) ==
               bqg_find_image_device_name(&converted, name));
        rehearse(&converted, &info);
    }
    image_free(&compact);
    return 0;
}
