/* What the two halves of the VCD reader share. */
#ifndef LCDC_TRACE_VCD_H
#define LCDC_TRACE_VCD_H

#include "harness/trace/codes.h"
#include "harness/trace/recording.h"

bool lcdc_vcd_read_header(lcdc_codes *codes, lcdc_recording *recording, lcdc_error *error);

/* Reads up to and including the next $end, and gives the words before it with a blank between each two, cut
 * to fit `size`. `text` may be NULL. *closed is false if the file ended first. */
bool lcdc_vcd_read_section(lcdc_scanner *scanner, char *text, size_t size, bool *closed, lcdc_error *error);

#endif
