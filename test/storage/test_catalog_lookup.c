#include "rig.h"

static void a_chip_is_found_in_any_spelling(void **state)
{
    (void)state;
    assert_ptr_equal(bqg_find_catalog("bq27510-G1"), &bqg_bq27510_g1_catalog);
    assert_ptr_equal(bqg_find_catalog("BQ27510_g1"), &bqg_bq27510_g1_catalog);
    assert_null(bqg_find_catalog("bq2750"));
    assert_null(bqg_find_catalog("bq275050"));
    assert_null(bqg_find_catalog(""));
    assert_null(bqg_find_catalog(NULL));
    assert_null(bqg_catalog_at(SIZE_MAX));
}

static void a_chip_is_described(void **state)
{
    bqg_chip_info info;

    (void)state;
    assert_ok(bqg_describe_chip(&bqg_bq27505_catalog, &info));
    assert_string_equal(info.name, "bq27505");
    assert_ptr_equal(info.chip, &bqg_bq27505);
    assert_ptr_equal(info.roles, &bqg_bq27505_roles);
    assert_int_equal(info.identity.device_type, 0x0505);
    assert_int_equal(info.identity.fw_version, 0x0215);
    assert_true(info.has_i2c && !info.has_hdq);
    assert_false(info.has_config_update || info.needs_sense_resistor);

    assert_ok(bqg_describe_chip(&bqg_bq26501_catalog, &info));
    assert_true(info.has_hdq && !info.has_i2c && info.needs_sense_resistor);
    assert_null(info.roles);
    assert_int_equal(info.param_count, 0);
}

static void a_row_is_found_by_name_or_label(void **state)
{
    static const char *const spellings[] = {"charge_inhibit_temp_low", "Charge Inhibit Temp Low",
                                            " CHARGE-inhibit{templow} "};
    bqg_param_info row;

    (void)state;
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_ok(bqg_find_param(&bqg_bq27505_catalog, spellings[i], &row));
        assert_ptr_equal(row.param, &bqg_bq27505_charge_inhibit_temp_low);
    }
    assert_string_equal(row.name, spellings[0]);
    assert_string_equal(row.label, spellings[1]);
    assert_int_equal(row.subclass, 32);
    assert_int_equal(row.offset, 0);
    assert_int_equal(row.size, 2);
    assert_int_equal(row.type, BQG_TYPE_SIGNED);
    assert_int_equal(row.unit, BQG_UNIT_DECI_DEG_C);
    assert_int_equal(row.min, -400);
    assert_int_equal(row.max, 1200);
    assert_true(row.has_default);
    assert_null(row.default_text);

    assert_ok(bqg_find_param(&bqg_bq27505_catalog, "Device Name", &row));
    assert_string_equal(row.default_text, "bq27505");
    assert_false(row.has_default);
}

static void no_name_or_label_hides_another_row(void **state)
{
    (void)state;
    for (size_t chip = 0; bqg_catalog_at(chip); chip++) {
        const bqg_catalog *catalog = bqg_catalog_at(chip);
        bqg_chip_info info;
        bqg_param_info row;
        bqg_param_info found;

        assert_ok(bqg_describe_chip(catalog, &info));
        assert_ptr_equal(bqg_find_catalog(info.name), catalog);
        for (size_t i = 0; i < info.param_count; i++) {
            assert_ok(bqg_param_at(catalog, i, &row));
            assert_ok(bqg_find_param(catalog, row.name, &found));
            assert_string_equal(found.name, row.name);
            assert_ok(bqg_find_param(catalog, row.label, &found));
            assert_string_equal(found.name, row.name);
            /* The calls for text and bytes keep a whole parameter on the stack. */
            assert_in_range(row.size, 1, BQG_BLOCK_SIZE);
        }
        assert_int_equal(bqg_param_at(catalog, info.param_count, &row), BQG_ERR_OFFSET);
    }
}

static void a_failed_look_up_leaves_its_output_alone(void **state)
{
    const bqg_catalog *catalog = &bqg_bq27505_catalog;
    bqg_param_info row = {.name = "kept"};
    bqg_chip_info info = {.name = "kept"};

    (void)state;
    assert_int_equal(bqg_find_param(catalog, "design", &row), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_find_param(catalog, "design_capacity2", &row), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_find_param(catalog, "", &row), BQG_ERR_UNSUPPORTED);
    assert_int_equal(bqg_find_param(catalog, NULL, &row), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_find_param(NULL, "sleep", &row), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_find_param(catalog, "sleep", NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_param_at(catalog, SIZE_MAX, &row), BQG_ERR_OFFSET);
    assert_int_equal(bqg_param_at(NULL, 0, &row), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_param_at(catalog, 0, NULL), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_describe_chip(NULL, &info), BQG_ERR_ARGUMENT);
    assert_int_equal(bqg_describe_chip(catalog, NULL), BQG_ERR_ARGUMENT);
    assert_string_equal(row.name, "kept");
    assert_string_equal(info.name, "kept");
}

static void only_defined_bits_have_names(void **state)
{
    const bqg_catalog *catalog = &bqg_bq27505_catalog;

    (void)state;
    assert_string_equal(bqg_bit_name(catalog, BQG_WORD_FLAGS, 15), "OTC");
    assert_string_equal(bqg_bit_name(catalog, BQG_WORD_FLAGS, 0), "DSG");
    assert_string_equal(bqg_bit_name(catalog, BQG_WORD_CONTROL_STATUS, 13), "SS");
    assert_null(bqg_bit_name(catalog, BQG_WORD_FLAGS, 13));
    assert_null(bqg_bit_name(catalog, BQG_WORD_FLAGS, 16));
    assert_null(bqg_bit_name(catalog, BQG_WORD_FLAGS, 32));
    assert_null(bqg_bit_name(catalog, (bqg_word)2, 0));
    assert_null(bqg_bit_name(NULL, BQG_WORD_FLAGS, 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chip_is_found_in_any_spelling),
        cmocka_unit_test(a_chip_is_described),
        cmocka_unit_test(a_row_is_found_by_name_or_label),
        cmocka_unit_test(no_name_or_label_hides_another_row),
        cmocka_unit_test(a_failed_look_up_leaves_its_output_alone),
        cmocka_unit_test(only_defined_bits_have_names),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
