/* A bridge on a serial port. */
#ifndef BQGAUGE_CLI_SERIAL_H
#define BQGAUGE_CLI_SERIAL_H

#include "run/tool.h"

/* Opens --serial and greets the board. The port is then `cli->bridge.port`. */
int cli_open_bridge(struct cli *cli, bool on_hdq);

/* Says why the last transfer failed and returns true, if the bridge was the cause. */
bool cli_explain_bridge(struct cli *cli);

#endif
