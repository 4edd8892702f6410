/* Checks for tests that change a gauge. */
#ifndef TEST_CHECKS_H
#define TEST_CHECKS_H

#include "back_door.h"

/* The call returns `err` without any traffic. */
#define assert_turned_down(r, call, err) \
    do {                                 \
        rig_forget_wire(r);              \
        assert_int_equal((call), (err)); \
        assert_wire((r), "");            \
    } while (0)

/* How often `part`, in the notation of assert_wire(), has been on the wire. */
unsigned wire_count(const rig *r, const char *part);
void assert_wire_has(const rig *r, const char *part);

void assert_access_level(const rig *r, bqg_sim_access level);
void assert_stored(const rig *r, const char *name, int32_t value);
void assert_report(const rig *r, const bqg_param *failed_param, unsigned commits,
                   bool left_unsealed);

/* Blocks that the gauge has stored. */
unsigned commits_stored(const rig *r);

/* bqg_configure() with one setting. */
bqg_err configure_named(rig *r, const char *name, int32_t value);

/* A seeded xorshift generator. `*seed` must not be 0. */
uint32_t random_below(uint32_t *seed, uint32_t limit);

#endif
