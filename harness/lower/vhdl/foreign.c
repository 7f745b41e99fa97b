#include "harness/lower/vhdl/foreign.h"

#include <string.h>

/* A generic of our entity that still has this value was not given, and keeps Verilog's default. */
static const struct {
    const char *type, *value, *as_listed;
} generics[] = {
    [LCDC_FORM_PLAIN] = {"integer", "-2147483647", "-2147483647"},
    [LCDC_FORM_VECTOR] = {"std_logic_vector", "\"\"", "\"\""},
    [LCDC_FORM_TEXT] = {"string", "\"\"", "\"\""},
    [LCDC_FORM_REAL] = {"real", "-1048576.5", "-1.04857650000000000e+06"},
};

const lcdc_formal *lcdc_verilog_port(const lcdc_unit *module, const char *name)
{
    return module != NULL ? lcdc_formal_find(&module->ports, name, LCDC_VHDL) : NULL;
}

void lcdc_verilog_write_entity(const lcdc_unit *module, lcdc_buffer *vhdl)
{
    lcdc_buffer_format(vhdl, "library ieee; use ieee.std_logic_1164.all;\nentity %s is\n", module->name);
    LCDC_EACH (own, module->parameters) {
        lcdc_buffer_format(vhdl, "%s%s : %s := %s%s;\n", own == module->parameters.items ? "generic (" : "",
                           own->name, generics[own->form].type, generics[own->form].value,
                           own + 1 == module->parameters.items + module->parameters.count ? ")" : "");
    }
    LCDC_EACH (own, module->ports) {
        const char *mode = own->direction == LCDC_INPUT    ? "in"
                           : own->direction == LCDC_OUTPUT ? "out"
                                                           : "inout";
        lcdc_buffer_format(vhdl, "%s%s : %s std_logic%s%s;\n", own == module->ports.items ? "port (" : "",
                           own->name, mode, own->form == LCDC_FORM_VECTOR ? "_vector" : "",
                           own + 1 == module->ports.items + module->ports.count ? ")" : "");
    }
    lcdc_buffer_format(vhdl,
                       "end;\narchitecture lcdc_verilog of %s is\n  attribute syn_black_box : boolean;\n"
                       "  attribute syn_black_box of lcdc_verilog : architecture is true;\nbegin\nend;\n",
                       module->name);
}

void lcdc_verilog_write_head(const lcdc_unit *module, const char *settings, lcdc_buffer *verilog)
{
    lcdc_arena arena = {0};
    const char *joint = "#(";
    lcdc_buffer_format(verilog, "\\%s ", module->name);
    for (const char *end = NULL; (end = strchr(settings, '\n')) != NULL; settings = end + 1) {
        const char *name = lcdc_arena_slice(&arena, settings, strcspn(settings, "="));
        const char *value = lcdc_arena_slice(&arena, settings + strlen(name) + 1,
                                             (size_t)(end - settings) - strlen(name) - 1);
        const lcdc_formal *own = lcdc_formal_find(&module->parameters, name, LCDC_VHDL);
        if (own == NULL || strcmp(value, generics[own->form].as_listed) != 0) {
            lcdc_buffer_format(verilog, "%s.\\%s (%s)", joint, own != NULL ? own->name : name, value);
            joint = ", ";
        }
    }
    lcdc_buffer_format(verilog, "%s", joint[0] == ',' ? ") " : "");

    lcdc_arena_free(&arena);
}
