/* The comments that hide a part of a source from synthesis: translate_off, and its other spellings. */
#pragma once

#include "harness/hdl/source.h"

/* Gives the source without those parts or, if `keeps_all`, with them. No pragma is left for a tool to obey. A
 * module that had all its logic there goes too, so that it counts as missing. */
lcdc_source *lcdc_pragmas_obey(lcdc_source *source, bool keeps_all, lcdc_arena *arena);
