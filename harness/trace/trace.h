/* Checking a recorded waveform: VCD, FST, a sigrok session or a logic analyser's CSV. The file is read
 * in constant memory. */
#pragma once

#include "harness/base/progress.h"
#include "harness/pins/guess.h"
#include "harness/trace/limits.h"
#include "lcdcheck.h"

typedef struct lcdc_trace_request {
    const char *path;            /* "-" is standard input */
    const lcdc_options *options; /* may be NULL */
    const char *const *pins;     /* "ROLE=SIGNAL" */
    size_t pin_count;
    const char *timescale; /* "1ns": what the file's times count, whatever it says; or NULL */
    const char *radix;     /* "hex": of the buses in a CSV; or NULL */
    lcdc_guess guess;      /* zeroed, or from lcdc_trace_reconsider() */
} lcdc_trace_request;

typedef struct lcdc_trace lcdc_trace;

/* Reads the header, finds the pins and connects a bench to them. */
lcdc_trace *lcdc_trace_open(const lcdc_trace_request *request, lcdc_error *error);

/* It lasts until the trace is closed. */
lcdc_bench *lcdc_trace_bench(const lcdc_trace *trace);

/* Plays the rest of the file, and finishes the bench. `progress` may be NULL. */
bool lcdc_trace_play(lcdc_trace *trace, const lcdc_progress *progress, lcdc_error *error);

/* After playing: true, with the guess in `request`, if the file should be checked again in another way. */
bool lcdc_trace_reconsider(lcdc_trace *trace, lcdc_trace_request *request);

void lcdc_trace_close(lcdc_trace *trace);
