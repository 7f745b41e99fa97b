/* Why dots never reached the glass. */
#include <stdio.h>

#include "models/ra8820/state.h"

enum { BY_WINDOW = LCDC_HIDDEN_BY_MODE };

static unsigned hiding_of(const ra8820 *chip, unsigned x, unsigned y)
{
    const lcdc_panel *panel = chip->setup.panel;
    const uint8_t *at = chip->registers;
    unsigned column = (x + RAM_COLUMNS - at[DWLR] % RAM_COLUMNS) % RAM_COLUMNS;
    unsigned row = (y + RAM_ROWS - at[DWTR] % RAM_ROWS) % RAM_ROWS;
    if (column < panel->columns / 8 && column <= (at[DWRR] & 0x3FU) && row < panel->rows && row <= at[DWBR]) {
        return LCDC_NOT_HIDDEN;
    }
    return x < panel->columns / 8 && y < panel->rows ? BY_WINDOW : LCDC_HIDDEN_OUT_OF_VIEW;
}

void lcdc_ra8820_follow_write(ra8820 *chip, unsigned x, unsigned y, lcdc_time closed)
{
    lcdc_unseen_write(&chip->unseen, &chip->showing, &chip->marks[y * RAM_COLUMNS + x], hiding_of(chip, x, y),
                      closed);
}

void lcdc_ra8820_follow_view(ra8820 *chip)
{
    static const ra8820_feature edges[] = {DWLR, DWTR, DWRR, DWBR};
    uint64_t view = chip->showing.on;
    for (size_t index = 0; index < sizeof edges / sizeof edges[0]; index++) {
        view = view << 8 | chip->registers[edges[index]];
    }
    bool uncovers = chip->showing.on && view != chip->view && chip->unseen.marked > 0;
    chip->view = view;
    chip->unseen.scrolled |= uncovers && (chip->registers[DWLR] != 0 || chip->registers[DWTR] != 0);
    for (unsigned address = 0; uncovers && address < RAM_SIZE; address++) {
        if (chip->marks[address] != LCDC_NOT_HIDDEN && chip->ram[address] != 0 &&
            hiding_of(chip, address % RAM_COLUMNS, address / RAM_COLUMNS) == LCDC_NOT_HIDDEN) {
            lcdc_unseen_reveal(&chip->unseen, &chip->showing, &chip->marks[address]);
        }
    }
}

void lcdc_ra8820_judge_unseen(const ra8820 *chip, lcdc_time now, lcdc_outcome *outcome)
{
    unsigned unwritten = 0;
    for (unsigned address = 0; address < RAM_SIZE; address++) {
        unwritten += !chip->written[address] &&
                             hiding_of(chip, address % RAM_COLUMNS, address / RAM_COLUMNS) == LCDC_NOT_HIDDEN
                         ? 8
                         : 0;
    }
    lcdc_report_unwritten(&chip->setup, &chip->showing, unwritten, now,
                          "clear the glass once: write 00h to register E0h, and set bit 3 of F0h to fill the "
                          "active window with it",
                          outcome);

    lcdc_unseen_bytes bytes =
        lcdc_unseen_collect(&chip->unseen, &chip->showing, chip->ram, chip->marks, RAM_SIZE, now);
    if (bytes.count == 0) {
        return;
    }
    const lcdc_panel *panel = chip->setup.panel;
    size_t x = bytes.address % RAM_COLUMNS, y = bytes.address / RAM_COLUMNS;
    char reason[160];
    const char *fix =
        "set the display window: right (28h) and bottom (38h) to the glass's, left (48h) and top "
        "(58h) to 0";
    if (bytes.hiding == BY_WINDOW) {
        snprintf(reason, sizeof reason, "X=%zu, Y=%zu is outside the display window", x, y);
    } else {
        snprintf(reason, sizeof reason,
                 "X=%zu, Y=%zu is past the glass's last X=%u, Y=%u; the addresses fit %s--size 320x240", x, y,
                 panel->columns / 8 - 1, panel->rows - 1, panel->assumed ? "" : "--module ra8820 ");
        fix = "keep the active window (20h, 30h) and the cursor (60h, 70h) on the glass; X counts bytes. Or "
              "name the glass that you have";
    }
    lcdc_breach *breach = lcdc_unseen_report(&bytes, "byte", reason, fix, outcome);
    breach->right_on_other_glass = bytes.hiding == LCDC_HIDDEN_OUT_OF_VIEW && !panel->stated.size;
    breach->only_warn |= breach->right_on_other_glass;
}
