/* A circuit as the body of a Verilog module. Every kind of gate is translated exactly, or refused. */
#ifndef LCDC_BODY_H
#define LCDC_BODY_H

#include "harness/sim/ghdl/front.h"
#include "harness/sim/synthesis/circuit.h"
#include "harness/sim/synthesis/foreign.h"

/* What the body needs to know of the sources. */
typedef struct lcdc_body_context {
    const lcdc_top *top; /* the circuit's port lcdc_port_N is this one's port N, if it has so many */
    const lcdc_foreigners *verilog; /* the modules that a foreign gate may be */
    const char *files;              /* the start of the paths of the files that it writes */
    lcdc_vhdl_front *front;         /* has the sources */
} lcdc_body_context;

bool lcdc_body_write(lcdc_circuit *circuit, const lcdc_body_context *context, lcdc_buffer *out,
                     lcdc_error *error);

#endif
