/* Telling the chips apart: subcommand 0x0013 configures one and shuts down another. */
#include "each_chip.h"

#include <bqgauge/profile.h>

static void the_catalog_describes_the_chip(rig *r, const chip_facts *chip)
{
    assert_string_equal(r->info.name, chip->name);
    assert_int_equal(r->info.identity.device_type, chip->device_type);
    assert_int_equal(r->info.identity.fw_version, chip->fw_version);
    assert_int_equal(r->info.other_fw_version, chip->other_fw_version);
    assert_int_equal(r->info.has_i2c, has_bus(chip, RIG_I2C_100_KHZ));
    assert_int_equal(r->info.has_hdq, has_bus(chip, RIG_HDQ));
    assert_int_equal(r->info.has_config_update, (RAM_GAUGES >> chip->family) & 1);
    assert_int_equal(r->info.has_flat_memory, is_flat(chip));
    assert_int_equal(r->info.needs_sense_resistor, chip->family == JUNIOR_GAUGE);
    assert_int_equal(bqg_init_i2c(&r->dev, r->info.chip, &r->port, &r->sim),
                     r->info.has_i2c ? BQG_OK : BQG_ERR_WRONG_BUS);
    assert_int_equal(bqg_init_hdq(&r->dev, r->info.chip, &r->port, &r->sim),
                     r->info.has_hdq ? BQG_OK : BQG_ERR_WRONG_BUS);
    /* A chip that the library has and these tests lack would go unchecked. */
    assert_null(bqg_catalog_at(chip_count));
}

static void probe_passes_its_own_chip(rig *r, const chip_facts *chip)
{
    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    assert_ok(bqg_probe(&r->dev));
    if (chip->family == JUNIOR_GAUGE) {
        assert_int_equal(bqg_sim_get_counters(&r->sim)->writes, 0);
        return;
    }
    bqg_sim_set_identity(&r->sim, chip->device_type, 0x0999);
    assert_int_equal(bqg_probe(&r->dev), chip->fw_version ? BQG_ERR_WRONG_FIRMWARE : BQG_OK);
    bqg_sim_set_identity(&r->sim, 0x0999, chip->fw_version);
    assert_int_equal(bqg_probe(&r->dev), BQG_ERR_WRONG_CHIP);
}

/* Anything but DEVICE_TYPE and FW_VERSION means something else on another chip. */
static void allow_only_identity_queries(void *ctx, const bqg_sim_transfer *transfer)
{
    (void)ctx;
    for (size_t i = 0; transfer->direction == BQG_SIM_WRITE && i < transfer->len; i++) {
        assert_in_range(transfer->reg + i, 0, 1);
        assert_in_range(transfer->data[i], 0, transfer->reg + i == 0 ? 2 : 0);
    }
}

static void allow_only_flat_identity_queries(void *ctx, const bqg_sim_transfer *transfer)
{
    (void)ctx;
    if (transfer->direction == BQG_SIM_WRITE) {
        assert_int_equal(transfer->reg, 0x3E);
        assert_int_equal(transfer->len, 2);
        assert_in_range(transfer->data[1] << 8 | transfer->data[0], 1, 2);
    }
}

static void assert_unchanged(const bqg_sim *sim, const bqg_sim *before)
{
    const bqg_sim_state now = bqg_sim_get_state(sim);
    const bqg_sim_state then = bqg_sim_get_state(before);

    assert_true(bqg_sim_flash_equal(sim, before));
    assert_int_equal(now.access, then.access);
    assert_int_equal(now.resets, then.resets);
    assert_int_equal(now.itpor, then.itpor);
    assert_true(now.gauging);
    assert_false(now.config_update || now.shutdown_armed || now.shut_down);
    assert_no_violation(sim);
}

static void try_handle(rig *r, const chip_facts *actual, const chip_facts *believed)
{
    const bqg_err refusal =
        believed->device_type == actual->device_type ? BQG_ERR_WRONG_FIRMWARE : BQG_ERR_WRONG_CHIP;
    const bqg_sim before = r->sim;
    bqg_param_info row;

    r->catalog = bqg_find_catalog(believed->name);
    assert_ok(bqg_describe_chip(r->catalog, &r->info));
    rig_reopen(r);
    assert_int_equal(bqg_probe(&r->dev), refusal);
    if (bqg_param_at(r->catalog, 0, &row) == BQG_OK) {
        /* Only bqg_probe() tells a bqJUNIOR's zeros from a line that is stuck low. */
        assert_int_equal(configure_named(r, row.name, row.max),
                         actual->family == JUNIOR_GAUGE ? BQG_ERR_IMPLAUSIBLE : refusal);
    }
    rig_rest(r);
    rig_rest(r);
    assert_unchanged(&r->sim, &before);
}

static void try_every_other_handle(rig *r, const chip_facts *chip)
{
    /* Above 100 kHz, an older chip's handle would send two bytes at once to one that takes one. */
    const uint16_t max_len = r->bus == RIG_I2C_400_KHZ && !is_flat(chip) ? 1 : 0;

    r->port = bqg_sim_port(&r->sim, r->port.i2c_khz, max_len);
    bqg_sim_set_trace(
        &r->sim, is_flat(chip) ? allow_only_flat_identity_queries : allow_only_identity_queries,
        NULL);
    for (const chip_facts *other = all_chip_facts; other < all_chip_facts + chip_count; other++) {
        /* The bq27411-G1, bq27421-G1 and bq27441-G1 report the same type and firmware. */
        const bool twin = other->device_type == 0x0421 && chip->device_type == 0x0421;

        /* test/flat has the meetings of the two protocols. */
        if (other != chip && !twin && other->family != JUNIOR_GAUGE && has_bus(other, r->bus) &&
            is_flat(other) == is_flat(chip)) {
            try_handle(r, chip, other);
        }
    }
}

static void another_chips_handle_changes_nothing_on_an_open_gauge(rig *r, const chip_facts *chip)
{
    try_every_other_handle(r, chip);
}

static void another_chips_handle_changes_nothing_on_a_sealed_gauge(rig *r, const chip_facts *chip)
{
    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    try_every_other_handle(r, chip);
}

static void no_other_chips_parameter_is_taken(rig *r, const chip_facts *chip)
{
    for (const chip_facts *other = all_chip_facts; other < all_chip_facts + chip_count; other++) {
        bqg_param_info row;

        if (other != chip && bqg_param_at(bqg_find_catalog(other->name), 0, &row) == BQG_OK) {
            const bqg_setting setting = {row.param, row.max};

            assert_turned_down(r, bqg_configure(&r->dev, &setting, 1), BQG_ERR_UNSUPPORTED);
        }
    }
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(the_catalog_describes_the_chip, ALL_GAUGES | ONE_BUS),
        CHIP_TEST(probe_passes_its_own_chip, ALL_GAUGES),
        CHIP_TEST(another_chips_handle_changes_nothing_on_an_open_gauge, ALL_GAUGES),
        CHIP_TEST(another_chips_handle_changes_nothing_on_a_sealed_gauge, CONTROL_GAUGES),
        CHIP_TEST(no_other_chips_parameter_is_taken, ALL_GAUGES | ONE_BUS),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
