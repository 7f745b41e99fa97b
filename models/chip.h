/* What every controller model offers. A chip knows strobes and time, and no pins, files or
 * simulator. Its state is a plain struct that begins with its lcdc_chip_setup; the caller owns it, and may
 * copy it. */
#pragma once

#include "lcdcheck.h"
#include "models/panel.h"
#include "models/screen.h"
#include "models/timing.h"

typedef enum lcdc_start {
    LCDC_START_COLD,     /* just powered */
    LCDC_START_8BIT,     /* initialised earlier, with the display on */
    LCDC_START_4BIT,     /* the same on a four-bit bus */
    LCDC_START_4BIT_HALF /* and cut off half-way through a byte */
} lcdc_start;

typedef enum lcdc_charset {
    LCDC_CHARSET_ASCII,
    LCDC_CHARSET_GB2312,
    LCDC_CHARSET_BIG5,
    LCDC_CHARSET_UNICODE
} lcdc_charset;

/* Gives the 16 rows of a glyph, bit 15 leftmost; false if the code has none. */
typedef bool lcdc_glyph_source(void *context, lcdc_charset charset, uint16_t code, uint16_t rows[16]);

/* What a two-byte code is in Unicode; 0 if it is nothing. */
typedef uint16_t lcdc_character_source(void *context, lcdc_charset charset, uint16_t code);

typedef struct lcdc_chip_setup {
    unsigned index;            /* which chip of the module, from 0 */
    const char *title;         /* the module's name in messages: "WH1602D" */
    const lcdc_panel *panel;   /* these three outlive the chip */
    const lcdc_timing *timing; /* with --limit and --fosc already applied */
    const lcdc_rom *rom;
    uint64_t oscillator_hz;
    bool four_bit_strap;   /* for a chip whose bus width is set by a pin */
    bool wide_bus;         /* DB15..8 are wired */
    unsigned busy_clocks;  /* for a chip whose BUSY time is assumed; 0 takes the default */
    lcdc_time powered_for; /* LCDC_NO_TIME when unknown */
    lcdc_start start;
    uint32_t ram_seed;    /* not 0: every RAM starts with noise made from it */
    bool accept_busy;     /* an access to a busy chip is reported, and still counts */
    bool recorded;        /* another module answered the reads */
    lcdc_time resolution; /* a wait that is missed by less than this sample period counts as kept */
    lcdc_charset charset;
    lcdc_glyph_source *glyphs; /* may be NULL. Not for draw(): the font is gone when the run is over */
    lcdc_character_source *characters; /* there with `glyphs` */
    void *glyph_context;
    /* Set before finish(): */
    bool settled; /* the picture is whole, though the master may still be repeating it */
    bool may_leave_unwritten;
    const char *held_input; /* one that may bring the text, and that was held at 0; or NULL */
} lcdc_chip_setup;

typedef enum lcdc_level { LCDC_LEVEL_UNKNOWN, LCDC_LEVEL_LOW, LCDC_LEVEL_HIGH } lcdc_level;

/* One closed strobe: a byte, or a nibble on DB7..4. */
typedef struct lcdc_strobe {
    lcdc_time opened, closed;
    bool read;
    bool data;           /* RS, A0 or C/D was high */
    uint8_t value;       /* written; for a read, the reply, or what a recording shows */
    uint8_t defined;     /* the bits of `value` that were wired and had a level */
    lcdc_level busy_pin; /* BUSY in a recording that has it */
    bool unsettled;      /* a recorded read whose last sample may be from before the data was valid */
    uint8_t upper;       /* DB15..8 of a write, where they are wired */
} lcdc_strobe;

typedef struct lcdc_reply {
    uint8_t value;   /* on DB7..0; a nibble is on DB7..4 */
    uint8_t certain; /* the bits in which a real chip must agree */
} lcdc_reply;

#define LCDC_ENDLESS UINT32_MAX

/* What a chip on SPI sends after a command. */
typedef struct lcdc_answer_plan {
    uint32_t bytes; /* 0 for a command that is no read; or LCDC_ENDLESS */
    unsigned dummy_clocks;
} lcdc_answer_plan;

/* A rule that the master broke. The bench decides how severe that is. */
typedef struct lcdc_breach {
    lcdc_rule rule;
    bool assumed;              /* it rests on a figure without a source */
    bool only_warn;            /* too uncertain to be an error */
    bool right_on_other_glass; /* which the message names */
    bool pollable;             /* the chip's status would have told the master to wait */
    lcdc_time from, at;        /* the edges measured; equal where there is only one */
    lcdc_time limit;           /* the least time between them, or LCDC_NO_TIME */
    lcdc_time lead;            /* how long before `at` its cause may have begun to cause other breaches */
    char message[384];         /* what happened, and what the chip needs */
    const char *fix; /* a literal; NULL takes the rule's usual fix, in cycles where there is a limit */
} lcdc_breach;

enum { LCDC_MAX_BREACHES = 8, LCDC_TRANSFER_TEXT_SIZE = 64 };

/* What came of a strobe. The caller zeroes it first. */
typedef struct lcdc_outcome {
    bool complete;          /* it ended a byte, and `transfer` is filled but for `chip` and `text` */
    lcdc_transfer transfer; /* `name` is a literal */
    char text[LCDC_TRANSFER_TEXT_SIZE];
    const char *noun; /* what the byte is, where that is not "instruction" or "data": "register value" */
    bool may_change_screen;
    bool initialises;       /* it completes the start of a usual initialisation, as noise hardly would */
    bool shown;             /* from finish(): the glass has at some time shown what was written */
    uint8_t optional_lines; /* data lines that a four-bit board leaves open for this write */
    uint64_t features;      /* bit N: the chip's features[N] was exercised */
    /* An access that trusted a timed wait, not the busy flag, whether or not it waited enough: */
    bool timed;
    unsigned wait;    /* index into the timing's waits */
    lcdc_time waited; /* measured as the busy rule does */
    const char *risk; /* from finish(): a habit that the sheet allows, and that some modules do not take */
    unsigned breach_count;
    lcdc_breach breaches[LCDC_MAX_BREACHES];
} lcdc_outcome;

static inline bool lcdc_outcome_breaks(const lcdc_outcome *outcome, lcdc_rule rule)
{
    bool broken = false;
    for (unsigned index = 0; index < outcome->breach_count; index++) {
        broken |= outcome->breaches[index].rule == rule;
    }
    return broken;
}

typedef struct lcdc_feature {
    const char *name;
    bool mode; /* a mode such as "4-bit bus"; otherwise an instruction or register */
} lcdc_feature;

typedef struct lcdc_memory {
    const char *name; /* "ddram" */
    size_t size;      /* addresses are the chip's own, from 0 to size - 1 */
} lcdc_memory;

/* What a host may send, as phrases with ";" between them. A word is a command in hexadecimal, or data after
 * "=". The bits of a mask after "/" may be anything, and "~" stands for the longest wait. None changes the
 * bus. */
typedef struct lcdc_phrases {
    const char *start; /* the whole start-up */
    const char *usual; /* at any time after it; the first switches the display on */
    const char *draw;  /* what must come before data, or NULL */
} lcdc_phrases;

/* Lists end with a NULL name. Operations marked optional may be NULL. */
typedef struct lcdc_chip_type {
    const char *family; /* "HD44780" */
    size_t state_size;
    const lcdc_feature *features; /* at most 64 */
    const lcdc_memory *memories;
    size_t memories_at; /* the offset in the state at which they lie, one after another */
    const char *const *registers;
    lcdc_phrases phrases;
    const char *const *assumptions; /* what the model decides where the sheets do not */
    bool draws_text;                /* with the setup's `glyphs`, from ASCII and two-byte codes */
    bool readable_registers;        /* by writing an address, then reading with the address pin low */

    void (*power_on)(void *chip, const lcdc_chip_setup *setup);
    /* Optional, where they are not always DB7..0: the lines that it takes or drives in its next strobe. */
    uint32_t (*data_lines)(const void *chip);
    /* The answer to a read that opens now. It changes nothing: strobe() follows at the closing. */
    lcdc_reply (*reply)(const void *chip, lcdc_time now, bool data);
    /* Optional, for a status that follows the chip while the read is open: when it next changes. */
    lcdc_time (*status_change)(const void *chip, lcdc_time now);
    void (*strobe)(void *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome);
    /* Optional. Asked on SPI after each command; each byte is then a reply() and a read strobe. */
    lcdc_answer_plan (*plan_answer)(const void *chip);
    /* Optional. Called only where RES is wired: with its first defined level, then at each edge. */
    void (*reset_pin)(void *chip, lcdc_time now, bool high, lcdc_outcome *outcome);
    /* Optional. Which of LCDC_PIN_BUSY and LCDC_PIN_INT are high, and when that next changes. */
    uint32_t (*outputs)(const void *chip, lcdc_time now, lcdc_time *next_change);
    /* Optional. False for an event that the chip does not know. */
    bool (*inject)(void *chip, lcdc_time now, const char *event, unsigned value);
    /* Judges what is left at the end of a run, such as data that was never shown. */
    void (*finish)(const void *chip, lcdc_time now, lcdc_outcome *outcome);

    /* Optional, in place of `memories_at`. */
    uint8_t (*peek)(const void *chip, size_t memory, size_t address);
    unsigned (*read_register)(const void *chip, lcdc_time now, size_t index);
    /* Draws this chip's part on a screen that is zeroed and sized. With `now` = LCDC_NO_TIME,
     * whatever blinks is drawn in its resting phase. */
    void (*draw)(const void *chip, lcdc_time now, lcdc_screen *screen);
} lcdc_chip_type;

static inline uint32_t lcdc_chip_data_lines(const lcdc_chip_type *type, const void *chip)
{
    return type->data_lines != NULL ? type->data_lines(chip) : LCDC_PIN_DB;
}

static inline uint8_t lcdc_chip_peek(const lcdc_chip_type *type, const void *chip, size_t memory,
                                     size_t address)
{
    size_t start = type->memories_at;
    for (size_t before = 0; before < memory; before++) {
        start += type->memories[before].size;
    }
    return type->peek != NULL ? type->peek(chip, memory, address) : ((const uint8_t *)chip)[start + address];
}
