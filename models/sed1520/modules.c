/* The WG12232A and the bare SED1520, with their datasheets' figures. */
#include "models/sed1520/sed1520.h"
#include "models/tables.h"

static lcdc_likeness recognise_two_chips(const lcdc_startup *startup)
{
    bool on = false, paged = false;
    for (const lcdc_written *byte = startup->bytes; byte < startup->bytes + startup->count; byte++) {
        on |= !byte->data && byte->value == 0xAF;
        paged |= !byte->data && (byte->value & 0xFC) == 0xB8;
    }
    return startup->two_strobes && on && paged
               ? (lcdc_likeness){.likelihood = LCDC_CERTAIN,
                                 .reason = "it has two strobes, turns the display on with AFh, and sets "
                                           "pages from B8h"}
               : (lcdc_likeness){.likelihood = LCDC_POSSIBLE};
}

/* clang-format off */

/*                    cycle  strobe:      address:      data:         read:
 *                           write  read  set-up  hold  set-up  hold  access  hold  release */
#define FAMILY_68_5V   1000,    80,  100,     20,   10,     80,   10,     90,   10,      60
#define FAMILY_68_LOW  2000,   160,  200,     40,   20,    160,   20,    180,   20,     120
#define FAMILY_80_5V   1000,   200,  200,     20,   10,     80,   10,     90,   10,      60
#define FAMILY_80_LOW  2000,   400,  400,     40,   20,    160,   20,    180,   20,     120

#define COLUMN(KIND, family, strobe_symbol, figures) SPREAD_COLUMN(KIND, family, strobe_symbol, figures)
#define SPREAD_COLUMN(KIND, family, STROBE, cycle, strobe, read_strobe, setup, hold, data_setup, data_hold, \
                      access, read_hold, release)                                                        \
    .write = {KIND("tCYC" family, cycle), KIND(STROBE, strobe), NO_LIMIT, KIND("tAW" family, setup),     \
              KIND("tAH" family, hold), KIND("tDS" family, data_setup), KIND("tDH" family, data_hold)},  \
    .read = {KIND("tCYC" family, cycle), KIND(STROBE, read_strobe), NO_LIMIT, KIND("tAW" family, setup), \
             KIND("tAH" family, hold), NO_LIMIT, NO_LIMIT, KIND("tACC" family, access),                  \
             KIND("tOH" family, read_hold), KIND("tOH" family, release)},                                \
    .waits = {[LCDC_SED1520_RESET] = {"reset", 1 * LCDC_US, true, true}},                                \
    .wait_source = "S-MOS SED1520 manual, page 36; assumed to run from the edge of RES"
#define FAMILY_68 .bus = LCDC_BUS_6800, .cycle_between_closings = true, .edge = LIMIT("tr, tf", 15)

static const lcdc_timing wg12232a_5v = {
    FIVE_VOLTS_CLOSELY, FAMILY_68, COLUMN(LIMIT, "6", "tEW", FAMILY_68_5V),
    .source = "WG12232A specification, section 11"};
static const lcdc_timing wg12232a_low = {
    LOW_VOLTAGE, FAMILY_68, COLUMN(LIMIT, "6", "tEW", FAMILY_68_LOW),
    .source = "WG12232A specification, section 11"};
static const lcdc_timing family_68_5v = {
    FIVE_VOLTS, FAMILY_68, COLUMN(LIMIT, "6", "tEW", FAMILY_68_5V),
    .source = "S-MOS SED1520 manual, page 39"};
static const lcdc_timing family_80_5v = {
    FIVE_VOLTS, .bus = LCDC_BUS_8080, COLUMN(LIMIT, "8", "tCC", FAMILY_80_5V),
    .source = "S-MOS SED1520 manual, page 38"};
static const lcdc_timing family_80_low = {
    LOW_VOLTAGE, .bus = LCDC_BUS_8080, COLUMN(ASSUMED, "8", "tCC", FAMILY_80_LOW),
    .source = "assumed: twice the 5 V figures of the S-MOS SED1520 manual, page 38"};

#define SHARED_PINS ADDRESS_PIN("a0", "A0"), RESET_PIN("RES"), DATA_BUS

static const lcdc_connector module_connectors[] = {
    {LCDC_BUS_6800, ROLES(ENABLE_PIN("cs1", "CS1", LCDC_PIN_E), ENABLE_PIN("cs2", "CS2", LCDC_PIN_E2), RW_PIN, SHARED_PINS),
     A_STROBE_EACH, .dropin = "lcdc_wg12232a"}};

/* The version of the chip that has an oscillator has no /CS. A low RES tells it that its bus is an 8080's. */
static const lcdc_connector chip_connectors[] = {
    {LCDC_BUS_6800, ROLES(ENABLE_PIN("e", "E", LCDC_PIN_E), RW_PIN, CS_PIN(.optional = true), SHARED_PINS),
     .dropin = "lcdc_wg12232a"},
    {LCDC_BUS_8080, ROLES(WR_PIN, RD_PIN, CS_PIN(.optional = true), SHARED_PINS), .reset_rests_low = true}};

/* From section 3 of the module's specification. */
#define GLASS                                                                                      \
    .graphic = true, .rows = 32, .dot = {400, 450}, .dot_pitch = {440, 490}, .border = {3180, 1180}, \
    .backlight = LCDC_BACKLIGHT_YELLOW_GREEN

const lcdc_module lcdc_wg12232a = {
    .name = "wg12232a", .title = "WG12232A", .summary = "122x32 dots, two SED1520",
    .chip = &lcdc_sed1520_chip, .chip_count = 2, .panel = {GLASS, .columns = 122},
    .master = "lcdc_sed1520_master", .offered = true, .recognise = recognise_two_chips,
    CONNECTORS(module_connectors), TIMINGS(&wg12232a_5v, &wg12232a_low)};

const lcdc_module lcdc_sed1520 = {
    .name = "sed1520", .title = "SED1520", .summary = "Epson's graphic controller, 61x32 dots",
    .chip = &lcdc_sed1520_chip, .chip_count = 1, .panel = {GLASS, .columns = 61, .assumed = true},
    .master = "lcdc_sed1520_master",
    CONNECTORS(chip_connectors), TIMINGS(&family_68_5v, &wg12232a_low, &family_80_5v, &family_80_low)};

/* clang-format on */
