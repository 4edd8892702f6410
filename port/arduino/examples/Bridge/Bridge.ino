// Makes this board an adapter for the bqgauge tool: bqgauge --serial PORT --chip CHIP status
// Connect ground, and either SDA and SCL, or HDQ to pin 2 with a 10 kOhm pull-up. A gauge's pins
// may not bear 5 V.
#include <bqg_arduino.h>

#include <bqg_bridge.h>

static const uint16_t i2c_khz = 100;
static const uint8_t hdq_pin = 2;

static bqg_port i2c;
static bqg_arduino_hdq hdq;
static bqg_bridge_server server;

static void put(void *ctx, uint8_t byte)
{
    (void)ctx;
    Serial.write(byte);
}

static const bqg_bridge_board board = {&i2c, &Wire, &bqg_hdq_gpio_port, &hdq, put, nullptr};

void setup()
{
    Serial.begin(BQG_BRIDGE_BAUD);
    Wire.begin();
    bqg_arduino_begin_i2c(&Wire, i2c_khz, &i2c);
    bqg_arduino_begin_hdq(&hdq, hdq_pin);
    bqg_bridge_serve(&server, &board);
}

void loop()
{
    while (Serial.available() > 0) {
        bqg_bridge_feed(&server, static_cast<uint8_t>(Serial.read()));
    }
}
