#include "bqg_arduino.h"

namespace
{

bqg_arduino_hdq *hdq_of(void *ctx)
{
    return static_cast<bqg_arduino_hdq *>(ctx);
}

#ifdef ARDUINO_ARCH_AVR

/* The core's pin functions take 4 us each, which is too slow to tell a 1 from a 0. */
void pull_low(void *ctx, bool low)
{
    const bqg_arduino_hdq *hdq = hdq_of(ctx);
    const uint8_t status = SREG;
    cli();
    const uint8_t others = *hdq->direction & ~hdq->mask;
    *hdq->direction = low ? others | hdq->mask : others;
    SREG = status;
}

bool is_high(void *ctx)
{
    return (*hdq_of(ctx)->input & hdq_of(ctx)->mask) != 0;
}

/* Timer 0 feeds micros(), which steps back once interrupts have been off for a millisecond. */
uint16_t now_us(void *ctx)
{
    bqg_arduino_hdq *hdq = hdq_of(ctx);
    const uint8_t count = TCNT0;
    const uint8_t ticks = static_cast<uint8_t>(count - hdq->raw_time);
    hdq->raw_time = count;
    hdq->now_us += static_cast<uint16_t>(ticks * (64000000UL / F_CPU));
    return hdq->now_us;
}

#else

void pull_low(void *ctx, bool low)
{
#ifdef OUTPUT_OPEN_DRAIN
    digitalWrite(hdq_of(ctx)->pin, low ? LOW : HIGH);
#else
    pinMode(hdq_of(ctx)->pin, low ? OUTPUT : INPUT);
#endif
}

bool is_high(void *ctx)
{
    return digitalRead(hdq_of(ctx)->pin) == HIGH;
}

/* Where a tick interrupt feeds micros(), it steps back by one tick while interrupts are off. */
uint16_t now_us(void *ctx)
{
    const uint16_t longest_tick_us = 2048;
    bqg_arduino_hdq *hdq = hdq_of(ctx);
    const uint16_t time = static_cast<uint16_t>(micros());
    if (static_cast<uint16_t>(hdq->raw_time - time) > longest_tick_us) {
        hdq->now_us += static_cast<uint16_t>(time - hdq->raw_time);
    }
    hdq->raw_time = time;
    return hdq->now_us;
}

#endif

void hold_interrupts(void *, bool hold)
{
    if (hold) {
        noInterrupts();
    } else {
        interrupts();
    }
}

} // namespace

void bqg_arduino_begin_hdq(bqg_arduino_hdq *hdq, uint8_t pin)
{
    *hdq = bqg_arduino_hdq();
    hdq->link = {pull_low, is_high, now_us, hold_interrupts, bqg_arduino_delay_us, hdq};
    hdq->pin = pin;
#ifdef OUTPUT_OPEN_DRAIN
    pinMode(pin, OUTPUT_OPEN_DRAIN);
    digitalWrite(pin, HIGH);
#else
    /* With its latch low, the pin is either an input or a low output. */
    pinMode(pin, INPUT);
    digitalWrite(pin, LOW);
#endif
#ifdef ARDUINO_ARCH_AVR
    hdq->mask = digitalPinToBitMask(pin);
    hdq->direction = portModeRegister(digitalPinToPort(pin));
    hdq->input = portInputRegister(digitalPinToPort(pin));
#endif
}
