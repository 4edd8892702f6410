/* The one place that names every chip. It has its own file so that only tools link it. */
#include <bqgauge/chips.h>

#include "param_table.h"

static const bqg_catalog *const all_catalogs[] = {
    &bqg_bq26501_catalog,
    &bqg_bq27505_catalog,
    &bqg_bq27510_g1_catalog,
    &bqg_bq27530_g1_catalog,
};

const bqg_catalog *bqg_catalog_at(size_t index)
{
    return index < BQG_COUNT(all_catalogs) ? all_catalogs[index] : NULL;
}

const bqg_catalog *bqg_find_catalog(const char *chip_name)
{
    for (size_t i = 0; chip_name && i < BQG_COUNT(all_catalogs); i++) {
        if (bqg_same_name(chip_name, all_catalogs[i]->name)) {
            return all_catalogs[i];
        }
    }
    return NULL;
}
