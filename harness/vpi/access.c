#include "harness/vpi/access.h"

#include <string.h>

bool lcdc_vpi_in_ghdl(void)
{
    s_vpi_vlog_info info = {0};
    return vpi_get_vlog_info(&info) != 0 && info.product != NULL && strstr(info.product, "GHDL") != NULL;
}

int lcdc_vpi_precision(void)
{
    return vpi_get(vpiTimePrecision, NULL);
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

void lcdc_vpi_when(int reason, uint64_t delay, lcdc_vpi_callback *callback, void *context)
{
    s_vpi_time time = {.type = vpiSimTime, .high = (PLI_UINT32)(delay >> 32), .low = (PLI_UINT32)delay};
    s_cb_data call = {.reason = reason, .cb_rtn = callback, .time = &time, .user_data = context};
    vpi_register_cb(&call);
}

void lcdc_vpi_on_change(vpiHandle signal, lcdc_vpi_callback *callback, void *context)
{
    /* GHDL keeps these pointers. */
    static s_vpi_time no_time = {.type = vpiSuppressTime};
    static s_vpi_value no_value = {.format = vpiSuppressVal};
    s_cb_data call = {.reason = cbValueChange,
                      .cb_rtn = callback,
                      .obj = signal,
                      .time = &no_time,
                      .value = &no_value,
                      .user_data = context};
    vpi_register_cb(&call);
}
