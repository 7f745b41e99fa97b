/* Reading images: PBM (P1, P4), PPM (P3, P6) and PNG. */
#pragma once

#include "harness/base/arena.h"
#include "models/screen.h"

enum { LCDC_MAX_WIDTH = 320, LCDC_MAX_HEIGHT = 320 }; /* of an image that is read */

bool lcdc_pbm_read(const char *path, lcdc_arena *arena, lcdc_bitmap *bitmap, lcdc_error *error);

/* The same from memory; `name` starts any message. */
bool lcdc_pbm_parse(const char *name, const void *bytes, size_t length, lcdc_arena *arena,
                    lcdc_bitmap *bitmap, lcdc_error *error);
