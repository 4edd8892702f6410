/* Runs the tool on a simulated gauge that lives in a state file, in a folder of its own. */
#ifndef TEST_CLI_BENCH_H
#define TEST_CLI_BENCH_H

#include "back_door.h"
#include "cli.h"

extern struct bench {
    rig gauge; /* stored before each run and loaded after it, for the back doors */
    char state[256];

    /* For the next run only. */
    void (*prepare)(bqg_sim *sim);
    void (*on_transfer)(const bqg_sim_transfer *transfer);
    FILE *terminal;

    /* Of the last run. */
    char *out;
    char *err;
    unsigned transfers;
    unsigned commits;
    unsigned unseals;
} bench;

int bench_set_up(void **state);
int bench_tear_down(void **state);

/* Starts with a new bq27505. */
#define bench_test(test) cmocka_unit_test_setup_teardown(test, bench_set_up, bench_tear_down)

/* Each gives the exit code, and fails the test if the simulator saw a rule broken. */
#define RUN(...) bench_run(false, (const char *const[]){__VA_ARGS__, NULL})
#define RUN_ON_GAUGE(...) bench_run(true, (const char *const[]){__VA_ARGS__, NULL})
int bench_run(bool on_gauge, const char *const *words);

#define assert_exit(run, code) bench_assert_exit((run), (code), __FILE__, __LINE__)
void bench_assert_exit(int found, int expected, const char *file, int line);

#define assert_says(text, part) bench_assert_says((text), (part), true, __FILE__, __LINE__)
#define assert_lacks(text, part) bench_assert_says((text), (part), false, __FILE__, __LINE__)
void bench_assert_says(const char *text, const char *part, bool says, const char *file, int line);

/* These give paths in the folder, and contents, that last until the test ends. */
const char *bench_path(const char *name);
const char *bench_write(const char *name, const void *data, size_t size);
const char *bench_write_text(const char *name, const char *text);
const char *bench_read(const char *path, size_t *size);

/* Skips the test if the sample is missing. */
const char *bench_sample(const char *name);

int32_t held(const char *name);
void make_held(const char *name, int32_t value);

/* Checks the stored CC Gain. */
void assert_gain(double gain, double tolerance);

void seal_gauge(void);
bool is_sealed(void);

#endif
