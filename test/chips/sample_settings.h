/* A few settings that suit any chip with parameters. They differ from its defaults. */
#ifndef TEST_SAMPLE_SETTINGS_H
#define TEST_SAMPLE_SETTINGS_H

#include <checks.h>

typedef struct sample_settings {
    bqg_setting settings[3];
    bqg_param_info rows[3];
    size_t count;
} sample_settings;

/* They lie in at least two blocks. */
sample_settings sample_settings_for(const rig *r);

bqg_err configure_sample(rig *r, const sample_settings *sample);

/* These two use the back door. */
void poke_sample(bqg_sim *sim, const sample_settings *sample);
bool holds_sample(const rig *r, const sample_settings *sample);

/* How a gauge can be found. Once it has been sealed, it seals itself at a reset or a mode's end. */
typedef enum history {
    NEVER_SEALED,
    FOUND_SEALED,
    REOPENED,
    HISTORY_COUNT
} history;

/* Starts `r` again from `fresh`, with a new handle, and returns the access level. */
bqg_sim_access restart_as(rig *r, const bqg_sim *fresh, history past);

bqg_report last_report(const rig *r);

#endif
