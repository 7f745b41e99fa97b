#include "harness/sim/verilator/elaborate.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/sim/outline.h"
#include "harness/sim/verilator/sources.h"

enum { MAX_NETLIST_BYTES = 1 << 30, LAST_VERSION_WITH_XML = 5044 };

typedef struct job {
    const lcdc_toolchain *tools;
    const lcdc_design *design;
    lcdc_cache_entry *entry;
    lcdc_buffer output;
} job;

static void caution(lcdc_elaboration *result, const char *label, const char *text)
{
    result->arena.failed |= !LCDC_PUSH(result->cautions, label) || !LCDC_PUSH(result->cautions, text);
}

/* "file:line" of the first warning of a kind, or NULL. */
static const char *warned_at(const char *output, const char *kind, lcdc_arena *arena)
{
    const char *place = strstr(output, lcdc_arena_format(arena, "%%Warning-%s: ", kind));
    if (place == NULL) {
        return NULL;
    }
    place = strchr(place, ' ') + 1;
    const char *end = strstr(place, ": ");
    const char *column = end != NULL ? memrchr(place, ':', (size_t)(end - place)) : NULL;
    return column != NULL ? lcdc_arena_slice(arena, place, (size_t)(column - place)) : "the design";
}

static void gather_undriven(const char *output, lcdc_elaboration *result)
{
    static const char sign[] = ": Signal is not driven: '";
    lcdc_arena *arena = &result->arena;
    for (const char *at = output; (at = strstr(at, "%Warning-UNDRIVEN: ")) != NULL; at++) {
        const char *line = lcdc_arena_slice(arena, at, strcspn(at, "\n"));
        const char *name = strstr(line, sign);
        if (name != NULL) {
            name += strlen(sign);
            arena->failed |=
                !LCDC_PUSH(result->undriven, lcdc_arena_slice(arena, name, strcspn(name, "'"))) ||
                !LCDC_PUSH(result->undriven, warned_at(line, "UNDRIVEN", arena));
        }
    }
}

static void gather_cautions(const char *output, lcdc_elaboration *result)
{
    lcdc_arena *arena = &result->arena;
    const char *delay = warned_at(output, "ASSIGNDLY", arena);
    delay = delay != NULL ? delay : warned_at(output, "STMTDLY", arena);
    if (delay != NULL) {
        caution(result, "delays",
                lcdc_arena_format(arena, "%s: # delays are ignored, as in synthesis", delay));
    }
    const char *twice = warned_at(output, "MODDUP", arena);
    if (twice != NULL) {
        caution(
            result, "defined twice",
            lcdc_arena_format(arena, "%s: this module was defined before, and the first one counts", twice));
    }
    if (result->netlist.kept_z != NULL) {
        caution(result, "z in a register",
                lcdc_arena_format(arena,
                                  "%s: Verilator may build wrong logic for this; add --simulator icarus",
                                  result->netlist.kept_z));
    }
}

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
    lcdc_sources_arguments(work->design, legacy, work->entry->folder, &command);
    lcdc_command_add(&command, "-Wwarn-UNDRIVEN", NULL);
    bool ran = lcdc_toolchain_verilate(work->tools, &command, &work->output, compiled, error);
    lcdc_command_free(&command);
    return ran;
}

/* Reads and removes a file that write_netlist() made. */
static bool take_file(const job *work, const char *name, lcdc_buffer *text, lcdc_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", work->entry->folder, name);
    bool read = lcdc_read_file(path, MAX_NETLIST_BYTES, text, error) &&
                (text->bytes != NULL || lcdc_fail(error, "%s is empty: is the disk full?", path));
    unlink(path);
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
        if (strncmp(text, path, strlen(path)) == 0 && text[strlen(path)] == ':') {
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
    lcdc_buffer netlist = {0};
    lcdc_buffer files = {0};
    result->netlist.top = lcdc_arena_copy(&result->arena, top);
    bool read = take_file(work, "netlist", &netlist, error) &&
                (!uses_json(work) || take_file(work, "files", &files, error)) &&
                lcdc_netlist_read(netlist.bytes, files.bytes, &result->arena, &result->netlist, error) &&
                lcdc_sources_read(work->entry->folder, &result->arena, &result->files, error);
    gather_cautions(lcdc_buffer_text(&work->output), result);
    gather_undriven(lcdc_buffer_text(&work->output), result);
    lcdc_buffer_free(&netlist);
    lcdc_buffer_free(&files);
    return read;
}

static bool preprocess(job *work, lcdc_arena *arena, lcdc_outline *outline, lcdc_error *error)
{
    lcdc_command command = {0};
    lcdc_command_add(&command, "-E", "-P", NULL);
    lcdc_sources_arguments(work->design, false, work->entry->folder, &command);
    bool compiled = false;
    bool read = lcdc_toolchain_verilate(work->tools, &command, &work->output, &compiled, error) &&
                (compiled || lcdc_sources_explain(lcdc_buffer_text(&work->output), error));
    lcdc_command_free(&command);
    if (read) {
        const char *text = lcdc_arena_copy(arena, lcdc_buffer_text(&work->output));
        arena->failed |= !lcdc_tokens_add(&outline->tokens, text, 0);
        lcdc_outline_scan(outline, arena);
    }
    return read && (!arena->failed || lcdc_fail_memory(error));
}

/* The modules that could be the top, each elaborated by itself. */
typedef struct contest {
    job *work;
    LCDC_LIST(lcdc_elaboration) results;
} contest;

static lcdc_probe_result enter(void *context, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    contest *all = context;
    lcdc_elaboration result = {0};
    bool compiled = false;
    bool ran = elaborate_top(all->work, unit->name, &result, &compiled, error) &&
               (!compiled || LCDC_PUSH(all->results, result) || lcdc_fail_memory(error));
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
    bool done = preprocess(work, &arena, &outline, error) &&
                lcdc_outline_choose_top(&outline, &arena, enter, &all, &top, &warning, error);
    for (size_t index = 0; index < all.results.count; index++) {
        if (done && all.results.items[index].netlist.top == top.name) {
            *result = all.results.items[index];
        } else {
            lcdc_elaboration_free(&all.results.items[index]);
        }
    }
    if (done && warning != NULL) {
        caution(result, "other top", lcdc_arena_copy(&result->arena, warning));
    }
    free(all.results.items);
    lcdc_outline_free(&outline);
    lcdc_arena_free(&arena);
    return done;
}

static bool elaborate_afresh(job *work, const char *path, lcdc_elaboration *result, lcdc_error *error)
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
    return (!result->arena.failed || lcdc_fail_memory(error)) && lcdc_elaboration_save(result, path, error) &&
           lcdc_cache_commit(work->entry, error);
}

bool lcdc_elaborate(const lcdc_toolchain *tools, const lcdc_design *design, lcdc_elaboration *result,
                    lcdc_error *error)
{
    lcdc_cache_key key = tools->stamp;
    lcdc_cache_key_add(&key, "elaboration");
    lcdc_cache_key_add_program(&key, "/proc/self/exe");
    lcdc_sources_key(design, &key);
    lcdc_cache_entry entry;
    if (!lcdc_cache_open(&entry, &key, error)) {
        return false;
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/elaboration", entry.folder);
    job work = {tools, design, &entry, {0}};
    bool done = entry.ready ? lcdc_elaboration_load(result, path, error)
                            : elaborate_afresh(&work, path, result, error);
    result->stamp = entry.stamp;
    lcdc_buffer_free(&work.output);
    lcdc_cache_close(&entry);
    return done;
}
