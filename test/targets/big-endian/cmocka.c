/* The first failure ends the program. */
#include "cmocka.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static jmp_buf after_test;

void stand_in_skip(void)
{
    puts("skipped");
    longjmp(after_test, 1);
}

void stand_in_fail(const char *file, int line)
{
    printf("%s:%d: failed\n", file, line);
    exit(EXIT_FAILURE);
}

void stand_in_check(bool holds, const char *file, int line)
{
    if (!holds) {
        stand_in_fail(file, line);
    }
}

void stand_in_range(uintmax_t value, uintmax_t min, uintmax_t max, bool inside, const char *file,
                    int line)
{
    if ((value >= min && value <= max) != inside) {
        printf("%#jx is %s %#jx to %#jx\n", value, inside ? "outside" : "inside", min, max);
        stand_in_fail(file, line);
    }
}

void stand_in_equal(uintmax_t a, uintmax_t b, bool equal, const char *file, int line)
{
    stand_in_range(a, b, b, equal, file, line);
}

bool stand_in_same_text(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

bool stand_in_same_memory(const void *a, const void *b, size_t len)
{
    return memcmp(a, b, len) == 0;
}

static void run_fixture(CMFixtureFunction fixture, void **state)
{
    assert_true(!fixture || fixture(state) == 0);
}

static void run_test(const struct CMUnitTest *test, void **state)
{
    puts(test->name);
    if (setjmp(after_test) == 0) {
        run_fixture(test->setup_func, state);
        test->test_func(state);
    }
    run_fixture(test->teardown_func, state);
}

int stand_in_run(const struct CMUnitTest *tests, size_t count, CMFixtureFunction setup,
                 CMFixtureFunction teardown)
{
    void *group_state = NULL;
    run_fixture(setup, &group_state);
    for (size_t i = 0; i < count; i++) {
        void *state = group_state ? group_state : tests[i].initial_state;
        run_test(&tests[i], &state);
    }
    run_fixture(teardown, &group_state);
    return EXIT_SUCCESS;
}
