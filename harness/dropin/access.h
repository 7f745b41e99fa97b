/* The part of VPI that Icarus and GHDL both have. Values are strings of 0, 1, x, z and VHDL's levels. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <vpi_user.h>

typedef PLI_INT32 lcdc_vpi_callback(p_cb_data call);

bool lcdc_vpi_in_ghdl(void);
bool lcdc_vpi_has_argument(const char *argument);
uint64_t lcdc_vpi_tick(void);

/* NULL if the scope has no such object. */
vpiHandle lcdc_vpi_find(vpiHandle scope, const char *name);

/* Lasts until the next VPI call; "" for an object that has no such value. */
const char *lcdc_vpi_bits(vpiHandle object);
int lcdc_vpi_integer(vpiHandle object);
void lcdc_vpi_put(vpiHandle signal, const char *bits);

/* Turns each x into 0, in every Verilog variable beneath the scope. */
void lcdc_vpi_clear_registers(vpiHandle scope);

/* The reply to `variables` in protocol.h. */
void lcdc_vpi_list_variables(vpiHandle scope, FILE *out);

/* `delay` is in ticks, for the reasons that take one. Neither callback can be taken back in GHDL. */
void lcdc_vpi_when(int reason, uint64_t delay, lcdc_vpi_callback *callback, void *context);
void lcdc_vpi_on_change(vpiHandle signal, lcdc_vpi_callback *callback, void *context);
