/* One board at the end of the line: calibrate, record a serial number, change the keys, seal. */
#include "example.h"

#define FIXTURE_MV 3800
#define FIXTURE_MA (-1000)
#define FIXTURE_MDEG_C 23000

static void show(bqg_sim *sim, bqg_dev *dev, const char *when)
{
    bqg_snapshot now;

    bqg_sim_advance_us(sim, SECOND_US);
    check("snapshot", bqg_read_snapshot(dev, &now));
    printf("%-8s %ld mV, %ld mA, %.1f degC\n", when, (long)now.voltage_mv, (long)now.current_ma,
           now.temperature_mdeg_c / 1000.0);
}

static void calibrate(bqg_sim *sim, bqg_dev *dev)
{
    const bqg_roles *roles = &bqg_bq27505_roles;

    check("offsets", bqg_calibrate_offsets(dev)); /* while no current flows */
    check("resistor", bqg_calibrate_sense_resistor(dev, roles, 15000));

    bqg_sim_set_current_ma(sim, FIXTURE_MA); /* the fixture switches its load on */
    show(sim, dev, "Before:");
    check("current", bqg_calibrate_current_ma(dev, roles, FIXTURE_MA, 2));
    check("voltage", bqg_calibrate_voltage_mv(dev, roles, FIXTURE_MV, 1));
    check("temperature", bqg_calibrate_temperature_mdeg_c(dev, roles, FIXTURE_MDEG_C, 100));
    show(sim, dev, "After:");
    bqg_sim_set_current_ma(sim, 0);
}

int main(void)
{
    const bqg_sim_errors this_board = {
        .current_ppm = 23000, .voltage_mv = -14, .temperature_mdeg_c = 1800};
    const bqg_profile battery = {.design_capacity_mah = 2200, .terminate_voltage_mv = 3200};
    const uint8_t serial[BQG_BLOCK_SIZE] = "SN 000417";
    const bqg_keys keys = {.unseal = 0x5EC2A917, .full_access = 0x7B31C4D8};
    bqg_key_state key_state;
    bqg_sim sim;
    bqg_dev dev;

    bqg_sim_init(&sim, &bqg_sim_bq27505);
    bqg_sim_set_sense_resistor(&sim, 15000);
    bqg_sim_set_errors(&sim, &this_board);
    bqg_sim_set_voltage_mv(&sim, FIXTURE_MV);
    bqg_sim_set_temperature_mdeg_c(&sim, FIXTURE_MDEG_C);
    const bqg_port port = bqg_sim_port(&sim, 100, 0);

    check("init", bqg_init_i2c(&dev, &bqg_bq27505, &port, &sim));
    check("probe", bqg_probe(&dev));
    printf("Fixture: %d mV, %d mA, %.1f degC\n", FIXTURE_MV, FIXTURE_MA, FIXTURE_MDEG_C / 1000.0);
    calibrate(&sim, &dev);

    /* Before gauging is enabled, which takes Qmax as it finds it. */
    check("battery", bqg_configure_profile(&dev, &bqg_bq27505_roles, &battery));
    check("serial number", bqg_write_info_block(&dev, BQG_INFO_BLOCK_A, serial));
    check("keys", bqg_change_keys(&dev, &keys, &key_state));
    check("gauging", bqg_enable_impedance_track(&dev, true));
    check("seal", bqg_seal(&dev));
    printf("Sealed with new keys after %lu s\n", (unsigned long)(bqg_sim_now_us(&sim) / SECOND_US));
    return verdict(&sim);
}
