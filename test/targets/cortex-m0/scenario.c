/* Every chip is read through a discharge, and a sealed bq27505 is configured. */
#include <bqg_sim.h>
#include <bqgauge/bqgauge.h>

#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) check(condition, #condition, __LINE__)

static bqg_sim sim;
static bqg_port port;
static bqg_dev dev;

static void check(bool holds, const char *condition, int line)
{
    if (!holds) {
        fprintf(stderr, "scenario.c:%d: %s\n", line, condition);
        _Exit(EXIT_FAILURE);
    }
}

static void open_gauge(const bqg_catalog *catalog)
{
    bqg_chip_info info;
    CHECK(bqg_describe_chip(catalog, &info) == BQG_OK);
    puts(info.name);
    const bqg_sim_model *model = bqg_sim_find(info.name);
    CHECK(model != NULL);
    bqg_sim_init(&sim, model);
    port = bqg_sim_port(&sim, 100, 0);
    CHECK((info.has_i2c ? bqg_init_i2c : bqg_init_hdq)(&dev, info.chip, &port, &sim) == BQG_OK);
    CHECK(bqg_set_sense_resistor(&dev, 20000) == BQG_OK);
}

static void follows_a_discharge(const bqg_catalog *catalog)
{
    bqg_snapshot before;
    bqg_snapshot after;
    open_gauge(catalog);
    CHECK(bqg_read_snapshot(&dev, &before) == BQG_OK);
    CHECK(abs(before.soc_percent - 75) <= 1);

    bqg_sim_set_current_ma(&sim, -500);
    bqg_sim_set_voltage_mv(&sim, 3700);
    bqg_sim_set_temperature_mdeg_c(&sim, -10000);
    bqg_sim_advance_us(&sim, 600000000);
    CHECK(bqg_read_snapshot(&dev, &after) == BQG_OK);
    CHECK(after.voltage_mv == 3700);
    CHECK(abs(after.temperature_mdeg_c + 10000) <= 250);
    CHECK(!(after.has & BQG_HAS_CURRENT) || abs(after.current_ma + 500) <= 1);
    /* 500 mA for ten minutes is 83 mAh. */
    CHECK(abs(before.remaining_mah - after.remaining_mah - 83) <= 2);
    CHECK(bqg_sim_violation_count(&sim) == 0);
}

static void configures_sealed_to_sealed(void)
{
    static const bqg_setting settings[] = {
        {&bqg_bq27505_design_capacity, 1500},
        {&bqg_bq27505_terminate_voltage, 3100},
    };
    int32_t capacity_mah = 0;
    open_gauge(&bqg_bq27505_catalog);
    bqg_sim_set_access(&sim, BQG_SIM_SEALED);
    CHECK(bqg_probe(&dev) == BQG_OK);
    CHECK(bqg_configure(&dev, settings, 2) == BQG_OK);
    CHECK(bqg_configure(&dev, settings, 2) == BQG_OK);
    CHECK(bqg_sim_get_counters(&sim)->commits == 2);
    CHECK(bqg_read_design_capacity_mah(&dev, &capacity_mah) == BQG_OK);
    CHECK(capacity_mah == 1500);
    CHECK(bqg_sim_get_state(&sim).access == BQG_SIM_SEALED);
    CHECK(bqg_sim_violation_count(&sim) == 0);
}

int main(void)
{
    for (size_t i = 0; bqg_catalog_at(i); i++) {
        follows_a_discharge(bqg_catalog_at(i));
    }
    configures_sealed_to_sealed();
    puts("Passed on a Cortex-M0");
    return EXIT_SUCCESS;
}
