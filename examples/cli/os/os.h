/* All that the tool needs beyond standard C. Functions that return int give 0 or an errno. */
#ifndef BQGAUGE_CLI_OS_H
#define BQGAUGE_CLI_OS_H

#include <bqgauge/port.h>

#include <stdbool.h>
#include <stdio.h>

/* False only if nothing is there: a path that cannot be examined counts as taken. */
bool os_path_is_taken(const char *path);

/* 0 if the stream does not tell, as a pipe does not. */
uint64_t os_file_size(FILE *stream);

/* Replaces the file in one step, so that a failure leaves the old one. */
int os_save_file(const char *path, const void *data, size_t size);

/* Collects what `print` prints. The caller frees `*text`, also after a failure. */
int os_print_to_memory(void (*print)(FILE *out, const void *ctx), const void *ctx, char **text,
                       size_t *size);

bool os_is_terminal(FILE *stream);

/* Whether terminals obey escape sequences. */
bool os_terminal_can_redraw(void);

/* Such as "en_GB.UTF-8"; "" if unknown. */
const char *os_terminal_locale(void);

/* Signals wait from here on, so that none leaves a gauge half written or unsealed. */
void os_hold_signals(void);

/* Harmless if they are not held. */
void os_release_signals(void);

/* While signals are held: returns false if one asks to stop. Ctrl-Z can suspend here. */
bool os_wait_unless_stopped(int64_t ns);

/* A clock that never goes back. */
int64_t os_now_ms(void);

struct os_bus;

/* ENOTSUP: the adapter does only SMBus transfers. */
int os_open_i2c(const char *path, uint16_t khz, struct os_bus **out);

int os_open_hdq(const char *path, struct os_bus **out);

/* The port's context is the bus. */
bqg_port *os_bus_port(struct os_bus *bus);

/* Why the latest failed transfer failed. */
int os_bus_error(const struct os_bus *bus);

/* What to do about such an error on this system: "", or text that starts with "; ". */
const char *os_bus_advice(int error, bool is_i2c);

void os_close_bus(struct os_bus *bus);

#endif
