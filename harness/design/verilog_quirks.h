/* Spare tokens in Verilog that synthesis tools pass over, and simulators refuse. */
#ifndef LCDC_SLIPS_H
#define LCDC_SLIPS_H

#include "harness/hdl/tokens.h"

/* How the source is read without this token; NULL if it is none of those. */
const char *lcdc_slip_at(const lcdc_tokens *tokens, size_t index);

#endif
