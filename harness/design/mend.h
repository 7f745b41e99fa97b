/* What vendors' tools take and simulators do not, put right in a copy of a source. Lines keep their numbers,
 * and the report names each change. */
#ifndef LCDC_MEND_H
#define LCDC_MEND_H

#include "harness/hdl/index.h"
#include "harness/simulators/simulator.h"

/* Sets `mended` to the path of a copy, or to the member's own if it needs none. What it includes comes first.
 */
bool lcdc_mend(lcdc_design *design, const lcdc_pool *pool, lcdc_member *member, lcdc_error *error);

#endif
