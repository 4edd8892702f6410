#include "back_door.h"

#include <math.h>
#include <string.h>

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

/* The bq28z610's numbers are low byte first, and its floats are IEEE 754. */
static bool is_little_endian(const bqg_param_info *row)
{
    bqg_param_info same;

    return bqg_find_param(bqg_find_catalog("bq28z610"), row->name, &same) == BQG_OK &&
           same.param == row->param;
}

static uint32_t ieee_of(int32_t f4)
{
    const float value = (float)reference_f4_value(f4);
    uint32_t bits = 0;

    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static int32_t f4_of(uint32_t ieee)
{
    float value = 0;

    memcpy(&value, &ieee, sizeof value);
    return reference_f4(value);
}

void poke_param(bqg_sim *sim, const bqg_param_info *row, int32_t value)
{
    const bool little = is_little_endian(row);
    uint32_t bits = little && row->type == BQG_TYPE_F4 ? ieee_of(value) : (uint32_t)value;
    uint8_t bytes[4];

    assert_in_range(row->size, 1, sizeof bytes);
    for (size_t i = 0; i < row->size; i++, bits >>= 8) {
        bytes[little ? i : row->size - 1 - i] = (uint8_t)bits;
    }
    assert_ok(bqg_sim_poke_flash(sim, row->subclass, row->offset, bytes, row->size));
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

    const bool little = is_little_endian(row);
    const uint8_t highest = bytes[little ? row->size - 1 : 0];
    uint32_t bits = row->type == BQG_TYPE_SIGNED && highest >= 0x80 ? UINT32_MAX : 0;

    for (size_t i = 0; i < row->size; i++) {
        bits = bits << 8 | bytes[little ? row->size - 1 - i : i];
    }
    return little && row->type == BQG_TYPE_F4 ? f4_of(bits) : (int32_t)bits;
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
