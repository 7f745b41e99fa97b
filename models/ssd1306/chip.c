/* The SSD1306 and SH1106 as their pins see them. */
#include "models/ssd1306/state.h"
#include "models/words.h"

static void reset(oled *chip)
{
    chip->now = (oled_registers){.mode = PAGED,
                                 .last_column = SSD1306_COLUMNS - 1,
                                 .last_page = PAGES - 1,
                                 .lines = LINES,
                                 .moving_rows = LINES,
                                 .pads = PADS_ALTERNATE,
                                 .contrast = chip->sh1106 ? 0x80 : 0x7F,
                                 .clock = chip->sh1106 ? 0x50 : 0x80,
                                 .precharge = 0x22,
                                 .vcom = chip->sh1106 ? 0x35 : 0x20,
                                 .pump = chip->sh1106,
                                 .pump_voltage = chip->sh1106 ? 2 : 0};
    lcdc_oled_follow_view(chip);
}

static void power_on(oled *chip, const lcdc_chip_setup *setup, bool sh1106)
{
    *chip = (oled){.setup = *setup, .sh1106 = sh1106, .columns = sh1106 ? SH1106_COLUMNS : SSD1306_COLUMNS};
    if (setup->ram_seed != 0) {
        lcdc_fill_noise((uint8_t *)chip->ram, sizeof chip->ram, setup);
    }
    reset(chip);
    if (setup->start != LCDC_START_COLD) {
        oled_registers *now = &chip->now;
        now->on = now->pump = now->remapped = now->scan_reversed = true;
        now->lines = (uint8_t)setup->panel->rows;
        now->pads = setup->panel->rows_in_order ? 0 : PADS_ALTERNATE;
        lcdc_oled_follow_view(chip);
    }
}

static void power_on_ssd1306(void *chip, const lcdc_chip_setup *setup)
{
    power_on(chip, setup, false);
}

static void power_on_sh1106(void *chip, const lcdc_chip_setup *setup)
{
    power_on(chip, setup, true);
}

static void reset_pin(void *state, lcdc_time now, bool high, lcdc_outcome *outcome)
{
    oled *chip = state;
    const lcdc_wait *waits = chip->setup.timing->waits;
    lcdc_time least = waits[LCDC_OLED_RESET_PULSE].time;
    outcome->may_change_screen = true;
    if (lcdc_reset_line_take(&chip->reset, &chip->setup, now, high, least, least)) {
        reset(chip);
        chip->ready = now + waits[LCDC_OLED_RESET].time;
        lcdc_outcome_cover(outcome, MODE_RES_PIN);
    }
}

static uint32_t data_lines(const void *state)
{
    (void)state;
    return LCDC_PIN_DB;
}

static lcdc_reply reply(const void *state, lcdc_time time, bool data)
{
    const oled *chip = state;
    const oled_registers *now = &chip->now;
    if (!data) {
        uint8_t busy = chip->sh1106 ? 0x80 : 0;
        return (lcdc_reply){(uint8_t)((now->on ? 0 : STATUS_OFF) | (time < chip->ready ? busy : 0)),
                            STATUS_OFF | (chip->setup.recorded ? 0 : busy)};
    }
    unsigned place = lcdc_oled_place(chip, now->column % chip->columns);
    uint8_t byte = chip->ram[now->page][place];
    if (!now->fetched) {
        /* Not the byte at the address, so that a master cannot be right by luck. */
        return (lcdc_reply){(uint8_t)~byte, 0};
    }
    return (lcdc_reply){byte, chip->written[now->page][place] && now->column < chip->columns ? 0xFF : 0};
}

/* True when it starts again. */
static bool step(uint8_t *counter, uint8_t first, uint8_t last, unsigned size)
{
    bool wraps = *counter == last;
    *counter = wraps ? first : (uint8_t)((*counter + 1U) % size);
    return wraps;
}

static void advance(oled *chip)
{
    oled_registers *now = &chip->now;
    if (chip->sh1106) {
        now->column = (uint8_t)(now->column + (now->column < SH1106_COLUMNS));
    } else if (now->mode == VERTICAL) {
        if (step(&now->page, now->first_page, now->last_page, PAGES)) {
            step(&now->column, now->first_column, now->last_column, SSD1306_COLUMNS);
        }
    } else if (step(&now->column, now->first_column, now->last_column, SSD1306_COLUMNS) &&
               now->mode == HORIZONTAL) {
        step(&now->page, now->first_page, now->last_page, PAGES);
    }
}

static void take_data(oled *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    oled_registers *now = &chip->now;
    lcdc_outcome_cover(outcome, strobe->read ? READ_DATA : WRITE_DATA);
    if (!chip->sh1106) {
        lcdc_outcome_cover(outcome, MODE_HORIZONTAL + (unsigned)now->mode);
    }
    if (now->received > 0 && !now->interrupted) {
        now->interrupted = true;
        lcdc_oled_report_missing(chip, strobe->closed, "a byte came with D/C high, which is for RAM",
                                 outcome);
    }
    if (now->scrolling) {
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, strobe->closed, "send Deactivate Scroll (2Eh) first",
                            "RAM was accessed while the picture scrolled, which %s forbids",
                            chip->setup.title);
    }
    if (now->column >= chip->columns) {
        lcdc_outcome_breach(
            outcome, LCDC_RULE_ADDRESS_RANGE, strobe->closed,
            "set page (B0h) and column (02h 10h) before each page, or use --module ssd1306",
            "data ran past column 131 of page %u and is lost: an SH1106 does not go on to the "
            "next page as an SSD1306 can",
            now->page);
    } else if (!strobe->read) {
        unsigned place = lcdc_oled_place(chip, now->column);
        outcome->may_change_screen = chip->ram[now->page][place] != strobe->value;
        chip->ram[now->page][place] = strobe->value;
        lcdc_oled_follow_write(chip, now->page, place, strobe->closed);
    }
    if (!strobe->read || (now->fetched && !now->modifying)) {
        advance(chip);
    }
    now->fetched = strobe->read;
}

static void describe(const oled *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    const lcdc_feature *features = lcdc_ssd1306_features;
    if (strobe->data && !strobe->read) {
        lcdc_outcome_say(outcome, features[WRITE_DATA].name, "Data %02Xh", strobe->value);
    } else if (strobe->data) {
        lcdc_outcome_say(outcome, features[READ_DATA].name, "%s %02Xh",
                         chip->now.fetched ? "Read" : "Dummy read", strobe->value);
    } else if (strobe->read) {
        lcdc_outcome_say(outcome, features[READ_STATUS].name, "Status: display %s",
                         (strobe->value & STATUS_OFF) != 0 ? "off" : "on");
    } else {
        lcdc_oled_describe(chip, strobe->value, outcome);
    }
}

/* Without --powered-for, an FPGA's configuration is taken to cover this wait, which no sheet gives. */
static void judge_start_up(const oled *chip, lcdc_time now, lcdc_outcome *outcome)
{
    const lcdc_chip_setup *setup = &chip->setup;
    const lcdc_wait *wait = &setup->timing->waits[LCDC_OLED_START_UP];
    if (chip->reset.was_reset || setup->start != LCDC_START_COLD || setup->powered_for == LCDC_NO_TIME ||
        !lcdc_too_soon(setup, setup->powered_for + now, wait->time)) {
        return;
    }
    lcdc_breach *breach =
        lcdc_outcome_breach(outcome, LCDC_RULE_POWER_ON, now, NULL,
                            "the first write came %s after power-on, with no reset; a module that resets "
                            "itself is assumed to need %s",
                            lcdc_say_time(setup->powered_for + now).text, lcdc_say_time(wait->time).text);
    breach->from = -setup->powered_for;
    breach->limit = wait->time;
    breach->assumed = breach->only_warn = wait->assumed;
}

/* True if the access is lost. */
static bool judge_busy(const oled *chip, lcdc_time at, lcdc_outcome *outcome)
{
    if (!lcdc_too_soon(&chip->setup, at, chip->ready)) {
        return false;
    }
    lcdc_time limit = chip->setup.timing->waits[LCDC_OLED_RESET].time;
    lcdc_breach *breach = lcdc_outcome_breach(
        outcome, LCDC_RULE_BUSY, at, NULL, "a transfer came %s after the reset; %s needs %s",
        lcdc_say_time(at - chip->ready + limit).text, chip->setup.title, lcdc_say_time(limit).text);
    breach->from = chip->ready - limit;
    breach->limit = limit;
    return outcome->transfer.lost = !chip->setup.accept_busy;
}

static void take_strobe(void *state, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    oled *chip = state;
    if (!chip->showing.strobed) {
        judge_start_up(chip, strobe->closed, outcome);
    }
    lcdc_showing_strobe(&chip->showing, strobe->closed);
    lcdc_outcome_complete(outcome, strobe);
    describe(chip, strobe, outcome);
    if (strobe->read && !strobe->data) {
        lcdc_outcome_cover(outcome, READ_STATUS);
    } else if (!lcdc_reset_line_bars(&chip->reset, &chip->setup, outcome) &&
               !judge_busy(chip, strobe->read ? strobe->opened : strobe->closed, outcome)) {
        if (strobe->data) {
            take_data(chip, strobe, outcome);
        } else {
            lcdc_oled_command(chip, strobe->value, outcome);
        }
    }
    outcome->transfer.address = (unsigned)chip->now.page << 8 | chip->now.column;
}

static uint8_t peek(const void *state, size_t memory, size_t address)
{
    const oled *chip = state;
    (void)memory;
    return chip->ram[address / chip->columns][lcdc_oled_place(chip, (unsigned)(address % chip->columns))];
}

#define REGISTERS_OF_BOTH                                                                                \
    "page", "column", "start-line", "offset", "multiplex", "com-pins", "contrast", "clock", "precharge", \
        "vcom", "display", "pump", "remap", "scan-reversed", "entire-on", "inverse"

static unsigned read_register(const void *state, lcdc_time time, size_t index)
{
    const oled *chip = state;
    const oled_registers *now = &chip->now;
    (void)time;
    /* clang-format off */
    const unsigned values[] = {
        now->page, now->column, now->start_line, now->offset, now->lines, now->pads | 2U, now->contrast,
        now->clock, now->precharge, now->vcom, now->on, now->pump, now->remapped, now->scan_reversed,
        now->all_lit, now->inverse,
        chip->sh1106 ? now->pump_voltage : now->mode, chip->sh1106 ? now->modifying : now->scrolling,
        now->fade, now->zoomed};
    /* clang-format on */
    return values[index];
}

#define ASSUMPTIONS_OF_BOTH                                                                           \
    "Without a pulse on RES the chip is taken as reset once; a pulse that is too short does nothing", \
        "RAM that was never written is drawn dark, unless --random-ram fills it",                     \
        "The parameters of an undefined command run as commands",                                     \
        "Data between a command and its parameters goes to RAM, and the command goes on waiting",     \
        "The dummy read does not move the column",                                                    \
        "Without its pump the glass is dark, unless --vcc is external"

#define OPERATIONS                                                                                    \
    .state_size = sizeof(oled), .data_lines = data_lines, .reply = reply, .strobe = take_strobe,      \
    .reset_pin = reset_pin, .finish = lcdc_oled_finish, .peek = peek, .read_register = read_register, \
    .draw = lcdc_oled_draw

const lcdc_chip_type lcdc_ssd1306_chip = {
    .family = "SSD1306",
    .phrases = {"8D 14;20 00;AF", "AF;81 00/FF;40/3F;A6/01", NULL},
    .features = lcdc_ssd1306_features,
    .memories = (const lcdc_memory[]){{"ram", (size_t)PAGES *SSD1306_COLUMNS}, {NULL, 0}},
    .registers = (const char *const[]){REGISTERS_OF_BOTH, "mode", "scrolling", "fade", "zoom", NULL},
    .assumptions = (const char *const[]){ASSUMPTIONS_OF_BOTH,
                                         "Every command that sets an address works in every addressing mode",
                                         "In page mode the column returns to the start of the column window",
                                         "Scrolling runs at the typical 370 kHz, and moves the RAM sideways",
                                         "Pictures show a scroll where it began", NULL},
    .power_on = power_on_ssd1306,
    OPERATIONS};

const lcdc_chip_type lcdc_sh1106_chip = {
    .family = "SH1106",
    .phrases = {"AF", "AF;81 00/FF;40/3F;A6/01;B0/07", NULL},
    .features = lcdc_sh1106_features,
    .memories = (const lcdc_memory[]){{"ram", (size_t)PAGES *SH1106_COLUMNS}, {NULL, 0}},
    .registers = (const char *const[]){REGISTERS_OF_BOTH, "pump-voltage", "rmw", NULL},
    .assumptions =
        (const char *const[]){ASSUMPTIONS_OF_BOTH, "A write past column 131 is dropped",
                              "Set Segment Re-map acts on later writes only, as on an SSD1306", NULL},
    .power_on = power_on_sh1106,
    OPERATIONS};
