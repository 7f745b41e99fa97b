/* Finding a variable by its path. */
#pragma once

#include "harness/pins/signal.h"

enum { LCDC_PATH_SIZE = 4200 }; /* any name of a waveform, with a range after it */

/* Whether they are one variable, or pieces of one vector. */
bool lcdc_same_variable(const lcdc_signal *a, const lcdc_signal *b);

/* The best match; of equal ones the outermost, which is nearest to the pins. */
const lcdc_signal *lcdc_find_variable(lcdc_signals signals, const char *path);

/* The next variable from `from` on that `path` could mean as well as `best`. */
const lcdc_signal *lcdc_find_rival(lcdc_signals signals, const char *path, const lcdc_signal *best,
                                   const lcdc_signal *from);

/* The range of a variable, with all its pieces. */
void lcdc_whole_range(lcdc_signals signals, const lcdc_signal *variable, int *left, int *right);

/* A channel of a capture hides a constant; element 0 of some array deep in a design does not. */
bool lcdc_is_channel(lcdc_signals signals, const char *digit);

void lcdc_append_path(const lcdc_signal *signal, const char *scope, char *text, size_t size);
