#include "harness/sim/sim.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/lower/vhdl/translation.h"
#include "harness/rig/wire.h"
#include "harness/trial/corners.h"
#include "harness/trial/notes.h"
#include "harness/trial/reads/audit.h"
#include "harness/trial/runner.h"
#include "models/words.h"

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

/* `bases` is a set of them. Returns those that some reset has. */
static unsigned flip_resets(lcdc_rig *rig, unsigned bases)
{
    unsigned found = 0;
    for (lcdc_reset *reset = rig->resets; reset < rig->resets + rig->reset_count; reset++) {
        reset->active_high ^= (reset->basis & bases) != 0;
        reset->flipped ^= (reset->basis & bases) != 0;
        found |= reset->basis & bases;
    }
    return found;
}

static bool run_with_the_right_reset(check *job, lcdc_error *error)
{
    static const unsigned choices[] = {LCDC_LEVEL_GUESSED, LCDC_LEVEL_NAMED,
                                       LCDC_LEVEL_GUESSED | LCDC_LEVEL_NAMED};
    if (!run_again(job, error)) {
        return false;
    }
    lcdc_trial other = {.activity = "trying the other reset level",
                        .options = job->trial.options,
                        .until = job->trial.until,
                        .probes = job->trial.probes};
    uint64_t most = job->run.variety;
    unsigned best = 0;
    bool interrupted = job->run.stop == LCDC_STOP_INTERRUPTED;
    for (size_t index = 0; index < LCDC_COUNT(choices) && most < VARIETY_OF_A_RUNNING_CORE && !interrupted;
         index++) {
        lcdc_run run = {0};
        bool applies = flip_resets(&job->rig, choices[index]) == choices[index];
        if (applies && !lcdc_trial_run(&job->rig, &other, &run, error)) {
            return false;
        }
        flip_resets(&job->rig, choices[index]);
        job->tried_both |= applies;
        interrupted = run.stop == LCDC_STOP_INTERRUPTED;
        /* It takes more to overrule a name. */
        bool runs = choices[index] == LCDC_LEVEL_GUESSED || run.variety >= VARIETY_OF_A_RUNNING_CORE;
        if (run.variety > most && runs && !interrupted) {
            most = run.variety;
            best = choices[index];
        }
        lcdc_run_discard(&job->rig, &run);
    }
    return flip_resets(&job->rig, best) == 0 || run_again(job, error);
}

static bool has_finding(const check *job, lcdc_rule rule, bool only_errors)
{
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(job->run.bench, index)) != NULL; index++) {
        if (finding->rule == rule && (finding->severity == LCDC_ERROR || !only_errors)) {
            return true;
        }
    }
    return false;
}

/* A button is pressed for longer than our few cycles, so those must not be what fails the module's reset. */
static bool run_with_a_long_enough_reset(check *job, lcdc_error *error)
{
    lcdc_rig *rig = &job->rig;
    if (rig->reset_count == 0 || rig->request->reset_time != LCDC_NO_TIME ||
        job->run.stop == LCDC_STOP_INTERRUPTED || rig->reset_time >= rig->part.module->reset_hold ||
        !has_finding(job, LCDC_RULE_RESET, true)) {
        return true;
    }
    rig->reset_time = rig->part.module->reset_hold;
    job->trial.setup.console = 0;
    return run_again(job, error);
}

static bool check_reads(check *job, lcdc_error *error)
{
    lcdc_read_audit audit;
    if (!lcdc_reads_audit(&job->rig, &job->run, &audit, error)) {
        return false;
    }
    if (audit.stray.time > 0) {
        job->trial.sample = audit.stray;
        job->trial.setup.console = 0;
        if (!run_again(job, error)) {
            return false;
        }
        /* A sample that falls on no edge of a clock of ours may have been placed inside the window. */
        if (!has_finding(job, LCDC_RULE_READ_ACCESS, false) &&
            !has_finding(job, LCDC_RULE_READ_HOLD, false)) {
            lcdc_bench_breach(job->run.bench, LCDC_RULE_READ_ACCESS,
                              "the core takes the data bus while it is not valid, near %s",
                              lcdc_say_time(audit.stray.time).text);
        }
        lcdc_bench_note(job->run.bench, LCDC_NOTE_REMARK, "reads",
                        "only the first sample outside its window is shown");
    }
    lcdc_bench *bench = job->run.bench;
    if (audit.inside) {
        lcdc_bench_enter_sample(bench, audit.after_opening, audit.after_closing);
    }
    if (audit.followers[0] != '\0') {
        lcdc_bench_note(bench, LCDC_NOTE_REMARK, "read data", "%s", audit.followers);
    }
    if (audit.doubt[0] != '\0') {
        lcdc_bench_doubt_reads(bench, audit.doubt);
    }
    if (audit.interrupted) {
        lcdc_rig_caution(&job->rig, "reads", "interrupted before read-access and read-hold were checked");
    }
    return true;
}

static bool prepare_dump(const lcdc_sim_request *request, lcdc_sim_result *result, lcdc_error *error)
{
    if (request->core_signals && !lcdc_cache_open_scratch(&result->scratch, error)) {
        return false;
    }
    snprintf(result->dump, sizeof result->dump, "%s/core.vcd", result->scratch.folder);
    return true;
}

static bool gives_way(const check *job)
{
    return job->rig.distrust != NULL && job->rig.request->fallback != NULL;
}

static void close_job(check *job)
{
    lcdc_run_discard(&job->rig, &job->run);
    lcdc_rig_close(&job->rig);
}

static lcdc_bench *probe(const lcdc_sim_request *request, lcdc_error *error)
{
    check *job = calloc(1, sizeof *job);
    if (job == NULL) {
        (void)lcdc_fail_memory(error);
        return NULL;
    }
    job->trial = (lcdc_trial){.activity = "telling the module", .until = request->time, .probes = true};
    lcdc_bench *bench = NULL;
    bool opened = lcdc_rig_open(&job->rig, request, NULL, error);
    job->trial.options = job->rig.options;
    if (opened && lcdc_rig_can_select(&job->rig, error) && run_with_the_right_reset(job, error) &&
        (job->run.stop != LCDC_STOP_INTERRUPTED ||
         lcdc_fail(error, "interrupted while telling the module; --module names it"))) {
        lcdc_sim_annotate(&job->rig, &job->run, job->tried_both);
        bench = job->run.bench;
        job->run.bench = NULL;
    }
    close_job(job);
    free(job);
    return bench;
}

/* Close the job also after a failure. */
static bool run_job(check *job, const lcdc_sim_request *request, lcdc_sim_result *result, lcdc_error *error)
{
    job->trial = (lcdc_trial){.activity = "simulating",
                              .until = request->time,
                              .judged = true,
                              .keeps_fingerprint = true,
                              .reported = true,
                              .setup = {request->core_signals ? result->dump : NULL, request->console},
                              .look = request->corners ? lcdc_counters_look : NULL,
                              .context = &job->counters};
    bool opened = lcdc_rig_open(&job->rig, request, probe, error);
    job->trial.options = job->rig.options;
    if (!opened || !run_with_the_right_reset(job, error) || !run_with_a_long_enough_reset(job, error) ||
        gives_way(job) || !check_reads(job, error) || gives_way(job)) {
        return false;
    }
    lcdc_sim_annotate(&job->rig, &job->run, job->tried_both);
    return !request->corners || lcdc_bench_transfers(job->run.bench) == 0 ||
           lcdc_corners_sweep(&job->rig, &job->run, &job->counters, error);
}

/* The fallback starts registers at 0 and ignores delays, as the first simulator would have. */
static bool fall_back(check *first, check *job, lcdc_sim_request *request, lcdc_sim_result *result,
                      lcdc_error *error)
{
    lcdc_run_discard(&first->rig, &first->run);
    *request = *first->rig.request;
    request->simulator = request->fallback;
    request->fallback = NULL;
    request->design.as_synthesized = request->design.drops_delays = true;
    request->design.top = first->rig.top.name != NULL ? first->rig.top.name : request->design.top;
    const char *distrusted = first->rig.request->simulator->name;
    if (!run_job(job, request, result, error)) {
        return !job->rig.read &&
               lcdc_fail_at(error,
                            "%s.\nSo Verilator cannot be trusted with this design (--simulator %s tries it "
                            "all the same), and Icarus must run it",
                            first->rig.distrust, distrusted);
    }
    lcdc_bench_note(
        job->run.bench, LCDC_NOTE_REMARK, "because",
        "%s. Verilator cannot be trusted with that, so the core ran in Icarus, which is far slower",
        first->rig.distrust);
    for (const lcdc_caution *caution = first->rig.cautions.items;
         caution < first->rig.cautions.items + first->rig.cautions.count; caution++) {
        lcdc_bench_note(job->run.bench, LCDC_NOTE_WARNING, caution->label, "%s", caution->text);
    }
    return true;
}

/* With `better`, it may leave no bench in the result, but a guess with which to try again. */
static bool simulate_once(const lcdc_sim_request *given, lcdc_sim_result *result, lcdc_guess *better,
                          lcdc_error *error)
{
    lcdc_sim_request own = *given;
    const lcdc_sim_request *request = &own;
    /* Vendor blocks are Verilog. GHDL will say so if the top needs one. */
    if (own.simulator->clock_net == NULL && own.design.has_vendor_blocks) {
        own.design.files.count--;
        own.design.has_vendor_blocks = own.design.makes_clocks = false;
    }
    check *jobs = calloc(2, sizeof *jobs);
    if (jobs == NULL) {
        return lcdc_fail_memory(error);
    }
    check *job = jobs;
    lcdc_sim_request second;
    bool done = run_job(job, request, result, error);
    result->distrusted = !done && gives_way(job) && !request->design.unifies_writes;
    if (!done && gives_way(job) && !result->distrusted) {
        done = fall_back(jobs, ++job, &second, result, error);
    }
    result->unread = !done && !jobs[0].rig.read && !job->rig.read;
    if (done && (better == NULL || job->run.stop == LCDC_STOP_INTERRUPTED ||
                 !lcdc_rig_reconsider(&job->rig, probe, job->run.bench, better))) {
        result->bench = job->run.bench;
        job->run.bench = NULL;
        job->run.reported = false;
    }
    close_job(&jobs[1]);
    close_job(&jobs[0]);
    free(jobs);
    return done;
}

static bool simulate(const lcdc_sim_request *given, lcdc_sim_result *result, lcdc_error *error)
{
    lcdc_sim_request again = *given;
    again.console = 0;
    return prepare_dump(given, result, error) && simulate_once(given, result, &again.guess, error) &&
           (result->bench != NULL || simulate_once(&again, result, NULL, error));
}

/* If GHDL cannot compile the sources either, its own message is the better one, unless it only lacks the
 * vendor's blocks. */
static bool simulate_as_it_is(lcdc_sim_request request, const char *reason, lcdc_sim_result *result,
                              lcdc_error *error)
{
    const char *remedy = strstr(reason, "would drop") != NULL ? ", but --as-synthesized accepts this" : "";
    if (request.reference == NULL ||
        !lcdc_progress_update(request.design.hooks.progress, "building", LCDC_NO_TIME, -1)) {
        return lcdc_fail(error, "%s%s%s", reason,
                         remedy[0] != '\0' ? "; only a design that is all VHDL can run in GHDL" : "", remedy);
    }
    bool wanted = request.design.as_synthesized;
    request.simulator = request.reference;
    request.fallback = NULL;
    if (!simulate(&request, result, error)) {
        return result->unread && request.design.has_vendor_blocks &&
               lcdc_fail_at(error, "%.1500s%s.\nTo simulate it as it is, GHDL lacks the vendor's blocks",
                            reason, remedy);
    }
    lcdc_bench_note(result->bench, wanted ? LCDC_NOTE_WARNING : LCDC_NOTE_REMARK, "because",
                    "%s. So the core ran in GHDL, which is far slower%s", reason,
                    wanted ? ", and not as synthesized" : "");
    return true;
}

bool lcdc_sim_check(const lcdc_sim_request *request, lcdc_sim_result *result, lcdc_error *error)
{
    if (!request->synthesizes) {
        return simulate(request, result, error);
    }
    lcdc_translation translation = {0};
    lcdc_error refusal;
    lcdc_sim_request verilog = *request;
    bool translated = lcdc_translate(&request->design, &translation, &refusal);
    verilog.design = translation.design;
    result->unread = !translated;
    bool done = translated && simulate(&verilog, result, error);
    for (size_t index = 0; done && index + 1 < translation.warnings.count; index += 2) {
        lcdc_bench_note(result->bench, LCDC_NOTE_WARNING, translation.warnings.items[index], "%s",
                        translation.warnings.items[index + 1]);
    }
    if (done) {
        lcdc_bench_note(result->bench, LCDC_NOTE_SETUP, "VHDL", "synthesized by GHDL, so it has no U or X");
    }
    if (translated && !done && !result->distrusted && request->reference != NULL &&
        strstr(error->message, LCDC_TRANSLATION_FILE) != NULL) {
        translated = lcdc_fail(&refusal, "Verilator cannot run what GHDL synthesized");
    }
    lcdc_translation_close(&translation);
    return translated ? done : simulate_as_it_is(*request, refusal.message, result, error);
}

void lcdc_sim_result_free(lcdc_sim_result *result)
{
    lcdc_bench_close(result->bench);
    lcdc_cache_close(&result->scratch);
    result->bench = NULL;
}
