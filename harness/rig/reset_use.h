/* Whether a source uses a signal the way that a reset is used. */
#pragma once

#include "harness/hdl/tokens.h"

/* `signal` is spelled as in the language: "key[0]" or "key(0)". Counts the processes that it resets, while
 * high in `counts[1]` and while low in `counts[0]`: those that have it as a second edge, or test it before
 * all else and then do nothing but give several registers a fixed value. A signal that it is one of
 * the causes of, and that is named like a reset, counts as well. */
void lcdc_count_reset_uses(const lcdc_tokens *tokens, const char *signal, unsigned counts[2]);

bool lcdc_names_reset(const char *name);
