/* The report format that a file's ending stands for. */
#pragma once

#include "lcdcheck.h"

/* NULL, with the endings that there are, for any other. */
const char *lcdc_format_of_path(const char *path, lcdc_error *error);
