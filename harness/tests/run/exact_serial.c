/* Every count of the SPI and I2C masters, to the cycle. At 1 GHz a cycle is a nanosecond. */
#include "edges.h"
#include "harness/tests/support/support.h"

enum { MHZ = 1000000, GHZ = 1000000000 };

#define SPI "st7789\nbus spi"
#define I2C "sh1106\nbus i2c"
#define BACKPACK "hd44780\nbackpack pcf8574\naddress 27h"
#define RESET "T_RESET_NS=30 T_WAKE_NS=20 "
#define AT_ONCE "T_RESET_NS=0 T_WAKE_NS=0"

static const char *times(unsigned count, const char *text)
{
    const char *all = "";
    while (count-- > 0) {
        all = format("%s%s", all, text);
    }
    return all;
}

static void expect_start(scenario test, uint32_t pins, bool defaults, const char *expected)
{
    const char *found = measure_changes(&test, pins, defaults);
    cr_expect(strncmp(found, expected, strlen(expected)) == 0, "%s:\n%s, not\n%s", test.parameters, found,
              expected);
}

/* Reset, wake and select; a byte; the select's hold, rest and set-up; a byte, a dummy clock and a read. */
Test(exact, the_spi_master_keeps_its_times)
{
    const uint32_t pins = LCDC_PIN_RES | LCDC_PIN_CS | LCDC_PIN_SCK;
    const char *byte = format("%s5 ", times(7, "5 4 "));
    expect_start(
        (scenario){SPI, GHZ, RESET "T_PULSE_NS=5 T_REST_NS=4 T_SELECT_NS=7 T_ACCESS_NS=9", "c00 c04 s r"},
        pins, false, format("30 20 7 %s11 7 7 %s4 %s", byte, byte, times(17, "9 ")));
    expect_start((scenario){SPI "3", GHZ, RESET "WIRES=3 T_SETUP_NS=6 T_HOLD_NS=3", "c00 d55"}, pins, false,
                 format("30 20 1 %s", times(17, "6 3 ")));
    expect_start((scenario){SPI, GHZ, RESET "T_CYCLE_NS=11", "c00"}, pins, false, "30 20 1 6 5 ");
}

/* Reset and wake; START; the address 78h, whose second bit moves SDA after the hold. */
Test(exact, the_i2c_master_keeps_its_times)
{
    const uint32_t pins = LCDC_PIN_RES | LCDC_PIN_SCL | LCDC_PIN_SDA;
    const scenario test = {I2C, GHZ, RESET "T_PULSE_NS=8 T_REST_NS=4 T_HOLD_NS=3 T_RELEASE_NS=10",
                           "cE3 d00 s"};
    expect_start(test, pins, false, "30 21 4 8 4 3 5 4 ");
    /* After 27 clocks and the STOP's own: its set-up, the free time and the cycle that takes a request, a
     * START. */
    expect_start(test, LCDC_PIN_SCL, false, format("55 %s8 18 8 ", times(27, "8 4 ")));
    expect_start((scenario){I2C, GHZ, RESET "T_CYCLE_NS=15 T_REST_NS=4", "cE3"}, pins, false,
                 "30 21 4 11 4 1 10 ");
    expect_start((scenario){I2C, GHZ, RESET "T_DATA_SETUP_NS=6", "cE3"}, pins, false, "30 21 1 7 1 1 6 ");
}

/* A transfer of 1 + 4 + 19 * 12 + 10 cycles is a step, and each strobe takes three. */
Test(exact, the_backpack_master_keeps_its_times)
{
    const char *bus =
        "T_PULSE_NS=8 T_REST_NS=4 T_HOLD_NS=3 T_RELEASE_NS=10 T_POWER_ON_NS=1000 T_WAKE1_NS=900 "
        "T_WAKE2_NS=700 T_SHORT_NS=300 T_LONG_NS=500";
    const char *transfer = format("%s8 ", times(18, "8 4 "));
    /* From the last clock of a transfer to the first of the next, up to Clear Display: 19 cycles and any
     * wait, less a step where the next nibble differs. */
    static const unsigned gaps[] = {767, 19, 19, 919, 19, 719, 19, 76, 19, 19, 319, 19, 19, 19,
                                    19,  76, 19, 19,  19, 19,  19, 76, 19, 19, 19,  19, 19, 276};
    const char *expected = "15 ";
    for (size_t index = 0; index < sizeof gaps / sizeof *gaps; index++) {
        expected = format("%s%s%u ", expected, transfer, gaps[index]);
    }
    expect_start((scenario){BACKPACK, GHZ, bus, "d41"}, LCDC_PIN_SCL, false, expected);
}

Test(exact, default_serial_limits)
{
    const uint32_t spi = LCDC_PIN_CS | LCDC_PIN_SCK, i2c = LCDC_PIN_SCL | LCDC_PIN_SDA;
    expect_start((scenario){SPI, GHZ, AT_ONCE, "c0A s"}, spi, true,
                 format("120 120 %s75 ", times(8, "150 150 ")));
    expect_start((scenario){I2C, GHZ / 10, AT_ONCE, "cE3"}, i2c, true, "131 60 190 60 30 160 60 ");
    expect_start((scenario){BACKPACK, MHZ, "INIT=0 T_POWER_ON_NS=0", "c01"}, i2c, true, "6 4 6 4 1 5 4 ");
    expect_start((scenario){SPI, MHZ / 10, "", "c00"}, LCDC_PIN_RES | LCDC_PIN_CS, true, "2 12000 ");
    expect_start((scenario){I2C, MHZ / 10, "", "cE3"}, LCDC_PIN_RES | LCDC_PIN_SDA, true, "2 1001 ");
}
