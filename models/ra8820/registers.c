/* The registers of section 9.2 of the WG240128R5 specification. */
#include "models/ra8820/state.h"

typedef struct register_info {
    const char *acronym;
    uint8_t address, reset, writable;
    bool doubtful; /* the sheet's reset value is lost or unlikely */
} register_info;

/* clang-format off */
static const register_info table[REGISTER_COUNT] = {
    [LCR]  = {"LCR",  0x00, 0xCD, 0xFF, false},
    [MIR]  = {"MIR",  0x08, 0xC3, 0x73, true},
    [CCR]  = {"CCR",  0x10, 0xF0, 0xFF, true},
    [CSCR] = {"CSCR", 0x18, 0x22, 0xFF, false},
    [AWRR] = {"AWRR", 0x20, 0x00, 0x3F, true}, /* the panel gives these four their reset values */
    [DWRR] = {"DWRR", 0x28, 0x00, 0xFF, true},
    [AWBR] = {"AWBR", 0x30, 0x00, 0xFF, true},
    [DWBR] = {"DWBR", 0x38, 0x00, 0xFF, true},
    [AWLR] = {"AWLR", 0x40, 0x00, 0x3F, false},
    [DWLR] = {"DWLR", 0x48, 0x00, 0xFF, false},
    [AWTR] = {"AWTR", 0x50, 0x00, 0xFF, false},
    [DWTR] = {"DWTR", 0x58, 0x00, 0xFF, false},
    [CPXR] = {"CPXR", 0x60, 0x00, 0x3F, false},
    [CPYR] = {"CPYR", 0x70, 0x00, 0xFF, false},
    [BTR]  = {"BTR",  0x80, 0x23, 0xFF, false},
    [SCCR] = {"SCCR", 0x90, 0x0F, 0xFF, true},
    [INTR] = {"INTR", 0xA0, 0x00, 0x0F, false},
    [INTX] = {"INTX", 0xB0, 0x27, 0x3F, false},
    [INTY] = {"INTY", 0xB8, 0xEF, 0xFF, false},
    [TPDR] = {"TPDR", 0xC8, 0x00, 0x00, false},
    [LCCR] = {"LCCR", 0xD0, 0xE0, 0xFF, false},
    [PDR]  = {"PDR",  0xE0, 0x00, 0xFF, false},
    [FCR]  = {"FCR",  0xF0, 0x80, 0xF7, false},
};

/* After the registers come three values that are derived from them. */
enum { BUSY_ACTIVE = REGISTER_COUNT, INT_ACTIVE, CONTRAST };

const char *const lcdc_ra8820_register_names[] = {
    "lcr", "mir", "ccr", "cscr", "awrr", "dwrr", "awbr", "dwbr", "awlr", "dwlr", "awtr", "dwtr",
    "cpxr", "cpyr", "btr", "sccr", "intr", "intx", "inty", "tpdr", "lccr", "pdr", "fcr",
    "busy", "int", "contrast", NULL};
/* clang-format on */

const lcdc_feature lcdc_ra8820_features[FEATURE_COUNT + 1] = {
    [LCR] = {"LCD Controller Register", false},
    [MIR] = {"Misc. Register", false},
    [CCR] = {"Cursor Control Register", false},
    [CSCR] = {"Cursor Size Control Register", false},
    [AWRR] = {"Active Window Right Register", false},
    [DWRR] = {"Display Window Right Register", false},
    [AWBR] = {"Active Window Bottom Register", false},
    [DWBR] = {"Display Window Bottom Register", false},
    [AWLR] = {"Active Window Left Register", false},
    [DWLR] = {"Display Window Left Register", false},
    [AWTR] = {"Active Window Top Register", false},
    [DWTR] = {"Display Window Top Register", false},
    [CPXR] = {"Cursor Position X Register", false},
    [CPYR] = {"Cursor Position Y Register", false},
    [BTR] = {"Cursor Blink Time Register", false},
    [SCCR] = {"Shift Clock Control Register", false},
    [INTR] = {"Interrupt Setup & Status Register", false},
    [INTX] = {"Interrupt Column Setup Register", false},
    [INTY] = {"Interrupt Row Setup Register", false},
    [TPDR] = {"Touch Panel Data Register", false},
    [LCCR] = {"LCD Contrast Control Register", false},
    [PDR] = {"Pattern Data Register", false},
    [FCR] = {"Font Control Register", false},
    [WRITE_RAM] = {"Write Display RAM", false},
    [READ_RAM] = {"Read Display RAM", false},
    [MODE_GRAPHIC] = {"graphic mode", true},
    [MODE_ASCII] = {"ASCII text", true},
    [MODE_GB2312] = {"GB2312 text", true},
    [MODE_BIG5] = {"Big5 text", true},
    [MODE_BOLD] = {"bold text", true},
    [MODE_INVERSE_TEXT] = {"inverse text", true},
    [MODE_ALIGNMENT] = {"alignment", true},
    [MODE_WRAP] = {"wrap in the active window", true},
    [MODE_FILL] = {"fill", true},
    [MODE_SCROLLED] = {"scrolling", true},
    [MODE_CURSOR] = {"cursor", true},
    [MODE_BLINK] = {"blink", true},
    [MODE_INVERSE_SCREEN] = {"inverse screen", true},
    [MODE_OFF] = {"off mode", true},
    [MODE_SLEEP] = {"sleep mode", true},
    [MODE_STANDBY] = {"standby mode", true},
    [MODE_SOFTWARE_RESET] = {"software reset", true},
    [MODE_AUTO_RESET] = {"auto-reset", true},
    [MODE_RES_PIN] = {"reset by /RESET", true},
    [MODE_INTERRUPT] = {"interrupts", true},
};

ra8820_feature lcdc_ra8820_register_at(uint8_t address)
{
    unsigned index = 0;
    while (index < REGISTER_COUNT && table[index].address != address) {
        index++;
    }
    return (ra8820_feature)index;
}

const char *lcdc_ra8820_acronym(ra8820_feature index)
{
    return table[index].acronym;
}

void lcdc_ra8820_update_showing(ra8820 *chip)
{
    lcdc_showing_switch(&chip->showing,
                        ra8820_power_mode(chip) >= POWER_STANDBY && ra8820_bit(chip, LCR, LCR_ON));
    lcdc_ra8820_follow_view(chip);
}

void lcdc_ra8820_reset(ra8820 *chip)
{
    for (size_t index = 0; index < REGISTER_COUNT; index++) {
        chip->registers[index] = table[index].reset;
        chip->known[index] = !table[index].doubtful;
    }
    chip->registers[AWRR] = chip->registers[DWRR] = (uint8_t)(chip->setup.panel->columns / 8 - 1);
    chip->registers[AWBR] = chip->registers[DWBR] = (uint8_t)(chip->setup.panel->rows - 1);
    chip->active_high = true;
    chip->wide_cursor = chip->nibbles.half = chip->address.waiting = chip->lead_byte.waiting = false;
    chip->busy_until = chip->fill_until = 0;
    lcdc_ra8820_update_showing(chip);
}

static void cover_modes(const ra8820 *chip, lcdc_outcome *outcome)
{
    lcdc_outcome_cover_if(outcome, MODE_SCROLLED, chip->registers[DWLR] != 0 || chip->registers[DWTR] != 0);
    lcdc_outcome_cover_if(outcome, MODE_CURSOR, ra8820_bit(chip, CCR, CCR_CURSOR));
    lcdc_outcome_cover_if(outcome, MODE_BLINK,
                          ra8820_bit(chip, LCR, LCR_BLINK) || ra8820_bit(chip, CCR, CCR_BLINK));
    lcdc_outcome_cover_if(outcome, MODE_INVERSE_SCREEN, !ra8820_bit(chip, LCR, LCR_POSITIVE));
    lcdc_outcome_cover_if(outcome, MODE_OFF, ra8820_power_mode(chip) == POWER_OFF);
    lcdc_outcome_cover_if(outcome, MODE_SLEEP, ra8820_power_mode(chip) == POWER_SLEEP);
    lcdc_outcome_cover_if(outcome, MODE_STANDBY, ra8820_power_mode(chip) == POWER_STANDBY);
    lcdc_outcome_cover_if(outcome, MODE_INTERRUPT, ra8820_bit(chip, INTR, INTR_MASKS));
}

void lcdc_ra8820_write_register(ra8820 *chip, ra8820_feature index, uint8_t value, lcdc_outcome *outcome)
{
    outcome->may_change_screen = true;
    if (index == LCR && (value & LCR_RESET) != 0) {
        lcdc_ra8820_reset(chip);
        lcdc_outcome_cover(outcome, MODE_SOFTWARE_RESET);
        return;
    }
    unsigned writable = table[index].writable;
    if (index == LCCR && (value & LCCR_LOCKED) != 0) {
        writable &= ~(unsigned)LCCR_LEVEL;
    }
    chip->registers[index] = (uint8_t)((chip->registers[index] & ~writable) | (value & writable));
    chip->known[index] = true;
    outcome->initialises = index == CPXR || index == FCR; /* no other address turns into these */
    if (index == MIR) {
        chip->active_high = (value & MIR_ACTIVE_HIGH) != 0;
    }
    chip->lead_byte.waiting &= ra8820_bit(chip, LCR, LCR_TEXT);
    lcdc_ra8820_update_showing(chip);
    cover_modes(chip, outcome);
}

static uint8_t live_flags(const ra8820 *chip, lcdc_time now)
{
    const uint8_t *registers = chip->registers;
    return (uint8_t)((now < chip->busy_until ? INTR_BUSY : 0) | (chip->touched ? INTR_TOUCH : 0) |
                     (registers[CPXR] == registers[INTX] ? INTR_COLUMN : 0) |
                     (registers[CPYR] == registers[INTY] ? INTR_ROW : 0));
}

/* Each mask sits four bits below its flag. */
bool lcdc_ra8820_interrupting(const ra8820 *chip, lcdc_time now)
{
    return (live_flags(chip, now) >> 4 & chip->registers[INTR]) != 0;
}

lcdc_reply lcdc_ra8820_register_reply(const ra8820 *chip, ra8820_feature index, lcdc_time now)
{
    lcdc_reply reply = {chip->registers[index], 0xFF};
    uint8_t unsure = index == TPDR ? 0xFF : 0x00; /* of a recorded chip */
    if (index == INTR) {
        reply.value |= live_flags(chip, now);
        unsure = (uint8_t)~INTR_MASKS;
    } else if (index == FCR) {
        reply.value |= now < chip->fill_until ? FCR_FILL : 0;
        unsure = FCR_FILL;
    }
    if (chip->setup.recorded) {
        reply.certain = chip->known[index] ? (uint8_t)~unsure : 0x00;
    }
    return reply;
}

unsigned lcdc_ra8820_read_register(const void *state, lcdc_time now, size_t index)
{
    const ra8820 *chip = state;
    switch (index) {
    case BUSY_ACTIVE:
        return now < chip->busy_until;
    case INT_ACTIVE:
        return lcdc_ra8820_interrupting(chip, now);
    case CONTRAST:
        return (chip->registers[LCCR] & (LCCR_DISABLED | LCCR_RUNNING)) == LCCR_RUNNING
                   ? chip->registers[LCCR] & LCCR_LEVEL
                   : 0;
    default:
        return lcdc_ra8820_register_reply(chip, (ra8820_feature)index, now).value;
    }
}
