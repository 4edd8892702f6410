/* Stands in for Zephyr's header. */
#ifndef FAKE_ZEPHYR_KERNEL_H
#define FAKE_ZEPHYR_KERNEL_H

#include <stdint.h>

#define K_FOREVER (-1)
#define K_TICKS(ticks) (ticks)

struct k_mutex {
    int ready;
};

int k_mutex_init(struct k_mutex *mutex);
int k_mutex_lock(struct k_mutex *mutex, int64_t ticks);
int k_mutex_unlock(struct k_mutex *mutex);
int64_t k_uptime_get(void);
int64_t k_uptime_ticks(void);
uint64_t k_us_to_ticks_ceil64(uint64_t us);
int32_t k_sleep(int64_t ticks);
void k_busy_wait(uint32_t us);

#endif
