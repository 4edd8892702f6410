/**
 * @file
 * The I2C port for ESP-IDF's `i2c_master` driver. README.md in this folder has the set-up, and the
 * clock-stretch limits of the ESP32 and ESP32-S2.
 */
#ifndef BQG_ESP_IDF_H
#define BQG_ESP_IDF_H

#include <bqgauge/port.h>
#include <driver/i2c_master.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A place on an I2C bus. The port is `&bus.port` and its context is `&bus`. */
typedef struct bqg_esp_idf {
    bqg_port port;                      /**< For bqg_init_i2c(). */
    i2c_master_bus_handle_t master;     /**< Private. */
    i2c_master_dev_handle_t devices[2]; /**< Private: a gauge and its boot ROM. */
    uint8_t addresses[2];               /**< Private. */
} bqg_esp_idf;

/**
 * Binds `bus` to `master`, which must be synchronous (`trans_queue_depth` 0), with a clock of
 * `khz`, 10 to 400. The first transfer to an address adds a device to `master`, from the heap.
 */
bqg_err bqg_esp_idf_init(bqg_esp_idf *bus, i2c_master_bus_handle_t master, uint16_t khz);

/**
 * Removes the devices, as i2c_del_master_bus() requires. Harmless a second time.
 *
 * @retval BQG_ERR_BUS Another task is in a transfer on this bus: call again.
 */
bqg_err bqg_esp_idf_close(bqg_esp_idf *bus);

#ifdef __cplusplus
}
#endif

#endif
