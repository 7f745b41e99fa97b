/* Helpers for tests that use lcdcheck as a user does. Criterion runs each test in its own process;
 * whatever these return lasts until that ends. */
#pragma once

#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>
#include <sys/types.h>

#define LCDCHECK_PROGRAM (LCDC_BUILD_DIR "/lcdcheck")
#define SOURCE(path) (LCDC_SOURCE_DIR "/" path)

typedef struct ran {
    int status;
    const char *out, *err;
    json_t *json; /* standard output, if it is JSON */
} ran;

/* Runs a program in the test's scratch folder, with a build cache that all tests share. */
ran run_program(const char *const *argv);
#define RUN(...) run_program((const char *const[]){__VA_ARGS__, NULL})
#define LCDCHECK(...) RUN(LCDCHECK_PROGRAM, __VA_ARGS__)

const char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

/* A path in the scratch folder, which is removed when the test ends. */
const char *scratch(const char *name);

/* Write a file there, with any folders in its name, and return its path. */
const char *write_text(const char *name, const char *text);
const char *write_bytes(const char *name, const void *bytes, size_t length);

const char *read_text(const char *path);

/* Parts of a JSON report; NULL, or "", where it has none. They fail the test if there is no report. */
json_t *finding_of(const json_t *report, const char *rule);
json_t *window_of(const json_t *report, const char *rule);
const char *text_of(const json_t *object, const char *key);
double number_of(const json_t *object, const char *key);
const char *row_of(const json_t *report, unsigned row); /* from 1, without trailing blanks */

void assert_contains(const char *text, const char *part);
void assert_status(ran result, int status);

/* For a test that signals lcdcheck: starts it in the scratch folder, with no guardian. `errors` may be 0. */
pid_t start_unguarded(const char *const *argv, int errors);
int exit_status_of(pid_t process);
