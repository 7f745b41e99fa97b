/* The options that say how a colour or OLED glass is joined to its chip. */
#include "harness/base/error.h"
#include "harness/bench/terms/choices.h"
#include "harness/bench/terms/options.h"
#include "harness/bench/terms/part.h"

static bool fits(const lcdc_panel *panel)
{
    return panel->first_column + panel->columns <= panel->ram_columns &&
           (panel->first_row == 0 || panel->first_row + panel->rows <= panel->ram_rows);
}

static bool choose_offset(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    lcdc_panel *panel = &part->panel;
    if (panel->ram_columns == 0) {
        return lcdc_fail(error, "--offset is for colour and OLED glass, not for %s", part->module->title);
    }
    panel->first_column = options->first_column;
    panel->first_row = options->first_row;
    /* A module is strapped for the RAM in whose middle its glass lies. */
    const lcdc_panel *usual = &part->module->panel;
    if (2 * panel->first_column + panel->columns == usual->ram_columns &&
        2 * panel->first_row + panel->rows == usual->ram_rows) {
        panel->ram_columns = usual->ram_columns;
        panel->ram_rows = usual->ram_rows;
    } else if (!fits(panel) && panel->most_ram_columns != 0) {
        panel->ram_columns = panel->most_ram_columns;
        panel->ram_rows = panel->most_ram_rows;
    }
    return fits(panel) ||
           lcdc_fail(error, "--offset: this glass can begin at up to %u,%u in the RAM of %s",
                     panel->ram_columns - panel->columns,
                     panel->ram_rows > panel->rows ? panel->ram_rows - panel->rows : 0, part->module->title);
}

bool lcdc_part_choose_glass(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    lcdc_panel *panel = &part->panel;
    bool oled = panel->backlight == LCDC_BACKLIGHT_EMISSIVE && !panel->colour;
    panel->stated.size = lcdc_options_stated(options, part->module->resize != NULL ? "size" : "module") ||
                         lcdc_options_stated(options, "size");
    panel->stated.offset = lcdc_options_stated(options, "offset");
    panel->stated.colour_order = lcdc_options_stated(options, "colour-order");
    panel->stated.inversion = lcdc_options_stated(options, "inversion");
    panel->stated.row_wiring = lcdc_options_stated(options, "row-wiring");
    const struct {
        const char *option;
        bool applies, chosen, *field;
    } choices[] = {{"colour-order", panel->colour, options->bgr, &panel->bgr},
                   {"inversion", panel->colour, options->inverted, &panel->inverted},
                   {"row-wiring", oled, options->rows_in_order, &panel->rows_in_order},
                   {"vcc", oled, options->external_supply, &panel->external_supply}};
    for (size_t index = 0; index < LCDC_COUNT(choices); index++) {
        if (lcdc_options_get(options, choices[index].option) == NULL) {
            continue;
        }
        if (!choices[index].applies) {
            return lcdc_fail(error, "--%s does not apply to the glass of %s", choices[index].option,
                             part->module->title);
        }
        *choices[index].field = choices[index].chosen;
    }
    return lcdc_options_get(options, "offset") == NULL || choose_offset(part, options, error);
}
