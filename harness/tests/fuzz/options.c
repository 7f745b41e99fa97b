/* Options. The first line goes to lcdc_options_parse(). Each further line is "pin ROLE=SIGNAL", "port NAME"
 * for one more output, or "NAME VALUE" for lcdc_options_set(). */
#include <stdlib.h>
#include <string.h>

#include "harness/base/list.h"
#include "harness/bench/bench.h"
#include "harness/pins/finder.h"
#include "harness/tests/fuzz/fuzz.h"

enum { MOST_ENTRIES = 32, FIXED_PORTS = 9 };

typedef struct scene {
    lcdc_signal ports[MOST_ENTRIES];
    const char *pins[MOST_ENTRIES];
    size_t port_count, pin_count;
} scene;

static void find_pins(const scene *input, const lcdc_part *part)
{
    lcdc_wiring wiring;
    lcdc_error error = {""};
    bool found = lcdc_find_pins((lcdc_signals){input->ports, input->port_count}, part, input->pins,
                                input->pin_count, &wiring, &error);
    fuzz_require_cause(found, &error);
    for (size_t pin = 0; found && pin < LCDC_PIN_COUNT; pin++) {
        lcdc_wire wire = wiring.pins[pin];
        fuzz_require(
            wire.kind != LCDC_WIRE_SIGNAL ||
            (wire.signal < input->port_count && wire.offset < lcdc_signal_width(&input->ports[wire.signal])));
    }
}

static void read_line(char *line, scene *input, lcdc_options *options)
{
    const char *name = strsep(&line, " ");
    lcdc_error error = {""};
    if (line != NULL && strcmp(name, "pin") == 0 && input->pin_count < MOST_ENTRIES) {
        input->pins[input->pin_count++] = line;
    } else if (line != NULL && strcmp(name, "port") == 0 && input->port_count < MOST_ENTRIES) {
        input->ports[input->port_count] = (lcdc_signal){"", line, 0, 0, LCDC_OUTPUT, input->port_count};
        input->port_count++;
    } else {
        fuzz_require_cause(lcdc_options_set(options, name, line, &error), &error);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Files that an input names stay within the working folder. */
    if (size == 0 || memchr(data, '/', size) != NULL) {
        return 0;
    }
    scene input = {.ports = {{"", "lcd_e", 1, 0, LCDC_OUTPUT, 0},
                             {"", "lcd_rs", 0, 0, LCDC_OUTPUT, 1},
                             {"", "lcd_db_o", 7, 0, LCDC_OUTPUT, 2},
                             {"", "lcd_db_i", 7, 0, LCDC_INPUT, 3},
                             {"", "lcd_db_oe", 0, 0, LCDC_OUTPUT, 4},
                             {"tb.g[0]", "gpio", 0, 35, LCDC_INOUT, 5},
                             {"tb.g[1]", "gpio", 3, -4, LCDC_INOUT, 6},
                             {"tb", "0", 0, 0, LCDC_DIRECTION_UNKNOWN, 7},
                             {"tb", "busy", 0, 0, LCDC_INPUT, 8}},
                   .port_count = FIXED_PORTS};
    char *text = strndup((const char *)data, size);
    lcdc_options *options = lcdc_options_new(NULL);
    fuzz_require(text != NULL && options != NULL);
    char *rest = text;
    lcdc_error error = {""};
    fuzz_require_cause(lcdc_options_parse(options, strsep(&rest, "\n"), &error), &error);
    while (rest != NULL) {
        read_line(strsep(&rest, "\n"), &input, options);
    }
    error.message[0] = '\0';
    lcdc_bench *bench = lcdc_bench_open(NULL, options, &error);
    if (bench != NULL) {
        find_pins(&input, lcdc_bench_part(bench));
    }
    fuzz_require_cause(bench != NULL && lcdc_bench_finish(bench, LCDC_S, &error), &error);
    lcdc_bench_close(bench);
    lcdc_options_free(options);
    free(text);
    return 0;
}
