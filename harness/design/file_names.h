/* Tells a string that names a file to be read from one that is text for the glass: by following it, through
 * parameters, macros and functions, to a place where the language or a vendor block opens it. */
#pragma once

#include "harness/hdl/index.h"

/* `at` is a string among the tokens of `source`, which is one of the index. */
bool lcdc_string_names_file(const lcdc_index *index, const lcdc_source *source, size_t at);
