/**
 * @file
 * The ten EEPROM bytes of bqJUNIOR gauges, and what they mean on the bq26501.
 */
#ifndef BQGAUGE_EEPROM_H
#define BQGAUGE_EEPROM_H

#include <bqgauge/device.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Bytes of EEPROM, from ILMD at 0x76 to TCOMP at 0x7F. */
#define BQG_EEPROM_SIZE 10

/** Reads all #BQG_EEPROM_SIZE bytes. No wait. Errors: #BQG_ERR_UNSUPPORTED on other gauges. */
bqg_err bqg_read_eeprom(bqg_dev *dev, uint8_t *bytes);

/**
 * Applies 20 to 22 V to the programming pin (GPIO on the bq26501) for `us` microseconds, with edges
 * of about 1 ms, and returns with the voltage off. An error ends the programming.
 */
typedef bqg_err (*bqg_eeprom_pulse)(void *ctx, uint32_t us);

/**
 * Programs #BQG_EEPROM_SIZE bytes. **Each byte can be programmed only ten times**, so equal ones
 * are skipped and a failed one is not tried again. Programming, which stops gauging, is disabled on
 * every path, and the bytes are verified after that. TI asks for 20 to 35 degrees Celsius.
 * bqg_report::left_stopped tells if it could not be disabled.
 *
 * A bq26501 that pulls its GPIO pin low would short the 21 V, so the pin is released for the
 * pulses. It is pulled low again afterwards, unless `pulse` failed and the voltage may still be on.
 *
 * The pulses take 50 ms for each changed byte; no other wait.
 * Errors: #BQG_ERR_UNSUPPORTED, #BQG_ERR_LOW_VOLTAGE below 3 V, #BQG_ERR_VERIFY, and `pulse`'s own.
 */
bqg_err bqg_program_eeprom(bqg_dev *dev, const uint8_t *bytes, bqg_eeprom_pulse pulse, void *ctx);

/** A bq26501's EEPROM in engineering units. Limits marked * are for a 20 milliohm resistor. */
typedef struct bqg_bq26501_pack {
    int32_t design_capacity_mah; /**< ILMD: up to 9792*, in steps of 38.4*. */
    int32_t edvf_mv;             /**< Empty: 2048 to 4088, in steps of 8. */
    int32_t edv1_mv;             /**< 6.25 % left: `edvf_mv` to 4088. */
    int32_t standby_current_ua;  /**< ISLC: up to 76,500*. */
    int32_t filter_threshold_uv; /**< DMF: up to 90, in steps of 6; 0 turns the filter off. */
    int32_t
        self_discharge_ppm_per_day; /**< SD: 1560 to 23,400; 0 stores 0, which TI leaves open. */
    int32_t taper_current_ma;       /**< TAPER: up to 2448*. */
    int32_t taper_voltage_mv;       /**< QV: 3968, 4016, 4064 or 4112. */
    int32_t discharge_gain_ppm;     /**< DCGN: up to 246,094, which is 24.6 %. */
    int32_t discharge_threshold_divisor;    /**< DCOFF: LMD over 2, 4 or 8; 0 for no threshold. */
    int32_t temperature_gain_ppm_per_deg_c; /**< TCGN: up to 14,648, of design capacity. */
    int32_t temperature_offset_deg_c;       /**< TOFF: 0 to 15. */
    bool gpio_input;                        /**< GPIEN: the GPIO pin starts as an input. */
    bool fixed_discharge_compensation;      /**< DCFIX: 6.25 % above C/4; frees a byte for `id2`. */
    bool fixed_temperature_compensation; /**< TCFIX: 0.68 % below 12 C; frees a byte for `id1`. */
    uint8_t id1;                         /**< Free for the pack maker, with TCFIX. */
    uint8_t id2;                         /**< Free for the pack maker, with DCFIX. */
    uint8_t id3;                         /**< Always free. */
} bqg_bq26501_pack;

/**
 * Computes the bytes by the formulas of SLUS586B, rounding to the nearest step. No traffic.
 * Errors: #BQG_ERR_RANGE, #BQG_ERR_NO_SENSE_RESISTOR if `sense_micro_ohm` is 0.
 */
bqg_err bqg_encode_bq26501_pack(const bqg_bq26501_pack *pack, uint32_t sense_micro_ohm,
                                uint8_t *bytes);

/**
 * The reverse. Under DCFIX or TCFIX it gives the fixed compensation that the gauge then uses. No
 * traffic. Errors: #BQG_ERR_NO_SENSE_RESISTOR.
 */
bqg_err bqg_decode_bq26501_pack(const uint8_t *bytes, uint32_t sense_micro_ohm,
                                bqg_bq26501_pack *out);

#ifdef __cplusplus
}
#endif

#endif
