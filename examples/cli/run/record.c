#include "run/record.h"
#include "bqg_replay.h"

#include <bqgauge/version.h>

#define GAUGE_ADDRESS 0x55U
#define HDQ_WRITE_BIT 0x80U
#define CONTROL 0x00U
#define DATA_CLASS 0x3EU
#define BLOCK_DATA 0x40U
#define BLOCK_CHECKSUM 0x60U
#define KEYS_SUBCLASS 112U
#define FLAT_KEYS 0x35U
#define HIGHEST_SUBCOMMAND 0x00FFU
#define ROM_MODE 0x0F00U

/* In ROM mode, rows lie between a command and its status, and sums of four bytes tell no row. */
#define ROM_ROW 0x04U
#define ROM_STATUS 0x66U
#define ROM_SUM_SIZE 4U

struct transfer {
    bool on_hdq;
    bool writes;
    uint8_t addr;
    uint8_t reg;
    const uint8_t *data;
    size_t len;
    bqg_err err;
};

static const char *outcome(bqg_err err)
{
    if (err == BQG_ERR_NACK) {
        return " nack";
    }
    if (err == BQG_ERR_TIMEOUT) {
        return " timeout";
    }
    return err ? " fault" : "";
}

static bool is_half_of(uint32_t key, unsigned word)
{
    return key != 0 && (word == (key & 0xFFFFU) || word == key >> 16);
}

static bool is_key(const struct cli_recorder *recorder, unsigned low, unsigned high)
{
    const unsigned word = high << 8 | low;

    return (word > HIGHEST_SUBCOMMAND && word != ROM_MODE) ||
           is_half_of(recorder->keys.unseal, word) || is_half_of(recorder->keys.full_access, word);
}

static bool is_secret(const struct cli_recorder *recorder, const struct transfer *transfer,
                      size_t reg, bool is_key_word)
{
    if (transfer->addr != GAUGE_ADDRESS) {
        return reg >= ROM_ROW && reg < ROM_STATUS &&
               (transfer->writes || transfer->reg != ROM_ROW || transfer->len > ROM_SUM_SIZE);
    }
    if (reg <= CONTROL + 1) {
        return is_key_word;
    }
    return recorder->keys_selected && reg >= BLOCK_DATA && reg <= BLOCK_CHECKSUM;
}

static void print_transfer(const struct cli_recorder *recorder, const struct transfer *transfer,
                           bool is_key_word)
{
    const char direction = transfer->writes ? 'W' : 'R';

    if (transfer->on_hdq) {
        fprintf(recorder->file, "hdq %c %02X", direction,
                transfer->reg | (transfer->writes ? HDQ_WRITE_BIT : 0U));
    } else {
        fprintf(recorder->file, "i2c %c %02X %02X", direction, transfer->addr, transfer->reg);
    }
    for (size_t i = 0; i < transfer->len; i++) {
        if ((transfer->err && !transfer->writes) ||
            is_secret(recorder, transfer, transfer->reg + i, is_key_word)) {
            fputs(" xx", recorder->file);
        } else {
            fprintf(recorder->file, " %02X", transfer->data[i]);
        }
    }
    fprintf(recorder->file, "%s\n", outcome(transfer->err));
}

static void release_held_byte(struct cli_recorder *recorder, bool is_key_word)
{
    const struct transfer low = {recorder->held_on_hdq, true, GAUGE_ADDRESS,     CONTROL,
                                 &recorder->held,       1,    recorder->held_err};

    if (recorder->holding) {
        print_transfer(recorder, &low, is_key_word);
    }
    recorder->holding = false;
}

/* A half of a word that cannot be judged counts as a key. So does an echo of one. */
static bool carries_key(const struct cli_recorder *recorder, const struct transfer *transfer)
{
    if (transfer->reg == CONTROL && transfer->len >= 2) {
        const unsigned word = (unsigned)transfer->data[1] << 8 | transfer->data[0];

        return transfer->writes ? is_key(recorder, transfer->data[0], transfer->data[1])
                                : is_half_of(recorder->keys.unseal, word) ||
                                      is_half_of(recorder->keys.full_access, word);
    }
    return transfer->writes && (transfer->reg != CONTROL + 1 || !recorder->holding ||
                                is_key(recorder, recorder->held, transfer->data[0]));
}

static bqg_err record(struct cli_recorder *recorder, const struct transfer *transfer)
{
    const bool to_gauge = transfer->writes && transfer->addr == GAUGE_ADDRESS;
    const bool is_key_word =
        (transfer->writes || !transfer->err) && carries_key(recorder, transfer);

    release_held_byte(recorder, is_key_word || !to_gauge || transfer->reg != CONTROL + 1);
    if (to_gauge && transfer->reg == DATA_CLASS) {
        /* A selection that failed may have left the keys selected. */
        recorder->keys_selected = transfer->data[0] == KEYS_SUBCLASS ||
                                  transfer->data[0] == FLAT_KEYS ||
                                  (transfer->err && recorder->keys_selected);
        /* On a flat-address gauge the second byte makes most of those plain addresses. */
        recorder->keys_selected &= transfer->len == 1 || transfer->data[1] < BLOCK_DATA;
    }
    if (to_gauge && transfer->reg == CONTROL && transfer->len == 1) {
        recorder->holding = true;
        recorder->held_on_hdq = transfer->on_hdq;
        recorder->held = transfer->data[0];
        recorder->held_err = transfer->err;
    } else {
        print_transfer(recorder, transfer, is_key_word);
    }
    return transfer->err;
}

static bqg_err i2c_read(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    struct cli_recorder *recorder = ctx;
    const bqg_err err = recorder->inner->i2c_read(recorder->inner_ctx, addr, reg, data, len);

    return record(recorder, &(struct transfer){false, false, addr, reg, data, len, err});
}

static bqg_err i2c_write(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    struct cli_recorder *recorder = ctx;
    const bqg_err err = recorder->inner->i2c_write(recorder->inner_ctx, addr, reg, data, len);

    return record(recorder, &(struct transfer){false, true, addr, reg, data, len, err});
}

static bqg_err hdq_break(void *ctx)
{
    struct cli_recorder *recorder = ctx;
    const bqg_err err = recorder->inner->hdq_break(recorder->inner_ctx);

    release_held_byte(recorder, true);
    fprintf(recorder->file, "hdq B%s\n", outcome(err));
    return err;
}

static bqg_err hdq_read(void *ctx, uint8_t command, uint8_t *byte)
{
    struct cli_recorder *recorder = ctx;
    const bqg_err err = recorder->inner->hdq_read(recorder->inner_ctx, command, byte);

    return record(recorder, &(struct transfer){true, false, GAUGE_ADDRESS, command, byte, 1, err});
}

static bqg_err hdq_write(void *ctx, uint8_t command, uint8_t byte)
{
    struct cli_recorder *recorder = ctx;
    const bqg_err err = recorder->inner->hdq_write(recorder->inner_ctx, command, byte);
    const uint8_t reg = (uint8_t)(command & ~HDQ_WRITE_BIT);

    return record(recorder, &(struct transfer){true, true, GAUGE_ADDRESS, reg, &byte, 1, err});
}

static void delay_us(void *ctx, uint32_t us)
{
    struct cli_recorder *recorder = ctx;

    if (us >= 1000) {
        release_held_byte(recorder, true);
        fprintf(recorder->file, "wait %lu ms\n", (unsigned long)(us / 1000));
        fflush(recorder->file);
    }
    recorder->inner->delay_us(recorder->inner_ctx, us);
}

void cli_record_port(struct cli_recorder *recorder, const bqg_port *port, void *ctx, FILE *file)
{
    const bqg_port recording = {i2c_read,  i2c_write, hdq_break,     hdq_read,
                                hdq_write, delay_us,  port->i2c_khz, port->i2c_max_len};

    *recorder =
        (struct cli_recorder){.port = recording, .inner = port, .inner_ctx = ctx, .file = file};
}

/* The command's arguments stay out, as some are keys. */
void cli_begin_capture(struct cli_recorder *recorder, const char *chip, bool on_hdq,
                       const char *command)
{
    fprintf(recorder->file, BQG_CAPTURE_TITLE " %u\nchip %s\n", BQG_CAPTURE_VERSION, chip);
    if (on_hdq) {
        fputs("port hdq\n", recorder->file);
    } else {
        fprintf(recorder->file, "port i2c %u %u\n", recorder->port.i2c_khz,
                recorder->port.i2c_max_len);
    }
    fprintf(recorder->file, "# `%s`, by bqgauge %d.%d.%d\n", command, BQG_VERSION_MAJOR,
            BQG_VERSION_MINOR, BQG_VERSION_PATCH);
}

bool cli_end_capture(struct cli_recorder *recorder)
{
    release_held_byte(recorder, true);

    const bool failed = ferror(recorder->file) != 0;

    return fclose(recorder->file) == 0 && !failed;
}
