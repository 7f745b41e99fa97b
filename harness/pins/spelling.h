/* What a signal's name says about its purpose: all that the pin finder knows of naming habits. */
#pragma once

#include "harness/pins/names.h"

typedef enum lcdc_purpose {
    LCDC_FOR_SELECT, /* RS, A0, C/D */
    LCDC_FOR_STROBE,
    LCDC_FOR_STROBE_PAIR,
    LCDC_FOR_DATA,
    LCDC_FOR_READ_WRITE,
    LCDC_FOR_CHIP_SELECT,
    LCDC_FOR_WRITE,
    LCDC_FOR_READ,
    LCDC_FOR_RESET,
    LCDC_FOR_BUSY,
    LCDC_FOR_INTERRUPT,
    LCDC_FOR_SCK,
    LCDC_FOR_MOSI,
    LCDC_FOR_MISO,
    LCDC_FOR_SCL,
    LCDC_FOR_SDA
} lcdc_purpose;

enum { LCDC_AFFIX_SIZE = 64, LCDC_NO_NUMBER = -1 };

/* o_lcd2_db7_r, read as a data line, has the number 7, the family "lcd 2" and the affix "o lcd 2 r". */
typedef struct lcdc_spelling {
    int quality; /* 3 for the sheet's own name, down to 1 for a far-fetched one; 0 if it does not fit */
    int number;
    bool lcd;                     /* it names a display */
    bool inward, outward;         /* it has a mark of direction */
    int decorations;              /* words without meaning */
    int foreign;                  /* words that we do not know */
    char core[LCDC_AFFIX_SIZE];   /* the words that give the purpose */
    char affix[LCDC_AFFIX_SIZE];  /* all others */
    char family[LCDC_AFFIX_SIZE]; /* those without marks and decorations */
} lcdc_spelling;

/* lcdc_name_split(), which also parts "dout" and "datain". */
void lcdc_spelling_split(const char *text, lcdc_name *name);

/* `own` has the names that a pin goes by instead of its purpose's, or is NULL. */
void lcdc_spelling_read(const lcdc_name *name, lcdc_purpose purpose, const char *own,
                        lcdc_spelling *spelling);

/* It names a display, and nothing beside its bus such as the backlight or a handshake. */
bool lcdc_spelling_may_be_pin(const char *text);

bool lcdc_word_is_inward(const char *word);
bool lcdc_word_is_outward(const char *word);
bool lcdc_word_is_display(const char *word);
bool lcdc_word_is_number(const char *word);
