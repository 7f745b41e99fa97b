/* Running a suite's jobs, each on one of several threads. */
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "harness/base/arena.h"
#include "harness/base/error.h"
#include "harness/vector/run/driver.h"
#include "harness/vector/run/suite.h"

enum { PROGRESS_STATEMENTS = 256 };

typedef struct pool {
    lcdc_suite *suite;
    const lcdc_progress *progress;
    atomic_size_t next;
    atomic_bool stopping;
    pthread_mutex_t lock; /* of the two below */
    size_t troubled;      /* the earliest job with trouble, or SIZE_MAX */
    lcdc_error *error;
} pool;

bool lcdc_job_open(lcdc_job *job, lcdc_error *error)
{
    if (job->bench == NULL) {
        job->bench = lcdc_plan_open(job->plan, job->variant, &job->master, error);
    }
    return job->bench != NULL;
}

static bool run_statements(const lcdc_vector *vector, lcdc_driver *driver, lcdc_error *error)
{
    lcdc_cursor cursor = {0};
    const lcdc_statement *statement = NULL;
    for (size_t count = 1; (statement = lcdc_vector_next(vector, &cursor)) != NULL; count++) {
        driver->place = statement->place;
        if ((statement->on_bench && !lcdc_driver_settle(driver, error)) ||
            !lcdc_statement_run(statement, driver->bench, driver, error) ||
            (count % PROGRESS_STATEMENTS == 0 && !lcdc_driver_carry_on(driver))) {
            return false;
        }
    }
    return lcdc_driver_take_pins(driver, error);
}

static bool run_job(lcdc_job *job, const lcdc_progress *progress, lcdc_error *error)
{
    if (!lcdc_job_open(job, error)) {
        return false;
    }
    lcdc_driver driver = {
        .bench = job->bench, .progress = progress, .master = job->master, .place = job->name};
    bool ran = lcdc_driver_open(&driver, error) &&
               (run_statements(job->plan->vector, &driver, error) || driver.stopped) &&
               lcdc_bench_finish(job->bench, driver.bench_time, error);
    lcdc_driver_close(&driver);
    return ran;
}

/* Turns one job's progress into the suite's. */
static bool update(void *context, const char *activity, lcdc_time reached, double fraction)
{
    pool *shared = context;
    size_t count = shared->suite->jobs.count, begun = shared->next;
    if (count > 1) {
        reached = LCDC_NO_TIME;
        fraction = (double)((begun < count ? begun : count) - 1) / (double)count;
    }
    if (!lcdc_progress_update(shared->progress, activity, reached, fraction)) {
        shared->stopping = true;
        return false;
    }
    return true;
}

static void note_trouble(pool *shared, size_t index, const lcdc_error *trouble)
{
    const lcdc_job *job = &shared->suite->jobs.items[index];
    shared->stopping = true;
    pthread_mutex_lock(&shared->lock);
    if (index < shared->troubled) {
        shared->troubled = index;
        if (job->plan->variants > 1) {
            lcdc_error_set(shared->error, "%s (in %s)", trouble->message, job->name);
        } else {
            lcdc_error_set(shared->error, "%s", trouble->message);
        }
    }
    pthread_mutex_unlock(&shared->lock);
}

static void *work(void *context)
{
    pool *shared = context;
    const lcdc_progress progress = {update, shared};
    size_t index = 0;
    while (!shared->stopping && (index = shared->next++) < shared->suite->jobs.count) {
        lcdc_error trouble;
        if (!run_job(&shared->suite->jobs.items[index], &progress, &trouble)) {
            note_trouble(shared, index, &trouble);
        }
        update(shared, "running", LCDC_NO_TIME, -1);
    }
    return NULL;
}

bool lcdc_suite_run(lcdc_suite *suite, unsigned threads, const lcdc_progress *progress, lcdc_error *error)
{
    pool shared = {.suite = suite,
                   .progress = progress,
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .troubled = SIZE_MAX,
                   .error = error};
    pthread_t *helpers = lcdc_allocate(threads, sizeof *helpers);
    size_t started = 0;
    /* This thread works too, so the suite runs even if no other can be had. */
    while (started + 1 < threads && started + 1 < suite->jobs.count &&
           pthread_create(&helpers[started], NULL, work, &shared) == 0) {
        started++;
    }
    work(&shared);
    while (started > 0) {
        pthread_join(helpers[--started], NULL);
    }
    free(helpers);
    return shared.troubled == SIZE_MAX;
}
