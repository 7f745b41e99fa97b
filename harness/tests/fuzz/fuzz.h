/* Each target is one LLVMFuzzerTestOneInput(). It is linked with libFuzzer, or with replay.c. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lcdcheck.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts, which the fuzzer counts as a crash, unless the condition holds. */
void fuzz_require(bool condition);

/* A refusal has to give its cause. */
void fuzz_require_cause(bool accepted, const lcdc_error *error);

/* Makes the bytes the content of standard input. */
void fuzz_set_input(const uint8_t *data, size_t size);

/* Plays standard input as `lcdcheck trace -` does, with the module and pins that `size` picks. */
void fuzz_trace(size_t size);
