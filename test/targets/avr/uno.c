#include "uno.h"

#include <avr_uart.h>
#include <sim_elf.h>
#include <stdlib.h>

enum {
    PIND = 0x29,
    DDRD = 0x2A,
    PORTD = 0x2B,
    HDQ_MASK = 1 << 2
};

uint64_t uno_now_ns(const uno *board)
{
    return board->avr->cycle * 1000 / (board->avr->frequency / 1000000) + board->skipped_ns;
}

void uno_sync_gauge(uno *board)
{
    const uint64_t now_us = uno_now_ns(board) / 1000;
    const uint64_t gauge_us = bqg_sim_now_us(&board->sim);
    if (now_us > gauge_us) {
        bqg_sim_advance_us(&board->sim, now_us - gauge_us);
    }
}

static void on_serial(avr_irq_t *irq, uint32_t value, void *ctx)
{
    uno *board = ctx;
    (void)irq;
    if (value == '\n') {
        board->line_ended = true;
    } else if (value != '\r' && board->line_len + 1 < sizeof board->line) {
        board->line[board->line_len++] = (char)value;
    }
}

static void attach_serial(uno *board)
{
    uint32_t no_echo_or_sleep = 0;
    avr_ioctl(board->avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_echo_or_sleep);
    avr_irq_register_notify(avr_io_getirq(board->avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            on_serial, board);
}

static void stay_quiet(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    (void)level;
    (void)format;
    (void)arguments;
}

bool uno_start(uno *board, const char *elf, uint32_t mhz, const bqg_sim_model *model)
{
    elf_firmware_t firmware = {0};
    avr_global_logger_set(stay_quiet);
    *board = (uno){.avr = avr_make_mcu_by_name("atmega328p")};
    if (board->avr == NULL || elf_read_firmware(elf, &firmware) != 0) {
        return false;
    }
    avr_init(board->avr);
    firmware.frequency = mhz * 1000000;
    avr_load_firmware(board->avr, &firmware);

    bqg_sim_init(&board->sim, model);
    bqg_sim_set_external_timing(&board->sim, true);
    board->gauge = bqg_sim_port(&board->sim, 100, 0);
    hdq_wire_init(&board->hdq);
    board->hdq.gauge = &board->gauge;
    board->hdq.gauge_ctx = &board->sim;
    attach_serial(board);
    uno_i2c_attach(board);
    return true;
}

void uno_stop(uno *board)
{
    avr_terminate(board->avr);
    free(board->avr);
}

static void follow_hdq_pin(uno *board, uint64_t now_ns)
{
    uint8_t *io = board->avr->data;
    const bool output = (io[DDRD] & HDQ_MASK) != 0;
    board->drove_hdq_high |= output && (io[PORTD] & HDQ_MASK) != 0;
    if (output != board->hdq.host_low) {
        uno_sync_gauge(board);
        hdq_wire_pull_low(&board->hdq, now_ns, output);
    }
    const bool high = hdq_wire_is_high(&board->hdq, now_ns);
    io[PIND] = (uint8_t)(high ? io[PIND] | HDQ_MASK : io[PIND] & ~HDQ_MASK);
}

static void follow_interrupt_flag(uno *board, uint64_t now_ns)
{
    if (board->avr->sreg[S_I]) {
        board->enabled_ns = now_ns;
    } else if (board->enabled_ns != 0 && now_ns - board->enabled_ns > board->longest_hold_ns) {
        board->longest_hold_ns = now_ns - board->enabled_ns;
    }
}

bool uno_step(uno *board)
{
    if (avr_run(board->avr) != cpu_Running) {
        return false;
    }
    const uint64_t now_ns = uno_now_ns(board);
    follow_hdq_pin(board, now_ns);
    follow_interrupt_flag(board, now_ns);
    uno_i2c_apply_stretch(board);
    return true;
}

const char *uno_next_line(uno *board)
{
    const avr_cycle_count_t deadline = board->avr->cycle + 6ULL * board->avr->frequency;
    board->line_len = 0;
    board->line_ended = false;
    while (!board->line_ended) {
        if (!uno_step(board) || board->avr->cycle > deadline) {
            return "(the sketch crashed or hung)";
        }
    }
    board->line[board->line_len] = '\0';
    return board->line;
}
