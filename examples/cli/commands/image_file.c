#include "commands/image_file.h"
#include "run/files.h"

#include "formats/number.h"

#define CLOCKS_A_BYTE 9
#define CLOCK_S 10e-6
#define BUS_FREE_S 66e-6

int cli_open_image(struct cli *cli, struct cli_image *out)
{
    uint32_t line = 0;

    out->source = (bqg_image_source){cli->input.data, (uint32_t)cli->input.size, NULL, NULL};

    const bqg_err err = bqg_check_image(&out->source, &out->info, &line);

    return err ? cli_refuse_input(cli, line, bqg_error_text(err)) : CLI_OK;
}

void cli_describe_image(FILE *out, const char *prefix, const bqg_image_info *info)
{
    static const char *const kinds[] = {
        [BQG_IMAGE_FULL] = "FlashStream that replaces the firmware and the data flash",
        [BQG_IMAGE_DATA_ONLY] = "FlashStream that replaces the data flash",
        [BQG_IMAGE_DFI] = ".dfi image that replaces the data flash",
        [BQG_IMAGE_BLOCKS] = "FlashStream that writes blocks through the running firmware",
        [BQG_IMAGE_HDQ_SWITCH] = "FlashStream that only switches the gauge to HDQ"};
    char type[CLI_NUMBER_SIZE] = "not stated";
    char version[CLI_NUMBER_SIZE] = "not stated";
    const double bus_s = info->bus_bytes * (CLOCKS_A_BYTE * CLOCK_S) + info->transfers * BUS_FREE_S;

    if (info->identity.device_type) {
        snprintf(type, sizeof type, "%04x", info->identity.device_type);
    }
    if (info->identity.fw_version) {
        cli_format_version(info->identity.fw_version, version);
    }
    fprintf(out, "%sKind:        %s%s\n", prefix, info->compact ? "compact " : "",
            kinds[info->kind]);
    fprintf(out, "%sDevice type: %s\n", prefix, type);
    fprintf(out, "%sFirmware:    %s%s\n", prefix, info->kind == BQG_IMAGE_FULL ? "installs " : "",
            version);
    fprintf(out, "%sTakes:       about %.1f s at 100 kHz, plus unsealing and any clock stretches\n",
            prefix, info->wait_ms / 1000.0 + bus_s);
    if (info->switches_to_hdq) {
        fprintf(out, "%sWarning:     it switches the gauge from I2C to HDQ, for good\n", prefix);
    }
}
