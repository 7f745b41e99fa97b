#include "harness/sim/verilator/unit.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/sim/verilator/sources.h"
#include "harness/sim/verilator/triggers.h"

enum { MAX_SOURCE_BYTES = 1 << 30 };

static int is_source(const struct dirent *file)
{
    const char *dot = strrchr(file->d_name, '.');
    return strncmp(file->d_name, LCDC_PREFIX, strlen(LCDC_PREFIX)) == 0 && dot != NULL &&
           strcmp(dot, ".cpp") == 0;
}

static bool join_sources(const char *folder, lcdc_buffer *unit, lcdc_buffer *code, lcdc_error *error)
{
    struct dirent **files = NULL;
    int count = scandir(folder, &files, is_source, alphasort);
    bool read = count >= 0 || lcdc_fail_errno(error, "%s", folder);
    lcdc_buffer source = {0};
    for (int index = 0; index < count; index++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s", folder, files[index]->d_name);
        lcdc_buffer_clear(&source);
        read = read && lcdc_read_file(path, MAX_SOURCE_BYTES, &source, error);
        lcdc_buffer_add(unit, lcdc_buffer_text(&source), source.length);
        /* The model's class only names the ports. */
        if (strcmp(files[index]->d_name, LCDC_PREFIX ".cpp") != 0) {
            lcdc_triggers_distil(lcdc_buffer_text(&source), code);
        }
        free(files[index]);
    }
    free(files);
    lcdc_buffer_free(&source);
    return read;
}

static void write_clocks(const char *code, const lcdc_board *board, bool plain, lcdc_buffer *unit)
{
    unsigned rising_only = 0;
    lcdc_buffer_format(unit, "    static void set_clocks(" LCDC_ROOT
                             " *root, unsigned rising, unsigned falling) {\n");
    for (unsigned clock = 0; clock < board->clock_count; clock++) {
        char input[32] = "";
        lcdc_append(input, sizeof input, "lcdc_clock%u", clock);
        lcdc_memory_name memory;
        lcdc_buffer_format(unit, "        if (rising & %u) root->%s = 1;\n", 1U << clock, input);
        if (!plain && lcdc_triggers_memory(code, input, &memory) &&
            lcdc_triggers_rising_only(code, input, &memory)) {
            rising_only |= 1U << clock;
            lcdc_buffer_format(unit, "        if (rising & %u) root->%s = 0;\n", 1U << clock, memory.text);
        } else {
            lcdc_buffer_format(unit, "        if (falling & %u) root->%s = 0;\n", 1U << clock, input);
        }
    }
    lcdc_buffer_format(unit, "    }\n    static constexpr unsigned rising_only = %u;\n", rising_only);
}

bool lcdc_unit_make(const char *folder, const lcdc_board *board, lcdc_buffer *unit, lcdc_error *error)
{
    lcdc_buffer distilled = {0};
    bool joined = join_sources(folder, unit, &distilled, error);
    const char *code = lcdc_buffer_text(&distilled);
    bool plain = board->every_edge || board->dumps;
    /* Model::eval() adds only work for threads and tracing to this function. */
    bool direct = !plain && strstr(code, "void " LCDC_ROOT "___eval(" LCDC_ROOT "*vlSelf){") != NULL;
    lcdc_buffer_format(unit, "\nstruct lcdc_core {\n    using model = " LCDC_PREFIX ";\n");
    lcdc_buffer_format(unit, "    static void evaluate(model &top, " LCDC_ROOT " *root) { %s; }\n",
                       direct ? LCDC_ROOT "___eval(root)" : "top.eval()");
    write_clocks(code, board, plain, unit);
    bool stored = !distilled.failed;
    lcdc_buffer_format(
        unit, "};\nextern \"C\" __attribute__((visibility(\"default\"), externally_visible)) const lcdc_shim "
              "lcdc_model = lcdc_runner<lcdc_core>::shim;\n");
    lcdc_buffer_free(&distilled);
    return joined && ((stored && !unit->failed) || lcdc_fail_memory(error));
}
