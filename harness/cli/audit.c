/* All that went into a run, so that its report can be audited. */
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/process.h"
#include "harness/bench/bench.h"
#include "harness/cache/cache.h"
#include "harness/cli/commands.h"
#include "harness/report/escape.h"
#include "harness/report/json.h"

#include <sha2.h>
#include <string.h>

enum { MOST_VERSION_BYTES = 1 << 16 };

/* The first line of what it says. That is cached, since Verilator takes longer to say it than a small check
 * does. */
static json_t *version_of(const char *program)
{
    lcdc_cache_key key = {0};
    lcdc_cache_key_add(&key, "version");
    lcdc_cache_key_add_program(&key, program);
    lcdc_cache_entry entry = {0};
    lcdc_buffer said = {0};
    int status = 0;
    const char *const argv[] = {program, lcdc_word_among(program, "iverilog yosys") ? "-V" : "--version",
                                NULL};
    if (lcdc_cache_open(&entry, &key, NULL) && entry.ready) {
        lcdc_read_file(lcdc_path_in(entry.folder, "version").text, MOST_VERSION_BYTES, &said, NULL);
    } else if (lcdc_process_run(&(lcdc_launch){.argv = argv}, &said, &status, NULL) &&
               entry.folder[0] != '\0' &&
               lcdc_write_text(entry.folder, "version", lcdc_buffer_text(&said), NULL)) {
        lcdc_cache_commit(&entry, NULL);
    }
    lcdc_cache_close(&entry);
    json_t *version = json_stringn(lcdc_buffer_text(&said), strcspn(lcdc_buffer_text(&said), "\n"));
    lcdc_buffer_free(&said);
    return version;
}

static void add_file(json_t *list, const char *path)
{
    char digest[SHA256_DIGEST_STRING_LENGTH];
    if (lcdc_is_file(path) && SHA256File(path, digest) != NULL) {
        json_array_append_new(list, json_pack("{so ss}", "path", lcdc_json_text(path), "sha256", digest));
    }
}

static json_t *files_of(const cli_invocation *invocation, const lcdc_strings *files)
{
    json_t *list = json_array();
    LCDC_EACH (path, *files) {
        add_file(list, *path);
    }
    add_file(list, lcdc_options_get(invocation->options, "expect-image"));
    add_file(list, lcdc_options_get(invocation->options, "font"));
    return list;
}

void cli_attach_inputs(const cli_invocation *invocation, const lcdc_strings *files, const lcdc_strings *tools,
                       lcdc_bench *bench)
{
    bool shown = false;
    LCDC_EACH (output, invocation->outputs) {
        shown |= lcdc_word_among(output->name, "json junit html");
    }
    if (!shown) {
        return;
    }
    json_t *options = json_array(), *parameters = json_array(), *limits = json_array(),
           *versions = json_object();
    lcdc_arena arena = {0};
    lcdc_strings words = {0};
    LCDC_EACH (option, invocation->given) {
        cli_add_option(&arena, option, &words);
        if (strcmp(option->name, "G") == 0) {
            json_array_append_new(parameters, lcdc_json_text(option->value));
        }
    }
    LCDC_EACH (word, words) {
        json_array_append_new(options, lcdc_json_text(*word));
    }
    lcdc_arena_free(&arena);
    /* A script may have set some. */
    const lcdc_setting *setting = NULL;
    for (size_t index = 0; (setting = lcdc_options_setting(lcdc_bench_options(bench), index)) != NULL;
         index++) {
        if (strcmp(setting->name, "limit") == 0) {
            json_array_append_new(limits, lcdc_json_text(setting->value));
        }
    }
    LCDC_EACH (tool, *tools) {
        json_object_set_new(versions, *tool, version_of(*tool));
    }
    const char *seed = cli_value(invocation, "seed");
    lcdc_bench_attach(bench, "inputs",
                      json_pack("{ss ss so so ss so so so}", "version", lcdc_version(), "command",
                                invocation->words[0], "options", options, "parameters", parameters, "seed",
                                seed != NULL ? seed : "1", "overridden", limits, "tools", versions, "files",
                                files_of(invocation, files)));
}
