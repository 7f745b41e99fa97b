/* The vectors that one `lcdcheck run` was given, and running them. */
#pragma once

#include "harness/base/list.h"
#include "harness/base/progress.h"
#include "harness/vector/run/plan.h"

/* One variant of one vector. */
typedef struct lcdc_job {
    const char *name;
    const lcdc_plan *plan;
    size_t variant;
    lcdc_master master;
    lcdc_bench *bench; /* NULL until it is opened */
} lcdc_job;

/* Start it zeroed. */
typedef struct lcdc_suite {
    lcdc_arena arena;
    LCDC_LIST(lcdc_plan *) plans;
    LCDC_LIST(lcdc_job) jobs;
} lcdc_suite;

/* Reads a vector, or every .vec below a folder in order of name. `options` outlive the suite. */
bool lcdc_suite_add(lcdc_suite *suite, const char *path, const lcdc_options *options, lcdc_error *error);

/* Keeps the jobs whose name contains `text`, in any case. */
void lcdc_suite_filter(lcdc_suite *suite, const char *text);

/* Keeps every `count`th job, starting with number `shard` (from 1). */
void lcdc_suite_shard(lcdc_suite *suite, size_t shard, size_t count);

/* Optional, for a caller that wants to listen to a job's bench. */
bool lcdc_job_open(lcdc_job *job, lcdc_error *error);

/* Finishes every job's bench. Once `progress` says to stop, running jobs end with a `simulation`
 * finding, and the others get no bench. Trouble is reported for the earliest job that has any. */
bool lcdc_suite_run(lcdc_suite *suite, unsigned threads, const lcdc_progress *progress, lcdc_error *error);

void lcdc_suite_free(lcdc_suite *suite);
