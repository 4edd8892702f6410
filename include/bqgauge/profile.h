/**
 * @file
 * Describing the battery in the same terms on any chip.
 */
#ifndef BQGAUGE_PROFILE_H
#define BQGAUGE_PROFILE_H

#include <bqgauge/param.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A battery and its use. A member that is 0 leaves the gauge's value alone. Like parameters, these
 * ignore bqg_set_scale(). Design Energy, where a chip has it, limits capacity times voltage
 * to 32.767 Wh, or ten times that on a bq34z100 with firmware 2.01. */
typedef struct bqg_profile {
    int32_t design_capacity_mah;  /**< The capacity of a new cell. */
    int32_t nominal_voltage_mv;   /**< Gives Design Energy where a chip has it; 0 means 3700. */
    int32_t terminate_voltage_mv; /**< Where the product counts the cell as empty. */
    int32_t taper_current_ma;     /**< Where the charger stops; may be stored as Taper Rate. */
    int32_t charging_voltage_mv;  /**< The charger's regulation voltage. */
    int32_t sleep_current_ma;     /**< Below this the gauge may sleep. */
} bqg_profile;

/**
 * bqg_configure() with the settings that a profile means on this chip. Unseals.
 *
 * A flash gauge gauges from Qmax, not from Design Capacity, so the capacity goes there too, unless
 * the gauge has learned Qmax or you have set it: that is, unless Update Status says so, or Qmax is
 * neither TI's 1000 mAh nor the Design Capacity in use. Apply the profile before
 * bqg_enable_impedance_track(), which on some chips marks Qmax as learned.
 *
 * Errors: #BQG_ERR_UNSUPPORTED if no source locates a member that is given; #BQG_ERR_ARGUMENT if
 * the chip stores Taper Rate and the capacity is not given; those of bqg_configure().
 */
bqg_err bqg_configure_profile(bqg_dev *dev, const bqg_roles *roles, const bqg_profile *profile);

/** Starts bqg_configure_profile(), for bqg_step_configure(). The profile is copied. */
bqg_err bqg_start_profile(bqg_dev *dev, const bqg_roles *roles, const bqg_profile *profile,
                          bqg_configure_run *run);

/**
 * Selects one of the chemistry profiles in the gauge's ROM by its CHEM_ID, such as 0x1202, unless
 * it is in use. Call it before bqg_configure(), at every boot. If the gauge resets between the two,
 * #BQG_COND_UNCONFIGURED stays up for another round. Unseals. Errors: #BQG_ERR_UNSUPPORTED if the
 * chip has no subcommand for that profile, #BQG_ERR_WRONG_FIRMWARE.
 */
bqg_err bqg_select_chemistry(bqg_dev *dev, uint16_t chem_id);

/** Starts bqg_select_chemistry(), for bqg_step_configure(). */
bqg_err bqg_start_chemistry(bqg_dev *dev, uint16_t chem_id, bqg_configure_run *run);

#ifdef __cplusplus
}
#endif

#endif
