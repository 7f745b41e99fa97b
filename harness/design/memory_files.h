/* Memory files: the vendors' are turned into what $readmemh reads, and its own are checked. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/design/design.h"

typedef struct lcdc_memory_file {
    unsigned width;    /* of a word, or 0 if unknown; a .mif sets it */
    unsigned radix;    /* 2 or 16 if $readmem is known to read the file, else 0 */
    lcdc_buffer words; /* "@ADDRESS VALUE" lines, or none if it is no vendor's file */
    const char *text;  /* the file, decoded */
} lcdc_memory_file;

/* Quartus's .mif, Intel HEX, or Xilinx's .coe: told by content. A failure starts with the line number. */
bool lcdc_memory_translate(const char *text, lcdc_memory_file *memory, lcdc_error *error);

/* The same for a file. */
bool lcdc_memory_read(lcdc_design *design, const char *path, lcdc_memory_file *memory, lcdc_error *error);

/* Gives the path of a file that every simulator reads alike, which may be `path`; NULL on failure. */
const char *lcdc_memory_convert(lcdc_design *design, const char *path, unsigned width, unsigned radix,
                                lcdc_error *error);
