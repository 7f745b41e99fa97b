#include "driver.h"

static uint8_t strobe(bool read)
{
    delay_us(1);
    gpio_write(GPIO_E, true);
    delay_us(1);
    uint8_t nibble = read ? gpio_read_nibble() : 0;
    gpio_write(GPIO_E, false);
    delay_us(1);
    return nibble;
}

static void write_nibble(bool data, uint8_t nibble)
{
    gpio_write(GPIO_RS, data);
    gpio_write(GPIO_RW, false);
    gpio_drive_nibble(nibble);
    strobe(false);
}

static bool is_busy(void)
{
    gpio_release_nibble();
    gpio_write(GPIO_RS, false);
    gpio_write(GPIO_RW, true);
    uint8_t high_nibble = strobe(true);
    strobe(true);
    return (high_nibble & 0x8) != 0;
}

static void write_byte(bool data, uint8_t byte)
{
    while (is_busy()) {
    }
    write_nibble(data, byte >> 4);
    write_nibble(data, byte & 0xF);
}

void lcd_init(void)
{
    static const uint8_t wake_up[] = {0x3, 0x3, 0x3, 0x2};
    static const uint8_t set_up[] = {0x28, 0x0C, 0x01, 0x06};
    delay_us(40000);
    for (unsigned step = 0; step < sizeof wake_up; step++) {
        write_nibble(false, wake_up[step]);
        delay_us(step == 0 ? 4100 : 100);
    }
    for (unsigned step = 0; step < sizeof set_up; step++) {
        write_byte(false, set_up[step]);
    }
}

void lcd_print(uint8_t row, const char *text)
{
    write_byte(false, row == 0 ? 0x80 : 0xC0);
    for (; *text != '\0'; text++) {
        write_byte(true, (uint8_t)*text);
    }
}
