/* The vendor blocks that a design uses and does not define, gathered into one more file of it. They come from
 * our models in vendor/, from a wizard's settings (wizards.h), or from the simulation models of the installed
 * Yosys.
 *
 * A model of ours may have these comments in its body:
 *     // Also: NAME...            further blocks that it stands for; its name is replaced throughout
 *     // No effect: PATTERN...    parameters that it takes and ignores
 * An input that may be left open is a tri0 or tri1, in a declaration of its own.
 * A parameter such as INIT_00_to_3F stands for many (vendor_rows.h).
 *
 * What an instance names and the model lacks makes a black box. So is a whole block that has no model. The
 * ports of one are inputs of LCDC_BLACK_BOX_BITS bits, and the schematic shows whether that does any harm. */
#pragma once

#include "harness/design/design.h"

bool lcdc_vendor_supply(lcdc_design *design, lcdc_error *error);
