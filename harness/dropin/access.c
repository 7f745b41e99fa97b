#include "harness/dropin/access.h"

#include <stdlib.h>
#include <string.h>

bool lcdc_vpi_in_ghdl(void)
{
    s_vpi_vlog_info info = {0};
    return vpi_get_vlog_info(&info) != 0 && info.product != NULL && strstr(info.product, "GHDL") != NULL;
}

bool lcdc_vpi_has_argument(const char *argument)
{
    s_vpi_vlog_info info = {0};
    bool found = false;
    for (int index = 0; vpi_get_vlog_info(&info) != 0 && index < info.argc; index++) {
        found |= strcmp(info.argv[index], argument) == 0;
    }
    return found;
}

uint64_t lcdc_vpi_tick(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (uint64_t)time.high << 32 | time.low;
}

vpiHandle lcdc_vpi_find(vpiHandle scope, const char *name)
{
    return vpi_handle_by_name((PLI_BYTE8 *)name, scope);
}

const char *lcdc_vpi_bits(vpiHandle object)
{
    s_vpi_value value = {.format = vpiBinStrVal};
    vpi_get_value(object, &value);
    return value.value.str != NULL ? value.value.str : "";
}

int lcdc_vpi_integer(vpiHandle object)
{
    s_vpi_value value = {.format = vpiIntVal};
    if (object != NULL) {
        vpi_get_value(object, &value);
    }
    return value.value.integer;
}

void lcdc_vpi_put(vpiHandle signal, const char *bits)
{
    s_vpi_value value = {.format = vpiBinStrVal, .value.str = (PLI_BYTE8 *)bits};
    vpi_put_value(signal, &value, NULL, vpiNoDelay);
}

static void clear_variable(vpiHandle variable)
{
    char *bits = strdup(lcdc_vpi_bits(variable));
    if (bits != NULL && strchr(bits, 'x') != NULL) {
        for (char *bit = bits; (bit = strchr(bit, 'x')) != NULL;) {
            *bit = '0';
        }
        lcdc_vpi_put(variable, bits);
    }
    free(bits);
}

static void clear_all(int type, vpiHandle parent) /* NOLINT(misc-no-recursion): a hierarchy */
{
    vpiHandle objects = vpi_iterate(type, parent);
    for (vpiHandle object = NULL; objects != NULL && (object = vpi_scan(objects)) != NULL;) {
        if (type == vpiInternalScope) {
            lcdc_vpi_clear_registers(object);
        } else if (type == vpiMemory) {
            clear_all(vpiMemoryWord, object);
        } else if (vpi_get(vpiType, object) != vpiRealVar) {
            clear_variable(object);
        }
    }
}

void lcdc_vpi_clear_registers(vpiHandle scope) /* NOLINT(misc-no-recursion) */
{
    if (scope != NULL && vpi_get(vpiAutomatic, scope) != 1) {
        clear_all(vpiReg, scope);
        clear_all(vpiVariables, scope);
        clear_all(vpiMemory, scope);
        clear_all(vpiInternalScope, scope);
    }
}

void lcdc_vpi_when(int reason, uint64_t delay, lcdc_vpi_callback *callback, void *context)
{
    s_vpi_time time = {.type = vpiSimTime, .high = (PLI_UINT32)(delay >> 32), .low = (PLI_UINT32)delay};
    s_cb_data call = {.reason = reason, .cb_rtn = callback, .time = &time, .user_data = context};
    vpi_register_cb(&call);
}

void lcdc_vpi_on_change(vpiHandle signal, lcdc_vpi_callback *callback, void *context)
{
    /* GHDL keeps this pointer. Given a value as well, GHDL 5 complains of vpiSuppressVal at each change. */
    static s_vpi_time no_time = {.type = vpiSuppressTime};
    s_cb_data call = {
        .reason = cbValueChange, .cb_rtn = callback, .obj = signal, .time = &no_time, .user_data = context};
    vpi_register_cb(&call);
}
