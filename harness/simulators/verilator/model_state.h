/* One run of a Verilated model, as model_start.c sets it up and model_run.c moves it. */
#pragma once

#include "harness/simulators/console.h"
#include "harness/simulators/verilator/metronome.h"
#include "harness/simulators/verilator/verilated.h"
#include "harness/simulators/verilator/wrapper.h"

typedef struct run {
    const lcdc_verilated *core;
    const lcdc_board *board;
    void *model;
    lcdc_shim_link link;
    lcdc_console console;
    lcdc_cache_entry scratch; /* for the files that the core writes; opened with the first file */
    size_t *first_word;       /* by port */
    uint32_t *inputs, *outputs;
    bool changed;      /* inputs, since the model last took them */
    bool outputs_read; /* since the model last moved */
    bool shared_bus;   /* the data pins are an inout */
    bool split_bus;    /* or some have an input of their own */
    bool blind;        /* on which it does not show whether the core drives */
    lcdc_joint joint;  /* the board's. A pulled-up inout shows no difference between a one and a release */
    uint32_t pulled;   /* those lines */
    bool plain;        /* one clock, and nothing goes in or out but the pins that the core drives */
    bool dumping, spinning;
    lcdc_time now, dumped;
    lcdc_metronome clocks[LCDC_MAX_CLOCKS];
    lcdc_time horizon; /* of the latest spin: most have the same, and dividing is slow */
    uint64_t edges_by_horizon;
    bool clocks_behind; /* spinning does not move the lcdc_metronome */
    uint32_t driven, high;
    bool overrides; /* as in lcdc_step */
    uint32_t held;  /* the module's data in `inputs`, for a shared bus */
    lcdc_pins pins;
    uint32_t rises; /* as of `pins` */
    bool outputs_moved;
    const lcdc_step *step; /* of the call in progress */
    lcdc_halt *halt;
} run;

static inline void dump_present(run *self)
{
    if (self->dumping && self->dumped < self->now) {
        self->core->shim->dump(self->model, self->now);
        self->dumped = self->now;
    }
}
