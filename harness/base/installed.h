/* Files that are installed with the program. They are found relative to it, so the tree can move. */
#pragma once

#include <limits.h>

#include "lcdcheck.h"

typedef enum lcdc_place {
    LCDC_PLACE_DATA,    /* share/lcdcheck */
    LCDC_PLACE_LIBRARY, /* lib */
    LCDC_PLACE_INCLUDE  /* include */
} lcdc_place;

/* The absolute path of `name`, such as "rtl/sim/lcdc_char_lcd.sv", in the installed or build tree. */
bool lcdc_installed_path(lcdc_place place, const char *name, char path[PATH_MAX], lcdc_error *error);
