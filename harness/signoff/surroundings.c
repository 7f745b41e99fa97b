#include "harness/signoff/surroundings.h"

#include "harness/base/units.h"
#include "harness/host/buses/bus.h"
#include "harness/report/escape.h"
#include "harness/report/json.h"
#include "models/words.h"

#include <inttypes.h>
#include <string.h>

/* Each with the level that it has where the core has no port for it. */
static const struct {
    const char *name;
    bool high;
} roles[LCDC_SIGNAL_ROLES] = {{"select", true},       {"valid", false},        {"writes", true},
                              {"reads", false},       {"address", false},      {"data", false},
                              {"lanes", false},       {"size", false},         {"ready_in", true},
                              {"data_valid", false},  {"read_address", false}, {"takes_ack", true},
                              {"takes_answer", true}, {"ready", true},         {"waits", false},
                              {"ack", true},          {"refusal", false},      {"answer", false},
                              {"answered", true},     {"data_ready", true},    {"read_ready", true}};

/* The role of an input, or LCDC_SIGNAL_ROLES. */
static lcdc_signal_role role_of(const lcdc_rig *rig, lcdc_slice bit)
{
    lcdc_signal_role role = rig->host != NULL ? 0 : LCDC_SIGNAL_ROLES;
    for (unsigned side = 0; rig->host != NULL && side < rig->host->side_count; side++) {
        if (lcdc_slices_overlap(bit, rig->host->sides[side])) {
            return LCDC_ROLE_ADDRESS;
        }
    }
    while (role < LCDC_SIGNAL_ROLES &&
           !(lcdc_bus_has(rig->host, role) && lcdc_slices_overlap(bit, rig->host->ports[role]))) {
        role++;
    }
    return role;
}

bool lcdc_surroundings_frees(const lcdc_rig *rig, size_t port, unsigned bit)
{
    lcdc_slice own = {port, bit, 1};
    return rig->top.ports[port].direction == LCDC_INPUT &&
           (lcdc_rig_is_spare(rig, own) || role_of(rig, own) < LCDC_SIGNAL_ROLES);
}

uint64_t lcdc_surroundings_reset_cycles(const lcdc_rig *rig)
{
    return rig->reset_count > 0 ? (lcdc_clock_edges_by(rig->board.clocks[0].hz, rig->reset_time) + 1) / 2 : 0;
}

/* What the module drives is left undefined, which the proof takes for any level at any time. */
static const char *source_of(const lcdc_rig *rig, lcdc_slice bit)
{
    const char *source =
        lcdc_slices_overlap(bit, lcdc_tap_slice(rig->board.clocks[0].tap)) ? "clock" : "1'bx";
    LCDC_EACH (constant, rig->constants) {
        if (lcdc_slices_overlap(bit, constant->slice)) {
            source = lcdc_value_bit(&constant->value, bit.first - constant->slice.first) ? "1'b1" : "1'b0";
        }
    }
    for (const lcdc_reset *reset = rig->resets; reset < rig->resets + rig->reset_count; reset++) {
        source = !lcdc_slices_overlap(bit, reset->slice) ? source
                 : reset->active_high                    ? "in_reset"
                                                         : "!in_reset";
    }
    return source;
}

static size_t write_ports(const lcdc_rig *rig, lcdc_buffer *text)
{
    size_t freed = 0;
    for (size_t port = 0; port < rig->top.port_count; port++) {
        unsigned width = lcdc_signal_width(&rig->top.ports[port]);
        lcdc_buffer_format(text, "wire [%u:0] port%zu;\n", width - 1, port);
        for (unsigned bit = 0; rig->top.ports[port].direction == LCDC_INPUT && bit < width; bit++) {
            if (lcdc_surroundings_frees(rig, port, bit)) {
                lcdc_signal_role role = role_of(rig, (lcdc_slice){port, bit, 1});
                lcdc_buffer_format(text,
                                   "reg input%1$zu = %4$u;\nalways @(posedge clock) input%1$zu <= "
                                   "free[%1$zu];\nassign port%2$zu[%3$u] = input%1$zu;\n",
                                   freed++, port, bit,
                                   role < LCDC_SIGNAL_ROLES ? rig->host->active_low >> role & 1U : 0);
            } else {
                lcdc_buffer_format(text, "assign port%zu[%u] = %s;\n", port, bit,
                                   source_of(rig, (lcdc_slice){port, bit, 1}));
            }
        }
    }
    return freed;
}

static void write_core(const lcdc_rig *rig, lcdc_buffer *text)
{
    lcdc_buffer_format(text, "\\%s ", rig->top.name);
    const lcdc_strings *parameters = &rig->design->parameters;
    LCDC_EACH (setting, *parameters) {
        int name = (int)strcspn(*setting, "=");
        lcdc_buffer_format(text, "%s.\\%.*s (%s)", setting == parameters->items ? "#(" : ", ", name, *setting,
                           *setting + name + 1);
    }
    lcdc_buffer_format(text, "%s core (", parameters->count > 0 ? ")" : "");
    for (size_t port = 0; port < rig->top.port_count; port++) {
        lcdc_buffer_format(text, "%s.\\%s (port%zu)", port > 0 ? ", " : "", rig->top.ports[port].name, port);
    }
    lcdc_buffer_format(text, ");\n");
}

/* A line that the core has let go of may seem to change at any time. */
static void write_pins(const lcdc_board *board, lcdc_buffer *text)
{
    const lcdc_joint *joint = &board->joint;
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        lcdc_tap tap = board->pins[pin], enable = board->db_oe[pin < LCDC_DB_COUNT ? pin : LCDC_DB_COUNT - 1];
        lcdc_buffer_format(text, "assign pins[%u] = ", pin);
        if ((joint->enabled >> pin & 1U) != 0 && enable.wired) {
            lcdc_buffer_format(text, "port%zu[%u] == %d ? 1'bx : ", enable.port, enable.bit,
                               joint->oe_active_low);
        }
        lcdc_buffer_format(text, "1'b%u ^ ", joint->inverted >> pin & 1U);
        if (tap.wired) {
            lcdc_buffer_format(text, "port%zu[%u];\n", tap.port, tap.bit);
        } else {
            lcdc_buffer_format(text, "1'b%u;\n", joint->tied_high >> pin & 1U);
        }
    }
}

static void write_host(const lcdc_host_bus *bus, lcdc_buffer *text)
{
    for (lcdc_signal_role role = 0; role < LCDC_SIGNAL_ROLES; role++) {
        lcdc_slice port = bus->ports[role];
        unsigned sides = role == LCDC_ROLE_ADDRESS ? bus->side_count : 0,
                 top = (port.width > 0 ? port.width : 1) + sides - 1;
        lcdc_buffer_format(text, "localparam has_%1$s = %2$d;\nwire [%3$u:0] %1$s = {", roles[role].name,
                           port.width > 0, top);
        for (unsigned side = 0; side < sides; side++) {
            lcdc_buffer_format(text, "port%zu[%u], ", bus->sides[side].port, bus->sides[side].first);
        }
        if (port.width > 0) {
            lcdc_buffer_format(text, "%sport%zu};\n", (bus->active_low >> role & 1U) != 0 ? "~" : "",
                               port.port);
        } else {
            lcdc_buffer_format(text, "1'b%d};\n", roles[role].high);
        }
        lcdc_buffer_format(text,
                           "reg [%2$u:0] was_%1$s = %3$d;\nalways @(posedge clock) was_%1$s <= %1$s;\nwire "
                           "held_%1$s = %1$s == was_%1$s;\n",
                           roles[role].name, top, port.width == 0 && roles[role].high);
    }
    lcdc_buffer_format(text,
                       "wire held = held_select && held_valid && held_writes && held_reads && held_address "
                       "&& held_data && held_lanes;\n%s"
                       "wire asks = has_select && select || valid || reads || data_valid;\n"
                       "reg was_fair = 1;\nalways @(posedge clock) was_fair <= fair;\n"
                       "assign fair = was_fair && legal && !(in_reset && asks);\n",
                       bus->kind->legal);
}

size_t lcdc_surroundings_write(const lcdc_rig *rig, lcdc_buffer *text)
{
    lcdc_buffer body = {0};
    size_t freed = write_ports(rig, &body) + 1; /* so that there is one */
    write_core(rig, &body);
    write_pins(&rig->board, &body);
    if (rig->host != NULL) {
        write_host(rig->host, &body);
    }
    lcdc_buffer_format(
        text,
        "module lcdc_board (input clock, stay, input [%zu:0] free, output [31:0] pins, output fair);\n"
        "localparam CYCLES = %" PRIu64
        ";\nreg in_reset = CYCLES > 0;\nreg [$clog2(CYCLES + 2) - 1:0] edges = 1;\n"
        "always @(posedge clock) if (in_reset) if (edges < CYCLES) edges <= edges + 1; else in_reset <= "
        "stay;\n%s%sendmodule\n",
        freed - 1, lcdc_surroundings_reset_cycles(rig), lcdc_buffer_text(&body),
        rig->host == NULL ? "assign fair = 1;\n" : "");
    lcdc_buffer_free(&body);
    return freed;
}

json_t *lcdc_surroundings_assumptions(const lcdc_rig *rig)
{
    const lcdc_clock *clock = &rig->board.clocks[0];
    lcdc_buffer lines = {0};
    lcdc_buffer_format(
        &lines,
        "%s runs at %s, high for half of each cycle, and the other inputs change only as it rises\n"
        "a register without a start value starts at 0\n",
        clock->name, lcdc_say_frequency(clock->hz).text);
    for (const lcdc_reset *reset = rig->resets; reset < rig->resets + rig->reset_count; reset++) {
        lcdc_buffer_format(&lines, "%s is %s for at least the first %" PRIu64 " cycles, and never again\n",
                           lcdc_slice_say(&rig->top, reset->slice).text, reset->active_high ? "high" : "low",
                           lcdc_surroundings_reset_cycles(rig));
    }
    if (rig->host != NULL) {
        lcdc_buffer_format(&lines, "the %s host %s%s\n", rig->host->kind->name, rig->host->kind->promise,
                           rig->reset_count > 0 ? "; it is idle during the reset" : "");
    }
    LCDC_EACH (constant, rig->constants) {
        if (role_of(rig, constant->slice) == LCDC_SIGNAL_ROLES) {
            lcdc_buffer_format(&lines, "%s keeps the value that it was set to\n",
                               lcdc_slice_say(&rig->top, constant->slice).text);
        }
    }
    json_t *list = json_array();
    for (char *rest = lines.bytes, *line = NULL; (line = strsep(&rest, "\n")) != NULL && rest != NULL;) {
        list = lcdc_json_push(list, lcdc_json_text(line));
    }
    lcdc_buffer_free(&lines);
    return list;
}
