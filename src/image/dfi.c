/* A .dfi is bare data flash. This spells it out as the records of an old data-only file. */
#include "scan.h"

#define BACKUP_VERSION 1U
#define BACKUP_CRC (BQG_BACKUP_SUM + 4U)

/* In every image seen, the two big-endian numbers here add up to this. No text can. */
#define DFI_PAIR_AT 0x3C4U
#define DFI_PAIR_SUM UINT32_C(0xFFFFFFFE)

/* Each command is up to seven records. */
enum {
    PART_COMMAND,
    PART_ROW,
    PART_DATA,
    PART_CHECKSUM,
    PART_WAIT,
    PART_STATUS,
    PART_SUM,
    PART_COUNT = 8
};

enum {
    FIRST_DATA_COMMAND = 2,
    ROW_0_COMMAND = FIRST_DATA_COMMAND + BQG_DATA_ROWS + 2,
    DFI_COMMANDS = ROW_0_COMMAND + 2
};

static uint32_t backup_crc(const bqg_image_backup *backup)
{
    uint32_t crc = BQG_CRC_START;

    for (unsigned i = 0; i < BACKUP_CRC; i++) {
        crc = bqg_crc_byte(crc, backup->bytes[i]);
    }
    return ~crc;
}

bool bqg_backup_is_valid(const bqg_image_backup *backup)
{
    return backup->bytes[0] == BACKUP_VERSION &&
           bqg_le32(&backup->bytes[BACKUP_CRC]) == backup_crc(backup);
}

void bqg_finish_backup(bqg_image_backup *backup, uint32_t instruction_sum)
{
    backup->bytes[0] = BACKUP_VERSION;
    bqg_put_le(&backup->bytes[BQG_BACKUP_SUM], 4, instruction_sum);
    bqg_put_le(&backup->bytes[BACKUP_CRC], 4, backup_crc(backup));
}

void bqg_open_dfi(struct bqg_image_reader *reader)
{
    uint32_t sum = 0;
    uint32_t last_four = 0;

    /* TI's tool adds one byte. */
    if (reader->source->size - BQG_DFI_SIZE > 1) {
        return;
    }
    bqg_rewind(reader);
    for (unsigned count = 1; count <= DFI_PAIR_AT + 8; count++) {
        last_four = last_four << 8 | (uint8_t)bqg_next_byte(reader);
        if (count == DFI_PAIR_AT + 4) {
            sum = last_four;
        }
    }
    if (sum + last_four == DFI_PAIR_SUM) {
        reader->form = BQG_FORM_DFI;
    }
    bqg_rewind(reader);
}

static unsigned dfi_command(unsigned index)
{
    static const uint8_t around_rows[] = {
        BQG_ROM_ERASE_FIRST_ROWS, BQG_ROM_ERASE_DATA, BQG_ROM_SUM_DATA,
        BQG_ROM_WRITE_CODE,       BQG_ROM_WRITE_CODE, BQG_ROM_SUM_CODE,
    };

    if (index < FIRST_DATA_COMMAND) {
        return around_rows[index];
    }
    return index < FIRST_DATA_COMMAND + BQG_DATA_ROWS ? BQG_ROM_WRITE_DATA
                                                      : around_rows[index - BQG_DATA_ROWS];
}

static unsigned dfi_row(unsigned index)
{
    if (index == 0) {
        return 0;
    }
    return dfi_command(index) == BQG_ROM_WRITE_DATA ? index - FIRST_DATA_COMMAND
                                                    : ROW_0_COMMAND - index;
}

static void set_record(struct bqg_image_record *record, unsigned reg, unsigned len, uint32_t value)
{
    record->reg = (uint8_t)reg;
    record->len = (uint8_t)len;
    bqg_put_le(record->data, len, value);
}

static void set_code_row(struct bqg_image_record *record, const bqg_image_backup *backup,
                         unsigned row)
{
    if (backup) {
        bqg_copy(record->data, &backup->bytes[BQG_BACKUP_ROWS + row * BQG_CODE_ROW_SIZE],
                 BQG_CODE_ROW_SIZE);
    } else {
        bqg_put_le(&record->data[BQG_MARK_AT], BQG_CODE_WORD_SIZE, BQG_VALID_MARK);
    }
}

/* A part that the command lacks gets no length. False if the file ends. */
static bool spell_part(struct bqg_image_scan *scan, const bqg_image_backup *backup)
{
    struct bqg_image_record *record = &scan->record;
    const unsigned index = (unsigned)scan->reader.line / PART_COUNT;
    const unsigned part = (unsigned)scan->reader.line % PART_COUNT;
    const struct bqg_rom_command *command = bqg_find_rom_command(dfi_command(index));

    record->op = part < PART_WAIT ? BQG_OP_WRITE : BQG_OP_COMPARE;
    if (part == PART_COMMAND) {
        set_record(record, BQG_ROM_COMMAND, 1, command->code);
    } else if (part == PART_ROW) {
        set_record(record, BQG_ROM_ROW, command->header_size ? 2 : 0, dfi_row(index));
    } else if (part == PART_DATA) {
        set_record(record, BQG_ROM_DATA, command->data_size, BQG_ERASE_KEY);
        if (command->code == BQG_ROM_WRITE_CODE) {
            set_code_row(record, backup, dfi_row(index));
        } else if (command->code == BQG_ROM_WRITE_DATA) {
            return bqg_next_bytes(&scan->reader, record->data, BQG_DATA_ROW_SIZE);
        }
    } else if (part == PART_CHECKSUM) {
        set_record(record, BQG_ROM_CHECKSUM, 2, scan->rules.checksum);
    } else if (part == PART_WAIT) {
        record->op = BQG_OP_WAIT;
        bqg_put_le(record->data, 2, command->wait_ms);
    } else if (part == PART_STATUS) {
        set_record(record, BQG_ROM_STATUS, 1, 0);
    } else if (part == PART_SUM && command->code == BQG_ROM_SUM_DATA) {
        set_record(record, BQG_ROM_DATA, 2, scan->rules.data_sum);
    } else if (part == PART_SUM && command->code == BQG_ROM_SUM_CODE) {
        set_record(record, BQG_ROM_DATA, 4, backup ? bqg_le32(&backup->bytes[BQG_BACKUP_SUM]) : 0);
    }
    return true;
}

bqg_err bqg_next_dfi(struct bqg_image_scan *scan, const bqg_image_backup *backup)
{
    struct bqg_image_reader *reader = &scan->reader;
    struct bqg_image_record *record = &scan->record;

    while (reader->line < DFI_COMMANDS * PART_COUNT) {
        if (!spell_part(scan, backup)) {
            return BQG_ERR_IMAGE_INCOMPLETE;
        }
        reader->line++;
        record->rom = record->len > 0;
        if (record->rom || record->op == BQG_OP_WAIT) {
            return BQG_OK;
        }
    }
    record->op = BQG_OP_END;
    return BQG_OK;
}
