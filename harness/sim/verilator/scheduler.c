#include "harness/sim/verilator/scheduler.h"

#include <string.h>

#include "harness/base/list.h"
#include "harness/sim/verilator/sources.h"

#define EVAL LCDC_ROOT "___eval"

/* It gives up after as many rounds as Verilator's own. */
static const char single_loop[] =
    "\nvoid " EVAL "(" LCDC_ROOT " *root) {\n"
    "    for (int round = 0; " EVAL "_triggers__act(root), root->__VactTriggered.any(); round++) {\n"
    "        if (VL_UNLIKELY(round > 100)) VL_FATAL_MT(\"\", 0, \"\", \"NBA region did not converge.\");\n"
    "        root->__VnbaTriggered = root->__VactTriggered;\n"
    "        " EVAL "_nba(root);\n"
    "    }\n"
    "}\n";

/* Whether the scheduler calls the triggers, the active region and the assignments, and nothing else. */
static bool has_two_regions(const char *code)
{
    static const char head[] = "void " EVAL "(" LCDC_ROOT "*vlSelf){";
    static const char *const calls[] = {EVAL "_triggers__act(", EVAL "_act(", EVAL "_nba("};
    const char *next = strstr(code, head);
    if (next == NULL) {
        return false;
    }
    size_t made = 0;
    next += strlen(head);
    for (int depth = 1; depth > 0 && *next != '\0'; next++) {
        depth += (*next == '{') - (*next == '}');
        if (strncmp(next, LCDC_ROOT, strlen(LCDC_ROOT)) != 0) {
            continue;
        }
        if (made == LCDC_COUNT(calls) || strncmp(next, calls[made], strlen(calls[made])) != 0) {
            return false;
        }
        made++;
    }
    return made == LCDC_COUNT(calls);
}

/* Every function opens with a debug message; an empty one ends there. */
static bool active_region_is_empty(const char *code)
{
    static const char opening[] = "VL_DEBUG_IF(VL_DBG_MSGF(););";
    const char *function = strstr(code, "void " EVAL "_act(" LCDC_ROOT "*vlSelf){");
    const char *message = function != NULL ? strstr(function, opening) : NULL;
    return message != NULL && message[strlen(opening)] == '}';
}

void lcdc_scheduler_shorten(const char *code, lcdc_buffer *unit)
{
    char *definition =
        unit->length > 0 ? strstr(unit->bytes, "\nvoid " EVAL "(" LCDC_ROOT "* vlSelf) {") : NULL;
    if (definition != NULL && has_two_regions(code) && active_region_is_empty(code)) {
        /* Under another name nothing calls the original, and the compiler drops it. */
        definition[strlen("\nvoid ")] = 'X';
        lcdc_buffer_add(unit, single_loop, strlen(single_loop));
    }
}
