/* profile, chemistry, save-learned and restore-learned. */
#include "commands/commands.h"
#include "formats/number.h"
#include "gauge/errors.h"
#include "gauge/gauge.h"
#include "run/files.h"
#include "run/options.h"
#include "run/terminal.h"

#include <string.h>

static int read_chem_id(struct cli *cli, const char *text, int32_t *out)
{
    uint32_t id = 0;

    if (!cli_parse_hex(text, &id) || id == 0 || id > UINT16_MAX) {
        return CLI_FAIL(cli, CLI_USAGE, "a chemistry is a hex word such as 1202, not '%s'", text);
    }
    *out = (int32_t)id;
    return CLI_OK;
}

static int read_profile(struct cli *cli, bqg_profile *out, bool *given)
{
    const struct {
        enum cli_option option;
        int32_t *value;
    } members[] = {{OPTION_CAPACITY, &out->design_capacity_mah},
                   {OPTION_NOMINAL, &out->nominal_voltage_mv},
                   {OPTION_TERMINATE, &out->terminate_voltage_mv},
                   {OPTION_TAPER, &out->taper_current_ma},
                   {OPTION_CHARGING, &out->charging_voltage_mv},
                   {OPTION_SLEEP, &out->sleep_current_ma},
                   {OPTION_CELLS, &out->series_cells},
                   {OPTION_DIVIDER, &out->voltage_divider_mv},
                   {OPTION_SHUNT, &out->sense_micro_ohm},
                   {OPTION_MAX_CURRENT, &out->max_current_ma}};
    const char *chemistry = cli->option[OPTION_CHEMISTRY];

    *given = chemistry != NULL;
    for (size_t i = 0; i < CLI_COUNT(members); i++) {
        if (cli_option_quantity(cli, members[i].option, (struct cli_quantity){0, 1, 10000000},
                                members[i].value)) {
            return CLI_USAGE;
        }
        *given = *given || *members[i].value != 0;
    }
    return chemistry ? read_chem_id(cli, chemistry, &out->chem_id) : CLI_OK;
}

static int find_gauge(struct cli *cli)
{
    if (cli_choose_chip(cli)) {
        return CLI_USAGE;
    }
    return cli->chip.roles
               ? cli_find_gauge(cli, KNOWN_FIRMWARE)
               : CLI_FAIL(cli, CLI_UNSUPPORTED, "the %s has no data flash", cli->chip.name);
}

static int report_setup(struct cli *cli, bqg_err err, const char *doing)
{
    bqg_report report;
    const int code = cli_check_write(cli, err, doing);

    if (err == BQG_ERR_ARGUMENT) {
        cli_note(cli, "some options need others: --taper may need --capacity");
    }
    if (code) {
        return code;
    }
    if (bqg_get_last_report(&cli->dev, &report) == BQG_OK && report.wrong_chemistry) {
        cli_note(cli, "warning: the gauge's chemistry does not fit this profile, so the charge "
                      "will be wrong; `flash` a golden image with the right one");
    }
    fputs("The gauge holds it, verified.\n", cli->out);
    return CLI_OK;
}

int cli_profile(struct cli *cli)
{
    bqg_profile profile = {0};
    bool given = false;

    if (read_profile(cli, &profile, &given)) {
        return CLI_USAGE;
    }
    if (!given) {
        return CLI_FAIL(cli, CLI_USAGE, "profile needs an option; see `bqgauge help profile`");
    }
    const int code = find_gauge(cli);

    return code ? code
                : report_setup(cli, bqg_configure_profile(&cli->dev, cli->chip.roles, &profile),
                               "apply the profile");
}

int cli_chemistry(struct cli *cli)
{
    int32_t wanted = 0;
    int32_t lowest = 0;
    int32_t highest = 0;
    uint16_t id = 0;

    if (cli->arg_count > 0 && read_chem_id(cli, cli->args[0], &wanted)) {
        return CLI_USAGE;
    }
    int code = cli_find_gauge(cli, wanted ? KNOWN_FIRMWARE : ANY_FIRMWARE);

    if (!code && wanted) {
        code = cli_check_write(cli, bqg_select_chemistry(&cli->dev, (uint16_t)wanted),
                               "select that chemistry");
    }
    if (!code) {
        code = cli_check(cli, bqg_read_chem_id(&cli->dev, &id), "read the chemistry");
    }
    if (code) {
        return code;
    }
    fprintf(cli->out, "Chemistry %04x", id);
    if (bqg_get_chemistry_voltage_mv(id, &lowest, &highest) != BQG_OK) {
        fputs(", whose charging voltage is not known\n", cli->out);
    } else if (lowest == highest) {
        fprintf(cli->out, ", for charging to %ld mV\n", (long)lowest);
    } else {
        fprintf(cli->out, ", for charging to between %ld and %ld mV\n", (long)lowest,
                (long)highest);
    }
    return CLI_OK;
}

int cli_save_learned(struct cli *cli)
{
    bqg_learned record;
    int code = find_gauge(cli);

    if (!code) {
        const bqg_err err = bqg_read_learned(&cli->dev, cli->chip.roles, &record);

        code = cli_check(cli, err, "read what the gauge has learned");
        if (err == BQG_ERR_NOT_READY) {
            cli_note(cli, "a gauge without its settings has nothing to save; run `profile`");
        }
    }
    if (!code && strcmp(cli->args[0], "-") == 0) {
        return fwrite(record.bytes, sizeof record.bytes, 1, cli->out) == 1 ? CLI_OK : CLI_FILE;
    }
    return code ? code : cli_save_file(cli, cli->args[0], record.bytes, sizeof record.bytes);
}

int cli_restore_learned(struct cli *cli)
{
    bqg_profile profile = {0};
    bqg_learned record;
    bool given = false;

    if (read_profile(cli, &profile, &given)) {
        return CLI_USAGE;
    }
    if (cli_load_input(cli)) {
        return CLI_FILE;
    }
    if (cli->input.size != sizeof record.bytes) {
        return cli_refuse_input(cli, 0, "it has not the size of what `save-learned` writes");
    }
    memcpy(record.bytes, cli->input.data, sizeof record.bytes);

    const int code = find_gauge(cli);
    const bqg_setup setup = {cli->chip.roles, given ? &profile : NULL, NULL, 0, &record};

    return code ? code : report_setup(cli, bqg_restore(&cli->dev, &setup), "restore the record");
}
