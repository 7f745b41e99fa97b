/* Registers that a clocked process writes with both = and <=. Where no way through the process reads one
 * after its =, or gives it a <= before that, the two mean the same, and <= alone is what every tool agrees
 * on. */
#ifndef LCDC_LATE_WRITES_H
#define LCDC_LATE_WRITES_H

#include "harness/sim/hdl/tokens.h"

/* Whether the token is the = of such an assignment, so that it may become <=. */
bool lcdc_may_write_late(const lcdc_tokens *tokens, size_t sign);

#endif
