#include "harness/sim/verilator/elaborate.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/sim/verilator/outline.h"
#include "harness/sim/verilator/sources.h"

enum { MAX_NETLIST_BYTES = 1 << 30, MAX_TOPS = 64 };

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

static bool write_netlist(job *work, const char *top, bool legacy, const char *path, bool *compiled,
                          lcdc_error *error)
{
    lcdc_command command = {0};
    /* Under its own name, the top would clash with a port that is named like it. */
    lcdc_command_add(&command, "--xml-only", "--xml-output", path, "--top-module", top, "--l2-name",
                     "lcdc_top", NULL);
    for (size_t index = 0; index < work->design->parameters.count; index++) {
        lcdc_command_format(&command, "-G%s", work->design->parameters.items[index]);
    }
    lcdc_sources_arguments(work->design, legacy, work->entry->folder, &command);
    bool ran = lcdc_toolchain_verilate(work->tools, &command, &work->output, compiled, error);
    lcdc_command_free(&command);
    return ran;
}

static bool has_syntax_error(const job *work)
{
    return strstr(lcdc_buffer_text(&work->output), "syntax error") != NULL ||
           strstr(lcdc_buffer_text(&work->output), "is a SystemVerilog keyword") != NULL;
}

/* Reads it as SystemVerilog, or else as Verilog-2005, in which `var` and `bit` are plain names. Without
 * `*compiled`, the error has the complaint of the attempt that got further. */
static bool elaborate_top(job *work, const char *top, lcdc_elaboration *result, bool *compiled,
                          lcdc_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/netlist.xml", work->entry->folder);
    if (!write_netlist(work, top, false, path, compiled, error)) {
        return false;
    }
    if (!*compiled) {
        lcdc_sources_explain(lcdc_buffer_text(&work->output), error);
        result->legacy = has_syntax_error(work);
        if (result->legacy && !write_netlist(work, top, true, path, compiled, error)) {
            return false;
        }
    }
    if (!*compiled) {
        if (!has_syntax_error(work)) {
            lcdc_sources_explain(lcdc_buffer_text(&work->output), error);
        }
        return true;
    }
    lcdc_buffer xml = {0};
    result->netlist.top = lcdc_arena_copy(&result->arena, top);
    bool read = lcdc_read_file(path, MAX_NETLIST_BYTES, &xml, error) &&
                (xml.bytes != NULL || lcdc_fail(error, "%s is empty: is the disk full?", path)) &&
                lcdc_netlist_read(xml.bytes, &result->arena, &result->netlist, error) &&
                lcdc_sources_read(work->entry->folder, &result->arena, &result->files, error);
    gather_cautions(lcdc_buffer_text(&work->output), result);
    lcdc_buffer_free(&xml);
    unlink(path);
    return read;
}

static bool find_roots(job *work, const char *without, lcdc_arena *arena, lcdc_root_modules *roots,
                       lcdc_error *error)
{
    lcdc_command command = {0};
    lcdc_command_add(&command, "-E", "-P", NULL);
    lcdc_sources_arguments(work->design, false, work->entry->folder, &command);
    bool compiled = false;
    bool found = lcdc_toolchain_verilate(work->tools, &command, &work->output, &compiled, error) &&
                 (compiled || lcdc_sources_explain(lcdc_buffer_text(&work->output), error)) &&
                 (lcdc_outline_roots(lcdc_buffer_text(&work->output), without, arena, roots) ||
                  lcdc_fail_memory(error));
    lcdc_command_free(&command);
    return found && (roots->count <= MAX_TOPS ||
                     lcdc_fail(error, "%zu modules could be the top: name one with --top", roots->count));
}

/* The modules that could be the top, each elaborated by itself. */
typedef struct contest {
    lcdc_elaboration results[MAX_TOPS];
    lcdc_top tops[MAX_TOPS];
    size_t sizes[MAX_TOPS];
    size_t count;
    const lcdc_root_module *broken; /* the largest that does not compile */
    lcdc_error complaint;
} contest;

static bool enter(job *work, const lcdc_root_module *root, contest *all, lcdc_error *error)
{
    lcdc_elaboration *result = &all->results[all->count];
    lcdc_error complaint;
    bool compiled = false;
    if (!elaborate_top(work, root->name, result, &compiled, &complaint)) {
        return lcdc_fail(error, "%s", complaint.message);
    }
    if (compiled) {
        all->tops[all->count] = lcdc_netlist_top(&result->netlist);
        all->sizes[all->count++] = root->size;
        return true;
    }
    lcdc_elaboration_free(result);
    if (all->broken == NULL || root->size > all->broken->size) {
        all->broken = root;
        all->complaint = complaint;
    }
    return true;
}

static void note_passed_over(lcdc_elaboration *result, const char *name)
{
    caution(result, "other top",
            lcdc_arena_format(&result->arena, "%s does not compile and was passed over; --top %s shows why",
                              name, name));
}

/* A module that does not compile may be a stale one, or the very one that the user means. */
static bool judge(contest *all, lcdc_elaboration *result, lcdc_error *error)
{
    size_t chosen = 0;
    bool decided = lcdc_choose_top(all->tops, all->sizes, all->count, &chosen, error);
    if (all->broken != NULL && (all->count == 0 || all->broken->size > all->sizes[chosen] ||
                                !lcdc_top_has_connector(&all->tops[chosen]))) {
        return all->count == 0 ? lcdc_fail(error, "%s", all->complaint.message)
                               : lcdc_fail(error, "%s\nIf %s is not your top, name that with --top.",
                                           all->complaint.message, all->broken->name);
    }
    if (!decided) {
        return false;
    }
    *result = all->results[chosen];
    all->results[chosen] = (lcdc_elaboration){0};
    if (all->broken != NULL) {
        note_passed_over(result, all->broken->name);
    }
    return true;
}

/* Where that fails on a top whose instances no longer fit their modules, `stale` gets its name. */
static bool hold_contest(job *work, const char *without, char stale[NAME_MAX], lcdc_elaboration *result,
                         lcdc_error *error)
{
    contest *all = calloc(1, sizeof *all);
    if (all == NULL) {
        return lcdc_fail_memory(error);
    }
    lcdc_arena arena = {0};
    lcdc_root_modules roots = {0};
    bool done = find_roots(work, without, &arena, &roots, error);
    for (size_t index = 0; done && index < roots.count; index++) {
        done = enter(work, &roots.items[index], all, error);
    }
    done = done && judge(all, result, error);
    if (!done && all->broken != NULL && strstr(all->complaint.message, "-PINNOTFOUND") != NULL) {
        snprintf(stale, NAME_MAX, "%s", all->broken->name);
    }
    for (size_t index = 0; index < MAX_TOPS; index++) {
        lcdc_elaboration_free(&all->results[index]);
    }
    free(all);
    free(roots.items);
    lcdc_arena_free(&arena);
    return done;
}

static bool elaborate_best(job *work, lcdc_elaboration *result, lcdc_error *error)
{
    char stale[NAME_MAX] = "";
    char unused[NAME_MAX];
    if (hold_contest(work, NULL, stale, result, error)) {
        return true;
    }
    lcdc_error second;
    if (stale[0] == '\0' || !hold_contest(work, stale, unused, result, &second)) {
        return false;
    }
    note_passed_over(result, stale);
    lcdc_top top = lcdc_netlist_top(&result->netlist);
    return lcdc_top_has_connector(&top);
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
