#include <bqgauge/profile.h>

#include "param_table.h"
#include "session.h"

#define DEFAULT_NOMINAL_MV 3700
#define LARGEST_INPUT 0x7FFF /* of any parameter here; keeps the products within 32 bits */

struct plan {
    const bqg_roles *roles;
    bqg_setting settings[6];
    size_t count;
    bqg_err err;
};

bqg_err bqg_check_roles(bqg_dev *dev, const bqg_roles *roles)
{
    bqg_err err = bqg_begin(dev);

    if (err) {
        return err;
    }
    if (!roles) {
        return BQG_ERR_ARGUMENT;
    }
    return roles->chip == dev->chip ? BQG_OK : BQG_ERR_UNSUPPORTED;
}

static void plan_setting(struct plan *plan, unsigned role, int32_t value)
{
    if (value == 0) {
        return;
    }
    if (!plan->roles->params[role]) {
        plan->err = BQG_ERR_UNSUPPORTED;
        return;
    }
    plan->settings[plan->count].param = plan->roles->params[role];
    plan->settings[plan->count].value = value;
    plan->count++;
}

static bool fits(int32_t value)
{
    return value >= 0 && value <= LARGEST_INPUT;
}

/* Ten times the capacity over the current, rounded, as in SLUUAC9A. */
static void plan_taper_rate(struct plan *plan, int32_t capacity_mah, int32_t taper_ma)
{
    const int32_t rate = (10 * capacity_mah + taper_ma / 2) / taper_ma;

    if (rate == 0) {
        plan->err = capacity_mah == 0 ? BQG_ERR_ARGUMENT : BQG_ERR_RANGE;
    }
    plan_setting(plan, BQG_ROLE_TAPER_RATE, rate);
}

bqg_err bqg_configure_profile(bqg_dev *dev, const bqg_roles *roles, const bqg_profile *profile)
{
    struct plan plan;

    plan.roles = roles;
    plan.count = 0;
    plan.err = profile ? bqg_check_roles(dev, roles) : BQG_ERR_ARGUMENT;
    if (plan.err) {
        return plan.err;
    }
    const int32_t capacity_mah = profile->design_capacity_mah;
    const int32_t nominal_mv =
        profile->nominal_voltage_mv ? profile->nominal_voltage_mv : DEFAULT_NOMINAL_MV;

    if (!fits(capacity_mah) || !fits(nominal_mv) || !fits(profile->taper_current_ma) ||
        !fits(profile->terminate_voltage_mv)) {
        return BQG_ERR_RANGE;
    }
    plan_setting(&plan, BQG_ROLE_DESIGN_CAPACITY, capacity_mah);
    if (roles->params[BQG_ROLE_DESIGN_ENERGY]) {
        plan_setting(&plan, BQG_ROLE_DESIGN_ENERGY, (capacity_mah * nominal_mv + 500) / 1000);
    }
    if (roles->params[BQG_ROLE_TAPER_RATE] && profile->taper_current_ma) {
        plan_taper_rate(&plan, capacity_mah, profile->taper_current_ma);
    } else {
        plan_setting(&plan, BQG_ROLE_TAPER_CURRENT, profile->taper_current_ma);
    }
    plan_setting(&plan, BQG_ROLE_TERMINATE_VOLTAGE, profile->terminate_voltage_mv);
    plan_setting(&plan, BQG_ROLE_CHARGING_VOLTAGE, profile->charging_voltage_mv);
    plan_setting(&plan, BQG_ROLE_SLEEP_CURRENT, profile->sleep_current_ma);
    return plan.err ? plan.err : bqg_configure(dev, plan.settings, plan.count);
}
