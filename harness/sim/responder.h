/* What the core finds on the data bus. That is the module's drive, with two additions which show when
 * the core samples: wrong data lingers after the module has let go, as charge would, and a rerun can
 * stretch the time for which the data is true. */
#ifndef LCDC_RESPONDER_H
#define LCDC_RESPONDER_H

#include "harness/sim/rig.h"

/* Zeroed, it is the datasheet's window. */
typedef struct lcdc_stretch {
    bool early, late;
    lcdc_time from;  /* if early: true data comes this long after the opening edge */
    lcdc_time until; /* if late: and stays this long after the closing edge, or while it lingers */
    bool idle_high;  /* a bus that nobody drives reads as ones instead of zeros, for a while */
} lcdc_stretch;

typedef struct lcdc_responder {
    lcdc_stretch stretch;
    uint32_t wired;
    bool intel_bus;
    lcdc_time least_linger, linger;
    lcdc_pins pins;
    lcdc_time changed;        /* when the pins last did */
    bool reading, writing;    /* such a strobe is open */
    lcdc_time opened, closed; /* of the latest read; LCDC_NO_TIME before the first */
    uint32_t lines;           /* that it was answered on; 0 once the core drives again */
} lcdc_responder;

void lcdc_responder_init(lcdc_responder *responder, const lcdc_rig *rig, lcdc_stretch stretch);

/* For a split bus without an enable: whether a driver outside the core would be off with these control
 * pins. That is while R/W is high, or from a read until the next write. */
bool lcdc_responder_implies_release(const lcdc_responder *responder, uint32_t high);

void lcdc_responder_see(lcdc_responder *responder, lcdc_time time, lcdc_pins pins);

/* Sets the drive of `step` for this time, and returns when it must be asked again. */
lcdc_time lcdc_responder_drive(lcdc_responder *responder, lcdc_time time, const lcdc_drive *drive,
                               lcdc_step *step);

/* Nothing that was added has been on the bus for a good while. */
bool lcdc_responder_calm(const lcdc_responder *responder, lcdc_time time);

#endif
