/* The PCF8574 and PCF8574A as backpacks of character modules. Not modelled: INT, and the port's delay of up
 * to 4 us, which is the same for every pin. */
#include "models/adapter.h"
#include "models/tables.h"

/* clang-format off */

/* Each band reaches to Fast mode, at which published drivers run the chip. */
static const lcdc_timing timing = {
    .bus = LCDC_BUS_I2C, .min_millivolts = 2500, .max_millivolts = 6000,
    .source = "NXP PCF8574 Rev. 5, table 10; the bands are Fast mode of UM10204 Rev. 7.0, table 11",
    .write = {[LCDC_RULE_CYCLE] = BAND("1/fSCL", 10000, 2500),
              [LCDC_RULE_PULSE_WIDTH] = BAND("tLOW", 4700, 1300),
              [LCDC_RULE_PULSE_REST] = BAND("tHIGH", 4000, 600),
              [LCDC_RULE_DATA_SETUP] = BAND("tSU;DAT", 250, 100),
              [LCDC_RULE_DATA_HOLD] = LIMIT("tHD;DAT", 0),
              [LCDC_RULE_START_SETUP] = BAND("tSU;STA", 4700, 600),
              [LCDC_RULE_START_HOLD] = BAND("tHD;STA", 4000, 600),
              [LCDC_RULE_STOP_SETUP] = BAND("tSU;STO", 4000, 600),
              [LCDC_RULE_BUS_FREE] = BAND("tBUF", 4700, 1300)},
    .read = {[LCDC_RULE_READ_ACCESS] = BAND("tVD;DAT", 3400, 900)},
    .cycle_between_closings = true, .edge = LIMIT("tr", 1000)};

static const lcdc_connector connector = {LCDC_BUS_I2C, ROLES(I2C_PINS), .addresses = {{0x20, 0x27}, {0x38, 0x3F}},
                                         .dropin = "lcdc_i2c_display", .master = "lcdc_pcf8574_master"};

#define P(bit) (1U << (bit))
#define BOARD(suffix, boards) .name = "pcf8574" suffix, .title = "PCF8574", .summary = (boards), .connector = &connector, .timing = &timing

static const lcdc_adapter adapters[] = {
    {BOARD("", "YwRobot, DFRobot, SainSmart, Funduino"), .rs = P(0), .rw = P(1), .e = P(2), .db4 = 4, .backlight = P(3)},
    {BOARD("-lcm1602", "Robot Arduino LCM1602"), .rs = P(0), .rw = P(1), .e = P(2), .db4 = 4, .backlight = P(3), .lit_when_low = true},
    {BOARD("-mjkdz", "mjkdz, GY-I2CLCD"), .rs = P(6), .rw = P(5), .e = P(4), .db4 = 0, .backlight = P(7), .lit_when_low = true},
    {BOARD("-lcdxio", "ElectroFun LCDXIO"), .rs = P(4), .rw = P(5), .e = P(6), .db4 = 0},
    {BOARD("-joyit", "Joy-it RB-LCD20x4"), .rs = P(4), .rw = P(5), .e = P(7), .db4 = 0},
};

/* clang-format on */

const lcdc_adapter *lcdc_adapter_at(size_t index)
{
    return index < sizeof adapters / sizeof *adapters ? &adapters[index] : NULL;
}
