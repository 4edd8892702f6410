/* A real bq27500, which has the bq27510-G1's map, against what TI's software showed for it. */
#include "capture.h"
#include "rig.h"

static void assert_shown_values(rig *r)
{
    bqg_conditions conditions;
    bqg_snapshot snapshot;
    int32_t value;

    assert_ok(bqg_read_snapshot(&r->dev, &snapshot));
    assert_int_equal(snapshot.voltage_mv, 4187);
    assert_int_equal(snapshot.temperature_mdeg_c, 24950);
    assert_int_equal(snapshot.flags, 0x0038);
    assert_ok(bqg_read_standby_current_ma(&r->dev, &value));
    assert_int_equal(value, -9);
    assert_ok(bqg_read_max_load_current_ma(&r->dev, &value));
    assert_int_equal(value, -1219);
    assert_int_equal(bqg_read_time_to_empty_min(&r->dev, &value), BQG_ERR_NOT_APPLICABLE);
    assert_ok(bqg_decode_conditions(&r->dev, snapshot.flags, &conditions));
    assert_int_equal(conditions.active, BQG_COND_BATTERY_PRESENT);
    assert_no_violation(&r->sim);
}

static void the_captured_scan_decodes_to_the_values_on_screen(void **state)
{
    FILE *file = sample_open("captures/bq27500_ram_scan.txt");
    capture_transfer transfer;
    rig r;
    (void)state;

    rig_open(&r, "bq27510-G1");
    /* ApplicationStatus() ends the first scan. */
    while (capture_next(file, &transfer) && transfer.reg != 0x6A) {
        if (transfer.is_read && transfer.reg >= 0x02) {
            bqg_sim_pin_byte(&r.sim, transfer.reg, transfer.data[0]);
        }
    }
    (void)fclose(file);
    assert_shown_values(&r);
}

static void the_flags_have_the_names_on_screen(void **state)
{
    static const char *const shown[16] = {
        [3] = "BAT_DET", [4] = "WAIT_ID", [5] = "OCV_GD", [8] = "CHG"};
    (void)state;

    assert_int_equal(BQG_BQ27510_G1_FLAG_CHG | BQG_BQ27510_G1_FLAG_OCV_GD |
                         BQG_BQ27510_G1_FLAG_WAIT_ID | BQG_BQ27510_G1_FLAG_BAT_DET,
                     0x0138);
    for (unsigned bit = 0; bit < COUNT_OF(shown); bit++) {
        if (0x0138U >> bit & 1U) {
            assert_string_equal(bqg_bit_name(&bqg_bq27510_g1_catalog, BQG_WORD_FLAGS, bit),
                                shown[bit]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_captured_scan_decodes_to_the_values_on_screen),
        cmocka_unit_test(the_flags_have_the_names_on_screen),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
