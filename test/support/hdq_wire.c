#include "hdq_wire.h"

/* The response time has no stated origin. The early replies count it from the start of the
 * command's last bit, and the late ones from the end of that bit's 190 us window. */
const hdq_wire_pace hdq_wire_paces[HDQ_PACES] = {
    [HDQ_FASTEST] = {190, 190, 32, 80},
    [HDQ_SLOWEST] = {190 + 320, 260, 50, 145},
    [HDQ_SHORTEST_GAPS] = {190, 190, 50, 145},
    [HDQ_LONGEST_GAPS] = {190 + 320, 260, 32, 80},
};

void hdq_wire_init(hdq_wire *wire)
{
    const hdq_wire_span unseen = {HDQ_NEVER, 0};
    *wire = (hdq_wire){.pace = hdq_wire_paces[HDQ_FASTEST],
                       .reply_bits = 8,
                       .stuck_from_ns = HDQ_NEVER,
                       .ones = unseen,
                       .zeros = unseen,
                       .breaks = unseen,
                       .recoveries = unseen,
                       .windows = unseen};
}

static void require(hdq_wire *wire, bool holds, const char *violation)
{
    if (!holds && wire->violations++ == 0) {
        wire->first_violation = violation;
    }
}

static void widen(hdq_wire_span *span, uint64_t ns)
{
    span->min_ns = ns < span->min_ns ? ns : span->min_ns;
    span->max_ns = ns > span->max_ns ? ns : span->max_ns;
}

static void start_reply(hdq_wire *wire, uint8_t command)
{
    wire->reply = wire->registers[command];
    const bool answers =
        !wire->absent && (wire->gauge == NULL ||
                          wire->gauge->hdq_read(wire->gauge_ctx, command, &wire->reply) == BQG_OK);
    wire->reply_pace = wire->pace;
    wire->reply_ns = wire->fell_ns + HDQ_US(wire->reply_pace.response_us);
    wire->reply_count = answers ? wire->reply_bits : 0;
    wire->in_step = wire->reply_count == 8;
}

static void store(hdq_wire *wire, uint8_t command, uint8_t byte)
{
    if (wire->absent) {
        return;
    }
    wire->writes++;
    if (wire->gauge != NULL) {
        wire->gauge->hdq_write(wire->gauge_ctx, command, byte);
    } else {
        wire->registers[command & 0x7F] = byte;
    }
}

static void take_bit(hdq_wire *wire, bool one)
{
    require(wire, wire->in_step, "a command with no break before it");
    wire->bits |= (one ? 1U : 0U) << wire->bit_count++;
    if (wire->bit_count == 8 && !one) {
        start_reply(wire, (uint8_t)wire->bits);
    } else if (wire->bit_count == 16) {
        store(wire, (uint8_t)wire->bits, (uint8_t)(wire->bits >> 8));
    } else {
        return;
    }
    wire->bits = wire->bit_count = 0;
}

static void take_break(hdq_wire *wire)
{
    wire->bits = wire->bit_count = 0;
    wire->in_step = true;
    if (wire->gauge != NULL && !wire->absent) {
        wire->gauge->hdq_break(wire->gauge_ctx);
    }
}

static void host_fell(hdq_wire *wire, uint64_t now_ns)
{
    if (wire->after_break) {
        widen(&wire->recoveries, now_ns - wire->high_ns);
        require(wire, now_ns >= wire->high_ns + HDQ_US(40), "break recovery under 40 us");
    }
    if (wire->after_bit) {
        widen(&wire->windows, now_ns - wire->fell_ns);
        require(wire, now_ns - wire->fell_ns >= HDQ_US(190), "bit window under 190 us");
    }
    if (wire->reply_count > 0 && now_ns < wire->stuck_from_ns) {
        require(wire,
                now_ns >= wire->reply_ns + wire->reply_count * HDQ_US(wire->reply_pace.window_us),
                "the host sent before the reply had ended");
    }
    wire->fell_ns = now_ns;
}

static void host_rose(hdq_wire *wire, uint64_t now_ns)
{
    wire->high_ns = now_ns + wire->rise_ns;
    const uint64_t width = wire->high_ns - wire->fell_ns;
    wire->after_break = width >= HDQ_US(190);
    wire->after_bit = !wire->after_break;
    if (wire->high_ns >= wire->stuck_from_ns) {
        return;
    }
    if (wire->after_break) {
        widen(&wire->breaks, width);
        take_break(wire);
        return;
    }
    const bool one = width >= 500 && width <= HDQ_US(50);
    const bool zero = width >= HDQ_US(86) && width <= HDQ_US(145);
    require(wire, one || zero, "a pulse that is no 1, 0 or break");
    widen(one ? &wire->ones : &wire->zeros, width);
    take_bit(wire, one);
}

void hdq_wire_pull_low(hdq_wire *wire, uint64_t now_ns, bool low)
{
    if (low == wire->host_low) {
        return;
    }
    wire->host_low = low;
    if (low) {
        host_fell(wire, now_ns);
    } else {
        host_rose(wire, now_ns);
    }
}

static bool gauge_pulls_low(const hdq_wire *wire, uint64_t now_ns)
{
    if (wire->reply_count == 0 || now_ns < wire->reply_ns) {
        return false;
    }
    const uint64_t bit = (now_ns - wire->reply_ns) / HDQ_US(wire->reply_pace.window_us);
    if (bit >= wire->reply_count) {
        return false;
    }
    const uint32_t width_us =
        (wire->reply >> bit) & 1 ? wire->reply_pace.one_us : wire->reply_pace.zero_us;
    return (now_ns - wire->reply_ns) % HDQ_US(wire->reply_pace.window_us) <
           HDQ_US(width_us) + wire->rise_ns;
}

bool hdq_wire_is_high(const hdq_wire *wire, uint64_t now_ns)
{
    return !wire->host_low && now_ns >= wire->high_ns && now_ns < wire->stuck_from_ns &&
           !gauge_pulls_low(wire, now_ns);
}
