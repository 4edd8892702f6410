/* A handle wired to a simulated gauge, and the checks that most tests share. */
#ifndef TEST_RIG_H
#define TEST_RIG_H

#include <bqg_sim.h>
#include <bqgauge/bqgauge.h>

/* cmocka.h needs these first. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define assert_ok(call) assert_int_equal((call), BQG_OK)

/* The simulator's resistor on bqJUNIOR gauges. */
#define RIG_SENSE_MICRO_OHM 20000

typedef enum rig_bus {
    RIG_I2C_100_KHZ,
    RIG_I2C_400_KHZ,
    RIG_HDQ
} rig_bus;

typedef struct rig {
    bqg_sim sim;
    bqg_port port;
    bqg_dev dev;
    const bqg_catalog *catalog;
    bqg_chip_info info;
    rig_bus bus;
    char wire[8192];
} rig;

/* Opens a chip, as TI spells it, on I2C at 100 kHz or else on HDQ. */
void rig_open(rig *r, const char *chip);
void rig_open_on(rig *r, const char *chip, rig_bus bus);

/* As rig_open(), with the gauge sealed. */
void rig_open_sealed(rig *r, const char *chip);

/* A fresh handle on the same gauge, as after a restart of the host. */
void rig_reopen(rig *r);

/* Lets a second pass, so that TI's limit on reads starts afresh. */
void rig_rest(rig *r);

/*
 * Checks the transfers since the last check. Each is "W" or "R", the register and the bytes in hex,
 * joined by ", ": "W 00 01 00, R 00 05 05". An HDQ break is "B", a failure ends in "!", and an
 * address other than 0x55 comes first, as in "@0B R 66 00". "" means no traffic.
 */
void assert_wire(rig *r, const char *expected);
void rig_forget_wire(rig *r);

/* A question to a bq27505's Control() at 100 kHz, after its DEVICE_TYPE. */
#define WIRE_ASK_BQ27505(code, reply) "W 00 01 00, R 00 05 05, W 00 " code " 00, R 00 " reply

/* A bqJUNIOR's byte on HDQ, read until two reads agree. */
#define WIRE_TWICE(reg_and_byte) "B, R " reg_and_byte ", B, R " reg_and_byte

/*
 * The same for 00 or FF, which count only if TEMP is sound: 25 degrees are 0x04A9 quarter kelvin.
 */
#define WIRE_WITNESSED(reg_and_byte) WIRE_TWICE(reg_and_byte) ", B, R 07 04, R 06 A9, R 07 04"

/* Checks data flash by the back door. */
void assert_flash(const rig *r, uint8_t subclass, size_t offset, const uint8_t *expected,
                  size_t len);

/* Ends every test: fails, naming the rule, if the host broke one. */
void assert_no_violation(const bqg_sim *sim);

#endif
