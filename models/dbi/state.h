/* Shared by the parts of the colour model: the bus (chip.c), the commands, the RAM, the glass and its
 * diagnosis. */
#pragma once

#include "models/dbi/dbi.h"
#include "models/reset_line.h"

enum { MOST_PIXELS = 240 * 320, KEPT_PARAMETERS = 6, OPCODES = 256, FIRST_VENDOR_OPCODE = 0xB0 };

/* clang-format off */
enum {
    NOP = 0x00, SWRESET = 0x01, RDDID = 0x04, RDDST = 0x09, RDDPM = 0x0A, RDDMADCTL = 0x0B, RDDCOLMOD = 0x0C,
    RDDIM = 0x0D, RDDSM = 0x0E, SLPIN = 0x10, SLPOUT = 0x11, PTLON = 0x12, NORON = 0x13, INVOFF = 0x20,
    INVON = 0x21, GAMSET = 0x26, DISPOFF = 0x28, DISPON = 0x29, CASET = 0x2A, RASET = 0x2B, RAMWR = 0x2C,
    RAMRD = 0x2E, PTLAR = 0x30, VSCRDEF = 0x33, TEOFF = 0x34, TEON = 0x35, MADCTL = 0x36, VSCSAD = 0x37,
    IDMOFF = 0x38, IDMON = 0x39, COLMOD = 0x3A, RAMWRC = 0x3C, RAMRDC = 0x3E, RDID1 = 0xDA, RDID3 = 0xDC
};
/* clang-format on */

enum { MY = 0x80, MX = 0x40, MV = 0x20, ML = 0x10, BGR = 0x08 };
enum { BITS_12 = 3, BITS_16 = 5, BITS_18 = 6, BITS_24 = 7 };

/* A pixel of RAM is 00RRGGBBh, with this once it is written. */
#define WRITTEN 0x1000000U

/* The features: these, a chip's commands in their order, and then 12-bit pixels where it has them. */
enum {
    MODE_16_BITS,
    MODE_18_BITS,
    MODE_EXCHANGED,
    MODE_MIRRORED,
    MODE_RES_PIN,
    VENDOR_COMMAND,
    FIRST_COMMAND
};

/* What vendor commands have done to the picture. */
typedef struct dbi_quirks {
    uint8_t madctl; /* XORed into it */
    bool inverted, rows_reversed, columns_reversed, low_byte_first, stops_at_end;
} dbi_quirks;

typedef struct dbi_default {
    uint8_t opcode, bytes[KEPT_PARAMETERS];
} dbi_default;

typedef struct dbi_command {
    uint8_t opcode;
    uint8_t parameters, replies; /* bytes; ANY_NUMBER for pixels */
    const char *name;
} dbi_command;

enum { ANY_NUMBER = 255 };

/* One of the three chips. */
typedef struct dbi_table {
    const dbi_command *commands;
    size_t command_count;
    const uint8_t *vendor;       /* by opcode: its parameters; 0 where it is not listed */
    const char *tolerated;       /* unlisted opcodes that published drivers send */
    const dbi_default *defaults; /* ends with opcode 0 */
    dbi_quirks (*quirks)(const uint8_t (*parameters)[KEPT_PARAMETERS]); /* NULL for none */
    const lcdc_dbi_glass *glasses;                                      /* NULL where there is only one */
    uint8_t formats;                                                    /* a bit for each code of COLMOD */
    uint8_t upright; /* MX and MY for an upright picture on the usual glass */
    lcdc_reply id[3];
    bool ilitek;             /* it differs in its reads and its waits */
    bool long_waits;         /* the long wait holds for every command */
    bool loses_early_madctl; /* on some modules, within the long wait after SLPOUT */
} dbi_table;

/* What a reset sets. */
typedef struct dbi_registers {
    uint8_t parameters[OPCODES][KEPT_PARAMETERS];
    bool awake, on, partial, scrolling, inverted, idle, tearing;
    uint8_t opcode;
    uint64_t received; /* bytes or words since it */
} dbi_registers;

/* A RAM access, with what was in force when it began. */
typedef struct dbi_window {
    unsigned first_column, last_column, first_row, last_row;
    unsigned column, row;
    bool valid;   /* 2Ch or 2Eh has set it since the last 2Ah or 2Bh */
    bool full;    /* its last pixel has been written */
    bool overran; /* the RAM, which has been reported */
    uint32_t bits;
    unsigned bit_count; /* of a pixel that is not whole yet */
} dbi_window;

typedef struct dbi_fill {
    uint64_t got, pixels;
} dbi_fill;

typedef struct dbi_wait {
    const char *cause; /* NULL where there is none */
    lcdc_time since, limit;
} dbi_wait;

typedef struct dbi {
    lcdc_chip_setup setup;
    const dbi_table *table;
    unsigned columns, rows; /* of the RAM */
    dbi_registers now;
    dbi_quirks quirks;
    uint8_t madctl, format; /* in force */
    dbi_window window;
    bool writing;

    lcdc_reset_line reset;
    dbi_wait any_command, before_waking, before_sleeping;
    bool slow_command;   /* the long wait follows `any_command` */
    lcdc_time last_read; /* its opening, in a RAM read */

    lcdc_showing showing;
    uint8_t formats_written;
    bool has_ink, ever_awake, ever_scrolled, shown_true; /* the last: with the right inversion */
    lcdc_time first_pixel;
    bool ever_overran, early_madctl;
    dbi_fill shortest_fill; /* of the windows that were left, the one that lacks the most pixels */
    uint32_t ram[MOST_PIXELS];
} dbi;

static inline unsigned lcdc_dbi_word(const dbi *chip, uint8_t opcode, size_t index)
{
    const uint8_t *bytes = chip->now.parameters[opcode];
    return (unsigned)bytes[2 * index] << 8 | bytes[2 * index + 1];
}

static inline bool lcdc_dbi_inverts(const dbi *chip)
{
    return (chip->now.inverted != chip->quirks.inverted) != chip->setup.panel->inverted;
}

static inline bool lcdc_dbi_swaps_colours(const dbi *chip)
{
    return ((chip->madctl & BGR) != 0) != chip->setup.panel->bgr;
}

/* ---- tables.c ---- */

extern const dbi_table lcdc_ili9341_table, lcdc_st7789_table, lcdc_st7735_table;
extern const lcdc_feature lcdc_ili9341_features[], lcdc_st7789_features[], lcdc_st7735_features[];

/* NULL for a vendor's command, or none. */
const dbi_command *lcdc_dbi_find(const dbi_table *table, uint8_t opcode);

/* ---- commands.c ---- */

void lcdc_dbi_reset(dbi *chip, bool by_pin);
void lcdc_dbi_follow_registers(dbi *chip);
void lcdc_dbi_command(dbi *chip, uint8_t opcode, lcdc_outcome *outcome);
void lcdc_dbi_parameter(dbi *chip, uint8_t value, lcdc_outcome *outcome);
/* Judges the command in progress, when another comes or the core has stopped. */
/* `repeated`: the same command follows, and sets again what this one left out. */
void lcdc_dbi_end_command(const dbi *chip, bool repeated, lcdc_time now, lcdc_outcome *outcome);

/* ---- waits.c ---- */

/* Each before the chip changes. */
void lcdc_dbi_wait_after_reset(dbi *chip, lcdc_time now);
void lcdc_dbi_wait_after_command(dbi *chip, uint8_t opcode, lcdc_outcome *outcome);
/* True if the transfer is lost. */
bool lcdc_dbi_judge_waits(dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome);

/* ---- ram.c ---- */

void lcdc_dbi_open_window(dbi *chip);
void lcdc_dbi_write(dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome);
/* The shortest fill, with that of a RAMWR in progress. */
dbi_fill lcdc_dbi_shortest_fill(const dbi *chip);

/* NULL beyond the RAM. */
const uint32_t *lcdc_dbi_pixel(const dbi *chip);
void lcdc_dbi_advance(dbi *chip);

/* ---- reads.c ---- */

lcdc_reply lcdc_dbi_reply(const void *state, lcdc_time now, bool data);
lcdc_answer_plan lcdc_dbi_plan_answer(const void *state);
void lcdc_dbi_read(dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome);

/* ---- glass.c ---- */

enum { NO_ROW = -1 };

/* The row of RAM that a row of the glass shows, or NO_ROW; and the same for a column. */
int lcdc_dbi_row_at(const dbi *chip, unsigned y);
unsigned lcdc_dbi_column_at(const dbi *chip, unsigned x);
void lcdc_dbi_draw(const void *state, lcdc_time now, lcdc_screen *screen);

/* ---- diagnosis.c ---- */

void lcdc_dbi_finish(const void *state, lcdc_time now, lcdc_outcome *outcome);
