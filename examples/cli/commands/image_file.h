/* The input as a golden image. */
#ifndef BQGAUGE_CLI_IMAGE_FILE_H
#define BQGAUGE_CLI_IMAGE_FILE_H

#include "run/tool.h"

#include <bqgauge/image.h>

struct cli_image {
    bqg_image_source source;
    bqg_image_info info;
};

/* Checks `cli->input` as a whole. */
int cli_open_image(struct cli *cli, struct cli_image *out);

/* Says what it is, what it is for and how long it takes, each line after `prefix`. */
void cli_describe_image(FILE *out, const char *prefix, const bqg_image_info *info);

#endif
