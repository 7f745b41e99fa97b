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

static const lcdc_opcode commands[] = {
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
    {FEATURE_COUNT, 0x00, 0xFF, {NULL}},
};

sed1520_feature lcdc_sed1520_describe(const sed1520 *chip, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    if (transfer->data) {
        sed1520_feature what = transfer->read ? READ_DATA : WRITE_DATA;
        lcdc_dummy_describe(&chip->dummy, lcdc_sed1520_features[what].name, outcome);
        return what;
    }
    if (!transfer->read) {
        outcome->noun = "command";
        return lcdc_opcode_describe(commands, lcdc_sed1520_features, outcome);
    }
    lcdc_outcome_say(outcome, lcdc_sed1520_features[READ_STATUS].name, "Status: %s, display %s",
                     transfer->value & STATUS_BUSY ? "busy" : "ready",
                     transfer->value & STATUS_OFF ? "off" : "on");
    return READ_STATUS;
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
    lcdc_outcome_cover_if(outcome, MODE_REVERSED, chip->reversed);
    lcdc_outcome_cover_if(outcome, MODE_SCROLLED, chip->start_line != 0);
    lcdc_outcome_cover_if(outcome, chip->showing.on ? MODE_STATIC : MODE_POWER_SAVE, chip->static_drive);
    lcdc_outcome_cover_if(outcome, MODE_HALF_DUTY, chip->half_duty);
}

static void execute_command(sed1520 *chip, sed1520_feature what, uint8_t value, lcdc_outcome *outcome)
{
    bool on = (value & 1) != 0;
    chip->latched_known = false; /* no sheet says whether the latch survives a command */
    switch (what) {
    case SET_COLUMN:
        set_column(chip, value, outcome);
        break;
    case SET_PAGE:
        lcdc_dummy_restart(&chip->dummy, outcome);
        chip->page = value % PAGES;
        chip->page_set = true;
        break;
    case DISPLAY_START_LINE:
        chip->start_line = value % LINES;
        break;
    case DISPLAY_ON_OFF:
        lcdc_showing_switch(&chip->showing, on);
        outcome->initialises = on;
        chip->status_known |= STATUS_OFF;
        break;
    case SELECT_ADC:
        chip->reversed = on;
        chip->status_known |= STATUS_FORWARD;
        break;
    case STATIC_DRIVE:
        chip->static_drive = on;
        break;
    case SELECT_DUTY:
        chip->half_duty = !on;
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
    if (what != SET_COLUMN && what != SET_PAGE) {
        lcdc_sed1520_follow_view(chip);
    }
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
    chip->written[address] = true;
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

void lcdc_sed1520_execute(sed1520 *chip, sed1520_feature what, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    outcome->may_change_screen = !transfer->read;
    lcdc_outcome_cover_if(outcome, what, what != FEATURE_COUNT);
    if (what == READ_DATA) {
        read_data(chip, outcome);
    } else if (what == WRITE_DATA) {
        write_data(chip, transfer->value, outcome);
    } else if (what != FEATURE_COUNT) {
        execute_command(chip, what, transfer->value, outcome);
    } else {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, transfer->closed,
                            "check A0, and that the command is not meant for another controller",
                            "%02Xh is no SED1520 command; the model ignores it", transfer->value);
    }
}
