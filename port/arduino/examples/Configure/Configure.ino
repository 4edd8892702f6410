// Tells a bq27505 about its cell. The settings go into the gauge's flash, so put in your own first.
// Running this at every start is safe: settings that are already there are not written again.
#include <bqg_arduino.h>

#include <bqgauge/chips/bq27505.h>

static const bqg_setting settings[] = {
    {&bqg_bq27505_design_capacity, 1200},   // mAh
    {&bqg_bq27505_terminate_voltage, 3100}, // mV
};

void setup()
{
    bqg_port port;
    bqg_dev gauge;
    Serial.begin(115200);
    Wire.begin();
    bqg_arduino_begin_i2c(&Wire, 100, &port);

    bqg_err err = bqg_init_i2c(&gauge, &bqg_bq27505, &port, &Wire);
    if (err == BQG_OK) {
        err = bqg_configure(&gauge, settings, sizeof settings / sizeof *settings);
    }
    if (err == BQG_OK) {
        Serial.println(F("configured"));
    } else {
        Serial.print(F("error "));
        Serial.println(err);
    }
}

void loop()
{
}
