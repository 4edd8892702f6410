#include <bqgauge/control.h>
#include <bqgauge/raw.h>

#include "subcommands.h"

#define EXIT_CAL 0x0080U
#define ENTER_CAL 0x0081U
#define OFFSET_CAL 0x0082U

static bqg_err read_reply(const bqg_dev *dev, uint16_t *out)
{
    bqg_delay_us(dev, BQG_REPLY_US);
    return bqg_read_word(dev, BQG_CONTROL, out);
}

static bqg_err query_table(const bqg_dev *dev, unsigned index, uint16_t *out)
{
    bqg_err err = out ? bqg_send(dev, index) : BQG_ERR_ARGUMENT;

    return err ? err : read_reply(dev, out);
}

/* For subcommands that write flash. One that was reported as failed may have arrived. */
static bqg_err send_once_and_settle(const bqg_dev *dev, unsigned index)
{
    bqg_err err = bqg_send(dev, index);

    if (err != BQG_ERR_ARGUMENT && err != BQG_ERR_UNSUPPORTED && err != BQG_ERR_SEALED) {
        bqg_delay_us(dev, (uint32_t)dev->chip->commit_ms * 1000U);
    }
    return err;
}

/* HDQ cannot tell if the subcommand arrived, and storing the same again does no harm. */
static bqg_err send_and_settle(const bqg_dev *dev, unsigned index)
{
    const bqg_err err = send_once_and_settle(dev, index);

    return !err && bqg_on_hdq(dev) ? send_once_and_settle(dev, index) : err;
}

static bqg_err send_calibration_code(const bqg_dev *dev, unsigned code)
{
    unsigned entry = 0;
    bqg_err err = bqg_look_up_subcommand(dev, BQG_SUB_CAL_ENABLE, &entry);

    return err ? err : bqg_send_code(dev, code, true);
}

bqg_err bqg_read_control_status(bqg_dev *dev, uint16_t *out)
{
    return bqg_query_subcommand(dev, BQG_CONTROL_STATUS, out);
}

bqg_err bqg_read_chem_id(bqg_dev *dev, uint16_t *out)
{
    return bqg_query_subcommand(dev, BQG_CHEM_ID, out);
}

bqg_err bqg_read_hw_version(bqg_dev *dev, uint16_t *out)
{
    return query_table(dev, BQG_SUB_HW_VERSION, out);
}

bqg_err bqg_read_df_version(bqg_dev *dev, uint16_t *out)
{
    return query_table(dev, BQG_SUB_DF_VERSION, out);
}

bqg_err bqg_read_protector_version(bqg_dev *dev, uint16_t *out)
{
    return query_table(dev, BQG_SUB_PROTECTOR_VERSION, out);
}

bqg_err bqg_read_dm_code(bqg_dev *dev, uint16_t *out)
{
    return query_table(dev, BQG_SUB_DM_CODE, out);
}

bqg_err bqg_read_previous_subcommand(bqg_dev *dev, uint16_t *out)
{
    unsigned entry = 0;
    uint16_t reply = 0;
    bqg_err err =
        out ? bqg_look_up_subcommand(dev, BQG_SUB_PREV_MACWRITE, &entry) : BQG_ERR_ARGUMENT;

    /* The seal is checked last, or CONTROL_STATUS would be the answer. */
    if (!err) {
        err = bqg_query(dev, entry & BQG_CODE_MASK, &reply);
    }
    if (!err && (entry & BQG_MARK)) {
        err = bqg_check_gauge(dev, true);
    }
    if (!err) {
        *out = reply;
    }
    return err;
}

bqg_err bqg_read_reset_counts(bqg_dev *dev, bqg_reset_counts *out)
{
    uint16_t word = 0;
    bqg_err err = out ? query_table(dev, BQG_SUB_RESET_DATA, &word) : BQG_ERR_ARGUMENT;

    if (!err) {
        out->full = (uint8_t)word;
        out->partial = (uint8_t)(word >> 8);
    }
    return err;
}

bqg_err bqg_enable_impedance_track(bqg_dev *dev, bool enable)
{
    return send_and_settle(dev, enable ? BQG_SUB_IT_ENABLE : BQG_SUB_IT_DISABLE);
}

bqg_err bqg_signal_battery(bqg_dev *dev, bool present)
{
    return bqg_send(dev, present ? BQG_SUB_BAT_INSERT : BQG_SUB_BAT_REMOVE);
}

bqg_err bqg_sync_smoothing(bqg_dev *dev)
{
    return bqg_send(dev, BQG_SUB_SMOOTH_SYNC);
}

bqg_err bqg_enable_hibernate(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_SET_HIBERNATE : BQG_SUB_CLEAR_HIBERNATE);
}

bqg_err bqg_enable_snooze(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_SET_SNOOZE : BQG_SUB_CLEAR_SNOOZE);
}

bqg_err bqg_request_full_sleep(bqg_dev *dev)
{
    return bqg_send(dev, BQG_SUB_SET_FULLSLEEP);
}

bqg_err bqg_toggle_power_min(bqg_dev *dev)
{
    return bqg_send(dev, BQG_SUB_TOGGLE_POWERMIN);
}

bqg_err bqg_enable_shutdown_pin(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_SET_SHUTDOWN : BQG_SUB_CLEAR_SHUTDOWN);
}

bqg_err bqg_shut_down(bqg_dev *dev)
{
    bqg_err err = bqg_send(dev, BQG_SUB_SHUTDOWN_ENABLE);

    return err ? err : bqg_send(dev, BQG_SUB_SHUTDOWN);
}

bqg_err bqg_enable_battery_low_pin(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_BATL_ENABLE : BQG_SUB_BATL_DISABLE);
}

bqg_err bqg_enable_hdq_interrupt(bqg_dev *dev, bool enable)
{
    return bqg_send(dev, enable ? BQG_SUB_SET_HDQINTEN : BQG_SUB_CLEAR_HDQINTEN);
}

bqg_err bqg_clear_imax_interrupt(bqg_dev *dev)
{
    return bqg_send(dev, BQG_SUB_IMAX_INT_CLEAR);
}

bqg_err bqg_pulse_gpout(bqg_dev *dev)
{
    return bqg_send(dev, BQG_SUB_PULSE_GPOUT);
}

bqg_err bqg_run_fet_test(bqg_dev *dev)
{
    return bqg_send(dev, BQG_SUB_START_FET_TEST);
}

bqg_err bqg_enter_calibration_mode(bqg_dev *dev)
{
    bqg_err err = bqg_send(dev, BQG_SUB_CAL_ENABLE);

    if (err == BQG_ERR_UNSUPPORTED) {
        return bqg_send(dev, BQG_SUB_CAL_MODE);
    }
    return err ? err : send_calibration_code(dev, ENTER_CAL);
}

bqg_err bqg_exit_calibration_mode(bqg_dev *dev)
{
    return send_calibration_code(dev, EXIT_CAL);
}

bqg_err bqg_read_calibration_offset(bqg_dev *dev, uint16_t *out)
{
    bqg_err err = out ? send_calibration_code(dev, OFFSET_CAL) : BQG_ERR_ARGUMENT;

    return err ? err : read_reply(dev, out);
}

bqg_err bqg_save_cc_offset(bqg_dev *dev)
{
    return send_and_settle(dev, BQG_SUB_CC_OFFSET_SAVE);
}
