/* Stands in for the part of cmocka that the tests use, because Debian has none for this target. */
#ifndef STAND_IN_CMOCKA_H
#define STAND_IN_CMOCKA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef void (*CMUnitTestFunction)(void **state);
typedef int (*CMFixtureFunction)(void **state);

struct CMUnitTest {
    const char *name;
    CMUnitTestFunction test_func;
    CMFixtureFunction setup_func;
    CMFixtureFunction teardown_func;
    void *initial_state;
};

int stand_in_run(const struct CMUnitTest *tests, size_t count, CMFixtureFunction setup,
                 CMFixtureFunction teardown);
void stand_in_skip(void);
void stand_in_fail(const char *file, int line);
void stand_in_check(bool holds, const char *file, int line);
void stand_in_range(uintmax_t value, uintmax_t min, uintmax_t max, bool inside, const char *file,
                    int line);
void stand_in_equal(uintmax_t a, uintmax_t b, bool equal, const char *file, int line);
bool stand_in_same_text(const char *a, const char *b);
bool stand_in_same_memory(const void *a, const void *b, size_t len);

/* clang-format off */
#define cmocka_unit_test_prestate_setup_teardown(f, up, down, state) {#f, f, up, down, state}
#define cmocka_unit_test_prestate(f, state) {#f, f, NULL, NULL, state}
#define cmocka_unit_test_setup_teardown(f, up, down) {#f, f, up, down, NULL}
#define cmocka_unit_test_setup(f, up) {#f, f, up, NULL, NULL}
#define cmocka_unit_test_teardown(f, down) {#f, f, NULL, down, NULL}
#define cmocka_unit_test(f) {#f, f, NULL, NULL, NULL}
/* clang-format on */
#define cmocka_run_group_tests(tests, up, down) \
    stand_in_run(tests, sizeof(tests) / sizeof((tests)[0]), up, down)
#define cmocka_run_group_tests_name(name, tests, up, down) \
    ((void)(name), cmocka_run_group_tests(tests, up, down))

/* NOLINTNEXTLINE(bugprone-reserved-identifier): cmocka's own name, for a count known at run time */
#define _cmocka_run_group_tests(name, tests, count, up, down) \
    ((void)(name), stand_in_run(tests, count, up, down))

#define print_message printf
#define print_error printf
#define skip() stand_in_skip()
#define fail() stand_in_fail(__FILE__, __LINE__)
#define fail_msg(...) (printf(__VA_ARGS__), puts(""), fail())

#define assert_true(c) stand_in_check((c) ? true : false, __FILE__, __LINE__)
#define assert_false(c) assert_true(!(c))
#define assert_non_null(p) assert_ptr_not_equal(p, NULL)
#define assert_null(p) assert_ptr_equal(p, NULL)
#define assert_ptr_equal(a, b) assert_int_equal((uintptr_t)(a), (uintptr_t)(b))
#define assert_ptr_not_equal(a, b) assert_int_not_equal((uintptr_t)(a), (uintptr_t)(b))
#define assert_int_equal(a, b) \
    stand_in_equal((uintmax_t)(a), (uintmax_t)(b), true, __FILE__, __LINE__)
#define assert_int_not_equal(a, b) \
    stand_in_equal((uintmax_t)(a), (uintmax_t)(b), false, __FILE__, __LINE__)
#define assert_in_range(value, min, max) \
    stand_in_range((uintmax_t)(value), (uintmax_t)(min), (uintmax_t)(max), true, __FILE__, __LINE__)
#define assert_not_in_range(value, min, max)                                                \
    stand_in_range((uintmax_t)(value), (uintmax_t)(min), (uintmax_t)(max), false, __FILE__, \
                   __LINE__)
#define assert_string_equal(a, b) assert_true(stand_in_same_text(a, b))
#define assert_string_not_equal(a, b) assert_false(stand_in_same_text(a, b))
#define assert_memory_equal(a, b, len) assert_true(stand_in_same_memory(a, b, len))
#define assert_memory_not_equal(a, b, len) assert_false(stand_in_same_memory(a, b, len))

#endif
