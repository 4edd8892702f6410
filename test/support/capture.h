/* Reads the decoded logic-analyser captures of a real bq27500. */
#ifndef TEST_CAPTURE_H
#define TEST_CAPTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    uint64_t time_us;
    size_t len;
    bool is_read;
    uint8_t addr; /* 7-bit */
    uint8_t reg;
    uint8_t data[32];
} capture_transfer;

/* Opens a file by its path below the samples folder, such as "captures/bq27500_df_write.txt".
 * Skips the running test if it is missing. The caller closes it. */
FILE *sample_open(const char *path);

/* Returns false at the end of the file. Fails the running test on a line it cannot read. */
bool capture_next(FILE *file, capture_transfer *transfer);

#endif
