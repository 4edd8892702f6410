#include "sample_settings.h"

sample_settings sample_settings_for(const rig *r)
{
    static const struct {
        const char *name;
        int32_t value;
    } candidates[] = {{"design_capacity", 1200},  {"terminate_voltage", 3100},
                      {"soc1_set_threshold", 12}, {"hibernate_current", 9},
                      {"taper_current", 90},      {"update_status", 4}};
    sample_settings sample = {.count = 0};

    for (size_t i = 0; i < COUNT_OF(candidates) && sample.count < 3; i++) {
        const bool is_last_resort = i == COUNT_OF(candidates) - 1;

        if (has_param(r, candidates[i].name) && (!is_last_resort || sample.count < 2)) {
            sample.rows[sample.count] = param_row(r, candidates[i].name);
            sample.settings[sample.count].param = sample.rows[sample.count].param;
            sample.settings[sample.count++].value = candidates[i].value;
        }
    }
    assert_in_range(sample.count, 2, 3);
    return sample;
}

bqg_err configure_sample(rig *r, const sample_settings *sample)
{
    return bqg_configure(&r->dev, sample->settings, sample->count);
}

void poke_sample(bqg_sim *sim, const sample_settings *sample)
{
    for (size_t i = 0; i < sample->count; i++) {
        poke_param(sim, &sample->rows[i], sample->settings[i].value);
    }
}

bool holds_sample(const rig *r, const sample_settings *sample)
{
    for (size_t i = 0; i < sample->count; i++) {
        if (peek_param(&r->sim, &sample->rows[i]) != sample->settings[i].value) {
            return false;
        }
    }
    return true;
}

bqg_sim_access restart_as(rig *r, const bqg_sim *fresh, history past)
{
    r->sim = *fresh;
    rig_reopen(r);
    rig_forget_wire(r);
    if (past != NEVER_SEALED) {
        bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    }
    if (past == REOPENED) {
        bqg_sim_set_access(&r->sim, BQG_SIM_UNSEALED);
    }
    return bqg_sim_get_state(&r->sim).access;
}

bqg_report last_report(const rig *r)
{
    bqg_report report;

    assert_ok(bqg_get_last_report(&r->dev, &report));
    return report;
}
