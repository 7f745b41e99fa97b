/* Writes what a recorder holds as a VCD, once. */
#ifndef LCDC_DUMP_H
#define LCDC_DUMP_H

#include "harness/base/buffer.h"
#include "harness/report/wave/recorder.h"

/* `core_path` may be NULL. `core_names` gets the core's signals that the layout should show. */
bool lcdc_dump_write(lcdc_recorder *recorder, const char *core_path, FILE *out, lcdc_buffer *core_names,
                     lcdc_error *error);

#endif
