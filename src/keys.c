#include "session.h"
#include "subcommands.h"

#define KEYS_POSITION BQG_POSITION(112, 0)
#define KEY_SIZE 4U
#define HIGHEST_SUBCOMMAND 0x00FFU

static bool is_subcommand(const bqg_dev *dev, unsigned word)
{
    static const uint16_t shared[] = {BQG_CONTROL_STATUS, BQG_DEVICE_TYPE, BQG_FW_VERSION,
                                      BQG_CHEM_ID,        BQG_SEALED,      BQG_RESET,
                                      BQG_ROM_MODE};

    for (unsigned i = 0; i < BQG_COUNT(shared); i++) {
        if (word == shared[i]) {
            return true;
        }
    }
    for (unsigned i = 0; i < dev->chip->subcommand_count; i++) {
        if (word == (dev->chip->subcommands[i] & BQG_CODE_MASK)) {
            return true;
        }
    }
    return false;
}

static bool would_run(const bqg_dev *dev, uint32_t key)
{
    return key && (is_subcommand(dev, (uint16_t)key) || is_subcommand(dev, (uint16_t)(key >> 16)));
}

bqg_err bqg_set_keys(bqg_dev *dev, const bqg_keys *keys)
{
    bqg_err err = keys ? bqg_require_control(dev) : BQG_ERR_ARGUMENT;

    if (err) {
        return err;
    }
    if (would_run(dev, keys->unseal) || would_run(dev, keys->full_access)) {
        return BQG_ERR_RANGE;
    }
    dev->keys.unseal = keys->unseal ? keys->unseal : dev->chip->unseal_key;
    dev->keys.full_access = keys->full_access;
    return BQG_OK;
}

/* Stricter than would_run(): a new key must also miss the subcommands that TI does not list. */
static bool is_safe_key(uint32_t key)
{
    const uint16_t low = (uint16_t)key;
    const uint16_t high = (uint16_t)(key >> 16);

    return low > HIGHEST_SUBCOMMAND && high > HIGHEST_SUBCOMMAND && low != BQG_ROM_MODE &&
           high != BQG_ROM_MODE;
}

static void put_key(uint8_t *bytes, uint32_t key)
{
    for (unsigned i = KEY_SIZE; i-- > 0; key >>= 8) {
        bytes[i] = (uint8_t)key;
    }
}

/* An earlier call may have stored the new keys without living to say so. */
static bqg_err get_in(struct bqg_session *session, bqg_dev *dev, const bqg_keys *keys)
{
    const unsigned mode = BQG_SESSION_NAMED | BQG_SESSION_WRITES;
    const uint32_t old_key = dev->keys.unseal;
    const uint32_t full_access_key = bqg_full_access_key(dev);
    bqg_err err = bqg_open_session(session, dev, mode);

    if (err == BQG_ERR_KEY && keys->unseal != old_key) {
        dev->keys.unseal = keys->unseal;
        err = bqg_open_session(session, dev, mode);
        dev->keys.unseal = old_key;
    }
    if (err || !bqg_has_trait(dev, BQG_TRAIT_FULL_ACCESS)) {
        return err;
    }
    err = full_access_key ? bqg_change_access(dev, full_access_key, BQG_STATUS_FAS) : BQG_ERR_KEY;
    if (err == BQG_ERR_KEY && keys->full_access != full_access_key) {
        err = bqg_change_access(dev, keys->full_access, BQG_STATUS_FAS);
    }
    return err;
}

static bqg_err store_keys(struct bqg_session *session, const bqg_keys *keys, bqg_key_state *state)
{
    bqg_dev *dev = session->dev;
    const unsigned size = bqg_has_trait(dev, BQG_TRAIT_FULL_ACCESS) ? 2 * KEY_SIZE : KEY_SIZE;
    bqg_err err = bqg_edit_block(session, KEYS_POSITION);

    if (err) {
        return err;
    }
    put_key(session->wanted, keys->unseal);
    if (size > KEY_SIZE) {
        put_key(&session->wanted[KEY_SIZE], keys->full_access);
    }
    err = bqg_store_block(session);
    if (err && dev->report.commits == 0) {
        return err;
    }
    /* The failure may have been only in reading back, so look once more. */

    if (err && bqg_load_block(session, session->stored) != BQG_OK) {
        *state = BQG_KEYS_UNKNOWN;
        return err;
    }
    for (unsigned i = 0; i < size; i++) {
        if (session->stored[i] != session->wanted[i]) {
            return err;
        }
    }
    *state = BQG_KEYS_CHANGED;
    dev->keys = *keys;
    return err;
}

bqg_err bqg_change_keys(bqg_dev *dev, const bqg_keys *keys, bqg_key_state *state)
{
    struct bqg_session session;

    if (!state) {
        return BQG_ERR_ARGUMENT;
    }
    *state = BQG_KEYS_UNCHANGED;

    bqg_err err = keys ? bqg_begin(dev) : BQG_ERR_ARGUMENT;
    if (err) {
        return err;
    }
    if (!bqg_has_trait(dev, BQG_TRAIT_CHANGEABLE_KEYS)) {
        return BQG_ERR_UNSUPPORTED;
    }
    if (!is_safe_key(keys->unseal) ||
        (bqg_has_trait(dev, BQG_TRAIT_FULL_ACCESS) && !is_safe_key(keys->full_access))) {
        return BQG_ERR_RANGE;
    }
    err = get_in(&session, dev, keys);
    if (!err) {
        err = store_keys(&session, keys, state);
    }
    return bqg_close_session(&session, err);
}
