/* From VHDL sources to an entity that GHDL has compiled, and the shapes of its ports. */
#pragma once

#include "harness/simulators/ghdl/ghdl_tools.h"
#include "harness/simulators/ghdl/vhdl.h"

/* Start it zeroed. */
typedef struct lcdc_vhdl_front {
    lcdc_workspace *space;
    char library[PATH_MAX]; /* for VPI */
    lcdc_source all;        /* the tokens of every file, one after the other */
    lcdc_ghdl_tools tools;
    lcdc_vhdl_entity entity; /* the last one examined */
    const bool *preset;      /* by port of its top: an integer or enumeration, which may lack the value 0 */
} lcdc_vhdl_front;

bool lcdc_vhdl_front_open(lcdc_vhdl_front *front, lcdc_workspace *space, lcdc_error *error);

/* `settings` are as for lcdc_vhdl_set_generics(). */
bool lcdc_vhdl_front_examine(lcdc_vhdl_front *front, const lcdc_unit *unit, const lcdc_strings *settings,
                             lcdc_top *top, lcdc_error *error);

/* The same for the design's top, with its parameters. */
bool lcdc_vhdl_front_examine_top(lcdc_vhdl_front *front, lcdc_top *top, lcdc_error *error);

/* The file that a token of `all` is from. */
const lcdc_source *lcdc_vhdl_front_source(const lcdc_vhdl_front *front, size_t token);

/* Of what was passed over on the way. */
void lcdc_vhdl_front_warn(lcdc_vhdl_front *front);
