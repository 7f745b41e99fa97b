#include "harness/design/top.h"

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/pins/names.h"

enum { CONNECTOR_KINDS = 3, REGISTER_KIND = 1 << 1, SERIAL_KINDS = 3 << 4 };

static unsigned pins_named_by(const char *port, lcdc_direction direction)
{
    static const char *const kinds[] = {"e en enable cs wr", "rs a cd dc register", "db d data dat bus",
                                        "lcd oled tft",      "sck sclk scl",        "mosi sda sdin sid"};
    lcdc_name name;
    lcdc_name_split(port, &name);
    unsigned found = 0;
    for (unsigned kind = 0; direction != LCDC_INPUT && kind < LCDC_COUNT(kinds); kind++) {
        found |= lcdc_name_has(&name, kinds[kind]) ? 1U << kind : 0;
    }
    return found;
}

bool lcdc_top_has_connector(unsigned pins)
{
    return __builtin_popcount(pins) >= CONNECTOR_KINDS || (pins & SERIAL_KINDS) == SERIAL_KINDS;
}

bool lcdc_top_selects_register(unsigned pins)
{
    return (pins & REGISTER_KIND) != 0;
}

lcdc_top_candidate lcdc_top_candidate_of(const lcdc_index *index, lcdc_hdl_module *module)
{
    const lcdc_unit *unit = module->definition.unit;
    lcdc_top_candidate candidate = {module, unit->name, 0, lcdc_index_beneath(index, module).count, 0};
    LCDC_EACH (port, unit->ports) {
        candidate.pins |= pins_named_by(port->name, port->direction);
    }
    return candidate;
}

/* A testbench for cocotb has ports, and dumps a waveform. */
static bool is_wrapper(const lcdc_index *index, lcdc_hdl_module *module)
{
    const lcdc_unit *unit = module->definition.unit;
    const lcdc_tokens *tokens = &module->definition.entry->source->tokens;
    lcdc_name name;
    lcdc_name_split(unit->name, &name);
    return module->children.count > 0 && tokens->language == LCDC_VERILOG &&
           lcdc_tokens_find(tokens, unit->first, "$dumpvars") < unit->end &&
           (lcdc_name_has(&name, "tb testbench cocotb") ||
            (!lcdc_top_has_connector(lcdc_top_candidate_of(index, module).pins) &&
             lcdc_tokens_find(tokens, unit->first, "`endif") >= unit->end));
}

/* Its namesake in the same folder is the one that counts. */
static bool is_shadowed(const lcdc_index *index, const lcdc_hdl_module *module)
{
    const lcdc_source *own = module->definition.entry->source;
    lcdc_definition best =
        lcdc_index_find(index, LCDC_UNIT_MODULE, module->definition.unit->name,
                        &(lcdc_source){.path = own->path, .tokens.language = own->tokens.language});
    return best.entry->source != own && best.rival == NULL;
}

static bool counts(const lcdc_hdl_module *module, bool only_listed)
{
    return module->definition.unit->ports.count > 0 && (module->definition.entry->listed || !only_listed);
}

lcdc_top_candidates lcdc_top_candidates_of(const lcdc_index *index, const lcdc_hdl_modules *all,
                                           bool only_listed)
{
    lcdc_top_candidates candidates = {0};
    LCDC_EACH (module, *all) {
        bool used = false;
        LCDC_EACH (parent, *all) {
            LCDC_EACH (child, (*parent)->children) {
                used |= *child == *module && counts(*parent, only_listed) && !(*parent)->stale &&
                        !is_wrapper(index, *parent);
            }
        }
        if (!used && counts(*module, only_listed) && !is_wrapper(index, *module) &&
            !is_shadowed(index, *module)) {
            LCDC_ADD(index->arena, candidates, lcdc_top_candidate_of(index, *module));
        }
    }
    return candidates;
}

/* A fourth kind of pin is a matter of taste in names. Our own masters come last: they are often listed
 * whether they are used or not. */
static int likeness(const lcdc_top_candidate *top)
{
    return lcdc_starts_with(top->name, "lcdc_") ? -1
           : lcdc_top_has_connector(top->pins)  ? CONNECTOR_KINDS
                                                : __builtin_popcount(top->pins);
}

bool lcdc_top_choose(const lcdc_top_candidates *candidates, const lcdc_top_candidate **chosen,
                     lcdc_error *error)
{
    if (candidates->count == 0) {
        return lcdc_fail(error, "these files define no module with ports that could be the top");
    }
    bool doubt = false;
    char names[1024] = "";
    const lcdc_top_candidate *best = candidates->items;
    LCDC_EACH (own, *candidates) {
        bool alike = likeness(own) == likeness(best);
        best = likeness(own) > likeness(best) || (alike && own->size > best->size) ? own : best;
        doubt = own != best && (doubt || (alike && own->size == best->size));
        lcdc_append(names, sizeof names, "%s%s", own > candidates->items ? ", " : "", own->name);
    }
    *chosen = best;
    return !doubt || lcdc_fail(error, "several modules could be the top: %s\nchoose one, such as: --top %s",
                               names, lcdc_say_for_shell("%s", best->name).text);
}
