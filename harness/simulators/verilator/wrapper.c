#include "harness/simulators/verilator/wrapper.h"

#include <string.h>

/* With three words, Verilator holds lcdc_in and lcdc_out as arrays for any core. */
enum { FIRST_WORD = 3, NO_CLOCK = -1 };

size_t lcdc_wrapper_word(const lcdc_netlist *netlist, size_t port)
{
    size_t word = FIRST_WORD;
    for (size_t index = 0; index < port; index++) {
        word += (lcdc_signal_width(&netlist->ports.items[index]) + 31) / 32;
    }
    return word;
}

static bool is_at(lcdc_tap tap, size_t port, unsigned bit)
{
    return tap.wired && tap.port == port && tap.bit == bit;
}

static int clock_at(const lcdc_board *board, size_t port, unsigned bit)
{
    for (size_t index = 0; index < board->clock_count; index++) {
        if (is_at(board->clocks[index].tap, port, bit)) {
            return (int)index;
        }
    }
    return NO_CLOCK;
}

/* The tap of a pin, if the core drives that. */
static lcdc_tap driving_tap(const lcdc_board *board, size_t pin)
{
    return (board->pinout.of[LCDC_KIND_OUTPUT] >> pin & 1U) == 0 ? board->pins[pin] : (lcdc_tap){0};
}

static bool is_lcd_output(const lcdc_board *board, size_t port, unsigned bit)
{
    for (size_t pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        if (is_at(driving_tap(board, pin), port, bit)) {
            return true;
        }
    }
    return false;
}

static bool has_lcd_output(const lcdc_board *board, size_t port, uint32_t pins)
{
    for (size_t pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        if ((pins >> pin & 1U) != 0 && driving_tap(board, pin).wired && board->pins[pin].port == port) {
            return true;
        }
    }
    return false;
}

/* Drives an input or inout, in runs of bits that are alike. It is one assignment, because Verilator takes
 * a plain assignment to some bits for a driver of all. */
static void drive_port(const lcdc_board *board, const lcdc_signal *signal, size_t port, lcdc_buffer *text)
{
    lcdc_buffer_format(text, "  assign lcdc_port%zu = {", port);
    for (unsigned end = lcdc_signal_width(signal), low = 0; end > 0; end = low) {
        low = end - 1;
        int clock = clock_at(board, port, low);
        bool shared = is_lcd_output(board, port, low);
        while (clock == NO_CLOCK && low > 0 && clock_at(board, port, low - 1) == NO_CLOCK &&
               is_lcd_output(board, port, low - 1) == shared) {
            low--;
        }
        char held[64] = "";
        lcdc_append(held, sizeof held, "lcdc_held%zu[%d:%d]", port, lcdc_signal_index(signal, end - 1),
                    lcdc_signal_index(signal, low));
        if (clock != NO_CLOCK) {
            lcdc_buffer_format(text, "lcdc_clock%d", clock);
        } else if (shared && signal->direction == LCDC_INOUT) {
            /* Verilator resolves two drivers by OR, so a held 0 leaves the core's level alone. */
            lcdc_buffer_format(text, "lcdc_driving ? %s : %u'bz", held, end - low);
        } else {
            lcdc_buffer_format(text, "%s", held);
        }
        lcdc_buffer_format(text, "%s", low > 0 ? ", " : "};\n");
    }
}

/* A register that takes bits of lcdc_in at the start and at each exchange. */
static void hold(const char *name, size_t first, const lcdc_signal *like, lcdc_buffer *text)
{
    unsigned width = lcdc_signal_width(like);
    lcdc_buffer_format(
        text,
        "  reg [%d:%d] %s;\n"
        "  initial %s = lcdc_in[%zu +: %u];\n"
        "  always @(posedge lcdc_exchange or negedge lcdc_exchange) %s <= lcdc_in[%zu +: %u];\n",
        like->left, like->right, name, name, first, width, name, first, width);
}

static void unpack_port(size_t port, unsigned width, unsigned elements, bool input, lcdc_buffer *text)
{
    unsigned size = width / elements;
    lcdc_buffer_format(text, "  wire [%u:0] lcdc_array%zu [0:%u];\n", size - 1, port, elements - 1);
    for (unsigned element = 0; element < elements; element++) {
        char whole[48] = "";
        char part[48] = "";
        lcdc_append(whole, sizeof whole, "lcdc_port%zu[%u +: %u]", port, (elements - 1 - element) * size,
                    size);
        lcdc_append(part, sizeof part, "lcdc_array%zu[%u]", port, element);
        lcdc_buffer_format(text, "  assign %s = %s;\n", input ? part : whole, input ? whole : part);
    }
}

static void declare_port(const lcdc_netlist *netlist, const lcdc_board *board, size_t port, lcdc_buffer *text)
{
    const lcdc_signal *signal = &netlist->ports.items[port];
    unsigned width = lcdc_signal_width(signal);
    size_t word = lcdc_wrapper_word(netlist, port);
    /* With any other range, Verilator would connect an inout in one direction only. */
    lcdc_buffer_format(text, "  %s [%d:%d] lcdc_port%zu;\n",
                       signal->direction == LCDC_INOUT && has_lcd_output(board, port, board->pinout.pulled_up)
                           ? "tri1"
                           : "wire",
                       signal->left, signal->right, port);
    if (signal->direction != LCDC_OUTPUT) {
        char name[32] = "";
        lcdc_append(name, sizeof name, "lcdc_held%zu", port);
        hold(name, 32 * word, signal, text);
        drive_port(board, signal, port, text);
    }
    if (signal->direction == LCDC_OUTPUT && netlist->tristate && has_lcd_output(board, port, UINT32_MAX)) {
        /* On a net without a tri-state driver, Verilator finds every 0 equal to z. */
        lcdc_buffer_format(text, "  assign lcdc_port%zu = %u'bz;\n", port, width);
    }
    if (signal->direction != LCDC_INPUT) {
        lcdc_buffer_format(text,
                           "  always @(posedge lcdc_exchange or negedge lcdc_exchange) lcdc_out[%zu +: %u] "
                           "<= lcdc_port%zu;\n",
                           32 * word, width, port);
    }
    if (netlist->elements.items[port] > 0) {
        unpack_port(port, width, netlist->elements.items[port], signal->direction == LCDC_INPUT, text);
    }
}

static void list_taps(const lcdc_netlist *netlist, const lcdc_tap *taps, size_t count, const char *test,
                      lcdc_buffer *text)
{
    for (size_t index = count; index-- > 0;) {
        const char *comma = text->length > 0 && text->bytes[text->length - 1] == '{' ? "" : ", ";
        if (taps[index].wired && test != NULL) {
            lcdc_buffer_format(text, "%slcdc_port%zu[%d]%s", comma, taps[index].port,
                               lcdc_signal_index(&netlist->ports.items[taps[index].port], taps[index].bit),
                               test);
        } else {
            lcdc_buffer_format(text, "%s1'b0", comma);
        }
    }
}

/* A pulse of no width is over before the pins are looked at. The plain bit would clash with an edge of the
 * core's own in Verilator 5.006. */
static void count_rises(const lcdc_netlist *netlist, const lcdc_board *board, lcdc_buffer *text)
{
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        lcdc_tap tap = board->pins[pin];
        lcdc_buffer_format(text, "  reg lcdc_rises%u = 0;\n", pin);
        if ((board->strobes >> pin & 1U) != 0 && tap.wired) {
            lcdc_buffer_format(
                text, "  always @(posedge (lcdc_port%zu[%d] & lcdc_awake)) lcdc_rises%u <= !lcdc_rises%u;\n",
                tap.port, lcdc_signal_index(&netlist->ports.items[tap.port], tap.bit), pin, pin);
        }
    }
}

static void compare_outputs(const lcdc_netlist *netlist, const lcdc_board *board, lcdc_buffer *text)
{
    lcdc_buffer_format(text, "  wire lcdc_moved = lcdc_watching && (1'b0");
    for (size_t port = 0; port < netlist->ports.count; port++) {
        const lcdc_signal *signal = &netlist->ports.items[port];
        unsigned width = signal->direction != LCDC_INPUT ? lcdc_signal_width(signal) : 0;
        for (unsigned low = 0, end = 0; low < width; low = end + 1) {
            for (end = low; end < width && !lcdc_board_uses(board, port, end);) {
                end++;
            }
            if (end > low) {
                lcdc_buffer_format(text, "\n    || lcdc_port%zu[%d:%d] != lcdc_out[%zu +: %u]", port,
                                   lcdc_signal_index(signal, end - 1), lcdc_signal_index(signal, low),
                                   32 * lcdc_wrapper_word(netlist, port) + low, end - low);
            }
        }
    }
    lcdc_buffer_format(text, ");\n");
}

static void gather_pins(const lcdc_netlist *netlist, const lcdc_board *board, lcdc_buffer *text)
{
    count_rises(netlist, board, text);
    compare_outputs(netlist, board, text);
    lcdc_tap taps[LCDC_PIN_COUNT];
    for (size_t pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        taps[pin] = driving_tap(board, pin);
    }
    lcdc_buffer_format(text, "  assign lcdc_pins = {");
    list_taps(netlist, taps, LCDC_PIN_COUNT, netlist->tristate ? " === 1'bz" : NULL, text);
    list_taps(netlist, taps, LCDC_PIN_COUNT, "", text);
    lcdc_buffer_format(text, "};\n  assign lcdc_events = {23'b0, lcdc_moved");
    list_taps(netlist, board->db_oe, LCDC_DB_COUNT, "", text);
    for (unsigned pin = LCDC_PIN_COUNT; pin-- > 0;) {
        lcdc_buffer_format(text, ", lcdc_rises%u", pin);
    }
    lcdc_buffer_format(text, "};\n");
}

static void instantiate(const lcdc_netlist *netlist, const lcdc_strings *parameters, lcdc_buffer *text)
{
    lcdc_buffer_format(text, "  /*verilator tracing_on*/\n  \\%s ", netlist->top);
    for (size_t index = 0; index < parameters->count; index++) {
        const char *setting = parameters->items[index];
        int name = (int)strcspn(setting, "=");
        lcdc_buffer_format(text, "%s.\\%.*s (%s)%s", index == 0 ? "#(" : ", ", name, setting,
                           setting + name + 1, index + 1 == parameters->count ? ") " : "");
    }
    lcdc_buffer_format(text, "\\%s (", netlist->top);
    for (size_t port = 0; port < netlist->ports.count; port++) {
        lcdc_buffer_format(text, "%s\n    .\\%s (lcdc_%s%zu)", port > 0 ? "," : "",
                           netlist->ports.items[port].name,
                           netlist->elements.items[port] > 0 ? "array" : "port", port);
    }
    lcdc_buffer_format(text, ");\n");
}

void lcdc_wrapper_write(const lcdc_netlist *netlist, const lcdc_strings *parameters, const lcdc_board *board,
                        lcdc_buffer *text)
{
    size_t top_bit = 32 * lcdc_wrapper_word(netlist, netlist->ports.count) - 1;
    lcdc_buffer_format(text, "`timescale 1ns / 1ps\n`default_nettype wire\nmodule " LCDC_WRAPPER_TOP
                             " (\n  /*verilator tracing_off*/\n");
    for (size_t index = 0; index < board->clock_count; index++) {
        lcdc_buffer_format(text, "  input lcdc_clock%zu,\n", index);
    }
    lcdc_buffer_format(text,
                       "  input lcdc_exchange,\n  input [%zu:0] lcdc_in,\n  output reg [%zu:0] lcdc_out,\n"
                       "  output [63:0] lcdc_pins,\n  output [63:0] lcdc_events);\n",
                       top_bit, top_bit);
    static const char *const flags[] = {"lcdc_driving", "lcdc_watching", "lcdc_awake", "lcdc_released"};
    for (size_t bit = 0; bit < LCDC_COUNT(flags); bit++) {
        hold(flags[bit], bit, &(lcdc_signal){0}, text);
    }
    for (size_t port = 0; port < netlist->ports.count; port++) {
        declare_port(netlist, board, port, text);
    }
    gather_pins(netlist, board, text);
    instantiate(netlist, parameters, text);
    lcdc_buffer_format(text, "endmodule\n");
}
