/* The WG240128R5 and the bare RA8820. No source gives their bus timing. */
#include "models/ra8820/ra8820.h"
#include "models/tables.h"

static bool resize(lcdc_panel *panel, const char *size)
{
    unsigned width = 0, height = 0;
    const char *rest = lcdc_scan_size(size, &width, &height);
    if (rest == NULL || *rest != '\0' || width == 0 || width % 8 != 0 || width > 320 || height == 0 ||
        height > 240) {
        return false;
    }
    panel->columns = width;
    panel->rows = height;
    return true;
}

/* clang-format off */

/* The edges, and so the symbols, are those of the SED1520's 80-family table. */
#define STROBE_LIMITS \
    ASSUMED("tCYC8", 800), ASSUMED("tCC", 400), NO_LIMIT, ASSUMED("tAW8", 63), ASSUMED("tAH8", 10)
#define COLUMN                                                                                \
    .write = {STROBE_LIMITS, ASSUMED("tDS8", 63), ASSUMED("tDH8", 10)},                       \
    .read = {STROBE_LIMITS, NO_LIMIT, NO_LIMIT, ASSUMED("tACC8", 330), ASSUMED("tOH8", 10)},  \
    .source = "assumed: the timing figures in section 12 of the WG240128R5 specification are lost", \
    .wait_source = "assumed: BUSY lasts a fixed number of system clocks for each byte moved"

static const lcdc_timing module_timing = {FIVE_VOLTS, .bus = LCDC_BUS_8080, COLUMN};
static const lcdc_timing chip_8080 = {.min_millivolts = 2700, .max_millivolts = 5500, .bus = LCDC_BUS_8080, COLUMN};
static const lcdc_timing chip_6800 = {.min_millivolts = 2700, .max_millivolts = 5500, .bus = LCDC_BUS_6800, COLUMN};

#define SHARED_PINS                                                                        \
    ADDRESS_PIN("cd", "C/D"), RESET_PIN("/RESET"), ROLE("busy", "BUSY", LCDC_PIN_BUSY, OUTPUT, .optional = true), \
    ROLE("int", "INT", LCDC_PIN_INT, OUTPUT, .optional = true), DATA_BUS

static const lcdc_connector connectors[] = {
    {LCDC_BUS_8080, ROLES(CS_PIN(), WR_PIN, RD_PIN, SHARED_PINS), .dropin = "lcdc_wg240128r5"},
    {LCDC_BUS_6800, ROLES(CS_PIN(), ENABLE_PIN("e", "EN", LCDC_PIN_E), RW_PIN, SHARED_PINS), .dropin = "lcdc_wg240128r5"}};

/* From section 3 of the module's specification. */
#define GLASS                                                                                  \
    .graphic = true, .columns = 240, .rows = 128, .dot = {430, 430}, .dot_pitch = {450, 450}, \
    .border = {3010, 3210}, .backlight = LCDC_BACKLIGHT_WHITE

const lcdc_module lcdc_wg240128r5 = {
    .name = "wg240128r5", .title = "WG240128R5", .summary = "240x128 dots with Chinese text, RA8820",
    .chip = &lcdc_ra8820_chip, .chip_count = 1, .panel = {GLASS}, .assumed_busy = true,
    .master = "lcdc_ra8820_master", .offered = true,
    .connectors = connectors, .connector_count = 1, TIMINGS(&module_timing)};

const lcdc_module lcdc_ra8820 = {
    .name = "ra8820", .title = "RA8820", .summary = "RAiO's text and graphic controller",
    .chip = &lcdc_ra8820_chip, .chip_count = 1, .panel = {GLASS, .assumed = true}, .assumed_busy = true,
    .resize = resize, .sizes = "up to 320x240 dots, with a width that is a multiple of 8",
    .master = "lcdc_ra8820_master", .four_bit_strap = true, CONNECTORS(connectors), TIMINGS(&chip_8080, &chip_6800)};

/* clang-format on */
