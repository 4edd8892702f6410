/* The input as a golden image. */
#ifndef BQGAUGE_CLI_IMAGE_FILE_H
#define BQGAUGE_CLI_IMAGE_FILE_H

#include "run/tool.h"

#include <bqgauge/image.h>

struct cli_image {
    bqg_image_source source;
    bqg_image_info info;
    char device_name[BQG_IMAGE_NAME_SIZE]; /* "" if none is found */
};

/* Checks `cli->input` as a whole. */
int cli_open_image(struct cli *cli, struct cli_image *out);

/* Says what it is, what it is for and how long it takes, each line after `prefix`. */
void cli_describe_image(FILE *out, const char *prefix, const struct cli_image *image);

/* Refuses an image that names another type than `cli->chip`'s, or needs what that chip lacks. */
int cli_match_image(struct cli *cli, const struct cli_image *image);

/* Warns if its device name is another chip's, and says whether it is. `gauge_name` may be "". */
bool cli_warn_of_name(struct cli *cli, const struct cli_image *image, const char *gauge_name);

/* Warns if it states another firmware than `version`, which may be 0, and says whether it does. */
bool cli_warn_of_version(struct cli *cli, const struct cli_image *image, uint16_t version,
                         const char *whose);

#endif
