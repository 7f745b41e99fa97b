/* Building and running a user's bench with the arguments that `lcdcheck flags` prints. */
#pragma once

#include "harness/tests/support/support.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* `arguments` are files, and options for the compiler. A failure to build fails the test. */
ran run_in_verilator(const char *const *arguments);
ran run_in_icarus(const char *const *arguments);
ran run_in_ghdl(const char *top, const char *const *arguments, const char *const *run_options);

json_t *read_report(const char *name);
