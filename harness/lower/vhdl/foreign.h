/* The Verilog modules of a mixed design, as VHDL sees them. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/hdl/index.h"

/* The port of a module that VHDL means by a name. NULL if there is none, or if `module` is. */
const lcdc_formal *lcdc_verilog_port(const lcdc_unit *module, const char *name);

/* An entity that is a black box to synthesis, for `entity work.NAME`. */
void lcdc_verilog_write_entity(const lcdc_unit *module, lcdc_buffer *vhdl);

/* "MODULE #(...) " for an instance with these lcdc_gate settings. */
void lcdc_verilog_write_head(const lcdc_unit *module, const char *settings, lcdc_buffer *verilog);
