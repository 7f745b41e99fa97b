#include "harness/tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness/base/list.h"
#include "harness/trace/trace.h"

void fuzz_require(bool condition)
{
    if (!condition) {
        abort();
    }
}

void fuzz_require_cause(bool accepted, const lcdc_error *error)
{
    fuzz_require(accepted || error->message[0] != '\0');
}

void fuzz_set_input(const uint8_t *data, size_t size)
{
    int file = memfd_create("input", 0);
    fuzz_require(file > STDIN_FILENO && pwrite(file, data, size, 0) == (ssize_t)size);
    dup2(file, STDIN_FILENO);
    close(file);
}

static bool trace_with(const lcdc_trace_request *request)
{
    lcdc_error error = {""};
    lcdc_trace *trace = lcdc_trace_open(request, &error);
    bool opened = trace != NULL;
    fuzz_require_cause(opened && lcdc_trace_play(trace, NULL, &error), &error);
    lcdc_trace_close(trace);
    lseek(STDIN_FILENO, 0, SEEK_SET);
    return opened;
}

void fuzz_trace(size_t size)
{
    static const char *const modules[] = {"wh4004a", "wg12232a", "wg240128r5"};
    static const char *const pins[] = {"e=Channel_0", "rs=Channel_1",
                                       "db=Channel_5,Channel_4,Channel_3,Channel_2"};
    if (trace_with(&(lcdc_trace_request){.path = "-"})) {
        return;
    }
    size_t choice = size % (LCDC_COUNT(modules) + 1);
    if (choice == LCDC_COUNT(modules)) {
        trace_with(&(lcdc_trace_request){
            .path = "-", .pins = pins, .pin_count = LCDC_COUNT(pins), .timescale = "2.5ns"});
        return;
    }
    lcdc_options *options = lcdc_options_new(NULL);
    fuzz_require(options != NULL && lcdc_options_set(options, "module", modules[choice], NULL));
    trace_with(&(lcdc_trace_request){.path = "-", .options = options});
    lcdc_options_free(options);
}
