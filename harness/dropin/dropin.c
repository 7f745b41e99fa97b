#include "harness/dropin/dropin.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/arena.h"
#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/levels.h"
#include "harness/base/list.h"
#include "harness/dropin/endings.h"
#include "harness/report/format.h"

enum { STATUS_FAIL = 1, STATUS_TROUBLE = 2 };

typedef struct output {
    const char *path;
    lcdc_report *report;
} output;

struct lcdc_dropin {
    lcdc_arena arena;
    const char *name;
    lcdc_bench *bench;
    LCDC_LIST(output) outputs;
    lcdc_stepper stepper;
    bool has_db_oe;
    lcdc_dropin *next;
};

static lcdc_dropin *open_modules;
static int worst_status;

static void release(lcdc_dropin *dropin)
{
    lcdc_dropin **link = &open_modules;
    while (*link != dropin) {
        link = &(*link)->next;
    }
    *link = dropin->next;
    LCDC_EACH (opened, dropin->outputs) {
        lcdc_report_discard(opened->report);
    }
    lcdc_bench_close(dropin->bench);
    free(dropin->outputs.items);
    lcdc_arena_free(&dropin->arena);
    free(dropin);
}

static void complain(const char *name, const char *message)
{
    fflush(stdout);
    fprintf(stderr, "lcdcheck: %s: %s\n", name, message);
    worst_status = STATUS_TROUBLE;
}

static _Noreturn void give_up(const char *name, const char *message)
{
    complain(name, message);
    while (open_modules != NULL) {
        release(open_modules);
    }
    exit(STATUS_TROUBLE);
}

/* No simulator lets a module set the exit status and still end in good order, with its waveform whole
 * and the other instances reported. Registered on loading, this runs after all of that. */
static void set_exit_status(int status, void *unused)
{
    (void)unused;
    while (open_modules != NULL) {
        lcdc_dropin_close(open_modules, 0);
    }
    if (status == 0 && worst_status != 0) {
        fflush(NULL);
        _exit(worst_status);
    }
}

__attribute__((constructor)) static void watch_exit(void)
{
    on_exit(set_exit_status, NULL);
}

static bool connect_bench(lcdc_dropin *dropin, const lcdc_dropin_setup *setup, lcdc_error *error)
{
    const lcdc_part *part = lcdc_bench_part(dropin->bench);
    const char *connector = part->connector->dropin;
    if (connector == NULL) {
        return lcdc_fail(error, "no drop-in module has the pins of %s on this bus", part->module->title);
    }
    if (strcmp(connector, setup->connector) != 0) {
        return lcdc_fail(error, "MODULE: %s does not have the pins of %s; instantiate %s",
                         part->module->title, setup->connector, connector);
    }
    if (!part->pins.serial && setup->db_width != 8 && setup->db_width != 4) {
        return lcdc_fail(error, "DB_WIDTH is %d; it must be 8, or 4 for DB7..4", setup->db_width);
    }
    if (setup->precision >= 0) {
        return lcdc_fail(error, "the simulation counts whole seconds: add `timescale 1ns/1ps to the bench");
    }
    uint32_t wired = part->pins.all & ~(setup->db_width == 4 ? LCDC_PIN_DB_LOW : 0) & ~LCDC_PIN_DB_UPPER;
    return lcdc_bench_connect(dropin->bench, wired, setup->has_db_oe ? LCDC_VIEW_MASTER : LCDC_VIEW_NET,
                              error);
}

/* The drop-in's pins say which bus is meant, unless the options do. Those of a parallel one are an 8080's. */
static bool imply_bus(lcdc_options *options, const lcdc_dropin_setup *setup, lcdc_error *error)
{
    const lcdc_module *module = lcdc_module_find(setup->module);
    const lcdc_connector *found = NULL;
    for (const lcdc_connector *at = module->connectors; at < module->connectors + module->connector_count;
         at++) {
        bool fits = at->dropin != NULL && strcmp(at->dropin, setup->connector) == 0;
        found = fits && (found == NULL || at->bus == LCDC_BUS_8080) ? at : found;
    }
    return found == NULL || found == module->connectors ||
           lcdc_options_set(options, "bus", lcdc_bus_name(found->bus), error);
}

static bool open_bench(lcdc_dropin *dropin, const lcdc_dropin_setup *setup, lcdc_error *error)
{
    lcdc_options *options = lcdc_options_new(error);
    bool chosen =
        options != NULL &&
        (lcdc_options_set(options, "module", setup->module, error) || lcdc_fail_at(error, "MODULE")) &&
        imply_bus(options, setup, error) &&
        (lcdc_options_parse(options, setup->options, error) || lcdc_fail_at(error, "OPTIONS"));
    dropin->bench = chosen ? lcdc_bench_open(NULL, options, error) : NULL;
    lcdc_options_free(options);
    return dropin->bench != NULL && connect_bench(dropin, setup, error);
}

static bool open_output(lcdc_dropin *dropin, const char *format, const char *path, lcdc_error *error)
{
    bool terminal = strcmp(path, "-") == 0;
    for (const lcdc_dropin *other = open_modules; other != NULL && !terminal; other = other->next) {
        LCDC_EACH (opened, other->outputs) {
            if (lcdc_same_file(opened->path, path)) {
                return lcdc_fail(error, "%s already writes %s", other->name, path);
            }
        }
    }
    if (!LCDC_PUSH(dropin->outputs, (output){.path = path})) {
        return lcdc_fail_memory(error);
    }
    const char *no_colour = getenv("NO_COLOR");
    lcdc_target style = {.path = path, .name = dropin->name};
    style.colour = terminal && isatty(STDOUT_FILENO) && (no_colour == NULL || no_colour[0] == '\0');
    output *added = &dropin->outputs.items[dropin->outputs.count - 1];
    added->report = lcdc_report_open_styled(dropin->bench, format, &style, error);
    return added->report != NULL;
}

static bool open_reports(lcdc_dropin *dropin, const char *list, lcdc_error *error)
{
    for (list += strspn(list, ", "); *list != '\0'; list += strspn(list, ", ")) {
        size_t length = strcspn(list, ",");
        while (list[length - 1] == ' ') {
            length--;
        }
        const char *path = lcdc_arena_slice(&dropin->arena, list, length);
        lcdc_error unknown;
        const char *format = lcdc_format_of_path(path, &unknown);
        if (format == NULL) {
            return lcdc_fail(error, "REPORTS: %s; separate files with commas", unknown.message);
        }
        if (!open_output(dropin, format, path, error)) {
            return lcdc_fail_at(error, "REPORTS");
        }
        list += length;
    }
    return open_output(dropin, "text", "-", error);
}

lcdc_dropin *lcdc_dropin_open(const lcdc_dropin_setup *setup)
{
    lcdc_dropin *dropin = malloc(sizeof *dropin);
    if (dropin == NULL) {
        give_up(setup->path, "out of memory");
    }
    *dropin = (lcdc_dropin){.stepper = {.precision = setup->precision, .can_wait = setup->can_wait},
                            .has_db_oe = setup->has_db_oe,
                            .next = open_modules};
    open_modules = dropin;
    const char *inner = strrchr(setup->path, '.');
    size_t length = inner != NULL ? (size_t)(inner - setup->path) : strlen(setup->path);
    dropin->name = lcdc_arena_slice(&dropin->arena, setup->path, length);
    lcdc_error error;
    if (!open_bench(dropin, setup, &error) || !open_reports(dropin, setup->reports, &error)) {
        give_up(dropin->name, error.message);
    }
    return dropin;
}

/* The data pins as the core alone drives them. */
static lcdc_pins gate_data(lcdc_pins pins)
{
    bool known = (lcdc_pins_undefined(pins) & LCDC_DROPIN_DB_OE) == 0;
    if ((pins.high & LCDC_DROPIN_DB_OE) == 0) {
        pins.high &= ~LCDC_PIN_DB;
        pins.unknown = (pins.unknown & ~LCDC_PIN_DB) | (known ? 0 : LCDC_PIN_DB);
        pins.floating = (pins.floating & ~LCDC_PIN_DB) | (known ? LCDC_PIN_DB : 0);
    }
    return pins;
}

lcdc_answer lcdc_dropin_step(lcdc_dropin *dropin, uint64_t tick, lcdc_pins pins)
{
    if (dropin->has_db_oe) {
        pins = gate_data(pins);
    }
    uint32_t taken =
        lcdc_bench_wired(dropin->bench) & ~lcdc_bench_part(dropin->bench)->pins.of[LCDC_KIND_OUTPUT];
    pins = (lcdc_pins){pins.high & taken, pins.unknown & taken, pins.floating & taken};
    lcdc_answer answer;
    lcdc_error error;
    if (!lcdc_stepper_step(&dropin->stepper, dropin->bench, tick, pins, &answer, &error)) {
        give_up(dropin->name, error.message);
    }
    return answer;
}

int lcdc_dropin_errors(const lcdc_dropin *dropin)
{
    uint64_t count = 0;
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(dropin->bench, index)) != NULL; index++) {
        count += lcdc_bench_fails_on(dropin->bench, finding) ? finding->count : 0;
    }
    return count < INT32_MAX ? (int)count : INT32_MAX;
}

void lcdc_dropin_close(lcdc_dropin *dropin, uint64_t tick)
{
    tick = tick > dropin->stepper.tick ? tick : dropin->stepper.tick;
    if (tick == 0) {
        lcdc_bench_note(dropin->bench, LCDC_NOTE_REMARK, "cause", "simulation time never advanced%s",
                        dropin->stepper.can_wait ? "" : "; a C++ bench must call timeInc() on its context");
    }
    lcdc_error error;
    if (!lcdc_bench_finish(dropin->bench, lcdc_time_of_tick(tick, dropin->stepper.precision), &error)) {
        complain(dropin->name, error.message);
        release(dropin);
        return;
    }
    if (lcdc_bench_verdict(dropin->bench) != LCDC_PASS && worst_status == 0) {
        worst_status = STATUS_FAIL;
    }
    LCDC_EACH (opened, dropin->outputs) {
        if (!lcdc_report_commit(opened->report, &error)) {
            complain(dropin->name, error.message);
        }
    }
    dropin->outputs.count = 0;
    release(dropin);
}

#ifdef __SANITIZE_ADDRESS__
/* The simulator that loads a sanitized build of this library is not sanitized itself. */
LCDC_API const char *__asan_default_options(void);
const char *__asan_default_options(void)
{
    return "verify_asan_link_order=0:detect_leaks=0";
}
#endif
