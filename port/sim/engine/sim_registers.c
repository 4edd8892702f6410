/* The register map: finds what an address holds, and routes reads and writes. */
#include "sim_internal.h"

#include <string.h>

sim_place bqgsim_locate(const bqg_sim *sim, uint8_t reg)
{
    const sim_register *const *tables = sim->model->registers;
    sim_place place = {REG_NONE, 0};
    for (size_t table = 0; table < SIM_TABLES && tables[table] != NULL; table++) {
        for (const sim_register *row = tables[table]; row->quantity != REG_NONE; row++) {
            const int width = row->quantity <= REG_LAST_WORD ? 2 : 1;
            if (reg >= row->address && reg - row->address < (row->span != 0 ? row->span : width)) {
                place.quantity = (sim_quantity)row->quantity;
                place.index = (uint8_t)(reg - row->address);
                return place;
            }
        }
    }
    return place;
}

/* The chip must have the quantity. */
uint8_t bqgsim_address_of(const bqg_sim *sim, sim_quantity quantity)
{
    uint8_t reg = 0;
    while (reg < REGISTER_COUNT - 2 && bqgsim_locate(sim, reg).quantity != quantity) {
        reg++;
    }
    return reg;
}

static void set_pinned(bqg_sim *sim, unsigned reg, bool pinned)
{
    if (reg < REGISTER_COUNT) {
        set_bit(sim->pins.pinned, reg, pinned);
    }
}

void bqg_sim_pin_byte(bqg_sim *sim, uint8_t reg, uint8_t value)
{
    if (reg < REGISTER_COUNT) {
        sim->pins.value[reg] = value;
        set_pinned(sim, reg, true);
    }
}

void bqg_sim_pin_word(bqg_sim *sim, uint8_t reg, uint16_t value)
{
    if (reg < REGISTER_COUNT) {
        bqg_sim_pin_byte(sim, reg, (uint8_t)value);
        bqg_sim_pin_byte(sim, (uint8_t)(reg + 1), (uint8_t)(value >> 8));
    }
}

void bqg_sim_pin_reply(bqg_sim *sim, uint16_t subcommand, uint16_t value)
{
    sim->pins.subcommand = subcommand;
    sim->pins.reply = value;
    sim->pins.reply_pinned = true;
}

void bqg_sim_unpin(bqg_sim *sim, uint8_t reg)
{
    set_pinned(sim, reg, false);
    set_pinned(sim, reg + 1U, false);
}

void bqg_sim_unpin_all(bqg_sim *sim)
{
    memset(&sim->pins, 0, sizeof sim->pins);
}

uint8_t bqg_sim_peek_byte(const bqg_sim *sim, uint8_t reg)
{
    const sim_place place = bqgsim_locate(sim, reg);
    if (place.quantity == REG_NONE) {
        return 0xFF;
    }
    if (get_bit(sim->pins.pinned, reg)) {
        return sim->pins.value[reg];
    }
    switch (place.quantity) {
    case REG_AT_RATE:
    case REG_PLAIN_WORD:
    case REG_CHARGER:
    case REG_EEPROM:
    case REG_EEPROM_ENABLE:
        return sim->gauge.written[reg];
    case REG_BLOCK:
        return bqgsim_block_value(sim, reg);
    default:
        break;
    }
    const uint32_t value =
        (uint32_t)(sim->model->family == JUNIOR ? bqgsim_junior_value(sim, place)
                                                : bqgsim_gauge_value(sim, place));
    return (uint8_t)(place.quantity <= REG_LAST_WORD && place.index % 2 != 0 ? value >> 8 : value);
}

uint16_t bqg_sim_peek_word(const bqg_sim *sim, uint8_t reg)
{
    const unsigned high = bqg_sim_peek_byte(sim, (uint8_t)(reg + 1));
    return (uint16_t)(bqg_sim_peek_byte(sim, reg) | high << 8);
}

uint8_t bqgsim_read(bqg_sim *sim, uint8_t reg)
{
    const struct bqg_sim_waits *waits = &sim->waits;
    const sim_quantity quantity = bqgsim_locate(sim, reg).quantity;
    if (quantity <= REG_LAST_STANDARD && sim->model->family != JUNIOR) {
        bqgsim_count_reading(sim, reg);
    }
    if (quantity == REG_CONTROL) {
        bqgsim_too_early(sim, waits->reply_us, BQG_SIM_RULE_EARLY_REPLY, reg);
        bqgsim_too_early(sim, waits->slow_reply_us, BQG_SIM_RULE_EARLY_REPLY, reg);
        return bqgsim_spoil_reply(sim, reg, bqg_sim_peek_byte(sim, reg));
    }
    if (quantity == REG_AT_RATE_TTE) {
        bqgsim_too_early(sim, waits->at_rate_us, BQG_SIM_RULE_EARLY_AT_RATE, reg);
    } else if (quantity == REG_BLOCK) {
        bqgsim_block_read(sim, reg);
    } else if (quantity == REG_EEPROM) {
        sim->gauge.eeprom_latch = reg;
    }
    return bqg_sim_peek_byte(sim, reg);
}

/* Returns false for a register that cannot be written now. */
static bool write_gauge(bqg_sim *sim, sim_quantity quantity, uint8_t reg, uint8_t byte)
{
    switch (quantity) {
    case REG_CONTROL:
        sim->gauge.written[reg] = byte;
        if (reg == 1) {
            bqgsim_control(sim, written_word(sim, 0));
        }
        return true;
    case REG_PROG_CURRENT:
    case REG_PROG_VOLTAGE:
        /* A host cannot see BYPASS in a sealed gauge, so a write without it breaks no rule. */
        if (bqgsim_param(sim, P_BYPASS) != 0) {
            sim->gauge.written[reg] = byte;
        }
        return true;
    case REG_TEMPERATURE:
        if (bqgsim_field(sim, P_HOST_TEMPERATURE) == NULL) {
            break;
        }
        sim->gauge.written[reg] = byte;
        bqgsim_update(sim, 0);
        return true;
    case REG_PLAIN_WORD:
    case REG_CHARGER:
    case REG_CHARGER_STATE:
        sim->gauge.written[reg] = byte;
        return true;
    default:
        break;
    }
    return quantity <= REG_LAST_STANDARD && has(sim, UNSEALED_WRITES) && !is_sealed(sim);
}

/* Returns false if the gauge does not acknowledge the byte. */
bool bqgsim_write(bqg_sim *sim, uint8_t reg, uint8_t byte)
{
    const sim_quantity quantity = bqgsim_locate(sim, reg).quantity;
    if (quantity == REG_BLOCK) {
        return bqgsim_block_write(sim, reg, byte);
    }
    if (quantity == REG_AT_RATE) {
        sim->gauge.written[reg] = byte;
        sim->waits.at_rate_us = sim->now_us + MS(2000);
        return true;
    }
    if (sim->model->family == JUNIOR ? bqgsim_junior_write(sim, reg, byte)
                                     : write_gauge(sim, quantity, reg, byte)) {
        return true;
    }
    bqgsim_violate(sim, BQG_SIM_RULE_READ_ONLY, reg);
    return false;
}
