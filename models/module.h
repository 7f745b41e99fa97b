/* Describes a module or bare chip: controller, connector, glass and timing columns. */
#pragma once

#include "models/chip.h"
#include "models/connector.h"
#include "models/startup.h"

typedef struct lcdc_module {
    const char *name;    /* "wh1602d" */
    const char *alias;   /* the full name of a bare chip, "hd44780u", or NULL */
    const char *title;   /* "WH1602D" */
    const char *summary; /* "16x2 characters, HD44780 family" */
    const lcdc_chip_type *chip;
    unsigned chip_count;
    lcdc_panel panel;
    /* For a bare chip: applies a --size such as "20x4", or refuses it. NULL for fixed glass. */
    bool (*resize)(lcdc_panel *panel, const char *size);
    const char *sizes; /* what resize() takes, in words */
    const char *rom;   /* the default ROM's name; NULL for a graphic module */
    /* Boards that differ in more than their glass, the module itself first. --size, --selects and --rom pick
     * the first that fits. Ends with NULL; NULL where there is only one. */
    const struct lcdc_module *const *variants;
    const char *selects;   /* what --selects calls this variant's wiring */
    lcdc_charset charset;  /* of its two-byte font, where the mask decides; --rom takes its name */
    bool four_bit_mode;    /* an instruction selects a four-bit bus */
    bool four_bit_strap;   /* a pin does, and --bus-width says how it is tied */
    bool wants_clock_high; /* without a select, some modules need SCK to rest high */
    bool assumed_busy;     /* --busy-clocks applies */
    /* The oscillator that the waits are given for, and its tolerance; 0 where they do not scale. */
    uint64_t oscillator_hz, slowest_hz, fastest_hz;
    const char *telltale; /* the name of a pin that only this chip has, and the model does without; or NULL */
    const char *master;   /* the module of rtl/ that drives it, or NULL */
    bool offered;         /* named where its pins fit and those of the chosen module do not */
    const lcdc_connector *connectors; /* the first is the default */
    size_t connector_count;
    const lcdc_timing *const *timings; /* ends with NULL; the first for a bus is its default */
    unsigned millivolts;               /* the usual supply; 0 for 5 V */
    /* A core may pass its own reset on to the module, and `sim` holds that for so long if it was too short.
     */
    lcdc_time reset_hold;
    /* Optional. Whether a core that starts so is meant for this module. */
    lcdc_likeness (*recognise)(const lcdc_startup *startup);
} lcdc_module;

/* "gb2312" or "big5"; NULL for any other. */
const char *lcdc_charset_name(lcdc_charset charset);

const lcdc_module *lcdc_module_at(size_t index); /* NULL past the last */

/* Ignores case, and takes a full part number such as "WH1602D-YGK-ET". */
const lcdc_module *lcdc_module_find(const char *name);

/* Reads "20x4" at the start of `size`, and returns what follows; NULL if it is not there. */
const char *lcdc_scan_size(const char *size, unsigned *columns, unsigned *rows);
