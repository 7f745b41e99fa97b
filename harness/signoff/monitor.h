/* The write windows of a module as synthesizable Verilog, for proofs. It is made from the module's timing
 * table, and measures as harness/bench/bus does. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/bench/bench.h"

/* What it judges: the table's write windows, and on a parallel bus address-stable. None on I2C. */
lcdc_rule_set lcdc_monitor_rules(const lcdc_part *part);

/* Appends the module lcdc_monitor(step, pins, broken, strobed). The pins change only with `step`, which has
 * `hz`. Bit N of `broken` is set where a change breaks rule N, and `strobed` where it ends a write. Gives the
 * steps of the longest window. */
uint64_t lcdc_monitor_write(const lcdc_bench *bench, uint64_t hz, lcdc_buffer *text);
