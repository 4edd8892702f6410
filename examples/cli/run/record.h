/* A port that saves each transfer of another, in the form that port/replay reads. */
#ifndef BQGAUGE_CLI_RECORD_H
#define BQGAUGE_CLI_RECORD_H

#include <bqgauge/device.h>

#include <stdio.h>

struct cli_recorder {
    bqg_port port;
    const bqg_port *inner;
    void *inner_ctx;
    FILE *file; /* NULL unless it is recording */
    bqg_keys keys;
    bool keys_selected;
    /* The low byte of a word for Control(), until the high byte tells if it is a key. */
    bool holding;
    bool held_on_hdq;
    uint8_t held;
    bqg_err held_err;
};

/* Afterwards the port is `recorder->port` and its context `recorder`. */
void cli_record_port(struct cli_recorder *recorder, const bqg_port *port, void *ctx, FILE *file);

void cli_begin_capture(struct cli_recorder *recorder, const char *chip, bool on_hdq,
                       const char *command);

/* Closes the file, and says if all of it was written. */
bool cli_end_capture(struct cli_recorder *recorder);

#endif
