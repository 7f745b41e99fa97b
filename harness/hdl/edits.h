/* The one way to change a source: a list of edits, each made on tokens. Lines keep their numbers, so that a
 * tool's message about the edited text points into the user's own file. */
#pragma once

#include "harness/hdl/tokens.h"

typedef struct lcdc_edit {
    const char *start, *end; /* what `text` replaces; the same for an insertion */
    const char *text;
    const char *reading; /* for the report, where the edit could matter: how the place is read */
} lcdc_edit;

/* Start it with the first two. */
typedef struct lcdc_edits {
    const lcdc_tokens *tokens;
    lcdc_arena *arena;
    LCDC_LIST(lcdc_edit *) list;
} lcdc_edits;

/* Insertions at one place keep their order. An edit past the last token does nothing. */
lcdc_edit *lcdc_edit_before(lcdc_edits *edits, size_t token, const char *text);
lcdc_edit *lcdc_edit_after(lcdc_edits *edits, size_t token, const char *text);
lcdc_edit *lcdc_edit_replace(lcdc_edits *edits, size_t first, size_t last, const char *text);

/* Of a word in a comment, such as a pragma. */
void lcdc_edit_blank_out(lcdc_edits *edits, const char *start, size_t length);

/* The edited text from `start` up to `end`, or with NULL to its end. An edit inside a replaced part is lost.
 */
const char *lcdc_edits_apply(lcdc_edits *edits, const char *start, const char *end);
