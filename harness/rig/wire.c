#include "harness/rig/wire.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/bench/options.h"
#include "harness/pins/identify.h"
#include "harness/rig/black_boxes.h"
#include "harness/rig/clocks.h"
#include "harness/rig/header_pins.h"
#include "harness/rig/made_clocks.h"
#include "harness/rig/resets.h"

static void take_warning(void *context, const char *label, const char *text)
{
    lcdc_rig_caution(context, label, text);
}

static void take_distrust(void *context, const char *reason)
{
    lcdc_rig *rig = context;
    rig->distrust = rig->distrust != NULL ? rig->distrust : lcdc_arena_copy(&rig->arena, reason);
}

static void pass_on_file(void *context, const char *path)
{
    const lcdc_sim_hooks *hooks = &((const lcdc_rig *)context)->request->design.hooks;
    if (hooks->reads != NULL) {
        hooks->reads(hooks->context, path);
    }
}

static lcdc_tap tap_of(lcdc_wire wire)
{
    return wire.kind == LCDC_WIRE_SIGNAL ? (lcdc_tap){true, wire.signal, wire.offset} : (lcdc_tap){0};
}

static lcdc_inquiry inquiry_of(const lcdc_rig *rig)
{
    return (lcdc_inquiry){.signals = {rig->top.ports, rig->top.port_count},
                          .choices = rig->request->pins.items,
                          .choice_count = rig->request->pins.count};
}

static bool connect_pins(lcdc_rig *rig, lcdc_error *error)
{
    const lcdc_wiring *wiring = &rig->wiring;
    lcdc_inquiry inquiry = inquiry_of(rig);
    if (!lcdc_guess_find_pins(&inquiry, &rig->guess, &rig->part, &rig->wiring, error) &&
        !lcdc_header_pins_find(rig)) {
        rig->wiring = (lcdc_wiring){0};
        return lcdc_fail_at(error, "%s", rig->top.name);
    }
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        rig->board.pins[pin] = tap_of(wiring->pins[pin]);
    }
    for (unsigned line = 0; line < LCDC_DB_COUNT; line++) {
        lcdc_tap out = rig->board.pins[line];
        rig->board.db_in[line] = tap_of(wiring->db_in[line]);
        rig->board.db_oe[line] = tap_of(wiring->db_oe[line]);
        rig->hears |=
            rig->board.db_in[line].wired || (out.wired && rig->top.ports[out.port].direction == LCDC_INOUT);
        if (rig->part.pins.pulled_up == 0 && rig->board.db_in[line].wired && !rig->board.db_oe[line].wired &&
            out.wired && rig->top.ports[out.port].direction == LCDC_OUTPUT) {
            rig->unseen_release = "its split bus has no enable; --pin db_oe=PORT names one";
        }
    }
    rig->hears |= (wiring->wired & rig->part.pins.of[LCDC_KIND_OUTPUT]) != 0;
    rig->board.joint = wiring->joint;
    rig->board.pinout = rig->part.pins;
    rig->board.strobes = wiring->wired & ~rig->part.pins.pulled_up &
                         (rig->part.pins.strobes | rig->part.pins.of[LCDC_KIND_SELECT]);
    return true;
}

static bool find_other_outputs(lcdc_rig *rig, lcdc_error *error)
{
    rig->other_outputs =
        lcdc_arena_alloc(&rig->arena, (rig->top.port_count + 1) * sizeof *rig->other_outputs);
    for (size_t port = 0; rig->other_outputs != NULL && port < rig->top.port_count; port++) {
        unsigned width =
            rig->top.ports[port].direction != LCDC_INPUT ? lcdc_slice_whole(&rig->top, port).width : 0;
        uint32_t *mask = lcdc_arena_alloc(&rig->arena, (width / 32 + 1) * sizeof *mask);
        for (unsigned bit = 0; mask != NULL && bit < width; bit++) {
            if (!lcdc_board_uses(&rig->board, port, bit)) {
                mask[bit / 32] |= 1U << bit % 32;
                rig->other_outputs[port] = mask;
            }
        }
    }
    return !rig->arena.failed || lcdc_fail_memory(error);
}

static bool add_constant(lcdc_rig *rig, const char *setting, lcdc_error *error)
{
    const char *equals = strchr(setting, '=');
    if (equals == NULL) {
        return lcdc_fail(error, "expected PORT=VALUE");
    }
    const char *text = equals + 1;
    lcdc_constant constant;
    if (!lcdc_slice_find(&rig->top, lcdc_arena_slice(&rig->arena, setting, (size_t)(equals - setting)),
                         &constant.slice, error) ||
        !lcdc_rig_may_set(rig, constant.slice, error)) {
        return false;
    }
    /* The shell has usually taken the quotes off a text. */
    unsigned width = constant.slice.width;
    bool bare_text = width >= 8 && text[0] != '\0' && strchr("\"'-", text[0]) == NULL &&
                     (!isdigit((unsigned char)text[0]) || strchr(text, ' ') != NULL);
    return (lcdc_value_parse(text, width, &constant.value, error) ||
            (bare_text && lcdc_value_from_text(text, strlen(text), width, &constant.value, error))) &&
           (LCDC_PUSH(rig->constants, constant) || lcdc_fail_memory(error));
}

static bool connect_inputs(lcdc_rig *rig, lcdc_error *error)
{
    const lcdc_strings *sets = &rig->request->sets;
    if (!lcdc_clocks_take_named(rig, error)) {
        return false;
    }
    for (size_t index = 0; index < sets->count; index++) {
        if (!add_constant(rig, sets->items[index], error)) {
            return lcdc_fail_at(error, "--set %.80s", sets->items[index]);
        }
    }
    lcdc_made_clocks_find_inputs(rig);
    return lcdc_resets_find(rig, error) && lcdc_clocks_find_others(rig, error);
}

/* The inputs are looked at even if the outputs fail, so that one message asks for all that is missing. */
static bool connect_all(lcdc_rig *rig, lcdc_error *error)
{
    bool outputs = connect_pins(rig, error) && find_other_outputs(rig, error) && lcdc_gaps_judge(rig, error);
    lcdc_error further;
    if (outputs) {
        return connect_inputs(rig, error) && lcdc_made_clocks_add(rig, error);
    }
    if ((rig->schematic != NULL || !rig->design.makes_clocks) && !connect_inputs(rig, &further)) {
        lcdc_append(error->message, sizeof error->message, "\nAlso: %s", further.message);
    }
    return false;
}

typedef struct prober {
    lcdc_rig *rig;
    lcdc_rig_probe *probe;
} prober;

/* A core is built once, so each probe opens its own, while ours is closed. */
static lcdc_bench *probe_core(void *context, const lcdc_options *options, const lcdc_guess *guess,
                              lcdc_error *error)
{
    const prober *self = context;
    lcdc_rig *rig = self->rig;
    if (rig->core != NULL) {
        rig->request->simulator->close(rig->core);
        rig->core = NULL;
    }
    lcdc_sim_request request = *rig->request;
    request.options = options;
    request.guess = *guess;
    request.fallback = NULL;
    request.core_signals = false;
    return self->probe(&request, error);
}

static bool can_move(void *context, lcdc_wire wire)
{
    lcdc_rig *rig = ((const prober *)context)->rig;
    if (wire.kind != LCDC_WIRE_SIGNAL || !lcdc_rig_follow_wires(rig, NULL) || rig->schematic->opaque) {
        return true;
    }
    uint32_t bit = lcdc_schematic_port_bit(rig->schematic, &rig->top, wire.signal, wire.offset);
    uint32_t root = lcdc_schematic_root(rig->schematic, bit, NULL);
    return root != LCDC_CONSTANT_BIT &&
           (root != bit || bit == LCDC_NO_BIT || rig->schematic->bits.items[bit].driven);
}

/* The instance whose logic drives a port. */
static size_t driver_of(const lcdc_rig *rig, lcdc_wire wire)
{
    const lcdc_schematic *schematic = rig->schematic;
    uint32_t root = lcdc_schematic_root(
        schematic, lcdc_schematic_port_bit(schematic, &rig->top, wire.signal, wire.offset), NULL);
    for (size_t scope = 0; scope < schematic->scopes.count; scope++) {
        const lcdc_occurrence *own = &schematic->scopes.items[scope];
        for (const lcdc_variable *net = schematic->nets.items + own->first_net;
             net < schematic->nets.items + own->end_net; net++) {
            if (root - net->bits.first < net->bits.count) {
                return scope;
            }
        }
    }
    return SIZE_MAX;
}

static bool share_instance(void *context, lcdc_wire a, lcdc_wire b)
{
    lcdc_rig *rig = ((const prober *)context)->rig;
    return lcdc_rig_follow_wires(rig, NULL) && driver_of(rig, a) == driver_of(rig, b);
}

static bool find_inside(void *context, const lcdc_part *part, lcdc_wiring *wiring)
{
    lcdc_rig *rig = ((const prober *)context)->rig;
    rig->part = *part;
    bool found = lcdc_header_pins_find(rig);
    *wiring = rig->wiring;
    rig->pins_origin = NULL;
    return found;
}

/* The ports become the rig's own, since a probe closes the core. */
static lcdc_inquiry begin_inquiry(prober *context)
{
    lcdc_rig *rig = context->rig;
    lcdc_signal *ports = lcdc_arena_alloc(&rig->arena, (rig->top.port_count + 1) * sizeof *ports);
    for (size_t port = 0; ports != NULL && port < rig->top.port_count; port++) {
        ports[port] = rig->top.ports[port];
        ports[port].scope = lcdc_arena_copy(&rig->arena, ports[port].scope);
        ports[port].name = lcdc_arena_copy(&rig->arena, ports[port].name);
    }
    rig->top = (lcdc_top){lcdc_arena_copy(&rig->arena, rig->top.name), ports,
                          ports != NULL ? rig->top.port_count : 0};
    lcdc_inquiry inquiry = inquiry_of(rig);
    inquiry.probe = context->probe != NULL ? probe_core : NULL;
    inquiry.can_move = can_move;
    inquiry.share_instance = share_instance;
    inquiry.find_inside = find_inside;
    inquiry.context = context;
    return inquiry;
}

bool lcdc_rig_reconsider(lcdc_rig *rig, lcdc_rig_probe *probe, lcdc_bench *bench, lcdc_guess *guess)
{
    prober context = {rig, probe};
    lcdc_inquiry inquiry = begin_inquiry(&context);
    return lcdc_reconsider(&inquiry, rig->request->options, bench, guess);
}

static bool choose_part(lcdc_rig *rig, lcdc_rig_probe *probe, lcdc_error *error)
{
    const lcdc_sim_request *request = rig->request;
    prober context = {rig, probe};
    lcdc_inquiry inquiry = begin_inquiry(&context);
    if (rig->arena.failed) {
        return lcdc_fail_memory(error);
    }
    if (!lcdc_identify(&inquiry, rig->options, &rig->guess, error)) {
        return strstr(error->message, rig->top.name) == NULL && lcdc_fail_at(error, "%s", rig->top.name);
    }
    if (rig->core == NULL) {
        rig->core = request->simulator->open(&rig->design, &rig->top, error);
    }
    return rig->core != NULL && lcdc_part_choose(&rig->part, rig->options, error);
}

bool lcdc_rig_open(lcdc_rig *rig, const lcdc_sim_request *request, lcdc_rig_probe *probe, lcdc_error *error)
{
    *rig = (lcdc_rig){.request = request,
                      .guess = request->guess,
                      .design = request->design,
                      .board = {.dumps = request->core_signals, .every_edge = request->every_edge}};
    rig->design.hooks =
        (lcdc_sim_hooks){rig, request->design.hooks.progress, take_warning, take_distrust, pass_on_file};
    rig->options = lcdc_options_new(error);
    if (rig->options == NULL || !lcdc_options_merge(rig->options, request->options, error)) {
        return false;
    }
    if (lcdc_options_get(request->options, "resolution") != NULL) {
        return lcdc_fail(error, "--resolution is for sampled recordings, and would hide faults here: a "
                                "simulation's times are exact");
    }
    rig->core = request->simulator->open(&rig->design, &rig->top, error);
    rig->read = rig->core != NULL;
    if (!rig->read || !choose_part(rig, probe, error)) {
        return false;
    }
    if (!connect_all(rig, error)) {
        rig->distrust = NULL; /* another simulator would lack the same */
        return false;
    }
    lcdc_gaps_judge_pitfalls(rig);
    if (rig->distrust != NULL && request->fallback != NULL) {
        return false;
    }
    rig->reset_time = request->reset_time != LCDC_NO_TIME ? request->reset_time : lcdc_resets_usual_time(rig);
    if (!request->simulator->build(rig->core, &rig->board, error)) {
        return false;
    }
    if (rig->part.pins.pulled_up == 0 && request->simulator->hides_release != NULL &&
        request->simulator->hides_release(rig->core)) {
        rig->unseen_release = "Verilator cannot tell who drives a part of an inout; --simulator icarus can";
    }
    return true;
}

void lcdc_rig_close(lcdc_rig *rig)
{
    if (rig->core != NULL) {
        rig->request->simulator->close(rig->core);
    }
    lcdc_schematic_close(rig->schematic);
    free(rig->pll_inputs.items);
    lcdc_options_free(rig->options);
    free(rig->constants.items);
    free(rig->cautions.items);
    lcdc_arena_free(&rig->arena);
}
