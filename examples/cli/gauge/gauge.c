#include "gauge/gauge.h"
#include "formats/number.h"
#include "formats/text.h"
#include "gauge/errors.h"
#include "gauge/simulation.h"
#include "os/os.h"
#include "run/options.h"
#include "run/terminal.h"
#include "run/trace.h"

#include <errno.h>
#include <string.h>

#define SIMULATED_JUNIOR_MICRO_OHM 20000
#define LONGEST_TRANSFER 100 /* the longest write that a port is given */

int cli_choose_chip(struct cli *cli)
{
    const char *simulated = cli->option[OPTION_SIM];
    const char *named = cli->option[OPTION_CHIP];
    const char *name = simulated ? simulated : named;

    if (!name) {
        return CLI_FAIL(cli, CLI_USAGE, "name the chip with --chip CHIP, or try --sim bq27505");
    }
    cli->catalog = bqg_find_catalog(name);
    if (cli->catalog && named && bqg_find_catalog(named) != cli->catalog) {
        return CLI_FAIL(cli, CLI_USAGE, "--sim and --chip name different chips");
    }
    if (bqg_describe_chip(cli->catalog, &cli->chip) == BQG_OK) {
        return CLI_OK;
    }
    struct cli_guess guess = cli_begin_guess(name);
    bqg_chip_info chip;

    for (size_t i = 0; bqg_describe_chip(bqg_catalog_at(i), &chip) == BQG_OK; i++) {
        cli_consider(&guess, chip.name);
    }
    return CLI_FAIL(cli, CLI_USAGE, "there is no chip '%s' in `bqgauge chips`; %s", name,
                    cli_advice(&guess, "", "spell it as TI does"));
}

static int check_bus_options(struct cli *cli)
{
    const char *const *option = cli->option;

    if (!!option[OPTION_I2C] + !!option[OPTION_HDQ] + !!option[OPTION_SIM] != 1) {
        return CLI_FAIL(cli, CLI_USAGE, "give one of --i2c DEVICE, --hdq DEVICE and --sim CHIP");
    }
    if (!option[OPTION_SIM] &&
        (option[OPTION_SIM_STATE] || option[OPTION_SIM_LOAD] || option[OPTION_SIM_SPEED])) {
        return CLI_FAIL(cli, CLI_USAGE, "--sim-state, --sim-load and --sim-speed need --sim");
    }
    if ((option[OPTION_I2C] && !cli->chip.has_i2c) || (option[OPTION_HDQ] && !cli->chip.has_hdq)) {
        return CLI_FAIL(cli, CLI_USAGE, "the %s does not have that bus; use %s", cli->chip.name,
                        cli->chip.has_i2c ? "--i2c" : "--hdq");
    }
    return CLI_OK;
}

static int open_device(struct cli *cli, uint16_t i2c_khz)
{
    const char *i2c = cli->option[OPTION_I2C];
    const char *path = i2c ? i2c : cli->option[OPTION_HDQ];
    const int error = i2c ? os_open_i2c(path, i2c_khz, &cli->bus) : os_open_hdq(path, &cli->bus);

    if (!error) {
        return CLI_OK;
    }
    if (i2c && error == ENOTSUP) {
        return CLI_FAIL(cli, CLI_BUS, "%s does only SMBus transfers; a gauge needs I2C", path);
    }
    return CLI_FAIL(cli, CLI_BUS, "cannot open %s as %s: %s%s", path,
                    i2c ? "an I2C adapter" : "a serial port", strerror(error),
                    os_bus_advice(error, i2c != NULL));
}

static int open_handle(struct cli *cli)
{
    const bqg_port *port = cli->simulated ? &cli->sim_port : os_bus_port(cli->bus);
    void *ctx = cli->simulated ? (void *)&cli->sim : (void *)cli->bus;

    if (cli->option[OPTION_TRACE]) {
        cli_trace_port(&cli->tracer, port, ctx, cli->err);
        port = &cli->tracer.port;
        ctx = &cli->tracer;
    }
    return cli_check(cli,
                     cli->option[OPTION_HDQ] || !cli->chip.has_i2c
                         ? bqg_init_hdq(&cli->dev, cli->chip.chip, port, ctx)
                         : bqg_init_i2c(&cli->dev, cli->chip.chip, port, ctx),
                     "open the gauge");
}

static int give_sense_resistor(struct cli *cli)
{
    int32_t micro_ohm = cli->simulated ? SIMULATED_JUNIOR_MICRO_OHM : 0;
    const int code = cli_option_quantity(cli, OPTION_SENSE_RESISTOR,
                                         (struct cli_quantity){3, 1, 10000000}, &micro_ohm);

    if (code || micro_ohm == 0 || !cli->chip.needs_sense_resistor) {
        return code;
    }
    return cli_check(cli, bqg_set_sense_resistor(&cli->dev, (uint32_t)micro_ohm),
                     "use the sense resistor");
}

static int give_keys(struct cli *cli)
{
    const char *unseal = cli->option[OPTION_UNSEAL_KEY];
    const char *full_access = cli->option[OPTION_FULL_ACCESS_KEY];

    if (!unseal && !full_access) {
        return CLI_OK;
    }
    if ((unseal && cli_read_key(cli, "--unseal-key", unseal, &cli->keys.unseal)) ||
        (full_access &&
         cli_read_key(cli, "--full-access-key", full_access, &cli->keys.full_access))) {
        return CLI_USAGE;
    }
    const bqg_err err = bqg_set_keys(&cli->dev, &cli->keys);

    if (err == BQG_ERR_RANGE) {
        return CLI_FAIL(cli, CLI_USAGE,
                        "half of that key is a subcommand, which the gauge would run");
    }
    return cli_check(cli, err, "use keys");
}

static int give_identity(struct cli *cli)
{
    const char *firmware = cli->option[OPTION_TRUST_FIRMWARE];
    const char *type = cli->option[OPTION_TRUST_DEVICE_TYPE];
    bqg_identity identity = cli->chip.identity;
    uint32_t word = identity.device_type;

    if (!firmware && !type) {
        return CLI_OK;
    }
    if (firmware && (!cli_parse_version(firmware, &identity.fw_version) || !identity.fw_version)) {
        return CLI_FAIL(cli, CLI_USAGE, "--trust-firmware takes a version such as 2.16");
    }
    if (type && (!cli_parse_hex(type, &word) || word == 0 || word > UINT16_MAX)) {
        return CLI_FAIL(cli, CLI_USAGE, "--trust-device-type takes a hex word such as 0505");
    }
    identity.device_type = (uint16_t)word;
    return cli_check(cli, bqg_trust_identity(&cli->dev, &identity), "vouch for an identity");
}

int cli_connect(struct cli *cli)
{
    static int (*const set_up[])(struct cli *) = {open_handle, give_sense_resistor, give_keys,
                                                  give_identity};
    int32_t khz = 0;
    int32_t max_len = 0;

    if (cli_choose_chip(cli) || check_bus_options(cli) ||
        cli_option_quantity(cli, OPTION_I2C_KHZ, (struct cli_quantity){0, 1, 400}, &khz) ||
        cli_option_quantity(cli, OPTION_I2C_MAX_LEN, (struct cli_quantity){0, 1, LONGEST_TRANSFER},
                            &max_len)) {
        return CLI_USAGE;
    }
    os_hold_signals();
    cli->simulated = cli->option[OPTION_SIM] != NULL;

    int code = cli->simulated ? cli_start_simulation(cli, (uint16_t)khz, (uint16_t)max_len)
                              : open_device(cli, (uint16_t)khz);

    cli->connected = code == CLI_OK;
    if (cli->bus && max_len) {
        os_bus_port(cli->bus)->i2c_max_len = (uint16_t)max_len;
    }
    for (size_t i = 0; !code && i < CLI_COUNT(set_up); i++) {
        code = set_up[i](cli);
    }
    return code;
}

int cli_find_gauge(struct cli *cli, enum cli_firmware firmware)
{
    const int code = cli_connect(cli);

    if (code) {
        return code;
    }
    bqg_err err = bqg_probe(&cli->dev);

    if (err == BQG_ERR_WRONG_FIRMWARE && firmware == ANY_FIRMWARE) {
        err = BQG_OK;
    }
    if (!err && !cli->chip.needs_sense_resistor) {
        err = bqg_read_identity(&cli->dev, &cli->identity);
    }
    return cli_check(cli, err, "use the gauge");
}

int cli_disconnect(struct cli *cli, int code)
{
    int closing = CLI_OK;

    if (cli->connected && cli->simulated) {
        closing = cli_end_simulation(cli);
    } else if (cli->connected) {
        os_close_bus(cli->bus);
    }
    return closing && code <= CLI_DIFFERENT ? closing : code;
}
