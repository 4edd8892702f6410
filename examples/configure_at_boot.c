/* What firmware does at every start. Once the gauge is right, a boot writes nothing. */
#include "example.h"

static const bqg_profile battery = {
    .design_capacity_mah = 2200, .terminate_voltage_mv = 3200, .taper_current_ma = 110};

static const bqg_setting board[] = {
    {&bqg_bq27505_temps, 0},  /* no thermistor is fitted */
    {&bqg_bq27505_bl_int, 1}, /* raise SOC1 when the battery is low */
    {&bqg_bq27505_soc1_set_threshold, 220},
    {&bqg_bq27505_soc1_clear_threshold, 250},
};

static void report(const bqg_dev *dev, const char *what, bqg_err err)
{
    bqg_report details;

    check("report", bqg_get_last_report(dev, &details));
    printf("  %s: %s, %u block(s) sent%s\n", what, bqg_error_text(err), details.commits,
           details.left_unsealed ? ", left unsealed" : "");
}

/* A flash gauge learns nothing until it is enabled, which is due once the battery is described. */
static bqg_err enable_gauging(bqg_dev *dev)
{
    uint16_t status;
    bqg_err err = bqg_read_control_status(dev, &status);

    if (err || (status & BQG_BQ27505_STATUS_QEN)) {
        return err;
    }
    err = bqg_unseal(dev);
    if (!err) {
        err = bqg_enable_impedance_track(dev, true);
        check("seal", bqg_seal(dev));
    }
    printf("  enable gauging: %s\n", bqg_error_text(err));
    return err;
}

static bqg_err boot(const bqg_port *port, void *ctx)
{
    bqg_dev dev;

    check("init", bqg_init_i2c(&dev, &bqg_bq27505, port, ctx));
    check("probe", bqg_probe(&dev));
    /* A crash may have left it open. Sealing is permanent: leave this out during development. */
    check("seal", bqg_seal(&dev));

    bqg_err err = bqg_configure_profile(&dev, &bqg_bq27505_roles, &battery);
    report(&dev, "battery", err);
    if (!err) {
        err = bqg_configure_and_reset(&dev, board, sizeof board / sizeof board[0]);
        report(&dev, "board", err);
    }
    return err ? err : enable_gauging(&dev);
}

int main(void)
{
    bqg_sim sim;

    bqg_sim_init(&sim, &bqg_sim_bq27505);
    const bqg_port port = bqg_sim_port(&sim, 400, 0);

    printf("Boot with a flat cell\n");
    bqg_sim_set_voltage_mv(&sim, 2700);
    if (boot(&port, &sim) != BQG_ERR_LOW_VOLTAGE) {
        return EXIT_FAILURE;
    }
    printf("Boot after charging\n");
    bqg_sim_set_voltage_mv(&sim, 0);
    check("boot", boot(&port, &sim));
    printf("Next boot\n");
    check("boot", boot(&port, &sim));
    return verdict(&sim);
}
