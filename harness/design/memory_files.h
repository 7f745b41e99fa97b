/* The vendors' memory files, turned into what $readmemh reads. */
#pragma once

#include "harness/design/design.h"

/* Quartus's .mif, Intel HEX, or Xilinx's .coe: told by content. Gives the path of the converted file, or
 * `path` itself if that is none of these; NULL on failure. */
const char *lcdc_memory_convert(lcdc_design *design, const char *path, lcdc_error *error);

/* The same for a text. `words` stays empty if it is none of these. A failure starts with the line number. */
bool lcdc_memory_translate(const char *text, lcdc_buffer *words, lcdc_error *error);
