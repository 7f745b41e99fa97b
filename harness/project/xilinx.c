/* Vivado's .xpr and ISE's .xise. */
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/project/paths.h"
#include "harness/project/project_files.h"

static const char *vivado_path(const lcdc_project_file *reader, const char *path)
{
    static const char *const places[][2] = {{"$PSRCDIR", "srcs"}, {"$PGENDIR", "gen"}};
    for (size_t index = 0; index < LCDC_COUNT(places); index++) {
        if (lcdc_starts_with(path, places[index][0])) {
            return lcdc_arena_format(reader->arena, "%s.%s%s", lcdc_stem_of(reader->path, reader->arena),
                                     places[index][1], path + strlen(places[index][0]));
        }
    }
    return lcdc_starts_with(path, "$PPRDIR/") ? path + strlen("$PPRDIR/") : path;
}

static bool is_synthesized(const lcdc_elements *xml, size_t file)
{
    bool limited = false;
    bool used = false;
    for (size_t index = file + 1; index < xml->count && xml->items[index].parent >= file; index++) {
        const lcdc_element *detail = &xml->items[index];
        if (lcdc_xml_is(detail, "Attr", "Name", "UserDisabled")) {
            return false;
        }
        limited |= lcdc_xml_is(detail, "Attr", "Name", "UsedIn");
        used |= lcdc_xml_is(detail, "Attr", "Val", "synthesis") ||
                lcdc_xml_is(detail, "Attr", "Val", "implementation");
    }
    return used || !limited;
}

/* Vivado's own copy of a file is often not committed, unlike the one that it was imported from. */
static const char *path_of(const lcdc_project_file *reader, const lcdc_elements *xml, size_t file)
{
    const char *path = vivado_path(reader, lcdc_xml_attribute(&xml->items[file], "Path"));
    for (size_t index = file + 1; index < xml->count && xml->items[index].parent >= file; index++) {
        const char *original = vivado_path(reader, lcdc_xml_attribute(&xml->items[index], "Val"));
        if (lcdc_xml_is(&xml->items[index], "Attr", "Name", "ImportPath") &&
            lcdc_path_from(reader->folder, path, reader->arena) == NULL &&
            lcdc_path_from(reader->folder, original, reader->arena) != NULL) {
            return original;
        }
    }
    return path;
}

static bool take_file(lcdc_project_file *reader, const lcdc_elements *xml, size_t file)
{
    lcdc_project *project = reader->project;
    size_t known = project->search.nearby.count;
    bool taken = lcdc_project_file_take_path(reader, reader->folder, path_of(reader, xml, file));
    for (size_t index = file + 1; index < xml->count && xml->items[index].parent >= file; index++) {
        if (lcdc_xml_is(&xml->items[index], "Attr", "Name", "IsGlobalInclude") &&
            lcdc_xml_is(&xml->items[index], "Attr", "Val", "1") && project->search.nearby.count > known) {
            lcdc_paths_add(&project->global_includes, project->search.nearby.items[known], reader->arena);
        }
    }
    return taken;
}

/* The set of constraints that the first run uses, or "" if none says. */
static const char *active_constraints(const lcdc_elements *xml)
{
    LCDC_EACH (element, *xml) {
        if (lcdc_xml_is(element, "Run", NULL, NULL)) {
            return lcdc_xml_attribute(element, "ConstrsSet");
        }
    }
    return "";
}

static bool take_configuration(lcdc_project_file *reader, const lcdc_element *element)
{
    const char *value = lcdc_xml_attribute(element, "Val");
    bool generic = lcdc_xml_is(element, "Generic", NULL, NULL);
    if (generic || lcdc_xml_is(element, "Define", NULL, NULL) ||
        lcdc_xml_is(element, "Verilog_Define", NULL, NULL)) {
        return lcdc_project_file_take_setting(reader, generic ? 'G' : 'D',
                                              lcdc_arena_format(reader->arena, "%s%s%s",
                                                                lcdc_xml_attribute(element, "Name"),
                                                                value[0] != '\0' ? "=" : "", value));
    }
    if (lcdc_xml_is(element, "Option", "Name", "VerilogDir")) {
        return lcdc_project_file_take_setting(reader, 'I', vivado_path(reader, value));
    }
    return !lcdc_xml_is(element, "Option", "Name", "TopModule") ||
           lcdc_project_file_take_setting(reader, 't', value);
}

bool lcdc_vivado_read(lcdc_project_file *reader, const lcdc_elements *xml)
{
    const char *constraints = active_constraints(xml);
    bool design = false;
    bool wanted = false;
    for (size_t index = 0; index < xml->count; index++) {
        const lcdc_element *element = &xml->items[index];
        bool taken = true;
        if (lcdc_xml_is(element, "FileSet", NULL, NULL) || lcdc_xml_is(element, "Runs", NULL, NULL)) {
            design = lcdc_xml_is(element, "FileSet", "Type", "DesignSrcs");
            wanted = design || lcdc_xml_is(element, "FileSet", "Type", "BlockSrcs") ||
                     lcdc_xml_is(element, "FileSet", constraints[0] != '\0' ? "Name" : "Type",
                                 constraints[0] != '\0' ? constraints : "Constrs");
        } else if (wanted && lcdc_xml_is(element, "File", NULL, NULL) && is_synthesized(xml, index)) {
            taken = take_file(reader, xml, index);
        } else if (design) {
            taken = take_configuration(reader, element);
        }
        if (!taken) {
            return lcdc_fail_at(reader->error, "%s:%u", reader->path, element->line);
        }
    }
    return true;
}

static bool is_implemented(const lcdc_elements *xml, size_t file)
{
    size_t index = file + 1;
    for (; index < xml->count && xml->items[index].parent == file; index++) {
        if (lcdc_xml_is(&xml->items[index], "association", "name", "Implementation")) {
            return true;
        }
    }
    return index == file + 1;
}

static bool take_property(lcdc_project_file *reader, const lcdc_element *element)
{
    static const struct {
        const char *name, *separators;
        char kind;
    } lists[] = {{"Verilog Macros", "| ", 'D'},
                 {"Verilog Include Directories", "|", 'I'},
                 {"Generics, Parameters", "| ", 'G'}};
    const char *value = lcdc_xml_attribute(element, "value");
    const char *bar = strchr(value, '|');
    if (lcdc_xml_is(element, "property", "name", "Implementation Top") && bar != NULL) { /* Module|name */
        return lcdc_project_file_take_setting(
            reader, 't', lcdc_arena_slice(reader->arena, bar + 1, strcspn(bar + 1, "|")));
    }
    for (size_t list = 0; list < LCDC_COUNT(lists); list++) {
        while (lcdc_xml_is(element, "property", "name", lists[list].name) && *value != '\0') {
            size_t length = strcspn(value, lists[list].separators);
            if (!lcdc_project_file_take_setting(reader, lists[list].kind,
                                                lcdc_arena_slice(reader->arena, value, length))) {
                return false;
            }
            value += length + (value[length] != '\0');
        }
    }
    return true;
}

bool lcdc_ise_read(lcdc_project_file *reader, const lcdc_elements *xml)
{
    for (size_t index = 0; index < xml->count; index++) {
        const lcdc_element *element = &xml->items[index];
        if (!(lcdc_xml_is(element, "file", NULL, NULL) && is_implemented(xml, index)
                  ? lcdc_project_file_take_path(reader, reader->folder, lcdc_xml_attribute(element, "name"))
                  : take_property(reader, element))) {
            return lcdc_fail_at(reader->error, "%s:%u", reader->path, element->line);
        }
    }
    return true;
}
