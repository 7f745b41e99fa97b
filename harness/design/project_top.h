/* Which of the designs in a folder or project is meant. Nothing is compiled for that, since much in them is
 * stale. */
#pragma once

#include "harness/design/design.h"

/* Of the modules of `index`; NULL on failure. `stale` is NULL, or one that has turned out to be so. What was
 * passed over goes into the design's notes. */
lcdc_hdl_module *lcdc_project_top(lcdc_design *design, const lcdc_index *index, const char *stale,
                                  lcdc_error *error);
