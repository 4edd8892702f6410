/**
 * @file
 * Registers and subcommands by number, for what the library does not wrap.
 *
 * These keep the bus rules and nothing else: the access level, and any wait that a command needs,
 * are the caller's. One number means different things on different chips. On HDQ, where a lost
 * write does not show, subcommands below 0x0020 go out twice, except 0x0007 and 0x000B.
 */
#ifndef BQGAUGE_RAW_H
#define BQGAUGE_RAW_H

#include <bqgauge/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Reads up to 128 bytes. It reads one word at a time, since a burst across a reserved address
 * returns rubbish. No wait. Errors: #BQG_ERR_OFFSET past 0x7F.
 */
bqg_err bqg_read_raw(bqg_dev *dev, uint8_t reg, uint8_t *data, size_t len);

/** Writes bytes; HDQ cannot tell if they arrived. No wait. Errors: #BQG_ERR_OFFSET past 0x7F. */
bqg_err bqg_write_raw(bqg_dev *dev, uint8_t reg, const uint8_t *data, size_t len);

/** Writes a subcommand to Control(). No wait. Errors: #BQG_ERR_UNSUPPORTED on bqJUNIOR gauges. */
bqg_err bqg_send_subcommand(bqg_dev *dev, uint16_t code);

/**
 * Writes a subcommand, waits 2 ms and reads the reply. Errors: #BQG_ERR_UNSUPPORTED on bqJUNIOR
 * gauges, and on flat-address gauges, which have bqg_query_reply().
 */
bqg_err bqg_query_subcommand(bqg_dev *dev, uint16_t code, uint16_t *out);

#ifdef __cplusplus
}
#endif

#endif
