/* Comes before Verilator's own headers, so that its runtime neither prints nor exits. */
#ifndef LCDC_SHIM_HOOKS_H
#define LCDC_SHIM_HOOKS_H

#include <cstdarg>
#include <cstdio>

#include "link.h"

#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_TIME_CONTEXT
#define VL_PRINTF lcdc_print
#define VL_VPRINTF lcdc_vprint

#undef stdin
#undef stdout
#undef stderr
#define stdin (lcdc_active->console) /* which cannot be read */
#define stderr (lcdc_active->console)
#define stdout (lcdc_active->console)

extern lcdc_shim_link *lcdc_active;

int lcdc_print(const char *format, ...) __attribute__((format(printf, 1, 2)));
int lcdc_vprint(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

#endif
