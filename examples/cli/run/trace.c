#include "run/trace.h"

static bqg_err log_transfer(const struct cli_tracer *tracer, const char *direction, unsigned reg,
                            const uint8_t *data, size_t len, bqg_err err)
{
    fprintf(tracer->log, "%s %02X:", direction, reg);
    for (size_t i = 0; i < len; i++) {
        fprintf(tracer->log, " %02X", data[i]);
    }
    if (err) {
        fprintf(tracer->log, " ! %s", bqg_error_text(err));
    }
    fputc('\n', tracer->log);
    return err;
}

static bqg_err i2c_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    const struct cli_tracer *tracer = ctx;
    const bqg_err err = tracer->inner->i2c_read(tracer->inner_ctx, addr, reg, data, len);

    fprintf(tracer->log, "i2c %02X ", addr);
    return log_transfer(tracer, "R", reg, data, err ? 0 : len, err);
}

static bqg_err i2c_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    const struct cli_tracer *tracer = ctx;
    const bqg_err err = tracer->inner->i2c_write(tracer->inner_ctx, addr, reg, data, len);

    fprintf(tracer->log, "i2c %02X ", addr);
    return log_transfer(tracer, "W", reg, data, len, err);
}

static bqg_err hdq_break(void *ctx)
{
    const struct cli_tracer *tracer = ctx;
    const bqg_err err = tracer->inner->hdq_break(tracer->inner_ctx);

    fprintf(tracer->log, "hdq break%s%s\n", err ? " ! " : "", err ? bqg_error_text(err) : "");
    return err;
}

static bqg_err hdq_read(void *ctx, uint8_t command, uint8_t *byte)
{
    const struct cli_tracer *tracer = ctx;
    const bqg_err err = tracer->inner->hdq_read(tracer->inner_ctx, command, byte);

    return log_transfer(tracer, "hdq R", command, byte, err ? 0 : 1, err);
}

static bqg_err hdq_write(void *ctx, uint8_t command, uint8_t byte)
{
    const struct cli_tracer *tracer = ctx;
    const bqg_err err = tracer->inner->hdq_write(tracer->inner_ctx, command, byte);

    return log_transfer(tracer, "hdq W", command & 0x7FU, &byte, 1, err);
}

static void delay_us(void *ctx, uint32_t us)
{
    const struct cli_tracer *tracer = ctx;

    if (us >= 1000) {
        fprintf(tracer->log, "wait %lu ms\n", (unsigned long)(us / 1000));
    }
    tracer->inner->delay_us(tracer->inner_ctx, us);
}

void cli_trace_port(struct cli_tracer *tracer, const bqg_port *port, void *ctx, FILE *log)
{
    const bqg_port logging = {i2c_read,  i2c_write, hdq_break,     hdq_read,
                              hdq_write, delay_us,  port->i2c_khz, port->i2c_max_len};

    *tracer = (struct cli_tracer){logging, port, ctx, log};
}
