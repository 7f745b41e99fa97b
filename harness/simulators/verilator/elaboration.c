#include "harness/simulators/verilator/elaboration.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/hdl/outline.h"
#include "harness/simulators/verilator/sources.h"

enum { MAX_NETLIST_BYTES = 1 << 30, LAST_VERSION_WITH_XML = 5044 };

typedef struct job {
    const lcdc_toolchain *tools;
    const lcdc_design *design;
    lcdc_cache_entry *entry;
    lcdc_buffer output;
} job;

static bool uses_json(const job *work)
{
    return work->tools->version > LAST_VERSION_WITH_XML;
}

static bool write_netlist(job *work, const char *top, bool legacy, bool *compiled, lcdc_error *error)
{
    lcdc_command command = {0};
    if (uses_json(work)) {
        lcdc_command_add(&command, "--json-only", "--json-only-meta-output", NULL);
        lcdc_command_format(&command, "%s/files", work->entry->folder);
        lcdc_command_add(&command, "--json-only-output", NULL);
    } else {
        lcdc_command_add(&command, "--xml-only", "--xml-output", NULL);
    }
    lcdc_command_format(&command, "%s/netlist", work->entry->folder);
    /* Under its own name, the top would clash with a port that is named like it. */
    lcdc_command_add(&command, "--top-module", top, "--l2-name", "lcdc_top", NULL);
    for (size_t index = 0; index < work->design->parameters.count; index++) {
        lcdc_command_format(&command, "-G%s", work->design->parameters.items[index]);
    }
    lcdc_sources_arguments(work->design, &work->design->files, legacy, work->entry->folder, &command);
    lcdc_command_add(&command, "-Wwarn-UNDRIVEN", NULL);
    bool ran = lcdc_toolchain_verilate(work->tools, &command, &work->output, compiled, error);
    lcdc_command_free(&command);
    return ran;
}

/* The entry holds Verilator's own files, and beside them one for each thing that we know of them. */
static bool store(const job *work, const char *name, const char *text, lcdc_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", work->entry->folder, name);
    return lcdc_write_file(path, text, strlen(text), error);
}

static bool load(const job *work, lcdc_elaboration *result, lcdc_error *error)
{
    enum { TOP, LANGUAGE, MESSAGES, OTHER_TOP, NETLIST, FILES, COUNT };
    static const char *const names[COUNT] = {"top", "language", "messages", "other-top", "netlist", "files"};
    lcdc_buffer texts[COUNT] = {0};
    bool read = true;
    for (size_t index = 0; read && index < (uses_json(work) ? COUNT : FILES); index++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", work->entry->folder, names[index]);
        read = lcdc_read_file(path, MAX_NETLIST_BYTES, &texts[index], error);
        lcdc_buffer_add(&texts[index], "", 1);
        read = read && (!texts[index].failed || lcdc_fail_memory(error));
    }
    if (read) {
        result->netlist.top = lcdc_arena_copy(&result->arena, texts[TOP].bytes);
        result->legacy = strcmp(texts[LANGUAGE].bytes, "2005") == 0;
        result->messages = lcdc_arena_copy(&result->arena, texts[MESSAGES].bytes);
        result->other_top = lcdc_arena_copy(&result->arena, texts[OTHER_TOP].bytes);
    }
    read = read &&
           lcdc_netlist_read(texts[NETLIST].bytes, texts[FILES].bytes, &result->arena, &result->netlist,
                             error) &&
           lcdc_sources_read(work->entry->folder, &result->arena, &result->files, error);
    for (size_t index = 0; index < COUNT; index++) {
        lcdc_buffer_free(&texts[index]);
    }
    return read;
}

static bool has_syntax_error(const job *work)
{
    return strstr(lcdc_buffer_text(&work->output), "syntax error") != NULL ||
           strstr(lcdc_buffer_text(&work->output), "is a SystemVerilog keyword") != NULL;
}

/* How far Verilator read before its first error: a number that grows with the file, then with the line. */
static uint64_t reach_of(const job *work)
{
    static const char sign[] = "%Error: ";
    const char *place = strstr(lcdc_buffer_text(&work->output), sign);
    for (size_t file = 0; place != NULL && file < work->design->files.count; file++) {
        const char *path = work->design->files.items[file];
        const char *text = place + strlen(sign);
        if (lcdc_starts_with(text, path) && text[strlen(path)] == ':') {
            return (uint64_t)file << 32 | strtoul(text + strlen(path) + 1, NULL, 10);
        }
    }
    return 0;
}

/* Reads it as SystemVerilog, or else as Verilog-2005, in which `var` and `bit` are plain names. Without
 * `*compiled`, the error has the complaint of the attempt that got further. */
static bool elaborate_top(job *work, const char *top, lcdc_elaboration *result, bool *compiled,
                          lcdc_error *error)
{
    if (!write_netlist(work, top, false, compiled, error)) {
        return false;
    }
    uint64_t modern_reach = reach_of(work);
    if (!*compiled) {
        lcdc_sources_explain(lcdc_buffer_text(&work->output), error);
        result->legacy = has_syntax_error(work);
        if (result->legacy && !write_netlist(work, top, true, compiled, error)) {
            return false;
        }
    }
    if (!*compiled) {
        if (!has_syntax_error(work) || (modern_reach > 0 && reach_of(work) > modern_reach)) {
            lcdc_sources_explain(lcdc_buffer_text(&work->output), error);
        }
        return true;
    }
    return store(work, "top", top, error) &&
           store(work, "language", result->legacy ? "2005" : "2017", error) &&
           store(work, "messages", lcdc_buffer_text(&work->output), error) &&
           store(work, "other-top", "", error) && load(work, result, error);
}

/* The modules that could be the top, each elaborated by itself. */
typedef struct contest {
    job *work;
    LCDC_LIST(lcdc_elaboration) results;
    const char *latest; /* whose files the entry holds */
} contest;

static lcdc_probe_result enter(void *context, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    contest *all = context;
    lcdc_elaboration result = {0};
    bool compiled = false;
    bool ran = elaborate_top(all->work, unit->name, &result, &compiled, error) &&
               (!compiled || LCDC_PUSH(all->results, result) || lcdc_fail_memory(error));
    all->latest = result.netlist.top;
    if (ran && compiled) {
        *top = lcdc_netlist_top(&result.netlist);
        return LCDC_PROBE_COMPILED;
    }
    lcdc_elaboration_free(&result);
    return !ran                                             ? LCDC_PROBE_FAILED
           : strstr(error->message, "-PINNOTFOUND") != NULL ? LCDC_PROBE_OUTDATED
                                                            : LCDC_PROBE_BROKEN;
}

static bool elaborate_best(job *work, lcdc_elaboration *result, lcdc_error *error)
{
    lcdc_arena arena = {0};
    lcdc_outline outline = {.tokens.language = LCDC_VERILOG};
    contest all = {.work = work};
    lcdc_top top = {0};
    const char *warning = NULL;
    lcdc_buffer text = {0};
    bool done = lcdc_sources_preprocess(work->tools, work->design, &(lcdc_strings){0}, work->entry->folder,
                                        &text, error) &&
                (lcdc_tokens_add(&outline.tokens, lcdc_buffer_text(&text), 0) || lcdc_fail_memory(error));
    lcdc_outline_scan(&outline, &arena);
    done = done && (!arena.failed || lcdc_fail_memory(error)) &&
           lcdc_outline_choose_top(&outline, &arena, enter, &all, &top, &warning, error);
    bool compiled = true;
    if (done && all.latest == top.name) {
        *result = all.results.items[--all.results.count];
    } else {
        done = done && elaborate_top(work, top.name, result, &compiled, error) && compiled;
    }
    result->other_top = lcdc_arena_copy(&result->arena, warning != NULL ? warning : "");
    done = done && store(work, "other-top", result->other_top, error);
    for (size_t index = 0; index < all.results.count; index++) {
        lcdc_elaboration_free(&all.results.items[index]);
    }
    lcdc_buffer_free(&text);
    free(all.results.items);
    lcdc_outline_free(&outline);
    lcdc_arena_free(&arena);
    return done;
}

static bool elaborate_afresh(job *work, lcdc_elaboration *result, lcdc_error *error)
{
    const lcdc_design *design = work->design;
    bool compiled = false;
    lcdc_progress_update(design->hooks.progress, "reading the design", LCDC_NO_TIME, -1);
    if (design->top != NULL ? !elaborate_top(work, design->top, result, &compiled, error) || !compiled
                            : !elaborate_best(work, result, error)) {
        return false;
    }
    for (size_t index = 0; index < design->files.count; index++) {
        lcdc_cache_depend(work->entry, design->files.items[index]);
    }
    for (size_t index = 0; index < result->files.count; index++) {
        lcdc_sources_depend(design, result->files.items[index], work->entry);
    }
    return (!result->arena.failed || lcdc_fail_memory(error)) && lcdc_cache_commit(work->entry, error);
}

static bool load_tree(const job *work, lcdc_tree *tree, lcdc_error *error)
{
    lcdc_buffer text = {0};
    bool read = lcdc_read_file(lcdc_arena_format(tree->arena, "%s/netlist", work->entry->folder),
                               MAX_NETLIST_BYTES, &text, error);
    lcdc_buffer_add(&text, "", 1);
    read = read && (!text.failed || lcdc_fail_memory(error));
    if (read) {
        *tree = lcdc_tree_read(text.bytes, uses_json(work) ? "" : NULL, tree->arena);
    }
    lcdc_buffer_free(&text);
    return read;
}

bool lcdc_elaborate(const lcdc_toolchain *tools, const lcdc_design *design, lcdc_elaboration *result,
                    lcdc_tree *tree, lcdc_error *error)
{
    lcdc_cache_key key = tools->stamp;
    lcdc_cache_key_add(&key, "elaboration");
    lcdc_cache_key_add_program(&key, "/proc/self/exe");
    lcdc_sources_key(design, &key);
    lcdc_cache_entry entry;
    if (!lcdc_cache_open(&entry, &key, error)) {
        return false;
    }
    job work = {tools, design, &entry, {0}};
    bool done = entry.ready ? load(&work, result, error) : elaborate_afresh(&work, result, error);
    done = done && (tree == NULL || load_tree(&work, tree, error));
    result->stamp = entry.stamp;
    lcdc_buffer_free(&work.output);
    lcdc_cache_close(&entry);
    return done;
}

void lcdc_elaboration_free(lcdc_elaboration *elaboration)
{
    lcdc_netlist_free(&elaboration->netlist);
    free(elaboration->files.items);
    lcdc_arena_free(&elaboration->arena);
    *elaboration = (lcdc_elaboration){0};
}
