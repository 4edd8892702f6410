/* set, diff and apply. */
#include "commands/commands.h"
#include "gauge/gauge.h"
#include "gauge/plan.h"
#include "run/files.h"
#include "run/terminal.h"

#include <string.h>

#define ACCESS_KEY_BYTES 8 /* the authentication key follows them */

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static uint32_t key_at(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static bool changes_keys(const struct cli_plan *plan, size_t bytes)
{
    return memcmp(plan->before[CLI_KEY_SUBCLASS], plan->after[CLI_KEY_SUBCLASS], bytes) != 0;
}

static int carry_out(struct cli_plan *plan)
{
    struct cli *cli = plan->cli;
    const size_t changes = cli_print_changes(plan);
    const uint8_t *codes = plan->after[CLI_KEY_SUBCLASS];
    const bqg_keys keys = {key_at(&codes[0]), key_at(&codes[4])};

    if (changes == 0) {
        fputs("Nothing to change.\n", cli->out);
        return CLI_OK;
    }
    if (cli->option[OPTION_DRY_RUN]) {
        fprintf(cli->out, "Dry run: %zu change%s not written.\n", changes, plural(changes));
        return CLI_OK;
    }
    int code = changes_keys(plan, BQG_SUBCLASS_SIZE) ? cli_confirm_keys(cli) : CLI_OK;

    fflush(cli->out);
    if (!code) {
        code = cli_write_plan(plan);
    }
    if (!code && changes_keys(plan, ACCESS_KEY_BYTES)) {
        code = cli_store_keys(cli, &keys);
    }
    if (!code) {
        fprintf(cli->out, "%zu change%s written and verified.\n", changes, plural(changes));
    }
    return code;
}

static int compare_with_gauge(struct cli_plan *plan)
{
    const int code = cli_read_plan(plan);

    if (code) {
        return code;
    }
    cli_settle_plan(plan);
    return plan->problems ? cli_refuse_plan(plan) : CLI_OK;
}

static int set(struct cli_plan *plan)
{
    struct cli *cli = plan->cli;

    for (size_t i = 0; i < cli->arg_count; i++) {
        const char *equals = strchr(cli->args[i], '=');
        char name[CLI_NAME_SIZE];

        if (!equals) {
            return CLI_FAIL(cli, CLI_USAGE, "'%s' is not NAME=VALUE", cli->args[i]);
        }
        snprintf(name, sizeof name, "%.*s", (int)(equals - cli->args[i]), cli->args[i]);
        cli_plan_row(plan, &(struct cli_row){0, name, equals + 1, ""});
    }
    int code = plan->problems ? cli_refuse_plan(plan) : cli_find_gauge(cli, KNOWN_FIRMWARE);

    if (!code) {
        code = compare_with_gauge(plan);
    }
    return code ? code : carry_out(plan);
}

int cli_set(struct cli *cli)
{
    return cli_with_plan(cli, set);
}

/* Syntax and origin come first, as another chip's file would only give a list of unknown names. */
static int load_and_compare(struct cli_plan *plan)
{
    struct cli *cli = plan->cli;
    struct cli_reader survey;

    if (cli_load_input(cli) || cli_survey_input(cli, &survey)) {
        return CLI_FILE;
    }
    int code = cli_find_gauge(cli, KNOWN_FIRMWARE);

    if (!code) {
        code = cli_check_origin(cli, &survey, cli->identity);
    }
    if (!code) {
        code = cli_plan_input(plan);
    }
    return code ? code : compare_with_gauge(plan);
}

static int diff(struct cli_plan *plan)
{
    const int code = load_and_compare(plan);

    if (code) {
        return code;
    }
    if (cli_print_changes(plan) > 0) {
        return CLI_DIFFERENT;
    }
    fprintf(plan->cli->out, "No differences in %zu value%s.\n", plan->count, plural(plan->count));
    return CLI_OK;
}

int cli_diff(struct cli *cli)
{
    return cli_with_plan(cli, diff);
}

static int apply(struct cli_plan *plan)
{
    const int code = load_and_compare(plan);

    return code ? code : carry_out(plan);
}

int cli_apply(struct cli *cli)
{
    return cli_with_plan(cli, apply);
}
