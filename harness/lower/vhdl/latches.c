#include "harness/lower/vhdl/latches.h"

#include <string.h>

#include "harness/simulators/ghdl/vhdl.h"

void lcdc_latches_read_first(const lcdc_tokens *tokens, size_t at, lcdc_arena *arena, lcdc_buffer *vhdl)
{
    size_t colon = lcdc_tokens_skip_to(tokens, at + 1, ":");
    size_t definition = lcdc_vhdl_definition(tokens, colon + 1);
    /* An array may be a memory, and the = of a type with a prefix may not be visible. */
    if ((definition != 0 && lcdc_tokens_is(tokens, definition, "array")) ||
        lcdc_tokens_is(tokens, colon + 2, ".")) {
        return;
    }
    for (size_t name = at + 1; name < colon; name += 2) {
        lcdc_buffer_format(
            vhdl,
            " process (%1$s) variable lcdc_same : boolean; begin lcdc_same := %1$s = %1$s; end process;",
            lcdc_token_text(tokens, name, arena));
    }
}

static bool is_never_assigned(const lcdc_gate *gate, const char *warnings)
{
    for (const char *end = warnings; (end = strstr(end + (*end != '\0'), "\" is never assigned")) != NULL;) {
        const char *quote = memrchr(warnings, '"', (size_t)(end - warnings));
        size_t length = quote != NULL ? (size_t)(end - quote - 1) : SIZE_MAX;
        if (length <= strlen(gate->name) &&
            strncasecmp(gate->name + strlen(gate->name) - length, quote + 1, length) == 0) {
            return true;
        }
    }
    return false;
}

const lcdc_gate *lcdc_latches_find_lost(const lcdc_circuit *circuit, const char *warnings)
{
    LCDC_EACH (gate, circuit->gates) {
        bool named = gate->name[0] != '\0' && lcdc_gate_is(gate, "signal isignal");
        size_t net = named || lcdc_gate_is(gate, "output ioutput") ? lcdc_gate_input(gate, 0) : 0;
        bool unknown = false;
        for (unsigned bit = 0; !unknown && bit < circuit->nets.items[net].width; bit++) {
            size_t origin = lcdc_circuit_origin(circuit, (lcdc_net_bit){net, bit}, true).net;
            /* An input that is left open is another module's. */
            unknown = lcdc_gate_is(lcdc_driver_of(circuit, origin), "const_X") &&
                      lcdc_driver_of(circuit, origin)->scope == gate->scope;
        }
        if (unknown && !is_never_assigned(gate, warnings)) {
            return gate;
        }
    }
    return NULL;
}
