/* Flip-flops and memories as Verilog. */
#pragma once

#include "harness/lower/vhdl/formulas.h"

#define LCDC_FLIP_FLOP_KINDS "dff idff adff iadff"
#define LCDC_MEMORY_KINDS "memory memory_init"
#define LCDC_MEMORY_PORT_KINDS "mem_rd mem_rd_sync mem_wr_sync"

/* Each is false where the gate is wired in a way that has no translation. */
bool lcdc_storage_write_flip_flop(const lcdc_printer *to, const lcdc_gate *gate);

/* The memory reads its start values from the file that `literal` names, and `words` gets that file's text. */
bool lcdc_storage_write_memory(const lcdc_printer *to, const lcdc_gate *memory, const char *literal,
                               lcdc_buffer *words);
