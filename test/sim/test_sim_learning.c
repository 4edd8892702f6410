/* The times, shares and Update Status values are SLUA903's. */
#include "sim_host.h"

enum {
    IT_ENABLE = 0x0021,
    VOK = 0x0002,
    RES_UP = 0x0100,
    QMAX_UP = 0x0200
};

static void draw_for(int32_t ma, uint32_t minutes)
{
    bqg_sim_set_current_ma(&sim, ma);
    for (uint32_t i = 0; i < minutes; i++) {
        wait_ms(60000);
    }
}

static void start_empty(const bqg_sim_model *model)
{
    const bqg_sim_pack pack = {.capacity_mah = 1200};
    start(model);
    bqg_sim_set_pack(&sim, &pack);
    bqg_sim_set_soc_percent(&sim, 0);
}

static unsigned qmax(size_t offset)
{
    return stored(82, offset) * 256U + stored(82, offset + 1);
}

static void a_flash_gauge_learns_qmax_and_then_its_resistances(void **state)
{
    (void)state;
    start_empty(&bqg_sim_bq27505);
    control(IT_ENABLE);
    draw_for(0, 299);
    assert_int_equal(ask(0) & VOK, VOK);
    draw_for(0, 2);
    assert_int_equal(ask(0) & VOK, 0);

    draw_for(600, 120);
    draw_for(0, 119);
    assert_int_equal(ask(0) & VOK, VOK);
    assert_int_equal(stored(82, 6), 0x00);
    draw_for(0, 2);
    assert_int_equal(ask(0) & VOK, 0);
    assert_int_equal(stored(82, 6), 0x01);
    assert_in_range(qmax(2), 1199, 1201);

    draw_for(-240, 300);
    assert_int_equal(stored(82, 6), 0x01);
    draw_for(0, 301);
    assert_int_equal(stored(82, 6), 0x02);
}

static void a_flash_gauge_needs_enabling_a_rest_and_90_percent(void **state)
{
    static const struct {
        bool is_enabled;
        uint32_t rest_minutes;
        uint32_t charge_minutes;
    } cycles[] = {{false, 301, 120}, {true, 240, 120}, {true, 301, 105}};

    (void)state;
    for (size_t i = 0; i < sizeof cycles / sizeof *cycles; i++) {
        start_empty(&bqg_sim_bq27505);
        control(cycles[i].is_enabled ? IT_ENABLE : 0);
        draw_for(0, cycles[i].rest_minutes);
        draw_for(600, cycles[i].charge_minutes);
        draw_for(0, 301);
        assert_int_equal(stored(82, 6), 0x00);
        assert_int_equal(qmax(2), 1000);
    }
}

/* SLUUAC9A: 1200 mAh are 14672 16384ths of the default 1340. */
static void a_ram_gauge_learns_from_37_percent_and_forgets(void **state)
{
    (void)state;
    start_empty(&bqg_sim_bq27441_g1);
    draw_for(0, 301);
    draw_for(600, 48);
    draw_for(0, 301);
    assert_int_equal(ask(0) & (QMAX_UP | RES_UP), QMAX_UP);
    assert_in_range(qmax(0), 14660, 14685);
    draw_for(-240, 10);
    assert_int_equal(ask(0) & (QMAX_UP | RES_UP), QMAX_UP | RES_UP);

    bqg_sim_power_cycle(&sim);
    draw_for(0, 1);
    assert_int_equal(ask(0) & (QMAX_UP | RES_UP), 0);
    assert_int_equal(qmax(0), 16384);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_flash_gauge_learns_qmax_and_then_its_resistances),
        CASE(a_flash_gauge_needs_enabling_a_rest_and_90_percent),
        CASE(a_ram_gauge_learns_from_37_percent_and_forgets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
