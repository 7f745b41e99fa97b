/* The replies that tell `lcdcheck sim` what a core's ports are. protocol.h has their form. */
#ifndef LCDC_DESCRIBE_H
#define LCDC_DESCRIBE_H

#include <stdio.h>

#include "harness/dropin/access.h"

/* `signal` is NULL where GHDL's VPI does not know the type. */
void lcdc_vpi_describe_shape(vpiHandle signal, FILE *replies);

void lcdc_vpi_describe_ports(vpiHandle instance, FILE *replies);

#endif
