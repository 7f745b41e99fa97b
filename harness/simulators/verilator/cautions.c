#include "harness/simulators/verilator/cautions.h"

#include <stdio.h>
#include <string.h>

#include "harness/base/error.h"

/* "file:line" of the first warning of a kind whose line has `words`, or NULL. */
static const char *warned_at(lcdc_elaboration *found, const char *kind, const char *words)
{
    const char *sign = lcdc_arena_format(&found->arena, "%%Warning-%s: ", kind);
    for (const char *place = found->messages; (place = strstr(place, sign)) != NULL && *place != '\0';) {
        place += strlen(sign);
        const char *end = strstr(place, ": ");
        const char *column = end != NULL ? memrchr(place, ':', (size_t)(end - place)) : NULL;
        if (memmem(place, strcspn(place, "\n"), words, strlen(words)) != NULL) {
            return column != NULL ? lcdc_arena_slice(&found->arena, place, (size_t)(column - place))
                                  : "the design";
        }
    }
    return NULL;
}

bool lcdc_cautions_of_design(const lcdc_sim_hooks *hooks, lcdc_elaboration *found, lcdc_error *error)
{
    const char *loop = warned_at(found, "INFINITELOOP", "");
    if (loop != NULL && warned_at(found, "STMTDLY", "") != NULL) {
        return lcdc_fail(
            error,
            "%s: this loop waits with #, which no FPGA can. If a macro selects the board's own code, "
            "add it, as in -D SYNTHESIS; or else add --simulator icarus",
            loop);
    }
    const char *delay = warned_at(found, "ASSIGNDLY", "");
    delay = delay != NULL ? delay : warned_at(found, "STMTDLY", "");
    if (delay != NULL) {
        hooks->warn(hooks->context, "delays",
                    lcdc_arena_format(&found->arena, "%s: # delays are ignored, as in synthesis", delay));
    }
    const char *twice = warned_at(found, "MODDUP", "");
    if (twice != NULL) {
        hooks->warn(hooks->context, "defined twice",
                    lcdc_arena_format(&found->arena,
                                      "%s: this module was defined before, and the first one counts", twice));
    }
    if (found->other_top[0] != '\0') {
        hooks->warn(hooks->context, "other top", found->other_top);
    }
    if (found->netlist.pitfall != NULL) {
        hooks->distrust(hooks->context, found->netlist.pitfall);
    }
    return true;
}

void lcdc_cautions_of_board(const lcdc_sim_hooks *hooks, lcdc_elaboration *found, const lcdc_board *board)
{
    for (const lcdc_tap *tap = board->pins; tap < board->pins + LCDC_PIN_COUNT; tap++) {
        const char *name = tap->wired ? found->netlist.ports.items[tap->port].name : "";
        const char *place = warned_at(found, "UNDRIVEN",
                                      lcdc_arena_format(&found->arena, ": Signal is not driven: '%s'", name));
        if (place != NULL) {
            hooks->warn(
                hooks->context, "undriven pin",
                lcdc_arena_format(&found->arena,
                                  "%s: nothing drives %s. Verilator makes it 0, but on a board it may float",
                                  place, name));
        }
    }
}

void lcdc_cautions_of_failure(const lcdc_sim_hooks *hooks, const lcdc_error *error)
{
    const char *first = strstr(error->message, "%Error");
    char line[400];
    snprintf(line, sizeof line, "%.*s", first != NULL ? (int)strcspn(first, "\n") : 0,
             first != NULL ? first : "");
    if (strstr(line, ": Unsupported") != NULL) {
        hooks->distrust(hooks->context, strchr(line, ' ') + 1);
    }
}
