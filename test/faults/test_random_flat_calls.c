/* Seeded call sequences on every flat-address gauge, against a plain array for its memory. */
#include "checks.h"

#include <bqgauge/flat.h>

#include <string.h>

#define CALLS 80
#define MAX_SETTINGS 8
#define FLASH_START 0x4000U
#define FLASH_SIZE 0x1000U
#define RAM_START 0x9180U
#define RAM_SIZE 0x180U

typedef struct run {
    rig rig;
    uint8_t model[FLASH_SIZE];
    uint8_t defaults[FLASH_SIZE];
    unsigned start;
    unsigned size;
    uint32_t seed;
    bool sealed;
    bool once_sealed;
} run;

static uint32_t below(run *r, size_t limit)
{
    return random_below(&r->seed, (uint32_t)limit);
}

static bool in_ram(const run *r)
{
    return r->rig.info.has_config_update;
}

static unsigned address_of(const bqg_param_info *row)
{
    return row->subclass * 256U + row->offset;
}

/* Valid Update Voltage could stop all storing, and the end voltages depend on each other. */
static bool is_guarded(unsigned address)
{
    return address - 0x460AU < 2 || address - 0x92B4U < 8;
}

static size_t pick_span(run *r, unsigned *index)
{
    const size_t len = 1 + below(r, below(r, 2) ? BQG_MEMORY_SPAN_SIZE : 40);
    const unsigned last = r->size - (unsigned)len;

    *index = below(r, 4) == 0 ? below(r, 2) * last : below(r, last + 1);
    return len;
}

static void write_span(run *r)
{
    unsigned index;
    const size_t len = pick_span(r, &index);
    const uint32_t rarity = 1 + below(r, 40);

    for (unsigned i = index; i < index + len; i++) {
        if (below(r, rarity) == 0 && !is_guarded(r->start + i)) {
            r->model[i] = (uint8_t)below(r, 256);
        }
    }
    assert_ok(bqg_write_memory(&r->rig.dev, (uint16_t)(r->start + index), &r->model[index], len));
}

static void read_span(run *r)
{
    uint8_t bytes[BQG_MEMORY_SPAN_SIZE];
    unsigned index;
    const size_t len = pick_span(r, &index);

    assert_ok(bqg_read_memory(&r->rig.dev, (uint16_t)(r->start + index), bytes, len));
    assert_memory_equal(bytes, &r->model[index], len);
}

static unsigned lowest_bit(const bqg_param_info *row)
{
    return row->mask & (0U - row->mask);
}

static void put_in_model(run *r, const bqg_param_info *row, int32_t value)
{
    uint8_t *bytes = &r->model[address_of(row) - r->start];
    uint32_t bits = (uint32_t)value * lowest_bit(row);

    for (unsigned i = 0; i < row->size; i++, bits >>= 8) {
        uint8_t *byte = &bytes[in_ram(r) ? row->size - 1 - i : i];

        *byte = (uint8_t)((*byte & ~(unsigned)row->mask) | (bits & row->mask));
    }
}

/* Rows from near one another, so that words meet their own bits and come twice. */
static size_t pick_settings(run *r, bqg_setting *settings)
{
    const size_t rows = r->rig.info.param_count;
    const size_t first = rows > 0 ? below(r, rows) : 0;
    size_t count = 0;

    for (unsigned tries = 0; tries < MAX_SETTINGS; tries++) {
        bqg_param_info row;

        if (bqg_param_at(r->rig.catalog, first + below(r, 12), &row) == BQG_OK &&
            row.type <= BQG_TYPE_BITS && !is_guarded(address_of(&row))) {
            settings[count].param = row.param;
            settings[count].value = row.min + (int32_t)below(r, (size_t)(row.max - row.min) + 1);
            put_in_model(r, &row, settings[count++].value);
        }
    }
    return count;
}

static void configure(run *r)
{
    bqg_setting settings[MAX_SETTINGS];
    const size_t count = pick_settings(r, settings);

    assert_ok(bqg_configure(&r->rig.dev, settings, count));
}

static void configure_in_steps(run *r)
{
    bqg_setting settings[MAX_SETTINGS];
    const size_t count = pick_settings(r, settings);
    bqg_configure_run steps;
    uint32_t wait_ms = 0;
    bqg_err err;

    assert_ok(bqg_start_configure(&r->rig.dev, settings, count, &steps));
    while ((err = bqg_step_configure(&steps, &wait_ms)) == BQG_ERR_PENDING) {
        bqg_sim_advance_us(&r->rig.sim, (uint64_t)(wait_ms + below(r, 100)) * 1000);
    }
    assert_ok(err);
}

static void read_number(run *r)
{
    const size_t rows = r->rig.info.param_count;
    bqg_param_info row;
    int32_t value = 0;

    if (rows > 0 && bqg_param_at(r->rig.catalog, below(r, rows), &row) == BQG_OK &&
        row.type <= BQG_TYPE_BITS) {
        const int32_t stored = peek_param(&r->rig.sim, &row);

        assert_ok(bqg_read_param(&r->rig.dev, row.param, &value));
        assert_int_equal(value, row.type == BQG_TYPE_BITS
                                    ? (stored & row.mask) / (int32_t)lowest_bit(&row)
                                    : stored);
    }
}

static void turn_the_seal(run *r)
{
    bqg_err (*const open)(bqg_dev *) = below(r, 2) ? bqg_unseal : bqg_enter_full_access;

    r->sealed = !r->sealed;
    r->once_sealed = true;
    assert_ok(r->sealed ? bqg_seal(&r->rig.dev) : open(&r->rig.dev));
}

static void reset_the_gauge(run *r)
{
    assert_int_equal(bqg_reset(&r->rig.dev), r->sealed ? BQG_ERR_SEALED : BQG_OK);
    if (!r->sealed && in_ram(r)) {
        memcpy(r->model, r->defaults, r->size);
    } else {
        r->sealed = r->once_sealed;
    }
}

static void restart_the_host(run *r)
{
    rig_reopen(&r->rig);
}

static void copy_memory(const run *r, uint8_t *to)
{
    assert_ok(
        bqg_sim_peek_flash(&r->rig.sim, (uint8_t)(r->start >> 8), r->start & 0xFFU, to, r->size));
}

/* No rest between the calls: each meets the lock-out that the last one's keys or seal left. */
static void make_calls(run *r)
{
    static void (*const calls[])(run *) = {
        write_span,         write_span,  read_span,     configure,       configure,
        configure_in_steps, read_number, turn_the_seal, reset_the_gauge, restart_the_host};
    static uint8_t memory[FLASH_SIZE];

    r->start = in_ram(r) ? RAM_START : FLASH_START;
    r->size = in_ram(r) ? RAM_SIZE : FLASH_SIZE;
    r->sealed = false;
    r->once_sealed = false;
    copy_memory(r, r->defaults);
    copy_memory(r, r->model);
    for (unsigned i = 0; i < CALLS; i++) {
        uint32_t changed_bytes = 0;

        copy_memory(r, memory);
        bqg_sim_clear_counters(&r->rig.sim);
        calls[below(r, COUNT_OF(calls))](r);
        for (unsigned at = 0; at < r->size; at++) {
            changed_bytes += memory[at] != r->model[at];
        }
        copy_memory(r, memory);
        assert_memory_equal(memory, r->model, r->size);

        const bqg_sim_counters *counted = bqg_sim_get_counters(&r->rig.sim);
        const bqg_sim_state gauge = bqg_sim_get_state(&r->rig.sim);

        assert_in_range(counted->commits, 0, changed_bytes);
        assert_int_equal(counted->dropped_commits, 0);
        assert_int_equal(counted->hazardous_subcommands, 0);
        assert_int_equal(gauge.access == BQG_SIM_SEALED, r->sealed);
        assert_false(gauge.config_update);
        assert_no_violation(&r->rig.sim);
    }
}

static void memory_and_the_seal_follow_the_model_through_any_adapter(void **state)
{
    static const uint16_t longest_transfers[] = {0, 0, 35, 32, 17, 3, 2};
    static run r;
    uint32_t runs = 0;

    (void)state;
    for (size_t chip = 0; bqg_catalog_at(chip); chip++) {
        bqg_chip_info info;

        assert_ok(bqg_describe_chip(bqg_catalog_at(chip), &info));
        for (size_t i = 0; info.has_flat_memory && i < COUNT_OF(longest_transfers); i++) {
            rig_open(&r.rig, info.name);
            bqg_sim_set_trace(&r.rig.sim, NULL, NULL);
            r.rig.port = bqg_sim_port(&r.rig.sim, i % 2 ? 400 : 100, longest_transfers[i]);
            r.seed = 0x9E3779B9U * ++runs;
            make_calls(&r);
        }
    }
    assert_true(runs > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(memory_and_the_seal_follow_the_model_through_any_adapter),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
