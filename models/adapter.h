/* A port expander between the core and a module: its bus, its limits, and how a board wires its port. */
#pragma once

#include "models/connector.h"

typedef struct lcdc_adapter {
    const char *name;    /* what --backpack takes */
    const char *title;   /* "PCF8574" */
    const char *summary; /* the boards that are wired so */
    const lcdc_connector *connector;
    const lcdc_timing *timing;
    uint8_t rs, rw, e; /* each a bit of the port */
    unsigned db4;      /* the number of that line's bit; DB5 to DB7 follow */
    uint8_t backlight; /* 0 where it is always on */
    bool lit_when_low;
} lcdc_adapter;

const lcdc_adapter *lcdc_adapter_at(size_t index); /* NULL past the last; the first is the usual one */
