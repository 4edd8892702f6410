/* Every subcommand wrapper on every chip: the bytes that it sends, and its need for unsealed. */
#include "each_chip.h"

#include <bqgauge/charger.h>
#include <bqgauge/junior.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEVICE_TYPE 0x01
#define PREV_MACWRITE 0x07
#define CC_OFFSET_SAVE 0x0B
#define SEALED 0x20

static bqg_err read_reset_word(bqg_dev *dev, uint16_t *out)
{
    bqg_reset_counts counts = {0, 0};
    const bqg_err err = bqg_read_reset_counts(dev, &counts);

    *out = (uint16_t)(counts.partial << 8 | counts.full);
    return err;
}

static bqg_err measure_board_offset(bqg_dev *dev)
{
    return bqg_measure_board_offset(dev, NULL);
}

static bqg_err measure_cc_offset(bqg_dev *dev)
{
    return bqg_measure_cc_offset(dev, NULL);
}

/* A row with no function is a checksum. */
typedef struct wrapper {
    const char *name;
    bqg_err (*send)(bqg_dev *dev);
    bqg_err (*enable)(bqg_dev *dev, bool on);
    bqg_err (*disable)(bqg_dev *dev, bool on);
    bqg_err (*query)(bqg_dev *dev, uint16_t *out);
    bqg_checksum_kind checksum;
    bool confirmed; /* by PREV_MACWRITE, as checksums are too */
} wrapper;

/* clang-format off */
#define SWITCH(on, off, function) {on, .enable = (function)}, {off, .disable = (function)}
/* clang-format on */

static const wrapper wrappers[] = {
    {"HW_VERSION", .query = bqg_read_hw_version},
    {"DF_VERSION", .query = bqg_read_df_version},
    {"PROTECTOR_VERSION", .query = bqg_read_protector_version},
    {"CHEM_ID", .query = bqg_read_chem_id},
    {"DM_CODE", .query = bqg_read_dm_code},
    {"PREV_MACWRITE", .query = bqg_read_previous_subcommand},
    {"RESET_DATA", .query = read_reset_word},
    {"OFFSET_CAL", .query = bqg_read_calibration_offset},
    {"DF_CHECKSUM", .checksum = BQG_CHECKSUM_DATA_FLASH},
    {"IF_CHECKSUM", .checksum = BQG_CHECKSUM_INSTRUCTION_FLASH},
    {"STATIC_DF_CHKSUM", .checksum = BQG_CHECKSUM_STATIC_DATA_FLASH},
    {"STATIC_CHEM_CHKSUM", .checksum = BQG_CHECKSUM_CHEMISTRY},
    {"PROTECTOR_CHKSUM", .checksum = BQG_CHECKSUM_PROTECTOR},
    {"SMOOTH_SYNC", .send = bqg_sync_smoothing},
    {"SET_FULLSLEEP", .send = bqg_request_full_sleep},
    {"TOGGLE_POWERMIN", .send = bqg_toggle_power_min},
    {"SHUTDOWN", .send = bqg_shut_down},
    {"IMAX_INT_CLEAR", .send = bqg_clear_imax_interrupt},
    {"PULSE_GPOUT", .send = bqg_pulse_gpout},
    {"START_FET_TEST", .send = bqg_run_fet_test},
    {"ENTER_CAL", .send = bqg_enter_calibration_mode},
    {"EXIT_CAL", .send = bqg_exit_calibration_mode},
    {"CC_OFFSET_SAVE", .send = bqg_save_cc_offset, .confirmed = true},
    {"BOARD_OFFSET", .send = measure_board_offset, .confirmed = true},
    {"CC_OFFSET", .send = measure_cc_offset, .confirmed = true},
    {"OCV_CMD", .send = bqg_measure_ocv, .confirmed = true},
    {"RESET", .send = bqg_reset},
    SWITCH("IT_ENABLE", "IT_DISABLE", bqg_enable_impedance_track),
    SWITCH("BAT_INSERT", "BAT_REMOVE", bqg_signal_battery),
    SWITCH("SET_HIBERNATE", "CLEAR_HIBERNATE", bqg_enable_hibernate),
    SWITCH("SET_SNOOZE", "CLEAR_SNOOZE", bqg_enable_snooze),
    SWITCH("SET_SHUTDOWN", "CLEAR_SHUTDOWN", bqg_enable_shutdown_pin),
    SWITCH("BATL_ENABLE", "BATL_DISABLE", bqg_enable_battery_low_pin),
    SWITCH("SET_HDQINTEN", "CLEAR_HDQINTEN", bqg_enable_hdq_interrupt),
    SWITCH("CHG_ENABLE", "CHG_DISABLE", bqg_enable_charging),
    SWITCH("GG_CHGRCTL_ENABLE", "GG_CHGRCTL_DISABLE", bqg_enable_charger_control),
    SWITCH("DIV_CUR_ENABLE", "DIV_CUR_DISABLE", bqg_enable_half_charge_current),
    SWITCH("OTG_ENABLE", "OTG_DISABLE", bqg_enable_otg),
    SWITCH("SHIPMODE_ENABLE", "SHIPMODE_DISABLE", bqg_enable_charger_ship_mode),
};

static bqg_err call(const wrapper *it, bqg_dev *dev, uint16_t *reply)
{
    int32_t sum = 0;

    if (it->send) {
        return it->send(dev);
    }
    if (it->enable || it->disable) {
        return it->enable ? it->enable(dev, true) : it->disable(dev, false);
    }
    if (it->query) {
        return it->query(dev, reply);
    }
    const bqg_err err = bqg_compute_checksum(dev, it->checksum, &sum);

    *reply = (uint16_t)sum;
    return err;
}

/* The subcommands on the wire, as chip_facts writes them, without those that ask for the status. */
typedef struct control_log {
    char codes[32];
    unsigned bytes;
} control_log;

static void note_code(control_log *log, unsigned long code)
{
    const size_t used = strlen(log->codes);

    (void)snprintf(&log->codes[used], sizeof log->codes - used, used ? "+%02lX" : "%02lX", code);
}

static void log_control(void *ctx, const bqg_sim_transfer *transfer)
{
    control_log *log = ctx;

    /* What the gauge must store is preceded by a look at Flash Update OK Voltage. */
    if (transfer->reg == 0x3E || transfer->reg == 0x3F || transfer->reg == 0x61) {
        return;
    }
    for (size_t i = 0; transfer->direction == BQG_SIM_WRITE && i < transfer->len; i++) {
        /* Else only Control() is written, low byte first, and no code has a high byte. */
        assert_int_equal(transfer->reg + i, log->bytes++ % 2);
        assert_true(transfer->data[i] == 0 || transfer->reg + i == 0);
        if (transfer->data[i] > DEVICE_TYPE) {
            note_code(log, transfer->data[i]);
        }
    }
}

/* A flat-address gauge takes questions at 0x3E. Its access level and its toggles are asked for. */
static void log_flat_codes(void *ctx, const bqg_sim_transfer *transfer)
{
    if (transfer->direction == BQG_SIM_WRITE) {
        const unsigned code = (unsigned)transfer->data[1] << 8 | transfer->data[0];

        assert_true(transfer->len == 2 && (transfer->reg == 0x00 || transfer->reg == 0x3E));
        if (code != DEVICE_TYPE && code != 0x54 && code != 0x57) {
            note_code(ctx, code);
        }
    }
}

/* HDQ does not acknowledge, so harmless codes go out twice. */
static void expect_codes(const rig *r, control_log *log, const char *codes)
{
    for (char *end = NULL; codes; codes = *end == '+' ? end + 1 : NULL) {
        const unsigned long code = strtoul(codes, &end, 16);

        note_code(log, code);
        if (r->bus == RIG_HDQ && code < SEALED && code != PREV_MACWRITE && code != CC_OFFSET_SAVE) {
            note_code(log, code);
        }
    }
}

static control_log expected_log(const rig *r, const chip_facts *chip, const wrapper *it,
                                bool refused)
{
    const char *codes = fact(chip->subcommands, it->name);
    const bool is_checksum = !it->send && !it->enable && !it->disable && !it->query;
    control_log log = {"", 0};

    /* A question goes out before the check, which would otherwise be PREV_MACWRITE's answer. */
    if (refused && (!it->query || it->query == bqg_read_calibration_offset)) {
        return log;
    }
    if (is_flat(chip)) {
        const bool gauging = bqg_sim_get_state(&r->sim).manufacturing_status & 0x0008;
        const bool is_so = (gauging ? it->enable : it->disable) == bqg_enable_impedance_track;

        expect_codes(r, &log, is_so ? NULL : codes);
        return log;
    }
    if (it->send == bqg_reset) {
        /* A version such as 1.00 looks like a blank byte on HDQ, and is asked for three times. */
        const bool looks_blank =
            r->bus == RIG_HDQ && (bqg_sim_get_state(&r->sim).firmware_version & 0xFF) == 0;

        expect_codes(r, &log, looks_blank ? "02+02" : NULL);
        /* FW_VERSION must be forgotten afterwards, and the battery must not. */
        expect_codes(r, &log, "02+41+07");
        expect_codes(r, &log, fact(chip->subcommands, "BAT_INSERT"));
        return log;
    }
    /* CAL_ENABLE toggles, so ENTER_CAL is tried without it first. */
    expect_codes(r, &log, strncmp(codes, "2D+81", 5) == 0 ? "81" : NULL);
    expect_codes(r, &log, codes);
    expect_codes(r, &log, it->confirmed || is_checksum ? "07" : NULL);
    return log;
}

static void check_wrapper(rig *r, const chip_facts *chip, const wrapper *it, bool sealed)
{
    const char *codes = fact(chip->subcommands, it->name);
    const bool refused = sealed && codes[strcspn(codes, "* ")] == '*';
    const uint16_t code = (uint16_t)strtoul(codes, NULL, 16);
    const uint16_t answer = (uint16_t)(0xC300U | code);
    control_log log = {"", 0};
    const control_log expected = expected_log(r, chip, it, refused);
    uint16_t reply = 0;

    bqg_sim_set_trace(&r->sim, is_flat(chip) ? log_flat_codes : log_control, &log);
    bqg_sim_pin_reply(&r->sim, code, answer);
    const bqg_err err = call(it, &r->dev, &reply);

    bqg_sim_set_trace(&r->sim, NULL, NULL);
    if (err != (refused ? BQG_ERR_SEALED : BQG_OK) || strcmp(log.codes, expected.codes) != 0) {
        fail_msg("%s sent \"%s\" and gave error %d", it->name, log.codes, err);
    }
    assert_no_violation(&r->sim);
    if (!refused) {
        assert_int_equal(bqg_sim_get_counters(&r->sim)->ignored_subcommands, 0);
        assert_int_equal(reply, it->send || it->enable || it->disable ? 0 : answer);
    }
}

static void check_wrappers(rig *r, const chip_facts *chip, bool sealed)
{
    const bqg_sim fresh = r->sim;

    for (const wrapper *it = wrappers; it < wrappers + COUNT_OF(wrappers); it++) {
        if (fact(chip->subcommands, it->name)) {
            r->sim = fresh;
            check_wrapper(r, chip, it, sealed);
        }
    }
}

static void each_wrapper_sends_this_chips_code(rig *r, const chip_facts *chip)
{
    check_wrappers(r, chip, false);
}

static void a_sealed_gauge_is_sent_only_what_it_takes(rig *r, const chip_facts *chip)
{
    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    check_wrappers(r, chip, true);
}

static void absent_subcommands_cause_no_traffic(rig *r, const chip_facts *chip)
{
    for (const wrapper *it = wrappers; it < wrappers + COUNT_OF(wrappers); it++) {
        uint16_t reply = 0;

        if (!fact(chip->subcommands, it->name)) {
            assert_turned_down(r, call(it, &r->dev, &reply), BQG_ERR_UNSUPPORTED);
        }
    }
}

static void the_default_key_opens_the_seal(rig *r, const chip_facts *chip)
{
    uint16_t status = 0;

    assert_ok(bqg_seal(&r->dev));
    assert_ok(bqg_read_control_status(&r->dev, &status));
    assert_true(chip->family == FLAT_RAM_GAUGE || (status & bit_named(chip->status, "SS")));
    assert_access_level(r, BQG_SIM_SEALED);
    assert_ok(bqg_unseal(&r->dev));
    assert_access_level(r, BQG_SIM_UNSEALED);
}

static void junior_commands_run_their_mode_bit(rig *r, const chip_facts *chip)
{
    static const wrapper commands[] = {
        {"DONE", .send = bqg_junior_mark_full},
        {"PRST", .send = bqg_junior_partial_reset},
        {"FRST", .send = bqg_junior_full_reset},
        {"SHIP", .send = bqg_junior_ship},
    };

    for (const wrapper *it = commands; it < commands + COUNT_OF(commands); it++) {
        const char *bit = fact(chip->subcommands, it->name);

        if (bit) {
            assert_ok(it->send(&r->dev));
            assert_int_equal(bqg_sim_get_state(&r->sim).last_subcommand, strtoul(bit, NULL, 16));
        } else {
            assert_turned_down(r, it->send(&r->dev), BQG_ERR_UNSUPPORTED);
        }
    }
}

static void wrtnac_sets_the_remaining_counts(rig *r, const chip_facts *chip)
{
    /* 357 mAh through 20 mOhm is 7.14 mVh. */
    assert_ok(bqg_junior_write_remaining_mah(&r->dev, 357));
    assert_int_equal(bqg_sim_peek_word(&r->sim, 0x0C), 7140000 / chip->count_nv);
}

static void assert_no_key_may_hold(rig *r, uint32_t code)
{
    const bqg_keys keys[] = {{0x12340000 | code, 0},
                             {code << 16 | 0x1234, 0},
                             {0, 0x12340000 | code},
                             {0, code << 16 | 0x1234}};

    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        assert_turned_down(r, bqg_set_keys(&r->dev, &keys[i]), BQG_ERR_RANGE);
    }
}

static void half_of_a_key_may_not_be_a_subcommand(rig *r, const chip_facts *chip)
{
    /* Status, identity, SEALED and ROM mode; SET_CFGUPDATE, the chemistries and the ways out. */
    static const uint16_t shared[] = {0x0000, 0x0001, 0x0002, 0x0020, 0x0F00};
    static const uint16_t of_update_mode[] = {0x13, 0x30, 0x31, 0x32, 0x42, 0x43, 0x44};

    for (const char *at = strpbrk(chip->subcommands, "=+"); at; at = strpbrk(at + 1, "=+")) {
        assert_no_key_may_hold(r, (uint32_t)strtoul(at + 1, NULL, 16));
    }
    for (size_t i = 0; i < COUNT_OF(shared); i++) {
        assert_no_key_may_hold(r, shared[i]);
    }
    for (size_t i = 0; chip->family == UPDATE_MODE_GAUGE && i < COUNT_OF(of_update_mode); i++) {
        assert_no_key_may_hold(r, of_update_mode[i]);
    }
    /* The handle still has the default key, and a small word is fine where all codes are known. */
    bqg_sim_set_access(&r->sim, BQG_SIM_SEALED);
    assert_ok(bqg_unseal(&r->dev));
    assert_int_equal(bqg_set_keys(&r->dev, &(bqg_keys){0x00450033, 0x0083007F}),
                     is_flat(chip) ? BQG_ERR_RANGE : BQG_OK);
}

int main(void)
{
    static const chip_test tests[] = {
        CHIP_TEST(each_wrapper_sends_this_chips_code, CONTROL_GAUGES),
        CHIP_TEST(a_sealed_gauge_is_sent_only_what_it_takes, CONTROL_GAUGES),
        CHIP_TEST(absent_subcommands_cause_no_traffic, ALL_GAUGES),
        CHIP_TEST(the_default_key_opens_the_seal, CONTROL_GAUGES),
        CHIP_TEST(junior_commands_run_their_mode_bit, ALL_GAUGES),
        CHIP_TEST(wrtnac_sets_the_remaining_counts, JUNIOR_GAUGES),
        CHIP_TEST(half_of_a_key_may_not_be_a_subcommand, CONTROL_GAUGES | ONE_BUS),
    };

    return run_on_each_chip(tests, COUNT_OF(tests));
}
