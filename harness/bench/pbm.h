/* Reading portable bitmaps, plain (P1) and raw (P4). */
#ifndef LCDC_PBM_H
#define LCDC_PBM_H

#include "models/screen.h"

bool lcdc_pbm_read(const char *path, lcdc_bitmap *bitmap, lcdc_error *error);

/* The same from memory; `name` starts any message. */
bool lcdc_pbm_parse(const char *name, const void *bytes, size_t length, lcdc_bitmap *bitmap,
                    lcdc_error *error);

#endif
