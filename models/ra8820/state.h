/* Shared by the parts of the RA8820 model: the bus (chip.c), the registers, the RAM and the glass. */
#pragma once

#include "models/ra8820/ra8820.h"
#include "models/unseen.h"

enum { RAM_COLUMNS = 40, RAM_ROWS = 240, RAM_SIZE = RAM_COLUMNS * RAM_ROWS, GLYPH_ROWS = 16 };

/* The registers in order of address, then the other features. */
typedef enum ra8820_feature {
    LCR,
    MIR,
    CCR,
    CSCR,
    AWRR,
    DWRR,
    AWBR,
    DWBR,
    AWLR,
    DWLR,
    AWTR,
    DWTR,
    CPXR,
    CPYR,
    BTR,
    SCCR,
    INTR,
    INTX,
    INTY,
    TPDR,
    LCCR,
    PDR,
    FCR,
    REGISTER_COUNT,
    WRITE_RAM = REGISTER_COUNT,
    READ_RAM,
    MODE_GRAPHIC,
    MODE_ASCII,
    MODE_GB2312,
    MODE_BIG5,
    MODE_BOLD,
    MODE_INVERSE_TEXT,
    MODE_ALIGNMENT,
    MODE_WRAP,
    MODE_FILL,
    MODE_SCROLLED,
    MODE_CURSOR,
    MODE_BLINK,
    MODE_INVERSE_SCREEN,
    MODE_OFF,
    MODE_SLEEP,
    MODE_STANDBY,
    MODE_SOFTWARE_RESET,
    MODE_AUTO_RESET,
    MODE_RES_PIN,
    MODE_INTERRUPT,
    FEATURE_COUNT
} ra8820_feature;

enum {
    LCR_POWER = 0xC0,
    LCR_RESET = 0x20,
    LCR_AUTO_RESET = 0x10,
    LCR_TEXT = 0x08,
    LCR_ON = 0x04,
    LCR_BLINK = 0x02,
    LCR_POSITIVE = 0x01
};
enum { MIR_ACTIVE_HIGH = 0x10, MIR_CLOCK = 0x03 };
enum {
    CCR_STEP_ON_READ = 0x80,
    CCR_ALIGN = 0x40,
    CCR_POSITIVE = 0x20,
    CCR_BOLD = 0x10,
    CCR_STEP_ON_WRITE = 0x08,
    CCR_CURSOR = 0x04,
    CCR_BLINK = 0x02,
    CCR_AUTO_WIDTH = 0x01
};
enum { INTR_BUSY = 0x80, INTR_TOUCH = 0x40, INTR_COLUMN = 0x20, INTR_ROW = 0x10, INTR_MASKS = 0x0F };
enum { LCCR_DISABLED = 0x80, LCCR_LOCKED = 0x40, LCCR_RUNNING = 0x20, LCCR_LEVEL = 0x1F };
enum { FCR_CHARSET = 0x30, FCR_BIG5 = 0x10, FCR_FILL = 0x08, FCR_ASCII_ONLY = 0x04 };

typedef enum ra8820_power { POWER_OFF, POWER_SLEEP, POWER_STANDBY, POWER_NORMAL } ra8820_power;

/* The first byte of two: a register's address, or half of a Chinese character. */
typedef struct ra8820_half {
    bool waiting;
    bool reported;
    uint8_t value;
    lcdc_time since;
} ra8820_half;

typedef struct ra8820 {
    lcdc_chip_setup setup;

    uint8_t registers[REGISTER_COUNT]; /* without the live bits of INTR and FCR */
    bool known[REGISTER_COUNT];        /* a real chip must hold the same */
    uint8_t ram[RAM_SIZE];
    bool ram_known[RAM_SIZE], written[RAM_SIZE];
    bool active_high, touched, wide_cursor, held_in_reset;
    lcdc_showing showing;
    lcdc_unseen unseen;
    uint8_t marks[RAM_SIZE];
    uint64_t view; /* the display window and switch, when the marks were last compared with them */

    const char *busy_with;
    lcdc_time busy_from, busy_until, fill_until;

    lcdc_nibbles nibbles;
    ra8820_half address, lead_byte;
} ra8820;

static inline bool ra8820_bit(const ra8820 *chip, ra8820_feature index, unsigned mask)
{
    return (chip->registers[index] & mask) != 0;
}

static inline ra8820_power ra8820_power_mode(const ra8820 *chip)
{
    return (ra8820_power)(chip->registers[LCR] >> 6);
}

static inline lcdc_time ra8820_clock_period(const ra8820 *chip)
{
    return LCDC_US >> (chip->registers[MIR] & MIR_CLOCK);
}

/* ---- registers.c ---- */

extern const lcdc_feature lcdc_ra8820_features[];
extern const char *const lcdc_ra8820_register_names[];

/* REGISTER_COUNT if the sheet has none at that address. */
ra8820_feature lcdc_ra8820_register_at(uint8_t address);
const char *lcdc_ra8820_acronym(ra8820_feature index);

void lcdc_ra8820_reset(ra8820 *chip);
void lcdc_ra8820_write_register(ra8820 *chip, ra8820_feature index, uint8_t value, lcdc_outcome *outcome);
lcdc_reply lcdc_ra8820_register_reply(const ra8820 *chip, ra8820_feature index, lcdc_time now);
bool lcdc_ra8820_interrupting(const ra8820 *chip, lcdc_time now);
void lcdc_ra8820_update_showing(ra8820 *chip);
unsigned lcdc_ra8820_read_register(const void *state, lcdc_time now, size_t index);

/* ---- ram.c. Each acts on the outcome's complete transfer ---- */

void lcdc_ra8820_write_ram(ra8820 *chip, lcdc_outcome *outcome);
void lcdc_ra8820_read_ram(ra8820 *chip, lcdc_outcome *outcome);
void lcdc_ra8820_fill(ra8820 *chip, lcdc_outcome *outcome);
lcdc_reply lcdc_ra8820_ram_reply(const ra8820 *chip);

/* ---- glass.c ---- */

void lcdc_ra8820_draw(const void *state, lcdc_time now, lcdc_screen *screen);

/* ---- unseen.c ---- */

/* Each after the chip has changed. */
void lcdc_ra8820_follow_write(ra8820 *chip, unsigned x, unsigned y, lcdc_time closed);
void lcdc_ra8820_follow_view(ra8820 *chip);

void lcdc_ra8820_judge_unseen(const ra8820 *chip, lcdc_time now, lcdc_outcome *outcome);
