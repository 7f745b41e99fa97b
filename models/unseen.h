/* Follows which bytes of a RAM have yet to reach the glass, for the unseen-data rule. */
#pragma once

#include "models/common.h"

typedef enum lcdc_hiding {
    LCDC_NOT_HIDDEN,
    LCDC_HIDDEN_WHILE_OFF, /* in view, had the display been on */
    LCDC_HIDDEN_OUT_OF_VIEW,
    LCDC_HIDDEN_BY_MODE /* and upwards: reasons of a chip's own */
} lcdc_hiding;

/* Beside it a chip keeps `marks`, an lcdc_hiding for each byte of its RAM. A mark outlasts the byte, and
 * goes when its place shows anything but a blank. */
typedef struct lcdc_unseen {
    size_t marked;
    lcdc_time first_while_off, first_out_of_view; /* 0 before there was one */
    uint64_t writes_out_of_view;
    bool scrolled;     /* the master has moved the view while bytes were waiting */
    bool beyond_doubt; /* some were hidden by more than running on past the glass's edge */
} lcdc_unseen;

/* Something other than a blank was written. */
void lcdc_unseen_write(lcdc_unseen *unseen, lcdc_showing *showing, uint8_t *mark, unsigned hiding,
                       lcdc_time closed);

/* The byte has come into view, or was read back and so is storage. */
void lcdc_unseen_forget(lcdc_unseen *unseen, uint8_t *mark);

static inline void lcdc_unseen_reveal(lcdc_unseen *unseen, lcdc_showing *showing, uint8_t *mark)
{
    showing->shown = true;
    lcdc_unseen_forget(unseen, mark);
}

typedef struct lcdc_unseen_bytes {
    size_t count, address; /* the lowest */
    unsigned hiding;       /* of that one */
    lcdc_time since;
    bool is_fill; /* they all have one value, and the glass has shown something */
} lcdc_unseen_bytes;

/* At the end of a run: the bytes to report, or a count of 0. */
lcdc_unseen_bytes lcdc_unseen_collect(const lcdc_unseen *unseen, const lcdc_showing *showing,
                                      const uint8_t *ram, const uint8_t *marks, size_t size, lcdc_time now);

/* "3 NOUNs never reached the glass: REASON". What was hidden only while off needs no reason or fix. */
lcdc_breach *lcdc_unseen_report(const lcdc_unseen_bytes *bytes, const char *noun, const char *reason,
                                const char *fix, lcdc_outcome *outcome);
