/* The inside of lcdc_options: each value, parsed. Whether it suits the module is judged later. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/list.h"
#include "models/adapter.h"
#include "models/module.h"

typedef struct lcdc_override {
    const char *name; /* a rule, a symbol or an execution time */
    lcdc_time time;
} lcdc_override;

typedef struct lcdc_expected_row {
    unsigned row;
    const char *text;
} lcdc_expected_row;

/* Zero or NULL where an option was not given. */
struct lcdc_options {
    lcdc_arena arena;
    LCDC_LIST(struct lcdc_setting) settings;

    const lcdc_module *module;
    const lcdc_adapter *adapter;
    const lcdc_rom *rom;
    bool has_bus;
    lcdc_bus_family bus;
    unsigned bus_width, address;
    unsigned millivolts;
    uint64_t oscillator_hz;
    unsigned busy_clocks;
    lcdc_start start;
    uint32_t ram_seed;
    bool has_powered_for;
    lcdc_time powered_for;
    lcdc_time resolution;
    lcdc_time skew;
    unsigned first_column, first_row;
    bool bgr, inverted, rows_in_order, external_supply;
    bool strict;
    LCDC_LIST(lcdc_override) limits;
    LCDC_LIST(const char *) allowed;
    LCDC_LIST(lcdc_expected_row) rows;
};
