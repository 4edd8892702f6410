#include "bench.h"

#include <dirent.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct bench bench;

static char folder[200];
static char *kept[256];
static size_t kept_count;

static char *keep(size_t size)
{
    assert_true(kept_count < COUNT_OF(kept));
    kept[kept_count] = calloc(size + 1, 1);
    assert_non_null(kept[kept_count]);
    return kept[kept_count++];
}

static const char *join(const char *directory, const char *name)
{
    const size_t size = strlen(directory) + strlen(name) + 2;
    char *path = keep(size);

    snprintf(path, size, "%s/%s", directory, name);
    return path;
}

const char *bench_path(const char *name)
{
    return join(folder, name);
}

const char *bench_sample(const char *name)
{
    const char *path = join("../shared/samples", name);

    if (access(path, R_OK) != 0) {
        skip();
    }
    return path;
}

static void write_file(const char *path, const void *data, size_t size)
{
    FILE *file = fopen(path, "wb");

    assert_non_null(file);
    assert_int_equal(fwrite(data, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

const char *bench_write(const char *name, const void *data, size_t size)
{
    const char *path = bench_path(name);

    write_file(path, data, size);
    return path;
}

const char *bench_write_text(const char *name, const char *text)
{
    return bench_write(name, text, strlen(text));
}

static size_t read_file(const char *path, void *data, size_t room)
{
    FILE *file = fopen(path, "rb");

    assert_non_null(file);

    const size_t size = fread(data, 1, room, file);

    assert_true(feof(file));
    fclose(file);
    return size;
}

const char *bench_read(const char *path, size_t *size)
{
    const size_t room = 1 << 18;
    char *data = keep(room);
    const size_t len = read_file(path, data, room);

    if (size) {
        *size = len;
    }
    return data;
}

int bench_set_up(void **state)
{
    const char *temporary = getenv("TMPDIR");

    (void)state;
    memset(&bench, 0, sizeof bench);
    snprintf(folder, sizeof folder, "%s/bqgauge-XXXXXX", temporary ? temporary : "/tmp");
    assert_non_null(mkdtemp(folder));
    snprintf(bench.state, sizeof bench.state, "%s/gauge.state", folder);
    rig_open(&bench.gauge, "bq27505");
    return 0;
}

int bench_tear_down(void **state)
{
    DIR *listing = opendir(folder);

    (void)state;
    if (!listing) {
        return -1;
    }
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        unlink(bench_path(entry->d_name));
    }
    closedir(listing);
    while (kept_count > 0) {
        free(kept[--kept_count]);
    }
    free(bench.out);
    free(bench.err);
    return rmdir(folder);
}

static void count_transfer(void *ctx, const bqg_sim_transfer *transfer)
{
    const bool is_write = transfer->direction == BQG_SIM_WRITE;

    (void)ctx;
    bench.transfers++;
    bench.commits += is_write && transfer->reg == 0x60;
    /* The low byte of the second word of TI's default key. */
    bench.unseals += is_write && transfer->reg == 0x00 && transfer->data[0] == 0x72;
    if (bench.on_transfer) {
        bench.on_transfer(transfer);
    }
}

static void prepare(bqg_sim *sim)
{
    bqg_sim_set_trace(sim, count_transfer, NULL);
    if (bench.prepare) {
        bench.prepare(sim);
    }
}

static int run_tool(int argc, const char *const *argv)
{
    size_t sizes[2];

    free(bench.out);
    free(bench.err);
    bench.transfers = bench.commits = bench.unseals = 0;

    FILE *in = tmpfile();
    FILE *out = open_memstream(&bench.out, &sizes[0]);
    FILE *err = open_memstream(&bench.err, &sizes[1]);
    const struct cli_environment piped = {in, out, err, prepare};
    const struct cli_environment seen = {bench.terminal, bench.terminal, bench.terminal, prepare};
    const int code = cli_main(argc, argv, bench.terminal ? &seen : &piped);

    fclose(in);
    fclose(out);
    fclose(err);
    bench.prepare = NULL;
    bench.on_transfer = NULL;
    bench.terminal = NULL;
    assert_lacks(bench.err, "rule broken");
    return code;
}

int bench_run(bool on_gauge, const char *const *words)
{
    const char *argv[24] = {"bqgauge", "--sim", bench.gauge.info.name, "--sim-state", bench.state};
    int argc = on_gauge ? 5 : 1;
    uint8_t state[BQG_SIM_STATE_BYTES + 1];
    size_t size = 0;

    while (*words) {
        argv[argc++] = *words++;
    }
    if (!on_gauge) {
        return run_tool(argc, argv);
    }
    assert_ok(bqg_sim_save(&bench.gauge.sim, state, sizeof state, &size));
    write_file(bench.state, state, size);

    const int code = run_tool(argc, argv);

    size = read_file(bench.state, state, sizeof state);
    assert_ok(bqg_sim_load(&bench.gauge.sim, state, size));
    return code;
}

void bench_assert_exit(int found, int expected, const char *file, int line)
{
    if (found != expected) {
        fail_msg("%s:%d: exit code %d, not %d\n%s%s", file, line, found, expected, bench.out,
                 bench.err);
    }
}

void bench_assert_says(const char *text, const char *part, bool says, const char *file, int line)
{
    if ((strstr(text, part) != NULL) != says) {
        fail_msg("%s:%d: '%s' is %s in:\n%s", file, line, part, says ? "missing" : "present", text);
    }
}

int32_t held(const char *name)
{
    const bqg_param_info row = param_row(&bench.gauge, name);

    return peek_param(&bench.gauge.sim, &row);
}

void make_held(const char *name, int32_t value)
{
    const bqg_param_info row = param_row(&bench.gauge, name);

    poke_param(&bench.gauge.sim, &row, value);
}

void assert_gain(double gain, double tolerance)
{
    assert_true(fabs(reference_f4_value(held("cc_gain")) - gain) <= tolerance);
}

void seal_gauge(void)
{
    bqg_sim_set_access(&bench.gauge.sim, BQG_SIM_SEALED);
}

bool is_sealed(void)
{
    return bqg_sim_get_state(&bench.gauge.sim).access == BQG_SIM_SEALED;
}
