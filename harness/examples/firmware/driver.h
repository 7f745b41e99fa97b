/* A four-bit character LCD driver, as firmware would have it. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdbool.h>
#include <stdint.h>

void lcd_init(void);
void lcd_print(uint8_t row, const char *text);

/* The board supplies these; on the host, the test does. */
typedef enum gpio_pin { GPIO_E, GPIO_RS, GPIO_RW } gpio_pin;

void gpio_write(gpio_pin pin, bool high);
void gpio_drive_nibble(uint8_t nibble);
void gpio_release_nibble(void);
uint8_t gpio_read_nibble(void);
void delay_us(uint32_t microseconds);

#endif
