/* The generated top around the user's core. It declares the nets of the LCD pins, since only there can
 * Verilator tell who drives them, and gives every core the same few ports:
 *
 *     lcdc_clockN     the clocks
 *     lcdc_exchange   each change copies the core's outputs to lcdc_out, and lcdc_in to its inputs;
 *                     between changes neither costs any time
 *     lcdc_pins       what the core puts on the LCD pins
 *     lcdc_events     what else stops a run of clock edges
 */
#pragma once

#include "harness/simulators/verilator/netlist.h"

#define LCDC_WRAPPER_TOP "lcdc_top"

enum {
    LCDC_WRAPPER_FLOATING =
        32, /* lcdc_pins has the level of each pin that the core drives, and from here which float */
    LCDC_WRAPPER_ENABLES =
        32, /* lcdc_events has a bit for each strobe, which flips when it rises; from here db_oe; */
    LCDC_WRAPPER_MOVED = 40 /* and here whether other outputs differ from lcdc_out, while they are watched */
};

/* The bits of lcdc_in's first word. */
enum {
    LCDC_WRAPPER_DRIVING = 1,
    LCDC_WRAPPER_WATCHING = 2,
    LCDC_WRAPPER_AWAKE = 4,
    LCDC_WRAPPER_RELEASED = 8
};

/* The word of lcdc_in and lcdc_out at which a port starts; for the port count, their length. */
size_t lcdc_wrapper_word(const lcdc_netlist *netlist, size_t port);

void lcdc_wrapper_write(const lcdc_netlist *netlist, const lcdc_strings *parameters, const lcdc_board *board,
                        lcdc_buffer *text);
