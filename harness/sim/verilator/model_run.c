/* One run of a loaded model. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/units.h"
#include "harness/sim/clocks.h"
#include "harness/sim/verilator/core.h"
#include "harness/sim/verilator/metronome.h"
#include "harness/sim/verilator/wrapper.h"

typedef struct run {
    const lcdc_verilated *core;
    const lcdc_board *board;
    void *model;
    lcdc_shim_link link;
    size_t *first_word; /* by port */
    uint32_t *inputs, *outputs;
    bool changed;      /* inputs, since the model last took them */
    bool outputs_read; /* since the model last moved */
    bool shared_bus;   /* the data pins are an inout */
    bool split_bus;    /* or some have an input of their own */
    bool blind;        /* on which it does not show whether the core drives */
    lcdc_joint joint;  /* the board's. A pulled-up inout shows no difference between a one and a release */
    uint32_t pulled;   /* those lines */
    bool plain;        /* one clock, and nothing goes in or out but the pins that the core drives */
    bool dumping, spinning, warned;
    lcdc_time now, dumped;
    lcdc_metronome clocks[LCDC_MAX_CLOCKS];
    lcdc_time horizon; /* of the latest spin: most have the same, and dividing is slow */
    uint64_t edges_by_horizon;
    bool clocks_behind; /* spinning does not move the lcdc_metronome */
    uint32_t driven, high;
    uint32_t held; /* the module's data in `inputs`, for a shared bus */
    lcdc_pins pins;
    uint32_t rises; /* as of `pins` */
    bool outputs_moved;
} run;

static int64_t tell_time(void *context)
{
    const run *self = context;
    return self->spinning ? lcdc_clock_edge(self->board->clocks[0].hz, self->link.edges) : self->now;
}

/* A file to read is looked for here, then beside the sources. */
static FILE *open_file(void *context, const char *path, const char *mode)
{
    const lcdc_design *design = ((const run *)context)->core->design;
    FILE *file = fopen(path, mode);
    if (mode[0] != 'r') {
        return file;
    }
    char beside[PATH_MAX];
    snprintf(beside, sizeof beside, "%s", path);
    for (size_t index = 0; file == NULL && path[0] != '/' && index < design->folders.count; index++) {
        snprintf(beside, sizeof beside, "%s/%s", design->folders.items[index], path);
        file = fopen(beside, mode);
    }
    if (file != NULL && design->hooks.reads != NULL) {
        design->hooks.reads(design->hooks.context, beside);
    }
    return file;
}

static void warn(void *context, const char *file, const char *text)
{
    const lcdc_sim_hooks *hooks = &((const run *)context)->core->design->hooks;
    char message[PATH_MAX];
    snprintf(message, sizeof message, "%s: %s", lcdc_base_name(file), text);
    hooks->warn(hooks->context, "Verilator", message);
}

static void dump_present(run *self)
{
    if (self->dumping && self->dumped < self->now) {
        self->core->shim->dump(self->model, self->now);
        self->dumped = self->now;
    }
}

void lcdc_verilated_stop(void *opaque)
{
    run *self = opaque;
    if (self->model != NULL) {
        dump_present(self);
        self->core->shim->destroy(self->model);
    }
    if (self->link.console != NULL) {
        fclose(self->link.console);
    }
    free(self->first_word);
    free(self->inputs);
    free(self->outputs);
    free(self);
}

static bool furnish(run *self, const lcdc_run_setup *setup, lcdc_error *error)
{
    const lcdc_netlist *netlist = &self->core->elaboration.netlist;
    size_t words = lcdc_wrapper_word(netlist, netlist->ports.count);
    self->first_word = calloc(netlist->ports.count + 1, sizeof *self->first_word);
    self->inputs = calloc(words, sizeof *self->inputs);
    self->outputs = calloc(words, sizeof *self->outputs);
    if (self->first_word == NULL || self->inputs == NULL || self->outputs == NULL) {
        return lcdc_fail_memory(error);
    }
    for (size_t port = 0; port < netlist->ports.count; port++) {
        self->first_word[port] = lcdc_wrapper_word(netlist, port);
    }
    for (size_t line = 0; line < LCDC_DB_COUNT; line++) {
        lcdc_tap tap = self->board->pins[line];
        self->split_bus |= self->board->db_in[line].wired;
        bool inout = tap.wired && netlist->ports.items[tap.port].direction == LCDC_INOUT;
        self->shared_bus |= inout;
        self->pulled |= inout ? self->board->pinout.pulled_up & 1U << line : 0;
    }
    self->joint = self->board->joint;
    self->joint.open_drain |= self->pulled;
    for (size_t index = 0; index < self->board->clock_count; index++) {
        lcdc_metronome_wind(&self->clocks[index], self->board->clocks[index].hz, 0);
        self->clocks[index].next += self->board->clocks[index].delay;
    }
    self->link = (lcdc_shim_link){.context = self, .now = tell_time, .open = open_file, .warn = warn};
    self->link.console = setup->console > 0 ? fdopen(fcntl(setup->console, F_DUPFD_CLOEXEC, 0), "w")
                                            : fopen("/dev/null", "we");
    if (self->link.console == NULL) {
        return lcdc_fail_errno(error, "cannot open a stream for what the core prints");
    }
    setvbuf(self->link.console, NULL, _IOLBF, 0);
    self->model = self->core->shim->create(&self->link, setup->dump);
    return self->model != NULL || lcdc_fail(error, "cannot start the core: %s", self->link.cause);
}

void *lcdc_verilated_start(void *core, const lcdc_run_setup *setup, lcdc_error *error)
{
    run *self = malloc(sizeof *self);
    if (self == NULL) {
        lcdc_error_set(error, "out of memory");
        return NULL;
    }
    const lcdc_verilated *built = core;
    *self = (run){.core = built,
                  .board = built->board,
                  .changed = true,
                  .blind = lcdc_verilated_hides_release(built),
                  .dumping = setup->dump != NULL,
                  .dumped = -1};
    if (!furnish(self, setup, error)) {
        lcdc_verilated_stop(self);
        return NULL;
    }
    return self;
}

static void put_bit(run *self, lcdc_tap tap, bool high)
{
    if (tap.wired) {
        uint32_t *word = &self->inputs[self->first_word[tap.port] + tap.bit / 32];
        uint32_t updated = (*word & ~(1U << tap.bit % 32)) | (uint32_t)high << tap.bit % 32;
        self->changed |= updated != *word;
        *word = updated;
    }
}

bool lcdc_verilated_set(void *opaque, lcdc_slice input, const lcdc_value *value, lcdc_error *error)
{
    (void)error;
    for (unsigned bit = 0; bit < input.width; bit++) {
        put_bit(opaque, (lcdc_tap){true, input.port, input.first + bit}, lcdc_value_bit(value, bit));
    }
    return true;
}

static void exchange(run *self)
{
    self->outputs_moved |= (self->link.events >> LCDC_WRAPPER_MOVED & 1) != 0;
    self->core->shim->exchange(self->model, self->inputs, self->outputs);
    self->outputs_read = !self->changed;
    self->changed = false;
}

static bool port_bit(const run *self, size_t port, unsigned bit)
{
    bool input = self->core->elaboration.netlist.ports.items[port].direction == LCDC_INPUT;
    for (size_t index = 0; input && index < self->board->clock_count; index++) {
        if (self->board->clocks[index].tap.port == port && self->board->clocks[index].tap.bit == bit) {
            return index == 0 ? (self->link.edges & 1) != 0 : self->clocks[index].high;
        }
    }
    return ((input ? self->inputs : self->outputs)[self->first_word[port] + bit / 32] >> bit % 32 & 1U) != 0;
}

/* Fills only the words that the slice needs. */
static void read_slice(run *self, lcdc_slice slice, uint32_t *words)
{
    if (!self->outputs_read && self->link.ending <= LCDC_SHIM_FINISH) {
        exchange(self);
    }
    memset(words, 0, (slice.width + 31) / 32 * sizeof *words);
    for (unsigned bit = 0; bit < slice.width; bit++) {
        words[bit / 32] |= (uint32_t)port_bit(self, slice.port, slice.first + bit) << bit % 32;
    }
}

bool lcdc_verilated_get(void *opaque, lcdc_slice port, lcdc_value *value, lcdc_error *error)
{
    (void)error;
    *value = (lcdc_value){0};
    read_slice(opaque, port, value->words);
    return true;
}

static void put_flags(run *self, uint32_t flags, bool on)
{
    uint32_t updated = on ? self->inputs[0] | flags : self->inputs[0] & ~flags;
    self->changed |= updated != self->inputs[0];
    self->inputs[0] = updated;
}

static inline lcdc_pins present_pins(const run *self)
{
    uint64_t raw = self->link.pins;
    return lcdc_joint_output(
        &self->joint,
        (lcdc_pins){.high = (uint32_t)raw, .floating = (uint32_t)(raw >> LCDC_WRAPPER_FLOATING)},
        (lcdc_pins){.high = (uint32_t)(self->link.events >> LCDC_WRAPPER_ENABLES)});
}

static void hold_lines(run *self, uint32_t levels)
{
    for (unsigned line = 0; levels != self->held && line < LCDC_DB_COUNT; line++) {
        put_bit(self, self->board->pins[line], (levels >> line & 1U) != 0);
    }
    self->held = levels;
    put_flags(self, LCDC_WRAPPER_DRIVING, true);
    exchange(self);
}

/* A line that stays high while the module pulls it low is one that the core drives. */
static void pull_low(run *self, uint32_t lines)
{
    hold_lines(self, self->pins.floating & self->pulled & ~lines);
    self->pins = lcdc_pins_blend(self->pins, (lcdc_pins){.high = lines}, lines & (uint32_t)self->link.pins);
}

/* Verilator silently drops a driver from some nets that reach an inout through other modules. */
static void check_arrival(run *self, uint32_t high)
{
    if (!self->warned && self->link.ending == LCDC_SHIM_RUNNING && (high & ~self->link.pins) != 0) {
        const lcdc_sim_hooks *hooks = &self->core->design->hooks;
        hooks->distrust(hooks->context,
                        "the module's answers get lost on their way through the core's inout ports");
        self->warned = true;
    }
}

/* Applies the inputs, and leaves `pins` as the core alone drives them. On a shared bus that shows only
 * while the module lets go, so it does for a moment. */
static inline void settle(run *self)
{
    put_flags(self, LCDC_WRAPPER_DRIVING, false);
    if (self->changed) {
        exchange(self);
    }
    self->pins = present_pins(self);
    uint32_t shared =
        self->shared_bus ? self->driven & (self->blind ? LCDC_PIN_DB : self->pins.floating & LCDC_PIN_DB) : 0;
    if ((self->driven & self->pulled) != 0) {
        pull_low(self, self->driven & self->pulled);
    } else if (shared != 0 && self->pulled == 0) {
        lcdc_pins own = self->pins;
        hold_lines(self, self->high & shared);
        check_arrival(self, self->held);
        self->pins = present_pins(self);
        self->pins.high = (own.high & LCDC_PIN_DB) | (self->pins.high & ~LCDC_PIN_DB & ~own.floating);
        self->pins.floating = own.floating;
    }
    if ((self->link.events >> LCDC_WRAPPER_MOVED & 1) != 0 && self->link.ending == LCDC_SHIM_RUNNING) {
        exchange(self);
    }
}

static void apply_drive(run *self, const lcdc_step *step)
{
    put_flags(self, LCDC_WRAPPER_AWAKE, step->stage != LCDC_STAGE_POWERING_UP);
    put_flags(self, LCDC_WRAPPER_RELEASED, step->stage == LCDC_STAGE_RUNNING);
    put_flags(self, LCDC_WRAPPER_WATCHING, step->watch_outputs);
    self->driven = step->driven;
    self->high = step->high & step->driven;
    uint32_t levels =
        self->split_bus ? lcdc_joint_input(&self->joint, self->pins, self->driven, self->high).high : 0;
    for (unsigned line = 0; self->split_bus && line < LCDC_DB_COUNT; line++) {
        put_bit(self, self->board->db_in[line], (levels >> line & 1U) != 0);
    }
    for (uint32_t rest = self->board->pinout.of[LCDC_KIND_OUTPUT]; rest != 0; rest &= rest - 1) {
        int pin = __builtin_ctz(rest);
        put_bit(self, self->board->pins[pin], (self->high >> pin & 1U) != 0);
    }
}

static bool is_quiet(const run *self, uint64_t pins, uint64_t events)
{
    return self->link.pins == pins && self->link.events == events && self->link.ending == LCDC_SHIM_RUNNING;
}

/* The fast way, for one clock and nothing to look at but the pins. */
static inline __attribute__((always_inline)) void spin(run *self, lcdc_time until)
{
    const lcdc_metronome *clock = &self->clocks[0];
    uint64_t hz = clock->hz;
    if (until != self->horizon) {
        self->horizon = until;
        self->edges_by_horizon = lcdc_clock_edges_by(hz, until);
    }
    uint64_t last = self->edges_by_horizon;
    uint64_t pins = self->link.pins, events = self->link.events;
    if (last > self->link.edges) {
        self->spinning = true;
        self->core->shim->spin(self->model, last);
        self->spinning = false;
        self->outputs_read = false;
        self->clocks_behind = true;
    }
    uint64_t edges = self->link.edges, owed = 0;
    self->now = is_quiet(self, pins, events) ? until
                : __builtin_mul_overflow(edges, clock->step_remainder, &owed)
                    ? lcdc_clock_edge(hz, edges)
                    : (lcdc_time)(edges * clock->step + (owed != 0 ? owed / hz : 0));
}

/* Makes the clock edges up to `until`: all that leave the pins alone or, if `once`, those of one time. */
static void tick(run *self, lcdc_time until, bool once)
{
    const lcdc_shim *shim = self->core->shim;
    size_t count = self->board->clock_count;
    if (self->clocks_behind) {
        lcdc_metronome_wind(&self->clocks[0], self->clocks[0].hz, self->link.edges);
        self->clocks_behind = false;
    }
    self->outputs_read = false;
    for (uint64_t pins = self->link.pins, events = self->link.events; is_quiet(self, pins, events);) {
        lcdc_time next = self->clocks[0].next;
        for (size_t index = 1; index < count; index++) {
            next = self->clocks[index].next < next ? self->clocks[index].next : next;
        }
        if (next > self->now) {
            dump_present(self);
        }
        self->now = next < until ? next : until;
        if (next > until) {
            return;
        }
        unsigned rising = 0;
        unsigned falling = 0;
        for (size_t index = 0; index < count; index++) {
            if (self->clocks[index].next == next) {
                *(self->clocks[index].high ? &falling : &rising) |= 1U << index;
                lcdc_metronome_beat(&self->clocks[index]);
            }
        }
        self->link.edges += (rising | falling) & 1U;
        if ((rising | (falling & ~shim->rising_only)) != 0) {
            shim->tick(self->model, rising, falling);
            if (once) {
                return;
            }
        }
    }
}

static inline bool has_changed(run *self, lcdc_pins pins, lcdc_slice watch, const uint32_t *watched)
{
    if (self->link.ending != LCDC_SHIM_RUNNING || pins.high != self->pins.high ||
        pins.floating != self->pins.floating || self->outputs_moved ||
        self->rises != (uint32_t)self->link.events) {
        return true;
    }
    if (watch.width == 0) {
        return false;
    }
    uint32_t words[LCDC_VALUE_WORDS];
    read_slice(self, watch, words);
    return memcmp(words, watched, (watch.width + 31) / 32 * sizeof *words) != 0;
}

static __attribute__((noinline)) void run_with_care(run *self, const lcdc_step *step)
{
    lcdc_pins pins = self->pins;
    uint32_t watched[LCDC_VALUE_WORDS];
    bool was_set = self->changed;
    if (step->watch.width > 0 && !was_set) {
        read_slice(self, step->watch, watched);
    }
    apply_drive(self, step);
    settle(self);
    /* What was set may have changed the watched port already. */
    bool halted = (step->watch.width > 0 && was_set) || has_changed(self, pins, step->watch, watched);
    while (!halted && self->now < step->until) {
        bool stepwise =
            step->watch.width > 0 || (self->shared_bus && (self->driven & LCDC_PIN_DB) != 0 && !step->hasty);
        if (stepwise || self->dumping || self->board->clock_count > 1) {
            tick(self, step->until, stepwise);
        } else {
            spin(self, step->until);
        }
        settle(self);
        halted = has_changed(self, pins, step->watch, watched);
    }
    self->plain = !self->dumping && self->board->clock_count == 1 && !self->split_bus && self->driven == 0 &&
                  step->stage == LCDC_STAGE_RUNNING && !step->watch_outputs;
}

bool lcdc_verilated_advance(void *opaque, const lcdc_step *step, lcdc_halt *halt, lcdc_error *error)
{
    (void)error;
    static const lcdc_ending endings[] = {LCDC_ENDING_NONE, LCDC_ENDING_FINISH, LCDC_ENDING_FATAL,
                                          LCDC_ENDING_UNSETTLED};
    run *self = opaque;
    uint32_t before = self->pins.high;
    lcdc_pins pins;
    if (self->plain && !self->changed && step->driven == 0 && step->watch.width == 0 &&
        !step->watch_outputs && self->now < step->until && self->link.ending == LCDC_SHIM_RUNNING) {
        spin(self, step->until);
        self->pins = pins = present_pins(self);
    } else {
        run_with_care(self, step);
        pins = self->pins;
    }
    halt->time = self->now;
    halt->pins = pins;
    uint32_t rises = (uint32_t)self->link.events;
    halt->pulsed = self->link.ending == LCDC_SHIM_RUNNING
                       ? (rises ^ self->rises) & ~(before ^ pins.high) & self->board->strobes
                       : 0;
    self->rises = rises;
    halt->outputs_moved = self->outputs_moved;
    self->outputs_moved = false;
    halt->ending = endings[self->link.ending];
    if (halt->ending != LCDC_ENDING_NONE) {
        snprintf(halt->cause, sizeof halt->cause, "%s", self->link.cause);
    }
    return true;
}
