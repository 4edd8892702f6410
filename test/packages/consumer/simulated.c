/* A user's test of their firmware against the simulator. */
#include <bqg_sim.h>
#include <bqgauge/bqgauge.h>

int main(void)
{
    static bqg_sim sim;
    bqg_dev dev;
    bqg_sim_init(&sim, &bqg_sim_bq27505);
    const bqg_port port = bqg_sim_port(&sim, 100, 0);
    return bqg_init_i2c(&dev, &bqg_bq27505, &port, &sim) != BQG_OK || bqg_probe(&dev) != BQG_OK ||
           bqg_sim_violation_count(&sim) != 0;
}
