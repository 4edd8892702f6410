#include "back_door.h"

#include <math.h>

#define F4_SIGN 0x800000U

bool has_param(const rig *r, const char *name)
{
    bqg_param_info row;

    return bqg_find_param(r->catalog, name, &row) == BQG_OK;
}

bqg_param_info param_row(const rig *r, const char *name)
{
    bqg_param_info row;

    assert_ok(bqg_find_param(r->catalog, name, &row));
    return row;
}

void poke_param(bqg_sim *sim, const bqg_param_info *row, int32_t value)
{
    const uint32_t bits = (uint32_t)value;
    const uint8_t bytes[] = {(uint8_t)(bits >> 24), (uint8_t)(bits >> 16), (uint8_t)(bits >> 8),
                             (uint8_t)bits};

    assert_in_range(row->size, 1, sizeof bytes);
    assert_ok(bqg_sim_poke_flash(sim, row->subclass, row->offset, &bytes[sizeof bytes - row->size],
                                 row->size));
}

void poke_named(rig *r, const char *name, int32_t value)
{
    const bqg_param_info row = param_row(r, name);

    poke_param(&r->sim, &row, value);
}

int32_t peek_param(const bqg_sim *sim, const bqg_param_info *row)
{
    uint8_t bytes[4];

    assert_in_range(row->size, 1, sizeof bytes);
    assert_ok(bqg_sim_peek_flash(sim, row->subclass, row->offset, bytes, row->size));

    uint32_t bits = row->type == BQG_TYPE_SIGNED && bytes[0] >= 0x80 ? UINT32_MAX : 0;
    for (size_t i = 0; i < row->size; i++) {
        bits = bits << 8 | bytes[i];
    }
    return (int32_t)bits;
}

int32_t reference_f4(double value)
{
    int exponent = 0;
    const uint32_t mantissa = (uint32_t)ldexp(frexp(fabs(value), &exponent), 24);

    return (int32_t)((uint32_t)(exponent + 128) << 24 | (value < 0 ? F4_SIGN : 0) |
                     (mantissa - F4_SIGN));
}

double reference_f4_value(int32_t f4)
{
    const uint32_t bits = (uint32_t)f4;
    const double size = ldexp((bits & 0xFFFFFFU) | F4_SIGN, (int)(bits >> 24) - 152);

    return bits & F4_SIGN ? -size : size;
}
