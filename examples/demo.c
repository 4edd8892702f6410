/* Reads four gauges through a discharge, then changes data flash on the three that have it. */
#include "example.h"

#define SENSE_MICRO_OHM 20000
#define GAUGES (sizeof gauges / sizeof gauges[0])

static struct gauge {
    const bqg_sim_model *model;
    const bqg_chip *chip;
    const bqg_roles *roles;
    const bqg_param *capacity;
    bqg_sim sim;
    bqg_port port;
    bqg_dev dev;
} gauges[] = {
    {.model = &bqg_sim_bq27505,
     .chip = &bqg_bq27505,
     .roles = &bqg_bq27505_roles,
     .capacity = &bqg_bq27505_design_capacity},
    {.model = &bqg_sim_bq27510_g1,
     .chip = &bqg_bq27510_g1,
     .roles = &bqg_bq27510_g1_roles,
     .capacity = &bqg_bq27510_g1_design_capacity},
    {.model = &bqg_sim_bq27530_g1,
     .chip = &bqg_bq27530_g1,
     .roles = &bqg_bq27530_g1_roles,
     .capacity = &bqg_bq27530_g1_design_capacity},
    {.model = &bqg_sim_bq26501, .chip = &bqg_bq26501},
};

static void connect(struct gauge *gauge)
{
    bqg_sim_init(&gauge->sim, gauge->model);
    bqg_sim_set_soc_percent(&gauge->sim, 100);
    bqg_sim_set_current_ma(&gauge->sim, -480);
    gauge->port = bqg_sim_port(&gauge->sim, 400, 0);
    if (bqg_sim_has_i2c(gauge->model)) {
        check("init", bqg_init_i2c(&gauge->dev, gauge->chip, &gauge->port, &gauge->sim));
        check("seal", bqg_seal(&gauge->dev));
    } else {
        check("init", bqg_init_hdq(&gauge->dev, gauge->chip, &gauge->port, &gauge->sim));
        check("sense resistor", bqg_set_sense_resistor(&gauge->dev, SENSE_MICRO_OHM));
    }
    check("probe", bqg_probe(&gauge->dev));
}

static void show(struct gauge *gauge, unsigned minute)
{
    char current[16] = "-";
    bqg_conditions conditions;
    bqg_snapshot now;

    check("snapshot", bqg_read_snapshot(&gauge->dev, &now));
    check("conditions", bqg_decode_snapshot(&gauge->dev, &now, &conditions));
    if (now.has & BQG_HAS_CURRENT) {
        snprintf(current, sizeof current, "%ld", (long)now.current_ma);
    }
    printf("%6u  %-10s %5ld %5s %5.1f %4ld %5ld/%-5ld%s%s\n", minute,
           bqg_sim_model_name(gauge->model), (long)now.voltage_mv, current,
           now.temperature_mdeg_c / 1000.0, (long)now.soc_percent, (long)now.remaining_mah,
           (long)now.full_mah, conditions.active & BQG_COND_LOW ? " low" : "",
           conditions.active & BQG_COND_CRITICAL ? " critical" : "");
}

static void change_capacity(struct gauge *gauge)
{
    const bqg_profile battery = {.design_capacity_mah = 1500};
    bqg_access access;
    int32_t before;
    int32_t after;

    check("read", bqg_read_param(&gauge->dev, gauge->capacity, &before));
    check("configure", bqg_configure_profile(&gauge->dev, gauge->roles, &battery));
    check("read", bqg_read_param(&gauge->dev, gauge->capacity, &after));
    check("access", bqg_read_access(&gauge->dev, &access));
    printf("%-10s Design Capacity %ld -> %ld mAh, %s\n", bqg_sim_model_name(gauge->model),
           (long)before, (long)after, access == BQG_ACCESS_SEALED ? "sealed again" : "NOT SEALED");
}

int main(void)
{
    int status = EXIT_SUCCESS;

    for (size_t i = 0; i < GAUGES; i++) {
        connect(&gauges[i]);
    }
    printf("minute  gauge         mV    mA  degC    %%   mAh\n");
    for (unsigned minute = 0; minute <= 120; minute += 40) {
        for (size_t i = 0; i < GAUGES; i++) {
            bqg_sim_advance_us(&gauges[i].sim, minute * 60 * SECOND_US + SECOND_US -
                                                   bqg_sim_now_us(&gauges[i].sim));
            show(&gauges[i], minute);
        }
        printf("\n");
    }
    for (size_t i = 0; i < GAUGES; i++) {
        if (gauges[i].capacity) {
            change_capacity(&gauges[i]);
        }
        status |= verdict(&gauges[i].sim);
    }
    return status;
}
