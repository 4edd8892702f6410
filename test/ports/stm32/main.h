/* Stands in for the part of the STM32Cube HAL that the port uses. */
#ifndef FAKE_MAIN_H
#define FAKE_MAIN_H

#include <stdint.h>

typedef enum {
    HAL_OK,
    HAL_ERROR,
    HAL_BUSY,
    HAL_TIMEOUT
} HAL_StatusTypeDef;

enum {
    RESET = 0,
    I2C_MEMADD_SIZE_8BIT = 1,
    I2C_FLAG_BUSY = 0x8000,
    HAL_I2C_ERROR_ARLO = 0x02,
    HAL_I2C_ERROR_AF = 0x04,
    HAL_I2C_ERROR_TIMEOUT = 0x20,
    HAL_I2C_STATE_READY = 0x20,
    HAL_I2C_STATE_BUSY_TX = 0x21
};

typedef struct {
    int state;
    uint32_t error;
    uint64_t busy_until_us;
} I2C_HandleTypeDef;

extern uint32_t SystemCoreClock;

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *i2c);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *i2c, uint16_t addr, uint16_t reg,
                                   uint16_t reg_size, uint8_t *data, uint16_t len, uint32_t ms);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *i2c, uint16_t addr, uint16_t reg,
                                    uint16_t reg_size, const uint8_t *data, uint16_t len,
                                    uint32_t ms);
uint32_t HAL_GetTick(void);
uint32_t HAL_GetTickFreq(void);
void HAL_Delay(uint32_t ms);
int fake_poll_flag(const I2C_HandleTypeDef *i2c, int flag);
void fake_cycle(void);

#define HAL_I2C_GetState(i2c) ((i2c)->state)
#define HAL_I2C_GetError(i2c) ((i2c)->error)
/* NOLINTBEGIN(bugprone-reserved-identifier): the HAL's own names. */
#define __HAL_I2C_GET_FLAG fake_poll_flag
#define __NOP fake_cycle
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
