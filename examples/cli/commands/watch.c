#include "commands/chart.h"
#include "commands/commands.h"
#include "commands/readings.h"
#include "gauge/errors.h"
#include "gauge/gauge.h"
#include "os/os.h"
#include "run/options.h"
#include "run/terminal.h"

#include <errno.h>
#include <string.h>

#define LEAST_GAP_MS 500 /* TI allows two readings a second */
#define MOST_FAILURES_IN_A_ROW 5
#define SIMULATED_LOAD_MA 500

struct watch {
    struct cli *cli;
    FILE *csv; /* NULL if there is only the live view */
    int32_t count;
    int32_t interval_ms;
    int32_t speed;
    bool live;
    int drawn_lines;
    struct cli_chart chart;
};

static int64_t now_ms(const struct cli *cli)
{
    return cli->simulated ? (int64_t)(bqg_sim_now_us(&cli->sim) / 1000) : os_now_ms();
}

/* Returns false if a signal asks to stop. Only here does one count. */
static bool wait_ms(struct watch *watch, int64_t ms)
{
    const bool waited = os_wait_unless_stopped(ms * 1000000 / watch->speed);

    if (waited && watch->cli->simulated) {
        bqg_sim_advance_us(&watch->cli->sim, (uint64_t)ms * 1000);
    }
    return waited;
}

static void log_heading(FILE *csv)
{
    fputs("elapsed_s", csv);
    for (size_t i = 0; i < CLI_READINGS; i++) {
        fprintf(csv, ",%s", cli_reading_keys[i]);
    }
    fputs(",flags\n", csv);
}

static void log_row(FILE *csv, int64_t elapsed_ms, const bqg_snapshot *snapshot)
{
    char shown[CLI_NUMBER_SIZE];

    fputs(cli_format_steps((elapsed_ms + 50) / 100, 1, shown), csv);
    for (size_t i = 0; i < CLI_READINGS; i++) {
        fprintf(csv, ",%s", cli_show_reading(snapshot, i, "", shown));
    }
    fprintf(csv, ",0x%04x\n", snapshot->flags);
}

static void draw(struct watch *watch, int64_t elapsed_ms, const bqg_snapshot *snapshot)
{
    const struct cli *cli = watch->cli;
    const long seconds = (long)((elapsed_ms + 500) / 1000);

    if (watch->drawn_lines > 0 && !cli->option[OPTION_TRACE]) {
        fprintf(cli->out, "\r\033[%dA\033[J", watch->drawn_lines);
    }
    /* A line that wrapped would spoil the count, so wrapping is off while drawing. */
    fprintf(cli->out, "\033[?7l%s%s%s%s  %ld:%02ld:%02ld  %sCtrl-C ends%s\n",
            cli_colour(cli->out, COLOUR_BOLD), cli->chip.name, cli_colour(cli->out, COLOUR_NONE),
            cli->simulated ? " (simulated)" : "", seconds / 3600, seconds / 60 % 60, seconds % 60,
            cli_colour(cli->out, COLOUR_DIM), cli_colour(cli->out, COLOUR_NONE));
    watch->drawn_lines = 2 + cli_print_snapshot(cli, snapshot) + CLI_CHART_HEIGHT;
    fputc('\n', cli->out);
    cli_add_to_chart(&watch->chart, snapshot->voltage_mv);
    cli_print_chart(cli->out, &watch->chart, "mV");
    fputs("\033[?7h", cli->out);
}

static int show(struct watch *watch, int64_t elapsed_ms, const bqg_snapshot *snapshot)
{
    struct cli *cli = watch->cli;

    if (watch->live) {
        draw(watch, elapsed_ms, snapshot);
        fflush(cli->out);
    }
    if (!watch->csv) {
        return CLI_OK;
    }
    log_row(watch->csv, elapsed_ms, snapshot);
    if (fflush(watch->csv) == 0) {
        return CLI_OK;
    }
    /* A reader such as head has seen enough, which needs no message. */
    return errno == EPIPE ? CLI_FILE
                          : CLI_FAIL(cli, CLI_FILE, "cannot write the log: %s", strerror(errno));
}

static int follow(struct watch *watch)
{
    struct cli *cli = watch->cli;
    /* Probing a bqJUNIOR has just read its voltage. */
    int64_t gap_ms = cli->chip.needs_sense_resistor ? LEAST_GAP_MS : 0;
    const int64_t start_ms = now_ms(cli) + gap_ms;
    int failures = 0;

    for (int64_t done = 0; (!watch->count || done < watch->count) && wait_ms(watch, gap_ms);) {
        const int64_t read_ms = now_ms(cli);
        bqg_snapshot snapshot;
        int code = cli_check(cli, bqg_read_snapshot(&cli->dev, &snapshot), "read the gauge");

        /* A log of many hours must outlive a glitch. */
        if (code == CLI_BUS && ++failures < MOST_FAILURES_IN_A_ROW) {
            watch->drawn_lines = 0;
        } else if (code) {
            return code;
        } else if (show(watch, read_ms - start_ms, &snapshot)) {
            return CLI_FILE;
        } else {
            failures = 0;
            done++;
        }
        gap_ms = watch->interval_ms - (now_ms(cli) - start_ms) % watch->interval_ms;
        gap_ms = gap_ms < LEAST_GAP_MS ? LEAST_GAP_MS : gap_ms;
    }
    return CLI_OK;
}

int cli_watch(struct cli *cli)
{
    struct watch watch = {.cli = cli, .interval_ms = 1000, .speed = 1};
    const struct cli_quantity intervals = {3, LEAST_GAP_MS, 86400000};
    const char *path = cli->option[OPTION_CSV];
    const bool to_file = path && strcmp(path, "-") != 0;

    if (cli_option_quantity(cli, OPTION_COUNT, (struct cli_quantity){0, 1, 1000000000},
                            &watch.count) ||
        cli_option_quantity(cli, OPTION_INTERVAL, intervals, &watch.interval_ms) ||
        cli_option_quantity(cli, OPTION_SIM_SPEED, (struct cli_quantity){0, 1, 1000000},
                            &watch.speed)) {
        return CLI_USAGE;
    }
    int code = cli_find_gauge(cli, ANY_FIRMWARE);

    if (code) {
        return code;
    }
    if (cli->simulated && !cli->option[OPTION_SIM_LOAD]) {
        bqg_sim_set_current_ma(&cli->sim, -SIMULATED_LOAD_MA);
    }
    watch.live = cli_is_screen(cli->out) && (to_file || !path);
    watch.csv = watch.live ? NULL : cli->out;
    if (to_file) {
        watch.csv = fopen(path, "w");
        if (!watch.csv) {
            return CLI_FAIL(cli, CLI_FILE, "cannot write %s: %s", path, strerror(errno));
        }
    }
    if (watch.csv) {
        log_heading(watch.csv);
    }
    code = follow(&watch);
    if (watch.live) {
        fputs("\r\033[K", cli->out); /* over the echo of Ctrl-C */
    }
    if (to_file) {
        fclose(watch.csv);
    }
    return code;
}
