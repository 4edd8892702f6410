/* Joins simavr's TWI unit, which deals in bytes, to the simulator, which deals in transfers. */
#include "uno.h"

#include <avr_twi.h>
#include <string.h>

enum {
    GAUGE_ADDR = 0x55,
    ROM_ADDR = 0x0B
};

static void answer(const uno *board, uint8_t condition, uint8_t data)
{
    avr_raise_irq(avr_io_getirq(board->avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT),
                  avr_twi_irq_msg(condition, (uint8_t)(board->i2c.addr << 1), data));
}

static void on_address(uno *board, uint8_t address_byte)
{
    uno_i2c *i2c = &board->i2c;
    if ((address_byte & 1) == 0) {
        const uint64_t gap_ns = uno_now_ns(board) - i2c->stop_ns;
        if (i2c->stop_ns != 0 && gap_ns < i2c->shortest_gap_ns) {
            i2c->shortest_gap_ns = gap_ns;
        }
        i2c->written_len = 0;
    }
    i2c->read_len = 0;
    i2c->addr = address_byte >> 1;
    if (i2c->addr == (bqg_sim_get_state(&board->sim).rom_mode ? ROM_ADDR : GAUGE_ADDR) &&
        !i2c->absent) {
        answer(board, TWI_COND_ACK, 1);
    }
}

static void on_write(uno *board, uint8_t byte)
{
    uno_i2c *i2c = &board->i2c;
    if (i2c->written_len < sizeof i2c->written) {
        i2c->written[i2c->written_len++] = byte;
        answer(board, TWI_COND_ACK, 1);
    }
    i2c->stretch_due = i2c->stretch_phase == UNO_WRITING;
}

/* A stop before the repeated start would have emptied `written`, and counts as a refusal. */
static void on_read(uno *board)
{
    uno_i2c *i2c = &board->i2c;
    uint8_t byte = 0xFF;
    if (i2c->read_len++ > 0) {
        byte = bqg_sim_i2c_read_more(&board->sim);
    } else if (i2c->written_len != 1 ||
               board->gauge.i2c_read(&board->sim, i2c->addr, i2c->written[0], &byte, 1) != BQG_OK) {
        i2c->refusals++;
    }
    answer(board, TWI_COND_READ, byte);
    i2c->stretch_due = i2c->stretch_phase == UNO_READING;
}

static void on_stop(uno *board)
{
    uno_i2c *i2c = &board->i2c;
    if (i2c->written_len > 1) {
        i2c->refusals += board->gauge.i2c_write(&board->sim, i2c->addr, i2c->written[0],
                                                &i2c->written[1], i2c->written_len - 1) != BQG_OK;
    }
    if (i2c->written_len > i2c->longest_write) {
        i2c->longest_write = i2c->written_len;
    }
    i2c->written_len = 0;
    i2c->stop_ns = uno_now_ns(board);
}

static void on_event(avr_irq_t *irq, uint32_t value, void *ctx)
{
    const avr_twi_msg_irq_t event = {.u.v = value};
    (void)irq;
    uno_sync_gauge(ctx);
    if (event.u.twi.msg & TWI_COND_STOP) {
        on_stop(ctx);
    } else if (event.u.twi.msg & TWI_COND_START) {
        on_address(ctx, (uint8_t)event.u.twi.addr);
    } else if (event.u.twi.msg & TWI_COND_WRITE) {
        on_write(ctx, (uint8_t)event.u.twi.data);
    } else if (event.u.twi.msg & TWI_COND_READ) {
        on_read(ctx);
    }
}

void uno_i2c_attach(uno *board)
{
    board->i2c.shortest_gap_ns = UINT64_MAX;
    avr_irq_register_notify(avr_io_getirq(board->avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT),
                            on_event, board);
}

static avr_cycle_timer_slot_t *find_byte_timer(const avr_t *avr)
{
    const avr_io_t *twi = avr->io_port;
    while (strcmp(twi->kind, "twi") != 0) {
        twi = twi->next;
    }
    avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer;
    while (slot != NULL && slot->param != twi) {
        slot = slot->next;
    }
    return slot;
}

/* simavr has no clock line, so a stretch postpones the timer that ends the current byte. */
void uno_i2c_apply_stretch(uno *board)
{
    uno_i2c *i2c = &board->i2c;
    const bool due = i2c->stretch_due && i2c->stretch_us != 0;
    const avr_cycle_timer_slot_t *slot = due ? find_byte_timer(board->avr) : NULL;
    i2c->stretch_due = false;
    if (slot == NULL) {
        return;
    }
    if (i2c->stretch_us == UINT32_MAX) {
        avr_cycle_timer_cancel(board->avr, slot->timer, slot->param);
    } else {
        avr_cycle_timer_register_usec(board->avr, i2c->stretch_us, slot->timer, slot->param);
    }
    i2c->stretch_us = 0;
}
