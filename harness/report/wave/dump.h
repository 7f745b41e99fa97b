/* Writes what a recorder holds as a VCD, once. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/report/format.h"
#include "harness/report/wave/recorder.h"

/* `core_names` gets the core's signals that the layout should show. */
bool lcdc_dump_write(lcdc_recorder *recorder, const lcdc_target *target, FILE *out, lcdc_buffer *core_names,
                     lcdc_error *error);
