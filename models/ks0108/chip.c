/* The KS0108: one column driver of 64 by 64 dots. */
#include "models/access.h"
#include "models/ks0108/ks0108.h"
#include "models/words.h"

enum { PAGES = 8, COLUMNS = 64, LINES = 64, RAM_SIZE = PAGES * COLUMNS };
enum { STATUS_BUSY = 0x80, STATUS_OFF = 0x20, STATUS_RESET = 0x10 };

/* tRS: from the supply to the rise of RSTB. */
#define POWER_ON_RESET LCDC_US

typedef enum feature {
    DISPLAY_ON_OFF,
    SET_COLUMN,
    SET_PAGE,
    START_LINE,
    READ_STATUS,
    WRITE_DATA,
    READ_DATA,
    MODE_SCROLLED,
    MODE_WRAP,
    MODE_RESET_PIN,
    FEATURE_COUNT
} feature;

static const lcdc_feature features[FEATURE_COUNT + 1] = {
    [DISPLAY_ON_OFF] = {"Display ON/OFF", false},
    [SET_COLUMN] = {"Set Address", false},
    [SET_PAGE] = {"Set Page", false},
    [START_LINE] = {"Display Start Line", false},
    [READ_STATUS] = {"Status Read", false},
    [WRITE_DATA] = {"Write Display Data", false},
    [READ_DATA] = {"Read Display Data", false},
    [MODE_SCROLLED] = {"scrolling", true},
    [MODE_WRAP] = {"column wrap", true},
    [MODE_RESET_PIN] = {"reset by RSTB", true},
};

static const lcdc_opcode instructions[] = {
    {DISPLAY_ON_OFF, 0x3E, 0x01, {"Display off", "Display on"}},
    {SET_COLUMN, 0x40, 0x3F, {"Set column"}},
    {SET_PAGE, 0xB8, 0x07, {"Set page"}},
    {START_LINE, 0xC0, 0x3F, {"Start line"}},
    {FEATURE_COUNT, 0x00, 0xFF, {NULL}},
};

typedef struct ks0108 {
    lcdc_chip_setup setup;

    uint8_t ram[RAM_SIZE];
    bool ram_known[RAM_SIZE]; /* a real chip must hold the same */
    bool written[RAM_SIZE];
    uint8_t page, column, start_line;
    bool page_set, column_set, switched;
    bool has_dots; /* a byte other than 00h was written */
    lcdc_showing showing;

    lcdc_operation operation;
    lcdc_dummy dummy;
    uint8_t latch;
    bool latch_known;
    bool in_reset;
} ks0108;

static void power_on(void *state, const lcdc_chip_setup *setup)
{
    ks0108 *chip = state;
    *chip = (ks0108){.setup = *setup};
    lcdc_fill_noise(chip->ram, sizeof chip->ram, setup);
    lcdc_showing_switch(&chip->showing, setup->start != LCDC_START_COLD);
}

static void switch_display(ks0108 *chip, bool on, lcdc_outcome *outcome)
{
    lcdc_showing_switch(&chip->showing, on);
    chip->switched = true;
    outcome->may_change_screen = true;
}

static void reset_pin(void *state, lcdc_time now, bool high, lcdc_outcome *outcome)
{
    ks0108 *chip = state;
    lcdc_time powered = chip->setup.powered_for + now;
    if (!high) {
        switch_display(chip, false, outcome);
        chip->start_line = 0;
        lcdc_outcome_cover(outcome, MODE_RESET_PIN);
    } else if (chip->in_reset && chip->setup.index == 0 && chip->setup.powered_for != LCDC_NO_TIME &&
               lcdc_too_soon(&chip->setup, powered, POWER_ON_RESET)) {
        lcdc_outcome_breach(outcome, LCDC_RULE_RESET, now, "keep RSTB low for longer",
                            "RSTB rose %s after power-on; %s needs it low for %s (tRS)",
                            lcdc_say_time(powered).text, chip->setup.title,
                            lcdc_say_time(POWER_ON_RESET).text);
    }
    chip->in_reset = !high;
}

static uint8_t status(const ks0108 *chip, lcdc_time now)
{
    return (uint8_t)((now < chip->operation.ends ? STATUS_BUSY : 0) | (chip->showing.on ? 0 : STATUS_OFF) |
                     (chip->in_reset ? STATUS_RESET : 0));
}

static lcdc_time status_change(const void *state, lcdc_time now)
{
    const ks0108 *chip = state;
    return now < chip->operation.ends ? chip->operation.ends : LCDC_NEVER;
}

static size_t address_of(const ks0108 *chip)
{
    return (size_t)chip->page * COLUMNS + chip->column;
}

static lcdc_reply reply(const void *state, lcdc_time now, bool data)
{
    const ks0108 *chip = state;
    if (!data) {
        unsigned unsure =
            (chip->setup.recorded ? STATUS_BUSY | STATUS_RESET : 0) | (chip->switched ? 0 : STATUS_OFF);
        return (lcdc_reply){status(chip, now), (uint8_t)~unsure};
    }
    if (!chip->dummy.done) {
        return lcdc_dummy_reply(chip->ram[address_of(chip)]);
    }
    return (lcdc_reply){chip->latch, chip->latch_known && !chip->in_reset ? 0xFF : 0x00};
}

/* FEATURE_COUNT for a code that is no instruction. */
static feature describe(const ks0108 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    uint8_t value = strobe->value;
    if (strobe->data) {
        feature what = strobe->read ? READ_DATA : WRITE_DATA;
        lcdc_dummy_describe(&chip->dummy, features[what].name, outcome);
        return what;
    }
    if (!strobe->read) {
        return lcdc_opcode_describe(instructions, features, outcome);
    }
    lcdc_outcome_say(outcome, features[READ_STATUS].name, "Status: %s, display %s",
                     value & STATUS_RESET ? "in reset" : (value & STATUS_BUSY ? "busy" : "ready"),
                     value & STATUS_OFF ? "off" : "on");
    return READ_STATUS;
}

static void access_ram(ks0108 *chip, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    size_t address = address_of(chip);
    bool address_set = chip->page_set && chip->column_set;
    if (!address_set && chip->setup.start == LCDC_START_COLD) {
        lcdc_outcome_breach(
            outcome, LCDC_RULE_UNSET_ADDRESS, transfer->closed,
            "set the page (B8h to BFh) and the column (40h to 7Fh) of each chip first",
            "RAM was %s before the %s set; no reset gives them a value, and the model starts at 0",
            transfer->read ? "read" : "written",
            chip->page_set ? "column was" : (chip->column_set ? "page was" : "page and column were"));
    }
    if (transfer->read) {
        lcdc_dummy_read(&chip->dummy, transfer->opened);
        chip->latch = chip->ram[address];
        chip->latch_known = address_set && chip->ram_known[address];
    } else {
        lcdc_dummy_restart(&chip->dummy, outcome);
        chip->ram[address] = transfer->value;
        chip->ram_known[address] = address_set;
        chip->written[address] = true;
        outcome->may_change_screen = true;
        if (transfer->value != 0) {
            chip->has_dots = true;
            lcdc_showing_write(&chip->showing, transfer->closed);
        }
    }
    chip->column = (uint8_t)((chip->column + 1) % COLUMNS);
    lcdc_outcome_cover_if(outcome, MODE_WRAP, chip->column == 0);
}

static void execute(ks0108 *chip, feature what, uint8_t value, lcdc_outcome *outcome)
{
    switch (what) {
    case DISPLAY_ON_OFF:
        switch_display(chip, (value & 1) != 0, outcome);
        outcome->initialises = chip->showing.on;
        break;
    case SET_COLUMN:
        lcdc_dummy_restart(&chip->dummy, outcome);
        chip->column = value % COLUMNS;
        chip->column_set = true;
        break;
    case SET_PAGE:
        lcdc_dummy_restart(&chip->dummy, outcome);
        chip->page = value % PAGES;
        chip->page_set = true;
        break;
    case START_LINE:
        chip->start_line = value % LINES;
        outcome->may_change_screen = true;
        lcdc_outcome_cover_if(outcome, MODE_SCROLLED, chip->start_line != 0);
        break;
    default:
        access_ram(chip, outcome);
    }
    chip->showing.shown |= chip->showing.on && chip->has_dots;
    lcdc_outcome_cover(outcome, what);
    lcdc_operation_begin(&chip->operation, &chip->setup, LCDC_KS0108_ACCESS, outcome);
}

static void take_strobe(void *state, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    ks0108 *chip = state;
    lcdc_showing_strobe(&chip->showing, strobe->closed);
    lcdc_outcome_complete(outcome, strobe);
    feature what = describe(chip, strobe, outcome);
    if (what == READ_STATUS) {
        lcdc_outcome_cover(outcome, READ_STATUS);
        lcdc_operation_poll(&chip->operation, strobe);
    } else if (chip->in_reset) {
        outcome->transfer.lost = true;
        lcdc_outcome_breach(outcome, LCDC_RULE_RESET, strobe->closed,
                            "raise RSTB before the first instruction",
                            "%s came while RSTB was low; in reset %s takes only a status read",
                            lcdc_strobe_kind(strobe), chip->setup.title);
    } else if (lcdc_operation_refuses(&chip->operation, &chip->setup, strobe, outcome)) {
        outcome->transfer.lost = true;
    } else if (what == FEATURE_COUNT) {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, strobe->closed,
                            "check RS, and that the instruction is not meant for another controller",
                            "%02Xh is no KS0108 instruction; the model ignores it", strobe->value);
    } else {
        execute(chip, what, strobe->value, outcome);
    }
    lcdc_outcome_leave(outcome, (unsigned)chip->page << 8 | chip->column, chip->operation.ends);
}

static void finish(const void *state, lcdc_time now, lcdc_outcome *outcome)
{
    const ks0108 *chip = state;
    if (lcdc_showing_at_rest(&chip->showing, now)) {
        lcdc_dummy_judge(&chip->dummy, outcome);
    }
    lcdc_showing_finish(&chip->showing, now, RAM_SIZE, NULL,
                        "send Display ON (3Fh) to each chip, after RSTB has risen", outcome);
    unsigned unwritten = 0;
    for (size_t address = 0; address < RAM_SIZE; address++) {
        unwritten += chip->written[address] ? 0 : 8;
    }
    lcdc_report_unwritten(&chip->setup, &chip->showing, unwritten, now, NULL, outcome);
}

static void draw(const void *state, lcdc_time now, lcdc_screen *screen)
{
    const ks0108 *chip = state;
    (void)now;
    screen->on |= chip->showing.on;
    for (unsigned y = 0; chip->showing.on && y < LINES; y++) {
        unsigned line = (chip->start_line + y) % LINES;
        for (unsigned x = 0; x < COLUMNS; x++) {
            if ((chip->ram[line / 8 * COLUMNS + x] >> line % 8 & 1) != 0) {
                lcdc_bitmap_set(&screen->dots, chip->setup.index * COLUMNS + x, y);
            }
        }
    }
}

static const lcdc_memory memories[] = {{"ram", RAM_SIZE}, {NULL, 0}};

static const char *const registers[] = {"page", "column", "start-line", "display", "status", NULL};

static unsigned read_register(const void *state, lcdc_time now, size_t index)
{
    const ks0108 *chip = state;
    const unsigned values[] = {chip->page, chip->column, chip->start_line, chip->showing.on,
                               status(chip, now)};
    return values[index];
}

static const char *const assumptions[] = {
    "The clock is 215 kHz, which makes a 70 Hz frame; its range is half that of the S6B0107's oscillator",
    "Every access but a status read makes its own chip busy for the sheet's longest time",
    "An access to a busy chip is lost, and an undefined instruction has no effect",
    "tC and tWL count only the strobes for which a chip was selected",
    "Without a pulse on RSTB the chip is taken as reset once; it is ready as soon as RSTB rises",
    "Page and column start at 0, and a reset leaves them and the RAM alone",
    "The dummy read and RAM that was never written give noise, which is never compared",
    NULL};

const lcdc_chip_type lcdc_ks0108_chip = {
    .family = "KS0108",
    .phrases = {"C0;3F", "3F;B8/07;40/3F;C0/3F", NULL},
    .state_size = sizeof(ks0108),
    .features = features,
    .memories = memories,
    .memories_at = offsetof(ks0108, ram),
    .registers = registers,
    .assumptions = assumptions,
    .power_on = power_on,
    .reply = reply,
    .status_change = status_change,
    .strobe = take_strobe,
    .reset_pin = reset_pin,
    .finish = finish,
    .read_register = read_register,
    .draw = draw,
};
