/* What each command and data access does, and what it is called. */
#include "models/sed1520/state.h"

const lcdc_feature lcdc_sed1520_features[FEATURE_COUNT + 1] = {
    [DISPLAY_ON_OFF] = {"Display ON/OFF", false},
    [DISPLAY_START_LINE] = {"Display Start Line", false},
    [SET_PAGE] = {"Set Page Address", false},
    [SET_COLUMN] = {"Set Column Address", false},
    [SELECT_ADC] = {"Select ADC", false},
    [STATIC_DRIVE] = {"Static Drive ON/OFF", false},
    [SELECT_DUTY] = {"Select Duty", false},
    [READ_MODIFY_WRITE] = {"Read-Modify-Write", false},
    [END] = {"End", false},
    [RESET] = {"Reset", false},
    [READ_STATUS] = {"Read Status", false},
    [WRITE_DATA] = {"Write Display Data", false},
    [READ_DATA] = {"Read Display Data", false},
    [MODE_REVERSED] = {"reversed columns", true},
    [MODE_SCROLLED] = {"scrolling", true},
    [MODE_STATIC] = {"static drive", true},
    [MODE_HALF_DUTY] = {"1/16 duty", true},
    [MODE_POWER_SAVE] = {"power save", true},
    [MODE_RES_PIN] = {"reset by RES", true},
};

typedef struct command {
    sed1520_feature feature;
    uint8_t code, operand; /* the fixed bits, and the mask of the others */
    const char *words[2];  /* by operand where that is one bit; else what precedes the number */
} command;

static const command commands[] = {
    {SET_COLUMN, 0x00, 0x7F, {"Set column"}},
    {SET_PAGE, 0xB8, 0x03, {"Set page"}},
    {DISPLAY_START_LINE, 0xC0, 0x1F, {"Start line"}},
    {DISPLAY_ON_OFF, 0xAE, 0x01, {"Display off", "Display on"}},
    {SELECT_ADC, 0xA0, 0x01, {"Columns forward", "Columns reversed"}},
    {STATIC_DRIVE, 0xA4, 0x01, {"Static drive off", "Static drive on"}},
    {SELECT_DUTY, 0xA8, 0x01, {"Duty 1/16", "Duty 1/32"}},
    {READ_MODIFY_WRITE, 0xE0, 0x00, {"Read-Modify-Write"}},
    {END, 0xEE, 0x00, {"End"}},
    {RESET, 0xE2, 0x00, {"Reset"}},
};

static const command *decode(uint8_t value)
{
    for (size_t index = 0; index < sizeof commands / sizeof commands[0]; index++) {
        if ((value & ~commands[index].operand) == commands[index].code) {
            return &commands[index];
        }
    }
    return NULL;
}

static void describe_command(uint8_t value, lcdc_outcome *outcome)
{
    const command *found = decode(value);
    outcome->noun = "command";
    if (found == NULL) {
        lcdc_outcome_say(outcome, "undefined", "Undefined %02Xh", value);
        return;
    }
    const char *name = lcdc_sed1520_features[found->feature].name;
    if (found->operand <= 1) {
        lcdc_outcome_say(outcome, name, "%s", found->words[value & found->operand]);
    } else {
        lcdc_outcome_say(outcome, name, "%s %d", found->words[0], value & found->operand);
    }
}

void lcdc_sed1520_describe(const sed1520 *chip, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    uint8_t value = transfer->value;
    if (!transfer->data && !transfer->read) {
        describe_command(value, outcome);
    } else if (!transfer->data) {
        lcdc_outcome_say(outcome, lcdc_sed1520_features[READ_STATUS].name, "Status: %s, display %s",
                         value & STATUS_BUSY ? "busy" : "ready", value & STATUS_OFF ? "off" : "on");
    } else if (!transfer->read) {
        lcdc_outcome_say(outcome, lcdc_sed1520_features[WRITE_DATA].name, "Data %02Xh", value);
    } else if (!chip->dummy.done) {
        lcdc_outcome_say(outcome, lcdc_sed1520_features[READ_DATA].name, "Dummy read");
    } else {
        lcdc_outcome_say(outcome, lcdc_sed1520_features[READ_DATA].name, "Read %02Xh", value);
    }
}

void lcdc_sed1520_reset_addresses(sed1520 *chip)
{
    chip->start_line = 0;
    chip->page = PAGES - 1;
    chip->column = 0;
    chip->page_set = chip->column_set = false;
    chip->dummy = (lcdc_dummy){0};
    chip->was_reset = true;
}

static void report_outside(const char *what, unsigned column, lcdc_outcome *outcome)
{
    lcdc_outcome_breach(outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed,
                        "set the column again for each page, and give each chip its own 61 columns",
                        "%s column %u; the RAM ends at column 79, where the counter stops and does not wrap",
                        what, column);
}

static void set_column(sed1520 *chip, uint8_t column, lcdc_outcome *outcome)
{
    if (chip->modifying) {
        outcome->transfer.lost = true;
        lcdc_outcome_breach(
            outcome, LCDC_RULE_SEQUENCE, outcome->transfer.closed, "send End (EEh) before the next column",
            "column %u was set inside Read-Modify-Write, where that command is forbidden", column);
        return;
    }
    lcdc_dummy_restart(&chip->dummy, outcome);
    chip->column = column;
    chip->column_set = true;
    if (column >= COLUMNS) {
        report_outside("the address was set to", column, outcome);
    }
}

static void end_modifying(sed1520 *chip, lcdc_outcome *outcome)
{
    if (chip->modifying) {
        lcdc_dummy_restart(&chip->dummy, outcome);
        chip->column = chip->saved_column;
        chip->modifying = false;
    }
}

static void cover_modes(const sed1520 *chip, lcdc_outcome *outcome)
{
    if (chip->reversed) {
        lcdc_outcome_cover(outcome, MODE_REVERSED);
    }
    if (chip->start_line != 0) {
        lcdc_outcome_cover(outcome, MODE_SCROLLED);
    }
    if (chip->static_drive) {
        lcdc_outcome_cover(outcome, chip->showing.on ? MODE_STATIC : MODE_POWER_SAVE);
    }
    if (chip->half_duty) {
        lcdc_outcome_cover(outcome, MODE_HALF_DUTY);
    }
}

static void execute_command(sed1520 *chip, const command *found, uint8_t operand, lcdc_outcome *outcome)
{
    chip->latched_known = false; /* no sheet says whether the latch survives a command */
    switch (found->feature) {
    case SET_COLUMN:
        set_column(chip, operand, outcome);
        break;
    case SET_PAGE:
        lcdc_dummy_restart(&chip->dummy, outcome);
        chip->page = operand;
        chip->page_set = true;
        break;
    case DISPLAY_START_LINE:
        chip->start_line = operand;
        break;
    case DISPLAY_ON_OFF:
        lcdc_showing_switch(&chip->showing, operand == 1);
        outcome->initialises = operand == 1;
        chip->status_known |= STATUS_OFF;
        break;
    case SELECT_ADC:
        chip->reversed = operand == 1;
        chip->status_known |= STATUS_FORWARD;
        break;
    case STATIC_DRIVE:
        chip->static_drive = operand == 1;
        break;
    case SELECT_DUTY:
        chip->half_duty = operand == 0;
        break;
    case READ_MODIFY_WRITE:
        chip->modifying = true;
        chip->saved_column = chip->column;
        break;
    case END:
        end_modifying(chip, outcome);
        break;
    default:
        lcdc_sed1520_reset_addresses(chip);
        chip->reset_command_ends = outcome->transfer.opened + chip->setup.timing->write[LCDC_RULE_CYCLE].time;
    }
    if (found->feature != SET_COLUMN && found->feature != SET_PAGE) {
        lcdc_sed1520_follow_view(chip);
    }
    lcdc_outcome_cover(outcome, found->feature);
    cover_modes(chip, outcome);
}

/* Whether the master has said where it means. */
static bool judge_address(const sed1520 *chip, lcdc_outcome *outcome)
{
    bool set = chip->page_set && chip->column_set;
    if (!set && chip->was_reset) {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNSET_ADDRESS, outcome->transfer.closed,
                            "set the page (B8h to BBh) and the column (00h to 4Fh) after every reset",
                            "RAM was %s before the %s set; the sheets disagree on what a reset leaves, and "
                            "the model uses page %u, column %u",
                            outcome->transfer.read ? "read" : "written",
                            chip->page_set ? "column was"
                                           : (chip->column_set ? "page was" : "page and column were"),
                            chip->page, chip->column);
    }
    return set;
}

static void write_data(sed1520 *chip, uint8_t value, lcdc_outcome *outcome)
{
    bool address_set = judge_address(chip, outcome);
    lcdc_dummy_restart(&chip->dummy, outcome);
    if (chip->column >= COLUMNS) {
        outcome->transfer.lost = true;
        report_outside("a byte was dropped at", chip->column, outcome);
        return;
    }
    size_t address = (size_t)chip->page * COLUMNS + chip->column++;
    chip->ram[address] = value;
    chip->ram_known[address] = address_set;
    if (value != 0) {
        lcdc_sed1520_follow_write(chip, address, outcome->transfer.closed);
    }
}

static void read_data(sed1520 *chip, lcdc_outcome *outcome)
{
    bool address_set = judge_address(chip, outcome);
    if (chip->dummy.done && chip->latched_outside) {
        report_outside("a byte was read from", chip->column, outcome);
    }
    lcdc_dummy_read(&chip->dummy, outcome->transfer.opened);
    chip->latched_outside = chip->column >= COLUMNS;
    if (chip->latched_outside) {
        return;
    }
    size_t address = (size_t)chip->page * COLUMNS + chip->column;
    lcdc_unseen_forget(&chip->unseen, &chip->marks[address]);
    chip->latched = chip->ram[address];
    chip->latched_known = address_set && chip->ram_known[address];
    if (!chip->modifying) {
        chip->column++;
    }
}

void lcdc_sed1520_execute(sed1520 *chip, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    outcome->may_change_screen = !transfer->read;
    if (transfer->data) {
        lcdc_outcome_cover(outcome, transfer->read ? READ_DATA : WRITE_DATA);
        if (transfer->read) {
            read_data(chip, outcome);
        } else {
            write_data(chip, transfer->value, outcome);
        }
        return;
    }
    const command *found = decode(transfer->value);
    if (found != NULL) {
        execute_command(chip, found, transfer->value & found->operand, outcome);
    } else {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, transfer->closed,
                            "check A0, and that the command is not meant for another controller",
                            "%02Xh is no SED1520 command; the model ignores it", transfer->value);
    }
}
