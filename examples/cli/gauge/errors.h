/* What the library's causes mean to someone at a bench. */
#ifndef BQGAUGE_CLI_ERRORS_H
#define BQGAUGE_CLI_ERRORS_H

#include "run/tool.h"

/* Turns a library result into an exit code, with advice. `doing` follows "cannot". */
int cli_check(struct cli *cli, bqg_err err, const char *doing);

/* The same after a call that unseals and writes: also says what state the gauge is in. */
int cli_check_write(struct cli *cli, bqg_err err, const char *doing);

/* The same after bqg_enter_full_access(). */
int cli_check_full_access(struct cli *cli, bqg_err err);

/* If another chip's table is for this identity, says so: its readings may lie elsewhere. */
void cli_name_other_generation(struct cli *cli, bqg_identity found);

/* For a reading that the chip may lack, which is no error. */
bqg_err cli_if_present(bqg_err err, bool *present);

#endif
