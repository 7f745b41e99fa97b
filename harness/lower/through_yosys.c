#include "harness/lower/through_yosys.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/project/project.h"
#include "harness/simulators/verilator/sources.h"

enum { MAX_OUTPUT_BYTES = 256 << 20 };

bool lcdc_yosys_may_read(const char *complaint, char *what, size_t size)
{
    /* Yosys would also make a wire of every misspelt name, so it is not asked about just anything. */
    static const char *const forms[] = {"Duplicate declaration of signal",
                                        "Expecting expression to be constant",
                                        "isn't a constant",
                                        "syntax error",
                                        "Too many digits",
                                        "Unsupported",
                                        "Assigning to input"};
    const char *first = strstr(complaint, "%Error");
    first = first != NULL ? first + strcspn(first, " ") : "";
    snprintf(what, size, "%.*s", (int)strcspn(first + (*first == ' '), "\n"), first + (*first == ' '));
    bool known = false;
    for (size_t index = 0; index < LCDC_COUNT(forms); index++) {
        known |= strstr(what, forms[index]) != NULL;
    }
    return known;
}

/* Names and values become words of a script, so they may hold nothing that ends one. */
static const char *script_for(const lcdc_design *design, lcdc_arena *arena)
{
    const char *script = lcdc_arena_format(arena, "hierarchy -top %s", design->top);
    bool plain = strpbrk(design->top, " ;#\"") == NULL;
    for (size_t index = 0; index < design->parameters.count; index++) {
        const char *setting = design->parameters.items[index];
        int name = (int)strcspn(setting, "=");
        plain &= strpbrk(setting, " \t;#") == NULL;
        script = lcdc_arena_format(arena, "%s -chparam %.*s %s", script, name, setting, setting + name + 1);
    }
    return plain ? lcdc_arena_format(arena, "%s; proc; opt_clean", script) : NULL;
}

static bool translate(const lcdc_design *design, lcdc_arena *arena, const char *folder, lcdc_buffer *text,
                      lcdc_error *error)
{
    static const char *const readers[] = {"verilog", "verilog -sv"};
    const char *input = lcdc_arena_format(arena, "%s/design.v", folder);
    const char *output = lcdc_arena_format(arena, "%s/read.v", folder);
    const char *script = script_for(design, arena);
    bool ran = script != NULL && lcdc_write_file(input, lcdc_buffer_text(text), text->length, error);
    int status = 1;
    for (size_t index = 0; ran && status != 0 && index < LCDC_COUNT(readers); index++) {
        const char *const argv[] = {"yosys",           "-q", "-f",   readers[index], "-p", script, "-b",
                                    "verilog -noattr", "-o", output, input,          NULL};
        ran = lcdc_process_run(&(lcdc_launch){.argv = argv, .package = "yosys"}, text, &status, error);
    }
    lcdc_buffer_clear(text);
    return ran && status == 0 && lcdc_read_file(output, MAX_OUTPUT_BYTES, text, error);
}

bool lcdc_design_read_through_yosys(lcdc_design *design, lcdc_arena *arena, lcdc_error *error)
{
    lcdc_error_set(error, "Yosys cannot read the design either");
    for (size_t index = 0; index < design->files.count; index++) {
        if (lcdc_is_vhdl(design->files.items[index])) {
            return false;
        }
    }
    lcdc_toolchain *tools = calloc(1, sizeof *tools);
    lcdc_cache_entry scratch = {0};
    lcdc_buffer text = {0};
    bool done = tools != NULL && lcdc_toolchain_open(tools, error) &&
                lcdc_cache_open_scratch(&scratch, error) &&
                lcdc_sources_preprocess(tools, design, &(lcdc_strings){0}, scratch.folder, &text, error) &&
                translate(design, arena, scratch.folder, &text, error);
    const char *path = done ? lcdc_design_keep(design, arena, "read_by_yosys.v", &text, error) : NULL;
    if (path != NULL) {
        design->files.items[0] = path;
        design->files.count = 1;
        design->parameters.count = 0;
    }
    if (tools != NULL) {
        lcdc_toolchain_close(tools);
    }
    free(tools);
    lcdc_cache_close(&scratch);
    lcdc_buffer_free(&text);
    return path != NULL;
}
