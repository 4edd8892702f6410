#include "gauge/simulation.h"
#include "gauge/errors.h"
#include "os/os.h"
#include "run/files.h"
#include "run/options.h"
#include "run/terminal.h"

#include <stdlib.h>

#define BETWEEN_RUNS_US 1000000U

static int save_state(struct cli *cli, const char *path)
{
    uint8_t state[BQG_SIM_STATE_BYTES];
    size_t len = 0;
    const int code =
        cli_check(cli, bqg_sim_save(&cli->sim, state, sizeof state, &len), "save the simulator");

    return code ? code : cli_save_file(cli, path, state, len);
}

static int restore_state(struct cli *cli, const char *path)
{
    struct cli_file file;

    /* Made now, so that a bad path shows before any work is lost. */
    if (!os_path_is_taken(path)) {
        return save_state(cli, path);
    }
    if (cli_load_file(cli, path, &file)) {
        return CLI_FILE;
    }
    const bqg_err err = bqg_sim_load(&cli->sim, file.data, file.size);

    free(file.data);
    switch (err) {
    case BQG_OK:
        bqg_sim_advance_us(&cli->sim, BETWEEN_RUNS_US);
        return CLI_OK;
    case BQG_ERR_WRONG_CHIP:
        return CLI_FAIL(cli, CLI_MISMATCH, "%s holds another chip than the %s; it is left alone",
                        path, cli->chip.name);
    case BQG_ERR_UNSUPPORTED:
        return CLI_FAIL(cli, CLI_FILE, "%s comes from a later bqgauge; it is left alone", path);
    default:
        return CLI_FAIL(cli, CLI_FILE,
                        "%s is damaged or no simulator state; it is left alone, so delete it to "
                        "start afresh",
                        path);
    }
}

int cli_start_simulation(struct cli *cli, uint16_t i2c_khz, uint16_t i2c_max_len)
{
    const bqg_sim_model *model = bqg_sim_find(cli->chip.name);
    const char *path = cli->option[OPTION_SIM_STATE];
    int32_t load_ma = 0;

    if (!model) {
        return CLI_FAIL(cli, CLI_UNSUPPORTED, "the simulator has no %s", cli->chip.name);
    }
    bqg_sim_init(&cli->sim, model);
    cli->sim_port = bqg_sim_port(&cli->sim, i2c_khz, i2c_max_len);

    int code = cli_option_quantity(cli, OPTION_SIM_LOAD, (struct cli_quantity){0, -32767, 32767},
                                   &load_ma);

    if (!code && path) {
        code = restore_state(cli, path);
    }
    if (code) {
        return code;
    }
    bqg_sim_set_current_ma(&cli->sim, -load_ma);
    if (cli->prepare_sim) {
        cli->prepare_sim(&cli->sim);
    }
    return CLI_OK;
}

int cli_end_simulation(struct cli *cli)
{
    const char *path = cli->option[OPTION_SIM_STATE];
    const bqg_sim_violation *violation = bqg_sim_violation_at(&cli->sim, 0);

    /* The load belongs to this run. */
    bqg_sim_set_current_ma(&cli->sim, 0);

    const int code = path ? save_state(cli, path) : CLI_OK;

    if (violation) {
        return CLI_FAIL(cli, CLI_GAUGE, "the simulator saw a rule broken at register 0x%02X: %s",
                        violation->reg, bqg_sim_rule_text(violation->rule));
    }
    return code;
}
