/* Programs a bq26501 pack's EEPROM, sets its charge and readies it for shipping. */
#include "example.h"

#define SENSE_MICRO_OHM 20000

static const bqg_bq26501_pack pack = {
    .design_capacity_mah = 1400,
    .edvf_mv = 3000,
    .edv1_mv = 3400,
    .standby_current_ua = 3000,
    .filter_threshold_uv = 18,
    .self_discharge_ppm_per_day = 1950,
    .taper_current_ma = 100,
    .taper_voltage_mv = 4112,
    .fixed_discharge_compensation = true,
    .fixed_temperature_compensation = true,
    .id3 = 0x17,
};

/* A fixture switches 21 V onto the GPIO pin here. */
static bqg_err apply_21_volts(void *ctx, uint32_t us)
{
    printf("  21 V for %lu ms\n", (unsigned long)us / 1000);
    bqg_sim_eeprom_pulse(ctx, us);
    return BQG_OK;
}

int main(void)
{
    uint8_t bytes[BQG_EEPROM_SIZE];
    bqg_snapshot now;
    bqg_sim sim;
    bqg_dev dev;

    bqg_sim_init(&sim, &bqg_sim_bq26501);
    const bqg_port port = bqg_sim_port(&sim, 0, 0);

    check("init", bqg_init_hdq(&dev, &bqg_bq26501, &port, &sim));
    check("sense resistor", bqg_set_sense_resistor(&dev, SENSE_MICRO_OHM));
    check("encode", bqg_encode_bq26501_pack(&pack, SENSE_MICRO_OHM, bytes));

    printf("Programming\n");
    check("program", bqg_program_eeprom(&dev, bytes, apply_21_volts, &sim));
    printf("Programming again wears nothing\n");
    check("program", bqg_program_eeprom(&dev, bytes, apply_21_volts, &sim));

    /* Only a full reset loads the new capacity. */
    check("reset", bqg_junior_full_reset(&dev));
    check("charge", bqg_junior_write_remaining_mah(&dev, 560));
    check("snapshot", bqg_read_snapshot(&dev, &now));
    printf("%ld of %ld mAh, %ld %%\n", (long)now.remaining_mah, (long)now.full_mah,
           (long)now.soc_percent);
    check("ship", bqg_junior_ship(&dev));
    return verdict(&sim);
}
