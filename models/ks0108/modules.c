/* Boards with two or three KS0108, and the datasheet's figures. */
#include "models/ks0108/ks0108.h"
#include "models/tables.h"

/* One instruction in so many may be undefined. */
enum { FEW_STRAYS = 8 };

static lcdc_likeness recognise(const lcdc_startup *startup)
{
    size_t commands = 0, undefined = 0;
    bool on = false, paged = false;
    for (const lcdc_written *byte = startup->bytes; byte < startup->bytes + startup->count; byte++) {
        if (!byte->data && byte->value != 0) {
            bool page = (byte->value & 0xF8) == 0xB8;
            commands++;
            undefined += !page && (byte->value & 0x40) == 0 && (byte->value & 0xFE) != 0x3E;
            on |= byte->value == 0x3F;
            paged |= page;
        }
    }
    if (undefined * FEW_STRAYS > commands) {
        return (lcdc_likeness){.likelihood = LCDC_UNLIKELY};
    }
    return on && paged
               ? (lcdc_likeness){.likelihood = LCDC_CERTAIN,
                                 .reason = "it turns the display on with 3Fh, and sets pages from B8h"}
               : (lcdc_likeness){.likelihood = LCDC_POSSIBLE};
}

/* clang-format off */

#define CLOCK_HZ 215000
#define STROBE LIMIT("tC", 1000), LIMIT("tWH", 450), LIMIT("tWL", 450), LIMIT("tASU", 140), LIMIT("tAH", 10)

static const lcdc_timing timing = {
    FIVE_VOLTS, .bus = LCDC_BUS_6800, .cycle_between_closings = true, .edge = LIMIT("tR, tF", 25),
    .write = {STROBE, LIMIT("tDSU", 200), LIMIT("tDHW", 10)},
    .read = {STROBE, NO_LIMIT, NO_LIMIT, LIMIT("tD", 320), LIMIT("tDHR", 20)},
    .source = "Samsung KS0108B, edition 4.01, pages 8 and 9",
    .waits = {[LCDC_KS0108_ACCESS] = {"instruction", 3 * LCDC_S / CLOCK_HZ, false, false}},
    .wait_source = "Samsung KS0108B, page 12: at most three periods of the clock"};

#define CS1 LCDC_PIN_SPARE(0)
#define CS2 LCDC_PIN_SPARE(1)
#define CS3 LCDC_PIN_SPARE(2)

#define SELECT_1(label, ...) ROLE("cs1", label, CS1, SELECT, .names = "cs1 csa csl", __VA_ARGS__)
#define SELECT_2(label, ...) ROLE("cs2", label, CS2, SELECT, .names = "cs2 csb csr", __VA_ARGS__)
#define SELECT_3(label, ...) ROLE("cs3", label, CS3, SELECT, .names = "cs3 csc", __VA_ARGS__)
#define LOW .active_low = true, .rests_high = true
#define PINS(...) \
    LCDC_BUS_6800, ROLES(ENABLE_PIN("e", "E", LCDC_PIN_E), __VA_ARGS__, ADDRESS_PIN("rs", "RS"), RW_PIN, RESET_PIN("RSTB"), DATA_BUS), \
    .dropin = "lcdc_ks0108"
#define OWN(select) {.strobes = LCDC_PIN_E, .selects = (select)}
#define CODE(high) {.strobes = LCDC_PIN_E, .selects = CS1 | CS2, .inverted = (CS1 | CS2) & ~(high)}

static const lcdc_connector two_high[] = {{PINS(SELECT_1("CS1", ), SELECT_2("CS2", )), .chips = {OWN(CS1), OWN(CS2)}}};
static const lcdc_connector two_low[] = {{PINS(SELECT_1("/CS1", LOW), SELECT_2("/CS2", LOW)), .chips = {OWN(CS1), OWN(CS2)}}};
static const lcdc_connector three_high[] = {
    {PINS(SELECT_1("CS1", ), SELECT_2("CS2", ), SELECT_3("CS3", )), .chips = {OWN(CS1), OWN(CS2), OWN(CS3)}}};
static const lcdc_connector three_low[] = {
    {PINS(SELECT_1("/CS1", LOW), SELECT_2("/CS2", LOW), SELECT_3("/CS3", LOW)), .chips = {OWN(CS1), OWN(CS2), OWN(CS3)}}};
static const lcdc_connector coded[] = {
    {PINS(SELECT_1("CSA", ), SELECT_2("CSB", )), .chips = {CODE(0U), CODE(CS1), CODE(CS2)}}};
static const lcdc_connector coded_swapped[] = {
    {PINS(SELECT_1("CSA", ), SELECT_2("CSB", )), .chips = {CODE(0U), CODE(CS2), CODE(CS1)}}};

/* The dots are the WG240128R5's. */
#define BOARD(chips, wiring, connectors)                                                                   \
    .name = "ks0108", .alias = "ks0108b", .title = "KS0108", .summary = "128x64 or 192x64 dots, two or three chips on one E", \
    .chip = &lcdc_ks0108_chip, .chip_count = (chips), .selects = (wiring), CONNECTORS(connectors), TIMINGS(&timing), \
    .oscillator_hz = CLOCK_HZ, .slowest_hz = 158000, .fastest_hz = 293000, .master = "lcdc_ks0108_master",   \
    .reset_hold = 20 * LCDC_US, .recognise = recognise, \
    .panel = {.graphic = true, .columns = 64 * (chips), .rows = 64, .dot = {430, 430}, .dot_pitch = {450, 450}, \
              .border = {3010, 3210}, .backlight = LCDC_BACKLIGHT_YELLOW_GREEN, .assumed = true}

static const lcdc_module narrow_low = {BOARD(2, "low", two_low)};
static const lcdc_module wide_high = {BOARD(3, "high", three_high)};
static const lcdc_module wide_low = {BOARD(3, "low", three_low)};
static const lcdc_module wide_coded = {BOARD(3, "coded", coded)};
static const lcdc_module wide_swapped = {BOARD(3, "coded-swapped", coded_swapped)};

const lcdc_module lcdc_ks0108 = {
    BOARD(2, "high", two_high), .offered = true,
    .variants = (const lcdc_module *const[]){&lcdc_ks0108, &narrow_low, &wide_high, &wide_low, &wide_coded, &wide_swapped, NULL}};

/* clang-format on */
