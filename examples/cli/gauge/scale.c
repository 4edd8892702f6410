#include "gauge/scale.h"
#include "gauge/errors.h"

#include <string.h>

static bool has_own_shunt(const struct cli *cli)
{
    return strcmp(cli->chip.name, "bq27427") == 0;
}

bool cli_scales_current(const struct cli *cli)
{
    return has_own_shunt(cli) || strcmp(cli->chip.name, "bq34z100-G1") == 0;
}

int cli_read_current_factor(struct cli *cli, int32_t shunt_micro_ohm, int32_t *out)
{
    bqg_scale scale = {.current = 1};
    const bqg_err err = cli_scales_current(cli) ? bqg_read_scale(&cli->dev, cli->chip.roles,
                                                                 (uint32_t)shunt_micro_ohm, &scale)
                                                : BQG_OK;

    if (err == BQG_ERR_RANGE || err == BQG_ERR_NO_SENSE_RESISTOR) {
        /* A bq27427 has no bit that says it is scaled, and such a gain is no profile's. */
        *out = has_own_shunt(cli) ? 1 : 0;
        return CLI_OK;
    }
    *out = scale.current;
    return cli_check_write(cli, err, "read the scale");
}
