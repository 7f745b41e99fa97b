/* The vector language, with the verbs of `run` and those of `sim --script`. */
#include <string.h>
#include <unistd.h>

#include "harness/host/script.h"
#include "harness/tests/fuzz/fuzz.h"
#include "harness/vector/run/plan.h"

enum { MOST_STEPS = 64 };

static void run_expectations(const lcdc_vector *vector, lcdc_bench *bench)
{
    lcdc_cursor cursor = {0};
    const lcdc_statement *statement = NULL;
    for (int step = 0; step < MOST_STEPS && (statement = lcdc_vector_next(vector, &cursor)) != NULL; step++) {
        lcdc_error error = {""};
        fuzz_require_cause(!statement->on_bench || lcdc_statement_run(statement, bench, NULL, &error),
                           &error);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Files that an input names stay within the working folder. */
    if (size == 0 || memchr(data, '/', size) != NULL) {
        return 0;
    }
    fuzz_set_input(data, size);
    lcdc_error error = {""};
    lcdc_master master;
    lcdc_plan plan = {.path = "-"};
    lcdc_bench *bench =
        lcdc_plan_read(&plan, &error) ? lcdc_plan_open(&plan, size % plan.variants, &master, &error) : NULL;
    fuzz_require_cause(bench != NULL, &error);
    if (bench != NULL) {
        run_expectations(plan.vector, bench);
    }
    lcdc_bench_close(bench);
    lcdc_plan_free(&plan);

    lseek(STDIN_FILENO, 0, SEEK_SET);
    error.message[0] = '\0';
    lcdc_vector *script = lcdc_script_read("-", &error);
    fuzz_require_cause(script != NULL, &error);
    lcdc_vector_free(script);
    return 0;
}
