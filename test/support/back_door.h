/* Parameters in a simulated gauge's flash, reached without the library's encoders or the bus. */
#ifndef TEST_BACK_DOOR_H
#define TEST_BACK_DOOR_H

#include "rig.h"

bool has_param(const rig *r, const char *name);

/* The row of a parameter that the chip must have. */
bqg_param_info param_row(const rig *r, const char *name);

/* Stores `value` as the chip does. Not for bit fields. */
void poke_param(bqg_sim *sim, const bqg_param_info *row, int32_t value);

/* The same, by the parameter's name. */
void poke_named(rig *r, const char *name, int32_t value);

/* The stored bytes as a number, with the sign if the type has one. Not for bit fields. */
int32_t peek_param(const bqg_sim *sim, const bqg_param_info *row);

/* TI's four-byte float, by way of the C library's frexp() and ldexp(). */
int32_t reference_f4(double value);
double reference_f4_value(int32_t f4);

#endif
