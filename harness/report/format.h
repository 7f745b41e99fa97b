/* A report format is a table of callbacks. It reads the bench and its events, and changes neither. */
#ifndef LCDC_FORMAT_H
#define LCDC_FORMAT_H

#include <stdio.h>

#include "harness/bench/bench.h"

typedef struct lcdc_target {
    FILE *stream;             /* write errors are noticed when it is committed */
    const char *path;         /* where it will end up; "-" for standard output */
    const char *name;         /* of what was checked: a top module, a waveform or a vector. Never NULL */
    bool colour;              /* terminal escapes are welcome */
    bool coverage;            /* list coverage in full */
    const char *core_signals; /* a VCD of the core's own signals, whole by write(); or NULL */
    const struct lcdc_wave_guest *core_reader;
} lcdc_target;

/* One vector of a suite. */
typedef struct lcdc_case {
    const char *name;
    const lcdc_bench *bench;
} lcdc_case;

typedef struct lcdc_format {
    const char *name;
    /* Optional: follows the run from its first pins, and returns its state, or NULL on failure.
     * `target` stays in place until release(). */
    void *(*follow)(lcdc_bench *bench, const lcdc_target *target, lcdc_error *error);
    bool (*write)(void *state, const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error);
    void (*release)(void *state); /* with follow() */
    /* Optional: one report for several vectors. */
    bool (*write_suite)(const lcdc_case *cases, size_t count, const lcdc_target *target, lcdc_error *error);
} lcdc_format;

const lcdc_format *lcdc_format_find(const char *name, lcdc_error *error);

/* lcdc_report_open() with the extras of `style`, whose stream is ignored. */
lcdc_report *lcdc_report_open_styled(lcdc_bench *bench, const char *format, const lcdc_target *style,
                                     lcdc_error *error);

bool lcdc_report_suite(const lcdc_case *cases, size_t count, const char *format, const lcdc_target *style,
                       lcdc_error *error);

#endif
