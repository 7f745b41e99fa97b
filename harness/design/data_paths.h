/* Points the includes and the data files that a source names at files that a simulator can open. */
#pragma once

#include "harness/design/mender.h"

/* Gives `edit` a string that names the file here and in a form that simulators read, if `name` does not. `at`
 * is a token near the name. */
bool lcdc_mend_find_file(const lcdc_mender *work, const char *name, size_t at, lcdc_file_use use,
                         lcdc_edit *edit);

/* `at` is a string. */
bool lcdc_mend_path(lcdc_mender *work, size_t at);
