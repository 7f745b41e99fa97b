/* A vector as `run` reads it: its statements, its master, and the settings that `each` varies. */
#pragma once

#include "harness/base/list.h"
#include "harness/vector/run/master.h"
#include "harness/vector/vector.h"

enum { LCDC_MAX_VARIANTS = 1024 };

/* Start it zeroed but for the first two, which outlive it. */
typedef struct lcdc_plan {
    const char *path;
    const lcdc_options *overrides; /* they win over the vector's own options */
    lcdc_vector *vector;
    LCDC_LIST(struct lcdc_sweep) sweeps;
    size_t variants; /* each is one choice from every `each`. They count from 0, and there is at least one */
} lcdc_plan;

/* Free it also after a failure. */
bool lcdc_plan_read(lcdc_plan *plan, lcdc_error *error);
void lcdc_plan_free(lcdc_plan *plan);

/* "hello.vec module=wh1602d bits=4" */
const char *lcdc_plan_name(const lcdc_plan *plan, size_t variant, lcdc_arena *arena);

/* A connected bench that awaits its first pins, and the master for it. */
lcdc_bench *lcdc_plan_open(const lcdc_plan *plan, size_t variant, lcdc_master *master, lcdc_error *error);
