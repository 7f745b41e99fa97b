/* Verilator's scheduler has a loop for its active region inside the one for non-blocking assignments.
 * In most cores that region is empty, and one loop does the same in less time. */
#ifndef LCDC_SCHEDULER_H
#define LCDC_SCHEDULER_H

#include "harness/base/buffer.h"

/* Replaces the scheduler in `unit` if `code`, its distilled form, shows that this changes nothing. */
void lcdc_scheduler_shorten(const char *code, lcdc_buffer *unit);

#endif
