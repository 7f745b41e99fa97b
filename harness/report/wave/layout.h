/* The GTKWave save file beside a waveform, made from waves/layout.gtkw. */
#pragma once

#include <limits.h>

#include "harness/report/wave/recorder.h"

/* "x.vcd" and "x.fst" give "x.gtkw"; any other name has ".gtkw" added. */
bool lcdc_layout_path(const char *waveform, char path[PATH_MAX], lcdc_error *error);

/* `core_names` are the core's signals to show, a line each. */
bool lcdc_layout_write(const lcdc_recorder *recorder, const char *waveform, const char *core_names,
                       lcdc_error *error);
