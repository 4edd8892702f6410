/* Built once for each kind of SCL time-out register: ESP32, ESP32-S2 and all later chips. */
#include "bqg_esp_idf.h"
#include "port_checks.h"

enum {
    TICK_US = 1000000 / configTICK_RATE_HZ,
    OTHER_ADDR = 0x56
};

/* The fake programs the register as ESP-IDF 5.3 does: with no range check, and rounding down. */
#if defined(CONFIG_IDF_TARGET_ESP32)
#define PROMISED_STRETCH_US 13000
#define SCL_TIMEOUT_US(us) ((((us)*80) & 0xFFFFF) / 80)
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
#define PROMISED_STRETCH_US 209000
#define SCL_TIMEOUT_US(us) ((((us)*80) & 0xFFFFFF) / 80)
#else
#define PROMISED_STRETCH_US 300000
#define SCL_TIMEOUT_US(us) ((1U << (31 - __builtin_clz((us)*40))) / 40)
#endif

static struct fake_master {
    esp_err_t failed_transfer; /* For a NACK and an SCL time-out alike. */
    esp_err_t forced_transfer;
    esp_err_t forced_add;
    esp_err_t forced_remove;
    bool abort_sleep;
    unsigned added;
    unsigned removed;
    i2c_device_config_t devices[8];
} master;

static bqg_esp_idf port;

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *out)
{
    if (bus->forced_add == ESP_OK) {
        assert_in_range(bus->added, 0, 7);
        assert_int_equal(config->scl_speed_hz, port.port.i2c_khz * 1000);
        *out = &bus->devices[bus->added++];
        **out = *config;
    }
    return bus->forced_add;
}

esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device)
{
    if (master.forced_remove == ESP_OK) {
        assert_int_not_equal(device->device_address, 0);
        device->device_address = 0;
        master.removed++;
    }
    return master.forced_remove;
}

static uint32_t timeout_us(i2c_master_dev_handle_t device, int ms)
{
    const uint32_t hardware_us = SCL_TIMEOUT_US(device->scl_wait_us);
    const uint32_t software_us = (uint32_t)ms * 1000 - TICK_US;
    return hardware_us < software_us ? hardware_us : software_us;
}

esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t *data, size_t len,
                              int ms)
{
    if (master.forced_transfer != ESP_OK) {
        return master.forced_transfer;
    }
    const bqg_err err =
        bus_write(device->device_address, data[0], &data[1], len - 1, timeout_us(device, ms));
    return err == BQG_OK ? ESP_OK : master.failed_transfer;
}

esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *sent,
                                      size_t sent_len, uint8_t *data, size_t len, int ms)
{
    assert_int_equal(sent_len, 1);
    const bqg_err err = bus_read(device->device_address, *sent, data, len, timeout_us(device, ms));
    return err == BQG_OK ? ESP_OK : master.failed_transfer;
}

int64_t esp_timer_get_time(void)
{
    return (int64_t)bqg_sim_now_us(&sim);
}

void esp_rom_delay_us(uint32_t us)
{
    assert_in_range(us, 1, 1000); /* A long spin would starve the other tasks. */
    bqg_sim_advance_us(&sim, us);
}

void vTaskDelay(TickType_t ticks)
{
    sleep_ticks(master.abort_sleep ? (ticks + 1) / 2 : ticks, TICK_US);
}

port_under_test open_port(uint16_t khz)
{
    master = (struct fake_master){.failed_transfer = ESP_ERR_INVALID_STATE};
    assert_int_equal(bqg_esp_idf_init(&port, &master, khz), BQG_OK);
    return (port_under_test){&port.port, &port, PROMISED_STRETCH_US, TICK_US};
}

static void the_error_code_of_version_6_is_told_apart_too(void **state)
{
    master.failed_transfer = ESP_ERR_INVALID_RESPONSE;
    a_nack_is_reported_and_the_next_call_works(state);
    an_endless_stretch_times_out_and_the_next_call_works(state);
}

static void other_driver_errors_are_mapped(void **state)
{
    (void)state;
    master.forced_transfer = ESP_ERR_TIMEOUT;
    assert_int_equal(write_control_status(), BQG_ERR_TIMEOUT);
    master.forced_transfer = ESP_ERR_INVALID_ARG;
    assert_int_equal(write_control_status(), BQG_ERR_BUS);
}

static void an_aborted_sleep_is_resumed(void **state)
{
    master.abort_sleep = true;
    a_delay_is_never_short(state);
}

static void two_addresses_keep_their_devices_and_a_third_replaces_one(void **state)
{
    (void)state;
    for (int i = 0; i < 2; i++) {
        assert_int_equal(read_voltage_at(ROM_ADDR), BQG_ERR_NACK);
        assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_OK);
    }
    assert_int_equal(master.added, 2);
    assert_int_equal(read_voltage_at(OTHER_ADDR), BQG_ERR_NACK);
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_OK);
    assert_int_equal(master.added - master.removed, 2);
}

static void a_full_heap_is_a_bus_error_until_there_is_room(void **state)
{
    (void)state;
    master.forced_add = ESP_ERR_NO_MEM;
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_ERR_BUS);
    assert_int_equal(write_control_status(), BQG_ERR_BUS);
    master.forced_add = ESP_OK;
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_OK);
}

static void closing_removes_each_device_once(void **state)
{
    (void)state;
    assert_int_equal(read_voltage_at(GAUGE_ADDR), BQG_OK);
    assert_int_equal(read_voltage_at(ROM_ADDR), BQG_ERR_NACK);
    master.forced_remove = ESP_ERR_INVALID_STATE;
    assert_int_equal(read_voltage_at(OTHER_ADDR), BQG_ERR_BUS);
    assert_int_equal(bqg_esp_idf_close(&port), BQG_ERR_BUS);
    master.forced_remove = ESP_OK;
    assert_int_equal(bqg_esp_idf_close(&port), BQG_OK);
    assert_int_equal(bqg_esp_idf_close(&port), BQG_OK);
    assert_int_equal(master.removed, 2);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    assert_int_equal(bqg_esp_idf_init(NULL, &master, 100), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_esp_idf_init(&port, NULL, 100), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_esp_idf_init(&port, &master, 9), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_esp_idf_init(&port, &master, 401), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_esp_idf_close(NULL), BQG_ERR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PORT_CHECKS,
        PORT_TEST(an_overlong_write_is_refused),
        PORT_TEST(the_error_code_of_version_6_is_told_apart_too),
        PORT_TEST(other_driver_errors_are_mapped),
        PORT_TEST(an_aborted_sleep_is_resumed),
        PORT_TEST(two_addresses_keep_their_devices_and_a_third_replaces_one),
        PORT_TEST(a_full_heap_is_a_bus_error_until_there_is_room),
        PORT_TEST(closing_removes_each_device_once),
        PORT_TEST(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
