#include "bqg_arduino.h"

void bqg_arduino_delay_us(void *, uint32_t us)
{
    const uint32_t coarsest_step_us = 8;
    const uint32_t start = micros();
    /* delay() lets other tasks run, but on an RTOS it can end up to a tick early. */
    if (us >= 1000) {
        delay(us / 1000);
    }
    while (static_cast<uint32_t>(micros() - start) < us + coarsest_step_us) {
    }
}
