/* The largest waveforms that are read. */
#pragma once

enum {
    LCDC_TRACE_MAX_WIDTH = 1 << 20, /* bits of one variable */
    LCDC_TRACE_MAX_TOKEN = 2 << 20, /* bytes of a word of VCD, or of a line of CSV */
    LCDC_TRACE_MAX_NAME = 4096,     /* bytes of a name with its scopes */
    LCDC_TRACE_MAX_CODE = 64,       /* bytes of an identifier code */
    LCDC_TRACE_MAX_NESTING = 256,
    LCDC_TRACE_MAX_SIGNALS = 1000000,
    LCDC_TRACE_MAX_NAME_BYTES = 128 << 20, /* of all names together */
    LCDC_TRACE_MAX_COLUMNS = 1024,
    LCDC_TRACE_MAX_TITLE_LINES = 100
};
