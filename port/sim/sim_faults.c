/* Arms faults and decides when they strike. */
#include "sim_internal.h"

#include <string.h>

#define KIND(fault) (1U << (fault))

enum {
    /* Due until they have struck. */
    WAITING = KIND(BQG_SIM_FAULT_DROP_COMMIT) | KIND(BQG_SIM_FAULT_SHIFT_BLOCK),
    /* Due until they are cleared. */
    LASTING = KIND(BQG_SIM_FAULT_DROP_ALL_COMMITS) | KIND(BQG_SIM_FAULT_DEAD_BUS) |
              KIND(BQG_SIM_FAULT_SHIFT_ALL_BLOCKS) | KIND(BQG_SIM_FAULT_ERASE_FAILS)
};

static bool is_known(bqg_sim_fault fault)
{
    return (unsigned)fault <= BQG_SIM_FAULT_WORD_CHANGE;
}

void bqg_sim_inject(bqg_sim *sim, bqg_sim_fault fault, uint32_t n)
{
    struct bqg_sim_faults *faults = &sim->faults;
    if (!is_known(fault)) {
        return;
    }
    faults->countdown[fault] = n;
    faults->armed |= (uint16_t)KIND(fault);
    faults->due &= (uint16_t)~KIND(fault);
    faults->fired &= (uint16_t)~KIND(fault);
}

void bqg_sim_inject_stretch(bqg_sim *sim, uint32_t n, uint32_t us)
{
    sim->faults.stretch_us = us;
    bqg_sim_inject(sim, BQG_SIM_FAULT_STRETCH, n);
}

void bqg_sim_inject_word_change(bqg_sim *sim, uint32_t n, uint8_t reg, uint16_t value)
{
    sim->faults.word_reg = reg;
    sim->faults.word = value;
    bqg_sim_inject(sim, BQG_SIM_FAULT_WORD_CHANGE, n);
}

void bqg_sim_set_host_timeout_us(bqg_sim *sim, uint32_t us)
{
    sim->bus.host_timeout_us = us;
}

bool bqg_sim_fault_fired(const bqg_sim *sim, bqg_sim_fault fault)
{
    return is_known(fault) && (sim->faults.fired & KIND(fault)) != 0;
}

void bqg_sim_clear_faults(bqg_sim *sim)
{
    memset(&sim->faults, 0, sizeof sim->faults);
}

void bqgsim_count_down_faults(bqg_sim *sim)
{
    struct bqg_sim_faults *faults = &sim->faults;
    faults->due &= WAITING | LASTING;
    for (unsigned fault = 0; (faults->armed >> fault) != 0; fault++) {
        if ((faults->armed & KIND(fault)) != 0 && faults->countdown[fault]-- == 0) {
            faults->armed &= (uint16_t)~KIND(fault);
            faults->due |= (uint16_t)KIND(fault);
        }
    }
    if (bqgsim_fire(sim, BQG_SIM_FAULT_WORD_CHANGE)) {
        bqg_sim_pin_word(sim, faults->word_reg, faults->word);
    }
}

bool bqgsim_fire(bqg_sim *sim, bqg_sim_fault fault)
{
    struct bqg_sim_faults *faults = &sim->faults;
    if ((faults->due & KIND(fault)) == 0) {
        return false;
    }
    faults->due &= (uint16_t)(~KIND(fault) | LASTING);
    faults->fired |= (uint16_t)KIND(fault);
    return true;
}

bool bqgsim_commit_fails(bqg_sim *sim)
{
    return bqgsim_fire(sim, BQG_SIM_FAULT_DROP_ALL_COMMITS) ||
           bqgsim_fire(sim, BQG_SIM_FAULT_DROP_COMMIT);
}
