/* The stage `mend`: what vendors' tools take and simulators do not is put right in a copy of a source, and
 * the vendor blocks that the design uses are added. docs/projects.md lists each kind of edit. */
#pragma once

#include "harness/design/design.h"

/* For `unifies_writes`, see mixed_writes.h. */
bool lcdc_mend(const lcdc_design *selected, bool unifies_writes, lcdc_design *mended, lcdc_error *error);
