/* Tells lcdcheck the shapes of a core's ports, and the values of its variables. */
#include "harness/dropin/serve.h"

#include <stdlib.h>
#include <string.h>

#include "harness/dropin/protocol.h"
#include "harness/pins/signal.h"

static int bound(vpiHandle signal, int side)
{
    return lcdc_vpi_integer(vpi_handle(side, signal));
}

void lcdc_vpi_describe_shape(vpiHandle signal, FILE *replies)
{
    lcdc_link_kind kind = LCDC_LINK_OPAQUE;
    int width = signal != NULL ? vpi_get(vpiSize, signal) : 0;
    if (width > 0 && vpi_get(vpiType, signal) == vpiNetArray) {
        vpiHandle element = vpi_handle_by_index(signal, bound(signal, vpiLeftRange));
        bool vectors = element != NULL && vpi_get(vpiVector, element) != 0;
        kind = vectors ? LCDC_LINK_VECTORS : LCDC_LINK_OPAQUE;
        width = vectors ? vpi_get(vpiSize, element) *
                              (abs(bound(signal, vpiLeftRange) - bound(signal, vpiRightRange)) + 1)
                        : 0;
    } else if (width > 0) {
        kind = vpi_get(vpiVector, signal) != 0 ? LCDC_LINK_VECTOR : LCDC_LINK_SCALAR;
    }
    bool ranged = kind == LCDC_LINK_VECTOR;
    fprintf(replies, "%d %d %d %d\n", (int)kind, width, ranged ? bound(signal, vpiLeftRange) : width - 1,
            ranged ? bound(signal, vpiRightRange) : 0);
}

/* By scanning, because looking a name up would split an escaped one at its dots. */
static vpiHandle signal_named(vpiHandle instance, const char *name)
{
    static const int types[] = {vpiNet, vpiReg, vpiVariables};
    for (size_t index = 0; index < sizeof types / sizeof types[0]; index++) {
        vpiHandle signals = vpi_iterate(types[index], instance);
        for (vpiHandle signal = NULL; signals != NULL && (signal = vpi_scan(signals)) != NULL;) {
            if (strcmp(vpi_get_str(vpiName, signal), name) == 0) {
                vpi_free_object(signals);
                return signal;
            }
        }
    }
    return NULL;
}

static void describe_port(vpiHandle instance, vpiHandle port, FILE *replies)
{
    char name[1024];
    snprintf(name, sizeof name, "%s", vpi_get_str(vpiName, port));
    int mode = vpi_get(vpiDirection, port);
    lcdc_direction direction = mode == vpiInput ? LCDC_INPUT : mode == vpiOutput ? LCDC_OUTPUT : LCDC_INOUT;
    int width = vpi_get(vpiSize, port);
    vpiHandle signal = signal_named(instance, name);
    int left = signal != NULL ? bound(signal, vpiLeftRange) : 0;
    int right = signal != NULL ? bound(signal, vpiRightRange) : 0;
    if (abs(left - right) + 1 != width) {
        left = width - 1;
        right = 0;
    }
    if (width > 0) {
        fprintf(replies, "%d %d %d %s\n", (int)direction, left, right, name);
    }
}

void lcdc_vpi_describe_ports(vpiHandle instance, FILE *replies)
{
    vpiHandle ports = instance != NULL ? vpi_iterate(vpiPort, instance) : NULL;
    for (vpiHandle port = NULL; ports != NULL && (port = vpi_scan(ports)) != NULL;) {
        describe_port(instance, port, replies);
    }
    fputc('\n', replies);
}
