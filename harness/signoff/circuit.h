/* A core, its board and the monitor as one circuit, which Yosys makes and its ABC decides about. */
#pragma once

#include "harness/rig/rig.h"
#include "harness/simulators/remote/workspace.h"

#include <time.h>

typedef enum lcdc_proof { LCDC_UNDECIDED, LCDC_PROVED, LCDC_REFUTED } lcdc_proof;

/* Each output below this is a rule. This one says that a write has ended. */
enum { LCDC_OUTPUT_STROBED = 64, LCDC_ENGINES = 4 };

typedef struct lcdc_circuit {
    const lcdc_rig *rig;
    lcdc_workspace space;
    time_t deadline;
    unsigned
        steps; /* to a cycle of the clock: 2 if the core has logic on any other edge than its rising one */
    uint64_t depth;       /* in steps, for an induction */
    const char *obstacle; /* why there is no circuit, or NULL */
} lcdc_circuit;

/* `bench` has the limits. False on failure; where Yosys cannot take the core, it sets `obstacle`. Close it
 * either way. */
bool lcdc_circuit_open(lcdc_circuit *circuit, const lcdc_rig *rig, const lcdc_bench *bench, unsigned seconds,
                       lcdc_setback *setback);
void lcdc_circuit_close(lcdc_circuit *circuit);

/* Tries to prove that an output is never high. The quick engines come first. `share` is the part of the
 * remaining time that it may take. */
lcdc_proof lcdc_circuit_decide(lcdc_circuit *circuit, unsigned output, unsigned engine, double share);

/* After LCDC_REFUTED: appends a script with the inputs that the engine has found. False if they cannot be
 * read. */
bool lcdc_circuit_script(lcdc_circuit *circuit, lcdc_buffer *script);
