/* What each command does, and what it is called. */
#include "models/ssd1306/state.h"

#define FEATURES_OF_BOTH                                                                                    \
    [LOW_COLUMN] = {"Set Lower Column", false}, [HIGH_COLUMN] = {"Set Higher Column", false},               \
    [SET_PAGE] = {"Set Page", false}, [START_LINE] = {"Set Start Line", false},                             \
    [CONTRAST] = {"Set Contrast", false}, [SEGMENT_REMAP] = {"Set Segment Re-map", false},                  \
    [ENTIRE_ON] = {"Entire Display ON", false}, [INVERSE] = {"Normal/Inverse Display", false},              \
    [MULTIPLEX] = {"Set Multiplex Ratio", false}, [DISPLAY_ON_OFF] = {"Display ON/OFF", false},             \
    [SCAN_DIRECTION] = {"Set COM Scan Direction", false}, [DISPLAY_OFFSET] = {"Set Display Offset", false}, \
    [COM_PINS] = {"Set COM Pins", false}, [CLOCK] = {"Set Display Clock", false},                           \
    [PRECHARGE] = {"Set Pre-charge Period", false}, [VCOM_LEVEL] = {"Set VCOM Deselect Level", false},      \
    [NOP] = {"NOP", false}, [READ_STATUS] = {"Read Status", false},                                         \
    [WRITE_DATA] = {"Write Display Data", false}, [READ_DATA] = {"Read Display Data", false},               \
    [MODE_RES_PIN] = {"reset by RES", true}

const lcdc_feature lcdc_ssd1306_features[] = {
    FEATURES_OF_BOTH,
    [PUMP] = {"Charge Pump Setting", false},
    [ADDRESSING_MODE] = {"Set Addressing Mode", false},
    [COLUMN_WINDOW] = {"Set Column Address", false},
    [PAGE_WINDOW] = {"Set Page Address", false},
    [SCROLL_ACROSS] = {"Horizontal Scroll Setup", false},
    [SCROLL_DIAGONALLY] = {"Vertical and Horizontal Scroll Setup", false},
    [SCROLL_AREA] = {"Set Vertical Scroll Area", false},
    [SCROLL_STOP] = {"Deactivate Scroll", false},
    [SCROLL_START] = {"Activate Scroll", false},
    [FADE] = {"Set Fade Out and Blinking", false},
    [ZOOM] = {"Set Zoom In", false},
    [MODE_HORIZONTAL] = {"horizontal addressing", true},
    [MODE_VERTICAL] = {"vertical addressing", true},
    [MODE_PAGED] = {"page addressing", true},
    {NULL, false}};

const lcdc_feature lcdc_sh1106_features[] = {FEATURES_OF_BOTH,
                                             [PUMP] = {"Set DC-DC OFF/ON", false},
                                             [PUMP_VOLTAGE] = {"Set Pump Voltage", false},
                                             [READ_MODIFY_WRITE] = {"Read-Modify-Write", false},
                                             [END] = {"End", false},
                                             {NULL, false}};

enum { SSD1306 = 1, SH1106 = 2, BOTH = SSD1306 | SH1106 };

typedef struct command {
    oled_feature feature;
    uint8_t chips;
    uint8_t code, operand; /* the fixed bits, and the mask of the others */
    uint8_t parameters;
    const char *words[2]; /* by operand where that is one bit; else what precedes the number */
} command;

static const command commands[] = {
    {LOW_COLUMN, BOTH, 0x00, 0x0F, 0, {"Column, low nibble"}},
    {HIGH_COLUMN, BOTH, 0x10, 0x0F, 0, {"Column, high nibble"}},
    {SET_PAGE, BOTH, 0xB0, 0x07, 0, {"Set page"}},
    {START_LINE, BOTH, 0x40, 0x3F, 0, {"Start line"}},
    {CONTRAST, BOTH, 0x81, 0, 1, {"Contrast"}},
    {SEGMENT_REMAP, BOTH, 0xA0, 1, 0, {"Columns forward", "Columns remapped"}},
    {ENTIRE_ON, BOTH, 0xA4, 1, 0, {"Show RAM", "Light every dot"}},
    {INVERSE, BOTH, 0xA6, 1, 0, {"Normal display", "Inverse display"}},
    {MULTIPLEX, BOTH, 0xA8, 0, 1, {"Multiplex ratio"}},
    {DISPLAY_ON_OFF, BOTH, 0xAE, 1, 0, {"Display off", "Display on"}},
    {SCAN_DIRECTION, BOTH, 0xC0, 0, 0, {"Rows forward"}},
    {SCAN_DIRECTION, BOTH, 0xC8, 0, 0, {"Rows reversed"}},
    {SCAN_DIRECTION, SH1106, 0xC0, 0x0F, 0, {"Scan direction"}},
    {DISPLAY_OFFSET, BOTH, 0xD3, 0, 1, {"Display offset"}},
    {CLOCK, BOTH, 0xD5, 0, 1, {"Display clock"}},
    {PRECHARGE, BOTH, 0xD9, 0, 1, {"Pre-charge period"}},
    {COM_PINS, BOTH, 0xDA, 0, 1, {"COM pins"}},
    {VCOM_LEVEL, BOTH, 0xDB, 0, 1, {"VCOM level"}},
    {NOP, BOTH, 0xE3, 0, 0, {"NOP"}},
    {PUMP, SSD1306, 0x8D, 0, 1, {"Charge pump"}},
    {ADDRESSING_MODE, SSD1306, 0x20, 0, 1, {"Addressing mode"}},
    {COLUMN_WINDOW, SSD1306, 0x21, 0, 2, {"Column window"}},
    {PAGE_WINDOW, SSD1306, 0x22, 0, 2, {"Page window"}},
    {FADE, SSD1306, 0x23, 0, 1, {"Fade or blink"}},
    {SCROLL_ACROSS, SSD1306, 0x26, 1, 6, {"Scroll right", "Scroll left"}},
    {SCROLL_DIAGONALLY, SSD1306, 0x29, 0, 5, {"Scroll up and right"}},
    {SCROLL_DIAGONALLY, SSD1306, 0x2A, 0, 5, {"Scroll up and left"}},
    {SCROLL_STOP, SSD1306, 0x2E, 0, 0, {"Stop scrolling"}},
    {SCROLL_START, SSD1306, 0x2F, 0, 0, {"Start scrolling"}},
    {SCROLL_AREA, SSD1306, 0xA3, 0, 2, {"Scroll area"}},
    {ZOOM, SSD1306, 0xD6, 0, 1, {"Zoom"}},
    {PUMP, SH1106, 0xAD, 0, 1, {"DC-DC"}},
    {PUMP_VOLTAGE, SH1106, 0x30, 0x03, 0, {"Pump voltage"}},
    {READ_MODIFY_WRITE, SH1106, 0xE0, 0, 0, {"Read-Modify-Write"}},
    {END, SH1106, 0xEE, 0, 0, {"End"}},
};

static const command *decode(bool sh1106, uint8_t value)
{
    for (const command *at = commands; at < commands + sizeof commands / sizeof *commands; at++) {
        if ((at->chips & (sh1106 ? SH1106 : SSD1306)) != 0 && (value & ~at->operand) == at->code) {
            return at;
        }
    }
    return NULL;
}

int lcdc_oled_parameters(uint8_t code)
{
    const command *found = decode(false, code);
    found = found != NULL ? found : decode(true, code);
    return found != NULL ? found->parameters : -1;
}

static const char *name_of(const oled *chip, const command *found)
{
    return (chip->sh1106 ? lcdc_sh1106_features : lcdc_ssd1306_features)[found->feature].name;
}

void lcdc_oled_describe(const oled *chip, uint8_t value, lcdc_outcome *outcome)
{
    bool parameter = chip->now.received > 0;
    const command *found = decode(chip->sh1106, parameter ? chip->now.command[0] : value);
    outcome->noun = parameter ? "parameter" : "command";
    if (found == NULL) {
        lcdc_outcome_say(outcome, "undefined", "Undefined %02Xh", value);
    } else if (parameter) {
        lcdc_outcome_say(outcome, name_of(chip, found), "%s %02Xh",
                         found->words[chip->now.command[0] & found->operand], value);
    } else if (found->operand <= 1) {
        lcdc_outcome_say(outcome, name_of(chip, found), "%s", found->words[value & found->operand]);
    } else {
        lcdc_outcome_say(outcome, name_of(chip, found), "%s %d", found->words[0], value & found->operand);
    }
}

void lcdc_oled_report_missing(const oled *chip, lcdc_time now, const char *instead, lcdc_outcome *outcome)
{
    const command *found = decode(chip->sh1106, chip->now.command[0]);
    lcdc_outcome_breach(outcome, LCDC_RULE_PARAMETERS, now,
                        "send every parameter, and with D/C low like its command",
                        "%s (%02Xh) had %d of its %d parameter bytes when %s", name_of(chip, found),
                        chip->now.command[0], chip->now.received - 1, found->parameters, instead);
}

static void require(const oled *chip, bool kept, const char *what, lcdc_outcome *outcome)
{
    if (!kept) {
        lcdc_outcome_breach(outcome, LCDC_RULE_PARAMETERS, outcome->transfer.closed, NULL,
                            "%s (%02Xh) got a value that %s forbids: %s", outcome->transfer.name,
                            chip->now.command[0], chip->setup.title, what);
    }
}

static void set_high_column(oled *chip, unsigned nibble, lcdc_outcome *outcome)
{
    unsigned column = nibble << 4 | (chip->now.column & 0x0FU);
    if (nibble << 4 >= chip->columns) {
        lcdc_outcome_breach(outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed,
                            "send 10h plus the column divided by 16", "column %u is set; %s has 0 to %u",
                            column, chip->setup.title, chip->columns - 1);
    }
    chip->now.column = (uint8_t)(chip->sh1106 ? column : column % SSD1306_COLUMNS);
}

static void set_pump(oled *chip, uint8_t value, lcdc_outcome *outcome)
{
    bool pump = (value & (chip->sh1106 ? 0x01 : 0x04)) != 0;
    if (pump && !chip->now.pump && chip->now.on && !chip->setup.panel->external_supply) {
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, outcome->transfer.closed,
                            "start the charge pump before Display ON (AFh)",
                            "the charge pump was started with the display on; %s asks for the other order, "
                            "though published cores get away with this one",
                            chip->setup.title)
            ->only_warn = true;
    }
    chip->now.pump = pump;
}

static void set_up_scroll(oled *chip, bool leftwards, uint8_t rows, lcdc_outcome *outcome)
{
    static const unsigned frames[] = {5, 64, 128, 256, 3, 4, 25, 2};
    oled_registers *now = &chip->now;
    if (now->scrolling) {
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, outcome->transfer.closed,
                            "send Deactivate Scroll (2Eh) first",
                            "a scroll was set up while one was running, which may corrupt the RAM")
            ->only_warn = true;
        lcdc_oled_stop_scrolling(chip, outcome->transfer.closed);
    }
    now->leftwards = leftwards;
    now->scroll_first = now->command[2] % PAGES;
    now->scroll_frames = frames[now->command[3] % 8];
    now->scroll_last = now->command[4] % PAGES;
    now->scroll_rows = rows;
    require(chip, now->scroll_last >= now->scroll_first, "the last page is before the first", outcome);
}

static void start_scroll(oled *chip, lcdc_outcome *outcome)
{
    oled_registers *now = &chip->now;
    if (now->scroll_frames == 0) {
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, outcome->transfer.closed,
                            "send 26h, 27h, 29h or 2Ah first", "a scroll was started, and none was set up");
    } else if (!now->scrolling) {
        require(chip,
                now->scroll_rows == 0 ||
                    (now->scroll_rows < now->moving_rows && now->start_line < now->moving_rows),
                "the rows of a step and the start line must be fewer than the rows of the scroll area",
                outcome);
        now->scrolling = true;
        now->scrolling_since = outcome->transfer.closed;
    }
}

static void run_on_ssd1306(oled *chip, oled_feature feature, lcdc_outcome *outcome)
{
    oled_registers *now = &chip->now;
    const uint8_t *bytes = now->command;
    switch (feature) {
    case ADDRESSING_MODE:
        require(chip, bytes[1] % 4 <= PAGED, "there is no mode 3", outcome);
        now->mode = bytes[1] % 4 <= PAGED ? bytes[1] % 4 : now->mode;
        break;
    case COLUMN_WINDOW:
        now->column = now->first_column = bytes[1] % SSD1306_COLUMNS;
        now->last_column = bytes[2] % SSD1306_COLUMNS;
        break;
    case PAGE_WINDOW:
        now->page = now->first_page = bytes[1] % PAGES;
        now->last_page = bytes[2] % PAGES;
        break;
    case SCROLL_ACROSS:
        set_up_scroll(chip, bytes[0] == 0x27, 0, outcome);
        break;
    case SCROLL_DIAGONALLY:
        set_up_scroll(chip, bytes[0] == 0x2A, bytes[5] % LINES, outcome);
        break;
    case SCROLL_AREA:
        now->fixed_rows = bytes[1] % LINES;
        now->moving_rows = bytes[2] % (2 * LINES);
        require(chip, now->fixed_rows + now->moving_rows <= now->lines,
                "the fixed and the scrolling rows are more than the multiplex ratio", outcome);
        break;
    case SCROLL_STOP:
        lcdc_oled_stop_scrolling(chip, outcome->transfer.closed);
        break;
    case SCROLL_START:
        start_scroll(chip, outcome);
        break;
    case FADE:
        now->fade = bytes[1] & 0x3F;
        break;
    default:
        now->zoomed = (bytes[1] & 1) != 0;
        require(chip, !now->zoomed || (now->pads & PADS_ALTERNATE) != 0,
                "it needs alternate COM pins (DAh 12h)", outcome);
    }
}

static void run_on_sh1106(oled_registers *now, oled_feature feature)
{
    if (feature == PUMP_VOLTAGE) {
        now->pump_voltage = now->command[0] % 4;
    } else if (feature == READ_MODIFY_WRITE) {
        now->modifying = true;
        now->saved_column = now->column;
    } else if (now->modifying) {
        now->modifying = false;
        now->column = now->saved_column;
    }
}

static void set_multiplex(oled *chip, unsigned lines, lcdc_outcome *outcome)
{
    bool valid = chip->sh1106 || lines >= 16;
    require(chip, valid, "it scans at least 16 rows, which is 0Fh", outcome);
    chip->now.lines = valid ? (uint8_t)lines : chip->now.lines;
}

static void run(oled *chip, const command *found, lcdc_outcome *outcome)
{
    oled_registers *now = &chip->now;
    uint8_t value = found->parameters > 0 ? now->command[1] : now->command[0] & found->operand;
    switch (found->feature) {
    case LOW_COLUMN:
        now->column = (now->column & 0xF0) | value;
        return;
    case HIGH_COLUMN:
        set_high_column(chip, value, outcome);
        return;
    case SET_PAGE:
        now->page = value;
        return;
    case CONTRAST:
        now->contrast = value;
        return;
    case CLOCK:
        now->clock = value;
        return;
    case PRECHARGE:
        require(chip, value % 16 != 0 && value / 16 != 0, "neither phase may be 0", outcome);
        now->precharge = value;
        return;
    case VCOM_LEVEL:
        now->vcom = value;
        return;
    case SEGMENT_REMAP:
        now->remapped = value != 0;
        return;
    case NOP:
        return;
    case START_LINE:
        now->start_line = value;
        break;
    case ENTIRE_ON:
        now->all_lit = value != 0;
        break;
    case INVERSE:
        now->inverse = value != 0;
        break;
    case MULTIPLEX:
        set_multiplex(chip, value % LINES + 1U, outcome);
        break;
    case DISPLAY_ON_OFF:
        outcome->initialises = now->on = value != 0;
        chip->switched_on = now->on ? outcome->transfer.closed : chip->switched_on;
        break;
    case SCAN_DIRECTION:
        now->scan_reversed = (now->command[0] & 0x08) != 0;
        break;
    case DISPLAY_OFFSET:
        now->offset = value % LINES;
        break;
    case COM_PINS:
        now->pads = value & (chip->sh1106 ? PADS_ALTERNATE : PADS_ALTERNATE | PADS_SWAPPED);
        chip->pads_set = outcome->transfer.closed;
        break;
    case PUMP:
        set_pump(chip, value, outcome);
        break;
    default:
        if (chip->sh1106) {
            run_on_sh1106(now, found->feature);
        } else {
            run_on_ssd1306(chip, found->feature, outcome);
        }
    }
    lcdc_oled_follow_view(chip);
    outcome->may_change_screen = true;
}

static void report_undefined(const oled *chip, uint8_t value, lcdc_outcome *outcome)
{
    const command *sisters = decode(!chip->sh1106, value);
    if (sisters == NULL) {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, outcome->transfer.closed,
                            "leave it out, with its parameters",
                            "%s has no command %02Xh; any parameters of it run as commands",
                            chip->setup.title, value);
        return;
    }
    lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, outcome->transfer.closed,
                        chip->sh1106
                            ? "set page (B0h) and column (02h 10h) before each page, or use --module ssd1306"
                            : "leave it out, or use --module sh1106",
                        "%02Xh (%s) is a command of the %s, and this is an %s%s", value, sisters->words[0],
                        chip->sh1106 ? "SSD1306" : "SH1106", chip->setup.title,
                        sisters->parameters > 0 ? "; its parameters run as commands" : "");
}

void lcdc_oled_command(oled *chip, uint8_t value, lcdc_outcome *outcome)
{
    oled_registers *now = &chip->now;
    now->command[now->received] = value;
    now->fetched = false;
    const command *found = decode(chip->sh1106, now->command[0]);
    if (found == NULL) {
        report_undefined(chip, value, outcome);
    } else if (now->received++ == found->parameters) {
        now->received = 0;
        now->interrupted = false;
        lcdc_outcome_cover(outcome, found->feature);
        run(chip, found, outcome);
    }
}
