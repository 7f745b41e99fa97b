/* --sweep: the same command for each value of some parameters, each in a process of its own. */
#pragma once

#include "harness/bench/bench.h"
#include "harness/cli/commands.h"

typedef struct cli_point {
    const char *name;   /* "CLK_HZ=25MHz" */
    lcdc_strings words; /* the command for it alone */
    struct json_t *values;
    LCDC_LIST(lcdc_setting) own; /* the command's own options for it */
    int status;
    char verdict[8], cause[400];
} cli_point;

typedef LCDC_LIST(cli_point) cli_points;

/* Runs all points. Then the invocation's options are those of the point to report: the first that fails, or
 * else the first. */
bool cli_sweep(cli_invocation *invocation, cli_points *points, lcdc_error *error);

/* Adds the table to the report of that point. `bench` may be NULL; the points are freed. */
void cli_sweep_report(cli_points *points, lcdc_bench *bench);
