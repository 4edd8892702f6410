#include "each_chip.h"

#include <stdio.h>
#include <string.h>

#define MAX_RUNS 2048

typedef struct run {
    const chip_test *test;
    const chip_facts *chip;
    rig_bus bus;
    char name[128];
} run;

bool has_bus(const chip_facts *chip, rig_bus bus)
{
    return bus == RIG_HDQ ? chip->hdq_only || chip->family == PACK_GAUGE : !chip->hdq_only;
}

static bool is_singled_out(const chip_test *test, const chip_facts *chip)
{
    bqg_param_info row;

    if (test->where & WITH_PARAM) {
        return bqg_find_param(bqg_find_catalog(chip->name), test->only, &row) == BQG_OK;
    }
    return strcmp(test->only, chip->name) == 0;
}

static bool is_wanted(const chip_test *test, const chip_facts *chip, rig_bus bus)
{
    const bool first_bus = bus == (chip->hdq_only ? RIG_HDQ : RIG_I2C_100_KHZ);

    return (test->where & 1U << chip->family) && has_bus(chip, bus) &&
           (chip->locations[0] || !(test->where & WITH_ANY_PARAM)) &&
           (first_bus || !(test->where & ONE_BUS)) && (!test->only || is_singled_out(test, chip));
}

static void run_one(void **state)
{
    const run *it = *state;
    rig r;

    rig_open_on(&r, it->chip->name, it->bus);
    it->test->run(&r, it->chip);
    assert_no_violation(&r.sim);
}

int run_on_each_chip(const chip_test *tests, size_t count)
{
    static const char *const buses[] = {
        [RIG_I2C_100_KHZ] = "100 kHz", [RIG_I2C_400_KHZ] = "400 kHz", [RIG_HDQ] = "HDQ"};
    static run runs[MAX_RUNS];
    static struct CMUnitTest units[MAX_RUNS];
    const size_t runs_per_test = chip_count * COUNT_OF(buses);
    size_t used = 0;

    for (size_t i = 0; i < count * runs_per_test; i++) {
        const chip_test *test = &tests[i / runs_per_test];
        const chip_facts *chip = &all_chip_facts[i / COUNT_OF(buses) % chip_count];
        const rig_bus bus = (rig_bus)(i % COUNT_OF(buses));

        if (!is_wanted(test, chip, bus)) {
            continue;
        }
        if (used == MAX_RUNS) {
            print_error("more than %d runs\n", MAX_RUNS);
            return 1;
        }
        run *it = &runs[used];

        *it = (run){test, chip, bus, ""};
        (void)snprintf(it->name, sizeof it->name, "%s: %s, %s", test->name, chip->name, buses[bus]);
        units[used++] = (struct CMUnitTest){it->name, run_one, NULL, NULL, it};
    }
    /* An exit status holds only eight bits of a count. */
    return _cmocka_run_group_tests("chips", units, used, NULL, NULL) != 0;
}
