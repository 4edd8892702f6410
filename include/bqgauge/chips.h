/**
 * @file
 * Every chip. Declaring one costs nothing; a program links only those that it names.
 */
#ifndef BQGAUGE_CHIPS_H
#define BQGAUGE_CHIPS_H

#include <bqgauge/chips/bq26501.h>
#include <bqgauge/chips/bq27000.h>
#include <bqgauge/chips/bq27010.h>
#include <bqgauge/chips/bq27200.h>
#include <bqgauge/chips/bq27210.h>
#include <bqgauge/chips/bq27220.h>
#include <bqgauge/chips/bq27411_g1.h>
#include <bqgauge/chips/bq27421_g1.h>
#include <bqgauge/chips/bq27425_g2.h>
#include <bqgauge/chips/bq27426.h>
#include <bqgauge/chips/bq27427.h>
#include <bqgauge/chips/bq27441_g1.h>
#include <bqgauge/chips/bq27500.h>
#include <bqgauge/chips/bq27505.h>
#include <bqgauge/chips/bq27510_g1.h>
#include <bqgauge/chips/bq27510_g2.h>
#include <bqgauge/chips/bq27510_g3.h>
#include <bqgauge/chips/bq27520_g1.h>
#include <bqgauge/chips/bq27520_g2.h>
#include <bqgauge/chips/bq27520_g3.h>
#include <bqgauge/chips/bq27520_g4.h>
#include <bqgauge/chips/bq27530_g1.h>
#include <bqgauge/chips/bq27531_g1.h>
#include <bqgauge/chips/bq27541_g1.h>
#include <bqgauge/chips/bq27542_g1.h>
#include <bqgauge/chips/bq27545_g1.h>
#include <bqgauge/chips/bq27546_g1.h>
#include <bqgauge/chips/bq27621_g1.h>
#include <bqgauge/chips/bq27742_g1.h>
#include <bqgauge/chips/bq27z561.h>
#include <bqgauge/chips/bq27z746.h>
#include <bqgauge/chips/bq28z610.h>
#include <bqgauge/chips/bq34z100_g1.h>
#include <bqgauge/chips/bq34z100_r2.h>

#endif
