/**
 * @file
 * A self-check to run once on the board, for a new port.
 */
#ifndef BQG_PORT_CHECK_H
#define BQG_PORT_CHECK_H

#include <bqgauge/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Checks `port` against a `chip` that is wired up and powered, over I2C if the port has it and
 * otherwise over HDQ. It takes about 4 s and asks the gauge only for its identity and one reading.
 * It also tries to read from the reserved I2C address 0x03, and from 0x2A if the gauge is silent.
 *
 * `now_ms` is a millisecond clock that owes nothing to the port's delay. It gets `ctx` too.
 *
 * @return NULL if all is well; otherwise a sentence that names the first fault.
 */
const char *bqg_port_check(const bqg_chip *chip, const bqg_port *port, void *ctx,
                           uint32_t (*now_ms)(void *ctx));

#ifdef __cplusplus
}
#endif

#endif
