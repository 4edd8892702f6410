/* From the running firmware to a ROM whose flash is known to suit the file. Nothing is erased. */
#include "run.h"

#define FIRST_ROM_POLL_MS 10U
#define ROM_POLL_MS 100U
#define ROM_POLLS 12U /* TI's files allow 1 s */

static bqg_err start_rom_command(bqg_image_run *run, unsigned code, unsigned row, bqgi_phase *next)
{
    const bqg_err err = bqgi_rom_start(run->dev, code, row);

    return err ? err : bqgi_go_to(run, next, bqgi_find_rom_command(code)->wait_ms);
}

static bqg_err go_on_confirmed(bqg_image_run *run)
{
    run->flags |= BQGI_RUN_CONFIRMED;
    return bqgi_go_to(run, run->kind == BQG_IMAGE_DFI ? bqgi_begin_play : bqgi_play_record, 0);
}

/* Most images hold the sum of their firmware somewhere, high byte first. */
static bool dfi_holds_sum(struct bqgi_image_reader *reader, uint32_t sum)
{
    uint32_t last_four = 0;

    bqgi_rewind(reader);
    for (int byte = bqgi_next_byte(reader); byte != BQGI_END_OF_FILE;
         byte = bqgi_next_byte(reader)) {
        last_four = last_four << 8 | (uint8_t)byte;
        if (last_four == sum) {
            return true;
        }
    }
    return false;
}

static bqg_err confirm_dfi(bqg_image_run *run)
{
    const bqg_image_options *options = run->options;
    const uint8_t *backup = options->backup->bytes;

    if (!options->vouch && !dfi_holds_sum(&run->scan.reader, bqgi_le32(&backup[BQGI_BACKUP_SUM]))) {
        return run->scan.reader.failed ? BQG_ERR_SOURCE : BQG_ERR_UNCONFIRMED;
    }
    const bqg_err err = options->save_backup
                            ? options->save_backup(options->ctx, backup, BQG_IMAGE_BACKUP_SIZE)
                            : BQG_OK;

    return err ? err : go_on_confirmed(run);
}

/* Reads a row into the record. The ROM sends no checksum, so it is read twice. */
static bqg_err fetch_code_row(bqg_image_run *run)
{
    struct bqgi_image_record *record = &run->scan.record;
    bqg_err err = bqgi_rom_result(run->dev);

    record->op = BQGI_OP_COMPARE;
    record->rom = true;
    record->reg = BQGI_ROM_DATA;
    record->len = BQGI_CODE_ROW_SIZE;
    if (!err) {
        err = bqgi_rom_read(run->dev, BQGI_ROM_DATA, record->data, BQGI_CODE_ROW_SIZE);
    }
    return err ? err : bqgi_read_record(run);
}

static void keep_code_row(bqg_image_run *run, unsigned row)
{
    bqgi_copy(&run->options->backup->bytes[BQGI_BACKUP_ROWS + row * BQGI_CODE_ROW_SIZE],
              run->scan.record.data, BQGI_CODE_ROW_SIZE);
}

static bqg_err keep_row_1(bqg_image_run *run)
{
    const bqg_err err = fetch_code_row(run);

    if (err) {
        return bqgi_retry(run, err, BQGI_READ_ATTEMPTS, BQGI_RETRY_MS);
    }
    keep_code_row(run, 1);
    bqgi_finish_backup(run->options->backup, run->gauge_sum);
    run->flags |= BQGI_RUN_HAS_BACKUP;
    return bqgi_go_to(run, confirm_dfi, BQGI_RETRY_MS);
}

static bqg_err ask_for_row_1(bqg_image_run *run)
{
    return start_rom_command(run, BQGI_ROM_READ_CODE, 1, keep_row_1);
}

static bqg_err keep_row_0(bqg_image_run *run)
{
    const bqg_err err = fetch_code_row(run);

    if (err) {
        return bqgi_retry(run, err, BQGI_READ_ATTEMPTS, BQGI_RETRY_MS);
    }
    if (bqgi_le32(&run->scan.record.data[BQGI_MARK_AT - 1]) >> 8 == BQGI_VALID_MARK) {
        keep_code_row(run, 0);
        return bqgi_go_to(run, ask_for_row_1, BQGI_RETRY_MS);
    }
    /* The gauge has lost its rows, and its sum did not show that the backup is its own. */
    if (!bqgi_run_is(run, BQGI_RUN_HAS_BACKUP)) {
        return BQG_ERR_NO_BACKUP;
    }
    return run->options->vouch ? bqgi_go_to(run, confirm_dfi, BQGI_RETRY_MS) : BQG_ERR_UNCONFIRMED;
}

static bqg_err ask_for_row_0(bqg_image_run *run)
{
    return start_rom_command(run, BQGI_ROM_READ_CODE, 0, keep_row_0);
}

/* Says whether `sum` is that of the file's firmware, or of what a cut run leaves of it. */
static bool is_file_firmware(const bqg_image_run *run, uint32_t sum)
{
    const struct bqgi_image_rules *rules = &run->scan.rules;
    const uint32_t rows = sum - rules->blank_sum;

    if (sum == bqgi_finished_sum(rules)) {
        return true;
    }
    return bqgi_run_is(run, BQGI_RUN_FOUND_IN_ROM) &&
           (rows == 0 || rows == rules->row_sums[0] || rows == rules->row_sums[1] ||
            rows == rules->row_sums[0] + rules->row_sums[1]);
}

static bqg_err judge_gauge_sum(bqg_image_run *run)
{
    const bool found_in_rom = bqgi_run_is(run, BQGI_RUN_FOUND_IN_ROM);
    const bool matches = is_file_firmware(run, run->gauge_sum);

    if (run->kind == BQG_IMAGE_DFI) {
        if (found_in_rom && matches && bqgi_run_is(run, BQGI_RUN_HAS_BACKUP)) {
            return bqgi_go_to(run, confirm_dfi, 0);
        }
        return bqgi_go_to(run, ask_for_row_0, 0);
    }
    if (matches || (found_in_rom && run->options->vouch)) {
        return go_on_confirmed(run);
    }
    return found_in_rom ? BQG_ERR_UNCONFIRMED : BQG_ERR_WRONG_FIRMWARE;
}

static bqg_err read_gauge_sum(bqg_image_run *run)
{
    uint8_t copies[2][4];
    bqg_err err = bqgi_rom_result(run->dev);

    for (unsigned i = 0; !err && i < 2; i++) {
        err = bqgi_rom_read(run->dev, BQGI_ROM_DATA, copies[i], sizeof copies[i]);
    }
    if (err || bqgi_le32(copies[0]) != bqgi_le32(copies[1])) {
        return bqgi_retry(run, err ? err : BQG_ERR_COMPARE, BQGI_READ_ATTEMPTS, BQGI_RETRY_MS);
    }
    run->gauge_sum = bqgi_le32(copies[0]);
    return bqgi_go_to(run, judge_gauge_sum, 0);
}

static bqg_err await_rom(bqg_image_run *run)
{
    const bqg_err err = bqgi_rom_result(run->dev);

    if (err && err != BQG_ERR_COMPARE) {
        return bqgi_retry(run, BQG_ERR_NOT_READY, ROM_POLLS, ROM_POLL_MS);
    }
    if (run->kind == BQG_IMAGE_DATA_ONLY || run->kind == BQG_IMAGE_DFI) {
        return start_rom_command(run, BQGI_ROM_SUM_CODE, 0, read_gauge_sum);
    }
    return go_on_confirmed(run);
}

bqg_err bqgi_enter_rom(bqg_image_run *run)
{
    if (bqgi_run_is(run, BQGI_RUN_IN_ROM)) {
        return bqgi_go_to(run, await_rom, 0);
    }
    run->flags |= BQGI_RUN_IN_ROM;
    const bqg_err err = bqgi_write_word(run->dev, BQGI_CONTROL, BQGI_ROM_MODE);

    return err ? err : bqgi_go_to(run, await_rom, FIRST_ROM_POLL_MS);
}
