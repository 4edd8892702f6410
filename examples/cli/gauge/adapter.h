/* The way to the gauge: an adapter, a bridge, the simulator or a capture. */
#ifndef BQGAUGE_CLI_ADAPTER_H
#define BQGAUGE_CLI_ADAPTER_H

#include "run/tool.h"

/* Once the chip is chosen: opens what the options name, and the handle on it. Holds signals. */
int cli_open_adapter(struct cli *cli);

/* Harmless if nothing is open. */
int cli_close_adapter(struct cli *cli);

#endif
