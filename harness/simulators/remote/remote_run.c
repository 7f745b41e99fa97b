#include "harness/simulators/remote/remote_run.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/levels.h"
#include "harness/base/units.h"
#include "harness/dropin/protocol.h"
#include "harness/simulators/board.h"

/* A step is at most this long, so that progress shows and Ctrl-C is heard. */
enum { STEP_EDGES = 100000 };
#define STEP_WITHOUT_CLOCK LCDC_MS

/* Each string has a character for each bit, the leftmost first. */
typedef struct port_state {
    unsigned width;
    char *given, *level;
    char *wired, *watched; /* the bits that carry LCD pins; the mask that the simulator has */
    bool unsent, has_strobe;
    bool followed; /* some bit is watched, so each step brings its level */
} port_state;

typedef struct hdl_run {
    lcdc_hdl_core *core;
    lcdc_link link;
    lcdc_arena arena;
    port_state *ports;
    const char *dump;
    lcdc_time longest_step;
    lcdc_step asked; /* the latest */
    bool begun;
    lcdc_halt last;
} hdl_run;

/* ---- Starting and stopping ---- */

static char *filled(lcdc_arena *arena, unsigned width, char bit)
{
    return memset(lcdc_arena_alloc(arena, width + 1), bit, width);
}

static void mark_pin(hdl_run *run, lcdc_tap tap, bool strobe)
{
    if (tap.wired && (strobe || run->core->top.ports[tap.port].direction != LCDC_INPUT)) {
        port_state *port = &run->ports[tap.port];
        port->wired[port->width - 1 - tap.bit] = (char)(strobe ? 'P' : '1');
        port->has_strobe |= strobe;
    }
}

static void prepare_ports(hdl_run *run)
{
    const lcdc_hdl_core *core = run->core;
    run->ports = lcdc_arena_alloc(&run->arena, (core->top.port_count + 1) * sizeof *run->ports);
    for (size_t index = 0; index < core->top.port_count; index++) {
        lcdc_direction direction = core->top.ports[index].direction;
        unsigned width = lcdc_signal_width(&core->top.ports[index]);
        run->ports[index] = (port_state){
            .width = width,
            .given = filled(&run->arena, width, direction == LCDC_INPUT ? '0' : 'Z'),
            .level = filled(&run->arena, width, 'X'),
            .wired = filled(&run->arena, width, '0'),
            .watched = filled(&run->arena, width, '0'),
            .unsent = direction != LCDC_OUTPUT && !lcdc_port_is_clock(&core->top, core->board, index) &&
                      (core->preset == NULL || !core->preset[index]),
        };
    }

    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        mark_pin(run, core->board->pins[pin], (core->board->strobes >> pin & 1U) != 0);
    }
    for (unsigned line = 0; line < LCDC_DB_COUNT; line++) {
        mark_pin(run, core->board->db_oe[line], false);
    }
}

void *lcdc_hdl_start(lcdc_hdl_core *core, lcdc_command *command, const lcdc_run_setup *setup,
                     lcdc_error *error)
{
    hdl_run *run = lcdc_allocate(1, sizeof *run);
    run->core = core;
    run->dump = setup->dump != NULL ? lcdc_arena_copy(&run->arena, setup->dump) : NULL;
    run->longest_step = core->board->clock_count > 0 ? LCDC_NEVER : STEP_WITHOUT_CLOCK;
    for (size_t index = 0; index < core->board->clock_count; index++) {
        lcdc_time step = lcdc_clock_edge(core->board->clocks[index].hz, STEP_EDGES);
        run->longest_step = step < run->longest_step ? step : run->longest_step;
    }
    prepare_ports(run);
    if (!lcdc_link_open(&run->link, &core->space, command, core->judge, setup->console, error)) {
        run->dump = NULL;
        lcdc_hdl_stop(run);
        return NULL;
    }
    return run;
}

/* The two may be on different file systems. A dump that is lost shows when its reader misses it. */
static void move_file(const char *from, const char *to)
{
    lcdc_outfile copy = {0};
    if (rename(from, to) != 0 && lcdc_outfile_open(&copy, to, NULL) && lcdc_copy_file(from, copy.stream)) {
        lcdc_outfile_commit(&copy, NULL);
    }
    lcdc_outfile_discard(&copy);
}

void lcdc_hdl_stop(void *context)
{
    hdl_run *run = context;
    lcdc_link_close(&run->link, run->dump != NULL);
    if (run->dump != NULL) {
        move_file(lcdc_workspace_path(&run->core->space, LCDC_HDL_DUMP), run->dump);
    }
    lcdc_arena_free(&run->arena);
    free(run);
}

/* ---- Ports ---- */

static void give(hdl_run *run, size_t number, unsigned bit, char level)
{
    port_state *port = &run->ports[number];
    char *given = &port->given[port->width - 1 - bit];
    port->unsent |= *given != level;
    *given = level;
}

void lcdc_hdl_set(void *context, lcdc_slice input, const lcdc_value *value)
{
    hdl_run *run = context;
    for (unsigned bit = 0; bit < input.width; bit++) {
        give(run, input.port, input.first + bit, lcdc_value_bit(value, bit) ? '1' : '0');
    }
    run->ports[input.port].unsent = true;
}

/* A simulator that is gone leaves the level as it was. */
static void take_level(hdl_run *run, port_state *port)
{
    const char *reply = lcdc_link_reply(&run->link);
    if (reply != NULL && strlen(reply) == port->width) {
        for (unsigned index = 0; index < port->width; index++) {
            char level = (char)toupper((unsigned char)reply[index]);
            run->last.outputs_moved |= level != port->level[index] && port->wired[index] == '0';
            port->level[index] = level;
        }
    }
}

static void take_pulses(hdl_run *run, size_t number)
{
    const char *reply = lcdc_link_reply(&run->link);
    unsigned width = run->ports[number].width;
    for (unsigned pin = 0; reply != NULL && strlen(reply) == width && pin < LCDC_PIN_COUNT; pin++) {
        lcdc_tap tap = run->core->board->pins[pin];
        run->last.pulsed |=
            tap.wired && tap.port == number && reply[width - 1 - tap.bit] == '1' ? 1U << pin : 0;
    }
}

void lcdc_hdl_get(void *context, lcdc_slice slice, lcdc_value *value)
{
    hdl_run *run = context;
    port_state *port = &run->ports[slice.port];
    if (!port->followed) {
        lcdc_buffer_format(&run->link.requests, "get %zu\n", slice.port);
        lcdc_link_send(&run->link);
        take_level(run, port);
    }
    *value = (lcdc_value){0};
    for (unsigned bit = 0; bit < slice.width; bit++) {
        unsigned index = port->width - 1 - slice.first - bit;
        bool released = strchr("ZU", port->level[index]) != NULL && port->given[index] != 'Z';
        lcdc_pins level = {0};
        lcdc_link_add_level(&level, 1, (released ? port->given : port->level)[index]);
        value->words[bit / 32] |= level.high << bit % 32;
        value->unknown |= (level.unknown | level.floating) != 0;
    }
}

bool lcdc_hdl_survey(void *context, lcdc_variable_visitor *visit, void *visitor)
{
    hdl_run *run = context;
    lcdc_buffer_format(&run->link.requests, "variables\n");
    lcdc_link_send(&run->link);
    const char *reply = NULL;
    while ((reply = lcdc_link_reply(&run->link)) != NULL && reply[0] != '\0') {
        char *name = NULL;
        uint64_t hash = strtoull(reply, &name, 16);
        visit(visitor, name + (*name == ' '), hash);
    }
    return reply != NULL;
}

/* ---- Pins ---- */

static char level_at(const hdl_run *run, lcdc_tap tap)
{
    const port_state *port = &run->ports[tap.port];
    return port->level[port->width - 1 - tap.bit];
}

/* What the core alone puts on a data line. A weak level is the module's own drive, or a pull-up: that
 * makes a level for a write, but drives nothing in a read. */
static char data_level(const hdl_run *run, unsigned line, bool reading)
{
    const lcdc_board *board = run->core->board;
    lcdc_tap tap = board->pins[line];
    const port_state *port = &run->ports[tap.port];
    char level = level_at(run, tap);
    bool answering =
        port->given[port->width - 1 - tap.bit] != 'Z' || (board->pinout.pulled_up >> line & 1U) != 0;
    return (char)(strchr("HLW", level) != NULL && (reading || answering) ? 'Z' : level);
}

static lcdc_pins read_pins(const hdl_run *run)
{
    const lcdc_board *board = run->core->board;
    lcdc_pins pins = {0}, enables = {0};
    uint32_t wired = 0;
    for (unsigned pin = LCDC_DB_COUNT; pin < LCDC_PIN_COUNT; pin++) {
        if (board->pins[pin].wired && (1U << pin & board->pinout.of[LCDC_KIND_OUTPUT]) == 0) {
            lcdc_link_add_level(&pins, 1U << pin, level_at(run, board->pins[pin]));
            wired |= 1U << pin;
        }
    }
    bool reading = lcdc_pinout_reads(&board->pinout, pins.high ^ board->joint.inverted, wired);
    for (unsigned line = 0; line < LCDC_DB_COUNT; line++) {
        if (board->pins[line].wired) {
            lcdc_link_add_level(&pins, 1U << line, data_level(run, line, reading));
        }
        if (board->db_oe[line].wired) {
            lcdc_link_add_level(&enables, 1U << line, level_at(run, board->db_oe[line]));
        }
    }
    return lcdc_joint_output(&board->joint, pins, enables);
}

static char level_of(lcdc_pins pins, unsigned pin)
{
    return (char)((pins.unknown >> pin & 1U) != 0    ? 'X'
                  : (pins.floating >> pin & 1U) != 0 ? 'Z'
                                                     : '0' + (int)(pins.high >> pin & 1U));
}

static void give_drive(hdl_run *run, const lcdc_step *step)
{
    const lcdc_board *board = run->core->board;
    lcdc_pins module =
        lcdc_joint_input(&board->joint, (lcdc_pins){.floating = UINT32_MAX}, step->driven, step->high);
    lcdc_pins found = lcdc_joint_input(&board->joint, run->last.pins, step->driven, step->high);
    found.high |= step->overrides ? step->high : 0;
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        lcdc_tap tap = board->pins[pin];
        char answer = level_of(module, pin);
        if (pin < LCDC_DB_COUNT && tap.wired && run->core->top.ports[tap.port].direction == LCDC_INOUT) {
            give(run, tap.port, tap.bit, answer);
        }
        if (pin < LCDC_DB_COUNT && board->db_in[pin].wired) {
            give(run, board->db_in[pin].port, board->db_in[pin].bit, level_of(found, pin));
        }
        if ((1U << pin & board->pinout.of[LCDC_KIND_OUTPUT]) != 0 && tap.wired) {
            give(run, tap.port, tap.bit, answer == '1' ? '1' : '0');
        }
    }
}

/* ---- Advancing ---- */

static void request_watches(hdl_run *run, const lcdc_step *step)
{
    lcdc_slice watch = step->watch;
    lcdc_slice before = run->asked.watch;
    if (run->begun && watch.port == before.port && watch.first == before.first &&
        watch.width == before.width && step->watch_outputs == run->asked.watch_outputs) {
        return;
    }
    for (size_t number = 0; number < run->core->top.port_count; number++) {
        port_state *port = &run->ports[number];
        bool changed = false;
        for (unsigned bit = 0; bit < port->width; bit++) {
            unsigned index = port->width - 1 - bit;
            bool asked = number == watch.port && bit >= watch.first && bit - watch.first < watch.width;
            asked |= step->watch_outputs && run->core->top.ports[number].direction != LCDC_INPUT;
            char wanted = (char)(asked && port->wired[index] == '0' ? '1' : port->wired[index]);
            changed |= port->watched[index] != wanted;
            port->watched[index] = wanted;
        }
        port->followed = port->watched[strspn(port->watched, "0")] != '\0';
        if (changed) {
            lcdc_buffer_format(&run->link.requests, "watch %zu %s\n", number, port->watched);
        }
    }
}

static void request_step(hdl_run *run, const lcdc_step *step, lcdc_time until)
{
    lcdc_buffer *requests = &run->link.requests;
    request_watches(run, step);
    if (run->core->staged && (!run->begun || step->stage != run->asked.stage)) {
        lcdc_buffer_format(requests, "put %zu %u%u\n", run->core->top.port_count, step->stage >> 1,
                           step->stage & 1U);
    }
    run->asked = *step;
    give_drive(run, step);
    for (size_t number = 0; number < run->core->top.port_count; number++) {
        if (run->ports[number].unsent) {
            run->ports[number].unsent = false;
            lcdc_buffer_format(requests, "put %zu %s\n", number, run->ports[number].given);
        }
    }
    lcdc_buffer_format(requests, "run %" PRId64 "\n", until);
    for (size_t number = 0; number < run->core->top.port_count; number++) {
        if (run->ports[number].followed) {
            lcdc_buffer_format(requests,
                               run->ports[number].has_strobe ? "get %1$zu\npulses %1$zu\n" : "get %1$zu\n",
                               number);
        }
    }
    lcdc_link_send(&run->link);
}

static void end_with(lcdc_halt *halt, lcdc_ending ending, const char *cause, const char *detail)
{
    halt->ending = ending;
    snprintf(halt->cause, sizeof halt->cause, "%s%s%s", cause, detail[0] != '\0' ? ": " : "", detail);
}

static void take_halt(hdl_run *run, const char *reply, lcdc_time until)
{
    lcdc_halt *halt = &run->last;
    lcdc_time before = halt->time;
    bool ended = strncmp(reply, "end ", 4) == 0;
    bool stuck = strncmp(reply, "stuck ", 6) == 0;
    lcdc_time time = strtoll(reply + strcspn(reply, " "), NULL, 10);
    halt->time = time < before ? before : time > until ? until : time;
    lcdc_pins pins = halt->pins;
    halt->pulsed = 0;
    halt->outputs_moved = false;
    for (size_t number = 0; number < run->core->top.port_count; number++) {
        if (run->ports[number].followed) {
            take_level(run, &run->ports[number]);
        }
        if (run->ports[number].has_strobe) {
            take_pulses(run, number);
        }
    }
    const lcdc_mishap *mishap = &run->link.mishap;
    if (mishap->time >= before && mishap->time < halt->time) {
        halt->time = mishap->time; /* no pin has changed by then */
    } else {
        halt->pins = read_pins(run);
    }
    halt->pulsed &= ~lcdc_pins_differing(pins, halt->pins);
    if (mishap->ending != LCDC_ENDING_NONE && (ended || mishap->time != LCDC_NO_TIME)) {
        end_with(halt, mishap->ending, mishap->cause, "");
    } else if (ended) {
        end_with(halt, LCDC_ENDING_FINISH, "the core ended the simulation", "");
    } else if (stuck) {
        end_with(halt, LCDC_ENDING_UNSETTLED, "time stands still", "logic oscillates, or a loop never waits");
    }
}

bool lcdc_hdl_advance(void *context, const lcdc_step *step, lcdc_halt *halt, lcdc_error *error)
{
    hdl_run *run = context;
    if (run->last.ending == LCDC_ENDING_NONE && !run->link.interrupted) {
        lcdc_time span = run->begun && step->until > run->last.time ? step->until - run->last.time : 0;
        lcdc_time until = run->last.time + (span < run->longest_step ? span : run->longest_step);
        if (until > run->core->last_time) {
            return lcdc_fail(error, "this simulator cannot count beyond %" PRId64 " s",
                             run->core->last_time / LCDC_S);
        }
        request_step(run, step, until);
        run->begun = true;
        const char *reply = lcdc_link_reply(&run->link);
        if (reply != NULL) {
            take_halt(run, reply, until);
        } else if (run->link.overdue) {
            return lcdc_fail_overdue(run->link.program, error);
        } else if (!run->link.interrupted) {
            end_with(&run->last, LCDC_ENDING_FATAL, "the simulator died", lcdc_link_last_words(&run->link));
        }
    }
    if (run->link.interrupted) {
        end_with(&run->last, LCDC_ENDING_FINISH, "interrupted", "");
    }
    *halt = run->last;
    return true;
}
