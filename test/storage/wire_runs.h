/* Runs of transfers that recur, in the notation of assert_wire(). */
#ifndef TEST_WIRE_RUNS_H
#define TEST_WIRE_RUNS_H

/* DEVICE_TYPE goes before every other question to Control(). */
#define BQ27505_TYPE "W 00 01 00, R 00 05 05, "
#define BQ27505_STATUS BQ27505_TYPE "W 00 00 00, R 00"

/* Both arguments are two hex digits in quotes. */
#define SELECT(subclass, block) "W 61 00, W 3E " subclass ", W 3F " block ", "
#define CONFIRM(subclass, block) "R 61 00, R 3E " subclass " " block ", "

#endif
