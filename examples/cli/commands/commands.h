#ifndef BQGAUGE_CLI_COMMANDS_H
#define BQGAUGE_CLI_COMMANDS_H

#include "run/tool.h"

struct cli_command {
    const char *name;
    const char *arguments;
    int (*run)(struct cli *cli);
    size_t min_args;
    size_t max_args;
    uint64_t options; /* a bit for each cli_option from FIRST_COMMAND_OPTION on */
    const char *summary;
    const char *details;
};

/* Ends with a NULL name. */
extern const struct cli_command cli_commands[];

/* Reports an unknown name, and returns NULL. */
const struct cli_command *cli_find_command(struct cli *cli, const char *name);

void cli_print_overview(FILE *out);
void cli_print_command_help(FILE *out, const struct cli_command *command);

int cli_help(struct cli *cli);
int cli_chips(struct cli *cli);
int cli_params(struct cli *cli);
int cli_probe(struct cli *cli);
int cli_status(struct cli *cli);
int cli_watch(struct cli *cli);
int cli_doctor(struct cli *cli);
int cli_learn(struct cli *cli);
int cli_get(struct cli *cli);
int cli_set(struct cli *cli);
int cli_dump(struct cli *cli);
int cli_diff(struct cli *cli);
int cli_apply(struct cli *cli);
int cli_seal(struct cli *cli);
int cli_unseal(struct cli *cli);
int cli_change_keys(struct cli *cli);
int cli_calibrate(struct cli *cli);
int cli_check_file(struct cli *cli);
int cli_flash(struct cli *cli);
int cli_embed(struct cli *cli);
int cli_profile(struct cli *cli);
int cli_chemistry(struct cli *cli);
int cli_enable_gauging(struct cli *cli);
int cli_reset(struct cli *cli);
int cli_save_learned(struct cli *cli);
int cli_restore_learned(struct cli *cli);
int cli_eeprom(struct cli *cli);

/* Shared by change-keys and apply. */
int cli_confirm_keys(struct cli *cli);
int cli_store_keys(struct cli *cli, const bqg_keys *keys);

#endif
