/* The cable of lcdcheck.h: a bench on ports whose levels are strings. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/list.h"
#include "harness/bench/terms/options.h"
#include "harness/dropin/endings.h"
#include "harness/dropin/protocol.h"
#include "harness/dropin/ticks.h"
#include "harness/pins/identify.h"
#include "harness/report/format.h"

typedef struct change {
    lcdc_time time;
    lcdc_pins pins;
} change;

struct lcdc_cable {
    lcdc_arena arena;
    const char *name;
    lcdc_port *ports;
    lcdc_options *options;
    lcdc_part part;
    lcdc_wiring wiring;
    lcdc_view view;
    lcdc_bench *bench;
    lcdc_stepper stepper;
    uint32_t shared; /* the data lines that are one net for both directions */
    uint32_t hidden; /* those on which the answer covers the core's own drive */
    LCDC_LIST(change) changes;
};

static bool find_pins(lcdc_cable *cable, const char *const *pins, lcdc_error *error)
{
    lcdc_inquiry inquiry = {.choices = pins};
    while (pins[inquiry.choice_count] != NULL) {
        inquiry.choice_count++;
    }
    while (cable->ports[inquiry.signals.count].name != NULL) {
        inquiry.signals.count++;
    }
    lcdc_signal *signals = lcdc_arena_alloc(&cable->arena, inquiry.signals.count * sizeof *signals);
    if (cable->arena.failed) {
        return lcdc_fail_memory(error);
    }
    for (size_t index = 0; index < inquiry.signals.count; index++) {
        lcdc_port *port = &cable->ports[index];
        signals[index] =
            (lcdc_signal){"", port->name, port->left, port->right, (lcdc_direction)port->direction, index};
        port->use = LCDC_PORT_UNUSED;
    }
    inquiry.signals.items = signals;
    lcdc_guess guess = {0};
    return lcdc_identify(&inquiry, cable->options, &guess, error) &&
           lcdc_part_choose(&cable->part, cable->options, error) &&
           lcdc_guess_find_pins(&inquiry, &guess, &cable->part, &cable->wiring, error);
}

static void use_port(lcdc_cable *cable, lcdc_wire wire, lcdc_port_use use)
{
    if (wire.kind == LCDC_WIRE_SIGNAL) {
        lcdc_port *port = &cable->ports[wire.signal];
        port->use |= use == LCDC_PORT_FED && port->direction == LCDC_INOUT ? LCDC_PORT_SHARED : use;
    }
}

static void use_ports(lcdc_cable *cable, bool two_state)
{
    const lcdc_wiring *wiring = &cable->wiring;
    const lcdc_pinout *pinout = &cable->part.pins;
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        bool of_module = (pinout->of[LCDC_KIND_OUTPUT] >> pin & 1) != 0;
        use_port(cable, wiring->pins[pin], of_module ? LCDC_PORT_FED : LCDC_PORT_READ);
    }
    for (unsigned line = 0; line < LCDC_DB_WIDTH; line++) {
        lcdc_wire out = wiring->pins[line];
        use_port(cable, wiring->db_oe[line], LCDC_PORT_READ);
        use_port(cable, wiring->db_in[line], LCDC_PORT_FED);
        if (out.kind != LCDC_WIRE_SIGNAL || wiring->db_oe[line].kind != LCDC_WIRE_NONE) {
            continue;
        }
        int direction = cable->ports[out.signal].direction;
        bool split = wiring->db_in[line].kind != LCDC_WIRE_NONE;
        bool shared = !split && direction != LCDC_OUTPUT;
        if (shared) {
            cable->shared |= 1U << line;
            use_port(cable, out, LCDC_PORT_SHARED);
        }
        /* A release shows only as a Z, and a bench's wire or an I2C line may be pulled up. */
        bool pulled = pinout->pulled_up != 0;
        if (shared ? two_state || pulled || direction != LCDC_INOUT : split && !pulled) {
            cable->view = LCDC_VIEW_NET;
        }
    }
}

static lcdc_bench *open_bench(const lcdc_cable *cable, lcdc_error *error)
{
    lcdc_bench *bench = lcdc_bench_open(NULL, cable->options, error);
    if (bench == NULL || !lcdc_wiring_connect(&cable->wiring, bench, cable->view, error)) {
        lcdc_bench_close(bench);
        return NULL;
    }
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "pins", "%s", cable->wiring.description);
    return bench;
}

lcdc_cable *lcdc_cable_open(const char *name, lcdc_port *ports, const char *const *pins,
                            const lcdc_options *options, int precision, bool two_state, lcdc_error *error)
{
    if (precision >= 0) {
        lcdc_error_set(error, "the simulation counts whole seconds: give it a timescale of 1ns/1ps");
        return NULL;
    }
    lcdc_cable *cable = lcdc_allocate(1, sizeof *cable);
    if (cable == NULL) {
        lcdc_error_set(error, "out of memory");
        return NULL;
    }
    cable->name = lcdc_arena_copy(&cable->arena, name);
    cable->ports = ports;
    cable->stepper = (lcdc_stepper){.precision = precision, .can_wait = true};
    cable->options = lcdc_options_new(error);
    if (cable->options != NULL && lcdc_options_merge(cable->options, options, error) &&
        find_pins(cable, pins, error)) {
        use_ports(cable, two_state);
        cable->bench = open_bench(cable, error);
    }
    if (cable->bench == NULL) {
        lcdc_cable_close(cable);
        return NULL;
    }
    return cable;
}

void lcdc_cable_close(lcdc_cable *cable)
{
    if (cable != NULL) {
        lcdc_bench_close(cable->bench);
        lcdc_options_free(cable->options);
        free(cable->changes.items);
        lcdc_arena_free(&cable->arena);
        free(cable);
    }
}

const lcdc_bench *lcdc_cable_bench(const lcdc_cable *cable)
{
    return cable->bench;
}

/* Where a bit is in its port's strings. */
static size_t place_of(const lcdc_cable *cable, lcdc_wire wire)
{
    const lcdc_port *port = &cable->ports[wire.signal];
    return (size_t)abs(port->left - port->right) - wire.offset;
}

static lcdc_pins read_wires(const lcdc_cable *cable, const lcdc_wire *wires, unsigned count, uint32_t wanted)
{
    lcdc_pins pins = {0};
    for (unsigned pin = 0; pin < count; pin++) {
        if (wires[pin].kind == LCDC_WIRE_SIGNAL && (wanted >> pin & 1) != 0) {
            lcdc_link_add_level(&pins, 1U << pin,
                                cable->ports[wires[pin].signal].levels[place_of(cable, wires[pin])]);
        }
    }
    return pins;
}

static void put_level(const lcdc_cable *cable, lcdc_wire wire, lcdc_pins pins, unsigned pin)
{
    if (wire.kind == LCDC_WIRE_SIGNAL) {
        /* Floating and high together stand for the pull-up. */
        unsigned level = (pins.high >> pin & 1) | (pins.floating >> pin & 1) << 1;
        cable->ports[wire.signal].answer[place_of(cable, wire)] =
            "01ZHX"[(pins.unknown >> pin & 1) != 0 ? 4 : level];
    }
}

static void put_answer(const lcdc_cable *cable, lcdc_pins own, lcdc_answer answer)
{
    const lcdc_wiring *wiring = &cable->wiring;
    uint32_t outputs = cable->part.pins.of[LCDC_KIND_OUTPUT];
    lcdc_pins heard = lcdc_joint_input(&wiring->joint, own, answer.driven, answer.high);
    lcdc_pins status = {.high = answer.high ^ wiring->joint.inverted};
    lcdc_pins on_net = {.high = (answer.high & answer.driven) | (wiring->joint.pulled_up & ~answer.driven),
                        .floating = ~answer.driven};
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        if ((outputs >> pin & 1) != 0) {
            put_level(cable, wiring->pins[pin], status, pin);
        } else if ((cable->shared >> pin & 1) != 0) {
            put_level(cable, wiring->pins[pin], on_net, pin);
        } else if (pin < LCDC_DB_WIDTH) {
            put_level(cable, wiring->db_in[pin], heard, pin);
        }
    }
}

bool lcdc_cable_step(lcdc_cable *cable, uint64_t tick, int64_t *due, lcdc_error *error)
{
    const lcdc_wiring *wiring = &cable->wiring;
    lcdc_pins own = lcdc_joint_output(
        &wiring->joint,
        read_wires(cable, wiring->pins, LCDC_PIN_COUNT, ~cable->part.pins.of[LCDC_KIND_OUTPUT]),
        read_wires(cable, wiring->db_oe, LCDC_DB_WIDTH, LCDC_PIN_DB));
    bool changed = true;
    if (cable->changes.count > 0) {
        lcdc_pins last = cable->changes.items[cable->changes.count - 1].pins;
        own = lcdc_pins_blend(own, last, cable->hidden);
        changed = lcdc_pins_differing(own, last) != 0;
    }
    lcdc_answer answer;
    if (!lcdc_stepper_step(&cable->stepper, cable->bench, tick, own, &answer, error)) {
        return false;
    }
    cable->hidden = cable->view == LCDC_VIEW_MASTER ? cable->shared & answer.driven : 0;
    put_answer(cable, own, answer);
    *due = answer.due;
    return !changed ||
           LCDC_PUSH(cable->changes, (change){lcdc_time_of_tick(tick, cable->stepper.precision), own}) ||
           lcdc_fail_memory(error);
}

static bool finish(const lcdc_cable *cable, lcdc_bench *bench, lcdc_error *error)
{
    return lcdc_bench_finish(bench, lcdc_time_of_tick(cable->stepper.tick, cable->stepper.precision), error);
}

bool lcdc_cable_finish(lcdc_cable *cable, lcdc_error *error)
{
    return finish(cable, cable->bench, error);
}

/* A report needs a finished run, and some follow it from its start, so a second bench hears it all again. */
bool lcdc_cable_write(const lcdc_cable *cable, const char *path, lcdc_error *error)
{
    const char *format = lcdc_format_of_path(path, error);
    lcdc_bench *bench = format != NULL ? open_bench(cable, error) : NULL;
    lcdc_target style = {.path = path, .name = cable->name};
    lcdc_report *report = bench != NULL ? lcdc_report_open_styled(bench, format, &style, error) : NULL;
    bool good = report != NULL;
    LCDC_EACH (next, cable->changes) {
        good = good && lcdc_bench_apply(bench, next->time, next->pins, error);
    }
    good = good && finish(cable, bench, error);
    if (good) {
        good = lcdc_report_commit(report, error);
    } else {
        lcdc_report_discard(report);
    }
    lcdc_bench_close(bench);
    return good;
}
