#include "memory.h"

const struct bqgi_memory *bqgi_memory_of(const bqg_dev *dev)
{
    static const struct bqgi_memory *const memories[] = {
        [BQGI_MEMORY_FLASH] = &bqgi_memory_flash,
        [BQGI_MEMORY_FLASH_WITH_TWO_LAYOUTS] = &bqgi_memory_flash_with_two_layouts,
        [BQGI_MEMORY_RAM] = &bqgi_memory_ram,
        [BQGI_MEMORY_RAM_WITH_NEGATIVE_GAIN] = &bqgi_memory_ram_with_negative_gain,
        [BQGI_MEMORY_EEPROM] = &bqgi_memory_eeprom,
    };

    return memories[dev->chip->memory];
}
