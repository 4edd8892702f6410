// Prints a gauge's readings once a second. Connect SDA, SCL and ground, and name your chip below.
#include <bqg_arduino.h>

static bqg_port port;
static bqg_dev gauge;

static void show(int32_t value, const __FlashStringHelper *unit)
{
    Serial.print(value);
    Serial.print(unit);
}

void setup()
{
    Serial.begin(115200);
    Wire.begin();
    bqg_arduino_begin_i2c(&Wire, 100, &port);
    if (bqg_init_i2c(&gauge, &bqg_bq27505, &port, &Wire) != BQG_OK) {
        Serial.println(F("this chip has no I2C"));
    }
}

void loop()
{
    bqg_snapshot battery;
    const bqg_err err = bqg_read_snapshot(&gauge, &battery);
    if (err == BQG_OK) {
        show(battery.voltage_mv, F(" mV, "));
        show(battery.current_ma, F(" mA, "));
        show(battery.soc_percent, F(" %\r\n"));
    } else {
        Serial.print(F("error ")); // the codes are in bqgauge/error.h
        Serial.println(err);
    }
    delay(1000);
}
