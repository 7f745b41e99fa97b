/* Running a vector that has been read. */
#include <stdlib.h>

#include "harness/base/error.h"
#include "harness/bench/bench.h"
#include "harness/vector/inside.h"

void lcdc_vector_free(lcdc_vector *vector)
{
    if (vector != NULL) {
        lcdc_options_free(vector->options);
        lcdc_arena_free(&vector->arena);
        free(vector);
    }
}

const lcdc_options *lcdc_vector_options(const lcdc_vector *vector)
{
    return vector->options;
}

const char *lcdc_vector_input(const lcdc_vector *vector, size_t index)
{
    return index < vector->inputs.count ? vector->inputs.items[index] : NULL;
}

bool lcdc_vector_prepare(const lcdc_vector *vector, lcdc_bench *bench, lcdc_error *error)
{
    LCDC_EACH (statement, vector->actions) {
        if (statement->on_bench && !lcdc_check_expectation(statement, bench, error)) {
            return lcdc_fail_at(error, "%s", statement->place);
        }
    }
    LCDC_EACH (finding, vector->findings) {
        lcdc_bench_require(bench, finding->place, finding->rule, finding->count);
    }
    return true;
}

const lcdc_statement *lcdc_vector_next(const lcdc_vector *vector, lcdc_cursor *cursor)
{
    while (cursor->next < vector->steps.count) {
        const lcdc_flow *step = &vector->steps.items[cursor->next++];
        if (step->kind == LCDC_FLOW_ACTION) {
            return &vector->actions.items[step->partner];
        }
        if (step->kind == LCDC_FLOW_REPEAT && step->count > 0) {
            cursor->left[cursor->depth++] = step->count;
        } else if (step->kind == LCDC_FLOW_REPEAT || --cursor->left[cursor->depth - 1] > 0) {
            cursor->next = step->partner + 1;
        } else {
            cursor->depth--;
        }
    }
    return NULL;
}

bool lcdc_statement_run(const lcdc_statement *statement, lcdc_bench *bench, void *context, lcdc_error *error)
{
    return statement->verb->run(statement->on_bench ? bench : context, statement, error) ||
           lcdc_fail_at(error, "%s", statement->place);
}
