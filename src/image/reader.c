/* Bytes from the caller's source. */
#include "scan.h"

uint32_t bqgi_crc_byte(uint32_t crc, unsigned byte)
{
    static const uint32_t nibbles[16] = {
        0x00000000UL, 0x1DB71064UL, 0x3B6E20C8UL, 0x26D930ACUL, 0x76DC4190UL, 0x6B6B51F4UL,
        0x4DB26158UL, 0x5005713CUL, 0xEDB88320UL, 0xF00F9344UL, 0xD6D6A3E8UL, 0xCB61B38CUL,
        0x9B64C2B0UL, 0x86D3D2D4UL, 0xA00AE278UL, 0xBDBDF21CUL,
    };

    crc ^= byte;
    crc = crc >> 4 ^ nibbles[crc & 0x0FU];
    return crc >> 4 ^ nibbles[crc & 0x0FU];
}

void bqgi_rewind(struct bqgi_image_reader *reader)
{
    reader->offset = 0;
    reader->chunk_end = 0;
    reader->crc = BQGI_CRC_START;
}

static bool borrow_chunk(struct bqgi_image_reader *reader)
{
    const bqg_image_source *source = reader->source;
    size_t len = 0;

    reader->next = source->data;
    reader->chunk_end = source->size;
    if (!source->read) {
        return true;
    }
    if (source->read(source->ctx, reader->offset, &reader->next, &len) || !reader->next) {
        return false;
    }
    if (len < source->size - reader->offset) {
        reader->chunk_end = reader->offset + (uint32_t)len;
    }
    return len > 0;
}

int bqgi_next_byte(struct bqgi_image_reader *reader)
{
    if (reader->failed || reader->offset >= reader->source->size) {
        return BQGI_END_OF_FILE;
    }
    if (reader->offset == reader->chunk_end && !borrow_chunk(reader)) {
        reader->failed = true;
        return BQGI_END_OF_FILE;
    }
    const uint8_t byte = *reader->next++;

    reader->offset++;
    reader->crc = bqgi_crc_byte(reader->crc, byte);
    return byte;
}

bool bqgi_next_bytes(struct bqgi_image_reader *reader, uint8_t *data, size_t len)
{
    for (size_t i = 0; i < len; i++) {
        const int byte = bqgi_next_byte(reader);

        if (byte == BQGI_END_OF_FILE) {
            return false;
        }
        data[i] = (uint8_t)byte;
    }
    return true;
}
