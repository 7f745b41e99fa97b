#include "harness/lower/through_yosys.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/process.h"

enum { MAX_OUTPUT_BYTES = 256 << 20 };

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

static bool translate(const lcdc_design *design, const char *source, const char *folder, lcdc_buffer *text,
                      lcdc_error *error)
{
    lcdc_arena *arena = &design->store->arena;
    static const char *const readers[] = {"verilog", "verilog -sv"};
    const char *input = lcdc_arena_format(arena, "%s/design.v", folder);
    const char *output = lcdc_arena_format(arena, "%s/read.v", folder);
    const char *script = script_for(design, arena);
    bool ran = script != NULL && lcdc_write_file(input, source, strlen(source), error);
    int status = 1;
    for (size_t index = 0; ran && status != 0 && index < LCDC_COUNT(readers); index++) {
        const char *const argv[] = {"yosys",           "-q", "-f",   readers[index], "-p", script, "-b",
                                    "verilog -noattr", "-o", output, input,          NULL};
        ran = lcdc_process_run(&(lcdc_launch){.argv = argv, .package = "yosys"}, text, &status, error);
    }
    lcdc_buffer_clear(text);
    return ran && (status == 0 || lcdc_fail(error, "Yosys cannot read the design either")) &&
           lcdc_read_file(output, MAX_OUTPUT_BYTES, text, error);
}

bool lcdc_lower_through_yosys(const lcdc_design *design, lcdc_design *lowered, lcdc_setback *setback)
{
    lcdc_design own = *design;
    own.files.count -= design->vendor_blocks != NULL;
    const char *source =
        lcdc_design_count_vhdl(design) == 0 ? lcdc_verilator.preprocess(&own, setback) : NULL;
    lcdc_cache_entry scratch = {0};
    lcdc_buffer text = {.arena = &design->store->arena};
    bool read = source != NULL && lcdc_cache_open_scratch(&scratch, &setback->error) &&
                translate(design, source, scratch.folder, &text, &setback->error);
    lcdc_cache_close(&scratch);
    const char *path =
        read ? lcdc_store_keep(design->store, "read_by_yosys.v", lcdc_buffer_text(&text), &setback->error)
             : NULL;
    *lowered = lcdc_design_derive(design);
    lowered->parameters.count = 0;
    lcdc_design_add_generated(lowered, path, path, lcdc_buffer_text(&text));
    if (design->vendor_blocks != NULL) {
        LCDC_ADD(text.arena, lowered->files, design->files.items[own.files.count]);
    }
    return path != NULL;
}
