#include "harness/lower/through_yosys.h"

#include <string.h>

#include "harness/base/files.h"
#include "harness/base/process.h"
#include "harness/simulators/remote/workspace.h"

enum { MAX_OUTPUT_BYTES = 256 << 20 };

/* Names and values become words of a script, so they may hold nothing that ends one. */
static const char *script_for(const lcdc_design *design, lcdc_arena *arena)
{
    const char *script = lcdc_arena_format(arena, "hierarchy -top %s", design->top);
    bool plain = strpbrk(design->top, " ;#\"") == NULL;
    LCDC_EACH (parameter, design->parameters) {
        const char *setting = *parameter;
        int name = (int)strcspn(setting, "=");
        plain &= strpbrk(setting, " \t;#") == NULL;
        script = lcdc_arena_format(arena, "%s -chparam %.*s %s", script, name, setting, setting + name + 1);
    }
    return plain ? lcdc_arena_format(arena, "%s; proc; opt_clean", script) : NULL;
}

static bool translate(lcdc_workspace *space, const char *source, lcdc_buffer *text, lcdc_error *error)
{
    static const char *const readers[] = {"verilog", "verilog -sv"};
    const char *script = script_for(space->design, &space->arena), *said = NULL;
    bool read = false, ran = script != NULL && lcdc_workspace_write(space, "design.v", source, error) &&
                             lcdc_workspace_bring_data(
                                 space, &lcdc_source_of("design.v", source, &space->arena)->tokens, error);
    for (size_t index = 0; ran && !read && index < LCDC_COUNT(readers); index++) {
        lcdc_command command = {0};
        lcdc_command_add(&command, "yosys", "-q", "-f", readers[index], "-p", script, "-b", "verilog -noattr",
                         "-o", "read.v", "design.v", NULL);
        ran = lcdc_workspace_run(space, &command, &said, &read, error);
    }
    return read && lcdc_read_file(lcdc_workspace_path(space, "read.v"), MAX_OUTPUT_BYTES, text, error);
}

bool lcdc_lower_through_yosys(const lcdc_design *design, lcdc_design *lowered, lcdc_setback *setback)
{
    lcdc_design own = *design;
    own.files.count -= design->vendor_blocks != NULL;
    const char *source =
        lcdc_design_count_vhdl(design) == 0 ? lcdc_verilator.preprocess(&own, setback) : NULL;
    lcdc_workspace space = {0};
    lcdc_buffer text = {.arena = &design->store->arena};
    bool read = source != NULL && lcdc_workspace_open(&space, &own, "yosys", NULL, setback) &&
                translate(&space, source, &text, &setback->error);
    lcdc_workspace_close(&space);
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
