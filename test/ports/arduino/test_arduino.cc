#include "bqg_arduino_i2c.cpp"

#include <stdio.h>

#define CHECK(holds) (failures += (holds) ? 0 : printf("failed: %s\n", #holds) != 0)

static TwoWire bus;

uint32_t millis()
{
    return bus.now_ms;
}

void bqg_arduino_delay_us(void *, uint32_t us)
{
    bus.now_ms += us / 1000;
}

int main()
{
    int failures = 0;
    uint8_t byte = 0;
    bqg_port port;
    bqg_arduino_begin_i2c(&bus, 100, &port);
    CHECK(port.i2c_read(&bus, 0x55, 0, &byte, 1) == BQG_OK);
#if defined(ARDUINO_ARCH_RP2040) || defined(ARDUINO_ARCH_SAMD)
    CHECK(port.i2c_max_len == 255);
#endif
#if defined(ARDUINO_ARCH_RP2040) || defined(ARDUINO_ARCH_RENESAS)
    CHECK(bus.limit_ms > 300 && bus.resets);
#endif
    bus.result = 4;
#if defined(ARDUINO_ARCH_RP2040) || defined(ARDUINO_ARCH_ESP32)
    CHECK(port.i2c_write(&bus, 0x55, 0, &byte, 1) == BQG_ERR_NACK);
    bus.takes_ms = 500;
    CHECK(port.i2c_write(&bus, 0x55, 0, &byte, 1) == BQG_ERR_TIMEOUT);
#else
    CHECK(port.i2c_write(&bus, 0x55, 0, &byte, 1) == BQG_ERR_BUS);
#endif
    return failures;
}
