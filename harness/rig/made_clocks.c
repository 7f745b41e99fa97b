#include "harness/rig/made_clocks.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/units.h"
#include "harness/rig/black_boxes.h"
#include "harness/rig/clocks.h"
#include "models/words.h"

enum { MAX_CASCADE = 8, MILLIDEGREES_A_TURN = 360000, MAX_CANDIDATES = 64 };

/* A clock that might be one of the rig's. */
typedef struct candidate {
    lcdc_clock clock;
    uint32_t bit;
    uint32_t family;  /* the bit of the port or oscillator that it comes from */
    lcdc_time rise;   /* after a rising edge of that */
    const char *test; /* true in the lcdc_made_clock that gives it; NULL for a port */
} candidate;

typedef struct plan {
    lcdc_rig *rig;
    lcdc_schematic *schematic;
    candidate all[MAX_CANDIDATES];
    size_t count;
} plan;

static bool is_maker(const lcdc_schematic *schematic, size_t scope)
{
    return strcmp(schematic->scopes.items[scope].module, "lcdc_made_clock") == 0;
}

static uint32_t root_of(const lcdc_schematic *schematic, size_t scope, const char *port, bool *inverted)
{
    const lcdc_variable *net = lcdc_schematic_net(schematic, scope, port);
    return lcdc_schematic_root(schematic, net != NULL ? net->bits.first : LCDC_NO_BIT, inverted);
}

/* "27" or "50.0 MHz"; 0 for anything else. */
static uint64_t hz_of_text(lcdc_schematic *schematic, size_t scope, const char *parameter)
{
    const char *text = lcdc_schematic_text(schematic, scope, parameter);
    uint64_t hz = 0;
    return lcdc_parse_frequency(
               strcasestr(text, "hz") != NULL ? text : lcdc_arena_format(&schematic->arena, "%sMHz", text),
               &hz, NULL)
               ? hz
               : 0;
}

static uint64_t stated_hz(lcdc_schematic *schematic, size_t scope)
{
    int64_t hz = lcdc_schematic_number(schematic, scope, "SOURCE_HZ");
    return hz > 0 ? lcdc_frequency_meant((uint64_t)hz) : hz_of_text(schematic, scope, "SOURCE_MHZ");
}

static bool find_port(const lcdc_rig *rig, uint32_t bit, lcdc_slice *slice)
{
    for (size_t port = 0; port < rig->top.port_count; port++) {
        uint32_t first = lcdc_schematic_port_bit(rig->schematic, &rig->top, port, 0);
        if (rig->top.ports[port].direction == LCDC_INPUT && first != LCDC_NO_BIT && bit >= first &&
            bit - first < lcdc_signal_width(&rig->top.ports[port])) {
            *slice = (lcdc_slice){port, bit - first, 1};
            return true;
        }
    }
    return false;
}

void lcdc_made_clocks_find_inputs(lcdc_rig *rig)
{
    for (size_t scope = 0; rig->schematic != NULL && scope < rig->schematic->scopes.count; scope++) {
        lcdc_slice slice;
        if (is_maker(rig->schematic, scope) &&
            find_port(rig, root_of(rig->schematic, scope, "source", NULL), &slice)) {
            lcdc_stated_clock input = {lcdc_arena_copy(&rig->arena, lcdc_slice_say(&rig->top, slice).text),
                                       stated_hz(rig->schematic, scope), lcdc_rig_name_block(rig, scope)};
            LCDC_ADD(&rig->arena, rig->pll_inputs, input);
        }
    }
}

/* The name under which the user's own code, as near to the top as can be, knows a clock. */
static const char *name_of(const plan *work, size_t scope, uint32_t bit)
{
    const lcdc_schematic *schematic = work->schematic;
    LCDC_EACH (net, schematic->nets) {
        for (unsigned offset = 0;
             net->signal.name[0] != '_' &&
             !(net->signal.scope[0] == '\0' && net->signal.direction != LCDC_DIRECTION_UNKNOWN) &&
             offset < net->bits.count;
             offset++) {
            bool inverted = false;
            if (lcdc_schematic_root(schematic, net->bits.first + offset, &inverted) == bit && !inverted) {
                lcdc_top one = {"", &net->signal, 1};
                return lcdc_arena_format(&work->rig->arena, "%s%s%s", net->signal.scope,
                                         net->signal.scope[0] != '\0' ? "." : "",
                                         lcdc_slice_say(&one, (lcdc_slice){0, offset, 1}).text);
            }
        }
    }
    return schematic->scopes.items[scope].path;
}

static const char *test_for(const plan *work, size_t scope)
{
    static const char *const names[] = {"MULTIPLY",   "DIVIDE",     "SOURCE_HZ",  "MILLIDEGREES",
                                        "OSCILLATES", "SOURCE_MHZ", "OUTPUT_MHZ", "SHIFT_PS"};
    const char *test = "REFUSED==0";
    for (size_t index = 0; index < LCDC_COUNT(names); index++) {
        test = lcdc_arena_format(&work->rig->arena, "%s&&%s==%s", test, names[index],
                                 lcdc_schematic_literal(work->schematic, scope, names[index]));
    }
    return test;
}

static void scale(const plan *work, size_t scope, candidate *clock)
{
    lcdc_schematic *schematic = work->schematic;
    uint64_t stated = stated_hz(schematic, scope);
    bool by_text = lcdc_schematic_text(schematic, scope, "OUTPUT_MHZ")[0] != '\0';
    int64_t times = by_text ? (int64_t)hz_of_text(schematic, scope, "OUTPUT_MHZ")
                            : lcdc_schematic_number(schematic, scope, "MULTIPLY");
    int64_t over = by_text ? (int64_t)stated : lcdc_schematic_number(schematic, scope, "DIVIDE");
    uint64_t hz = times > 0 && over > 0
                      ? (lcdc_scale_down(2 * clock->clock.hz, (uint64_t)times, (uint64_t)over) + 1) / 2
                      : 0;
    if (stated > 0 && !lcdc_clocks_agree(stated, clock->clock.hz)) {
        lcdc_notes_add(&work->rig->warnings, LCDC_NOTE_WARNING, "PLL input",
                       "%s is set up for %s, but gets %s. Its outputs were scaled to "
                       "match; on the board it may not lock",
                       lcdc_rig_name_block(work->rig, scope), lcdc_say_frequency(stated).text,
                       lcdc_say_frequency(clock->clock.hz).text);
    }
    clock->clock.hz = hz <= LCDC_MAX_HZ ? hz : 0;
    if (clock->clock.hz > 0) {
        int64_t turn = lcdc_schematic_number(schematic, scope, "MILLIDEGREES") % MILLIDEGREES_A_TURN +
                       MILLIDEGREES_A_TURN;
        clock->rise += (lcdc_time)lcdc_scale_down((uint64_t)LCDC_S, (uint64_t)turn % MILLIDEGREES_A_TURN,
                                                  hz * MILLIDEGREES_A_TURN) +
                       strtol(lcdc_schematic_text(schematic, scope, "SHIFT_PS"), NULL, 10) % LCDC_S;
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): one PLL may feed another, to a bounded depth */
static bool derive(const plan *work, size_t scope, unsigned depth, candidate *clock, lcdc_error *error)
{
    lcdc_schematic *schematic = work->schematic;
    bool inverted = false;
    uint32_t source = root_of(schematic, scope, "source", &inverted);
    *clock = (candidate){.family = root_of(schematic, scope, "clock", NULL)};
    if (lcdc_schematic_number(schematic, scope, "OSCILLATES") != 0) {
        clock->clock.hz = stated_hz(schematic, scope);
    }
    for (const candidate *port = work->all; port < work->all + work->count; port++) {
        *clock = port->test == NULL && port->bit == source ? *port : *clock;
    }
    for (size_t other = 0; other < schematic->scopes.count && depth < MAX_CASCADE; other++) {
        if (is_maker(schematic, other) && root_of(schematic, other, "clock", NULL) == source &&
            lcdc_schematic_text(schematic, other, "REFUSED")[0] == '\0' &&
            !derive(work, other, depth + 1, clock, error)) {
            return false;
        }
    }
    lcdc_slice port;
    if (clock->clock.hz == 0 && find_port(work->rig, source, &port)) {
        lcdc_slice_name name = lcdc_slice_say(&work->rig->top, port);
        lcdc_clocks_want_frequency(work->rig, name.text);
        return lcdc_fail(error, "how fast is %s, which feeds %s? Add its frequency, such as: --clock %s",
                         name.text, lcdc_rig_name_block(work->rig, scope),
                         lcdc_say_for_shell("%s=50MHz", name.text).text);
    }
    if (clock->clock.hz == 0) {
        return lcdc_fail(error,
                         "the input of %s comes from no port, oscillator or PLL that lcdcheck models, so its "
                         "frequency is not known. "
                         "Name a module below it with --top",
                         lcdc_rig_name_block(work->rig, scope));
    }
    clock->rise += inverted ? lcdc_clock_edge(clock->clock.hz, 1) : 0;
    scale(work, scope, clock);
    return clock->clock.hz > 0 ||
           lcdc_fail(error, "the parameters of %s give no frequency", lcdc_rig_name_block(work->rig, scope));
}

static bool add_made(plan *work, size_t scope, lcdc_error *error)
{
    uint32_t bit = root_of(work->schematic, scope, "clock", NULL);
    candidate made;
    if (lcdc_schematic_text(work->schematic, scope, "REFUSED")[0] != '\0' ||
        !derive(work, scope, 0, &made, error)) {
        lcdc_buffer_format(&work->rig->left_out, ", %s", name_of(work, scope, bit));
        return work->rig->distances[bit] == 0;
    }
    made.bit = bit;
    made.test = test_for(work, scope);
    made.clock = (lcdc_clock){.tap.port = SIZE_MAX,
                              .hz = made.clock.hz,
                              .name = name_of(work, scope, bit),
                              .origin = lcdc_rig_name_block(work->rig, scope)};
    for (candidate *twin = work->all; twin < work->all + work->count; twin++) {
        if (twin->test != NULL && strcmp(twin->test, made.test) == 0) {
            twin->bit = work->rig->distances[twin->bit] == 0 ? bit : twin->bit;
            return twin->clock.hz == made.clock.hz ||
                   lcdc_fail(error,
                             "%s and %s have the same parameters and different inputs, which lcdcheck cannot "
                             "tell apart",
                             twin->clock.origin, made.clock.origin);
        }
    }
    work->all[work->count] = made;
    return ++work->count < MAX_CANDIDATES ||
           lcdc_fail(error, "a core may have at most %d clocks", LCDC_MAX_CLOCKS);
}

/* One that cannot reach the LCD comes last. */
static uint32_t remoteness(const plan *work, const candidate *clock)
{
    return work->rig->distances[clock->bit] - 1;
}

/* A script may count the cycles of any port that it was given. */
static void take_off_idle(plan *work)
{
    lcdc_rig *rig = work->rig;
    size_t kept = 0;
    for (size_t index = 0; index < work->count; index++) {
        candidate clock = work->all[index];
        bool last = kept == 0 && index + 1 == work->count;
        clock.clock.unloaded = clock.test == NULL && rig->needed[clock.bit] == 0 && !last;
        if (clock.clock.unloaded && !rig->board.every_edge &&
            (rig->request->stimulus.play == NULL || rig->design->makes_clocks)) {
            rig->idle_clocks[rig->idle_count++] = clock.clock;
        } else {
            work->all[kept++] = clock;
        }
    }
    work->count = kept;
}

/* A script counts cycles of the first clock, so among ports it stays the one that the user named first. */
static void lead_with_nearest(plan *work)
{
    size_t nearest = 0;
    for (size_t index = 1;
         index < work->count && (work->rig->request->clocks.count == 0 || work->rig->design->makes_clocks);
         index++) {
        nearest =
            remoteness(work, &work->all[index]) < remoteness(work, &work->all[nearest]) ? index : nearest;
    }
    candidate first = work->all[nearest];
    memmove(work->all + 1, work->all, nearest * sizeof first);
    work->all[0] = first;
}

/* Clocks of one source rise together, but for their phases. Each starts low, and so needs a delay. */
static lcdc_time delay_of(const plan *work, const candidate *clock)
{
    const candidate *leader = work->all;
    while (leader->family != clock->family) {
        leader++;
    }
    lcdc_time period = lcdc_clock_edge(clock->clock.hz, 2);
    lcdc_time delay = clock->rise - leader->rise + lcdc_clock_edge(leader->clock.hz, 1) -
                      lcdc_clock_edge(clock->clock.hz, 1);
    return delay >= 0
               ? delay % period
               : delay + lcdc_clock_edge(clock->clock.hz, 2 * lcdc_clock_cycles(clock->clock.hz, -delay));
}

static bool put_on_board(const plan *work, lcdc_error *error)
{
    lcdc_rig *rig = work->rig;
    if (work->count > LCDC_MAX_CLOCKS) {
        return lcdc_fail(error, "a core may have at most %d clocks, those of its PLLs included",
                         LCDC_MAX_CLOCKS);
    }
    const char *net = rig->core->simulator->clock_net;
    const char *choice = "LCDC_MADE_CLOCK=";
    size_t slowest = 0;
    for (size_t index = 0; index < work->count; index++) {
        const candidate *clock = &work->all[index];
        rig->board.clocks[index] = clock->clock;
        rig->board.clocks[index].delay = delay_of(work, clock);
        choice = clock->test == NULL
                     ? choice
                     : lcdc_arena_format(&rig->arena, "%s(%s)?%s%zu:", choice, clock->test, net, index);
        slowest = clock->clock.hz < work->all[slowest].clock.hz ? index : slowest;
    }
    rig->board.clock_count = work->count;
    if (rig->design->makes_clocks && work->count > 0) {
        rig->board.defines[0] = lcdc_arena_format(&rig->arena, "%s1'b0", choice);
        rig->board.defines[1] = lcdc_arena_format(&rig->arena, "LCDC_SLOWEST_CLOCK=%s%zu", net, slowest);
    }
    return true;
}

bool lcdc_made_clocks_add(lcdc_rig *rig, lcdc_error *error)
{
    if (rig->needed == NULL || (!rig->design->makes_clocks && rig->board.clock_count < 2)) {
        return true;
    }
    plan work = {.rig = rig, .schematic = rig->schematic, .count = rig->board.clock_count};
    for (size_t index = 0; index < work.count; index++) {
        lcdc_clock clock = rig->board.clocks[index];
        uint32_t bit = lcdc_schematic_port_bit(rig->schematic, &rig->top, clock.tap.port, clock.tap.bit);
        work.all[index] = (candidate){clock, bit, bit, 0, NULL};
    }
    for (size_t scope = 0; scope < rig->schematic->scopes.count; scope++) {
        if (is_maker(rig->schematic, scope) &&
            rig->needed[root_of(rig->schematic, scope, "clock", NULL)] != 0 &&
            !add_made(&work, scope, error)) {
            return false;
        }
    }
    take_off_idle(&work);
    lead_with_nearest(&work);
    return put_on_board(&work, error);
}
