/* Named parameters, and what is built on them: profiles, calibration and the catalog. */
#ifndef BQGAUGE_SRC_SETTINGS_SETTINGS_H
#define BQGAUGE_SRC_SETTINGS_SETTINGS_H

#include "param_table.h"

/* The bit pattern as a signed number, without relying on how the compiler narrows. */
static inline int32_t bqgi_signed32(uint32_t bits)
{
    return bits <= INT32_MAX ? (int32_t)bits : -(int32_t)~bits - 1;
}

static inline struct bqgi_settings_visit *bqgi_settings_of(struct bqgi_task *task)
{
    return (struct bqgi_settings_visit *)task;
}

/* configure.c */

/* No traffic. */
bqg_err bqgi_check_setting(const bqg_dev *dev, const bqg_setting *setting);

/* Checks everything, clears the report, and starts a visit that does `work`. No traffic. */
bqg_err bqgi_start_settings(struct bqgi_settings_visit *apply, bqg_dev *dev,
                            const bqg_setting *settings, size_t count, bqgi_sequence *work);

/* Runs the settings' guards, then stores the settings, each block once. */
bqgi_sequence bqgi_apply_settings;

/* After a load: makes `wanted` the block with the settings in it. */
void bqgi_edit_settings(struct bqgi_settings_visit *apply);

/* guards.c: for the chips' owners. */

bqgi_sequence bqgi_guard_temperature_windows;
bqgi_sequence bqgi_guard_flash_voltage;
bqgi_sequence bqgi_guard_pack_voltage;

/* param.c: `bytes` are the parameter's own. */
int32_t bqgi_decode_param(const bqg_param *param, const uint8_t *bytes);

/* profile.c: checks the handle and that `roles` are its chip's, and clears the report. */
bqg_err bqgi_check_roles(bqg_dev *dev, const bqg_roles *roles);

/* catalog.c: ignores case, and all but letters and digits. */
bool bqgi_same_name(const char *a, const char *b);

#endif
