/* The driver on the host: its GPIO and delay hooks lead to the model instead of a board. */
#include <criterion/criterion.h>
#include <lcdcheck.h>

#include "driver.h"

static lcdc_bench *lcd;
static lcdc_error error;
static lcdc_pins pins;
static lcdc_time now;

#define TRY(call) cr_assert(call, "%s", error.message)

static void set_pins(uint32_t which, uint32_t high, uint32_t floating)
{
    pins.high = (pins.high & ~which) | high;
    pins.floating = (pins.floating & ~which) | floating;
    TRY(lcdc_bench_apply(lcd, now, pins, &error));
}

void gpio_write(gpio_pin pin, bool high)
{
    static const uint32_t wiring[] = {
        [GPIO_E] = LCDC_PIN_E, [GPIO_RS] = LCDC_PIN_RS, [GPIO_RW] = LCDC_PIN_RW};
    set_pins(wiring[pin], high ? wiring[pin] : 0, 0);
}

void gpio_drive_nibble(uint8_t nibble)
{
    set_pins(LCDC_PIN_DB_HIGH, (uint32_t)nibble << 4, 0);
}

void gpio_release_nibble(void)
{
    set_pins(LCDC_PIN_DB_HIGH, 0, LCDC_PIN_DB_HIGH);
}

uint8_t gpio_read_nibble(void)
{
    uint8_t bus = 0;
    TRY(lcdc_bench_sample(lcd, now, &bus, &error));
    return bus >> 4;
}

void delay_us(uint32_t microseconds)
{
    now += microseconds * LCDC_US;
}

static void greet(const char *option_line)
{
    lcdc_options *options = lcdc_options_new(&error);
    TRY(options != NULL && lcdc_options_parse(options, option_line, &error));
    TRY(lcdc_options_parse(options, "--strict --expect-row 1=Hello --expect-row 2=firmware", &error));
    TRY((lcd = lcdc_bench_open("wh1602d", options, &error)) != NULL);
    lcdc_options_free(options);
    TRY(lcdc_bench_connect(lcd, LCDC_PIN_E | LCDC_PIN_RS | LCDC_PIN_RW | LCDC_PIN_DB_HIGH, LCDC_VIEW_MASTER,
                           &error));
    gpio_release_nibble();

    lcd_init();
    lcd_print(0, "Hello");
    lcd_print(1, "firmware");

    TRY(lcdc_bench_finish(lcd, now, &error));
    const lcdc_finding *first = lcdc_bench_finding(lcd, 0);
    cr_assert_eq(lcdc_bench_verdict(lcd), LCDC_PASS, "%s", first != NULL ? first->message : "no transfer");
    lcdc_bench_close(lcd);
}

Test(driver, works_from_power_on)
{
    greet("--powered-for 0");
}

Test(driver, works_at_3_3_volts_with_a_slow_oscillator)
{
    greet("--vdd 3.3 --fosc 190kHz");
}

Test(driver, recovers_from_a_reset_in_the_middle_of_a_byte)
{
    greet("--start 4bit-half --random-ram 1");
}
