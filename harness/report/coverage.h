/* Which instructions, modes and windows of one chip family some runs exercised. */
#pragma once

#include "harness/report/format.h"

typedef enum lcdc_coverage_kind {
    LCDC_COVER_INSTRUCTIONS,
    LCDC_COVER_MODES,
    LCDC_COVER_WINDOWS,
    LCDC_COVER_KINDS
} lcdc_coverage_kind;

enum { LCDC_MAX_COVERED = 64 };

typedef struct lcdc_name_list {
    const char *names[LCDC_MAX_COVERED];
    size_t count;
} lcdc_name_list;

typedef struct lcdc_coverage {
    const char *family;
    struct {
        const char *name; /* "instructions" */
        lcdc_name_list exercised, never;
    } kinds[LCDC_COVER_KINDS];
} lcdc_coverage;

/* Merges the cases of the family of `cases[first]`. False if that is not the first of them. */
bool lcdc_coverage_of(const lcdc_case *cases, size_t count, size_t first, lcdc_coverage *coverage);
