/* Tells a string that names a file to be read from one that is text for the glass: by following it, through
 * parameters, macros and functions, to a place where the language or a vendor block opens it. */
#pragma once

#include "harness/hdl/index.h"

/* How a file is read. A later one is the surer. */
typedef enum lcdc_file_use {
    LCDC_FILE_NONE,
    LCDC_FILE_VENDOR,
    LCDC_FILE_READMEMB,
    LCDC_FILE_READMEMH,
    LCDC_FILE_TEXTIO,
    LCDC_FILE_INCLUDE
} lcdc_file_use;

/* `at` is a string among the tokens of `source`, which is one of the index. */
lcdc_file_use lcdc_string_names_file(const lcdc_index *index, const lcdc_source *source, size_t at);
