#include "gauge/scale.h"
#include "gauge/errors.h"
#include "run/options.h"

bool cli_has_own_shunt(const struct cli *cli)
{
    return cli->chip.chip == &bqg_bq27427;
}

bool cli_scales_current(const struct cli *cli)
{
    return cli_has_own_shunt(cli) || cli->chip.chip == &bqg_bq34z100_g1;
}

int cli_option_shunt(struct cli *cli, int32_t *micro_ohm)
{
    return cli_option_quantity(cli, OPTION_SHUNT, (struct cli_quantity){0, 1, 10000000}, micro_ohm);
}

int cli_read_current_factor(struct cli *cli, int32_t shunt_micro_ohm, int32_t *out)
{
    bqg_scale scale = {.current = 1};
    const bqg_err err = cli_scales_current(cli) ? bqg_read_scale(&cli->dev, cli->chip.roles,
                                                                 (uint32_t)shunt_micro_ohm, &scale)
                                                : BQG_OK;

    if (err == BQG_ERR_RANGE || err == BQG_ERR_NO_SENSE_RESISTOR) {
        /* A bq27427 has no bit that says it is scaled, and such a gain is no profile's. */
        *out = cli_has_own_shunt(cli) ? 1 : 0;
        return CLI_OK;
    }
    *out = scale.current;
    return cli_check_write(cli, err, "read the scale");
}

int cli_use_current_factor(struct cli *cli, int32_t factor)
{
    const bqg_scale scale = {.current = (uint8_t)factor};

    return factor > 1 ? cli_check(cli, bqg_set_scale(&cli->dev, &scale), "use the scale") : CLI_OK;
}
