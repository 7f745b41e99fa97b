/* Which modules or entities the sources define, which instantiates which, and so which is the top. */
#ifndef LCDC_OUTLINE_H
#define LCDC_OUTLINE_H

#include "harness/hdlsim/workspace.h"

typedef struct lcdc_unit {
    const char *name;
    size_t token; /* its name's */
    bool has_ports;
} lcdc_unit;

typedef struct lcdc_instance {
    const char *parent, *child;
} lcdc_instance;

typedef struct lcdc_outline {
    lcdc_tokens tokens;
    LCDC_LIST(lcdc_unit) units;
    LCDC_LIST(lcdc_instance) instances;
} lcdc_outline;

/* Fills the rest from the tokens. `failed` in the arena says if memory ran out. */
void lcdc_outline_scan(lcdc_outline *outline, lcdc_arena *arena);
void lcdc_outline_free(lcdc_outline *outline);

/* NULL if there is none. */
const lcdc_unit *lcdc_outline_find(const lcdc_outline *outline, const char *name);

/* Compiles a unit and lists its ports, which last as long as the workspace. */
typedef bool lcdc_unit_probe(void *context, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error);

/* Probes the design's top, or else those units that could be it, and chooses. */
bool lcdc_outline_choose_top(const lcdc_outline *outline, lcdc_workspace *space, lcdc_unit_probe *probe,
                             void *context, lcdc_top *top, lcdc_error *error);

#endif
