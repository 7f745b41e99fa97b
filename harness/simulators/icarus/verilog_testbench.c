#include "harness/simulators/icarus/verilog_testbench.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/dropin/protocol.h"

/* lcdc_project_add_parameter() has let only one word, or one string, through. */
static bool add_parameter(lcdc_buffer *text, const char *setting, lcdc_error *error)
{
    int name_length = (int)strcspn(setting, "=");
    const char *value = setting + name_length + 1;
    lcdc_buffer_format(text, ".\\%.*s (%s)", name_length, setting, value);
    return !isalpha((unsigned char)value[0]) ||
           lcdc_fail(error, "-G %s: the value must be a number, or text in double quotes", setting);
}

static void add_clock(lcdc_buffer *text, const char *signal, size_t number, const lcdc_clock *clock)
{
    lcdc_half_period half = lcdc_half_period_of(clock);
    lcdc_buffer_format(text, "reg %s = 1'b0;\n", signal);
    lcdc_buffer_format(text, "reg [63:0] lcdc_owed_%zu = 0;\ninitial #(64'd%lld) forever ", number,
                       (long long)clock->delay);
    if (half.rest == 0) {
        lcdc_buffer_format(text, "#(64'd%llu) %s = ~%s;\n", half.whole, signal, signal);
        return;
    }
    lcdc_buffer_format(text,
                       "begin\n"
                       "  lcdc_owed_%1$zu = lcdc_owed_%1$zu + 64'd%3$llu;\n"
                       "  if (lcdc_owed_%1$zu < 64'd%4$llu) #(64'd%2$llu);\n"
                       "  else #(64'd%2$llu + 1) lcdc_owed_%1$zu = lcdc_owed_%1$zu - 64'd%4$llu;\n"
                       "  %5$s = ~%5$s;\n"
                       "end\n",
                       number, half.whole, half.rest, half.hz, signal);
}

static void add_clocks(lcdc_buffer *text, const lcdc_top *top, const lcdc_board *board)
{
    for (size_t index = 0; index < board->clock_count; index++) {
        size_t port = board->clocks[index].tap.port;
        bool alone = board->clocks[index].tap.wired && lcdc_port_is_clock(top, board, port);
        char signal[48];
        snprintf(signal, sizeof signal, "lcdc_%s_%zu", alone ? "port" : "clock", alone ? port : index);
        add_clock(text, signal, index, &board->clocks[index]);
        if (alone) {
            lcdc_buffer_format(text, "wire lcdc_clock_%zu = %s;\n", index, signal);
        }
    }
}

/* What is set, with the clocks in their bits. */
static void add_given(lcdc_buffer *text, const lcdc_board *board, size_t port, unsigned width)
{
    if (!lcdc_port_has_clock(board, port)) {
        lcdc_buffer_format(text, "lcdc_set_%zu", port);
        return;
    }
    for (unsigned bit = width; bit-- > 0;) {
        size_t clock = 0;
        while (clock < board->clock_count &&
               (board->clocks[clock].tap.port != port || board->clocks[clock].tap.bit != bit)) {
            clock++;
        }
        lcdc_buffer_format(text, "%s", bit == width - 1 ? "{" : ", ");
        if (clock < board->clock_count) {
            lcdc_buffer_format(text, "lcdc_clock_%zu", clock);
        } else {
            lcdc_buffer_format(text, "lcdc_set_%zu[%u]", port, bit);
        }
    }
    lcdc_buffer_format(text, "}");
}

static void add_port(lcdc_buffer *text, const lcdc_top *top, const lcdc_board *board, size_t port)
{
    lcdc_direction direction = top->ports[port].direction;
    unsigned width = lcdc_signal_width(&top->ports[port]);
    if (lcdc_port_is_clock(top, board, port)) {
        return;
    }
    bool plain_input = direction == LCDC_INPUT && !lcdc_port_has_clock(board, port);
    lcdc_buffer_format(text, "%s [%u:0] lcdc_port_%zu;\n", plain_input ? "reg" : "wire", width - 1, port);
    if (plain_input || direction == LCDC_OUTPUT) {
        return;
    }
    lcdc_buffer_format(text, "reg [%u:0] lcdc_set_%zu;\n", width - 1, port);
    if (direction == LCDC_INOUT) {
        /* The core's drive wins, and its strength shows that it is there. */
        lcdc_buffer_format(text, "localparam lcdc_shared_%zu = 1;\n", port);
    }
    lcdc_buffer_format(text, "assign %slcdc_port_%zu = ", direction == LCDC_INOUT ? "(pull0, pull1) " : "",
                       port);
    add_given(text, board, port, width);
    lcdc_buffer_format(text, ";\n");
}

/* The #0 passes over what a process writes and takes back, which no gate would show. */
static void add_calm_copy(lcdc_buffer *text, const lcdc_top *top, const lcdc_board *board, size_t port)
{
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        if ((board->strobes >> pin & 1U) != 0 && board->pins[pin].wired && board->pins[pin].port == port) {
            lcdc_buffer_format(text,
                               "reg [%2$u:0] lcdc_calm_%1$zu;\nalways @(lcdc_port_%1$zu) #0 lcdc_calm_%1$zu "
                               "= lcdc_port_%1$zu;\n",
                               port, lcdc_signal_width(&top->ports[port]) - 1);
            return;
        }
    }
}

bool lcdc_verilog_testbench(const lcdc_top *top, const lcdc_board *board, const lcdc_strings *parameters,
                            lcdc_buffer *text, lcdc_error *error)
{
    lcdc_buffer_format(text, "`timescale 1ps/1ps\nmodule " LCDC_LINK_TESTBENCH ";\n");
    lcdc_buffer_format(
        text,
        "reg [1:0] lcdc_port_%1$zu;\n"
        "wire lcdc_awake = lcdc_port_%1$zu != %2$d, lcdc_released = lcdc_port_%1$zu == %3$d;\n",
        top->port_count, LCDC_STAGE_POWERING_UP, LCDC_STAGE_RUNNING);
    if (board != NULL) {
        add_clocks(text, top, board);
        for (size_t port = 0; port < top->port_count; port++) {
            add_port(text, top, board, port);
            add_calm_copy(text, top, board, port);
        }
        lcdc_buffer_format(text, "initial if ($test$plusargs(\"" LCDC_VERILOG_DUMP_SWITCH "\")) begin\n"
                                 "  $dumpfile(\"" LCDC_HDL_DUMP "\");\n"
                                 "  $dumpvars(0, " LCDC_LINK_CORE ");\n"
                                 "end\n");
    }
    lcdc_buffer_format(text, "\\%s ", top->name);
    for (size_t index = 0; index < parameters->count; index++) {
        lcdc_buffer_format(text, "%s", index == 0 ? "#(" : ", ");
        if (!add_parameter(text, parameters->items[index], error)) {
            return false;
        }
    }
    lcdc_buffer_format(text, "%s" LCDC_LINK_CORE " (", parameters->count > 0 ? ") " : "");
    for (size_t port = 0; board != NULL && port < top->port_count; port++) {
        lcdc_buffer_format(text, "%s\n  .\\%s (lcdc_port_%zu)", port > 0 ? "," : "", top->ports[port].name,
                           port);
    }
    lcdc_buffer_format(text, ");\nendmodule\n");
    return true;
}
