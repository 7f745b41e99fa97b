/* Why dots never reached the glass. */
#include <stdio.h>

#include "models/sed1520/state.h"

enum { BY_REVERSAL = LCDC_HIDDEN_BY_MODE, BY_STATIC_DRIVE, BY_HALF_DUTY };

static unsigned hiding_of(const sed1520 *chip, size_t address)
{
    size_t column = address % COLUMNS;
    if (chip->reversed ? column < COLUMNS - SEGMENTS : column >= SEGMENTS) {
        return chip->reversed ? BY_REVERSAL : LCDC_HIDDEN_OUT_OF_VIEW;
    }
    if (chip->static_drive && chip->showing.on) {
        return BY_STATIC_DRIVE;
    }
    size_t top = (address / COLUMNS * 8 + LINES - chip->start_line) % LINES;
    return chip->half_duty && top >= LINES / 2 && top + 8 <= LINES ? BY_HALF_DUTY : LCDC_NOT_HIDDEN;
}

void lcdc_sed1520_follow_write(sed1520 *chip, size_t address, lcdc_time closed)
{
    unsigned hiding = chip->column_set || chip->was_reset ? hiding_of(chip, address) : LCDC_NOT_HIDDEN;
    lcdc_showing_write(&chip->showing, closed);
    lcdc_unseen_write(&chip->unseen, &chip->showing, &chip->marks[address], hiding, closed);
}

void lcdc_sed1520_follow_view(sed1520 *chip)
{
    for (size_t address = 0; chip->showing.on && chip->unseen.marked > 0 && address < RAM_SIZE; address++) {
        if (chip->marks[address] != LCDC_NOT_HIDDEN && chip->ram[address] != 0 &&
            hiding_of(chip, address) == LCDC_NOT_HIDDEN) {
            lcdc_unseen_reveal(&chip->unseen, &chip->showing, &chip->marks[address]);
        }
    }
}

void lcdc_sed1520_judge_unseen(const sed1520 *chip, lcdc_time now, lcdc_outcome *outcome)
{
    static const char *const words[][2] = {
        [LCDC_HIDDEN_OUT_OF_VIEW] = {"a chip shows columns 0 to 60 only",
                                     "write 61 columns to each chip, then go on at column 0 of the next"},
        [BY_REVERSAL] = {"after Select ADC A1h a chip shows columns 19 to 79 only",
                         "start each page at column 19 (13h), or send A0h"},
        [BY_STATIC_DRIVE] = {"Static Drive (A5h) lights every dot", "send Static Drive OFF (A4h)"},
        [BY_HALF_DUTY] = {"1/16 duty (A8h) scans only 16 lines", "select 1/32 duty with A9h"}};
    unsigned unwritten = 0;
    for (size_t address = 0; address < RAM_SIZE; address++) {
        unwritten += !chip->written[address] && hiding_of(chip, address) == LCDC_NOT_HIDDEN ? 8 : 0;
    }
    lcdc_report_unwritten(&chip->setup, &chip->showing, unwritten, now, NULL, outcome);

    lcdc_unseen_bytes bytes =
        lcdc_unseen_collect(&chip->unseen, &chip->showing, chip->ram, chip->marks, RAM_SIZE, now);
    if (bytes.count == 0) {
        return;
    }
    if (chip->ram[bytes.address] != 0 && hiding_of(chip, bytes.address) != LCDC_NOT_HIDDEN) {
        bytes.hiding = hiding_of(chip, bytes.address);
    }
    char reason[128] = "";
    if (bytes.hiding != LCDC_HIDDEN_WHILE_OFF) {
        snprintf(reason, sizeof reason, "%s, and data went to page %zu, column %zu", words[bytes.hiding][0],
                 bytes.address / COLUMNS, bytes.address % COLUMNS);
    }
    lcdc_unseen_report(&bytes, "byte", reason, words[bytes.hiding][1], outcome);
}
