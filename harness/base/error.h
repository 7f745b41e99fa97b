/* Filling an lcdc_error. Each evaluates to false, so that a caller can `return lcdc_fail(...)`. */
#pragma once

#include "lcdcheck.h"

void lcdc_error_set(lcdc_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
void lcdc_error_prefix(lcdc_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
void lcdc_error_set_errno(lcdc_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline bool lcdc_failed(void)
{
    return false;
}

/* Macros, because static analysis does not look into variadic functions. */
#define lcdc_fail(...) (lcdc_error_set(__VA_ARGS__), lcdc_failed())
/* Puts "PLACE: " before the message that a callee left. */
#define lcdc_fail_at(...) (lcdc_error_prefix(__VA_ARGS__), lcdc_failed())
/* Appends ": " and the text of errno. */
#define lcdc_fail_errno(...) (lcdc_error_set_errno(__VA_ARGS__), lcdc_failed())
#define lcdc_fail_memory(error) lcdc_fail(error, "out of memory")
