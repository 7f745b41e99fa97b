/* VHDL beneath Verilog. A synthesized entity has fixed generics, so its Verilog module has a variant for each
 * set of parameters that an instance gives it. Verilator says which sets those are. */
#pragma once

#include "harness/simulators/ghdl/front.h"

typedef struct lcdc_variant {
    const lcdc_unit *unit;
    const char *condition; /* on the parameters, in Verilog */
    lcdc_top top;          /* its ports, as the instances spell them, each with a range down to 0 */
    lcdc_buffer body;
} lcdc_variant;

/* An entity under one spelling of its name. */
typedef struct lcdc_stand_in {
    const char *name;
    const lcdc_unit *unit;
    lcdc_vhdl_entity entity;
    lcdc_strings spellings; /* of the ports and parameters that instances name */
    LCDC_LIST(lcdc_variant) variants;
} lcdc_stand_in;

typedef LCDC_LIST(lcdc_stand_in) lcdc_stand_ins;

/* Adds the entities that `verilog` instantiates, but for those of which it has a module. */
bool lcdc_stand_ins_find(lcdc_stand_ins *all, lcdc_vhdl_front *front, const lcdc_index *verilog,
                         lcdc_error *error);

/* While `probing` for wishes, an inout is an output: Verilator refuses one whose width is not yet right. */
void lcdc_stand_ins_write(const lcdc_stand_ins *all, bool probing, lcdc_buffer *verilog);

/* `wish` is one of a netlist's. Examines the entity with those generics, and adds a variant that still needs
 * its body; unless it has that one already. NULL on failure. */
lcdc_variant *lcdc_stand_ins_grant(lcdc_stand_ins *all, lcdc_vhdl_front *front, const char *wish,
                                   lcdc_error *error);
