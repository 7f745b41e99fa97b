/* The Verilated masters, a clock cycle at a time. */
#ifndef LCDC_RUN_RTL_H
#define LCDC_RUN_RTL_H

#include "harness/vector/run/master.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdc_request {
    bool read, data;
    uint8_t chip; /* from 0 to 3 */
    bool both_chips;
    uint8_t value;
} lcdc_request;

typedef struct lcdc_rtl_inputs {
    bool reset;
    bool valid;
    lcdc_request request;
    uint32_t pins; /* those that the module drives high */
} lcdc_rtl_inputs;

typedef struct lcdc_rtl_outputs {
    uint32_t high, floating; /* the pins, but for RES */
    bool resetting;
    bool ready;    /* the coming edge would take a request */
    bool sampling; /* the coming edge takes the data bus */
    bool done;     /* the last strobe of a request has just closed */
    bool responds;
    uint8_t response;
    bool irq;
} lcdc_rtl_outputs;

typedef struct lcdc_rtl lcdc_rtl;

/* The knobs of a master of rtl/run, each between blanks; NULL if there is none of that name. */
const char *lcdc_rtl_settings(const char *name);

lcdc_rtl *lcdc_rtl_new(const char *name); /* of such a master. NULL when out of memory */
void lcdc_rtl_free(lcdc_rtl *rtl);

/* Before the first cycle, or between two while the master is idle. */
void lcdc_rtl_configure(lcdc_rtl *rtl, const lcdc_master *master);

/* One rising edge. */
void lcdc_rtl_cycle(lcdc_rtl *rtl, const lcdc_rtl_inputs *inputs, lcdc_rtl_outputs *outputs);

#ifdef __cplusplus
}
#endif

#endif
