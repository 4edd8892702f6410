/* Stands in for Zephyr's header. */
#ifndef FAKE_ZEPHYR_DRIVERS_FUEL_GAUGE_H
#define FAKE_ZEPHYR_DRIVERS_FUEL_GAUGE_H

#include <stdint.h>
#include <zephyr/device.h>

typedef uint16_t fuel_gauge_prop_t;

enum {
    FUEL_GAUGE_AVG_CURRENT,
    FUEL_GAUGE_CURRENT,
    FUEL_GAUGE_DESIGN_CAPACITY,
    FUEL_GAUGE_FLAGS,
    FUEL_GAUGE_FULL_CHARGE_CAPACITY,
    FUEL_GAUGE_RELATIVE_STATE_OF_CHARGE,
    FUEL_GAUGE_REMAINING_CAPACITY,
    FUEL_GAUGE_RUNTIME_TO_EMPTY,
    FUEL_GAUGE_RUNTIME_TO_FULL,
    FUEL_GAUGE_TEMPERATURE,
    FUEL_GAUGE_VOLTAGE,
    FUEL_GAUGE_SBS_MODE
};

union fuel_gauge_prop_val {
    int avg_current, current, voltage;
    uint32_t flags, full_charge_capacity, remaining_capacity, runtime_to_empty, runtime_to_full;
    uint16_t design_cap, temperature;
    uint8_t relative_state_of_charge;
};

struct fuel_gauge_driver_api {
    int (*get_property)(const struct device *dev, fuel_gauge_prop_t property,
                        union fuel_gauge_prop_val *out);
};

#endif
