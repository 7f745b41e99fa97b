/* Reruns a core under the conditions that break real boards. */
#pragma once

#include "harness/trial/trial.h"

/* The cells of a character display that count: those that have shown several digits. Start it zeroed,
 * and give it to the nominal trial as the context of lcdc_counters_look(). */
typedef struct lcdc_counters {
    uint16_t digits[LCDC_MAX_ROWS][LCDC_MAX_COLUMNS]; /* bit N: it has shown hexadecimal digit N */
} lcdc_counters;

void lcdc_counters_look(void *counters, const lcdc_bench *bench);

/* Adds each corner that applies to the module to the nominal run's bench. */
bool lcdc_corners_sweep(lcdc_rig *rig, const lcdc_run *nominal, const lcdc_counters *counters,
                        lcdc_error *error);
