#include "bqg_stm32.h"

enum {
    TIMEOUT_MS = 500, /* For a whole transfer: a 300 ms stretch, and 200 bytes at 10 kHz. */
    LONGEST_SPIN_US = 100
};

/*
 * On the F1, F2, F4 and L1 the HAL returns before the stop has left, which a clock stretch can
 * delay. Its next call would give up on the busy bus after only 25 ms.
 */
static HAL_StatusTypeDef wait_for_stop(I2C_HandleTypeDef *i2c)
{
    const uint32_t start = HAL_GetTick();
    while (__HAL_I2C_GET_FLAG(i2c, I2C_FLAG_BUSY) != RESET) {
        if (HAL_GetTick() - start > TIMEOUT_MS) {
            return HAL_TIMEOUT;
        }
    }
    return HAL_OK;
}

static bqg_err finish(I2C_HandleTypeDef *i2c, HAL_StatusTypeDef status)
{
    if (status == HAL_OK) {
        status = wait_for_stop(i2c);
    }
    if (status == HAL_OK) {
        return BQG_OK;
    }
    if (HAL_I2C_GetState(i2c) != HAL_I2C_STATE_READY) {
        return BQG_ERR_BUS; /* Not set up, or in a transfer that is not ours to reset. */
    }
    const uint32_t causes = HAL_I2C_GetError(i2c);
    if (status == HAL_ERROR && causes == HAL_I2C_ERROR_AF) {
        return BQG_ERR_NACK;
    }
    /* The HAL leaves the peripheral in mid-transfer, where every later call would find it busy. */
    (void)HAL_I2C_Init(i2c);
    if (status == HAL_TIMEOUT || (status == HAL_ERROR && (causes & HAL_I2C_ERROR_TIMEOUT) != 0)) {
        return BQG_ERR_TIMEOUT;
    }
    return BQG_ERR_BUS;
}

static bqg_err read_bytes(void *ctx, uint8_t addr, uint8_t reg, uint8_t *data, size_t len)
{
    I2C_HandleTypeDef *i2c = ((bqg_stm32 *)ctx)->i2c;
    return finish(i2c, HAL_I2C_Mem_Read(i2c, (uint16_t)(addr << 1), reg, I2C_MEMADD_SIZE_8BIT, data,
                                        (uint16_t)len, TIMEOUT_MS));
}

static bqg_err write_bytes(void *ctx, uint8_t addr, uint8_t reg, const uint8_t *data, size_t len)
{
    I2C_HandleTypeDef *i2c = ((bqg_stm32 *)ctx)->i2c;
    /* The HAL only reads the data, although its pointer is not const. */
    return finish(i2c, HAL_I2C_Mem_Write(i2c, (uint16_t)(addr << 1), reg, I2C_MEMADD_SIZE_8BIT,
                                         (uint8_t *)data, (uint16_t)len, TIMEOUT_MS));
}

/* No core takes less than a cycle for a turn. The volatile keeps the loop from being unrolled. */
static void spin(uint32_t us)
{
    for (volatile uint32_t turns = us * (SystemCoreClock / 1000000 + 1); turns > 0; turns--) {
        __NOP();
    }
}

static void delay_us(void *ctx, uint32_t us)
{
    (void)ctx;
    if (us <= LONGEST_SPIN_US) {
        spin(us);
        return;
    }
    const uint32_t ms = (us - 1) / 1000 + 1;
    const uint32_t start = HAL_GetTick();
    HAL_Delay(ms);
    /* Under an RTOS, HAL_Delay() is often replaced by a sleep that can end a tick early. */
    while (HAL_GetTick() - start < ms + (uint32_t)HAL_GetTickFreq()) {
        HAL_Delay(1);
    }
}

bqg_err bqg_stm32_init(bqg_stm32 *bus, I2C_HandleTypeDef *i2c, uint16_t khz)
{
    if (bus == NULL || i2c == NULL) {
        return BQG_ERR_ARGUMENT;
    }
    bus->i2c = i2c;
    bus->port = (bqg_port){
        .i2c_read = read_bytes, .i2c_write = write_bytes, .delay_us = delay_us, .i2c_khz = khz};
    return BQG_OK;
}
