/* The commands and their help. */
#include "commands/commands.h"
#include "run/terminal.h"

#include "formats/text.h"

#include <string.h>

#define TAKES(option) (1ULL << OPTION_##option)
#define PROFILE_OPTIONS                                                                     \
    (TAKES(CAPACITY) | TAKES(NOMINAL) | TAKES(TERMINATE) | TAKES(TAPER) | TAKES(CHARGING) | \
     TAKES(SLEEP) | TAKES(CHEMISTRY) | TAKES(CELLS) | TAKES(DIVIDER) | TAKES(SHUNT) |       \
     TAKES(MAX_CURRENT))
#define MANY SIZE_MAX

const struct cli_command cli_commands[] = {
    {"chips", "", cli_chips, 0, 0, 0, "List the chips", "Needs no gauge.\n"},
    {"probe", "", cli_probe, 0, 0, TAKES(JSON), "Confirm that the chip is there",
     "Asks only for the device type, the firmware version and the access level.\n\n"
     "  bqgauge --i2c /dev/i2c-1 --chip bq27505 probe\n"},
    {"status", "", cli_status, 0, 0, TAKES(JSON) | TAKES(SHUNT), "Show the battery's state",
     "Works on a sealed gauge and with any firmware. Currents are negative in discharge.\n\n"
     "  bqgauge --sim bq27505 status --json\n"},
    {"watch", "", cli_watch, 0, 0,
     TAKES(CSV) | TAKES(COUNT) | TAKES(INTERVAL) | TAKES(SIM_SPEED) | TAKES(SHUNT),
     "Follow the readings live, or log them",
     "Draws a live view on a terminal and prints CSV into a pipe. Ctrl-C ends it.\n"
     "A simulated cell discharges at 500 mA unless --sim-load says otherwise.\n\n"
     "  bqgauge --sim bq27505 watch --sim-speed 120 --interval 60\n"
     "  bqgauge --i2c /dev/i2c-1 --chip bq27505 watch --csv discharge.csv\n"},
    {"doctor", "", cli_doctor, 0, 0,
     TAKES(JSON) | TAKES(CAPACITY) | TAKES(CHARGING) | TAKES(DISCHARGING) | TAKES(SHUNT),
     "Say why the charge may be wrong",
     "Changes nothing, and exits with 1 if it finds something. The options tell it what the\n"
     "gauge cannot know, so that it can check more.\n\n"
     "  bqgauge --sim bq27427 doctor --capacity 2200 --charging 4200\n"},
    {"params", "[WORD]", cli_params, 0, 1, 0, "List the chip's parameters",
     "Gives limits and TI's defaults, for the names that hold WORD. Needs no gauge.\n\n"
     "  bqgauge --chip bq27505 params temp\n"},
    {"get", "NAME...", cli_get, 1, MANY, TAKES(JSON), "Read parameters",
     "Takes names as `params` lists them, or TI's labels. Leaves the seal as it was.\n\n"
     "  bqgauge --sim bq27505 get design_capacity \"OT Chg\"\n"},
    {"set", "NAME=VALUE...", cli_set, 1, MANY, TAKES(DRY_RUN) | TAKES(RESET), "Write parameters",
     "Checks every value before it writes one. Units are those of `params`; hex words are hex,\n"
     "with or without 0x. Leaves the seal as it was.\n\n"
     "  bqgauge --sim bq27505 set design_capacity=2200 ot_chg=52.5 op_config_b=70\n"},
    {"dump", "[FILE]", cli_dump, 0, 1, TAKES(KEYS), "Save all parameters as .gg.csv",
     "Prints them if there is no FILE. Keys are left out without --keys.\n\n"
     "  bqgauge --sim bq27505 dump pack.gg.csv\n"},
    {"diff", "FILE", cli_diff, 1, 1, TAKES(KEYS) | TAKES(SKIP_UNKNOWN) | TAKES(OTHER_DEVICE),
     "Compare the gauge with a .gg.csv or .gg file",
     "Shows each difference as gauge -> file, and exits with 1 if there is one.\n\n"
     "  bqgauge --sim bq27505 diff pack.gg.csv\n"},
    {"apply", "FILE", cli_apply, 1, 1,
     TAKES(KEYS) | TAKES(DRY_RUN) | TAKES(RESET) | TAKES(SKIP_UNKNOWN) | TAKES(OTHER_DEVICE),
     "Make the gauge match a .gg.csv or .gg file",
     "Checks the whole file, shows what will change, and writes only that. The file's keys\n"
     "count only with --keys, which asks first.\n\n"
     "  bqgauge --sim bq27505 apply --dry-run pack.gg.csv\n"},
    {"profile", "", cli_profile, 0, 0, PROFILE_OPTIONS, "Describe the battery to the gauge",
     "Takes true units on any chip. What is not given stays as it is.\n\n"
     "  bqgauge --sim bq27441 profile --capacity 2200 --terminate 3200 --taper 110\n"},
    {"chemistry", "[ID]", cli_chemistry, 0, 1, 0, "Show or select the chemistry",
     "Only a gauge with several in its ROM can select one.\n\n"
     "  bqgauge --sim bq27426 chemistry 1202\n"},
    {"enable-gauging", "", cli_enable_gauging, 0, 0, 0, "Let a flash gauge start to learn",
     "Do it after the profile and the calibration, with the cell at rest. Asks first.\n\n"
     "  bqgauge --sim bq27505 enable-gauging --yes\n"},
    {"learn", "", cli_learn, 0, 0,
     TAKES(CSV) | TAKES(COUNT) | TAKES(INTERVAL) | TAKES(SIM_SPEED) | TAKES(TERMINATE) |
         TAKES(SHUNT),
     "Follow a learning cycle",
     "Says when to discharge, rest and charge, and writes nothing to the gauge. Ctrl-C is safe:\n"
     "the same command carries on, and adds to the log. With --sim it is a rehearsal.\n\n"
     "  bqgauge --i2c /dev/i2c-1 --chip bq27505 learn --csv cycle.csv\n"},
    {"reset", "", cli_reset, 0, 0, 0, "Restart the gauge",
     "A RAM gauge loses its settings and what it has learned. A bqJUNIOR keeps its capacities.\n\n"
     "  bqgauge --sim bq27505 reset\n"},
    {"save-learned", "FILE", cli_save_learned, 1, 1, 0, "Save what a RAM gauge has learned",
     "  bqgauge --sim bq27441 save-learned cell.learned\n"},
    {"restore-learned", "FILE", cli_restore_learned, 1, 1, PROFILE_OPTIONS,
     "Give it back, with the profile",
     "Give the profile that it was saved with. A file that is refused changes nothing.\n\n"
     "  bqgauge --sim bq27441 restore-learned cell.learned --capacity 2200\n"},
    {"eeprom", "[NAME=VALUE...]", cli_eeprom, 0, MANY, 0,
     "Show a bq26501's EEPROM, or work out its bytes",
     "With values it needs no gauge and writes nothing; names that are not given are 0, which\n"
     "design_capacity_mah, edvf_mv, edv1_mv and taper_voltage_mv cannot be.\n\n"
     "  bqgauge --sim bq26501 eeprom\n"},
    {"seal", "", cli_seal, 0, 0, 0, "Seal the gauge",
     "Asks first: a flash gauge that was sealed once seals itself at every reset.\n\n"
     "  bqgauge --sim bq27505 seal --yes\n"},
    {"unseal", "[full]", cli_unseal, 0, 1, 0, "Unseal the gauge, and leave it so",
     "With `full`, goes on to full access. Other commands unseal by themselves.\n\n"
     "  bqgauge --sim bq27505 unseal --unseal-key 36720414\n"},
    {"change-keys", "UNSEAL [FULL]", cli_change_keys, 1, 2, 0, "Store new access keys",
     "Takes the new unseal key and, where the chip has one, the new full-access key, each as\n"
     "eight hex digits. Asks first. Give the present keys as options.\n\n"
     "  bqgauge --sim bq27505 change-keys 1a2b3c4d 5e6f7a8b\n"},
    {"calibrate", "WHAT [VALUE]", cli_calibrate, 1, 2, TAKES(TOLERANCE) | TAKES(SHUNT),
     "Calibrate against a reference",
     "Hold the reference steady. A correction that does not work is taken back.\n\n"
     "  calibrate sense-resistor 10    mOhm: a starting point for the gains\n"
     "  calibrate offsets              with no current flowing; takes a minute\n"
     "  calibrate voltage 3812         mV, to within 2\n"
     "  calibrate current -1000        mA, negative in discharge, to within 3\n"
     "  calibrate temperature 24.5     degrees Celsius, to within 0.3\n"},
    {"check", "FILE", cli_check_file, 1, 1, TAKES(SKIP_UNKNOWN) | TAKES(OTHER_DEVICE),
     "Say what a file is, and whether it is sound",
     "Needs no gauge. Of a golden image it tells the firmware and the time it takes. With\n"
     "--chip, it also judges an image, or a parameter file's names and values.\n\n"
     "  bqgauge check pack.df.fs\n"},
    {"flash", "FILE", cli_flash, 1, 1, TAKES(VOUCH) | TAKES(BACKUP) | TAKES(ALLOW_HDQ_SWITCH),
     "Program a FlashStream or .dfi file",
     "Checks the whole file and asks first. After a failure, run it again. With --sim it is a\n"
     "rehearsal, in which the simulator stands in for the file's firmware.\n\n"
     "  bqgauge --i2c /dev/i2c-1 --chip bq27546-g1 flash pack.df.fs\n"},
    {"embed", "FILE [OUTPUT]", cli_embed, 1, 2, TAKES(NAME), "Turn a golden image into a C array",
     "Checks the file and prints its compact form, which bqg_program_image() runs directly.\n\n"
     "  bqgauge embed pack.df.fs golden_image.h\n"},
    {"help", "[COMMAND]", cli_help, 0, 1, 0, "Explain a command", "  bqgauge help apply\n"},
    {NULL, NULL, NULL, 0, 0, 0, NULL, NULL}};

const struct cli_command *cli_find_command(struct cli *cli, const char *name)
{
    struct cli_guess guess = cli_begin_guess(name);

    for (const struct cli_command *command = cli_commands; command->name; command++) {
        if (strcmp(name, command->name) == 0) {
            return command;
        }
        cli_consider(&guess, command->name);
    }
    cli_note(cli, "there is no command '%s'; %s", name, cli_advice(&guess, "", "see --help"));
    return NULL;
}
