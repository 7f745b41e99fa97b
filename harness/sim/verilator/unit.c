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

static bool join_sources(const char *folder, lcdc_buffer *unit, lcdc_buffer *front, lcdc_buffer *code,
                         lcdc_error *error)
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
        /* The model's class names the ports, which is no use of them. */
        lcdc_triggers_distil(lcdc_buffer_text(&source),
                             strcmp(files[index]->d_name, LCDC_PREFIX ".cpp") == 0 ? front : code);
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

/* Whether eval() ends with a call of the scheduler, and with tidying up after threads. */
static bool only_calls_the_scheduler(const char *front)
{
    static const char call[] = LCDC_ROOT "___eval(&(vlSymsp->TOP));";
    const char *rest = strstr(front, call);
    rest = rest != NULL ? rest + strlen(call) : "";
    while (strncmp(rest, "Verilated::endOf", strlen("Verilated::endOf")) == 0) {
        rest += strcspn(rest, ";") + 1;
    }
    return *rest == '}';
}

bool lcdc_unit_make(const char *folder, const lcdc_board *board, lcdc_buffer *unit, lcdc_error *error)
{
    lcdc_buffer distilled = {0};
    lcdc_buffer front = {0};
    bool joined = join_sources(folder, unit, &front, &distilled, error);
    const char *code = lcdc_buffer_text(&distilled);
    bool plain = board->every_edge || board->dumps;
    bool direct = !plain && only_calls_the_scheduler(lcdc_buffer_text(&front));
    lcdc_buffer_format(unit, "\nstruct lcdc_core {\n    using model = " LCDC_PREFIX ";\n");
    lcdc_buffer_format(unit, "    static void evaluate(model &top, " LCDC_ROOT " *root) { %s; }\n",
                       direct ? LCDC_ROOT "___eval(root)" : "top.eval()");
    write_clocks(code, board, plain, unit);
    bool stored = !distilled.failed;
    lcdc_buffer_format(
        unit, "};\nextern \"C\" __attribute__((visibility(\"default\"), externally_visible)) const lcdc_shim "
              "lcdc_model = lcdc_runner<lcdc_core>::shim;\n");
    lcdc_buffer_free(&distilled);
    lcdc_buffer_free(&front);
    return joined && ((stored && !unit->failed) || lcdc_fail_memory(error));
}
