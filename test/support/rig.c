#include "rig.h"

#include <stdio.h>
#include <string.h>

#define GAUGE_ADDRESS 0x55

/* Long runs overflow the log, which only matters to a test that then checks it. */
static void append(rig *r, const char *text)
{
    const size_t used = strlen(r->wire);

    (void)snprintf(&r->wire[used], sizeof r->wire - used, "%s", text);
}

static void append_hex(rig *r, const char *before, uint8_t byte, const char *after)
{
    char text[8];

    (void)snprintf(text, sizeof text, "%s%02X%s", before, byte, after);
    append(r, text);
}

static void record(void *ctx, const bqg_sim_transfer *transfer)
{
    rig *r = ctx;

    if (r->wire[sizeof r->wire - 2] != '\0') {
        return;
    }
    append(r, r->wire[0] ? ", " : "");
    if (transfer->direction == BQG_SIM_BREAK) {
        append(r, "B");
        return;
    }
    if (!transfer->hdq && transfer->addr != GAUGE_ADDRESS) {
        append_hex(r, "@", transfer->addr, " ");
    }
    append_hex(r, transfer->direction == BQG_SIM_READ ? "R " : "W ", transfer->reg, "");
    for (size_t i = 0; i < transfer->len; i++) {
        append_hex(r, " ", transfer->data[i], "");
    }
    append(r, transfer->result ? "!" : "");
}

void rig_reopen(rig *r)
{
    assert_ok((r->bus == RIG_HDQ ? bqg_init_hdq : bqg_init_i2c)(&r->dev, r->info.chip, &r->port,
                                                                &r->sim));
    assert_ok(bqg_set_sense_resistor(&r->dev, RIG_SENSE_MICRO_OHM));
}

void rig_open_on(rig *r, const char *chip, rig_bus bus)
{
    /* A real HDQ port leaves the I2C speed at 0. */
    static const uint16_t khz[] = {[RIG_I2C_100_KHZ] = 100, [RIG_I2C_400_KHZ] = 400, [RIG_HDQ] = 0};
    const bqg_sim_model *model = bqg_sim_find(chip);

    assert_non_null(model);
    r->catalog = bqg_find_catalog(chip);
    assert_ok(bqg_describe_chip(r->catalog, &r->info));
    bqg_sim_init(&r->sim, model);
    r->port = bqg_sim_port(&r->sim, khz[bus], 0);
    r->bus = bus;
    rig_forget_wire(r);
    bqg_sim_set_trace(&r->sim, record, r);
    rig_reopen(r);
}

void rig_open(rig *r, const char *chip)
{
    const bqg_sim_model *model = bqg_sim_find(chip);

    rig_open_on(r, chip, model && bqg_sim_has_i2c(model) ? RIG_I2C_100_KHZ : RIG_HDQ);
}

void rig_open_sealed(rig *r, const char *chip)
{
    rig_open(r, chip);
    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
}

void rig_rest(rig *r)
{
    bqg_sim_advance_us(&r->sim, 1000000);
}

void rig_forget_wire(rig *r)
{
    memset(r->wire, 0, sizeof r->wire);
}

void assert_wire(rig *r, const char *expected)
{
    assert_string_equal(r->wire, expected);
    rig_forget_wire(r);
}

void assert_flash(const rig *r, uint8_t subclass, size_t offset, const uint8_t *expected,
                  size_t len)
{
    uint8_t stored[BQG_SUBCLASS_SIZE];

    assert_ok(bqg_sim_peek_flash(&r->sim, subclass, offset, stored, len));
    assert_memory_equal(stored, expected, len);
}

void assert_no_violation(const bqg_sim *sim)
{
    const bqg_sim_violation *first = bqg_sim_violation_at(sim, 0);

    if (first) {
        fail_msg("%s, at register 0x%02X and %llu us", bqg_sim_rule_text(first->rule), first->reg,
                 (unsigned long long)first->time_us);
    }
}
