/* How a Verilated model detects edges, read from its C++. It remembers each signal's last level in a
 * variable whose name is Verilator's own business, so whatever is not recognised yields nothing. */
#ifndef LCDC_TRIGGERS_H
#define LCDC_TRIGGERS_H

#include "harness/base/buffer.h"
#include "harness/base/list.h"

typedef struct lcdc_memory_name {
    char text[200];
} lcdc_memory_name;

/* Appends C++ without comments, strings, debugging code, blanks, casts and the model's own pointer,
 * which is the form that the functions below take. */
void lcdc_triggers_distil(const char *source, lcdc_buffer *code);

/* The variable that remembers an input of the top. */
bool lcdc_triggers_memory(const char *code, const char *input, lcdc_memory_name *memory);

/* True only if nothing reads the input but tests for its rising edge, so that clearing its memory
 * has the same effect as a falling edge. */
bool lcdc_triggers_rising_only(const char *code, const char *input, const lcdc_memory_name *memory);

#endif
