#include "harness/sim/sim.h"

#include <stdio.h>
#include <stdlib.h>

#include "harness/base/error.h"
#include "harness/sim/corners.h"
#include "harness/sim/notes.h"
#include "harness/sim/reads.h"

/* A core that is held in reset repeats one transfer at most; one that runs sends a few different ones. */
enum { VARIETY_OF_A_RUNNING_CORE = 4 };

typedef struct check {
    lcdc_rig rig;
    lcdc_trial trial; /* the one to report */
    lcdc_run run;
    lcdc_counters counters;
    bool tried_both;
} check;

static bool run_again(check *job, lcdc_error *error)
{
    lcdc_run_discard(&job->rig, &job->run);
    job->counters = (lcdc_counters){0};
    return lcdc_trial_run(&job->rig, &job->trial, &job->run, error);
}

static bool flip_guessed_resets(lcdc_rig *rig)
{
    bool any = false;
    for (size_t index = 0; index < rig->reset_count; index++) {
        rig->resets[index].active_high ^= rig->resets[index].guessed;
        any |= rig->resets[index].guessed;
    }
    return any;
}

static bool run_with_the_right_reset(check *job, lcdc_error *error)
{
    if (!run_again(job, error)) {
        return false;
    }
    if (job->run.variety >= VARIETY_OF_A_RUNNING_CORE || job->run.stop == LCDC_STOP_INTERRUPTED ||
        !flip_guessed_resets(&job->rig)) {
        return true;
    }
    job->tried_both = true;
    lcdc_trial other = {
        .activity = "trying the other reset level", .options = job->trial.options, .until = job->trial.until};
    lcdc_run run;
    if (!lcdc_trial_run(&job->rig, &other, &run, error)) {
        return false;
    }
    bool better = run.variety > job->run.variety && run.stop != LCDC_STOP_INTERRUPTED;
    lcdc_run_discard(&job->rig, &run);
    return better ? run_again(job, error) : flip_guessed_resets(&job->rig);
}

static bool check_reads(check *job, lcdc_error *error)
{
    lcdc_read_audit audit = {.interrupted = job->run.trail.begun};
    if (job->run.stop != LCDC_STOP_INTERRUPTED && !lcdc_reads_audit(&job->rig, &job->run, &audit, error)) {
        return false;
    }
    if (audit.interrupted) {
        lcdc_rig_caution(&job->rig, "reads", "interrupted before read-access and read-hold were checked");
    }
    if (audit.inside) {
        lcdc_bench_enter_sample(job->run.bench, audit.after_opening, audit.after_closing);
    }
    if (audit.takes_idle_bus) {
        lcdc_bench_breach(
            job->run.bench, LCDC_RULE_READ_ACCESS,
            "the core takes the data bus while nothing drives it: before the read strobe opens, "
            "on the very edge that opens it, or long after it");
    }
    if (!audit.sampling.after_opening && !audit.sampling.after_closing) {
        return true;
    }
    job->trial.sampling = audit.sampling;
    job->trial.setup.console = 0;
    return run_again(job, error);
}

static bool prepare_dump(const lcdc_sim_request *request, lcdc_sim_result *result, lcdc_error *error)
{
    if (request->core_signals && !lcdc_cache_open_scratch(&result->scratch, error)) {
        return false;
    }
    snprintf(result->dump, sizeof result->dump, "%s/core.vcd", result->scratch.folder);
    return true;
}

bool lcdc_sim_check(const lcdc_sim_request *request, lcdc_sim_result *result, lcdc_error *error)
{
    check *job = calloc(1, sizeof *job);
    if (job == NULL) {
        return lcdc_fail_memory(error);
    }
    job->trial = (lcdc_trial){.activity = "simulating",
                              .options = request->options,
                              .until = request->time,
                              .reported = true,
                              .setup = {request->core_signals ? result->dump : NULL, request->console},
                              .look = request->corners ? lcdc_counters_look : NULL,
                              .context = &job->counters};
    bool done = lcdc_rig_open(&job->rig, request, error) && prepare_dump(request, result, error) &&
                run_with_the_right_reset(job, error) && check_reads(job, error);
    if (done) {
        lcdc_sim_annotate(&job->rig, &job->run, job->tried_both);
    }
    if (done && request->corners && lcdc_bench_transfers(job->run.bench) > 0) {
        done = lcdc_corners_sweep(&job->rig, &job->run, &job->counters, error);
    }
    if (done) {
        result->bench = job->run.bench;
    } else {
        lcdc_run_discard(&job->rig, &job->run);
    }
    lcdc_rig_close(&job->rig);
    free(job);
    return done;
}

void lcdc_sim_result_free(lcdc_sim_result *result)
{
    lcdc_bench_close(result->bench);
    lcdc_cache_close(&result->scratch);
    result->bench = NULL;
}
