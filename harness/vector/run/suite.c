/* Finding vectors, and choosing among their variants. */
#include "harness/vector/run/suite.h"
#include "harness/base/matching.h"

#include <errno.h>
#include <fts.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/base/error.h"

static bool add_file(lcdc_suite *suite, const char *path, const lcdc_options *options, lcdc_error *error)
{
    lcdc_plan *plan = lcdc_arena_alloc(&suite->arena, sizeof *plan);
    LCDC_ADD(&suite->arena, suite->plans, plan);
    *plan = (lcdc_plan){.path = lcdc_arena_copy(&suite->arena, path), .overrides = options};
    if (!lcdc_plan_read(plan, error)) {
        return false;
    }
    for (size_t variant = 0; variant < plan->variants; variant++) {
        lcdc_job job = {
            .name = lcdc_plan_name(plan, variant, &suite->arena), .plan = plan, .variant = variant};
        LCDC_ADD(&suite->arena, suite->jobs, job);
    }
    return true;
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool add_entries(lcdc_suite *suite, FTS *tree, const lcdc_options *options, lcdc_error *error)
{
    for (FTSENT *entry = fts_read(tree); entry != NULL; entry = fts_read(tree)) {
        if (entry->fts_level > FTS_ROOTLEVEL && entry->fts_name[0] == '.') {
            fts_set(tree, entry, FTS_SKIP);
        } else if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR) {
            errno = entry->fts_errno;
            return lcdc_fail_errno(error, "cannot read %s", entry->fts_path);
        } else if (entry->fts_info != FTS_D && entry->fts_info != FTS_DP &&
                   lcdc_has_extension(entry->fts_name, "vec") &&
                   !add_file(suite, entry->fts_path, options, error)) {
            return false;
        }
    }
    return true;
}

bool lcdc_suite_add(lcdc_suite *suite, const char *path, const lcdc_options *options, lcdc_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode)) {
        return add_file(suite, path, options, error);
    }
    char *roots[] = {(char *)path, NULL};
    FTS *tree = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    if (tree == NULL) {
        return lcdc_fail_errno(error, "cannot read %s", path);
    }
    size_t before = suite->plans.count;
    bool added = add_entries(suite, tree, options, error);
    fts_close(tree);
    return added && (suite->plans.count > before || lcdc_fail(error, "%s holds no .vec file", path));
}

void lcdc_suite_filter(lcdc_suite *suite, const char *text)
{
    size_t kept = 0;
    LCDC_EACH (job, suite->jobs) {
        if (strcasestr(job->name, text) != NULL) {
            suite->jobs.items[kept++] = *job;
        }
    }
    suite->jobs.count = kept;
}

void lcdc_suite_shard(lcdc_suite *suite, size_t shard, size_t count)
{
    size_t kept = 0;
    for (size_t index = shard - 1; index < suite->jobs.count; index += count) {
        suite->jobs.items[kept++] = suite->jobs.items[index];
    }
    suite->jobs.count = kept;
}

void lcdc_suite_free(lcdc_suite *suite)
{
    LCDC_EACH (job, suite->jobs) {
        lcdc_bench_close(job->bench);
    }
    LCDC_EACH (plan, suite->plans) {
        lcdc_plan_free(*plan);
    }
    lcdc_arena_free(&suite->arena);
    *suite = (lcdc_suite){0};
}
