/* Registers that a clocked process writes with both = and <=, on which tools differ. If no way through the
 * process gives one a = after a <=, one kind alone may mean the same:
 *
 *     <=  where no way reads it after a =
 *     =   where none reads it after a <=, and nothing outside the process reads it at all */
#pragma once

#include "harness/hdl/tokens.h"

/* `name` is a token. If an assignment to it starts there that is to become the other kind, returns the index
 * of its sign; else 0. */
size_t lcdc_write_to_unify(const lcdc_tokens *tokens, size_t name, lcdc_arena *arena);
