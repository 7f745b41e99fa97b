#include "harness/simulators/verilator/copies.h"

#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/simulators/power_up.h"
#include "harness/simulators/verilator/sources.h"
#include "harness/simulators/verilator/wrapper.h"

/* Those that were found by a module's name are not among the listed ones, or what these include. */
static bool add_library_files(const lcdc_netlist *netlist, const char *text, lcdc_command *more)
{
    for (size_t index = 0; index < netlist->module_files.count; index++) {
        const char *path = netlist->module_files.items[index];
        if (strstr(text, lcdc_arena_format(&more->arena, " \"%s\" ", path)) == NULL) {
            lcdc_command_add(more, path, NULL);
        }
    }
    return more->words.count > 0;
}

/* Past the directive that leaves the file which starts at `text`. The last digit of a `line is 1 on
 * entering a file, and 2 on leaving it. */
static char *end_of_file(char *text)
{
    int depth = 0;
    do {
        char *end = text + strcspn(text, "\n");
        if (lcdc_starts_with(text, "`line ")) {
            depth += (end[-1] == '1') - (end[-1] == '2');
        }
        text = end + (*end != '\0');
    } while (depth > 0 && *text != '\0');
    return text;
}

/* Each keeps its file's extension, which may decide its language. */
static bool write_each(char *text, const char *folder, lcdc_command *paths, lcdc_error *error)
{
    bool written = true;
    for (char *end = text; written && *text != '\0'; text = end) {
        end = end_of_file(text);
        end[-1] = '\0';
        const char *line = lcdc_arena_slice(&paths->arena, text, strcspn(text, "\n"));
        const char *extension = strrchr(lcdc_base_name(line), '.');
        extension = extension != NULL ? extension : "";
        lcdc_command_format(paths, "%s/lcdc_copy%zu%.*s", folder, paths->words.count,
                            (int)strcspn(extension, "\""), extension);
        lcdc_buffer copy = {0};
        lcdc_power_up_copy(text, &(lcdc_copying){.top = LCDC_WRAPPER_TOP}, &copy);
        lcdc_buffer_add(&copy, "\n", 1);
        written =
            copy.failed || paths->arena.failed
                ? lcdc_fail_memory(error)
                : lcdc_write_file(paths->words.items[paths->words.count - 1], copy.bytes, copy.length, error);
        lcdc_buffer_free(&copy);
    }
    return written;
}

bool lcdc_copies_write(const lcdc_toolchain *tools, const lcdc_design *design, const lcdc_netlist *netlist,
                       const char *folder, lcdc_command *paths, lcdc_error *error)
{
    lcdc_command more = {0};
    lcdc_buffer text = {0};
    bool done = lcdc_sources_preprocess(tools, design, &more.words, folder, &text, error) &&
                (!add_library_files(netlist, lcdc_buffer_text(&text), &more) ||
                 lcdc_sources_preprocess(tools, design, &more.words, folder, &text, error)) &&
                (text.bytes == NULL || write_each(text.bytes, folder, paths, error));
    lcdc_command_free(&more);
    lcdc_buffer_free(&text);
    return done;
}
