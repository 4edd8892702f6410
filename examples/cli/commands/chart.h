/* A small chart of the latest readings. */
#ifndef BQGAUGE_CLI_CHART_H
#define BQGAUGE_CLI_CHART_H

#include <stdint.h>
#include <stdio.h>

#define CLI_CHART_WIDTH 60
#define CLI_CHART_HEIGHT 5

struct cli_chart {
    int32_t values[CLI_CHART_WIDTH];
    size_t count;
};

void cli_add_to_chart(struct cli_chart *chart, int32_t value);

/* Prints CLI_CHART_HEIGHT lines. The chart must not be empty. */
void cli_print_chart(FILE *out, const struct cli_chart *chart, const char *unit);

#endif
