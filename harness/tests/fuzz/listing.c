/* The listing of what GHDL synthesized, up to the flat circuit. */
#include <stdlib.h>
#include <string.h>

#include "harness/lower/vhdl/listing.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    char *verilog = strndup((const char *)data, size);
    fuzz_require(text != NULL && verilog != NULL);
    lcdc_listing listing = {0};
    lcdc_circuit circuit = {0};
    lcdc_error error = {""};
    fuzz_require_cause(lcdc_listing_read(text, &circuit.arena, &listing, &error) &&
                           lcdc_listing_read_settings(&listing, verilog, &circuit.arena, &error) &&
                           lcdc_listing_flatten(&listing, &circuit, &error),
                       &error);
    lcdc_arena_free(&circuit.arena);
    free(verilog);
    free(text);
    return 0;
}
