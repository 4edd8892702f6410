/* Objects whose size the benchmark reads from the symbol table. */
#include <bqgauge/bqgauge.h>

bqg_dev handle;
