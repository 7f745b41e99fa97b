/* What the two halves of the VCD reader share. */
#pragma once

#include "harness/trace/codes.h"
#include "harness/trace/recording.h"

bool lcdc_vcd_read_header(lcdc_codes *codes, lcdc_recording *recording, lcdc_error *error);

/* Hands each section of a header to `take`, as lcdc_vcd_read_section() gives it, and places its messages. */
typedef bool lcdc_vcd_taker(void *context, const char *keyword, char *text, lcdc_error *error);
bool lcdc_vcd_read_declarations(lcdc_scanner *scanner, lcdc_vcd_taker *take, void *context,
                                lcdc_error *error);

/* Reads up to and including the next $end, and gives the words before it with a blank between each two, cut
 * to fit `size`. `text` may be NULL. *closed is false if the file ended first. */
bool lcdc_vcd_read_section(lcdc_scanner *scanner, char *text, size_t size, bool *closed, lcdc_error *error);
