/* Replies from Control() that are late, echoed, blank or lost, at each transfer of a call. */
#include "each_chip.h"

static bqg_err read_level(bqg_dev *dev, int32_t *out)
{
    bqg_access access = BQG_ACCESS_FULL;
    const bqg_err err = bqg_read_access(dev, &access);

    *out = (int32_t)access;
    return err;
}

static bqg_err read_identity(bqg_dev *dev, int32_t *out)
{
    bqg_identity identity = {0, 0};
    const bqg_err err = bqg_read_identity(dev, &identity);

    *out = (int32_t)identity.device_type << 16 | identity.fw_version;
    return err;
}

static bqg_err read_chem_id(bqg_dev *dev, int32_t *out)
{
    uint16_t word = 0;
    const bqg_err err = bqg_read_chem_id(dev, &word);

    *out = word;
    return err;
}

static bqg_err read_status(bqg_dev *dev, int32_t *out)
{
    uint16_t word = 0;
    const bqg_err err = bqg_read_control_status(dev, &word);

    *out = word;
    return err;
}

static bqg_err probe(bqg_dev *dev, int32_t *out)
{
    *out = 0;
    return bqg_probe(dev);
}

static bqg_err sum_data_flash(bqg_dev *dev, int32_t *out)
{
    return bqg_compute_checksum(dev, BQG_CHECKSUM_DATA_FLASH, out);
}

static bqg_err sum_chemistry(bqg_dev *dev, int32_t *out)
{
    return bqg_compute_checksum(dev, BQG_CHECKSUM_CHEMISTRY, out);
}

/* A question is repeated until it is answered. A job's reply comes once, so the job may fail. */
typedef struct question {
    bqg_err (*ask)(bqg_dev *dev, int32_t *out);
    bool is_job;
} question;

static const question questions[] = {
    {read_level, false},           {read_identity, false},
    {read_chem_id, false},         {probe, false},
    {sum_data_flash, true},        {sum_chemistry, true},
    {bqg_measure_cc_offset, true}, {bqg_read_stored_cc_offset, false},
    {read_status, false},
};

static void ask_through_fault(rig *r, const question *it, bqg_sim_fault fault)
{
    const bqg_sim fresh = r->sim;
    int32_t truth = 0;
    const bqg_err result = it->ask(&r->dev, &truth);
    const uint32_t transfers = bqg_sim_get_counters(&r->sim)->transfers;

    for (uint32_t at = 0; at < transfers; at++) {
        int32_t value = 0;

        r->sim = fresh;
        bqg_sim_inject(&r->sim, fault, at);
        const bqg_err err = it->ask(&r->dev, &value);
        const bool right = err == result && (err || value == truth);

        if (!right && !(it->is_job && (err == BQG_ERR_VERIFY || err == BQG_ERR_IMPLAUSIBLE))) {
            fail_msg("question %d, fault %d at %u: 0x%lX with error %d", (int)(it - questions),
                     (int)fault, (unsigned)at, (unsigned long)value, err);
        }
    }
    r->sim = fresh;
}

static void ask_all_through(rig *r, bqg_sim_fault fault)
{
    bqg_sim_set_trace(&r->sim, NULL, NULL);
    bqg_sim_set_errors(&r->sim, &(bqg_sim_errors){.cc_offset = -1467});
    for (int level = BQG_SIM_UNSEALED; level >= BQG_SIM_SEALED; level--) {
        bqg_sim_set_access(&r->sim, (bqg_sim_access)level);
        for (const question *it = questions; it < questions + COUNT_OF(questions); it++) {
            ask_through_fault(r, it, fault);
        }
    }
}

static void a_late_reply_is_not_believed(rig *r, const chip_facts *chip)
{
    (void)chip;
    ask_all_through(r, BQG_SIM_FAULT_LATE_REPLY);
}

static void an_echoed_subcommand_is_not_believed(rig *r, const chip_facts *chip)
{
    (void)chip;
    ask_all_through(r, BQG_SIM_FAULT_ECHO_REPLY);
}

static void an_ignored_subcommand_gives_no_stale_reply(rig *r, const chip_facts *chip)
{
    (void)chip;
    ask_all_through(r, BQG_SIM_FAULT_IGNORE_WRITE);
}

static void the_gauges_own_flash_write_spoils_no_reply(rig *r, const chip_facts *chip)
{
    (void)chip;
    ask_all_through(r, BQG_SIM_FAULT_OWN_FLASH_WRITE);
}

/* On HDQ that is half of the reply. */
static void one_blank_read_is_not_believed(rig *r, const chip_facts *chip)
{
    (void)chip;
    ask_all_through(r, BQG_SIM_FAULT_READ_ONES);
    ask_all_through(r, BQG_SIM_FAULT_READ_ZEROS);
}

static void make_every_reply_late(void *ctx, const bqg_sim_transfer *transfer)
{
    if (transfer->direction == BQG_SIM_WRITE) {
        bqg_sim_inject(ctx, BQG_SIM_FAULT_LATE_REPLY, 0);
    }
}

/* Its device type would stand in for the status word, and shows an open gauge. */
static void a_gauge_that_is_always_late_does_not_pass_for_open(rig *r, const chip_facts *chip)
{
    const bqg_err refusal = is_flat(chip) ? BQG_ERR_CHECKSUM : BQG_ERR_IMPLAUSIBLE;
    bqg_access access = BQG_ACCESS_SEALED;

    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    bqg_sim_set_trace(&r->sim, make_every_reply_late, &r->sim);
    const bqg_err err = bqg_read_access(&r->dev, &access);

    /* On HDQ the subcommand goes out twice, so the reply before is the same. */
    assert_int_equal(err, r->bus == RIG_HDQ ? BQG_OK : refusal);
    assert_int_equal(access, BQG_ACCESS_SEALED);
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(a_late_reply_is_not_believed, CONTROL_GAUGES),
        CHIP_TEST(an_echoed_subcommand_is_not_believed, CONTROL_GAUGES),
        CHIP_TEST(an_ignored_subcommand_gives_no_stale_reply, CONTROL_GAUGES),
        CHIP_TEST(the_gauges_own_flash_write_spoils_no_reply,
                  SYSTEM_GAUGES | PACK_GAUGES | FLAT_FLASH_GAUGES),
        CHIP_TEST(one_blank_read_is_not_believed, CONTROL_GAUGES),
        CHIP_TEST(a_gauge_that_is_always_late_does_not_pass_for_open, CONTROL_GAUGES),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
