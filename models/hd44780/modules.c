/* The character modules and bare chips, with their datasheets' figures. */
#include <strings.h>

#include "models/hd44780/hd44780.h"
#include "models/tables.h"

static lcdc_likeness recognise_two_chips(const lcdc_startup *startup)
{
    const lcdc_written *byte = startup->bytes, *end = byte + startup->count;
    while (byte < end && byte->value == 0) {
        byte++;
    }
    bool function_set = byte < end && !byte->data && byte->value >> 5 == 1, on = false;
    for (; byte < end; byte++) {
        on |= !byte->data && byte->value >> 2 == 0x0C >> 2;
    }
    return startup->two_strobes && function_set && on
               ? (lcdc_likeness){.likelihood = LCDC_LIKELY,
                                 .reason = "it has two strobes, and starts a character module"}
               : (lcdc_likeness){.likelihood = LCDC_POSSIBLE};
}

/* clang-format off */

/* The symbols of each maker, in the order of COLUMN's figures. */
#define HITACHI   "tcycE", "PWEH", NULL, "tAS",  "tAH",  "tDSW", "tH",   "tDDR", "tDHR"
#define SAMSUNG   "tc",    "tw",   "tw", "tsu1", "tH1",  "tsu2", "tH2",  "tD",   "tDH"
#define SITRONIX  "tC",    "tPW",  NULL, "tAS",  "tAH",  "tDSW", "tH",   "tDDR", "tH"
#define SUNPLUS   "tC",    "tPW",  NULL, "tSP1", "tHD1", "tSP2", "tHD2", "tD",   "tHD2"

/*                       cycle  E high:      E low  address:      data:         read:
 *                              write  read         set-up  hold  set-up  hold  access  hold */
#define HD44780U_5V        500,  230,  230,     0,     40,   10,     80,   10,    160,    5
#define HD44780U_LOW      1000,  450,  450,     0,     60,   20,    195,   10,    360,    5
#define KS0066U_5V         500,  230,  230,   230,     40,   10,     80,   10,    120,    5
#define KS0066U_LOW       1000,  450,  450,   450,     60,   20,    195,   10,    360,    5
#define SPLC780D_5V        500,  230,  230,     0,     40,   10,     80,   10,    120,    5
#define SPLC780D_LOW      1000,  450,  450,     0,     60,   20,    195,   10,    360,    5
#define ST7066_5V          400,  150,  150,     0,     30,   10,     40,   10,    100,   10
#define ST7066U_LOW       1200,  460,  480,     0,      0,   10,     80,   10,    320,   10
#define WH1602D_5V        1200,  140,  140,     0,      0,   10,     40,   10,    100,   10

/* Execution times at 270 kHz, in us:  Clear  Home  others  data   Clear's is assumed */
#define HD44780U_WAITS                  1520, 1520,    37,   37,   true
#define KS0066U_WAITS                   1530, 1530,    39,   43,   false
#define SPLC780D_WAITS                  1520, 1520,    38,   38,   false
#define ST7066_WAITS                    1520, 1520,    37,   43,   false

#define COLUMN(symbols, figures, waits) SPREAD_COLUMN(symbols, figures), SPREAD_WAITS(waits)
#define SPREAD_COLUMN(CYCLE, HIGH, LOW, SETUP, HOLD, DATA_SETUP, DATA_HOLD, ACCESS, READ_HOLD,          \
                      cycle, high, read_high, low, setup, hold, data_setup, data_hold, access, read_hold) \
    .bus = LCDC_BUS_6800,                                                                               \
    .write = {LIMIT(CYCLE, cycle), LIMIT(HIGH, high), LIMIT(LOW, low), LIMIT(SETUP, setup),             \
              LIMIT(HOLD, hold), LIMIT(DATA_SETUP, data_setup), LIMIT(DATA_HOLD, data_hold)},           \
    .read = {LIMIT(CYCLE, cycle), LIMIT(HIGH, read_high), LIMIT(LOW, low), LIMIT(SETUP, setup),         \
             LIMIT(HOLD, hold), NO_LIMIT, NO_LIMIT, LIMIT(ACCESS, access), LIMIT(READ_HOLD, read_hold)}
#define SPREAD_WAITS(clear, home, others, data, assumed)                      \
    .waits = {[LCDC_HD44780_CLEAR] = {"clear", (clear) * LCDC_US, true, assumed}, \
              [LCDC_HD44780_HOME] = {"home", (home) * LCDC_US, true, false},      \
              [LCDC_HD44780_INSTRUCTION] = {"instruction", (others) * LCDC_US, false, false}, \
              [LCDC_HD44780_DATA] = {"data", (data) * LCDC_US, false, false}}

/* Where a part's own sheet has no power-on wait, another's is taken. */
#define POWER_ON_OF(source) .power_on_source = "assumed: " source, .power_on_assumed = true
#define AFTER_WH1602B POWER_ON_OF("Winstar WH1602B-YYH-CTK, pages 18 and 19")
#define AFTER_KS0066U POWER_ON_OF("Samsung KS0066U, pages 26 and 27, which are for 5 V")
#define AFTER_ST7066U POWER_ON_OF("the ST7066U's (second-hand); the ST7066's page 19 has 15 ms")

/* Hitachi's tADD is on page 25. Samsung's "1/2 fosc" is on page 18, and is read as half a clock. No sheet
 * that we have gives the ST7066U's 80 us: drivers quote it. */
#define POLL_WAITS(before, ready, ready_assumed, lag)                     \
    .poll_waits = {[LCDC_BEFORE_POLL] = {"poll", before, false, true},    \
                   [LCDC_AFTER_READY] = {"ready", ready, false, ready_assumed}, \
                   [LCDC_ADDRESS_LAG] = {"tADD", lag, false, false}}
#define HALF_CLOCK (LCDC_S / 270000 / 2)
#define PLAIN_POLLING POLL_WAITS(0, 0, false, 0)
#define HITACHI_POLLING POLL_WAITS(0, 0, false, 4 * LCDC_US)
#define SAMSUNG_POLLING(assumed) POLL_WAITS(0, HALF_CLOCK, assumed, 0)
#define SITRONIX_POLLING POLL_WAITS(80 * LCDC_US, 0, false, 0)

#define WAKE_UP_WAITS .wake_up = {4100 * LCDC_US, 100 * LCDC_US}

static const lcdc_timing wh1602d_5v = {
    FIVE_VOLTS, COLUMN(HITACHI, WH1602D_5V, KS0066U_WAITS), .edge = LIMIT("tEr, tEf", 25),
    .power_on = 40 * LCDC_MS, AFTER_WH1602B,
    PLAIN_POLLING,
    .source = "WH1602D specification, section 12",
    .wait_source = "WH1602D specification, section 11"};
static const lcdc_timing wh1602d_low = {
    LOW_VOLTAGE, COLUMN(HITACHI, ST7066U_LOW, KS0066U_WAITS),
    .power_on = 40 * LCDC_MS, AFTER_WH1602B, .borrowed = true,
    PLAIN_POLLING,
    .source = "ST7066U at 2.7 V (second-hand), assumed to apply: the module's sheet covers only 5 V",
    .wait_source = "WH1602D specification, section 11"};

static const lcdc_timing wh2002a_5v = {
    FIVE_VOLTS, COLUMN(HITACHI, WH1602D_5V, KS0066U_WAITS), .edge = LIMIT("tEr, tEf", 25),
    .power_on = 40 * LCDC_MS, AFTER_WH1602B,
    PLAIN_POLLING,
    .source = "WH2002A specification, section 12",
    .wait_source = "WH2002A specification, section 11"};
static const lcdc_timing wh2002a_low = {
    LOW_VOLTAGE, COLUMN(HITACHI, ST7066U_LOW, KS0066U_WAITS),
    .power_on = 40 * LCDC_MS, AFTER_WH1602B, .borrowed = true,
    PLAIN_POLLING,
    .source = "ST7066U at 2.7 V (second-hand), assumed to apply: the module's sheet covers only 5 V",
    .wait_source = "WH2002A specification, section 11"};

static const lcdc_timing wh4004a_5v = {
    FIVE_VOLTS_CLOSELY, COLUMN(SAMSUNG, KS0066U_5V, KS0066U_WAITS), .edge = LIMIT("tR, tF", 20),
    .power_on = 30 * LCDC_MS, AFTER_KS0066U,
    SAMSUNG_POLLING(true),
    .source = "WH4004A specification, section 12",
    .wait_source = "WH4004A specification, section 11"};
static const lcdc_timing wh4004a_low = {
    LOW_VOLTAGE, COLUMN(SAMSUNG, KS0066U_LOW, KS0066U_WAITS), .edge = LIMIT("tR, tF", 25),
    .power_on = 30 * LCDC_MS, AFTER_KS0066U, .borrowed = true,
    SAMSUNG_POLLING(true),
    .source = "Samsung KS0066U, page 31, assumed to apply: the module's sheet covers only 5 V",
    .wait_source = "WH4004A specification, section 11"};

static const lcdc_timing hd44780_5v = {
    FIVE_VOLTS, COLUMN(HITACHI, HD44780U_5V, HD44780U_WAITS), .edge = LIMIT("tEr, tEf", 20),
    .power_on = 15 * LCDC_MS, .power_on_source = "Hitachi HD44780U, pages 45 and 46",
    .reset_busy = 10 * LCDC_MS, WAKE_UP_WAITS,
    HITACHI_POLLING,
    .source = "Hitachi HD44780U, ADE-207-272(Z), page 52",
    .wait_source = "Hitachi HD44780U, pages 24 and 25; Clear's cell is blank, so Home's time is assumed"};
static const lcdc_timing hd44780_low = {
    LOW_VOLTAGE, COLUMN(HITACHI, HD44780U_LOW, HD44780U_WAITS), .edge = LIMIT("tEr, tEf", 25),
    .power_on = 40 * LCDC_MS, .power_on_source = "Hitachi HD44780U, pages 45 and 46",
    .reset_busy = 10 * LCDC_MS, WAKE_UP_WAITS,
    HITACHI_POLLING,
    .source = "Hitachi HD44780U, ADE-207-272(Z), page 49",
    .wait_source = "Hitachi HD44780U, pages 24 and 25; Clear's cell is blank, so Home's time is assumed"};

static const lcdc_timing ks0066_5v = {
    FIVE_VOLTS, COLUMN(SAMSUNG, KS0066U_5V, KS0066U_WAITS), .edge = LIMIT("tR, tF", 20),
    .power_on = 30 * LCDC_MS, .power_on_source = "Samsung KS0066U, pages 26 and 27",
    SAMSUNG_POLLING(false),
    .source = "Samsung KS0066U, page 31",
    .wait_source = "Samsung KS0066U, page 18"};
static const lcdc_timing ks0066_low = {
    LOW_VOLTAGE, COLUMN(SAMSUNG, KS0066U_LOW, KS0066U_WAITS), .edge = LIMIT("tR, tF", 25),
    .power_on = 30 * LCDC_MS, AFTER_KS0066U,
    SAMSUNG_POLLING(false),
    .source = "Samsung KS0066U, page 31",
    .wait_source = "Samsung KS0066U, page 18"};

static const lcdc_timing st7066_5v = {
    FIVE_VOLTS, COLUMN(SITRONIX, ST7066_5V, ST7066_WAITS), .edge = LIMIT("tR, tF", 25),
    .power_on = 40 * LCDC_MS, AFTER_ST7066U, .reset_busy = 10 * LCDC_MS,
    SITRONIX_POLLING,
    .source = "Sitronix ST7066 v1.2, page 24",
    .wait_source = "Sitronix ST7066 v1.2, page 13"};
static const lcdc_timing st7066_low = {
    LOW_VOLTAGE, COLUMN(SITRONIX, ST7066U_LOW, ST7066_WAITS),
    .power_on = 40 * LCDC_MS, AFTER_ST7066U, .borrowed = true, .reset_busy = 10 * LCDC_MS,
    SITRONIX_POLLING,
    .source = "ST7066U at 2.7 V (second-hand), assumed to apply to the ST7066",
    .wait_source = "Sitronix ST7066 v1.2, page 13"};

static const lcdc_timing splc780_5v = {
    FIVE_VOLTS, COLUMN(SUNPLUS, SPLC780D_5V, SPLC780D_WAITS), .edge = LIMIT("tR, tF", 20),
    .power_on = 15 * LCDC_MS, .power_on_source = "Sunplus SPLC780D v1.2, pages 11 and 12",
    WAKE_UP_WAITS,
    PLAIN_POLLING,
    .source = "Sunplus SPLC780D v1.2, page 26",
    .wait_source = "Sunplus SPLC780D v1.2, page 8"};
static const lcdc_timing splc780_low = {
    LOW_VOLTAGE, COLUMN(SUNPLUS, SPLC780D_LOW, SPLC780D_WAITS), .edge = LIMIT("tR, tF", 25),
    .power_on = 40 * LCDC_MS, .power_on_source = "Sunplus SPLC780D v1.2, pages 11 and 12",
    WAKE_UP_WAITS,
    PLAIN_POLLING,
    .source = "Sunplus SPLC780D v1.2, page 24",
    .wait_source = "Sunplus SPLC780D v1.2, page 8"};

#define SHARED_PINS ADDRESS_PIN("rs", "RS"), RW_PIN, DATA_BUS

static const lcdc_connector one_strobe[] = {
    {LCDC_BUS_6800, ROLES(ENABLE_PIN("e", "E", LCDC_PIN_E), SHARED_PINS), .dropin = "lcdc_char_lcd"}};
static const lcdc_connector two_strobes[] = {
    {LCDC_BUS_6800, ROLES(ENABLE_PIN("e1", "E1", LCDC_PIN_E), ENABLE_PIN("e2", "E2", LCDC_PIN_E2), SHARED_PINS),
     A_STROBE_EACH, .dropin = "lcdc_char_lcd"}};

/* clang-format on */

static bool resize(lcdc_panel *panel, const char *size)
{
    unsigned columns = 0, rows = 0;
    const char *rest = lcdc_scan_size(size, &columns, &rows);
    if (rest == NULL) {
        return false;
    }
    bool split = columns == 16 && rows == 1 && strcasecmp(rest, "-split") == 0;
    bool fits = rows == 4 ? columns == 16 || columns == 20
                          : (rows == 1 || rows == 2) && columns >= 8 && columns <= LCDC_MAX_COLUMNS;
    if (!fits || (*rest != '\0' && !split)) {
        return false;
    }
    panel->columns = columns;
    panel->rows = rows;
    panel->split_row = split;
    return true;
}

/* clang-format off */

/* Each module's glass is from section 3 of its specification. */
#define WH1602D_GLASS                                                                            \
    .columns = 16, .rows = 2, .dot = {550, 650}, .dot_pitch = {600, 700}, .cell_pitch = {3550, 5950}, \
    .border = {4895, 2250}, .backlight = LCDC_BACKLIGHT_YELLOW_GREEN
#define FAMILY                                                                                   \
    .chip = &lcdc_hd44780_chip, .four_bit_mode = true, .master = "lcdc_char_master",             \
    .oscillator_hz = 270000, .slowest_hz = 190000, .fastest_hz = 350000
#define BARE_CHIP                                                                                \
    FAMILY, CONNECTORS(one_strobe), .chip_count = 1, .rom = "a00", .panel = {WH1602D_GLASS, .assumed = true}, \
    .resize = resize, .sizes = "8x1 to 40x2, 16x4, 20x4, or 16x1-split for a 16x1 that is wired as 8x2"

const lcdc_module lcdc_wh1602d = {
    .name = "wh1602d", .title = "WH1602D", .summary = "16x2 characters, HD44780 family",
    FAMILY, CONNECTORS(one_strobe), .chip_count = 1, .rom = "european", TIMINGS(&wh1602d_5v, &wh1602d_low),
    .panel = {WH1602D_GLASS}};

const lcdc_module lcdc_wh2002a = {
    .name = "wh2002a", .title = "WH2002A", .summary = "20x2 characters, HD44780 family",
    FAMILY, CONNECTORS(one_strobe), .chip_count = 1, .rom = "cyrillic", TIMINGS(&wh2002a_5v, &wh2002a_low),
    .panel = {.columns = 20, .rows = 2, .dot = {600, 650}, .dot_pitch = {650, 700},
              .cell_pitch = {3700, 5950}, .border = {5750, 3550}, .backlight = LCDC_BACKLIGHT_NONE}};

const lcdc_module lcdc_wh4004a = {
    .name = "wh4004a", .title = "WH4004A", .summary = "40x4 characters, two chips of the HD44780 family",
    FAMILY, .offered = true, .recognise = recognise_two_chips, CONNECTORS(two_strobes),
    .chip_count = 2, .rom = "cyrillic", TIMINGS(&wh4004a_5v, &wh4004a_low),
    .panel = {.columns = 40, .rows = 4, .dot = {500, 550}, .dot_pitch = {570, 620},
              .cell_pitch = {3530, 6090}, .border = {3275, 3170}, .backlight = LCDC_BACKLIGHT_YELLOW_GREEN}};

const lcdc_module lcdc_hd44780 = {
    .name = "hd44780", .alias = "hd44780u", .title = "HD44780", .summary = "Hitachi's character controller",
    BARE_CHIP, TIMINGS(&hd44780_5v, &hd44780_low)};

const lcdc_module lcdc_ks0066 = {
    .name = "ks0066", .alias = "ks0066u", .title = "KS0066", .summary = "Samsung's HD44780 clone",
    BARE_CHIP, TIMINGS(&ks0066_5v, &ks0066_low)};

/* No alias: the ST7066U needs a longer cycle, and its 5 V figures are the WH1602D's. */
const lcdc_module lcdc_st7066 = {
    .name = "st7066", .title = "ST7066", .summary = "Sitronix's HD44780 clone",
    BARE_CHIP, TIMINGS(&st7066_5v, &st7066_low)};

const lcdc_module lcdc_splc780 = {
    .name = "splc780", .alias = "splc780d", .title = "SPLC780", .summary = "Sunplus's HD44780 clone",
    BARE_CHIP, TIMINGS(&splc780_5v, &splc780_low)};

/* clang-format on */
