#include "harness/lower/vhdl/defaults.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "harness/simulators/ghdl/vhdl.h"

#define WARNING "no assignment for "

const char *lcdc_defaults_implied(const lcdc_tokens *tokens, size_t mark, lcdc_arena *arena)
{
    size_t end = lcdc_tokens_skip_to(tokens, mark, ";");
    size_t to = lcdc_tokens_skip_to(tokens, mark, "to");
    size_t turn = to < end ? to : lcdc_tokens_skip_to(tokens, mark, "downto");
    if (lcdc_tokens_skip_to(tokens, mark, ":") < end) {
        return NULL;
    }
    if (lcdc_tokens_is(tokens, mark + 1, "range") && turn < end) {
        return lcdc_arena_format(arena, " := %s", lcdc_tokens_text(tokens, mark + 2, turn, arena));
    }
    size_t definition = mark + 1 == end ? lcdc_vhdl_definition(tokens, mark) : 0;
    bool ranged = definition != 0 && (lcdc_tokens_is(tokens, definition, "range") ||
                                      lcdc_tokens_is(tokens, definition + 1, "range"));
    if (ranged || (mark + 1 == end && LCDC_TOKENS_ANY(tokens, mark, "positive", "bit"))) {
        return lcdc_arena_format(arena, " := %s'left", lcdc_token_text(tokens, mark, arena));
    }
    return lcdc_tokens_is(tokens, mark, "bit_vector") && mark + 1 < end ? " := (others => '0')" : "";
}

const char *lcdc_defaults_declare(const lcdc_tokens *tokens, size_t open, lcdc_arena *arena)
{
    lcdc_buffer vhdl = {.arena = arena};
    for (size_t end = open; LCDC_TOKENS_ANY(tokens, end, "(", ";");) {
        size_t name = end + 1 + lcdc_tokens_is(tokens, end + 1, "signal");
        size_t colon = lcdc_tokens_skip_to(tokens, name, ":");
        end = lcdc_tokens_skip_to(tokens, name, ";");
        const char *implied = LCDC_TOKENS_ANY(tokens, colon + 1, "out", "buffer", "inout")
                                  ? lcdc_defaults_implied(tokens, colon + 2, arena)
                                  : "";
        for (; (implied == NULL || implied[0] != '\0') && name < colon; name += 2) {
            lcdc_buffer_format(
                &vhdl, "; " LCDC_VHDL_DEFAULT_OF "%s : in %s%s", lcdc_token_text(tokens, name, arena),
                lcdc_tokens_text(tokens, colon + 2, end, arena), implied != NULL ? implied : "");
        }
    }
    return lcdc_buffer_text(&vhdl);
}

/* The net with the initial value of a gate that may be the signal or port `name`; or 0. */
static size_t default_of(const lcdc_circuit *circuit, const lcdc_gate *gate, const char *name)
{
    size_t length = strlen(gate->name);
    if (length < strlen(name) || strcasecmp(gate->name + length - strlen(name), name) != 0) {
        return 0;
    }
    for (const lcdc_gate *twin = circuit->gates.items;
         lcdc_gate_is(gate, "port") && twin < circuit->gates.items + circuit->gates.count; twin++) {
        if (twin->scope == gate->scope && lcdc_vhdl_is_default_of(twin->name) &&
            strcmp(twin->name + strlen(LCDC_VHDL_DEFAULT_OF), gate->name) == 0) {
            return lcdc_gate_input(twin, 0);
        }
    }
    return lcdc_gate_is(gate, "isignal") ? lcdc_gate_input(gate, 1) : 0;
}

static void restore(lcdc_circuit *circuit, size_t index, size_t initial, unsigned first, unsigned end)
{
    size_t net = lcdc_gate_input(&circuit->gates.items[index], 0);
    unsigned width = circuit->nets.items[net].width;
    end = end == UINT_MAX ? width : end;
    bool open = first < end && end <= width;
    for (unsigned bit = first; open && bit < end; bit++) {
        size_t origin = lcdc_circuit_origin(circuit, (lcdc_net_bit){net, bit}, true).net;
        open = lcdc_gate_is(lcdc_driver_of(circuit, origin), "const_Z");
    }
    if (open) {
        size_t parts[] = {lcdc_circuit_add(circuit, "extract", &net, 1, end, width - end),
                          lcdc_circuit_add(circuit, "extract", &initial, 1, first, end - first),
                          lcdc_circuit_add(circuit, "extract", &net, 1, 0, first)};
        net = lcdc_circuit_add(circuit, "concat3", parts, LCDC_COUNT(parts), 0, width);
        circuit->gates.items[index].inputs[0].net = net;
    }
}

/* They go on: port "a", offset 0 of signal "s", or offsets 1:3 of port "p". */
void lcdc_defaults_restore(lcdc_circuit *circuit, const char *warnings)
{
    while ((warnings = strstr(warnings, WARNING)) != NULL) {
        warnings += strlen(WARNING);
        char *rest = NULL;
        unsigned first = (unsigned)strtoul(warnings + strcspn(warnings, " "), &rest, 10);
        unsigned end = warnings[0] != 'o' ? UINT_MAX
                       : *rest == ':'     ? (unsigned)strtoul(rest + 1, NULL, 10) + 1
                                          : first + 1;
        const char *name = warnings + strcspn(warnings, "\"\n");
        name = *name == '"' ? lcdc_arena_slice(&circuit->arena, name + 1, strcspn(name + 1, "\"")) : "?";
        for (size_t index = 0; index < circuit->gates.count; index++) {
            size_t initial = default_of(circuit, &circuit->gates.items[index], name);
            if (initial != 0) {
                restore(circuit, index, initial, first, end);
            }
        }
    }
}
