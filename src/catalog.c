#include "param_table.h"

/* The letter in lower case, the digit, or 0 for anything else. */
static char significant(char c)
{
    if (c >= 'A' && c <= 'Z') {
        return (char)(c - 'A' + 'a');
    }
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? c : '\0';
}

bool bqg_same_name(const char *a, const char *b)
{
    while (*a || *b) {
        if (*a && !significant(*a)) {
            a++;
        } else if (*b && !significant(*b)) {
            b++;
        } else if (significant(*a++) != significant(*b++)) {
            return false;
        }
    }
    return true;
}

bqg_err bqg_describe_chip(const bqg_catalog *catalog, bqg_chip_info *out)
{
    if (!catalog || !out) {
        return BQG_ERR_ARGUMENT;
    }
    const bqg_chip *chip = catalog->chip;

    out->name = catalog->name;
    out->chip = chip;
    out->roles = catalog->roles;
    out->param_count = catalog->row_count;
    out->identity.device_type = (uint16_t)chip->identity;
    out->identity.fw_version = (uint16_t)(chip->identity >> 16);
    out->has_i2c = (chip->traits & BQG_TRAIT_I2C) != 0;
    out->has_hdq = (chip->traits & BQG_TRAIT_HDQ) != 0;
    out->has_config_update = chip->update_mode != NULL;
    out->has_full_access = (chip->traits & BQG_TRAIT_FULL_ACCESS) != 0;
    out->has_changeable_keys = (chip->traits & BQG_TRAIT_CHANGEABLE_KEYS) != 0;
    out->needs_sense_resistor = (chip->traits & BQG_TRAIT_JUNIOR) != 0;
    return BQG_OK;
}

bqg_err bqg_param_at(const bqg_catalog *catalog, size_t index, bqg_param_info *out)
{
    if (!catalog || !out) {
        return BQG_ERR_ARGUMENT;
    }
    if (index >= catalog->row_count) {
        return BQG_ERR_OFFSET;
    }
    const struct bqg_param_row *row = &catalog->rows[index];
    const bqg_param *param = row->param;

    out->param = param;
    out->name = row->name;
    out->label = row->label;
    out->default_text =
        param->type == BQG_TYPE_TEXT && catalog->default_text[0] ? catalog->default_text : NULL;
    out->min = bqg_signed32(param->min);
    out->max = bqg_signed32(param->min + param->range);
    out->has_default = row->initial != BQG_UNKNOWN;
    out->default_value = out->has_default ? bqg_signed32(row->initial) : 0;
    out->type = (bqg_type)param->type;
    out->unit = (bqg_unit)row->unit;
    out->subclass = (uint8_t)(param->position / BQG_SUBCLASS_SIZE);
    out->offset = (uint8_t)(param->position % BQG_SUBCLASS_SIZE);
    out->size = param->size;
    out->mask = param->mask;
    return BQG_OK;
}

bqg_err bqg_find_param(const bqg_catalog *catalog, const char *name, bqg_param_info *out)
{
    if (!catalog || !name || !out) {
        return BQG_ERR_ARGUMENT;
    }
    for (size_t i = 0; i < catalog->row_count; i++) {
        if (bqg_same_name(name, catalog->rows[i].name) ||
            bqg_same_name(name, catalog->rows[i].label)) {
            return bqg_param_at(catalog, i, out);
        }
    }
    return BQG_ERR_UNSUPPORTED;
}

const char *bqg_bit_name(const bqg_catalog *catalog, bqg_word word, unsigned bit)
{
    if (!catalog || (unsigned)word > BQG_WORD_CONTROL_STATUS || bit > 15) {
        return NULL;
    }
    for (const struct bqg_named_bit *named = word == BQG_WORD_FLAGS ? catalog->flags
                                                                    : catalog->status;
         named->mask; named++) {
        if (named->mask == 1U << bit) {
            return named->name;
        }
    }
    return NULL;
}
