/* What a stage has to tell the report, kept until there is a run to report. */
#pragma once

#include "harness/base/list.h"
#include "harness/bench/bench.h"

/* Start it zeroed but for the arena. */
typedef struct lcdc_notes {
    lcdc_arena *arena;
    LCDC_LIST(lcdc_note) list;
} lcdc_notes;

void lcdc_notes_add(lcdc_notes *notes, lcdc_note_kind kind, const char *label, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Set-up notes of one label make one list, and nothing is said twice. */
void lcdc_notes_report(const lcdc_notes *notes, lcdc_bench *bench);
