/* Power-up, reset and the passing of time. */
#include "sim_internal.h"

#include <string.h>

enum {
    STAND_IN_HW_VERSION = 0x00A8,
    MODE_CHANGE_MS = 900 /* TI gives only an upper limit, 1 s */
};

void bqg_sim_set_hw_version(bqg_sim *sim, uint16_t hw_version)
{
    sim->gauge.hw_version = hw_version;
}

void bqg_sim_set_mode_change_ms(bqg_sim *sim, uint32_t enter_ms, uint32_t leave_ms)
{
    sim->gauge.enter_config_ms = (uint16_t)clamp(enter_ms, 0, UINT16_MAX);
    sim->gauge.leave_config_ms = (uint16_t)clamp(leave_ms, 0, UINT16_MAX);
}

void bqg_sim_init(bqg_sim *sim, const bqg_sim_model *model)
{
    memset(sim, 0, sizeof *sim);
    sim->model = model;
    sim->bus.khz = 100;
    sim->bus.host_timeout_us = MS(300);
    sim->bus.nack_error = BQG_ERR_NACK;
    sim->bus.fault_bit = 4;
    sim->gauge.hw_version = STAND_IN_HW_VERSION;
    bqg_sim_set_mode_change_ms(sim, MODE_CHANGE_MS, MODE_CHANGE_MS);
    sim->cell.charge_ppb = FULL_PPB / 4 * 3;
    sim->cell.temperature_mdeg_c = 25000;
    sim->cell.sense_micro_ohm = model->sense_milli_ohm * UINT32_C(1000);
    sim->gauge.device_type = model->device_type;
    sim->gauge.firmware_version = model->firmware_version;
    sim->gauge.access = model->family == FLASH_GAUGE ? BQG_SIM_FULL_ACCESS : BQG_SIM_UNSEALED;
    if (model->eeprom != NULL) {
        memcpy(sim->gauge.eeprom, model->eeprom, BQG_SIM_EEPROM_BYTES);
    }
    put(sim, BATTERY_IN, true);
    put(sim, GPIO_HIGH, true);
    put(sim, CI, true);
    bqgsim_load_defaults(sim, false);
    bqgsim_rom_init(sim);

    bqg_sim_power_cycle(sim);
    sim->gauge.resets = 0;
    /* As if the host had sent BAT_INSERT, where the chip needs it. */
    put(sim, BAT_DET, true);
    bqgsim_update(sim, 0);
}

static void keep_only_lasting_bits(bqg_sim *sim)
{
    static const uint8_t lasting[] = {BATTERY_IN, GPIO_HIGH,  ONCE_SEALED, HDQ_ONLY,
                                      ROM_USED,   ROM_ADOPTS, CI};
    uint64_t mask = 0;
    for (size_t i = 0; i < sizeof lasting; i++) {
        mask |= (uint64_t)1 << lasting[i];
    }
    sim->gauge.bits &= mask;
}

static void reset_ram_gauge(bqg_sim *sim)
{
    bqgsim_load_defaults(sim, true);
    bqg_sim_set_quirks(sim, sim->gauge.quirks);
    put(sim, ITPOR, true);
    sim->gauge.access = BQG_SIM_UNSEALED;
}

void bqgsim_reset(bqg_sim *sim)
{
    struct bqg_sim_gauge *gauge = &sim->gauge;
    keep_only_lasting_bits(sim);
    memset(gauge->timer_us, 0, sizeof gauge->timer_us);
    memset(gauge->written, 0, sizeof gauge->written);
    memset(sim->cell.held_s, 0, sizeof sim->cell.held_s);
    gauge->locked_until_us = 0;
    gauge->subcommand = 0;
    gauge->previous_subcommand = 0;
    gauge->previous_reply = 0;
    gauge->chem_id = sim->model->chem_id;
    gauge->power = BQG_SIM_NORMAL;
    gauge->resets++;
    sim->cell.max_load_ma = 0;
    bqgsim_close_block(sim);

    if (sim->model->family == JUNIOR) {
        bqgsim_junior_reset(sim);
    } else if (sim->model->family == RAM_GAUGE) {
        reset_ram_gauge(sim);
    }
    if (is(sim, ONCE_SEALED)) {
        gauge->access = BQG_SIM_SEALED;
    }
    gauge->cc_offset = (int16_t)bqgsim_param(sim, P_CC_OFFSET);
    put(sim, QEN, bqgsim_param(sim, P_IT_ENABLE) != 0);
    put(sim, VOK, is(sim, QEN));
    bqgsim_start_timer(sim, TIMER_INIT, MS(1000));
    bqgsim_update(sim, 0);
}

/* A reset that the host did not ask for. */
void bqgsim_restart(bqg_sim *sim)
{
    if (!is(sim, IN_ROM)) {
        bqgsim_reset(sim);
    } else if (!bqgsim_rom_leave(sim)) {
        bqgsim_rom_enter(sim);
    }
}

void bqg_sim_power_cycle(bqg_sim *sim)
{
    memset(&sim->waits, 0, sizeof sim->waits);
    bqgsim_restart(sim);
    sim->gauge.timer_us[TIMER_INIT] = 0;
    bqgsim_update(sim, 0);
}

void bqg_sim_set_quirks(bqg_sim *sim, unsigned quirks)
{
    sim->gauge.quirks = (uint8_t)quirks;
    if ((quirks & BQG_SIM_QUIRK_NEGATIVE_CC_GAIN) != 0) {
        bqgsim_set_param(sim, P_CC_GAIN_SIGN, 1);
    }
    bqgsim_update(sim, 0);
}

bool bqgsim_gauging(const bqg_sim *sim)
{
    const bqg_sim_power power = (bqg_sim_power)sim->gauge.power;
    return !is(sim, IN_CONFIG) && !is(sim, CALMODE) && !is(sim, IN_ROM) &&
           power != BQG_SIM_HIBERNATE && power != BQG_SIM_SHUTDOWN;
}

void bqgsim_start_timer(bqg_sim *sim, sim_timer timer, uint32_t us)
{
    sim->gauge.timer_us[timer] = sim->now_us + us;
}

uint64_t bqg_sim_now_us(const bqg_sim *sim)
{
    return sim->now_us;
}

/* Long spans go in long steps that shrink towards the end, so an hour costs some 300 updates. */
static void run_cell_until(bqg_sim *sim, uint64_t end_us)
{
    while (end_us - sim->cell.tick_us >= MS(1000)) {
        const uint64_t left_s = (end_us - sim->cell.tick_us) / MS(1000);
        const uint32_t step_s = (uint32_t)clamp((int64_t)(left_s / 64), 1, INT32_C(1000000000));
        sim->cell.tick_us += (uint64_t)step_s * MS(1000);
        bqgsim_update(sim, step_s);
    }
    sim->now_us = end_us;
}

static sim_timer first_timer_by(const bqg_sim *sim, uint64_t end_us)
{
    sim_timer first = TIMER_COUNT;
    for (int timer = 0; timer < TIMER_COUNT; timer++) {
        const uint64_t due_us = sim->gauge.timer_us[timer];
        if (due_us != 0 && due_us <= end_us) {
            first = (sim_timer)timer;
            end_us = due_us;
        }
    }
    return first;
}

void bqg_sim_advance_us(bqg_sim *sim, uint64_t us)
{
    const uint64_t end_us = sim->now_us + us;
    for (sim_timer timer = first_timer_by(sim, end_us); timer != TIMER_COUNT;
         timer = first_timer_by(sim, end_us)) {
        if (sim->gauge.timer_us[timer] > sim->now_us) {
            run_cell_until(sim, sim->gauge.timer_us[timer]);
        }
        sim->gauge.timer_us[timer] = 0;
        bqgsim_timer_ends(sim, timer);
    }
    run_cell_until(sim, end_us);
}

bqg_sim_state bqg_sim_get_state(const bqg_sim *sim)
{
    const struct bqg_sim_gauge *gauge = &sim->gauge;
    bqg_sim_state state = {
        .access = (bqg_sim_access)gauge->access,
        .power = (bqg_sim_power)gauge->power,
        .last_subcommand = gauge->subcommand,
        .device_type = gauge->device_type,
        .firmware_version = gauge->firmware_version,
        .chem_id = gauge->chem_id,
        .resets = gauge->resets,
        .once_sealed = is(sim, ONCE_SEALED),
        .gauging = bqgsim_gauging(sim),
        .config_update = is(sim, IN_CONFIG),
        .calibration_mode = is(sim, CALMODE),
        .rom_mode = is(sim, IN_ROM),
        .shut_down = gauge->power == BQG_SIM_SHUTDOWN,
        .shutdown_armed = is(sim, SHUTDOWN),
        .itpor = is(sim, ITPOR),
        .hdq_only = is(sim, HDQ_ONLY),
        .charger_enabled = is(sim, CHARGER_ON),
        .charger_controlled = is(sim, CHGRCTL),
        .charge_halved = is(sim, DIV_CUR),
        .otg_enabled = is(sim, OTG_ON),
    };
    if (sim->model->family == JUNIOR) {
        bqgsim_junior_state(sim, &state);
    }
    return state;
}
