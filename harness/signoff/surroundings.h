/* A core's board for a proof: its clock and reset, and any host that keeps to its bus. */
#pragma once

#include "harness/rig/rig.h"

/* Appends the module lcdc_board(clock, stay, free, pins, fair). The core's inputs are registers that take
 * their bits from `free`, and the reset lasts for as long as `stay` says. `fair` is high until the host
 * breaks a rule of its bus. Gives the width of `free`. */
size_t lcdc_surroundings_write(const lcdc_rig *rig, lcdc_buffer *text);

/* Whether a bit of a port comes from `free`. Such bits lie there in the order of the ports, each from bit 0
 * up. */
bool lcdc_surroundings_frees(const lcdc_rig *rig, size_t port, unsigned bit);

/* The rising edges that the reset lasts at least. */
uint64_t lcdc_surroundings_reset_cycles(const lcdc_rig *rig);

/* All that a proof takes for granted, as a list of sentences. */
struct json_t *lcdc_surroundings_assumptions(const lcdc_rig *rig);
