/* What must hold of every SDK's I2C port, and the simulated bus that the SDKs' fakes drive. */
#ifndef PORT_CHECKS_H
#define PORT_CHECKS_H

#include "rig.h"

enum {
    GAUGE_ADDR = 0x55,
    ROM_ADDR = 0x0B,
    VOLTAGE_REG = 0x08,
    CELL_MV = 3812
};

typedef struct port_under_test {
    const bqg_port *port;
    void *ctx;
    uint32_t longest_stretch_us; /* What the port's README promises. */
    uint32_t delay_excess_us;    /* The most that a delay may add. */
} port_under_test;

/* Each test program defines this: it resets its fake SDK and opens its port. */
port_under_test open_port(uint16_t khz);

extern bqg_sim sim;
extern port_under_test under_test;

/* For the fakes. `timeout_us` is the longest clock stretch that the platform would bear. */
bqg_err bus_read(unsigned addr, uint8_t reg, uint8_t *data, size_t len, uint32_t timeout_us);
bqg_err bus_write(unsigned addr, uint8_t reg, const uint8_t *data, size_t len, uint32_t timeout_us);
void bus_set_clock_hz(uint32_t hz);

/* Passes time until the `ticks`th tick from now, as a tick-driven sleep does. */
void sleep_ticks(uint64_t ticks, uint32_t tick_us);

/* Fits a new gauge and opens the port on it. */
void start(const bqg_sim_model *model, uint16_t khz);

/* One transfer each, after a pause that keeps every timing rule. */
bqg_err read_voltage_at(uint8_t addr);
bqg_err write_control_status(void);

int set_up(void **state);
int tear_down(void **state);
#define PORT_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

void a_snapshot_matches_the_cell(void **state);
void a_sealed_gauge_is_configured_at_either_speed(void **state);
void the_longest_write_is_one_transfer_to_the_address_given(void **state);
void a_nack_is_reported_and_the_next_call_works(void **state);
void the_promised_clock_stretch_is_borne(void **state);
void an_endless_stretch_times_out_and_the_next_call_works(void **state);
void a_delay_is_never_short(void **state);

/* For the ports that copy a write into a buffer. */
void an_overlong_write_is_refused(void **state);

#define PORT_CHECKS                                                        \
    PORT_TEST(a_snapshot_matches_the_cell),                                \
        PORT_TEST(a_sealed_gauge_is_configured_at_either_speed),           \
        PORT_TEST(the_longest_write_is_one_transfer_to_the_address_given), \
        PORT_TEST(a_nack_is_reported_and_the_next_call_works),             \
        PORT_TEST(the_promised_clock_stretch_is_borne),                    \
        PORT_TEST(an_endless_stretch_times_out_and_the_next_call_works),   \
        PORT_TEST(a_delay_is_never_short)

#endif
