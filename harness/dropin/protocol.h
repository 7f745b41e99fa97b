/* How `lcdcheck sim` speaks to the VPI library inside Icarus or GHDL: lines of text over a socket, which
 * is the simulator's standard input. The library says "ready" at time 0, and the simulation stands
 * still whenever it waits for a request.
 *
 * The generated testbench has, for port N, a signal lcdc_port_N to read and, unless that is also the one
 * to write, a signal lcdc_set_N. A Verilog inout is marked by a parameter lcdc_shared_N.
 * In Verilog, lcdc_calm_N follows a port with a strobe once its logic is at rest, and the port after the
 * last is the lcdc_stage. BITS has the leftmost bit first. Times are in picoseconds.
 *
 *     put N BITS
 *     watch N MASK   a run also stops when a bit changes that is 1 in the mask; or P, even for no time
 *     pulses N       -> a mask with 1 for each P that has left its level since it was last asked
 *     run TIME       -> "at TIME" once all has settled; "end TIME" if the simulation is over
 *     get N          -> BITS, with H, L or W for a level that is driven weakly
 *     shape N        -> "KIND WIDTH LEFT RIGHT", KIND being an lcdc_link_kind
 *     ports          -> "DIRECTION LEFT RIGHT NAME" for each port of the Verilog instance lcdc_core,
 *                       DIRECTION being an lcdc_direction; then an empty line
 *     variables      -> "HASH NAME" for each variable of that instance and of those below; then an empty line
 *     over            ends a batch of requests: the replies so far are sent
 *
 * If time stands still in a run, the library says "stuck TIME" and ends the process. Closing the socket
 * ends the simulation in good order. */
#pragma once

#include <ctype.h>

#include "lcdcheck.h"

#define LCDC_LINK_VARIABLE "LCDCHECK_LINK" /* set in the environment of a simulator that is to serve */
#define LCDC_LINK_ZERO_SWITCH "+lcdc_zero" /* an argument of vvp: the core's registers start at 0 */
#define LCDC_LINK_TESTBENCH "lcdc_testbench"
#define LCDC_LINK_CORE "lcdc_core"

enum { LCDC_LINK_STUCK_SECONDS = 5 }; /* of processor time */

typedef enum lcdc_link_kind {
    LCDC_LINK_OPAQUE, /* out of VPI's reach */
    LCDC_LINK_SCALAR, /* one bit, an enumeration or an integer */
    LCDC_LINK_VECTOR,
    LCDC_LINK_VECTORS /* an array of vectors */
} lcdc_link_kind;

static inline void lcdc_link_add_level(lcdc_pins *pins, uint32_t pin, char bit)
{
    int level = toupper((unsigned char)bit);
    bool defined = level == '0' || level == '1' || level == 'L' || level == 'H';
    pins->high |= level == '1' || level == 'H' ? pin : 0;
    pins->unknown |= !defined && level != 'Z' ? pin : 0;
    pins->floating |= level == 'Z' || level == 'U' ? pin : 0;
}
