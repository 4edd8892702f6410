/* A bus that dies at each transfer of a call: the call ends in time, and names the cause. */
#include "checks.h"

static bqg_err enable_gauging(bqg_dev *dev)
{
    return bqg_enable_impedance_track(dev, true);
}

static bqg_err enable_hibernate(bqg_dev *dev)
{
    return bqg_enable_hibernate(dev, true);
}

static bqg_err read_identity(bqg_dev *dev)
{
    bqg_identity identity;

    return bqg_read_identity(dev, &identity);
}

static bqg_err read_reset_counts(bqg_dev *dev)
{
    bqg_reset_counts counts;

    return bqg_read_reset_counts(dev, &counts);
}

static bqg_err read_name(bqg_dev *dev)
{
    char name[BQG_TEXT_SIZE];

    return bqg_read_device_name(dev, name, sizeof name);
}

static bqg_err read_stored_offset(bqg_dev *dev)
{
    int32_t counts = 0;
    const bqg_err err = bqg_seal(dev);

    return err ? err : bqg_read_stored_cc_offset(dev, &counts);
}

static bqg_err write_capacity(bqg_dev *dev)
{
    return bqg_junior_write_remaining_mah(dev, 450);
}

/* A call gets only the handle, and the pulse needs the gauge. */
static rig bench;

static bqg_err pulse(void *ctx, uint32_t us)
{
    bqg_sim_eeprom_pulse(ctx, us);
    return BQG_OK;
}

static bqg_err program_over_a_low_pin(bqg_dev *dev)
{
    static const uint8_t bytes[BQG_EEPROM_SIZE] = {30, 119, 169, 20, 0x3C, 10, 0x40, 1, 0x42, 0x7C};
    const bqg_err err = bqg_junior_write_gpio(dev, BQG_GPIO_LOW);

    return err ? err : bqg_program_eeprom(dev, bytes, pulse, &bench.sim);
}

static const struct {
    const char *chip;
    bqg_err (*call)(bqg_dev *dev);
    bool ends_unconfirmed; /* its last writes are lost silently on HDQ */
} calls[] = {
    {"bq27505", enable_gauging, false},        {"bq27505", bqg_save_cc_offset, false},
    {"bq27505", bqg_calibrate_offsets, false}, {"bq27505", bqg_reset, false},
    {"bq27505", read_identity, false},         {"bq27505", read_name, false},
    {"bq27505", read_stored_offset, false},    {"bq27510-G1", read_reset_counts, false},
    {"bq27425-G2", bqg_reset, false},          {"bq27545-G1", bqg_enter_calibration_mode, false},
    {"bq27545-G1", enable_hibernate, true},    {"bq27200", write_capacity, false},
    {"bq26501", write_capacity, false},        {"bq26501", bqg_junior_mark_full, false},
    {"bq26501", bqg_junior_full_reset, false}, {"bq26501", program_over_a_low_pin, false},
};

static void kill_at_each_transfer(size_t index)
{
    const bqg_sim_model *model = bqg_sim_find(calls[index].chip);
    const rig_bus bus = bqg_sim_has_hdq(model) ? RIG_HDQ : RIG_I2C_100_KHZ;
    const bqg_err silence = bus == RIG_HDQ ? BQG_ERR_TIMEOUT : BQG_ERR_NACK;

    rig_open_on(&bench, calls[index].chip, bus);
    assert_ok(calls[index].call(&bench.dev));
    /* Two bytes, twice. */
    const uint32_t unconfirmed = calls[index].ends_unconfirmed ? 4 : 0;
    const uint32_t transfers = bqg_sim_get_counters(&bench.sim)->transfers - unconfirmed;
    const uint64_t took_us = bqg_sim_now_us(&bench.sim);

    for (uint32_t at = 0; at < transfers; at++) {
        rig_open_on(&bench, calls[index].chip, bus);
        bqg_sim_inject(&bench.sim, BQG_SIM_FAULT_DEAD_BUS, at);
        const bqg_err err = calls[index].call(&bench.dev);

        if (err != silence || bqg_sim_now_us(&bench.sim) > took_us + 11000000) {
            fail_msg("call %u gave %d from transfer %u on", (unsigned)index, err, (unsigned)at);
        }
    }
}

static void no_call_succeeds_or_hangs_on_a_bus_that_dies(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        kill_at_each_transfer(i);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_call_succeeds_or_hangs_on_a_bus_that_dies),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
