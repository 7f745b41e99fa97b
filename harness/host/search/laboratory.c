#include "harness/host/search/laboratory.h"

#include "harness/base/error.h"
#include "harness/base/process.h"
#include "harness/trial/examine.h"

#include <sys/mman.h>
#include <unistd.h>

typedef struct attempt {
    const lcdc_laboratory *lab;
    const lcdc_move *moves;
    size_t count;
    bool judges;
    uint64_t passed; /* of the first move's gap */
    lcdc_moves *log;
    lcdc_sighting *seen;
} attempt;

static bool play(const void *context, lcdc_session *session, lcdc_error *error)
{
    const attempt *self = context;
    lcdc_playing playing = lcdc_playing_begin(session, self->lab->map, self->judges, error);
    playing.log = self->log;
    for (size_t index = 0; index < self->count && (!self->judges || lcdc_playing_goes_on(&playing));
         index++) {
        lcdc_move move = self->moves[index];
        move.gap -= index == 0 ? self->passed : 0;
        lcdc_playing_make(&playing, &move);
    }
    return lcdc_playing_end(&playing, self->seen);
}

static bool run_afresh(const lcdc_laboratory *lab, lcdc_stimulus stimulus, lcdc_error *error)
{
    lcdc_trial trial = {.activity = "trying the host's bus",
                        .options = lab->options,
                        .until = LCDC_NEVER,
                        .stimulus = stimulus};
    lcdc_run run;
    bool ran = lcdc_trial_run(lab->rig, &trial, &run, error);
    lcdc_run_discard(lab->rig, &run);
    return ran;
}

/* What a fork hands back. */
typedef struct letter {
    lcdc_sighting seen;
    lcdc_error error;
} letter;

static bool run_in_a_fork(const lcdc_laboratory *lab, attempt own)
{
    letter *shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t child = shared != MAP_FAILED ? lcdc_process_fork() : -1;
    if (child == 0) {

        own.seen = &shared->seen;
        own.passed = own.moves[0].gap >= lab->map->ready ? lab->map->ready : 0;
        _exit(!(own.passed > 0 ? play(&own, lab->paused, &shared->error)
                               : run_afresh(lab, (lcdc_stimulus){play, &own}, &shared->error)));
    }
    int status = 0;
    bool ran = (child > 0 || lcdc_fail_errno(lab->error, "cannot try the host's bus")) &&
               lcdc_process_wait(&(lcdc_launch){0}, child, &status, NULL) &&
               (status == 0 || lcdc_fail(lab->error, "a try of the host's bus ended with status %d: %s",
                                         status, shared->error.message));
    if (shared != MAP_FAILED) {
        *own.seen = shared->seen;
        munmap(shared, sizeof *shared);
    }
    return ran;
}

lcdc_sighting lcdc_laboratory_try(lcdc_laboratory *lab, const lcdc_move *moves, size_t count, bool judges)
{
    lcdc_sighting seen = {0};
    attempt own = {lab, moves, count, judges, 0, NULL, &seen};
    lab->interrupted |=
        !lcdc_progress_update(lab->rig->design->store->progress, "trying the host's bus", LCDC_NO_TIME, -1);
    if (!lab->failed && !lab->interrupted) {
        lab->failed = !(lab->paused != NULL ? run_in_a_fork(lab, own)
                                            : run_afresh(lab, (lcdc_stimulus){play, &own}, lab->error));
    }
    return seen;
}

typedef struct task {
    lcdc_laboratory *lab;
    void (*work)(lcdc_laboratory *lab, void *context);
    void *context;
} task;

static bool pause_and_work(const void *context, lcdc_session *session, lcdc_error *error)
{
    const task *self = context;
    lcdc_host host = lcdc_host_begin(session, 0, error);
    host.failed |= !lcdc_session_wait_reset(session, error);
    lcdc_host_clock(&host, self->lab->map->ready);
    self->lab->interrupted |= lcdc_session_interrupted(session);
    if (!lcdc_host_is_over(&host)) {
        self->lab->paused = session;
        self->work(self->lab, self->context);
        self->lab->paused = NULL;
    }
    lcdc_session_end(session);
    return !host.failed && !self->lab->failed;
}

bool lcdc_laboratory_use(lcdc_laboratory *lab, void (*work)(lcdc_laboratory *lab, void *context),
                         void *context)
{
    if (lab->rig->core->simulator->in_process) {
        return run_afresh(lab, (lcdc_stimulus){pause_and_work, &(task){lab, work, context}}, lab->error);
    }
    work(lab, context);
    return !lab->failed;
}

bool lcdc_laboratory_show(lcdc_laboratory *lab, const lcdc_moves *moves, lcdc_trial trial, lcdc_moves *log,
                          lcdc_run *run)
{
    lcdc_sighting seen;
    attempt own = {lab, moves->items, moves->count, true, 0, log, &seen};
    trial.stimulus = (lcdc_stimulus){play, &own};
    return lcdc_trial_run(lab->rig, &trial, run, lab->error);
}

bool lcdc_laboratory_time_reads(lcdc_laboratory *lab, const lcdc_move *moves, size_t count, lcdc_run *run)
{
    lcdc_sighting seen;
    attempt own = {lab, moves, count, true, 0, NULL, &seen};
    return lcdc_examine_reads(lab->rig, lab->options, (lcdc_stimulus){play, &own}, run, lab->error);
}
