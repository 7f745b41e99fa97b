/* Which modules or entities the sources define, which instantiates which, and so which is the top.
 * A simulator cannot say that while any of them fails to compile, and a stale one often does. */
#ifndef LCDC_OUTLINE_H
#define LCDC_OUTLINE_H

#include "harness/hdl/tokens.h"
#include "harness/simulators/simulator.h"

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

/* Takes in further sources, of either language, before lcdc_outline_scan(). Their units' tokens are their
 * own. */
void lcdc_outline_add(lcdc_outline *outline, const lcdc_tokens *tokens, lcdc_arena *arena);

/* Fills the rest from the tokens. `failed` in the arena says if memory ran out. */
void lcdc_outline_scan(lcdc_outline *outline, lcdc_arena *arena);
void lcdc_outline_free(lcdc_outline *outline);

/* NULL if there is none. */
const lcdc_unit *lcdc_outline_find(const lcdc_outline *outline, const char *name);

/* The names of a unit and of all beneath it. Free the items. */
lcdc_strings lcdc_outline_beneath(const lcdc_outline *outline, const lcdc_unit *unit);

/* Whether an instance in Verilog may start here. So may "else if (", but no module has such a name. */
bool lcdc_outline_is_instance(const lcdc_tokens *tokens, size_t index);

typedef enum lcdc_probe_result {
    LCDC_PROBE_COMPILED,
    LCDC_PROBE_BROKEN,
    LCDC_PROBE_OUTDATED, /* broken: its instances name ports that their modules no longer have */
    LCDC_PROBE_FAILED    /* the simulator could not be run */
} lcdc_probe_result;

/* Compiles a unit by itself and lists its ports, or leaves the complaint in `error`. */
typedef lcdc_probe_result lcdc_unit_probe(void *context, const lcdc_unit *unit, lcdc_top *top,
                                          lcdc_error *error);

/* Probes the units that have ports and that no unit with ports instantiates, and chooses one of the tops
 * that the probe gave. `warning` gets what to say of one that was passed over, or NULL. */
bool lcdc_outline_choose_top(const lcdc_outline *outline, lcdc_arena *arena, lcdc_unit_probe *probe,
                             void *context, lcdc_top *top, const char **warning, lcdc_error *error);

#endif
