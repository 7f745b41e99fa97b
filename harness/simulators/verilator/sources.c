#include "harness/simulators/verilator/sources.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/text/textfile.h"

enum { MAX_LIST_BYTES = 64 << 20, MAX_TEXT_BYTES = 1 << 30, MAX_QUOTED_BYTES = 2400 };

static void add_files(const lcdc_strings *files, lcdc_command *command)
{
    for (size_t index = 0; index < files->count; index++) {
        const char *path = files->items[index];
        lcdc_command_format(command, "%s%s", path[0] == '-' || path[0] == '+' ? "./" : "", path);
    }
}

void lcdc_sources_arguments(const lcdc_design *design, const lcdc_strings *files, bool legacy,
                            const char *folder, lcdc_command *command)
{
    /* Whatever synthesis tools take should run. Like them, it ignores delays and starts at zero. */
    lcdc_command_add(command, "-Wno-fatal", "-Wno-lint", "-Wno-style", "-Wno-BLKANDNBLK", "-Wno-ENUMVALUE",
                     "-Wno-PROCASSWIRE", "-Wwarn-ASSIGNDLY", "-Wwarn-STMTDLY", "--no-timing", "--timescale",
                     "1ns/1ps", "--x-assign", "0", "--x-initial", "0", "--relative-includes", "--MMD",
                     "--no-skip-identical", "--prefix", LCDC_PREFIX, "--Mdir", folder, NULL);
    /* Sources written for a later Verilator name these in lint_off, which 5.006 would refuse. */
    lcdc_command_add(command, "-Wfuture-WIDTHEXPAND", "-Wfuture-WIDTHTRUNC", NULL);
    lcdc_command_add(command, "-Werror-USERERROR", "-Werror-USERFATAL", NULL);
    if (legacy) {
        lcdc_command_add(command, "--default-language", "1364-2005", "+1800-2017ext+sv", "+1800-2017ext+svh",
                         NULL);
    }
    for (size_t index = 0; index < design->folders.count; index++) {
        lcdc_command_format(command, "-I%s", design->folders.items[index]);
    }
    for (size_t index = 0; index < design->defines.count; index++) {
        lcdc_command_format(command, "-D%s", design->defines.items[index]);
    }
    for (size_t index = 0; design->clock_defines[0] != NULL && index < LCDC_COUNT(design->clock_defines);
         index++) {
        lcdc_command_format(command, "-D%s", design->clock_defines[index]);
    }
    add_files(files, command);
}

bool lcdc_sources_preprocess(const lcdc_toolchain *tools, const lcdc_design *design, const lcdc_strings *more,
                             const char *folder, lcdc_buffer *text, lcdc_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/preprocessed", folder);
    lcdc_command command = {.output = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600)};
    if (command.output < 0) {
        return lcdc_fail_errno(error, "cannot write %s", path);
    }
    /* Without assertions it drops the comments full_case and parallel_case, which it would check. */
    lcdc_command_add(&command, "-E", "--no-assert", NULL);
    lcdc_sources_arguments(design, &design->files, false, folder, &command);
    add_files(more, &command);
    bool compiled = false;
    bool read = lcdc_toolchain_verilate(tools, &command, text, &compiled, error) &&
                (compiled || lcdc_sources_explain(lcdc_buffer_text(text), error));
    lcdc_buffer_clear(text);
    read = read && lcdc_read_file(path, MAX_TEXT_BYTES, text, error);
    close(command.output);
    unlink(path);
    lcdc_command_free(&command);
    return read;
}

void lcdc_sources_key(const lcdc_design *design, lcdc_cache_key *key)
{
    lcdc_cache_key_add(key, design->top != NULL ? design->top : "");
    lcdc_command command = {0};
    lcdc_sources_arguments(design, &design->files, false, "", &command);
    for (size_t index = 0; index < command.words.count; index++) {
        lcdc_cache_key_add(key, command.words.items[index]);
    }
    lcdc_command_free(&command);
    for (size_t index = 0; index < design->parameters.count; index++) {
        lcdc_cache_key_add(key, design->parameters.items[index]);
    }
}

/* Verilator tries a name in each folder: as it is, then with each extension. */
static void depend_on_namesakes(const lcdc_design *design, const char *name, lcdc_cache_entry *entry)
{
    static const char *const extensions[] = {".v", ".sv"};
    const char *dot = strrchr(name, '.');
    int stem = dot != NULL ? (int)(dot - name) : (int)strlen(name);
    for (size_t index = 0; index <= design->folders.count; index++) {
        const char *folder = index < design->folders.count ? design->folders.items[index] : ".";
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", folder, name);
        lcdc_cache_depend(entry, path);
        for (size_t extension = 0; extension < LCDC_COUNT(extensions); extension++) {
            snprintf(path, sizeof path, "%s/%.*s%s", folder, stem, name, extensions[extension]);
            lcdc_cache_depend(entry, path);
        }
    }
}

void lcdc_sources_depend(const lcdc_design *design, const char *path, lcdc_cache_entry *entry)
{
    lcdc_cache_depend(entry, path);
    for (size_t index = 0; index < design->files.count; index++) {
        if (strcmp(path, design->files.items[index]) == 0) {
            return;
        }
    }
    /* Any tail of the path may be the name that was asked for. */
    for (const char *name = path; name != NULL; name = strchr(name, '/')) {
        name += strspn(name, "/");
        depend_on_namesakes(design, name, entry);
    }
}

bool lcdc_sources_read(const char *folder, lcdc_arena *arena, lcdc_strings *paths, lcdc_error *error)
{
    char list[PATH_MAX];
    snprintf(list, sizeof list, "%s/" LCDC_PREFIX "__verFiles.dat", folder);
    lcdc_buffer content = {0};
    bool read = lcdc_read_file(list, MAX_LIST_BYTES, &content, error);
    char *rest = content.bytes;
    for (char *line; read && rest != NULL && (line = lcdc_text_cut_line(&rest)) != NULL;) {
        /* S size inode ... ["hash"] "path" */
        char *end = strrchr(line, '"');
        if (line[0] != 'S' || end == NULL) {
            continue;
        }
        *end = '\0';
        const char *start = strrchr(line, '"');
        if (start != NULL && strstr(start, "verilator_bin") == NULL && strstr(start, folder) == NULL) {
            read = LCDC_PUSH(*paths, lcdc_arena_copy(arena, start + 1)) || lcdc_fail_memory(error);
        }
    }
    lcdc_buffer_free(&content);
    return read;
}

static void advise_on_module(const char *name, char *advice, size_t size)
{
    int length = (int)strcspn(name, "'\n");
    lcdc_append(advice, size,
                "module %.*s is missing. If it is yours, list its file or add its folder with -I. If it is a "
                "vendor primitive, name a module below it with --top, or list a file with a stub:\n"
                "  module %.*s (input I, output O); assign O = I; endmodule  // with the ports that you use\n"
                "A stub of an oscillator or PLL may make its clock with # delays under --simulator icarus.",
                length, name, length, name);
}

static void advise(const char *errors, char *advice, size_t size)
{
    static const char missing[] = "Cannot find file containing module: '";
    static const struct {
        const char *sign, *advice;
    } usual[] = {
        {"Cannot find include file", "add the folder of the include file with -I FOLDER"},
        {"-NOTIMING", "this waits inside a process, as a testbench does: leave that file out, or add "
                      "--simulator icarus"},
        {"Unsupported", "Icarus may take this: add --simulator icarus"},
        {"Duplicate declaration", "remove one of the declarations, or with Icarus 11 add --simulator icarus"},
        {"Too many digits", "Icarus is more lenient: add --simulator icarus"},
    };
    const char *module = strstr(errors, missing);
    if (module != NULL) {
        advise_on_module(module + strlen(missing), advice, size);
    }
    for (size_t index = 0; advice[0] == '\0' && index < LCDC_COUNT(usual); index++) {
        if (strstr(errors, usual[index].sign) != NULL) {
            lcdc_append(advice, size, "%s", usual[index].advice);
        }
    }
}

bool lcdc_sources_explain(const char *output, lcdc_error *error)
{
    char quoted[MAX_QUOTED_BYTES] = "";
    bool wanted = strstr(output, "%Error") == NULL;
    for (const char *line = output; *line != '\0';) {
        size_t length = strcspn(line, "\n");
        if (line[0] == '%') {
            wanted = lcdc_starts_with(line, "%Error") &&
                     memmem(line, length, "Exiting due to", strlen("Exiting due to")) == NULL &&
                     memmem(line, length, "no search path", strlen("no search path")) == NULL;
        }
        /* Its list of every place where it looked would bury the rest. */
        wanted = wanted && memmem(line, length, "... Looked in:", strlen("... Looked in:")) == NULL;
        if (wanted && strlen(quoted) + length + 2 < sizeof quoted) {
            lcdc_append(quoted, sizeof quoted, "\n%.*s", (int)length, line);
        }
        line += length + (line[length] == '\n');
    }
    char advice[800] = "";
    advise(quoted, advice, sizeof advice);
    return lcdc_fail(error, "Verilator could not compile the design:%s%s%s", quoted,
                     advice[0] != '\0' ? "\n" : "", advice);
}
