/*
 * The compact form, version 1:
 *
 *     89 'B' 'Q' 'G', the version, the content (0: records, 1: the 1024 bytes of a .dfi),
 *     the content itself, and the CRC-32 of all that, low byte first.
 *
 * A record's tag holds its op (bits 0 to 2), whether it is for the ROM (bit 3), and how many lines
 * it comes after the last one. A transfer goes on with the register, the length and, unless it is
 * a read, the data. A wait goes on with its milliseconds, low byte first.
 */
#ifndef BQGAUGE_SRC_IMAGE_COMPACT_H
#define BQGAUGE_SRC_IMAGE_COMPACT_H

#include "scan.h"

#define BQGI_COMPACT_MAGIC UINT32_C(0x47514289)
#define BQGI_COMPACT_VERSION 1U
#define BQGI_TAG_OP 0x07U
#define BQGI_TAG_ROM 0x08U
#define BQGI_TAG_LINE_SHIFT 4
#define BQGI_TAG_MOST_LINES 15U

/* How many of a record's data bytes are stored. */
static inline size_t bqgi_stored_size(const struct bqgi_image_record *record)
{
    if (record->op == BQGI_OP_WAIT) {
        return 2;
    }
    return record->op == BQGI_OP_READ ? 0 : record->len;
}

#endif
