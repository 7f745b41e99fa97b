/* Verilator's netlist, as XML and as JSON. */
#include <stdlib.h>
#include <string.h>

#include "harness/simulators/verilator/netlist.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    fuzz_require(text != NULL);
    lcdc_arena arena = {0};
    lcdc_netlist netlist = {.top = "core"};
    lcdc_error error = {""};
    const char *files = size > 0 && data[0] == '{' ? "\"e\": {\"filename\":\"core.sv\"}" : NULL;
    fuzz_require_cause(lcdc_netlist_read(text, files, &arena, &netlist, &error), &error);

    lcdc_arena_free(&arena);
    free(text);
    return 0;
}
