#include "compact.h"

bqg_err bqg_open_compact(struct bqg_image_reader *reader)
{
    uint8_t bytes[4];

    bqg_rewind(reader);
    if (!bqg_next_bytes(reader, bytes, sizeof bytes) || bqg_le32(bytes) != BQG_COMPACT_MAGIC) {
        return BQG_OK;
    }
    reader->form = BQG_FORM_COMPACT;
    if (!bqg_next_bytes(reader, bytes, 2)) {
        return BQG_ERR_IMAGE_INCOMPLETE;
    }
    if (bytes[0] > BQG_COMPACT_VERSION) {
        return BQG_ERR_IMAGE_VERSION;
    }
    if (bytes[1]) {
        reader->form |= BQG_FORM_DFI;
    }
    return BQG_OK;
}

bqg_err bqg_close_compact(struct bqg_image_reader *reader)
{
    const uint32_t crc = ~reader->crc;
    uint8_t stored[4];

    if (!bqg_next_bytes(reader, stored, sizeof stored)) {
        return BQG_ERR_IMAGE_INCOMPLETE;
    }
    return bqg_le32(stored) == crc && reader->offset == reader->source->size
               ? BQG_OK
               : BQG_ERR_IMAGE_DAMAGED;
}

bqg_err bqg_next_compact(struct bqg_image_reader *reader, struct bqg_image_record *record)
{
    uint8_t tag = 0;

    do {
        if (!bqg_next_bytes(reader, &tag, 1)) {
            return BQG_ERR_IMAGE_INCOMPLETE;
        }
        reader->line += (uint32_t)tag >> BQG_TAG_LINE_SHIFT;
        record->op = tag & BQG_TAG_OP;
    } while (record->op == BQG_OP_NONE);

    if (record->op == BQG_OP_END) {
        return BQG_OK;
    }
    if (record->op != BQG_OP_WAIT) {
        record->rom = (tag & BQG_TAG_ROM) != 0;
        if (!bqg_next_bytes(reader, &record->reg, 1) || !bqg_next_bytes(reader, &record->len, 1)) {
            return BQG_ERR_IMAGE_INCOMPLETE;
        }
        if (record->op > BQG_OP_NONE || record->len == 0 || record->len > sizeof record->data) {
            return BQG_ERR_IMAGE_DAMAGED;
        }
    }
    return bqg_next_bytes(reader, record->data, bqg_stored_size(record)) ? BQG_OK
                                                                         : BQG_ERR_IMAGE_INCOMPLETE;
}
