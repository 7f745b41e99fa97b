#include "harness/sim/reads.h"

#include "harness/base/units.h"
#include "harness/sim/hash.h"

static const lcdc_stretch sheet = {0};
static const lcdc_stretch generous = {.early = true, .late = true, .until = LCDC_MAX_TIME};

typedef struct inquiry {
    const lcdc_rig *rig;
    lcdc_time horizon;
    bool whole; /* compare everything up to the horizon, which is the end of the normal run */
    lcdc_read_audit *audit;
    lcdc_run run; /* the latest */
    bool failed;
    lcdc_error *error;
} inquiry;

/* Failed expectations count too: a script sees outputs at times when the trail does not look. */
static uint64_t conduct(const lcdc_run *run, bool whole)
{
    uint64_t hash = whole ? run->trail.now.hash : run->trail.covered.hash;
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; whole && (finding = lcdc_bench_finding(run->bench, index)) != NULL; index++) {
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
    return ask->failed ? 0 : conduct(&ask->run, ask->whole);
}

/* A core samples at an edge of its fastest clock. */
static uint64_t grid_hz(const lcdc_rig *rig)
{
    uint64_t hz = rig->board.clock_count == 0 ? 500000000 : 0;
    for (size_t index = 0; index < rig->board.clock_count; index++) {
        hz = rig->board.clocks[index].hz > hz ? rig->board.clocks[index].hz : hz;
    }
    return hz;
}

/* Halves the range of edges after the opening or closing edge down to the one at which the core samples.
 * The true data starts or ends between two edges, clear of their rounding. */
static lcdc_time locate(inquiry *ask, bool late, lcdc_time range, uint64_t proper)
{
    uint64_t hz = grid_hz(ask->rig);
    uint64_t low = 0;
    uint64_t high = 2 * lcdc_clock_cycles(hz, range) + 1;
    while (high - low > 1) {
        uint64_t middle = low + (high - low) / 2;
        lcdc_time border = lcdc_clock_edge(2 * hz, 2 * middle + 1);
        lcdc_stretch stretch = generous;
        *(late ? &stretch.until : &stretch.from) = border;
        bool samples_before_border = (rerun(ask, stretch) == proper) == late;
        *(samples_before_border ? &high : &low) = middle;
    }
    return lcdc_clock_edge(hz, high);
}

static void investigate(inquiry *ask, const lcdc_run *normal)
{
    lcdc_stretch all = generous;
    all.idle_high = true;
    if (rerun(ask, all) == conduct(normal, ask->whole) || ask->failed || ask->audit->interrupted) {
        return;
    }
    lcdc_time parting = lcdc_trail_parting(&normal->trail, &ask->run.trail);
    ask->horizon = parting < ask->horizon ? parting : ask->horizon;
    ask->whole = true;
    uint64_t proper = rerun(ask, generous);
    const lcdc_limit *limits = ask->rig->part.timing.read;
    if (rerun(ask, all) != proper) {
        ask->audit->takes_idle_bus = true;
    } else if (rerun(ask, sheet) == proper) {
        return;
    } else if (rerun(ask, (lcdc_stretch){.late = true, .until = LCDC_MAX_TIME}) != proper) {
        lcdc_time delay = locate(ask, false, limits[LCDC_RULE_READ_ACCESS].time, proper);
        ask->audit->sampling = (lcdc_sampling){.after_opening = true, .delay = delay};
    } else {
        lcdc_time delay = locate(ask, true, ask->run.linger, proper);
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
    /* A core that polls for ever need not be run twice for ever. */
    bool whole =
        trail->checks_owed > 0 || trail->covered.time == 0 || lcdc_bench_verdict(normal->bench) != LCDC_PASS;
    inquiry ask = {.rig = rig,
                   .horizon = whole ? normal->halt.time : trail->covered.time,
                   .whole = whole,
                   .audit = audit,
                   .error = error};
    investigate(&ask, normal);
    lcdc_run_discard(rig, &ask.run);
    if (audit->interrupted) {
        *audit = (lcdc_read_audit){.interrupted = true};
    }
    return !ask.failed;
}
