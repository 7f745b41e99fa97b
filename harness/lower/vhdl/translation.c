#include "harness/lower/vhdl/translation.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/lower/vhdl/entity.h"
#include "harness/lower/vhdl/variants.h"
#include "harness/lower/vhdl/vhdl_sources.h"
#include "harness/lower/vhdl/workarounds.h"
#include "harness/project/project.h"
#include "harness/simulators/verilator/elaboration.h"
#include "harness/simulators/verilator/sources.h"

enum { MAX_FACTS_BYTES = 16 << 20, MAX_VARIANTS = 256 };

typedef struct job {
    const lcdc_design *design;
    lcdc_translation *result;
    lcdc_design vhdl;
    lcdc_workspace space;
    lcdc_vhdl_front front;
    lcdc_foreigners verilog;
    lcdc_stand_ins stand_ins;
    lcdc_buffer top_module; /* where the top is VHDL */
    lcdc_buffer
        facts; /* for later runs, in terminated pairs: "top", "reads" or a warning's label, and a text */
    size_t bodies;
} job;

static void add_fact(void *context, const char *label, const char *text)
{
    lcdc_buffer_format(&((job *)context)->facts, "%s%c%s%c", label, '\0', text, '\0');
}

static void add_input(void *context, const char *path)
{
    add_fact(context, "reads", path);
    lcdc_cache_depend(&((job *)context)->result->entry, path);
}

static const char *entry_path(lcdc_translation *result, const char *name)
{
    return lcdc_arena_format(&result->arena, "%s/%s", result->entry.folder, name);
}

static void warn_of_weak_level(job *work)
{
    const lcdc_tokens *tokens = &work->front.outline.tokens;
    size_t weak = lcdc_tokens_find(tokens, 0, "<= 'H'");
    weak = weak < tokens->list.count ? weak : lcdc_tokens_find(tokens, 0, "else 'H'");
    if (weak < tokens->list.count) {
        lcdc_workspace_warn(&work->space, "weak level",
                            "%s: synthesis drives 'H' as '1'; an open drain lets go with 'Z'",
                            lcdc_vhdl_sources_place_of(&work->front, weak));
    }
}

static bool synthesize(job *work, const lcdc_unit *unit, const lcdc_top *top, lcdc_buffer *body,
                       lcdc_error *error)
{
    const char *obstacle = lcdc_vhdl_sources_obstacle(&work->front, unit);
    if (obstacle != NULL && !work->design->as_synthesized) {
        return lcdc_fail(error, "%s", obstacle);
    }
    if (obstacle != NULL) {
        lcdc_workspace_warn(&work->space, "as synthesized", "%s, and so does --as-synthesized", obstacle);
    }
    if (work->bodies == 0) {
        warn_of_weak_level(work);
    }
    const char *files =
        entry_path(work->result, lcdc_arena_format(&work->space.arena, "memory%zu_", work->bodies++));
    return (work->bodies <= MAX_VARIANTS ||
            lcdc_fail(error, "Verilog gives VHDL more than %d sets of generics", MAX_VARIANTS)) &&
           lcdc_entity_synthesize(&work->front, top, &work->verilog, files, body, error);
}

static bool translate_top(job *work, const lcdc_top *top, lcdc_error *error)
{
    lcdc_buffer *text = &work->top_module;
    lcdc_buffer_format(text, "module \\%s (", top->name);
    for (const lcdc_signal *port = top->ports; port < top->ports + top->port_count; port++) {
        lcdc_buffer_format(text, "%s\n  %s [%d:%d] \\%s ", port > top->ports ? "," : "",
                           lcdc_verilog_direction(port->direction), port->left, port->right, port->name);
    }
    lcdc_buffer_format(text, ");\n");
    bool done = synthesize(work, lcdc_outline_find(&work->front.outline, top->name), top, text, error);
    lcdc_buffer_format(text, "endmodule\n");
    add_fact(work, "top", top->name);
    work->result->design.top = lcdc_arena_copy(&work->result->arena, top->name);
    work->result->design.parameters.count = 0;
    return done;
}

/* ---- Mixed designs ---- */

/* Neither language compiles without the other, so the ports of a candidate are taken from its text. */
static lcdc_probe_result read_ports(void *context, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    job *work = context;
    const lcdc_unit *own = lcdc_outline_find(&work->front.outline, unit->name);
    const lcdc_foreigner *module = lcdc_foreigner_find(&work->verilog, unit->name);
    lcdc_vhdl_entity entity = {0};
    bool read = module != NULL || (own != NULL && lcdc_vhdl_read_entity(&work->front.outline.tokens, own,
                                                                        &work->space.arena, &entity, error));
    size_t count = module != NULL ? module->names.count : entity.ports.count;
    lcdc_signal *ports = lcdc_arena_alloc(&work->space.arena, (count + 1) * sizeof *ports);
    *top = (lcdc_top){module != NULL ? module->name : unit->name, ports, 0};
    for (size_t index = 0; ports != NULL && index < count; index++) {
        ports[top->port_count] = module != NULL
                                     ? (lcdc_signal){.name = module->names.items[index].name,
                                                     .direction = module->names.items[index].direction}
                                     : (lcdc_signal){.name = entity.ports.items[index].name,
                                                     .direction = entity.ports.items[index].direction};
        top->port_count += ports[top->port_count].direction != LCDC_DIRECTION_UNKNOWN;
    }
    lcdc_vhdl_entity_free(&entity);
    return read ? LCDC_PROBE_COMPILED : LCDC_PROBE_BROKEN;
}

static bool choose_mixed_top(job *work, const char **name, lcdc_error *error)
{
    const lcdc_design *design = work->design;
    lcdc_outline both = {.tokens.language = LCDC_VHDL};
    for (size_t file = 0; file < design->tokens.count; file++) {
        lcdc_outline_add(&both, &design->tokens.items[file], &work->space.arena);
    }
    lcdc_outline_scan(&both, &work->space.arena);
    lcdc_top top = {.name = design->top};
    const char *warning = NULL;
    bool chosen = top.name != NULL ||
                  lcdc_outline_choose_top(&both, &work->space.arena, read_ports, work, &top, &warning, error);
    lcdc_outline_free(&both);
    *name = top.name;
    return chosen;
}

static bool write_verilog(job *work, bool probing, lcdc_error *error)
{
    lcdc_buffer text = {0};
    lcdc_buffer_format(&text, "`default_nettype wire\n");
    lcdc_stand_ins_write(&work->stand_ins, probing, &text);
    lcdc_buffer_format(&text, "%s", lcdc_buffer_text(&work->top_module));
    const lcdc_strings *files = &work->result->design.files;
    bool written = text.failed || work->top_module.failed
                       ? lcdc_fail_memory(error)
                       : lcdc_write_file(files->items[files->count - 1], text.bytes, text.length, error);
    lcdc_buffer_free(&text);
    return written;
}

/* A variant may instantiate Verilog that wishes for more. */
static bool grant_wishes(job *work, lcdc_error *error)
{
    lcdc_toolchain tools = {0};
    bool done = lcdc_toolchain_open(&tools, error);
    for (bool wished = true; done && wished;) {
        lcdc_elaboration found = {0};
        size_t before = work->bodies;
        done = write_verilog(work, true, error) &&
               lcdc_elaborate(&tools, &work->result->design, &found, NULL, error);
        for (size_t index = 0; done && index < found.netlist.wishes.count; index++) {
            lcdc_variant *variant = lcdc_stand_ins_grant(&work->stand_ins, &work->front,
                                                         found.netlist.wishes.items[index], error);
            done = variant != NULL && (variant->body.length > 0 ||
                                       synthesize(work, variant->unit, &variant->top, &variant->body, error));
        }
        wished = found.netlist.wishes.count > 0;
        for (size_t index = 0; !wished && index < found.files.count; index++) {
            if (strstr(found.files.items[index], work->result->entry.folder) == NULL) {
                lcdc_sources_depend(work->design, found.files.items[index], &work->result->entry);
            }
        }
        done = done && (!wished || work->bodies > before ||
                        lcdc_fail(error, "a parameter's value cannot be passed to VHDL"));
        lcdc_elaboration_free(&found);
    }
    lcdc_toolchain_close(&tools);
    return done;
}

static bool translate_mixed(job *work, lcdc_error *error)
{
    const lcdc_design *design = work->design;
    const char *name = NULL;
    bool done = choose_mixed_top(work, &name, error);
    for (size_t file = 0; done && file < design->tokens.count; file++) {
        done = design->tokens.items[file].language == LCDC_VHDL ||
               lcdc_stand_ins_find(&work->stand_ins, &work->front, &design->tokens.items[file],
                                   &work->front.tools.foreign, error);
    }
    const lcdc_unit *unit = done && !lcdc_strings_have(&work->front.tools.foreign, name)
                                ? lcdc_outline_find(&work->front.outline, name)
                                : NULL;
    lcdc_top top;
    if (unit != NULL) {
        done = lcdc_vhdl_front_examine(&work->front, unit, &design->parameters, &top, error) &&
               translate_top(work, &top, error);
    } else if (done) {
        add_fact(work, "verilog top", name);
        work->result->design.top = lcdc_arena_copy(&work->result->arena, name);
    }
    return done && (work->stand_ins.count == 0 || grant_wishes(work, error));
}

/* ---- Through the cache ---- */

static bool translate_afresh(job *work, lcdc_error *error)
{
    const lcdc_design *design = work->design;
    lcdc_arena *arena = &work->result->arena;
    lcdc_progress_update(design->hooks.progress, "synthesizing the VHDL", LCDC_NO_TIME, -1);
    work->vhdl = (lcdc_design){.folders = design->folders,
                               .parameters = design->parameters,
                               .top = design->top,
                               .hooks = {work, design->hooks.progress, add_fact, NULL, add_input}};
    for (size_t file = 0; file < design->files.count; file++) {
        if (design->tokens.items[file].language == LCDC_VHDL) {
            arena->failed |= !LCDC_PUSH(work->vhdl.files, design->files.items[file]);
        } else {
            size_t first = work->verilog.count;
            lcdc_foreigners_read(&work->verilog, &design->tokens.items[file], arena);
            for (;
                 design->has_vendor_blocks && file + 1 == design->files.count && first < work->verilog.count;
                 first++) {
                lcdc_foreigner *module = &work->verilog.items[first];
                module->is_gap = lcdc_design_lacks(design, module->name);
                module->is_model = !module->is_gap;
            }
        }
    }
    for (size_t index = 0; index < work->verilog.count; index++) {
        arena->failed |= !LCDC_PUSH(work->front.tools.foreign, work->verilog.items[index].name);
    }
    bool mixed = work->vhdl.files.count < design->files.count;
    work->vhdl.defines = mixed ? work->vhdl.defines : design->defines;
    lcdc_top top;
    bool done =
        lcdc_workspace_open(&work->space, &work->vhdl, "ghdl", error) &&
        lcdc_edits_make(&work->space, &work->verilog, &work->front.tools, error) &&
        lcdc_vhdl_front_open(&work->front, &work->space, error) &&
        (mixed ? translate_mixed(work, error)
               : lcdc_vhdl_front_choose_top(&work->front, &top, error) && translate_top(work, &top, error)) &&
        write_verilog(work, false, error);
    if (done && work->bodies > 0) {
        lcdc_vhdl_front_warn(&work->front);
    }
    for (size_t file = 0; file < design->files.count; file++) {
        lcdc_cache_depend(&work->result->entry, design->files.items[file]);
    }
    return done &&
           ((!work->facts.failed && !arena->failed && !work->space.arena.failed) ||
            lcdc_fail_memory(error)) &&
           lcdc_write_file(entry_path(work->result, "facts"), work->facts.bytes, work->facts.length, error) &&
           lcdc_cache_commit(&work->result->entry, error);
}

static void take_facts(const lcdc_buffer *facts, lcdc_translation *result)
{
    const lcdc_sim_hooks *hooks = &result->design.hooks;
    const char *end = lcdc_buffer_text(facts) + facts->length;
    for (const char *label = lcdc_buffer_text(facts); label < end && strchr(label, '\0') < end;) {
        const char *text = lcdc_arena_copy(&result->arena, strchr(label, '\0') + 1);
        if (strcmp(label, "top") == 0 || strcmp(label, "verilog top") == 0) {
            result->design.top = text;
            result->design.parameters.count *= strcmp(label, "top") != 0;
        } else if (strcmp(label, "reads") == 0) {
            hooks->reads(hooks->context, text);
        } else {
            result->arena.failed |= !LCDC_PUSH(result->warnings, lcdc_arena_copy(&result->arena, label)) ||
                                    !LCDC_PUSH(result->warnings, text);
        }
        label += strlen(label) + strlen(text) + 2;
    }
}

bool lcdc_translate(const lcdc_design *design, lcdc_translation *translation, lcdc_error *error)
{
    lcdc_cache_key key = {0};
    lcdc_cache_key_add(&key, design->as_synthesized ? "translation, as synthesized" : "translation");
    lcdc_cache_key_add_program(&key, "/proc/self/exe");
    static const char *const programs[] = {"ghdl", "ghdl-mcode", "ghdl-llvm", "ghdl-gcc"};
    for (size_t index = 0; index < LCDC_COUNT(programs); index++) {
        lcdc_cache_key_add_program(&key, programs[index]);
    }
    lcdc_sources_key(design, &key);
    if (!lcdc_cache_open(&translation->entry, &key, error)) {
        return false;
    }
    translation->design = *design;
    lcdc_strings *files = &translation->design.files;
    *files = (lcdc_strings){0};
    for (size_t file = 0; file < design->files.count; file++) {
        translation->arena.failed |=
            design->tokens.items[file].language != LCDC_VHDL && !LCDC_PUSH(*files, design->files.items[file]);
    }
    job work = {.design = design, .result = translation};
    bool done =
        (LCDC_PUSH(*files, entry_path(translation, LCDC_TRANSLATION_FILE)) || lcdc_fail_memory(error)) &&
        (translation->entry.ready
             ? lcdc_read_file(entry_path(translation, "facts"), MAX_FACTS_BYTES, &work.facts, error)
             : translate_afresh(&work, error));
    take_facts(&work.facts, translation);
    lcdc_stand_ins_free(&work.stand_ins);
    lcdc_foreigners_free(&work.verilog);
    lcdc_vhdl_front_close(&work.front);
    lcdc_workspace_close(&work.space);
    free(work.vhdl.files.items);
    lcdc_buffer_free(&work.top_module);
    lcdc_buffer_free(&work.facts);
    return done && (!translation->arena.failed || lcdc_fail_memory(error));
}

void lcdc_translation_close(lcdc_translation *translation)
{
    free(translation->design.files.items);
    free(translation->warnings.items);
    lcdc_cache_close(&translation->entry);
    lcdc_arena_free(&translation->arena);
}
