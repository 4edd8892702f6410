/* The simulated gauge, and the file that keeps it between runs. */
#ifndef BQGAUGE_CLI_SIMULATION_H
#define BQGAUGE_CLI_SIMULATION_H

#include "run/tool.h"

int cli_start_simulation(struct cli *cli, uint16_t i2c_khz, uint16_t i2c_max_len);

int cli_end_simulation(struct cli *cli);

#endif
