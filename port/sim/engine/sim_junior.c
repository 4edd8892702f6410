/* bqJUNIOR: readings in counts, MODE commands, the GPIO pin and the EEPROM. */
#include "sim_internal.h"

#include <string.h>

enum {
    AT_CTRL = 0x00,
    AT_MODE = 0x01,
    AT_RATE = 0x02,
    AT_EE_EN = 0x6E
};

enum {
    MODE_GPIEN = 0x80,
    MODE_GPSTAT = 0x40,
    MODE_WRTNAC = 0x20,
    MODE_DONE = 0x10,
    MODE_PRST = 0x08,
    MODE_POR = 0x04,
    MODE_FRST = 0x02,
    MODE_SHIP = 0x01,
    MODE_COMMANDS = MODE_WRTNAC | MODE_DONE | MODE_PRST | MODE_FRST | MODE_SHIP
};

/* EEPROM bytes, from 0x76. */
enum {
    ILMD,
    SEDVF,
    SEDV1,
    ISLC,
    DMFSD,
    TAPER,
    PKCFG,
    IMLC,
    DCOMP,
    TCOMP
};

enum {
    COMMAND_KEY = 0xA9,
    OFFSET_KEY = 0x56,
    EEPROM_KEY = 0xDD,
    EEPROM_LIFE = 10,
    PKCFG_DCFIX = 0x02,
    PKCFG_TCFIX = 0x01,
    FIXED_DCOMP = 0x42,
    FIXED_TCOMP = 0x7C,
    TAPER_AFTER_S = 20,
    POWER_COUNT = 8192 /* 29.2 uV^2 over 3.57 uV, in mV */
};

static bool eeprom_enabled(const bqg_sim *sim)
{
    return sim->gauge.written[AT_EE_EN] == EEPROM_KEY;
}

static void reload_eeprom(bqg_sim *sim)
{
    memcpy(sim->gauge.written + AT_EEPROM, sim->gauge.eeprom, BQG_SIM_EEPROM_BYTES);
    sim->gauge.eeprom_latch = 0;
}

void bqgsim_junior_reset(bqg_sim *sim)
{
    reload_eeprom(sim);
    sim->gauge.written[AT_MODE] =
        (uint8_t)((sim->gauge.eeprom[PKCFG] & MODE_GPIEN) | MODE_GPSTAT | MODE_POR);
}

static int32_t to_counts(const bqg_sim *sim, int32_t ma)
{
    const int64_t nv = (int64_t)magnitude(ma) * sim->cell.sense_micro_ohm;
    return clamp(divide(nv, sim->model->count_nv), 0, UINT16_MAX);
}

static int32_t discharge_counts(const bqg_sim *sim)
{
    return sim->readings.current_ma < 0 ? to_counts(sim, sim->readings.current_ma) : 0;
}

static int32_t threshold_mv(const bqg_sim *sim, size_t byte)
{
    return (sim->gauge.eeprom[byte] + 256) * 8;
}

static void mark_full(bqg_sim *sim)
{
    sim->cell.charge_ppb = FULL_PPB;
    sim->gauge.written[AT_MODE] &= (uint8_t)~MODE_POR;
}

void bqgsim_junior_update_flags(bqg_sim *sim, uint32_t seconds)
{
    const uint8_t *eeprom = sim->gauge.eeprom;
    const int32_t counts = to_counts(sim, sim->readings.current_ma);
    const int32_t mv = sim->readings.voltage_mv;
    const bool charging = sim->readings.current_ma > 0;
    if (eeprom_enabled(sim)) {
        return;
    }
    put(sim, CHGS, charging);
    put(sim, NOACT, counts < (eeprom[DMFSD] >> 4) * 2);

    const int32_t taper_mv = 3968 + 48 * ((eeprom[PKCFG] >> 5) & 3);
    const bool tapering = charging && counts < eeprom[TAPER] * 64 && mv >= taper_mv;
    put(sim, IMIN, bqgsim_held(sim, HELD_TAPER, tapering, seconds, TAPER_AFTER_S));
    if (is(sim, IMIN)) {
        mark_full(sim);
    }

    latch(sim, EDV1, !charging && mv <= threshold_mv(sim, SEDV1), charging);
    latch(sim, EDVF, !charging && mv <= threshold_mv(sim, SEDVF), charging);
    if (is(sim, VDQ) && is(sim, EDV1)) {
        put(sim, CI, false);
    }
    latch(sim, VDQ, sim->cell.charge_ppb == FULL_PPB, is(sim, EDV1));
}

/* CACD at a given discharge current. */
static int32_t rate_compensated(const bqg_sim *sim, int32_t counts)
{
    const uint8_t *eeprom = sim->gauge.eeprom;
    if (!has(sim, COMPENSATES)) {
        return bqgsim_remaining(sim);
    }
    const unsigned dcomp = (eeprom[PKCFG] & PKCFG_DCFIX) != 0 ? FIXED_DCOMP : eeprom[DCOMP];
    const int32_t threshold = dcomp % 4 == 0 ? 0 : (int32_t)(sim->readings.full >> (dcomp % 4));
    const int32_t loss = counts > threshold ? (int32_t)(dcomp / 4) * (counts - threshold) / 256 : 0;
    return clamp((int64_t)bqgsim_remaining(sim) - loss, 0, UINT16_MAX);
}

/* CACT at a given discharge current. */
static int32_t compensated(const bqg_sim *sim, int32_t counts)
{
    const uint8_t *eeprom = sim->gauge.eeprom;
    const int32_t tcomp = (eeprom[PKCFG] & PKCFG_TCFIX) != 0 ? FIXED_TCOMP : eeprom[TCOMP];
    const int32_t too_cold_k = 273 + tcomp % 16 - sim->readings.temperature_mk / 1000;
    int32_t loss = 0;
    if (has(sim, COMPENSATES) && too_cold_k > 0) {
        loss = tcomp / 16 * eeprom[ILMD] * too_cold_k / 4;
    }
    return clamp((int64_t)rate_compensated(sim, counts) - loss, 0, UINT16_MAX);
}

static int32_t minutes_at(const bqg_sim *sim, int32_t counts)
{
    return bqgsim_minutes(compensated(sim, counts), counts);
}

static int32_t times_voltage(const bqg_sim *sim, int32_t counts)
{
    return clamp((int64_t)counts * sim->readings.voltage_mv / POWER_COUNT, 0, UINT16_MAX);
}

static int32_t mode(const bqg_sim *sim)
{
    const uint8_t written = sim->gauge.written[AT_MODE];
    if ((written & MODE_GPIEN) == 0) {
        return written;
    }
    return (written & ~MODE_GPSTAT) | (is(sim, GPIO_HIGH) ? MODE_GPSTAT : 0);
}

int32_t bqgsim_junior_value(const bqg_sim *sim, sim_place place)
{
    const int32_t ma = sim->readings.current_ma;
    const int32_t standby = sim->gauge.eeprom[ISLC] * 2;
    const int32_t max_load = clamp(to_counts(sim, sim->cell.max_load_ma),
                                   sim->gauge.eeprom[IMLC] * INT32_C(128), UINT16_MAX);
    switch (place.quantity) {
    case REG_MODE:
        return mode(sim);
    case REG_AT_RATE_TTE:
        return minutes_at(sim, written_word(sim, AT_RATE));
    case REG_TEMPERATURE:
        return (int32_t)divide(sim->readings.temperature_mk, 250);
    case REG_VOLTAGE:
        return clamp(sim->readings.voltage_mv, 0, 5000);
    case REG_FLAGS_BYTE:
        return bqgsim_pack_bits(sim, sim->model->flags);
    case REG_RATE_COMPENSATED:
        return rate_compensated(sim, discharge_counts(sim));
    case REG_COLD_COMPENSATED:
        return compensated(sim, discharge_counts(sim));
    case REG_CURRENT:
        return to_counts(sim, ma);
    case REG_TTE:
        return minutes_at(sim, discharge_counts(sim));
    case REG_TTF:
        return bqgsim_minutes((int32_t)sim->readings.full - bqgsim_remaining(sim),
                              ma > 0 ? to_counts(sim, ma) : 0);
    case REG_STANDBY_CURRENT:
        return standby;
    case REG_STANDBY_TTE:
        return minutes_at(sim, standby);
    case REG_MAX_LOAD:
        return max_load;
    case REG_MAX_LOAD_TTE:
        return minutes_at(sim, max_load);
    case REG_ENERGY:
        return times_voltage(sim, bqgsim_remaining(sim));
    case REG_POWER:
        return times_voltage(sim, discharge_counts(sim));
    case REG_EDV1:
        return threshold_mv(sim, SEDV1);
    default:
        return bqgsim_gauge_value(sim, place);
    }
}

static void write_nac(bqg_sim *sim)
{
    const uint32_t counts = written_word(sim, AT_RATE);
    const uint32_t full = sim->readings.full;
    sim->cell.charge_ppb =
        counts < full ? (uint32_t)((uint64_t)counts * FULL_PPB / full) : FULL_PPB;
}

/* Only a power-on reset sets POR. */
static void reset_by_command(bqg_sim *sim, bool full)
{
    const uint8_t por = sim->gauge.written[AT_MODE] & MODE_POR;
    bqgsim_reset(sim);
    sim->gauge.written[AT_MODE] = (uint8_t)((sim->gauge.written[AT_MODE] & ~MODE_POR) | por);
    if (full) {
        sim->cell.charge_ppb = 0;
        put(sim, CI, true);
    }
}

/* Only the highest command bit runs. */
static void run_command(bqg_sim *sim)
{
    unsigned command = MODE_WRTNAC;
    while (command != 0 && (sim->gauge.written[AT_MODE] & MODE_COMMANDS & command) == 0) {
        command >>= 1;
    }
    if (command == MODE_WRTNAC) {
        write_nac(sim);
    } else if (command == MODE_DONE) {
        mark_full(sim);
    } else if (command == MODE_SHIP) {
        put(sim, SHUTDOWN, true);
    } else if (command != 0) {
        reset_by_command(sim, command == MODE_FRST);
    }
    sim->gauge.subcommand = (uint16_t)command;
}

static void write_ctrl(bqg_sim *sim, uint8_t key)
{
    if (key == COMMAND_KEY) {
        run_command(sim);
    } else if (key != OFFSET_KEY || has(sim, COMPENSATES)) {
        return;
    }
    sim->gauge.written[AT_MODE] &= (uint8_t)~MODE_COMMANDS;
    bqgsim_update(sim, 0);
}

bool bqgsim_junior_write(bqg_sim *sim, uint8_t reg, uint8_t byte)
{
    if (reg == AT_CTRL) {
        write_ctrl(sim, byte);
        return true;
    }
    if (reg != AT_MODE && reg != AT_EE_EN && (reg < AT_EEPROM || !eeprom_enabled(sim))) {
        return false;
    }
    sim->gauge.written[reg] = byte;
    sim->gauge.eeprom_latch = 0;
    if (!eeprom_enabled(sim)) {
        reload_eeprom(sim);
        bqgsim_update(sim, 0);
    }
    return true;
}

static bool is_eeprom(uint8_t reg)
{
    return reg >= AT_EEPROM && reg < REGISTER_COUNT;
}

void bqg_sim_eeprom_pulse(bqg_sim *sim, uint32_t us)
{
    struct bqg_sim_gauge *gauge = &sim->gauge;
    const uint8_t reg = gauge->eeprom_latch;
    gauge->eeprom_latch = 0;
    bqg_sim_advance_us(sim, us);
    if (!eeprom_enabled(sim) || !is_eeprom(reg)) {
        bqgsim_violate(sim, BQG_SIM_RULE_EEPROM_PULSE, reg);
        return;
    }
    const size_t byte = (size_t)reg - AT_EEPROM;
    sim->counters.eeprom_pulses[byte]++;
    if (us < MS(20) || us > MS(100) || gauge->eeprom_cycles[byte] >= EEPROM_LIFE) {
        bqgsim_violate(sim, BQG_SIM_RULE_EEPROM_PULSE, reg);
        return;
    }
    gauge->eeprom_cycles[byte]++;
    if (!bqgsim_commit_fails(sim)) {
        gauge->eeprom[byte] = gauge->written[reg];
    }
}

uint8_t bqg_sim_peek_eeprom(const bqg_sim *sim, uint8_t reg)
{
    return is_eeprom(reg) ? sim->gauge.eeprom[reg - AT_EEPROM] : 0xFF;
}

void bqg_sim_poke_eeprom(bqg_sim *sim, uint8_t reg, uint8_t value)
{
    if (is_eeprom(reg) && sim->model->family == JUNIOR) {
        sim->gauge.eeprom[reg - AT_EEPROM] = value;
        sim->gauge.written[reg] = value;
        bqgsim_update(sim, 0);
    }
}

void bqg_sim_set_gpio(bqg_sim *sim, bool high)
{
    put(sim, GPIO_HIGH, high);
}

void bqgsim_junior_state(const bqg_sim *sim, bqg_sim_state *state)
{
    state->eeprom_enabled = eeprom_enabled(sim);
    state->gauging = !state->eeprom_enabled;
    state->gpio_driven_low = (sim->gauge.written[AT_MODE] & (MODE_GPIEN | MODE_GPSTAT)) == 0;
}
