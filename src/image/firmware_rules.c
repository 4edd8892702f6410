/* What a file may send to the running firmware. */
#include "scan.h"

#define FIRST_KEY_WORD 0x0100U /* subcommands are below this, but for BQG_ROM_MODE */
#define BLOCK_BYTES (BQG_BLOCK_CHECKSUM - BQG_BLOCK_DATA)

static bqg_err begin_blocks(struct bqg_image_rules *rules)
{
    /* With a second round of blocks, a file cut between the two would look complete. */
    if (rules->stage >= BQG_STAGE_CLOSED) {
        return BQG_ERR_IMAGE_SEQUENCE;
    }
    rules->stage = BQG_STAGE_BLOCKS;
    return BQG_OK;
}

static bqg_err judge_subcommand(struct bqg_image_rules *rules, struct bqg_image_record *record)
{
    const uint16_t word = bqg_le16(record->data);

    /* Half a word could enter ROM mode unseen. */
    if (record->reg != BQG_CONTROL || record->len != 2) {
        return BQG_ERR_IMAGE_SEQUENCE;
    }
    rules->subcommand = word;
    if (word == BQG_ROM_MODE) {
        rules->seen |= BQG_SEEN_ENTRY;
        record->event = BQG_EVENT_ENTER;
        return rules->stage == BQG_STAGE_PREAMBLE ? BQG_OK : BQG_ERR_IMAGE_SEQUENCE;
    }
    if (word == BQG_SET_CFGUPDATE) {
        rules->seen |= BQG_SEEN_UPDATE;
        record->event = BQG_EVENT_UPDATE;
        return begin_blocks(rules);
    }
    if (word >= FIRST_KEY_WORD && rules->stage == BQG_STAGE_PREAMBLE) {
        record->event = BQG_EVENT_KEY;
    } else if (word >= BQG_RESET && word <= BQG_LAST_EXIT && rules->stage == BQG_STAGE_BLOCKS) {
        rules->stage = BQG_STAGE_CLOSED;
        record->event = BQG_EVENT_COMMIT;
        return rules->count == 0 ? BQG_OK : BQG_ERR_IMAGE_SEQUENCE;
    }
    return BQG_OK;
}

static bqg_err take_block_byte(struct bqg_image_rules *rules, struct bqg_image_record *record,
                               unsigned reg, unsigned byte)
{
    if (reg < BQG_DATA_CLASS || reg > BQG_BLOCK_CHECKSUM) {
        return BQG_OK;
    }
    if (reg < BQG_BLOCK_DATA) {
        /* A new selection would drop a block that has no checksum yet. */
        return rules->count == 0 ? BQG_OK : BQG_ERR_IMAGE_SEQUENCE;
    }
    if (reg != BQG_BLOCK_DATA + rules->count) {
        return BQG_ERR_IMAGE_ROW_LENGTH;
    }
    rules->checksum = (uint8_t)(byte + (rules->count ? rules->checksum : 0U));
    if (rules->count++ < BLOCK_BYTES) {
        return begin_blocks(rules);
    }
    rules->count = 0;
    record->event = BQG_EVENT_CHANGE;
    /* The data and their checksum add up to 0xFF. */
    return rules->checksum == 0xFFU ? BQG_OK : BQG_ERR_IMAGE_CHECKSUM;
}

static void note_version_check(struct bqg_image_rules *rules, const struct bqg_image_record *record)
{
    if (record->reg != BQG_CONTROL || record->len != 2 || rules->stage != BQG_STAGE_PREAMBLE) {
        return;
    }
    if (rules->subcommand == BQG_DEVICE_TYPE) {
        rules->identity.device_type = bqg_le16(record->data);
    } else if (rules->subcommand == BQG_FW_VERSION) {
        rules->identity.fw_version = bqg_le16(record->data);
    }
}

bqg_err bqg_judge_firmware_line(struct bqg_image_rules *rules, struct bqg_image_record *record)
{
    bqg_err err = BQG_OK;

    if (rules->stage < BQG_STAGE_CLOSED && (rules->seen & (BQG_SEEN_ENTRY | BQG_SEEN_ROM))) {
        return BQG_ERR_IMAGE_SEQUENCE;
    }
    if (record->op == BQG_OP_COMPARE) {
        note_version_check(rules, record);
    }
    if (record->op != BQG_OP_WRITE) {
        return BQG_OK;
    }
    if (record->reg <= BQG_CONTROL + 1) {
        return judge_subcommand(rules, record);
    }
    for (unsigned i = 0; !err && i < record->len; i++) {
        err = take_block_byte(rules, record, record->reg + i, record->data[i]);
    }
    return err;
}
