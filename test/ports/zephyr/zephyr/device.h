/* Stands in for Zephyr's header, and for a devicetree with five gauges on a 100 kHz bus. */
#ifndef FAKE_ZEPHYR_DEVICE_H
#define FAKE_ZEPHYR_DEVICE_H

#include <stdbool.h>
#include <stddef.h>

struct device {
    int (*init)(const struct device *dev);
    void *data;
    size_t data_size;
    const void *config;
    const void *api;
};

extern const struct device fake_i2c, fake_gauge_0, fake_gauge_1, fake_gauge_2, fake_gauge_3,
    fake_gauge_4;

bool device_is_ready(const struct device *dev);

#define FAKE_0_chip bq27505
#define FAKE_0_sense_resistor_micro_ohms(fallback) (fallback)
#define FAKE_1_chip bq27200
#define FAKE_1_sense_resistor_micro_ohms(fallback) 20000
#define FAKE_2_chip bq26501
#define FAKE_2_sense_resistor_micro_ohms(fallback) 20000
#define FAKE_3_chip bq27220
#define FAKE_3_sense_resistor_micro_ohms(fallback) (fallback)
#define FAKE_4_chip bq28z610
#define FAKE_4_sense_resistor_micro_ohms(fallback) (fallback)
#define FAKE_BUS_clock_frequency 100000

#define DT_INST_FOREACH_STATUS_OKAY(define) define(0) define(1) define(2) define(3) define(4)
#define DT_INST_REG_ADDR(n) 0x55
#define DT_INST_BUS(n) fake_i2c
#define DT_INST_STRING_TOKEN(n, name) FAKE_##n##_##name
#define DT_INST_PROP_OR(n, name, fallback) FAKE_##n##_##name(fallback)
#define DT_PROP_OR(node, name, fallback) FAKE_BUS_##name
#define DEVICE_DT_GET(node) (&(node))
#define DEVICE_DT_INST_DEFINE(n, init, pm, data, config, level, priority, api) \
    const struct device fake_gauge_##n = {init, data, sizeof *(data), config, api}

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define FAKE_PASTE(a, b) a##b
#define UTIL_CAT(a, b) FAKE_PASTE(a, b)
#define BUILD_ASSERT(holds, text) extern const char fake_build_assert[(holds) ? 1 : -1]

#endif
