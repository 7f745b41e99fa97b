/* Pins that the top only knows as bits of a header, while an instance further down names them. */
#pragma once

#include "harness/rig/rig.h"

/* Sets the rig's wiring from the first instance, from the top down, whose own names give all the pins and
 * whose wires lead straight to outputs; or else from comments. The user's --pin options come first. False if
 * there is none. */
bool lcdc_header_pins_find(lcdc_rig *rig);
