/* Subcommands by their index in the chip's table. */
#ifndef BQGAUGE_SRC_SUBCOMMANDS_H
#define BQGAUGE_SRC_SUBCOMMANDS_H

#include "bus.h"

/* Checks the handle, and that the chip has Control(). */
bqg_err bqg_require_control(const bqg_dev *dev);

/* Checks the handle, and gives the table's entry with its mark. */
bqg_err bqg_look_up_subcommand(const bqg_dev *dev, unsigned index, unsigned *entry);

/*
 * Reads the status word where a write could be lost unnoticed: a sealed gauge ignores some
 * subcommands, and HDQ does not acknowledge.
 */
bqg_err bqg_check_gauge(const bqg_dev *dev, bool needs_unsealed);

bqg_err bqg_send_code(const bqg_dev *dev, unsigned code, bool needs_unsealed);
bqg_err bqg_send(const bqg_dev *dev, unsigned index);

#endif
