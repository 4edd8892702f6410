#include "checks.h"

#include <string.h>

unsigned wire_count(const rig *r, const char *part)
{
    unsigned count = 0;

    assert_true(strlen(r->wire) < sizeof r->wire - 1);
    for (const char *at = strstr(r->wire, part); at; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

void assert_wire_has(const rig *r, const char *part)
{
    if (wire_count(r, part) == 0) {
        fail_msg("\"%s\" is not in \"%s\"", part, r->wire);
    }
}

void assert_access_level(const rig *r, bqg_sim_access level)
{
    assert_int_equal(bqg_sim_get_state(&r->sim).access, level);
}

void assert_stored(const rig *r, const char *name, int32_t value)
{
    const bqg_param_info row = param_row(r, name);

    assert_int_equal(peek_param(&r->sim, &row), value);
}

void assert_report(const rig *r, const bqg_param *failed_param, unsigned commits,
                   bool left_unsealed)
{
    bqg_report report;

    assert_ok(bqg_get_last_report(&r->dev, &report));
    assert_ptr_equal(report.failed_param, failed_param);
    assert_int_equal(report.commits, commits);
    assert_int_equal(report.left_unsealed, left_unsealed);
}

unsigned commits_stored(const rig *r)
{
    return bqg_sim_get_counters(&r->sim)->commits;
}

bqg_err configure_named(rig *r, const char *name, int32_t value)
{
    const bqg_setting setting = {param_row(r, name).param, value};

    return bqg_configure(&r->dev, &setting, 1);
}

uint32_t random_below(uint32_t *seed, uint32_t limit)
{
    *seed ^= *seed << 13;
    *seed ^= *seed >> 17;
    *seed ^= *seed << 5;
    return *seed % limit;
}
