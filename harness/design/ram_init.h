/* Memories that Quartus fills from the file in their attribute ram_init_file. */
#pragma once

#include "harness/design/mender.h"

/* Verilog: the tokens from `first` up to the semicolon at `end` may declare one. */
bool lcdc_mend_fill_memory(lcdc_mender *work, size_t first, size_t end);

/* VHDL: `at` may start "attribute ram_init_file of". */
bool lcdc_mend_fill_signal(lcdc_mender *work, size_t at);
