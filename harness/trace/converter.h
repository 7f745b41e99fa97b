/* Opening a waveform as text. FST and sigrok sessions come as VCD from the programs that own those formats,
 * and Vivado's .ila as the table that it has packed.
 */
#pragma once

#include <sys/types.h>

#include "harness/base/text/textfile.h"

/* Start it zeroed. */
typedef struct lcdc_converter {
    const char *program; /* NULL while none runs */
    const char *path;
    pid_t process;
    int complaints; /* a file in memory, for its standard error */
} lcdc_converter;

lcdc_text_stream *lcdc_waveform_open(const char *path, lcdc_converter *converter, lcdc_error *error);

/* Once its output has ended: waits for the program, and fails with its own words if it did. */
bool lcdc_converter_finish(lcdc_converter *converter, lcdc_error *error);

void lcdc_converter_abandon(lcdc_converter *converter);
