/* What lcdcheck itself reads of Verilog and VHDL: tokens, the outline, entities, and the copy that is built.
 */
#include <stdlib.h>
#include <string.h>

#include "harness/design/mixed_writes.h"
#include "harness/design/vhdl_quirks.h"
#include "harness/hdl/source.h"
#include "harness/rig/reset_use.h"
#include "harness/simulators/ghdl/vhdl.h"
#include "harness/simulators/power_up.h"
#include "harness/tests/fuzz/fuzz.h"

static size_t count_lines(const char *text)
{
    size_t count = 0;
    for (; *text != '\0'; text++) {
        count += *text == '\n';
    }
    return count;
}

static void read_entities(const lcdc_outline *outline, lcdc_arena *arena)
{
    for (size_t index = 0; index < outline->units.count; index++) {
        lcdc_vhdl_entity entity;
        lcdc_error error = {""};
        fuzz_require_cause(
            lcdc_vhdl_read_entity(&outline->tokens, &outline->units.items[index], arena, &entity, &error),
            &error);
        lcdc_vhdl_entity_free(&entity);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lcdc_arena arena = {0};
    const char *text = lcdc_arena_slice(&arena, (const char *)data, size);
    for (lcdc_language language = LCDC_VERILOG; language <= LCDC_VHDL; language++) {
        lcdc_outline outline = {.tokens.language = language};
        fuzz_require(lcdc_tokens_add(&outline.tokens, text, 0));
        lcdc_outline_scan(&outline, &arena);
        if (language == LCDC_VHDL) {
            read_entities(&outline, &arena);
            free(lcdc_vhdl_slips(&outline.tokens, &arena).items);
        }
        lcdc_outline_free(&outline);
        lcdc_source source = lcdc_source_scan("", text, language, &arena);
        lcdc_count_reset_uses(&source.tokens, "rst", (unsigned[2]){0});
        lcdc_write_to_unify(&source.tokens, lcdc_tokens_find(&source.tokens, 0, "=") - 1);
        lcdc_source_free(&source);
    }
    lcdc_buffer copy = {0};
    lcdc_power_up_copy(text, &(lcdc_copying){"top", true, true, true}, &copy);
    fuzz_require(count_lines(lcdc_buffer_text(&copy)) == count_lines(text));
    lcdc_buffer_free(&copy);
    lcdc_arena_free(&arena);
    return 0;
}
