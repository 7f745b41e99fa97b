/* The far end of `lcdcheck sim`, and the replies that tell it what a core's ports are. protocol.h has their
 * form. */
#pragma once

#include <stdio.h>

#include "harness/dropin/access.h"

void lcdc_vpi_serve(void);

/* `signal` is NULL where GHDL's VPI does not know the type. */
void lcdc_vpi_describe_shape(vpiHandle signal, FILE *replies);

void lcdc_vpi_describe_ports(vpiHandle instance, FILE *replies);
