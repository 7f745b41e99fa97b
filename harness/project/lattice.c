/* Lattice's projects: Diamond's .ldf and Radiant's .rdf. */
#include <string.h>

#include "harness/base/error.h"
#include "harness/project/project_files.h"

/* A setting is an attribute of <Options>, or an <Option> in that. The top that the tool has worked out comes
 * before the one that the user has set. */
static bool take_options(lcdc_project_file *reader, const lcdc_element *element)
{
    static const struct {
        const char *name;
        char kind;
    } lists[] = {{"def_top", 't'},
                 {"top", 't'},
                 {"include path", 'I'},
                 {"VERILOG_DIRECTIVES", 'D'},
                 {"HDL_PARAM", 'G'}};
    bool taken = true;
    for (size_t list = 0; list < LCDC_COUNT(lists); list++) {
        const char *value = lcdc_xml_attribute(
            element, lcdc_xml_is(element, "Option", "name", lists[list].name) ? "value" : lists[list].name);
        while (taken && *value != '\0') {
            size_t length = strcspn(value, ";");
            taken = lcdc_project_file_take_setting(reader, lists[list].kind,
                                                   lcdc_arena_slice(reader->arena, value, length));
            value += length + strspn(value + length, "; ");
        }
    }
    return taken;
}

static bool take_element(lcdc_project_file *reader, const lcdc_element *element)
{
    if (lcdc_xml_is(element, "Source", NULL, NULL)) {
        return lcdc_xml_is(element, "Source", "excluded", "TRUE") ||
               lcdc_xml_is(element, "Source", "syn_sim", "SimOnly") ||
               lcdc_project_file_take_path(reader, reader->folder, lcdc_xml_attribute(element, "name"));
    }
    return take_options(reader, element);
}

bool lcdc_lattice_read(lcdc_project_file *reader, const lcdc_elements *xml)
{
    const char *wanted = lcdc_xml_attribute(xml->items, "default_implementation");
    bool active = false;
    LCDC_EACH (element, *xml) {
        if (lcdc_xml_is(element, "Implementation", NULL, NULL)) {
            active = wanted[0] == '\0' || lcdc_xml_is(element, "Implementation", "title", wanted);
        } else if (active && !take_element(reader, element)) {
            return lcdc_fail_at(reader->error, "%s:%u", reader->path, element->line);
        }
    }
    return true;
}
