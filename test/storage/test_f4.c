#include "checks.h"

#include <float.h>
#include <math.h>

#define ROUNDS 20000

/* From real images, TI's forum and a bqStudio export; `within` is half of the last digit given. */
static void known_bytes_decode_to_their_values_and_back(void **state)
{
    static const struct {
        uint32_t bytes;
        double value;
        double within;
    } known[] = {
        {0x7F71205C, 0.47095001, 5e-9}, {0x940898C0, 559500.0, 0},
        {0x7F3B8150, 0.36622095, 5e-9}, {0x935556D4, 436918.625, 0},
        {0x85152F25, 18.6480198, 5e-8}, {0x7FB4654E, -0.3523, 5e-5},
        {0x7F712685, 0.470997, 5e-7},   {0x940897AE, 559482.9, 0.05},
        {0x7F741F21, 0.476800, 5e-7},   {0x940A9C0A, 567744.6, 0.05},
        {0x80000000, 0.5, 0},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        const float value = bqg_decode_f4((int32_t)known[i].bytes);
        int32_t encoded = 0;

        assert_true(fabs((double)value - known[i].value) <= known[i].within);
        assert_true((double)value == reference_f4_value((int32_t)known[i].bytes));
        assert_ok(bqg_encode_f4(value, &encoded));
        assert_int_equal((uint32_t)encoded, known[i].bytes);
    }
}

/* Below exponent 3 a host's float is subnormal, and holds fewer bits than the pattern. */
static void random_patterns_survive_a_round_trip(void **state)
{
    uint32_t seed = 0xF4F4F4F4;

    (void)state;
    for (unsigned i = 0; i < ROUNDS; i++) {
        const uint32_t exponent = 3 + random_below(&seed, 253);
        const int32_t pattern = (int32_t)(exponent << 24 | random_below(&seed, 1U << 24));
        const float value = bqg_decode_f4(pattern);
        int32_t encoded = 0;

        assert_true((double)value == reference_f4_value(pattern));
        assert_ok(bqg_encode_f4(value, &encoded));
        assert_int_equal(encoded, pattern);
    }
}

static void the_ends_of_the_range_encode(void **state)
{
    int32_t encoded = 0;

    (void)state;
    assert_ok(bqg_encode_f4(-FLT_MAX / 2, &encoded));
    assert_int_equal((uint32_t)encoded, 0xFFFFFFFF);
    assert_ok(bqg_encode_f4(FLT_MIN / 8, &encoded));
    assert_int_equal(encoded, 0);
    assert_true(bqg_decode_f4(0) == FLT_MIN / 8);
}

static void what_has_no_encoding_is_refused(void **state)
{
    const float refused[] = {0.0F, -0.0F, NAN, INFINITY, -INFINITY, FLT_MAX, FLT_MIN / 16};
    int32_t encoded = 7;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        assert_int_equal(bqg_encode_f4(refused[i], &encoded), BQG_ERR_RANGE);
    }
    assert_int_equal(encoded, 7);
    assert_int_equal(bqg_encode_f4(1.0F, NULL), BQG_ERR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_bytes_decode_to_their_values_and_back),
        cmocka_unit_test(random_patterns_survive_a_round_trip),
        cmocka_unit_test(the_ends_of_the_range_encode),
        cmocka_unit_test(what_has_no_encoding_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
