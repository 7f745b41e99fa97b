#include "harness/lower/vhdl/loops.h"

#include <stdlib.h>

#include "harness/base/error.h"

enum { MAX_DEPTH = 20000 };

typedef struct visit {
    size_t number, lowest; /* as in Tarjan's algorithm; 0 before the visit */
    size_t below;          /* on its stack */
    bool stacked;
} visit;

typedef struct search {
    const lcdc_printer *to;
    visit *visits;
    size_t count, top;
    bool too_deep;
} search;

/* The nets that one follows at once; a latch also follows itself. */
static size_t count_sources(const lcdc_gate *gate)
{
    return lcdc_formula_exists(gate) ? gate->input_count + lcdc_gate_is(gate, "dlatch") : 0;
}

static size_t source_of(const lcdc_gate *gate, size_t index)
{
    return index < gate->input_count ? gate->inputs[index].net : lcdc_gate_output(gate, 0);
}

/* NOLINTNEXTLINE(misc-no-recursion): to a bounded depth */
static void explore(search *all, size_t net, unsigned depth)
{
    const lcdc_gate *gate = lcdc_driver_of(all->to->circuit, net);
    visit *own = &all->visits[net];
    all->count++;
    *own = (visit){all->count, all->count, all->top, true};
    all->top = net;
    all->too_deep |= depth == MAX_DEPTH;
    bool looped = false;
    for (size_t index = 0, count = count_sources(gate); index < count && !all->too_deep; index++) {
        size_t source = source_of(gate, index);
        if (all->to->circuit->nets.items[source].width == 0) {
            continue;
        }
        if (all->visits[source].number == 0) {
            explore(all, source, depth + 1);
        }
        if (all->visits[source].stacked) {
            looped = true;
            own->lowest = all->visits[source].lowest < own->lowest ? all->visits[source].lowest : own->lowest;
        }
    }
    while (own->lowest == own->number && own->stacked) {
        all->visits[all->top].stacked = false;
        all->to->uses[all->top].loop = looped ? net : 0;
        all->top = all->visits[all->top].below;
    }
}

bool lcdc_loops_find(const lcdc_printer *to, lcdc_error *error)
{
    search all = {.to = to, .visits = lcdc_allocate(to->circuit->nets.count, sizeof *all.visits)};

    for (size_t net = 1; net < to->circuit->nets.count && !all.too_deep; net++) {
        if (all.visits[net].number == 0) {
            explore(&all, net, 0);
        }
    }
    free(all.visits);
    return !all.too_deep || lcdc_fail(error, "its logic is more than %d gates deep", MAX_DEPTH);
}

typedef struct walk {
    const lcdc_printer *to;
    enum { UNSEEN, OPEN, WRITTEN } * states;
    lcdc_buffer feeds;
} walk;

/* A net that closes the loop is read as it was the last time round.
 * NOLINTNEXTLINE(misc-no-recursion): no deeper than the search went */
static void write_after_sources(walk *all, size_t net)
{
    const lcdc_printer *to = all->to;
    const lcdc_gate *gate = lcdc_driver_of(to->circuit, net);
    all->states[net] = OPEN;
    for (size_t index = 0, count = count_sources(gate); index < count; index++) {
        size_t source = source_of(gate, index);
        lcdc_net_use *use = &to->uses[source];
        if (use->loop == to->uses[net].loop && all->states[source] == UNSEEN) {
            write_after_sources(all, source);
        }
        if (use->loop == to->uses[net].loop && all->states[source] == OPEN) {
            use->fed_back = true;
        }
    }
    for (lcdc_rail rail = LCDC_LEVELS; rail <= to->uses[net].floats; rail++) {
        char letter = rail == LCDC_LEVELS ? 'n' : 'z';
        lcdc_buffer_format(to->out, "  _%c%zu = ", letter, net);
        lcdc_formula_write(to, gate, rail);
        lcdc_buffer_format(to->out, ";\n");
        if (to->uses[net].fed_back) {
            /* Icarus would pass a plain copy on while the block still runs, and not run it again. */
            lcdc_buffer_format(&all->feeds, "assign _%1$c%2$zu_fed = _%1$c%2$zu | _%1$c%2$zu;\n", letter,
                               net);
        }
    }
    to->uses[net].fed_back = false;
    all->states[net] = WRITTEN;
}

static void write_loop_from(walk *all, size_t net)
{
    const lcdc_printer *to = all->to;
    if (to->uses[net].loop != 0 && all->states[net] == UNSEEN) {
        lcdc_buffer_format(to->out, "always @* begin\n");
        write_after_sources(all, net);
        lcdc_buffer_format(to->out, "end\n%s", lcdc_buffer_text(&all->feeds));
        lcdc_buffer_clear(&all->feeds);
    }
}

/* A loop is cut where it is entered: best at a signal, else where its value is used. */
void lcdc_loops_write(const lcdc_printer *to)
{
    const lcdc_circuit *circuit = to->circuit;
    walk all = {.to = to, .states = lcdc_allocate(circuit->nets.count, sizeof *all.states)};
    for (int round = 0; round < 3; round++) {
        LCDC_EACH (gate, circuit->gates) {
            size_t output = lcdc_gate_output(gate, 0);
            if (round == 2 || (round == 0 && lcdc_gate_is(gate, "signal isignal output ioutput dlatch"))) {
                write_loop_from(&all, output);
            }
            for (size_t index = 0; round == 1 && index < gate->input_count; index++) {
                if (to->uses[gate->inputs[index].net].loop != to->uses[output].loop) {
                    write_loop_from(&all, gate->inputs[index].net);
                }
            }
        }
    }

    lcdc_buffer_free(&all.feeds);
    free(all.states);
}
