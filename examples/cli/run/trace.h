/* A port that logs each transfer of another. */
#ifndef BQGAUGE_CLI_TRACE_H
#define BQGAUGE_CLI_TRACE_H

#include <bqgauge/port.h>

#include <stdio.h>

struct cli_tracer {
    bqg_port port;
    const bqg_port *inner;
    void *inner_ctx;
    FILE *log;
};

/* Makes `tracer->port`, whose context is the tracer. */
void cli_trace_port(struct cli_tracer *tracer, const bqg_port *port, void *ctx, FILE *log);

#endif
