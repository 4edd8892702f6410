/* The reader of captures, with the library asking of it. */
#include <bqg_replay.h>
#include <bqgauge/bqgauge.h>

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bqg_replay replay;
    bqg_snapshot now;
    bqg_dev dev;

    if (bqg_replay_open(&replay, (const char *)data, size) != BQG_OK ||
        (replay.on_hdq ? bqg_init_hdq : bqg_init_i2c)(&dev, &bqg_bq27545_g1, &replay.port,
                                                      &replay) != BQG_OK) {
        return 0;
    }
    for (size_t calls = 0; !replay.departed; calls++) {
        if (calls > size || (bqg_read_snapshot(&dev, &now) == BQG_OK && replay.departed)) {
            abort();
        }
    }
    return 0;
}
