/* Choosing the top among modules that nothing instantiates. */
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/pins/names.h"
#include "harness/simulators/simulator.h"

enum { CONNECTOR_KINDS = 3, SERIAL_KINDS = 3 << 4 };

/* How many kinds of LCD pin its outputs are named after. */
static unsigned count_kinds(const lcdc_top *top)
{
    static const char *const kinds[] = {"e en enable cs wr", "rs a cd dc register", "db d data dat bus",
                                        "lcd oled tft",      "sck sclk scl",        "mosi sda sdin sid"};
    unsigned found = 0;
    for (size_t port = 0; port < top->port_count; port++) {
        lcdc_name name;
        lcdc_name_split(top->ports[port].name, &name);
        bool input = top->ports[port].direction == LCDC_INPUT;
        for (unsigned kind = 0; !input && kind < LCDC_COUNT(kinds); kind++) {
            found |= lcdc_name_has(&name, kinds[kind]) ? 1U << kind : 0;
        }
    }
    /* Three kinds make a connector; a fourth is a matter of taste in names. */
    unsigned count = (unsigned)__builtin_popcount(found);
    bool serial = (found & SERIAL_KINDS) == SERIAL_KINDS;
    return count < CONNECTOR_KINDS && !serial ? count : CONNECTOR_KINDS;
}

bool lcdc_top_has_connector(const lcdc_top *top)
{
    return count_kinds(top) == CONNECTOR_KINDS;
}

/* Our own masters come last: they are often listed whether they are used or not. */
static unsigned likeness(const lcdc_top *top)
{
    return lcdc_starts_with(top->name, "lcdc_") ? 0 : 1 + count_kinds(top);
}

bool lcdc_choose_top(const lcdc_top *candidates, const size_t *sizes, size_t count, size_t *chosen,
                     lcdc_error *error)
{
    if (count == 0) {
        return lcdc_fail(error, "these files define no module with ports that could be the top");
    }
    bool doubt = false;
    *chosen = 0;
    for (size_t index = 1; index < count; index++) {
        unsigned best = likeness(&candidates[*chosen]);
        unsigned own = likeness(&candidates[index]);
        if (own == best && (sizes == NULL || sizes[index] == sizes[*chosen])) {
            doubt = true;
        } else if (own > best || (own == best && sizes[index] > sizes[*chosen])) {
            *chosen = index;
            doubt = false;
        }
    }
    if (!doubt) {
        return true;
    }
    char names[1024] = "";
    for (size_t index = 0; index < count; index++) {
        lcdc_append(names, sizeof names, "%s%s", index > 0 ? ", " : "", candidates[index].name);
    }
    return lcdc_fail(error, "several modules could be the top: %s\nchoose one, such as: --top %s", names,
                     candidates[*chosen].name);
}
