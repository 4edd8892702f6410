#include "commands/flat_status.h"
#include "commands/readings.h"
#include "gauge/errors.h"

static const struct {
    const char *key;
    const char *heading;
    bqg_err (*read)(bqg_dev *dev, uint32_t *out);
} words[FLAT_WORDS] = {
    [FLAT_OPERATION] = {"operation_status", "Operation", bqg_read_operation_status},
    [FLAT_MANUFACTURING] = {"manufacturing_status", "Manufacturing", bqg_read_manufacturing_status},
    [FLAT_SAFETY] = {"safety_faults", "Safety faults", bqg_read_safety_faults},
};

bqg_err cli_read_flat_status(bqg_dev *dev, struct cli_flat_status *out)
{
    *out = (struct cli_flat_status){.has_fets = false};
    bqg_err err = cli_if_present(bqg_read_fets(dev, &out->fets), &out->has_fets);

    for (size_t i = 0; !err && i < FLAT_WORDS; i++) {
        err = cli_if_present(words[i].read(dev, &out->word[i]), &out->has_word[i]);
    }
    return err ? err
               : cli_if_present(bqg_read_cell_voltages_mv(dev, out->cell_mv), &out->has_cells);
}

void cli_print_flat_status(FILE *out, const struct cli_flat_status *status)
{
    for (size_t i = 0; i < FLAT_WORDS; i++) {
        if (status->has_word[i]) {
            cli_print_heading(out, words[i].heading);
            fprintf(out, "0x%04lx\n", (unsigned long)status->word[i]);
        }
    }
    if (status->has_fets) {
        cli_print_heading(out, "FETs");
        fprintf(out, "charge %s, discharge %s\n", status->fets.charge_on ? "on" : "off",
                status->fets.discharge_on ? "on" : "off");
    }
    if (status->has_cells) {
        cli_print_heading(out, "Cells");
        fprintf(out, "%ld and %ld mV\n", (long)status->cell_mv[0], (long)status->cell_mv[1]);
    }
}

static const char *json_switch(const struct cli_flat_status *status, bool on)
{
    if (!status->has_fets) {
        return "null";
    }
    return on ? "true" : "false";
}

void cli_print_flat_json(FILE *out, const struct cli_flat_status *status)
{
    char shown[CLI_NUMBER_SIZE];

    for (size_t i = 0; i < FLAT_WORDS; i++) {
        fprintf(out, ", \"%s\": %s", words[i].key,
                status->has_word[i] ? cli_format_steps(status->word[i], 0, shown) : "null");
    }
    fprintf(out, ", \"charge_fet_on\": %s, \"discharge_fet_on\": %s, \"cell_voltages_mv\": ",
            json_switch(status, status->fets.charge_on),
            json_switch(status, status->fets.discharge_on));
    if (status->has_cells) {
        fprintf(out, "[%ld, %ld]", (long)status->cell_mv[0], (long)status->cell_mv[1]);
    } else {
        fputs("null", out);
    }
}
