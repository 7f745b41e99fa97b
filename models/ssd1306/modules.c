/* The SSD1306 and SH1106 on their usual glass, with their datasheets' figures. */
#include "models/ssd1306/ssd1306.h"
#include "models/tables.h"

static bool resize(lcdc_panel *panel, const char *size)
{
    unsigned width = 0, height = 0;
    const char *rest = lcdc_scan_size(size, &width, &height);
    if (rest == NULL || *rest != '\0' || width != 128 || (height != 64 && height != 32)) {
        return false;
    }
    panel->rows = height;
    panel->rows_in_order = height == 32;
    return true;
}

/* clang-format off */

#define SSD1306(family, section)                                                                     \
    .bus = LCDC_BUS_##family, .min_millivolts = 1650, .max_millivolts = 3300, .source = "SSD1306 Rev 1.5, table " section, \
    .waits = {{"reset-pulse", 3 * LCDC_US, true, false}, {"reset", 0, true, false}, {"start-up", 10 * LCDC_MS, true, true}}, \
    .wait_source = "SSD1306 Rev 1.5, section 8.9; the start-up of a module without RES is assumed"
#define SSD1306_DATA LIMIT("tDSW", 40), LIMIT("tDHW", 7)
#define SSD1306_ANSWER NO_LIMIT, NO_LIMIT, LIMIT("tACC", 140), LIMIT("tDHR", 20), LIMIT("tOH", 70)

static const lcdc_timing ssd1306_6800 = {
    SSD1306(6800, "13-2"), .edge = LIMIT("tR, tF", 40),
    .write = {LIMIT("tcycle", 300), LIMIT("PWCSL", 60), LIMIT("PWCSH", 60), LIMIT("tAS", 5), LIMIT("tAH", 0), SSD1306_DATA},
    .read = {LIMIT("tcycle", 300), LIMIT("PWCSL", 120), LIMIT("PWCSH", 60), LIMIT("tAS", 5), LIMIT("tAH", 0), SSD1306_ANSWER}};
static const lcdc_timing ssd1306_8080 = {
    SSD1306(8080, "13-3"), .edge = LIMIT("tR, tF", 40),
    .write = {LIMIT("tcycle", 300), LIMIT("tPWLW", 60), LIMIT("tPWHW", 60), LIMIT("tAS", 10), LIMIT("tAH", 0), SSD1306_DATA,
              [LCDC_RULE_SELECT_REST] = LIMIT("tCSF", 20)},
    .read = {LIMIT("tcycle", 300), LIMIT("tPWLR", 120), LIMIT("tPWHR", 60), LIMIT("tAS", 10), LIMIT("tAH", 0), SSD1306_ANSWER}};

/* Published cores beat the cycle. Its band ends where the high and low times, which they keep, add up. */
#define SSD1306_SPI(...)                                                                                  \
    .edge = LIMIT("tR, tF", 40),                                                                          \
    .write = {BAND("tcycle", 100, 40), LIMIT("tCLKL", 20), LIMIT("tCLKH", 20), __VA_ARGS__, LIMIT("tDSW", 15), \
              LIMIT("tDHW", 15), [LCDC_RULE_SELECT_SETUP] = LIMIT("tCSS", 20), LIMIT("tCSH", 10)}

static const lcdc_timing ssd1306_spi = {SSD1306(SPI, "13-4"), SSD1306_SPI(LIMIT("tAS", 15), LIMIT("tAH", 15))};
static const lcdc_timing ssd1306_spi3 = {SSD1306(SPI3, "13-5"), SSD1306_SPI(NO_LIMIT, NO_LIMIT)};

/* The bands are those of a clock of 1 MHz in four phases, which a published core rounds to 960 ns. Others leave
 * no hold or idle time. */
static const lcdc_timing ssd1306_i2c = {
    SSD1306(I2C, "13-6"), .edge = LIMIT("tR, tF", 300),
    .write = {BAND("tcycle", 2500, 960), [LCDC_RULE_DATA_SETUP] = LIMIT("tSD", 100), BAND("tHD", 300, 0),
              [LCDC_RULE_START_SETUP] = BAND("tSSTART", 600, 250), BAND("tHSTART", 600, 250),
              BAND("tSSTOP", 600, 250), BAND("tIDLE", 1300, 0)}};

/* The sheet's figures for 2.4 to 3.5 V are doubled in its column for 1.65 to 3.5 V. */
#define SH1106(family, times)                                                                             \
    .bus = LCDC_BUS_##family, .min_millivolts = (times) == 1 ? 2400 : 1650, .max_millivolts = 3500,       \
    .source = "SH1106 V2.6, AC Characteristics",                                                          \
    .waits = {{"reset-pulse", 5 * LCDC_US * (times), true, false}, {"reset", 1 * LCDC_US * (times), false, false},             \
              {"start-up", 10 * LCDC_MS, true, true}},                                                    \
    .wait_source = "SH1106 V2.6, Reset Timing; the start-up of a module without RES is assumed"
#define SH1106_PARALLEL(family, n, ACTIVE, IDLE, OFF, times)                                              \
    {SH1106(family, times), .edge = LIMIT("tR, tF", 15L * (times)),                                       \
     .write = {LIMIT("tCYC" n, 300L * (times)), LIMIT(ACTIVE "W", 100L * (times)), LIMIT(IDLE "W", 100L * (times)), \
               LIMIT("tAS" n, 0), LIMIT("tAH" n, 0), LIMIT("tDS" n, 40L * (times)), LIMIT("tDH" n, 15L * (times))}, \
     .read = {LIMIT("tCYC" n, 300L * (times)), LIMIT(ACTIVE "R", 120L * (times)), LIMIT(IDLE "R", 100L * (times)), \
              LIMIT("tAS" n, 0), LIMIT("tAH" n, 0), NO_LIMIT, NO_LIMIT, LIMIT("tACC" n, 140L * (times)),  \
              LIMIT(OFF, 10L * (times)), LIMIT(OFF, 70L * (times))}}
/* The bands are those of the 13.5 MHz that published OLED cores use. */
#define SH1106_SPI(family, times, ...)                                                                    \
    {SH1106(family, times), .edge = LIMIT("tR, tF", 15L * (times)),                                       \
     .write = {BAND("tSCYC", 250L * (times), 74), BAND("tSLW", 100L * (times), 37), BAND("tSHW", 100L * (times), 37), \
               __VA_ARGS__, BAND("tSDS", 100L * (times), 37), BAND("tSDH", 100L * (times), 37),           \
               [LCDC_RULE_SELECT_SETUP] = BAND("tCSS", 120L * (times), 37), BAND("tCSH", 60L * (times), 37)}}
#define SH1106_COLUMNS(times)                                                                             \
    SH1106_SPI(SPI, times, BAND("tSAS", 150L * (times), 37), BAND("tSAH", 150L * (times), 37)),           \
    SH1106_SPI(SPI3, times, NO_LIMIT, NO_LIMIT),                                                          \
    {SH1106(I2C, times), .edge = LIMIT("TR, TF", 300), .unchecked_symbol = "THD:DATA",                    \
     .unchecked_reason = "its maximum of 900 ns, since SDA needs only its set-up time under a slower clock", \
     .write = {BAND("fSCL", 2500, 960), BAND("TLOW", 1300, 250), BAND("THIGH", 600, 250),                 \
               [LCDC_RULE_DATA_SETUP] = LIMIT("TSU:DATA", 100), LIMIT("THD:DATA", 0),                     \
               [LCDC_RULE_START_SETUP] = BAND("TSU:START", 600, 250), BAND("THD:START", 600, 250),        \
               BAND("TSU:STOP", 600, 250), BAND("TBUF", 1300, 0)}},                                       \
    SH1106_PARALLEL(6800, "6", "tEWH", "tEWL", "tOH6", times), SH1106_PARALLEL(8080, "8", "tCCL", "tCCH", "tCH8", times)

static const lcdc_timing sh1106[] = {SH1106_COLUMNS(1), SH1106_COLUMNS(2)};

#define DC_PIN ADDRESS_PIN("dc", "D/C")
#define SPI_PINS SCK_PIN("SCLK"), MOSI_PIN("SDIN"), CS_PIN(.optional = true), RESET_PIN("RES")

static const lcdc_connector connectors[] = {
    {LCDC_BUS_SPI, ROLES(SPI_PINS, DC_PIN), .dropin = "lcdc_spi_display", .master = "lcdc_spi_master"},
    {LCDC_BUS_SPI3, ROLES(SPI_PINS), .dropin = "lcdc_spi_display", .master = "lcdc_spi_master"},
    {LCDC_BUS_I2C, ROLES(I2C_PINS, RESET_PIN("RES")), .addresses = {{0x3C, 0x3D}}, .control_bytes = true,
     .dropin = "lcdc_i2c_display", .master = "lcdc_i2c_master"},
    {LCDC_BUS_6800, ROLES(ENABLE_PIN("e", "E", LCDC_PIN_E), RW_PIN, CS_PIN(.optional = true), DC_PIN, RESET_PIN("RES"), DATA_BUS),
     .select_gates = true, .dropin = "lcdc_wg240128r5"},
    {LCDC_BUS_8080, ROLES(WR_PIN, RD_PIN, CS_PIN(.optional = true), DC_PIN, RESET_PIN("RES"), DATA_BUS),
     .select_gates = true, .dropin = "lcdc_wg240128r5"}};

#define OLED                                                                                             \
    .chip_count = 1, .resize = resize, .sizes = "128x64 or 128x32", .millivolts = 3300, .reset_hold = 20 * LCDC_US, \
    .master = "lcdc_sed1520_master", CONNECTORS(connectors)
#define GLASS                                                                                            \
    .graphic = true, .columns = 128, .rows = 64, .dot = {270, 270}, .dot_pitch = {300, 300},             \
    .border = {1000, 1000}, .backlight = LCDC_BACKLIGHT_EMISSIVE, .assumed = true

const lcdc_module lcdc_ssd1306 = {
    .name = "ssd1306", .title = "SSD1306", .summary = "Solomon's OLED controller, 128x64 dots",
    .chip = &lcdc_ssd1306_chip, .panel = {GLASS, .ram_columns = 128}, OLED, .recognise = lcdc_ssd1306_recognise,
    TIMINGS(&ssd1306_spi, &ssd1306_spi3, &ssd1306_i2c, &ssd1306_6800, &ssd1306_8080)};

const lcdc_module lcdc_sh1106 = {
    .name = "sh1106", .title = "SH1106", .summary = "Sino Wealth's OLED controller, 128x64 of 132x64 dots",
    .chip = &lcdc_sh1106_chip, .panel = {GLASS, .ram_columns = 132, .first_column = 2}, OLED,
    .recognise = lcdc_sh1106_recognise,
    TIMINGS(sh1106, sh1106 + 1, sh1106 + 2, sh1106 + 3, sh1106 + 4, sh1106 + 5, sh1106 + 6, sh1106 + 7, sh1106 + 8, sh1106 + 9)};

/* clang-format on */
