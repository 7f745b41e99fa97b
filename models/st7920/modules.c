/* The ST7920 with its datasheet's figures, on the usual 128x64 board. */
#include "models/st7920/st7920.h"
#include "models/tables.h"

/* clang-format off */

/*                   cycle  strobe:      address:      data:         read:
 *                          write  read  set-up  hold  set-up  hold  access */
#define PARALLEL_5V   1200,   140,  140,     10,   20,     40,   20,    100
#define PARALLEL_LOW  1800,   160,  320,     10,   20,     40,   20,    260

/*                 cycle  phase  data: set-up and hold  select: the same */
#define SERIAL_5V    400,   200,                    40,               60
#define SERIAL_LOW   600,   300,                    40,               60

#define WAITS                                                                                          \
    .waits = {[LCDC_ST7920_CLEAR] = {"clear", 1600 * LCDC_US, true, false},                            \
              [LCDC_ST7920_INSTRUCTION] = {"instruction", 72 * LCDC_US, false, false},                 \
              [LCDC_ST7920_WAKE_UP] = {"wake-up", 37 * LCDC_US, false, false},                         \
              [LCDC_ST7920_PRACTICE] = {"practice", 16 * LCDC_US, false, true}},                       \
    .wait_source = "Sitronix ST7920 V4.0, pages 16 and 34; practice is the pace of u8g2, from which a short wait only warns", \
    .power_on = 40 * LCDC_MS, .power_on_source = "Sitronix ST7920 V4.0, page 34"

#define PARALLEL(figures) SPREAD_PARALLEL(figures)
#define SPREAD_PARALLEL(cycle, strobe, read_strobe, setup, hold, data_setup, data_hold, access)        \
    .bus = LCDC_BUS_6800, .edge = LIMIT("TR, TF", 25), WAITS,                                          \
    .write = {LIMIT("TC", cycle), LIMIT("TPW", strobe), NO_LIMIT, LIMIT("TAS", setup), LIMIT("TAH", hold), \
              LIMIT("TDSW", data_setup), LIMIT("TH", data_hold)},                                      \
    .read = {LIMIT("TC", cycle), LIMIT("TPW", read_strobe), NO_LIMIT, LIMIT("TAS", setup), LIMIT("TAH", hold), \
             NO_LIMIT, NO_LIMIT, LIMIT("TDDR", access), LIMIT("TH", data_hold)}

#define SERIAL(figures) SPREAD_SERIAL(figures)
#define SPREAD_SERIAL(cycle, phase, data, select)                                                      \
    .bus = LCDC_BUS_SERIAL, WAITS, .source = "Sitronix ST7920 V4.0, pages 43 and 44", \
    .write = {LIMIT("TSCYC", cycle), LIMIT("TSLW", phase), LIMIT("TSHW", phase), NO_LIMIT, NO_LIMIT,   \
              LIMIT("TSDS", data), LIMIT("TSDH", data),                                                \
              [LCDC_RULE_SELECT_SETUP] = LIMIT("TCSS", select), [LCDC_RULE_SELECT_HOLD] = LIMIT("TCSH", select)}

static const lcdc_timing serial_5v = {FIVE_VOLTS, SERIAL(SERIAL_5V)};
static const lcdc_timing serial_low = {LOW_VOLTAGE, SERIAL(SERIAL_LOW)};
static const lcdc_timing parallel_5v = {FIVE_VOLTS, PARALLEL(PARALLEL_5V), .source = "Sitronix ST7920 V4.0, page 40"};
static const lcdc_timing parallel_low = {LOW_VOLTAGE, PARALLEL(PARALLEL_LOW), .source = "Sitronix ST7920 V4.0, page 41"};

static const lcdc_connector connectors[] = {
    {LCDC_BUS_6800, ROLES(ENABLE_PIN("e", "E", LCDC_PIN_E), ADDRESS_PIN("rs", "RS"), RW_PIN, RESET_PIN("XRESET"), DATA_BUS),
     .dropin = "lcdc_st7920"},
    {LCDC_BUS_SERIAL, ROLES(SCK_PIN("SCLK"), MOSI_PIN("SID"), ROLE("cs", "CS", LCDC_PIN_CS, SELECT, .optional = true, .rests_high = true),
                            RESET_PIN("XRESET")),
     .dropin = "lcdc_spi_display", .master = "lcdc_st7920_serial_master"}};

/* The dots are the WG240128R5's. */
#define BOARD(font)                                                                                    \
    .name = "st7920", .title = "ST7920", .summary = "128x64 dots with Chinese text",                   \
    .chip = &lcdc_st7920_chip, .chip_count = 1, .charset = (font), .four_bit_mode = true,              \
    .oscillator_hz = 540000, .slowest_hz = 470000, .fastest_hz = 600000, .master = "lcdc_st7920_master", \
    CONNECTORS(connectors), TIMINGS(&parallel_5v, &parallel_low, &serial_5v, &serial_low), .recognise = lcdc_st7920_recognise, \
    .reset_hold = 20 * LCDC_US, .telltale = "psb", \
    .panel = {.graphic = true, .columns = 128, .rows = 64, .text_columns = 16, .text_rows = 4, .dot = {430, 430}, \
              .dot_pitch = {450, 450}, .border = {3010, 3210}, .backlight = LCDC_BACKLIGHT_YELLOW_GREEN, .assumed = true}

static const lcdc_module big5 = {BOARD(LCDC_CHARSET_BIG5)};

const lcdc_module lcdc_st7920 = {
    BOARD(LCDC_CHARSET_GB2312), .variants = (const lcdc_module *const[]){&lcdc_st7920, &big5, NULL}};

/* clang-format on */
