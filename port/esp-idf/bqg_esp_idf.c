#include "bqg_esp_idf.h"

#include <esp_rom_sys.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <freertos/task.h>
#include <sdkconfig.h>
#include <string.h>

/*
 * The SCL time-out of the two oldest chips counts 80 MHz cycles in 20 and 24 bits. They cannot wait
 * 300 ms, and older drivers let a larger value wrap around. On the other chips it is a power of
 * two, which older drivers round down, so ask for twice as much.
 */
#if defined(CONFIG_IDF_TARGET_ESP32)
#define STRETCH_US 13100
#define SCL_WAIT_US STRETCH_US
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
#define STRETCH_US 209700
#define SCL_WAIT_US STRETCH_US
#else
#define STRETCH_US 300000
#define SCL_WAIT_US (2 * STRETCH_US)
#endif

enum {
    TIMEOUT_MS = 500,
    LONGEST_WRITE = 100,
    LONGEST_SPIN_US = 1000
};

static bqg_err remove_device(bqg_esp_idf *bus, size_t slot)
{
    if (bus->devices[slot] != NULL && i2c_master_bus_rm_device(bus->devices[slot]) != ESP_OK) {
        return BQG_ERR_BUS;
    }
    bus->devices[slot] = NULL;
    return BQG_OK;
}

/*
 * The driver wants a device for each address, and refuses to remove one while another task uses the
 * bus. So two are kept, and only a third address replaces one.
 */
static i2c_master_dev_handle_t device_at(bqg_esp_idf *bus, uint8_t addr)
{
    const size_t slot = bus->devices[0] == NULL || bus->addresses[0] == addr ? 0 : 1;
    if (bus->devices[slot] != NULL && bus->addresses[slot] == addr) {
        return bus->devices[slot];
    }
    const i2c_device_config_t config = {.dev_addr_length = I2C_ADDR_BIT_LEN_7,
                                        .device_address = addr,
                                        .scl_speed_hz = bus->port.i2c_khz * 1000U,
                                        .scl_wait_us = SCL_WAIT_US};
    if (remove_device(bus, slot) != BQG_OK ||
        i2c_master_bus_add_device(bus->master, &config, &bus->devices[slot]) != ESP_OK) {
        return NULL;
    }
    bus->addresses[slot] = addr;
    return bus->devices[slot];
}

static bqg_err map_error(esp_err_t err, int64_t start_us)
{
    switch (err) {
    case ESP_OK:
        return BQG_OK;
    case ESP_ERR_TIMEOUT:
        return BQG_ERR_TIMEOUT;
    case ESP_ERR_INVALID_STATE:    /* ESP-IDF 5 */
    case ESP_ERR_INVALID_RESPONSE: /* ESP-IDF 6 */
        /* The driver has one code for a NACK and an SCL time-out. Only the time taken differs. */
        return esp_timer_get_time() - start_us < STRETCH_US ? BQG_ERR_NACK : BQG_ERR_TIMEOUT;
    default:
        return BQG_ERR_BUS;
    }
}

static bqg_err read_bytes(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    i2c_master_dev_handle_t device = device_at(ctx, addr);
    if (device == NULL) {
        return BQG_ERR_BUS;
    }
    const int64_t start_us = esp_timer_get_time();
    return map_error(i2c_master_transmit_receive(device, &reg, 1, data, len, TIMEOUT_MS), start_us);
}

static bqg_err write_bytes(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    i2c_master_dev_handle_t device = device_at(ctx, addr);
    if (device == NULL || len > LONGEST_WRITE) {
        return BQG_ERR_BUS;
    }
    uint8_t frame[1 + LONGEST_WRITE];
    frame[0] = reg;
    memcpy(&frame[1], data, len);
    const int64_t start_us = esp_timer_get_time();
    return map_error(i2c_master_transmit(device, frame, 1 + len, TIMEOUT_MS), start_us);
}

/* vTaskDelay() can end a tick early, or be aborted, so the timer decides when the wait is over. */
static void delay_us(void *ctx, uint32_t us)
{
    (void)ctx;
    const int64_t tick_us = 1000000 / configTICK_RATE_HZ;
    const int64_t end_us = esp_timer_get_time() + us + 1;
    for (int64_t left = (int64_t)us + 1; left > 0; left = end_us - esp_timer_get_time()) {
        if (left <= LONGEST_SPIN_US) {
            esp_rom_delay_us((uint32_t)left);
        } else {
            vTaskDelay((TickType_t)((left + tick_us - 1) / tick_us));
        }
    }
}

bqg_err bqg_esp_idf_init(bqg_esp_idf *bus, i2c_master_bus_handle_t master, uint16_t khz)
{
    if (bus == NULL || master == NULL || khz < 10 || khz > 400) {
        return BQG_ERR_ARGUMENT;
    }
    *bus = (bqg_esp_idf){.master = master};
    bus->port = (bqg_port){
        .i2c_read = read_bytes, .i2c_write = write_bytes, .delay_us = delay_us, .i2c_khz = khz};
    return BQG_OK;
}

bqg_err bqg_esp_idf_close(bqg_esp_idf *bus)
{
    if (bus == NULL) {
        return BQG_ERR_ARGUMENT;
    }
    const bqg_err err = remove_device(bus, 1);
    return err != BQG_OK ? err : remove_device(bus, 0);
}
