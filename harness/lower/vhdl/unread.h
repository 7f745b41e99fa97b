/* GHDL refuses a signal with two drivers, even one that nothing reads. FPGA tools remove it first. */
#pragma once

#include "harness/hdl/edits.h"
#include "harness/hdl/source.h"

/* Drops the assignments to each such signal of an architecture. What only feeds an unread signal is no read.
 */
void lcdc_unread_drop(const lcdc_unit *body, lcdc_edits *edits);
