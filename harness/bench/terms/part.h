/* A module as the options chose it: panel, ROM, connector and the timing column in force. */
#pragma once

#include "harness/bench/terms/rules.h"
#include "models/adapter.h"
#include "models/module.h"

typedef struct lcdc_part {
    const lcdc_module *module;
    const lcdc_adapter *adapter; /* or NULL. With one, the connector and the windows are the adapter's */
    const lcdc_connector *connector;
    lcdc_pinout pins;
    lcdc_panel panel;
    const lcdc_rom *rom;
    const lcdc_timing *sheet; /* as printed */
    lcdc_timing timing;       /* after --limit and --fosc */

    unsigned stated_waits, stated_poll_waits; /* a bit for each that --limit set */
    bool stated_power_on;
    lcdc_rule_set allowed;
    unsigned millivolts;
    uint64_t oscillator_hz;
    bool four_bit_strap, wide_bus;
    unsigned address; /* on I2C; 0 for any of the connector's */
} lcdc_part;

/* `options` may be NULL. */
bool lcdc_part_choose(lcdc_part *part, const lcdc_options *options, lcdc_error *error);

/* The options that pick each of a module's variants, with commas between. */
void lcdc_append_variants(const lcdc_module *module, char *text, size_t size);

/* A step of lcdc_part_choose(), once the panel has its size. */
bool lcdc_part_choose_glass(lcdc_part *part, const lcdc_options *options, lcdc_error *error);

/* The module as an adapter's port sees it. */
bool lcdc_part_choose_behind(lcdc_part *part, const lcdc_options *options, lcdc_error *error);

/* Whose pins and windows these are: "WH1602D", "PCF8574". */
static inline const char *lcdc_part_title(const lcdc_part *part)
{
    return part->adapter != NULL ? part->adapter->title : part->module->title;
}

/* Whether --limit has put this time in the place of a wait of the sheet's. */
bool lcdc_part_overrides(const lcdc_part *part, lcdc_rule rule, lcdc_time wait);

/* When the chip has released the bus after a read, at the latest. */
const lcdc_limit *lcdc_timing_release(const lcdc_timing *timing);

/* "3Ch or 3Dh" */
void lcdc_part_say_addresses(const lcdc_part *part, char *text, size_t size);

/* Rows count from 1. */
bool lcdc_part_has_row(const lcdc_part *part, unsigned row, lcdc_error *error);

/* The sheet's name for one pin, or "DB" for data pins; "" if the connector lacks it. */
const char *lcdc_part_label(const lcdc_part *part, uint32_t pin);
