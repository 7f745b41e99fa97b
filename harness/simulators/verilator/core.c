#include "harness/simulators/verilator/core.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/simulators/verilator/cautions.h"
#include "harness/simulators/verilator/copies.h"
#include "harness/simulators/verilator/sources.h"
#include "harness/simulators/verilator/unit.h"
#include "harness/simulators/verilator/wrapper.h"

static void close_core(void *opaque)
{
    lcdc_verilated *core = opaque;
    if (core->library != NULL) {
        dlclose(core->library);
    }
    lcdc_toolchain_close(&core->tools);
    lcdc_elaboration_free(&core->elaboration);
    free(core);
}

static void *open_core(const lcdc_design *design, lcdc_top *top, lcdc_error *error)
{
    lcdc_verilated *core = calloc(1, sizeof *core);
    if (core == NULL) {
        lcdc_error_set(error, "out of memory");
        return NULL;
    }
    core->design = design;
    const lcdc_elaboration *found = &core->elaboration;
    if (!lcdc_toolchain_open(&core->tools, error) ||
        !lcdc_elaborate(&core->tools, design, &core->elaboration, NULL, error)) {
        lcdc_cautions_of_failure(&design->hooks, error);
        close_core(core);
        return NULL;
    }
    const lcdc_sim_hooks *hooks = &design->hooks;
    for (size_t index = 0; hooks->reads != NULL && index < found->files.count; index++) {
        hooks->reads(hooks->context, found->files.items[index]);
    }
    if (!lcdc_cautions_of_design(hooks, &core->elaboration, error)) {
        close_core(core);
        return NULL;
    }
    *top = lcdc_netlist_top(&found->netlist);
    return core;
}

static bool verilate(const lcdc_verilated *core, const char *folder, const lcdc_buffer *wrapper,
                     lcdc_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" LCDC_WRAPPER_TOP ".sv", folder);
    lcdc_command files = {0};
    lcdc_buffer output = {0};
    bool ran =
        lcdc_copies_write(&core->tools, core->design, &core->elaboration.netlist, folder, &files, error) &&
        lcdc_write_file(path, wrapper->bytes, wrapper->length, error);
    lcdc_command_add(&files, path, NULL);
    bool compiled = false;
    /* It cannot assign to an array with <= in a loop that it has not unrolled. */
    for (bool again = ran, unroll = false; again; unroll = true) {
        lcdc_command command = {.arena.failed = files.arena.failed};
        lcdc_command_add(&command, "--cc", "-O3", "--assert", "--top-module", LCDC_WRAPPER_TOP,
                         core->board->dumps ? "--trace" : NULL, NULL);
        if (unroll) {
            lcdc_command_add(&command, "--unroll-count", "65536", "--unroll-stmts", "10000000", NULL);
        }
        lcdc_sources_arguments(core->design, &files.words, core->elaboration.legacy, folder, &command);
        ran = lcdc_toolchain_verilate(&core->tools, &command, &output, &compiled, error);
        lcdc_command_free(&command);
        again = ran && !compiled && !unroll && strstr(lcdc_buffer_text(&output), "BLKLOOPINIT") != NULL;
    }
    if (ran && !compiled) {
        ran = lcdc_sources_explain(lcdc_buffer_text(&output), error);
        lcdc_cautions_of_failure(&core->design->hooks, error);
    }
    lcdc_command_free(&files);
    lcdc_buffer_free(&output);
    return ran;
}

static bool build_model(const lcdc_verilated *core, const lcdc_buffer *wrapper, lcdc_cache_entry *entry,
                        lcdc_error *error)
{
    lcdc_progress_update(core->design->hooks.progress, "building the core", LCDC_NO_TIME, -1);
    lcdc_buffer unit = {0};
    bool built = verilate(core, entry->folder, wrapper, error) &&
                 lcdc_unit_make(entry->folder, core->board, &unit, error);
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" LCDC_MODEL_SOURCE, entry->folder);
    built = built && lcdc_write_file(path, unit.bytes, unit.length, error) &&
            lcdc_toolchain_compile(&core->tools, entry->folder, unit.length, error);
    lcdc_buffer_free(&unit);
    /* The key has their contents as they were elaborated; this catches an edit since. */
    for (size_t index = 0; built && index < core->elaboration.files.count; index++) {
        lcdc_cache_depend(entry, core->elaboration.files.items[index]);
    }
    return built && lcdc_cache_commit(entry, error);
}

static bool load_model(lcdc_verilated *core, const char *folder, lcdc_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/" LCDC_RUNTIME_OBJECT, core->tools.runtime.folder);
    /* It stays loaded: its thread-local objects are destroyed only when the thread ends. */
    if (dlopen(path, RTLD_NOW | RTLD_GLOBAL | RTLD_NODELETE) == NULL) {
        return lcdc_fail(error, "cannot load Verilator's runtime: %s", dlerror());
    }
    snprintf(path, sizeof path, "%s/" LCDC_MODEL_OBJECT, folder);
    core->library = dlopen(path, RTLD_NOW);
    core->shim = core->library != NULL ? dlsym(core->library, "lcdc_model") : NULL;
    return core->shim != NULL ||
           lcdc_fail(error, "cannot load the Verilated core (DPI imports are not supported): %s", dlerror());
}

static bool build_core(void *opaque, const lcdc_board *board, lcdc_error *error)
{
    lcdc_verilated *core = opaque;
    core->board = board;
    lcdc_cautions_of_board(&core->design->hooks, &core->elaboration, board);
    if (board->clock_count == 0) {
        return lcdc_fail(error,
                         "%s has no clock input that lcdcheck knows by name: add --clock PORT=50MHz, or "
                         "--simulator icarus if it makes its own clock with # delays",
                         core->elaboration.netlist.top);
    }
    if (!lcdc_toolchain_prepare(&core->tools, board->dumps, core->design->hooks.progress, error)) {
        return false;
    }
    lcdc_buffer wrapper = {0};
    lcdc_wrapper_write(&core->elaboration.netlist, &core->design->parameters, board, &wrapper);
    lcdc_cache_key key = core->elaboration.stamp;
    key.hash[0] ^= core->tools.runtime.stamp.hash[0];
    key.hash[1] ^= core->tools.runtime.stamp.hash[1];
    lcdc_cache_key_add(&key, lcdc_buffer_text(&wrapper));
    lcdc_cache_key_add(&key, board->every_edge ? "every edge" : "short cuts");
    lcdc_cache_key_add(&key, core->design->makes_clocks ? core->design->clock_defines[0] : "");
    lcdc_cache_key_add(&key, core->design->makes_clocks ? core->design->clock_defines[1] : "");
    lcdc_cache_entry entry = {0};
    bool loaded = (!wrapper.failed || lcdc_fail_memory(error)) && lcdc_cache_open(&entry, &key, error) &&
                  (entry.ready || build_model(core, &wrapper, &entry, error)) &&
                  load_model(core, entry.folder, error);
    lcdc_cache_close(&entry);
    lcdc_toolchain_close(&core->tools);
    lcdc_buffer_free(&wrapper);
    return loaded;
}

static bool skips_falling_edges(const void *opaque, size_t clock)
{
    const lcdc_verilated *core = opaque;
    return (core->shim->rising_only >> clock & 1U) != 0;
}

bool lcdc_verilated_hides_release(const void *opaque)
{
    const lcdc_verilated *core = opaque;
    const lcdc_tap *pins = core->board->pins;
    bool hides = false;
    for (size_t line = 0; line < LCDC_DB_COUNT; line++) {
        const lcdc_signal *port = &core->elaboration.netlist.ports.items[pins[line].port];
        unsigned data_bits = 0;
        for (size_t other = 0; other < LCDC_PIN_COUNT; other++) {
            data_bits += (core->board->pinout.of[LCDC_KIND_DATA] >> other & 1U) != 0 && pins[other].wired &&
                         pins[other].port == pins[line].port;
        }
        hides |= pins[line].wired && port->direction == LCDC_INOUT && lcdc_signal_width(port) > data_bits;
    }
    return hides;
}

const lcdc_simulator lcdc_verilator = {
    .name = "verilator",
    .clock_net = LCDC_WRAPPER_TOP ".lcdc_clock",
    .open = open_core,
    .build = build_core,
    .close = close_core,
    .start = lcdc_verilated_start,
    .set = lcdc_verilated_set,
    .get = lcdc_verilated_get,
    .advance = lcdc_verilated_advance,
    .stop = lcdc_verilated_stop,
    .survey = lcdc_verilated_survey,
    .skips_falling_edges = skips_falling_edges,
    .hides_release = lcdc_verilated_hides_release,
};
