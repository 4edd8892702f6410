/* Enough learning on a RAM gauge to rehearse saving and restoring it. It is no model of TI's
 * algorithm: it knows the true state of charge at rest, and it invents the resistances. */
#include "sim_internal.h"

#include <string.h>

enum {
    RELAXED_S = 5 * SECONDS_PER_HOUR,
    PASSED_PERCENT = 37,
    RESISTANCE_S = 500,
    RA_TABLE = 89,
    RA_ROWS = 15
};

static void learn_at_rest(bqg_sim *sim)
{
    struct bqg_sim_learning *learning = &sim->learning;
    const uint32_t ppb = bqgsim_true_ppb(sim);
    const int64_t passed = (int64_t)ppb - learning->rested_ppb;
    const int64_t design = bqgsim_param(sim, P_DESIGN_CAPACITY);
    if (learning->has_rested && design > 0 &&
        magnitude((int32_t)passed) >= (int32_t)(FULL_PPB / 100) * PASSED_PERCENT) {
        const int64_t qmax =
            divide((int64_t)learning->counted_mas * FULL_PPB / passed * QMAX_OF_DESIGN_CAPACITY,
                   design * SECONDS_PER_HOUR);
        bqgsim_set_param(sim, P_QMAX, clamp(qmax, 1, INT16_MAX));
        sim->cell.charge_ppb = ppb;
        learning->qmax_updated = true;
    }
    learning->has_rested = true;
    learning->rested_ppb = ppb;
    learning->counted_mas = 0;
}

static void learn_resistances(bqg_sim *sim)
{
    uint8_t *table = bqgsim_subclass(sim, RA_TABLE);
    for (size_t row = 0; row < RA_ROWS; row++) {
        table[2 * row] = 0;
        table[2 * row + 1] = (uint8_t)(40 + 10 * row);
    }
    sim->learning.resistance_updated = true;
}

void bqgsim_learn(bqg_sim *sim, uint32_t seconds, uint32_t ppb_before)
{
    struct bqg_sim_learning *learning = &sim->learning;
    const int32_t ma = sim->readings.current_ma;
    const uint8_t *status = sim->model->status;
    if (!has_pack(sim) || status == NULL || memchr(status, QMAX_UP, 16) == NULL) {
        return;
    }
    /* The simulated current flows on at full and empty, where a real one would not. */
    if (sim->cell.current_ma != 0) {
        const int64_t moved_mas = ((int64_t)bqgsim_true_ppb(sim) - ppb_before) / 1000 *
                                  sim->cell.pack.capacity_mah / 1000 * SECONDS_PER_HOUR / 1000;
        learning->counted_mas = clamp(learning->counted_mas + moved_mas * ma / sim->cell.current_ma,
                                      -INT32_MAX, INT32_MAX);
    }
    learning->rest_s =
        ma == 0 ? (uint32_t)clamp((int64_t)learning->rest_s + seconds, 0, RELAXED_S) : 0;
    learning->load_s =
        ma < 0 ? (uint32_t)clamp((int64_t)learning->load_s + seconds, 0, RESISTANCE_S) : 0;
    if (learning->rest_s == RELAXED_S) {
        learn_at_rest(sim);
    }
    if (learning->load_s == RESISTANCE_S && learning->qmax_updated &&
        !learning->resistance_updated) {
        learn_resistances(sim);
    }
}
