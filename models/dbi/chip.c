/* The colour controllers as their pins see them. */
#include <string.h>

#include "models/dbi/state.h"

/* A shorter pulse on RESX is rejected as a spike. */
#define SHORTEST_RESET (5 * LCDC_US)

static void power_on(dbi *chip, const lcdc_chip_setup *setup, const dbi_table *table)
{
    const lcdc_panel *panel = setup->panel;
    memset(chip, 0, sizeof *chip);
    chip->setup = *setup;
    chip->table = table;
    chip->columns = panel->ram_columns;
    chip->rows = panel->ram_rows;
    if (setup->ram_seed != 0) {
        lcdc_fill_noise((uint8_t *)chip->ram, sizeof chip->ram, setup);
        for (size_t at = 0; at < MOST_PIXELS; at++) {
            chip->ram[at] &= WRITTEN - 1;
        }
    }
    lcdc_dbi_reset(chip, true);
    if (setup->start != LCDC_START_COLD) {
        dbi_registers *now = &chip->now;
        now->awake = now->on = true;
        now->inverted = panel->inverted;
        now->parameters[MADCTL][0] = table->upright | (panel->bgr ? BGR : 0);
        now->parameters[COLMOD][0] = 0x55;
        lcdc_dbi_follow_registers(chip);
    }
}

static void power_on_ili9341(void *chip, const lcdc_chip_setup *setup)
{
    power_on(chip, setup, &lcdc_ili9341_table);
}

static void power_on_st7789(void *chip, const lcdc_chip_setup *setup)
{
    power_on(chip, setup, &lcdc_st7789_table);
}

static void power_on_st7735(void *chip, const lcdc_chip_setup *setup)
{
    power_on(chip, setup, &lcdc_st7735_table);
}

static void reset_pin(void *state, lcdc_time now, bool high, lcdc_outcome *outcome)
{
    dbi *chip = state;
    outcome->may_change_screen = true;
    if (lcdc_reset_line_take(&chip->reset, &chip->setup, now, high, SHORTEST_RESET,
                             chip->setup.timing->waits[LCDC_DBI_RESET_PULSE].time)) {
        lcdc_dbi_wait_after_reset(chip, now);
        lcdc_dbi_reset(chip, true);
        lcdc_outcome_cover(outcome, MODE_RES_PIN);
    }
}

/* Commands and parameters take the lower eight alone. */
static uint32_t data_lines(const void *state)
{
    return LCDC_PIN_DB | (((const dbi *)state)->writing ? LCDC_PIN_DB_UPPER : 0);
}

static void describe(const dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    bool is_command = !strobe->data && !strobe->read;
    uint8_t opcode = is_command ? strobe->value : chip->now.opcode;
    const dbi_command *command = lcdc_dbi_find(chip->table, opcode);
    const char *name = command != NULL                    ? command->name
                       : chip->table->vendor[opcode] != 0 ? "vendor command"
                                                          : "unlisted command";
    outcome->noun = is_command ? "command" : strobe->read ? "answer" : "parameter";
    if (is_command && command != NULL) {
        lcdc_outcome_say(outcome, name, "%s", name);
    } else if (is_command || command != NULL) {
        lcdc_outcome_say(outcome, name, "%s %02Xh", name, strobe->value);
    } else {
        lcdc_outcome_say(outcome, name, "Parameter %02Xh", strobe->value);
    }
}

static __attribute__((noinline)) void take_other(dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    describe(chip, strobe, outcome);
    /* Cores pad their waits with NOP or with data for no command, which lose nothing by being ignored. */
    bool padding = !strobe->read && (strobe->data ? chip->now.opcode : strobe->value) == NOP;
    if (!padding && (lcdc_reset_line_bars(&chip->reset, &chip->setup, outcome) ||
                     lcdc_dbi_judge_waits(chip, strobe, outcome))) {
        outcome->transfer.lost = true;
    } else if (strobe->read) {
        lcdc_dbi_read(chip, strobe, outcome);
    } else if (!strobe->data) {
        lcdc_dbi_command(chip, strobe->value, outcome);
    } else {
        lcdc_dbi_parameter(chip, strobe->value, outcome);
    }
}

static void take_strobe(void *state, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    static const char words[] = "Pixel data";
    dbi *chip = state;
    lcdc_showing_strobe(&chip->showing, strobe->closed);
    lcdc_outcome_complete(outcome, strobe);
    if (chip->writing && strobe->data && !strobe->read && !chip->reset.low) {
        outcome->transfer.name = chip->now.opcode == RAMWR ? "RAMWR" : "RAMWRC";
        memcpy(outcome->text, words, sizeof words);
        lcdc_dbi_write(chip, strobe, outcome);
    } else {
        take_other(chip, strobe, outcome);
    }
    outcome->transfer.address = chip->window.row << 12 | chip->window.column;
}

/* Red, green and blue of each pixel, in bits 7 to 2, row after row. */
static uint8_t peek(const void *state, size_t memory, size_t address)
{
    const dbi *chip = state;
    (void)memory;
    return (uint8_t)(chip->ram[address / 3] >> (16 - 8 * (address % 3)) & 0xFC);
}

static const char *const registers[] = {"column",   "row",     "madctl",    "colmod", "awake",   "display",
                                        "inverted", "partial", "scrolling", "idle",   "tearing", NULL};

static unsigned read_register(const void *state, lcdc_time time, size_t index)
{
    const dbi *chip = state;
    const dbi_registers *now = &chip->now;
    (void)time;
    const unsigned values[] = {chip->window.column,
                               chip->window.row,
                               now->parameters[MADCTL][0],
                               now->parameters[COLMOD][0],
                               now->awake,
                               now->on,
                               now->inverted,
                               now->partial,
                               now->scrolling,
                               now->idle,
                               now->tearing};
    return values[index];
}

static const char *const assumptions[] = {
    "Without a pulse on RESX the chip is taken as reset once; a pulse of 5 to 10 us resets it",
    "RAM that was never written is drawn black, unless --random-ram fills it",
    "Glass that is off, asleep or outside the partial area is drawn black, though many panels turn white",
    "A command inside a wait of 5 ms is lost, but NOP is no fault; one inside a wait of 120 ms counts",
    "SWRESET keeps MADCTL and COLMOD",
    "Surplus parameters are dropped, and an invalid pixel format is ignored",
    "A serial read of RAM begins with one dummy byte",
    "Fewer bits of a colour are filled up with its own top bits",
    NULL};

#define CHIP(name, title, columns, rows)                                                                 \
    const lcdc_chip_type lcdc_##name##_chip = {                                                          \
        .family = (title),                                                                               \
        .phrases = {"01 ~;11 ~;3A =55;29", "29;2A =00 =00/1F =00 =40/3F;2B =00 =00/1F =00 =40/3F;20/01", \
                    "2C"},                                                                               \
        .state_size = sizeof(dbi),                                                                       \
        .features = lcdc_##name##_features,                                                              \
        .memories = (const lcdc_memory[]){{"ram", (size_t)3 * (columns) * (rows)}, {NULL, 0}},           \
        .registers = registers,                                                                          \
        .assumptions = assumptions,                                                                      \
        .power_on = power_on_##name,                                                                     \
        .data_lines = data_lines,                                                                        \
        .reply = lcdc_dbi_reply,                                                                         \
        .plan_answer = lcdc_dbi_plan_answer,                                                             \
        .strobe = take_strobe,                                                                           \
        .reset_pin = reset_pin,                                                                          \
        .finish = lcdc_dbi_finish,                                                                       \
        .peek = peek,                                                                                    \
        .read_register = read_register,                                                                  \
        .draw = lcdc_dbi_draw}

CHIP(ili9341, "ILI9341", 240, 320);
CHIP(st7789, "ST7789", 240, 320);
CHIP(st7735, "ST7735", 132, 162);
