/* Tiny Tapeout's info.yaml: the top, its sources, its clock and the names of its pins. */
#include <string.h>
#include <yaml.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/project/project_files.h"

/* libyaml takes the square of the nesting depth, and a real file has a few kilobytes. */
enum { MAX_YAML_BYTES = 64 << 10, PINS = 8 };

/* NULL where there is none, as for the next. */
static yaml_node_t *value_of(yaml_document_t *document, const yaml_node_t *mapping, const char *key)
{
    for (const yaml_node_pair_t *pair =
             mapping != NULL && mapping->type == YAML_MAPPING_NODE ? mapping->data.mapping.pairs.start : NULL;
         pair != NULL && pair < mapping->data.mapping.pairs.top; pair++) {
        const yaml_node_t *name = yaml_document_get_node(document, pair->key);
        if (name->type == YAML_SCALAR_NODE && strcmp((const char *)name->data.scalar.value, key) == 0) {
            return yaml_document_get_node(document, pair->value);
        }
    }
    return NULL;
}

static yaml_node_t *item_of(yaml_document_t *document, const yaml_node_t *list, ptrdiff_t index)
{
    return list != NULL && list->type == YAML_SEQUENCE_NODE &&
                   index < list->data.sequence.items.top - list->data.sequence.items.start
               ? yaml_document_get_node(document, list->data.sequence.items.start[index])
               : NULL;
}

static const char *text_of(const lcdc_project_file *reader, const yaml_node_t *node)
{
    return node != NULL && node->type == YAML_SCALAR_NODE
               ? lcdc_arena_copy(reader->arena, (const char *)node->data.scalar.value)
               : "";
}

/* Files before version 6 list the pins in order, under `documentation`. */
static void take_pins(lcdc_project_file *reader, yaml_document_t *document, const char *group,
                      const char *list)
{
    const yaml_node_t *root = yaml_document_get_root_node(document);
    for (int pin = 0; pin < PINS; pin++) {
        const yaml_node_t *label = value_of(document, value_of(document, root, "pinout"),
                                            lcdc_arena_format(reader->arena, "%s[%d]", group, pin));
        label =
            label != NULL
                ? label
                : item_of(document, value_of(document, value_of(document, root, "documentation"), list), pin);
        LCDC_ADD(reader->arena, reader->project->pin_labels,
                 lcdc_arena_format(reader->arena, "%s_out[%d]", group, pin));
        LCDC_ADD(reader->arena, reader->project->pin_labels, text_of(reader, label));
    }
}

static bool take_document(lcdc_project_file *reader, yaml_document_t *document)
{
    const yaml_node_t *root = yaml_document_get_root_node(document),
                      *project = value_of(document, root, "project");
    const char *top = text_of(reader, value_of(document, project, "top_module"));
    if (top[0] == '\0') {
        return lcdc_fail(reader->error, "%s:1: Tiny Tapeout's project has no top_module", reader->path);
    }
    const yaml_node_t *clock = value_of(document, project, "clock_hz"), *file = NULL;
    clock = clock != NULL ? clock : value_of(document, value_of(document, root, "documentation"), "clock_hz");
    lcdc_stated_clock stated = {"clk", 0,
                                lcdc_arena_format(reader->arena, "%s:%zu", reader->path,
                                                  clock != NULL ? clock->start_mark.line + 1 : 0)};
    if (lcdc_parse_frequency(text_of(reader, clock), &stated.hz, NULL)) {
        LCDC_ADD(reader->arena, reader->project->clocks, stated);
    }
    take_pins(reader, document, "uo", "outputs");
    take_pins(reader, document, "uio", "bidirectional");
    bool taken = lcdc_project_file_take_setting(reader, 't', top);
    for (ptrdiff_t index = 0;
         taken && (file = item_of(document, value_of(document, project, "source_files"), index)) != NULL;
         index++) {
        const char *name = text_of(reader, file);
        taken = lcdc_project_file_take_path(reader,
                                            lcdc_starts_with(name, "src/")
                                                ? reader->folder
                                                : lcdc_arena_format(reader->arena, "%s/src", reader->folder),
                                            name) ||
                lcdc_fail_at(reader->error, "%s:%zu", reader->path, file->start_mark.line + 1);
    }
    return taken;
}

bool lcdc_tiny_tapeout_read(lcdc_project_file *reader, const char *text)
{
    if (strlen(text) > MAX_YAML_BYTES) {
        return lcdc_fail(reader->error, "%s: longer than the limit of %d bytes", reader->path,
                         MAX_YAML_BYTES);
    }
    yaml_parser_t parser;
    yaml_document_t document;
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    bool loaded = yaml_parser_load(&parser, &document) != 0 ||
                  lcdc_fail(reader->error, "%s:%zu: broken YAML: %s", reader->path,
                            parser.problem_mark.line + 1, parser.problem);
    yaml_parser_delete(&parser);
    bool taken = loaded && take_document(reader, &document);
    if (loaded) {
        yaml_document_delete(&document);
    }
    return taken;
}
