/* The Verilated masters, a clock cycle at a time. */
#ifndef LCDC_RUN_RTL_H
#define LCDC_RUN_RTL_H

#include "harness/vector/run/master.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdc_request {
    bool read, data;
    bool second_chip, both_chips;
    uint8_t value;
} lcdc_request;

typedef struct lcdc_rtl_inputs {
    bool reset;
    bool valid;
    lcdc_request request;
    uint32_t pins; /* which of the data pins, BUSY and INT are high */
} lcdc_rtl_inputs;

typedef struct lcdc_rtl_outputs {
    uint32_t high; /* the pins, but for RES */
    bool drives_data;
    bool resetting;
    bool ready;    /* the coming edge would take a request */
    bool sampling; /* the coming edge takes the data bus */
    bool done;     /* the last strobe of a request has just closed */
    bool responds;
    uint8_t response;
    bool irq;
} lcdc_rtl_outputs;

typedef struct lcdc_rtl lcdc_rtl;

lcdc_rtl *lcdc_rtl_new(void); /* NULL when out of memory */
void lcdc_rtl_free(lcdc_rtl *rtl);

/* Before the first cycle, or between two while the master is idle. */
void lcdc_rtl_configure(lcdc_rtl *rtl, const lcdc_master *master);

/* One rising edge. */
void lcdc_rtl_cycle(lcdc_rtl *rtl, const lcdc_rtl_inputs *inputs, lcdc_rtl_outputs *outputs);

#ifdef __cplusplus
}
#endif

#endif
