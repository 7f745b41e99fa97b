/* From GHDL's modules to one circuit. Without ports between them, z and inout need no tri-state nets inside.
 */

#include "harness/base/error.h"
#include "harness/lower/vhdl/inouts.h"
#include "harness/lower/vhdl/listing.h"

static lcdc_gate_port *renumbered(lcdc_circuit *circuit, const lcdc_gate_port *ports, size_t count,
                                  size_t base)
{
    lcdc_gate_port *copy = lcdc_arena_alloc(&circuit->arena, (count + 1) * sizeof *copy);
    for (size_t index = 0; index < count; index++) {
        copy[index] =
            (lcdc_gate_port){ports[index].name, ports[index].net != 0 ? base + ports[index].net : 0};
    }
    return copy;
}

static lcdc_gate placed(lcdc_circuit *circuit, lcdc_gate gate, size_t base, size_t scope)
{
    gate.scope = scope;
    gate.inputs = renumbered(circuit, gate.inputs, gate.input_count, base);
    gate.outputs = renumbered(circuit, gate.outputs, gate.output_count, base);
    return gate;
}

static void add_gate(lcdc_circuit *circuit, lcdc_gate gate)
{
    for (size_t index = 0; index < gate.output_count; index++) {
        circuit->nets.items[gate.outputs[index].net].gate =
            gate.outputs[index].net != 0 ? circuit->gates.count : 0;
    }
    LCDC_ADD(&circuit->arena, circuit->gates, gate);
}

/* Makes each of `to` follow its twin in `from`. */
static void join(lcdc_circuit *circuit, lcdc_gate_port *from, lcdc_gate_port *to, size_t count, size_t scope)
{
    for (size_t index = 0; index < count; index++) {
        add_gate(circuit, (lcdc_gate){"port", to[index].name, scope, "", 0, 0, from + index, to + index, NULL,
                                      1, 1, 0, "", ""});
    }
}

/* A module's own gates come before those of its instances. `self` gets its ports.
 * NOLINTNEXTLINE(misc-no-recursion): to a bounded depth */
static bool expand(const lcdc_listing *listing, const lcdc_listed_module *module, lcdc_circuit *circuit,
                   unsigned depth, lcdc_gate *self)
{
    size_t scope = circuit->scopes.count - 1;
    size_t base = circuit->nets.count - 1;
    bool fits = depth < LCDC_MAX_NESTING && circuit->nets.count + circuit->gates.count < LCDC_MAX_GATES;
    for (size_t index = 0; fits && index < module->widths.count; index++) {
        LCDC_ADD(&circuit->arena, circuit->nets, (lcdc_circuit_net){.width = module->widths.items[index]});
    }
    *self = placed(circuit, module->self, base, scope);
    for (int instances = 0; instances < 2; instances++) {
        for (size_t index = 0; fits && index < module->gates.count; index++) {
            const lcdc_listed_module *child = lcdc_listing_find(listing, module->gates.items[index].module);
            if (instances != (child != NULL && child->self.kind != NULL)) {
                continue;
            }
            lcdc_gate gate = placed(circuit, module->gates.items[index], base, scope);
            lcdc_gate inner;
            if (!instances) {
                add_gate(circuit, gate);
                continue;
            }
            size_t own = circuit->scopes.count;
            LCDC_ADD(&circuit->arena, circuit->scopes, (lcdc_scope){gate.name, scope});
            fits = expand(listing, child, circuit, depth + 1, &inner) &&
                   inner.output_count == gate.input_count && inner.input_count == gate.output_count;
            if (fits) {
                join(circuit, gate.inputs, inner.outputs, gate.input_count, own);
                join(circuit, inner.inputs, gate.outputs, gate.output_count, own);
            }
        }
    }
    return fits;
}

/* For each net that leaves by an inout port: by bit, the net on which the level outside is read. */
typedef struct outsides {
    lcdc_net_bit **by_net;
    lcdc_circuit *circuit;
} outsides;

/* NOLINTNEXTLINE(misc-no-recursion): to a bounded depth */
static void tell_driver(outsides *known, lcdc_net_bit drive, lcdc_net_bit level, unsigned depth)
{
    lcdc_circuit *circuit = known->circuit;
    lcdc_net_bit origin = lcdc_circuit_origin(circuit, drive, true);
    const lcdc_gate *gate = lcdc_driver_of(circuit, origin.net);
    unsigned width = circuit->nets.items[origin.net].width;
    lcdc_net_bit **bits = &known->by_net[origin.net];
    for (size_t input = 0; input < 2 && depth < LCDC_MAX_NESTING && lcdc_gate_is(gate, "resolver"); input++) {
        tell_driver(known, (lcdc_net_bit){lcdc_gate_input(gate, input), origin.bit}, level, depth + 1);
    }
    if (origin.bit < width && lcdc_gate_is(gate, "inout iinout foreign")) {
        *bits = *bits != NULL ? *bits : lcdc_arena_alloc(&circuit->arena, width * sizeof **bits);
        (*bits)[origin.bit] = level;
    }
}

static void tell_those_inside(outsides *known, size_t drive, size_t level)
{
    const lcdc_circuit_net *nets = known->circuit->nets.items;
    for (unsigned bit = 0; bit < nets[drive].width && bit < nets[level].width; bit++) {
        tell_driver(known, (lcdc_net_bit){drive, bit}, (lcdc_net_bit){level, bit}, 0);
    }
}

/* The level on an inout port, given what its instance drives there. */
static size_t gather(outsides *known, size_t port, size_t drive)
{
    lcdc_circuit *circuit = known->circuit;
    unsigned width = circuit->nets.items[port].width;
    size_t *bits = lcdc_arena_alloc(&circuit->arena, (width + 1) * sizeof *bits);
    for (unsigned bit = 0; bit < width; bit++) {
        lcdc_net_bit from = known->by_net[port] != NULL ? known->by_net[port][bit] : (lcdc_net_bit){0};
        from = from.net != 0 ? from : (lcdc_net_bit){drive, bit};
        bits[width - 1 - bit] = lcdc_circuit_add(circuit, "extract", &from.net, 1, from.bit, 1);
    }
    return lcdc_circuit_add(circuit, "concatn", bits, width, 0, width);
}

static void make_alias(lcdc_circuit *circuit, size_t net, size_t source)
{
    lcdc_gate_port *ends = renumbered(circuit, (lcdc_gate_port[]){{"", source}, {"", net}}, 2, 0);
    join(circuit, ends, ends + 1, 1, 0);
}

/* GHDL's inout gate takes the drive, gives the level, and passes the drive on to the port. */
static void resolve_inout(outsides *known, size_t index)
{
    lcdc_circuit *circuit = known->circuit;
    lcdc_gate gate = circuit->gates.items[index];
    size_t drive = lcdc_inouts_mend(circuit, &gate);
    size_t port = lcdc_gate_output(&gate, 1);
    size_t level = 0;
    for (size_t own = 0; own < circuit->ports.input_count; own++) {
        if (circuit->ports.inputs[own].net == port) {
            level = lcdc_circuit_add(circuit, "pin", NULL, 0,
                                     (uint32_t)lcdc_circuit_port_number(circuit->ports.inputs[own].name),
                                     circuit->nets.items[port].width);
        }
    }
    make_alias(circuit, lcdc_gate_output(&gate, 0), level != 0 ? level : gather(known, port, drive));
    tell_those_inside(known, drive, lcdc_gate_output(&gate, 0));
    make_alias(circuit, port, drive);
    circuit->gates.items[index].kind = "";
}

/* A foreign instance's outputs that reach an inout port also become inputs of the same name: the level there.
 */
static void resolve_foreign(outsides *known, size_t index)
{
    lcdc_circuit *circuit = known->circuit;
    lcdc_gate gate = circuit->gates.items[index];
    lcdc_gate_port *inputs =
        lcdc_arena_alloc(&circuit->arena, (gate.input_count + gate.output_count + 1) * sizeof *inputs);
    size_t count = 0;
    for (; count < gate.input_count; count++) {
        inputs[count] = gate.inputs[count];
    }
    for (const lcdc_gate_port *port = gate.outputs; port < gate.outputs + gate.output_count; port++) {
        if (known->by_net[port->net] != NULL) {
            inputs[count++] = (lcdc_gate_port){port->name, gather(known, port->net, port->net)};
        }
    }
    circuit->gates.items[index].inputs = inputs;
    circuit->gates.items[index].input_count = count;
}

bool lcdc_listing_flatten(const lcdc_listing *listing, lcdc_circuit *circuit, lcdc_error *error)
{
    LCDC_ADD(&circuit->arena, circuit->gates, (lcdc_gate){.kind = "", .name = "", .file = ""});
    LCDC_ADD(&circuit->arena, circuit->nets, (lcdc_circuit_net){0});
    LCDC_ADD(&circuit->arena, circuit->scopes, (lcdc_scope){"", 0});
    if (!expand(listing, &listing->items[0], circuit, 0, &circuit->ports)) {
        return lcdc_fail(error,
                         "the netlist has more than %d gates and nets or %d levels, or does not fit together",
                         LCDC_MAX_GATES, LCDC_MAX_NESTING);
    }
    outsides known = {lcdc_arena_alloc(&circuit->arena, circuit->nets.count * sizeof(lcdc_net_bit *)),
                      circuit};
    for (size_t index = 0, count = circuit->gates.count; index < count; index++) {
        const lcdc_gate *gate = &circuit->gates.items[index];
        if (lcdc_gate_is(gate, "signal isignal") && gate->name[0] != '\0') {
            tell_those_inside(&known, lcdc_gate_input(gate, 0), lcdc_gate_output(gate, 0));
        } else if (lcdc_gate_is(gate, "inout iinout")) {
            resolve_inout(&known, index);
        }
    }
    for (size_t index = 0; index < circuit->gates.count; index++) {
        if (lcdc_gate_is(&circuit->gates.items[index], "foreign")) {
            resolve_foreign(&known, index);
        }
    }

    for (size_t index = 0; index < circuit->ports.output_count; index++) {
        lcdc_gate_port port = circuit->ports.outputs[index];
        make_alias(circuit, port.net,
                   lcdc_circuit_add(circuit, "pin", NULL, 0, (uint32_t)lcdc_circuit_port_number(port.name),
                                    circuit->nets.items[port.net].width));
    }
    return true;
}
