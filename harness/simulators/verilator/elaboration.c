#include "harness/simulators/verilator/elaboration.h"

#include <string.h>

#include "harness/base/files.h"
#include "harness/simulators/verilator/messages.h"
#include "harness/simulators/verilator/sources.h"

enum { MAX_NETLIST_BYTES = 1 << 30, LAST_VERSION_WITH_XML = 5044 };

typedef struct job {
    const lcdc_design *design;
    lcdc_elaboration *result;
    lcdc_cache_entry entry; /* holds Verilator's own files, and beside them its messages and the language */
    lcdc_setback *setback;
    bool json;
} job;

static const char *path_of(const job *work, const char *name)
{
    return lcdc_arena_format(&work->result->arena, "%s/%s", work->entry.folder, name);
}

/* Gives its messages; NULL if it could not be run. */
static const char *write_netlist(job *work, bool legacy, bool *compiled)
{
    lcdc_command command = {0};
    if (work->json) {
        lcdc_command_add(&command, "--json-only", "--json-only-meta-output", path_of(work, "files"),
                         "--json-only-output", NULL);
    } else {
        lcdc_command_add(&command, "--xml-only", "--xml-output", NULL);
    }
    /* Under its own name, the top would clash with a port that is named like it. */
    lcdc_command_add(&command, path_of(work, "netlist"), "--top-module", work->design->top, "--l2-name",
                     "lcdc_top", NULL);
    LCDC_EACH (parameter, work->design->parameters) {
        lcdc_command_format(&command, "-G%s", *parameter);
    }
    lcdc_sources_arguments(work->design, NULL, legacy, work->entry.folder, &command);
    /* The schematic must have each wire and each assertion that the sources have. */
    lcdc_command_add(&command, "-Wwarn-UNDRIVEN", "-fno-dfg", "--assert", NULL);
    lcdc_buffer output = {.arena = &work->result->arena};
    bool ran =
        lcdc_toolchain_verilate(&work->result->tools, &command, &output, compiled, &work->setback->error);
    lcdc_command_free(&command);
    return ran ? lcdc_buffer_text(&output) : NULL;
}

/* Reads it as SystemVerilog, or else as Verilog-2005, in which `var` and `bit` are plain names. If neither
 * compiles, the complaint is that of the attempt that got further. */
static bool compile(job *work)
{
    lcdc_progress_update(work->design->store->progress, "reading the design", LCDC_NO_TIME, -1);
    bool compiled = false;
    const char *modern = write_netlist(work, false, &compiled);
    bool legacy = modern != NULL && !compiled && lcdc_verilator_met_syntax_error(modern);
    const char *said = legacy ? write_netlist(work, true, &compiled) : modern;
    if (said == NULL || compiled) {
        return said != NULL &&
               lcdc_write_text(work->entry.folder, "language", legacy ? "2005" : "2017",
                               &work->setback->error) &&
               lcdc_write_text(work->entry.folder, "messages", said, &work->setback->error);
    }
    uint64_t reach = lcdc_verilator_reach(modern, work->design);
    bool further = !lcdc_verilator_met_syntax_error(said) ||
                   (reach > 0 && lcdc_verilator_reach(said, work->design) > reach);
    return lcdc_verilator_refuse(further ? said : modern, work->setback);
}

static char *load(const job *work, const char *name)
{
    lcdc_buffer text = {.arena = &work->result->arena};
    lcdc_buffer_add(&text, "", 0);
    return lcdc_read_file(path_of(work, name), MAX_NETLIST_BYTES, &text, &work->setback->error) ? text.bytes
                                                                                                : NULL;
}

static bool load_all(job *work, lcdc_tree *tree)
{
    lcdc_elaboration *result = work->result;
    const char *language = load(work, "language"), *files = work->json ? load(work, "files") : NULL;
    char *netlist = load(work, "netlist");
    result->messages = load(work, "messages");
    if (language == NULL || netlist == NULL || result->messages == NULL || (work->json && files == NULL)) {
        return false;
    }
    result->legacy = strcmp(language, "2005") == 0;
    result->netlist.top = work->design->top;
    if (tree != NULL) {
        *tree =
            lcdc_tree_read(netlist, files != NULL ? lcdc_arena_copy(tree->arena, files) : NULL, tree->arena);
    }
    return (tree != NULL ||
            lcdc_netlist_read(netlist, files, &result->arena, &result->netlist, &work->setback->error)) &&
           lcdc_sources_read(work->entry.folder, &result->arena, &result->files, &work->setback->error);
}

static bool commit(job *work)
{
    LCDC_EACH (file, work->design->files) {
        lcdc_cache_depend(&work->entry, file->path);
    }
    LCDC_EACH (path, work->result->files) {
        lcdc_sources_depend(work->design, *path, &work->entry);
    }
    return lcdc_cache_commit(&work->entry, &work->setback->error);
}

bool lcdc_elaboration_open(const lcdc_design *design, lcdc_elaboration *result, lcdc_tree *tree,
                           lcdc_setback *setback)
{
    if (!lcdc_toolchain_open(&result->tools, design->store->progress, &setback->error)) {
        return false;
    }
    lcdc_cache_key key = result->tools.stamp;
    lcdc_cache_key_add(&key, "elaboration");
    lcdc_design_key(design, &key);
    job work = {.design = design,
                .result = result,
                .setback = setback,
                .json = result->tools.version > LAST_VERSION_WITH_XML};
    bool done = lcdc_cache_open(&work.entry, &key, &setback->error) && (work.entry.ready || compile(&work)) &&
                load_all(&work, tree) && (work.entry.ready || commit(&work));
    result->stamp = work.entry.stamp;
    lcdc_cache_close(&work.entry);
    return done;
}

void lcdc_elaboration_close(lcdc_elaboration *elaboration)
{
    lcdc_cache_close(&elaboration->tools.runtime);
    lcdc_arena_free(&elaboration->arena);
}
