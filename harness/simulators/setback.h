/* Why a stage could not go on, as data from which the next route is chosen. Nobody reads its wording. */
#pragma once

#include "lcdcheck.h"
#include <limits.h>

typedef enum lcdc_setback_kind {
    LCDC_SETBACK_FINAL,           /* no other route can help */
    LCDC_SETBACK_UNREADABLE,      /* the tool cannot compile the sources */
    LCDC_SETBACK_STALE_TOP,       /* because the top names ports that are gone */
    LCDC_SETBACK_SYNTHESIS_ONLY,  /* because of a form that synthesis tools take */
    LCDC_SETBACK_UNSUPPORTED,     /* because of legal Verilog that Verilator lacks */
    LCDC_SETBACK_MISBUILT,        /* Verilator compiles them, and may build other logic */
    LCDC_SETBACK_UNSYNTHESIZABLE, /* synthesis refuses or would change a design that is all VHDL */
} lcdc_setback_kind;

/* Start it zeroed. */
typedef struct lcdc_setback {
    lcdc_setback_kind kind;
    char file[PATH_MAX]; /* of the first error, as the user knows it; or "" */
    char cause[1536];    /* in one line, from "file:line: " on where that is known */
    bool elaborated;     /* the design had been */
    const char *top;     /* the one that was being elaborated, or NULL */
    char options[1024];  /* to add to the command, each after a blank. What the user must fill in is in
                            capitals */
    lcdc_error error;    /* the whole message */
} lcdc_setback;

/* Takes `cause` and `file` from a line that starts "file:line:", as every tool's errors do. Evaluates to
 * false. */
bool lcdc_setback_at(lcdc_setback *setback, lcdc_setback_kind kind, const char *line);
