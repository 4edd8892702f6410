/* Adapters with limits, and gauges that do not answer. */
#include "bench.h"
#include "gauge/errors.h"

#include <stdlib.h>

static size_t longest;

static void measure(const bqg_sim_transfer *transfer)
{
    longest = transfer->len > longest ? transfer->len : longest;
}

static void transfers_keep_to_the_given_length(void **state)
{
    (void)state;
    bench.on_transfer = measure;
    assert_exit(RUN_ON_GAUGE("--i2c-max-len", "8", "set", "design_capacity=2200"), CLI_OK);
    assert_int_equal(longest, 8);
    assert_int_equal(held("design_capacity"), 2200);
    assert_exit(RUN_ON_GAUGE("--i2c-max-len", "0", "status"), CLI_USAGE);
    assert_exit(RUN_ON_GAUGE("--i2c-max-len", "101", "status"), CLI_USAGE);
}

static void each_form_of_a_nack_gets_the_advice(void **state)
{
    static const bqg_err forms[] = {BQG_ERR_NACK, BQG_ERR_TIMEOUT, BQG_ERR_BUS};
    static struct cli cli;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        char *text = NULL;
        size_t size = 0;

        cli.chip = bench.gauge.info;
        cli.out = cli.err = open_memstream(&text, &size);
        assert_int_equal(cli_check(&cli, forms[i], "use the gauge"), CLI_BUS);
        fclose(cli.err);
        assert_says(text, "pull-ups");
        assert_says(text, "SHUTDOWN");
        assert_says(text, "GPOUT");
        free(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        bench_test(transfers_keep_to_the_given_length),
        bench_test(each_form_of_a_nack_gets_the_advice),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
