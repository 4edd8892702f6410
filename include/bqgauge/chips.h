/**
 * @file
 * Every chip. Declaring one costs nothing; a program links only those that it names.
 */
#ifndef BQGAUGE_CHIPS_H
#define BQGAUGE_CHIPS_H

#include <bqgauge/chips/bq26501.h>
#include <bqgauge/chips/bq27505.h>
#include <bqgauge/chips/bq27510_g1.h>
#include <bqgauge/chips/bq27530_g1.h>

#endif
