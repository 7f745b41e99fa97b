/* Which of a project's files its top needs. */
#pragma once

#include "harness/design/design.h"

/* Sets the design's top, and lists the files that it needs: listed ones or, with an origin, those found
 * there. `stale` is as for lcdc_project_top(). */
bool lcdc_list_needed(lcdc_design *design, const char *stale, lcdc_strings *paths, lcdc_error *error);

/* Adds the files that a source includes to an index, and marks them. */
void lcdc_add_includes(const lcdc_design *design, lcdc_index *index, const lcdc_entry *user);
