/* Copies a simulator's VCD of the core into ours: under one scope, with other codes, in picoseconds. */
#pragma once

#include "harness/report/wave/guest.h"

extern const lcdc_wave_guest lcdc_core_signals;
