/* A report format is a table of callbacks. It reads the bench and its events, and changes neither. */
#pragma once

#include <stdio.h>

#include "harness/bench/bench.h"

typedef struct lcdc_target {
    FILE *stream;             /* write errors are noticed when it is committed */
    const char *path;         /* where it will end up; "-" for standard output */
    const char *name;         /* of what was checked: a top module, a waveform or a vector. Never NULL */
    bool colour;              /* terminal escapes are welcome */
    bool markup;              /* the text report is the content of an HTML element */
    bool coverage;            /* list coverage in full */
    const char *core_signals; /* a VCD of the core's own signals, whole by write(); or NULL */
    const struct lcdc_wave_guest *core_reader;
    void *state; /* the format's own */
} lcdc_target;

/* One vector of a suite. */
typedef struct lcdc_case {
    const char *name;
    const lcdc_bench *bench;
} lcdc_case;

typedef struct lcdc_format {
    const char *name;
    size_t state_size; /* the target gets so many zeroed bytes */
    /* Optional: fills the listener with which it follows the run from its first pins. `target` stays in
     * place. */
    bool (*follow)(const lcdc_bench *bench, const lcdc_target *target, lcdc_listener *listener,
                   lcdc_error *error);
    /* Optional, if following writes all. */
    bool (*write)(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error);
    void (*release)(void *state); /* optional: frees what the state points to */
    /* Optional: one report for several vectors. */
    bool (*write_suite)(const lcdc_case *cases, size_t count, const lcdc_target *target, lcdc_error *error);
} lcdc_format;

extern const lcdc_format lcdc_text_format, lcdc_json_format, lcdc_junit_format, lcdc_html_format,
    lcdc_png_format, lcdc_pbm_format, lcdc_ppm_format, lcdc_wave_format, lcdc_log_format;

const lcdc_format *lcdc_format_find(const char *name, lcdc_error *error);

/* lcdc_report_open() with the extras of `style`, whose stream and state are ignored. */
lcdc_report *lcdc_report_open_styled(lcdc_bench *bench, const char *format, const lcdc_target *style,
                                     lcdc_error *error);

/* For a format that has write_suite(). */
bool lcdc_report_suite(const lcdc_case *cases, size_t count, const lcdc_format *format,
                       const lcdc_target *style, lcdc_error *error);
