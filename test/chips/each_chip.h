/* Runs a test once for each chip, on a freshly opened rig, and then checks that no rule broke. */
#ifndef TEST_EACH_CHIP_H
#define TEST_EACH_CHIP_H

#include "chip_facts.h"

#include <checks.h>

/* Which chips and buses a test runs on. */
enum {
    SYSTEM_GAUGES = 1 << SYSTEM_GAUGE,
    PACK_GAUGES = 1 << PACK_GAUGE,
    UPDATE_MODE_GAUGES = 1 << UPDATE_MODE_GAUGE,
    JUNIOR_GAUGES = 1 << JUNIOR_GAUGE,
    FLAT_RAM_GAUGES = 1 << FLAT_RAM_GAUGE,
    FLAT_FLASH_GAUGES = 1 << FLAT_FLASH_GAUGE,
    BLOCK_GAUGES = SYSTEM_GAUGES | PACK_GAUGES | UPDATE_MODE_GAUGES,
    FLAT_GAUGES = FLAT_RAM_GAUGES | FLAT_FLASH_GAUGES,
    RAM_GAUGES = UPDATE_MODE_GAUGES | FLAT_RAM_GAUGES,
    CONTROL_GAUGES = BLOCK_GAUGES | FLAT_GAUGES,
    ALL_GAUGES = CONTROL_GAUGES | JUNIOR_GAUGES,
    ONE_BUS = 0x100,
    WITH_PARAM = 0x200,
    WITH_ANY_PARAM = 0x400
};

typedef struct chip_test {
    const char *name;
    void (*run)(rig *r, const chip_facts *chip);
    unsigned where;
    const char *only; /* a chip's name; with WITH_PARAM, a parameter's; or NULL */
} chip_test;

/* clang-format off */
#define CHIP_TEST(function, where) {#function, function, where, NULL}
#define ONE_CHIP_TEST(function, chip) {#function, function, ALL_GAUGES, chip}
#define PARAM_TEST(function, where, param) {#function, function, (where) | WITH_PARAM, param}
/* clang-format on */

bool has_bus(const chip_facts *chip, rig_bus bus);

int run_on_each_chip(const chip_test *tests, size_t count);

#endif
