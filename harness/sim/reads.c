#include "harness/sim/reads.h"

#include "harness/base/units.h"
#include "harness/sim/clocks.h"
#include "harness/sim/hash.h"

static const lcdc_stretch sheet = {0};
static const lcdc_stretch generous = {.early = true, .late = true, .until = LCDC_MAX_TIME};

/* Wrong data shows within the first 2^EARLY_MARK changes of the pins, as a rule. */
enum { EARLY_MARK = 7 };

/* How much of two runs is compared. */
typedef enum extent { TO_EARLY_MARK, TO_COVERED, TO_REST, TO_HORIZON } extent;

typedef struct inquiry {
    const lcdc_rig *rig;
    lcdc_time horizon;
    extent extent;
    lcdc_read_audit *audit;
    lcdc_run run; /* the latest */
    bool failed;
    lcdc_error *error;
} inquiry;

static lcdc_mark mark_of(const lcdc_trail *trail, extent how_far)
{
    return how_far == TO_COVERED ? trail->covered
           : how_far == TO_REST  ? trail->rest
                                 : trail->marks[EARLY_MARK];
}

/* Failed expectations count too: a script sees outputs at times when the trail does not look. */
static uint64_t conduct(const lcdc_run *run, extent how_far)
{
    if (how_far != TO_HORIZON) {
        return mark_of(&run->trail, how_far).hash;
    }
    uint64_t hash = run->trail.now.hash;
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(run->bench, index)) != NULL; index++) {
        bool by_script = finding->rule == LCDC_RULE_EXPECT || finding->rule == LCDC_RULE_READBACK;
        hash = by_script ? lcdc_hash_mix(hash, finding->count) : hash;
    }
    return hash;
}

static uint64_t rerun(inquiry *ask, lcdc_stretch stretch)
{
    lcdc_trial trial = {.activity = "timing the core's reads",
                        .options = ask->rig->request->options,
                        .until = ask->horizon,
                        .stretch = stretch};
    if (ask->failed || ask->audit->interrupted) {
        return 0;
    }
    lcdc_run_discard(ask->rig, &ask->run);
    ask->failed = !lcdc_trial_run(ask->rig, &trial, &ask->run, ask->error);
    ask->audit->interrupted = ask->run.stop == LCDC_STOP_INTERRUPTED;
    return ask->failed ? 0 : conduct(&ask->run, ask->extent);
}

/* A core samples at an edge of its fastest clock. */
static uint64_t grid_hz(const lcdc_rig *rig)
{
    return rig->board.clock_count == 0 ? 500000000 : lcdc_clocks_fastest_hz(&rig->board);
}

/* Whether it samples by this edge after the opening or closing one. The true data starts or ends half-way
 * to the next edge, clear of their rounding. */
static bool samples_by(inquiry *ask, bool late, uint64_t edge, uint64_t proper)
{
    lcdc_stretch stretch = generous;
    *(late ? &stretch.until : &stretch.from) = lcdc_clock_edge(2 * grid_hz(ask->rig), 2 * edge + 1);
    return (rerun(ask, stretch) == proper) == late;
}

static uint64_t edges_in(const inquiry *ask, lcdc_time time)
{
    return lcdc_clock_cycles(2 * grid_hz(ask->rig), time);
}

/* The time of the edge, after `low` and by `high`, at which the core samples. */
static lcdc_time locate(inquiry *ask, bool late, uint64_t low, uint64_t high, uint64_t proper)
{
    while (high - low > 1) {
        uint64_t middle = low + (high - low) / 2;
        *(samples_by(ask, late, middle, proper) ? &high : &low) = middle;
    }
    return lcdc_clock_edge(grid_hz(ask->rig), high);
}

/* Other modules and faster clocks have other windows, so the margins need the time even when it is right.
 * Each rerun repeats the wait after power-on: it looks at the first reads, and first where most cores sample.
 */
static void locate_inside(inquiry *ask, const lcdc_run *normal)
{
    const lcdc_limit *limits = ask->rig->part.timing.read;
    lcdc_time access = limits[LCDC_RULE_READ_ACCESS].time;
    lcdc_time hold = limits[LCDC_RULE_READ_HOLD].time;
    uint64_t last = edges_in(ask, normal->read_width + hold);
    extent usual_extent = ask->extent;
    lcdc_time usual_horizon = ask->horizon;
    if (normal->trail.marks[EARLY_MARK].time != 0) {
        ask->extent = TO_EARLY_MARK;
        ask->horizon = normal->trail.marks[EARLY_MARK].time;
    }
    bool used = samples_by(ask, false, last, conduct(normal, ask->extent));
    if (!used && ask->extent == TO_EARLY_MARK) {
        ask->extent = usual_extent;
        ask->horizon = usual_horizon;
        used = samples_by(ask, false, last, conduct(normal, ask->extent));
    }
    if (!used) {
        return;
    }
    uint64_t proper = conduct(normal, ask->extent);
    uint64_t closing = edges_in(ask, normal->read_width - 1);
    uint64_t low = access > 0 ? edges_in(ask, access - 1) - 1 : 0;
    if (closing > low + 1) {
        *(samples_by(ask, false, closing - 1, proper) ? &last : &low) = closing - 1;
    }
    /* An edge's time is rounded, and the window is known to hold. */
    lcdc_time delay = locate(ask, false, low, last > low ? last : low + 1, proper);
    lcdc_time overhang = delay > normal->read_width ? delay - normal->read_width : 0;
    ask->audit->inside = true;
    ask->audit->after_opening = delay > access ? delay : access;
    ask->audit->after_closing = overhang < hold ? overhang : hold;
}

static void investigate(inquiry *ask, const lcdc_run *normal)
{
    lcdc_stretch all = generous;
    all.idle_high = true;
    bool alike = rerun(ask, all) == conduct(normal, ask->extent);
    if (ask->failed || ask->audit->interrupted) {
        return;
    }
    if (alike) {
        locate_inside(ask, normal);
        return;
    }
    lcdc_time parting = lcdc_trail_parting(&normal->trail, &ask->run.trail);
    ask->horizon = parting < ask->horizon ? parting : ask->horizon;
    ask->extent = TO_HORIZON;
    uint64_t proper = rerun(ask, generous);
    const lcdc_limit *limits = ask->rig->part.timing.read;
    if (rerun(ask, all) != proper) {
        ask->audit->takes_idle_bus = true;
    } else if (rerun(ask, sheet) == proper) {
        return;
    } else if (rerun(ask, (lcdc_stretch){.late = true, .until = LCDC_MAX_TIME}) != proper) {
        lcdc_time delay =
            locate(ask, false, 0, edges_in(ask, limits[LCDC_RULE_READ_ACCESS].time) + 1, proper);
        ask->audit->sampling = (lcdc_sampling){.after_opening = true, .delay = delay};
    } else {
        lcdc_time delay = locate(ask, true, 0, edges_in(ask, ask->run.linger) + 1, proper);
        ask->audit->sampling = (lcdc_sampling){.after_closing = true, .delay = delay};
    }
}

bool lcdc_reads_audit(const lcdc_rig *rig, const lcdc_run *normal, lcdc_read_audit *audit, lcdc_error *error)
{
    *audit = (lcdc_read_audit){0};
    const lcdc_trail *trail = &normal->trail;
    if (!trail->begun) {
        return true;
    }
    /* A run that passed need not be repeated to its end: not its endless polling, and not its idling. */
    bool covered = trail->checks_owed == 0 && trail->covered.time != 0;
    extent how_far = lcdc_bench_verdict(normal->bench) != LCDC_PASS ? TO_HORIZON
                     : covered                                      ? TO_COVERED
                     : trail->rest.time != 0                        ? TO_REST
                                                                    : TO_HORIZON;
    inquiry ask = {.rig = rig,
                   .horizon = how_far == TO_HORIZON ? normal->halt.time : mark_of(trail, how_far).time,
                   .extent = how_far,
                   .audit = audit,
                   .error = error};
    investigate(&ask, normal);
    lcdc_run_discard(rig, &ask.run);
    if (audit->interrupted) {
        *audit = (lcdc_read_audit){.interrupted = true};
    }
    return !ask.failed;
}
