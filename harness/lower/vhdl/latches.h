/* GHDL makes a latch a constant x if nothing but multiplexers has read it by the end of its process. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/hdl/tokens.h"
#include "harness/lower/vhdl/circuit.h"

/* Adds a process that reads the signals or ports named after `at`, and does nothing. It is to follow the next
 * `begin` that is no subprogram's. */
void lcdc_latches_read_first(const lcdc_tokens *tokens, size_t at, lcdc_arena *arena, lcdc_buffer *vhdl);

/* A signal, variable or port that may have lost one all the same, or NULL. `warnings` is what GHDL said. */
const lcdc_gate *lcdc_latches_find_lost(const lcdc_circuit *circuit, const char *warnings);
