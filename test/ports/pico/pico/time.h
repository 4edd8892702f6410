/* Stands in for the Pico SDK's header. */
#ifndef FAKE_PICO_TIME_H
#define FAKE_PICO_TIME_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t absolute_time_t;

absolute_time_t make_timeout_time_ms(uint32_t ms);
bool time_reached(absolute_time_t time);
void sleep_us(uint64_t us);

#endif
