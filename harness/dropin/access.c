#include "harness/dropin/access.h"

#include <inttypes.h>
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

static void clear_variable(void *context, vpiHandle variable, vpiHandle named)
{
    (void)context, (void)named;
    char *bits = strdup(lcdc_vpi_bits(variable));
    if (bits != NULL && strchr(bits, 'x') != NULL) {
        for (char *bit = bits; (bit = strchr(bit, 'x')) != NULL;) {
            *bit = '0';
        }
        lcdc_vpi_put(variable, bits);
    }
    free(bits);
}

/* `named` is the variable itself, or the memory of which it is a word. */
typedef void variable_visitor(void *context, vpiHandle variable, vpiHandle named);

/* NOLINTNEXTLINE(misc-no-recursion): a hierarchy */
static void visit_variables(vpiHandle scope, variable_visitor *visit, void *context)
{
    static const int types[] = {vpiReg, vpiVariables, vpiMemory, vpiInternalScope};
    for (size_t index = 0;
         scope != NULL && vpi_get(vpiAutomatic, scope) != 1 && index < sizeof types / sizeof *types;
         index++) {
        vpiHandle objects = vpi_iterate(types[index], scope);
        for (vpiHandle object = NULL; objects != NULL && (object = vpi_scan(objects)) != NULL;) {
            vpiHandle words = types[index] == vpiMemory ? vpi_iterate(vpiMemoryWord, object) : NULL;
            for (vpiHandle word = NULL; words != NULL && (word = vpi_scan(words)) != NULL;) {
                if (vpi_get(vpiType, word) != vpiRealVar) {
                    visit(context, word, object);
                }
            }
            if (types[index] == vpiInternalScope) {
                visit_variables(object, visit, context);
            } else if (types[index] != vpiMemory && vpi_get(vpiType, object) != vpiRealVar) {
                visit(context, object, object);
            }
        }
    }
}

void lcdc_vpi_clear_registers(vpiHandle scope)
{
    visit_variables(scope, clear_variable, NULL);
}

typedef struct listing {
    FILE *out;
    vpiHandle named;
    uint64_t hash;
} listing;

static void end_variable(listing *list, vpiHandle next)
{
    if (list->named != NULL) {
        fprintf(list->out, "%" PRIx64 " %s\n", list->hash, vpi_get_str(vpiName, list->named));
    }
    *list = (listing){list->out, next, 0};
}

static void list_variable(void *context, vpiHandle variable, vpiHandle named)
{
    listing *list = context;
    if (named != list->named) {
        end_variable(list, named);
    }
    for (const char *bit = lcdc_vpi_bits(variable); *bit != '\0'; bit++) {
        list->hash = (list->hash ^ (uint64_t)*bit) * UINT64_C(0x100000001B3); /* FNV-1a */
    }
}

void lcdc_vpi_list_variables(vpiHandle scope, FILE *out)
{
    listing list = {.out = out};
    visit_variables(scope, list_variable, &list);
    end_variable(&list, NULL);
    fputc('\n', out);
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
