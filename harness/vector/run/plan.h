/* A vector as `run` reads it: its statements, its master, and the settings that `each` varies. */
#ifndef LCDC_RUN_PLAN_H
#define LCDC_RUN_PLAN_H

#include "harness/vector/run/master.h"
#include "harness/vector/vector.h"

enum { LCDC_MAX_VARIANTS = 1024 };

typedef struct lcdc_plan lcdc_plan;

/* `overrides` win over the vector's own options, and outlive the plan, as does `path`. */
lcdc_plan *lcdc_plan_read(const char *path, const lcdc_options *overrides, lcdc_error *error);
void lcdc_plan_free(lcdc_plan *plan);

const lcdc_vector *lcdc_plan_vector(const lcdc_plan *plan);

/* The vector's own file, then those that it names; NULL past the last. */
const char *lcdc_plan_input(const lcdc_plan *plan, size_t index);

/* A variant is one choice from every `each`. They count from 0, and there is at least one. */
size_t lcdc_plan_variants(const lcdc_plan *plan);

/* "hello.vec module=wh1602d bits=4" */
const char *lcdc_plan_name(const lcdc_plan *plan, size_t variant, lcdc_arena *arena);

/* A connected bench that awaits its first pins, and the master for it. */
lcdc_bench *lcdc_plan_open(const lcdc_plan *plan, size_t variant, lcdc_master *master, lcdc_error *error);

#endif
