// Runs the template's self-check on the Wire port, then tries the edges of Wire's buffer.
#include <bqg_arduino.h>
#include <bqg_port_check.h>

static uint32_t now_ms(void *)
{
    return millis();
}

void setup()
{
    bqg_port port;
    Serial.begin(115200);
    Wire.begin();
    bqg_arduino_begin_i2c(&Wire, 100, &port);
    const char *fault = bqg_port_check(&bqg_bq27505, &port, &Wire, now_ms);
    Serial.println(fault != NULL ? fault : "sound");

    uint8_t data[32] = {0};
    const uint8_t block = 1;
    delay(1);
    Serial.println(port.i2c_write(&Wire, 0x55, 0x3F, &block, 1));
    for (size_t len = 31; len <= 32; len++) {
        delay(10);
        Serial.println(port.i2c_read(&Wire, 0x55, 0x40, data, len));
        delay(10);
        Serial.println(port.i2c_write(&Wire, 0x55, 0x40, data, len));
    }
}

void loop()
{
}
