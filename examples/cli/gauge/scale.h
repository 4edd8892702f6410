/* Gauges whose gain a profile has divided. */
#ifndef BQGAUGE_CLI_SCALE_H
#define BQGAUGE_CLI_SCALE_H

#include "run/tool.h"

bool cli_has_own_shunt(const struct cli *cli);

/* On other chips a profile scales only power and energy. */
bool cli_scales_current(const struct cli *cli);

int cli_option_shunt(struct cli *cli, int32_t *micro_ohm);

/* How many times too small the gauge counts, or 0 if it is scaled and the shunt, which may be 0,
 * does not tell by what. Unseals. */
int cli_read_current_factor(struct cli *cli, int32_t shunt_micro_ohm, int32_t *out);

/* Gives the handle what cli_read_current_factor() found. */
int cli_use_current_factor(struct cli *cli, int32_t factor);

#endif
