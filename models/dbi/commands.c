/* What commands and their parameters do. */
#include <inttypes.h>
#include <string.h>

#include "models/dbi/state.h"

static void put_word(dbi *chip, uint8_t opcode, size_t index, unsigned value)
{
    chip->now.parameters[opcode][2 * index] = (uint8_t)(value >> 8);
    chip->now.parameters[opcode][2 * index + 1] = (uint8_t)value;
}

void lcdc_dbi_follow_registers(dbi *chip)
{
    const dbi_registers *now = &chip->now;
    if (chip->table->quirks != NULL) {
        chip->quirks = chip->table->quirks(now->parameters);
        /* Both sheets promise it on eight lines only. Published drivers use an ST7789's on SPI too. */
        chip->quirks.low_byte_first &=
            chip->setup.timing->bus == LCDC_BUS_8080 ? !chip->setup.wide_bus : !chip->table->ilitek;
    }
    chip->madctl = now->parameters[MADCTL][0] ^ chip->quirks.madctl;
    unsigned format = now->parameters[COLMOD][0] % 8U;
    chip->format = (chip->table->formats >> format & 1) != 0 ? (uint8_t)format : chip->format;
    lcdc_showing_switch(&chip->showing, now->awake && now->on);
    chip->showing.shown |= chip->showing.on && chip->has_ink;
    chip->ever_awake |= now->awake;
}

void lcdc_dbi_reset(dbi *chip, bool by_pin)
{
    dbi_registers *now = &chip->now;
    uint8_t madctl = by_pin ? 0 : now->parameters[MADCTL][0];
    uint8_t colmod = by_pin ? BITS_18 : now->parameters[COLMOD][0];
    memset(now, 0, sizeof *now);
    now->parameters[MADCTL][0] = madctl;
    now->parameters[COLMOD][0] = colmod;
    now->parameters[GAMSET][0] = 1;
    put_word(chip, (madctl & MV) != 0 ? RASET : CASET, 1, chip->columns - 1);
    put_word(chip, (madctl & MV) != 0 ? CASET : RASET, 1, chip->rows - 1);
    put_word(chip, PTLAR, 1, chip->rows - 1);
    put_word(chip, VSCRDEF, 1, chip->rows);
    for (const dbi_default *value = chip->table->defaults; value->opcode != 0; value++) {
        memcpy(now->parameters[value->opcode], value->bytes, KEPT_PARAMETERS);
    }
    chip->writing = false;
    lcdc_dbi_follow_registers(chip);
    lcdc_dbi_open_window(chip);
}

/* The commonest slip: COLMOD is left at 18 bits, or set wrongly, and the window gets a whole picture. */
static void judge_pixel_count(const dbi *chip, lcdc_time now, lcdc_outcome *outcome)
{
    const dbi_window *window = &chip->window;
    uint64_t pixels = (uint64_t)(window->last_column - window->first_column + 1) *
                      (window->last_row - window->first_row + 1);
    unsigned sent = chip->format == BITS_16 ? 3 : 2;
    if (!chip->setup.wide_bus && pixels > 1 && chip->now.received == sent * pixels) {
        lcdc_outcome_breach(outcome, LCDC_RULE_PIXEL_FORMAT, now,
                            sent == 2 ? "send COLMOD (3Ah) with 55h" : "send COLMOD (3Ah) with 66h",
                            "a window of %" PRIu64
                            " pixels got %u bytes for each, and COLMOD is set to %d bits",
                            pixels, sent,
                            chip->format == BITS_16   ? 16
                            : chip->format == BITS_12 ? 12
                                                      : 18);
    }
}

void lcdc_dbi_end_command(const dbi *chip, bool repeated, lcdc_time now, lcdc_outcome *outcome)
{
    uint8_t opcode = chip->now.opcode;
    if (opcode == RAMWR) {
        judge_pixel_count(chip, now, outcome);
    }
    bool vital = opcode == CASET || opcode == RASET || opcode == MADCTL || opcode == COLMOD;
    /* Published drivers cut the others short. */
    if (!vital && opcode != PTLAR && opcode != VSCRDEF) {
        return;
    }
    const dbi_command *command = lcdc_dbi_find(chip->table, opcode);
    if (chip->now.received < command->parameters) {
        lcdc_outcome_breach(outcome, LCDC_RULE_PARAMETERS, now, "send every parameter, with D/C high",
                            "%s (%02Xh) got %" PRIu64 " of its %u parameters; the rest keep their old values",
                            command->name, opcode, chip->now.received, command->parameters)
            ->only_warn = !vital || repeated;
    }
}

static void continue_window(dbi *chip, lcdc_outcome *outcome)
{
    if (!chip->window.valid) {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNSET_ADDRESS, outcome->transfer.closed,
                            "begin each window with RAMWR (2Ch) or RAMRD (2Eh)",
                            "%s goes on from a pointer that is undefined since the window was set",
                            outcome->transfer.name);
        lcdc_dbi_open_window(chip);
    }
}

static void run(dbi *chip, uint8_t opcode, lcdc_outcome *outcome)
{
    dbi_registers *now = &chip->now;
    switch (opcode) {
    case SWRESET:
        chip->reset.was_reset = true;
        lcdc_dbi_reset(chip, false);
        break;
    case SLPIN:
    case SLPOUT:
        now->awake = opcode == SLPOUT;
        break;
    case PTLON:
    case NORON:
        now->partial = opcode == PTLON;
        now->scrolling = false;
        break;
    case INVOFF:
    case INVON:
        chip->shown_true |= chip->showing.on && chip->has_ink && !lcdc_dbi_inverts(chip);
        now->inverted = opcode == INVON;
        break;
    case DISPOFF:
    case DISPON:
        now->on = opcode == DISPON;
        break;
    case IDMOFF:
    case IDMON:
        now->idle = opcode == IDMON;
        break;
    case TEOFF:
    case TEON:
        now->tearing = opcode == TEON;
        return;
    case CASET:
    case RASET:
        chip->window.valid = false;
        return;
    case RAMWR:
    case RAMRD:
        lcdc_dbi_open_window(chip);
        chip->writing = opcode == RAMWR;
        return;
    case RAMWRC:
    case RAMRDC:
        continue_window(chip, outcome);
        chip->writing = opcode == RAMWRC;
        return;
    default:
        return;
    }
    lcdc_dbi_follow_registers(chip);
    outcome->initialises = chip->showing.on;
    outcome->may_change_screen = true;
}

void lcdc_dbi_command(dbi *chip, uint8_t opcode, lcdc_outcome *outcome)
{
    const dbi_table *table = chip->table;
    const dbi_command *command = lcdc_dbi_find(table, opcode);
    lcdc_dbi_end_command(chip, opcode == chip->now.opcode, outcome->transfer.closed, outcome);
    chip->shortest_fill = lcdc_dbi_shortest_fill(chip);
    outcome->may_change_screen = chip->writing;
    chip->writing = false;
    chip->window.bit_count = 0;
    if (command != NULL) {
        lcdc_outcome_cover(outcome, FIRST_COMMAND + (unsigned)(command - table->commands));
        lcdc_dbi_wait_after_command(chip, opcode, outcome);
        run(chip, opcode, outcome);
    } else if (table->vendor[opcode] != 0) {
        lcdc_outcome_cover(outcome, VENDOR_COMMAND);
    } else if (strchr(table->tolerated, opcode) == NULL) {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, outcome->transfer.closed,
                            "leave it out; if it is a parameter, send it with D/C high",
                            "%s lists no command %02Xh, and ignores it with its parameters",
                            chip->setup.title, opcode);
    }
    chip->now.opcode = opcode;
    chip->now.received = 0;
}

static void judge_scroll_area(const dbi *chip, lcdc_outcome *outcome)
{
    unsigned sum =
        lcdc_dbi_word(chip, VSCRDEF, 0) + lcdc_dbi_word(chip, VSCRDEF, 1) + lcdc_dbi_word(chip, VSCRDEF, 2);
    /* The ST7735S's sheet asks for 162 however the chip is strapped. */
    if (sum != chip->rows && !(chip->table == &lcdc_st7735_table && sum == 162)) {
        lcdc_outcome_breach(outcome, LCDC_RULE_PARAMETERS, outcome->transfer.closed,
                            "count the rows of RAM that the glass lacks as a fixed area",
                            "the three areas of VSCRDEF (33h) add up to %u rows; the RAM has %u", sum,
                            chip->rows);
    }
}

static void complete(dbi *chip, const dbi_command *command, lcdc_outcome *outcome)
{
    uint8_t opcode = command->opcode;
    lcdc_time now = outcome->transfer.closed;
    unsigned first = lcdc_dbi_word(chip, opcode, 0), second = lcdc_dbi_word(chip, opcode, 1);
    if ((opcode == CASET || opcode == RASET) && first > second) {
        lcdc_outcome_breach(
            outcome, LCDC_RULE_PARAMETERS, now, "send the start and then the end, each high byte first",
            "%s (%02Xh) starts at %u, after its end at %u", command->name, opcode, first, second);
    } else if (opcode == COLMOD && chip->format != outcome->transfer.value % 8) {
        lcdc_outcome_breach(outcome, LCDC_RULE_PARAMETERS, now, "send 55h for 16 bits a pixel, or 66h for 18",
                            "%s has no pixel format %02Xh", chip->setup.title, outcome->transfer.value);
    } else if (opcode == VSCRDEF) {
        judge_scroll_area(chip, outcome);
    } else if (opcode == VSCSAD) {
        unsigned top = lcdc_dbi_word(chip, VSCRDEF, 0), height = lcdc_dbi_word(chip, VSCRDEF, 1);
        chip->now.scrolling = true;
        chip->ever_scrolled |= first != top;
        if (first - top >= height) {
            lcdc_outcome_breach(
                outcome, LCDC_RULE_PARAMETERS, now, "keep it inside the area that VSCRDEF (33h) scrolls",
                "VSCSAD (37h) starts at row %u, outside the %u rows from %u that scroll", first, height, top)
                ->only_warn = true;
        }
    }
}

void lcdc_dbi_parameter(dbi *chip, uint8_t value, lcdc_outcome *outcome)
{
    dbi_registers *now = &chip->now;
    const dbi_command *command = lcdc_dbi_find(chip->table, now->opcode);
    unsigned count = command != NULL ? command->parameters : chip->table->vendor[now->opcode];
    uint64_t index = now->received++;
    /* A byte after a read command is the host clocking out the answer. */
    if (index == count && command != NULL && command->replies == 0) {
        lcdc_outcome_breach(outcome, LCDC_RULE_PARAMETERS, outcome->transfer.closed,
                            "send RAMWR (2Ch) before pixels, and commands with D/C low",
                            "data came after the %u parameter%s of %s (%02Xh), and goes nowhere", count,
                            count == 1 ? "" : "s", command->name, now->opcode)
            ->only_warn = true;
    }
    if (index >= count || index >= KEPT_PARAMETERS) {
        return;
    }
    now->parameters[now->opcode][index] = value;
    if (now->opcode != CASET && now->opcode != RASET) {
        lcdc_dbi_follow_registers(chip);
        outcome->may_change_screen = true;
    }
    if (command != NULL && now->received == count) {
        complete(chip, command, outcome);
    }
}
