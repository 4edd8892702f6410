/**
 * @file
 * TI's four-byte float, which is not IEEE 754. The first byte in flash is the top byte here.
 */
#ifndef BQGAUGE_F4_H
#define BQGAUGE_F4_H

#include <bqgauge/error.h>

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Encodes a value for a bqg_setting. No traffic.
 * Errors: #BQG_ERR_RANGE for zero, which has no encoding, and for values that are not finite or are
 * outside about 1.5e-39 to 1.7e38 in size.
 */
bqg_err bqg_encode_f4(float value, int32_t *out);

/** Decodes what bqg_read_param() gave. Every pattern is a number. No traffic. */
float bqg_decode_f4(int32_t f4);

#ifdef __cplusplus
}
#endif

#endif
