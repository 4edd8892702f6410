#include "bqg_arduino.h"

namespace
{

#if defined(I2C_BUFFER_LENGTH)
const size_t buffer_len = I2C_BUFFER_LENGTH;
#elif defined(BUFFER_LENGTH)
const size_t buffer_len = BUFFER_LENGTH;
#else
const size_t buffer_len = 32;
#endif

/* The register address takes one byte of the buffer, and some cores count in a uint8_t. */
const uint16_t max_len = (buffer_len < 256 ? buffer_len : 256) - 1;

const uint16_t longest_stretch_ms = 300;
const uint16_t timeout_ms = 500;

void set_timeout(TwoWire *wire)
{
#if defined(ARDUINO_ARCH_ESP32)
    wire->setTimeOut(timeout_ms);
#elif defined(ARDUINO_ARCH_ESP8266)
    wire->setClockStretchLimit(timeout_ms * 1000UL);
#elif defined(__AVR__) && !defined(ARDUINO_ARCH_MEGAAVR)
    wire->setWireTimeout(timeout_ms * 1000UL, true); /* without the reset, Wire stays stuck */
#else
    wire->setTimeout(timeout_ms);
#endif
}

bqg_err end_transmission(TwoWire *wire, bool stop)
{
    switch (wire->endTransmission(stop)) {
    case 0:
        return BQG_OK;
    case 2:
    case 3:
        return BQG_ERR_NACK;
    case 5:
        return BQG_ERR_TIMEOUT;
    default:
        return BQG_ERR_BUS;
    }
}

bqg_err i2c_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    TwoWire *wire = static_cast<TwoWire *>(ctx);
    if (len > max_len) {
        return BQG_ERR_BUS;
    }
    wire->beginTransmission(addr);
    wire->write(reg);
    const bqg_err err = end_transmission(wire, false);
    if (err != BQG_OK) {
        return err;
    }
    /* requestFrom() gives no cause, so the time that it took stands in for one. */
    const uint32_t start = millis();
    if (wire->requestFrom(addr, static_cast<uint8_t>(len)) != len) {
        return millis() - start >= longest_stretch_ms ? BQG_ERR_TIMEOUT : BQG_ERR_NACK;
    }
    for (size_t i = 0; i < len; i++) {
        data[i] = static_cast<uint8_t>(wire->read());
    }
    return BQG_OK;
}

bqg_err i2c_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    TwoWire *wire = static_cast<TwoWire *>(ctx);
    /* Wire would drop what does not fit, send the rest and report success. */
    if (len > max_len) {
        return BQG_ERR_BUS;
    }
    wire->beginTransmission(addr);
    wire->write(reg);
    wire->write(data, len);
    return end_transmission(wire, true);
}

} // namespace

void bqg_arduino_begin_i2c(TwoWire *wire, uint16_t khz, bqg_port *port)
{
    if (khz != 0) {
        wire->setClock(khz * 1000UL);
    }
    set_timeout(wire);
    *port = bqg_port();
    port->i2c_read = i2c_read;
    port->i2c_write = i2c_write;
    port->delay_us = bqg_arduino_delay_us;
    port->i2c_khz = khz;
    port->i2c_max_len = max_len;
}
