#include "checks.h"

#include <string.h>

static void numbers_are_read_high_byte_first_with_their_sign(void **state)
{
    static const struct {
        const bqg_param *param;
        uint8_t subclass;
        uint8_t offset;
        uint8_t len;
        uint8_t bytes[4];
        int32_t value;
    } rows[] = {
        {&bqg_bq27505_soc1_set_threshold, 49, 0, 1, {0xF6}, 246},
        {&bqg_bq27505_initial_standby_current, 48, 4, 1, {0xF6}, -10},
        {&bqg_bq27505_fc_set, 36, 11, 1, {0x7F}, 127},
        {&bqg_bq27505_cycle_count_0, 82, 4, 2, {0xFE, 0x0C}, 65036},
        {&bqg_bq27505_initial_max_load_current, 48, 5, 2, {0xFE, 0x0C}, -500},
        {&bqg_bq27505_design_capacity, 48, 10, 2, {0x03, 0xE8}, 1000},
        {&bqg_bq27505_operation_configuration, 64, 0, 2, {0x89, 0x73}, 0x8973},
        {&bqg_bq27505_pfc_cfg, 64, 0, 1, {0xF7}, 2},
        {&bqg_bq27505_cc_gain, 104, 0, 4, {0x7F, 0x3B, 0x81, 0x50}, 0x7F3B8150},
        {&bqg_bq27505_cc_delta, 104, 4, 4, {0x93, 0x55, 0x56, 0xD4}, (int32_t)0x935556D4},
        {&bqg_bq27505_full_access_key_1, 112, 6, 2, {0xAB, 0xCD}, 0xABCD},
    };
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        int32_t value = 0;

        assert_ok(bqg_sim_poke_flash(&r.sim, rows[i].subclass, rows[i].offset, rows[i].bytes,
                                     rows[i].len));
        assert_ok(bqg_read_param(&r.dev, rows[i].param, &value));
        assert_int_equal(value, rows[i].value);
    }
    assert_no_violation(&r.sim);
}

static void text_is_a_length_then_characters_then_zeros(void **state)
{
    char text[8];
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_read_param_text(&r.dev, &bqg_bq27505_device_name, text, sizeof text));
    assert_string_equal(text, "bq27505");
    assert_ok(bqg_write_param_text(&r.dev, &bqg_bq27505_device_name, "ab"));
    assert_flash(&r, 48, 16, (const uint8_t[]){2, 'a', 'b', 0, 0, 0, 0, 0}, 8);
    assert_ok(bqg_read_param_text(&r.dev, &bqg_bq27505_device_name, text, 3));
    assert_string_equal(text, "ab");
    assert_ok(bqg_write_param_text(&r.dev, &bqg_bq27505_device_name, ""));
    assert_flash(&r, 48, 16, (const uint8_t[8]){0}, 8);
    assert_ok(bqg_write_param_text(&r.dev, &bqg_bq27505_device_name, "1234567"));
    assert_flash(&r, 48, 16, (const uint8_t[]){7, '1', '2', '3', '4', '5', '6', '7'}, 8);
    assert_access_level(&r, BQG_SIM_SEALED);
    assert_no_violation(&r.sim);
}

static void text_never_runs_past_its_field_or_the_buffer(void **state)
{
    char text[40] = "kept";
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_turned_down(&r, bqg_write_param_text(&r.dev, &bqg_bq27505_device_name, "12345678"),
                       BQG_ERR_RANGE);
    assert_int_equal(bqg_read_param_text(&r.dev, &bqg_bq27505_device_name, text, 7),
                     BQG_ERR_OFFSET);
    assert_int_equal(bqg_read_param_text(&r.dev, &bqg_bq27505_device_name, text, 0),
                     BQG_ERR_OFFSET);
    assert_string_equal(text, "kept");
    assert_ok(bqg_sim_poke_flash(&r.sim, 48, 16, (const uint8_t[]){0xFF}, 1));
    assert_ok(bqg_read_param_text(&r.dev, &bqg_bq27505_device_name, text, sizeof text));
    assert_string_equal(text, "bq27505");
    assert_no_violation(&r.sim);
}

static void part_of_a_byte_array_leaves_the_rest(void **state)
{
    const uint8_t expected[BQG_BLOCK_SIZE] = {9, 8, 3, [31] = 4};
    uint8_t bytes[BQG_BLOCK_SIZE] = {1, 2, 3, [31] = 4};
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_ok(bqg_write_param_bytes(&r.dev, &bqg_bq27505_block_b, bytes, sizeof bytes));
    assert_ok(bqg_write_param_bytes(&r.dev, &bqg_bq27505_block_b, expected, 2));
    assert_flash(&r, 57, 32, expected, sizeof expected);
    memset(bytes, 0xEE, sizeof bytes);
    assert_ok(bqg_read_param_bytes(&r.dev, &bqg_bq27505_block_b, bytes, 3));
    assert_memory_equal(bytes, ((const uint8_t[]){9, 8, 3, 0xEE}), 4);
    assert_no_violation(&r.sim);
}

static void each_call_takes_only_its_own_type_and_chip(void **state)
{
    const bqg_param *number = &bqg_bq27505_design_capacity;
    const bqg_param *name = &bqg_bq27505_device_name;
    const bqg_param *array = &bqg_bq27505_block_a;
    uint8_t bytes[BQG_BLOCK_SIZE + 1] = {0};
    char text[8];
    int32_t value = 0;
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    assert_int_equal(bqg_read_param(&r.dev, name, &value), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param(&r.dev, array, &value), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param(&r.dev, NULL, &value), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param(&r.dev, number, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param(NULL, number, &value), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param(&r.dev, &bqg_bq27510_g1_design_capacity, &value),
                     BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_read_param_text(&r.dev, number, text, sizeof text), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_write_param_text(&r.dev, array, "a"), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_write_param_text(&r.dev, name, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param_bytes(&r.dev, name, bytes, 1), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param_bytes(&r.dev, array, bytes, 0), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_read_param_bytes(&r.dev, array, bytes, sizeof bytes), BQG_ERR_OFFSET);
    assert_int_equal(bqg_write_param_bytes(&r.dev, array, bytes, sizeof bytes), BQG_ERR_OFFSET);
    assert_int_equal(bqg_write_param_bytes(&r.dev, number, bytes, 1), BQG_ERR_ARGUMENT);
    assert_wire(&r, "");
    assert_no_violation(&r.sim);
}

static void another_firmware_is_neither_read_nor_written_by_name(void **state)
{
    uint8_t byte = 7;
    char text[8] = "kept";
    int32_t value = 7;
    rig r;

    (void)state;
    rig_open(&r, "bq27505");
    bqg_sim_set_identity(&r.sim, 0x0505, 0x0224);
    assert_int_equal(bqg_read_param(&r.dev, &bqg_bq27505_qmax_0, &value), BQG_ERR_WRONG_FIRMWARE);
    assert_int_equal(bqg_read_param_text(&r.dev, &bqg_bq27505_device_name, text, sizeof text),
                     BQG_ERR_WRONG_FIRMWARE);
    assert_int_equal(bqg_read_param_bytes(&r.dev, &bqg_bq27505_block_a, &byte, 1),
                     BQG_ERR_WRONG_FIRMWARE);
    assert_int_equal(bqg_write_param_text(&r.dev, &bqg_bq27505_device_name, "a"),
                     BQG_ERR_WRONG_FIRMWARE);
    assert_int_equal(value, 7);
    assert_int_equal(byte, 7);
    assert_string_equal(text, "kept");
    assert_int_equal(wire_count(&r, "W 61"), 0);
    assert_no_violation(&r.sim);
}

/* SLUS927: "If SOCF Set Threshold = -1, the flag is inoperative during discharge." */
static void minus_one_turns_the_bq27510_g1s_socf_off(void **state)
{
    const bqg_param *socf = &bqg_bq27510_g1_socf_set_threshold;
    int32_t value = 0;
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27510-G1");
    bqg_sim_set_current_ma(&r.sim, -100);
    assert_ok(configure_named(&r, "socf_set_threshold", -1));
    assert_flash(&r, 49, 1, (const uint8_t[]){175, 0xFF, 100}, 3);
    assert_ok(bqg_read_param(&r.dev, socf, &value));
    assert_int_equal(value, -1);
    bqg_sim_set_soc_percent(&r.sim, 2);
    rig_rest(&r);
    assert_int_equal(bqg_sim_peek_word(&r.sim, 0x0A) & BQG_BQ27510_G1_FLAG_SOCF, 0);

    assert_ok(configure_named(&r, "socf_set_threshold", 254));
    assert_ok(bqg_read_param(&r.dev, socf, &value));
    assert_int_equal(value, 254);
    rig_rest(&r);
    assert_true(bqg_sim_peek_word(&r.sim, 0x0A) & BQG_BQ27510_G1_FLAG_SOCF);

    /* 255 mAh would turn the alarm off unasked. */
    assert_turned_down(&r, configure_named(&r, "socf_set_threshold", 255), BQG_ERR_RANGE);
    assert_turned_down(&r, configure_named(&r, "socf_set_threshold", -2), BQG_ERR_RANGE);
    assert_no_violation(&r.sim);
}

static void the_report_names_text_and_bytes_that_failed(void **state)
{
    const bqg_param *name = &bqg_bq27505_device_name;
    const bqg_param *array = &bqg_bq27505_block_b;
    uint8_t bytes[BQG_BLOCK_SIZE + 1] = {1};
    char text[8];
    rig r;

    (void)state;
    rig_open_sealed(&r, "bq27505");
    assert_int_equal(bqg_write_param_text(&r.dev, name, "12345678"), BQG_ERR_RANGE);
    assert_report(&r, name, 0, false);
    assert_int_equal(bqg_write_param_bytes(&r.dev, array, bytes, sizeof bytes), BQG_ERR_OFFSET);
    assert_report(&r, array, 0, false);

    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_DROP_ALL_COMMITS, 0);
    assert_int_equal(bqg_write_param_text(&r.dev, name, "a"), BQG_ERR_VERIFY);
    assert_report(&r, name, 1, false);
    assert_int_equal(bqg_write_param_bytes(&r.dev, array, bytes, 1), BQG_ERR_VERIFY);
    assert_report(&r, array, 1, false);

    bqg_sim_inject(&r.sim, BQG_SIM_FAULT_SHIFT_ALL_BLOCKS, 0);
    assert_int_equal(bqg_read_param_text(&r.dev, name, text, sizeof text), BQG_ERR_CHECKSUM);
    assert_report(&r, name, 0, false);
    assert_int_equal(bqg_read_param_bytes(&r.dev, array, bytes, 1), BQG_ERR_CHECKSUM);
    assert_report(&r, array, 0, false);

    bqg_sim_clear_faults(&r.sim);
    assert_ok(bqg_write_param_text(&r.dev, name, "a"));
    assert_report(&r, NULL, 1, false);
    assert_ok(bqg_read_param_bytes(&r.dev, array, bytes, 1));
    assert_report(&r, NULL, 0, false);
    assert_no_violation(&r.sim);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_high_byte_first_with_their_sign),
        cmocka_unit_test(text_is_a_length_then_characters_then_zeros),
        cmocka_unit_test(text_never_runs_past_its_field_or_the_buffer),
        cmocka_unit_test(part_of_a_byte_array_leaves_the_rest),
        cmocka_unit_test(each_call_takes_only_its_own_type_and_chip),
        cmocka_unit_test(another_firmware_is_neither_read_nor_written_by_name),
        cmocka_unit_test(minus_one_turns_the_bq27510_g1s_socf_off),
        cmocka_unit_test(the_report_names_text_and_bytes_that_failed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
