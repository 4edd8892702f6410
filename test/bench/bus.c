/* Bus time and fault counts, from the simulator. */
#include "report.h"
#include "sweep.h"

static const bqg_setting two_settings[] = {{&bqg_bq27505_design_capacity, 1500},
                                           {&bqg_bq27505_terminate_voltage, 3200}};

static void snapshots(void)
{
    char text[80];
    bqg_snapshot snapshot;
    rig r;
    const bqg_sim_counters *counters;

    rig_open_sealed(&r, "bq27505");
    counters = bqg_sim_get_counters(&r.sim);
    assert_ok(bqg_read_snapshot(&r.dev, &snapshot));
    assert_no_violation(&r.sim);
    snprintf(text, sizeof text, "%lu transfers, %.2f ms", (unsigned long)counters->transfers,
             bus_ms(&r) + waits_ms(&r));
    report("Snapshot at 100 kHz", text, "2, 2.36 ms", "7, 3.82 ms");

    rig_open(&r, "bq26501");
    assert_ok(bqg_read_snapshot(&r.dev, &snapshot));
    assert_no_violation(&r.sim);
    snprintf(text, sizeof text, "%lu byte reads", (unsigned long)counters->hdq_reads);
    report("bq26501 snapshot", text, "14", "none found");
}

static void configure(rig *r, const char *what, const char *target, const char *peer)
{
    char text[80];

    bqg_sim_clear_counters(&r->sim);
    assert_ok(bqg_configure(&r->dev, two_settings, COUNT_OF(two_settings)));
    assert_int_equal(bqg_sim_get_state(&r->sim).access, BQG_SIM_SEALED);
    assert_no_violation(&r->sim);
    snprintf(text, sizeof text, "%lu commits, %.1f ms",
             (unsigned long)bqg_sim_get_counters(&r->sim)->commits, bus_ms(r) + waits_ms(r));
    report(what, text, target, peer);
}

static void nacks(void)
{
    const sweep_case which = {
        .operation = &sweep_two_settings, .chip = "bq27505", .start = SWEEP_SEALED};
    const sweep_tally tally = sweep_one_fault(&which, SWEEP_NACK);
    char text[80];

    snprintf(text, sizeof text, "%u; %u of %u", tally.wrong_successes, tally.left_unsealed,
             tally.trials);
    report("One NACK at each of those transfers: wrong with no error; left unsealed", text, "",
           "0; 18 of 33, or 20; 1 of 22");
}

int main(void)
{
    rig r;

    snapshots();
    rig_open_sealed(&r, "bq27505");
    configure(&r, "Two settings in two blocks, sealed to sealed, verified, bus and waits", "500 ms",
              "524 ms, not verified");
    configure(&r, "The same settings again", "0, 50 ms", "0 commits");
    nacks();
    return 0;
}
