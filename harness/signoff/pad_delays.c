#include "harness/signoff/pad_delays.h"

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/units.h"
#include "models/words.h"

#include <string.h>

/* No pad is as slow, and tools dislike long times. */
#define AMPLE (100 * LCDC_NS)

/* A window shrinks by the delay of the pin on which it begins, and by no more if no delay is negative. */
typedef enum group { STROBES, ADDRESS, DATA, SELECTS, ANSWER, GROUPS } group;

static group first_pin_of(lcdc_rule rule)
{
    switch (rule) {
    case LCDC_RULE_ADDRESS_SETUP:
        return ADDRESS;
    case LCDC_RULE_DATA_SETUP:
    case LCDC_RULE_START_HOLD:
    case LCDC_RULE_BUS_FREE:
        return DATA;
    case LCDC_RULE_SELECT_SETUP:
    case LCDC_RULE_SELECT_REST:
        return SELECTS;
    case LCDC_RULE_READ_HOLD:
        return GROUPS;
    default:
        return STROBES;
    }
}

static bool is_measured(const lcdc_window *window)
{
    return window->worst != LCDC_NO_TIME && first_pin_of(window->rule) != GROUPS;
}

/* Both edges of a cycle take the same way. */
static bool is_bare(const lcdc_window *window)
{
    return is_measured(window) && window->margin == 0 && window->rule != LCDC_RULE_CYCLE;
}

void lcdc_note_bare_windows(const lcdc_rig *rig, lcdc_bench *bench)
{
    const lcdc_window *window = NULL;
    for (size_t index = 0; rig->board.clock_count > 0 && (window = lcdc_bench_window(bench, index)) != NULL;
         index++) {
        if (is_bare(window)) {
            lcdc_bench_note(bench, LCDC_NOTE_REMARK, "no margin",
                            "%s (%s) is only just met, and no constraint can keep it so at the pads: add one "
                            "cycle of %s to it",
                            window->symbol, lcdc_rule_name(window->rule), rig->board.clocks[0].name);
        }
    }
}

typedef struct budget {
    lcdc_time time;
    const lcdc_window *window; /* that sets it, or NULL */
} budget;

static void tighten(budget *own, lcdc_time time, const lcdc_window *window)
{
    *own = own->window == NULL || time < own->time ? (budget){time, window} : *own;
}

static void share_margins(const lcdc_bench *bench, budget budgets[GROUPS], lcdc_buffer *text)
{
    const lcdc_window *window = NULL, *access = NULL;
    for (size_t index = 0; (window = lcdc_bench_window(bench, index)) != NULL; index++) {
        bool read = window->rule == LCDC_RULE_READ_ACCESS;
        if (is_measured(window) && window->margin > 0) {
            access = read ? window : access;
            tighten(&budgets[first_pin_of(window->rule)], window->margin / (read ? 2 : 1), window);
        } else if (first_pin_of(window->rule) != GROUPS && (is_bare(window) || window->margin != 0)) {
            lcdc_buffer_format(text, "# NOT GUARDED: %s (%s) %s.\n", window->symbol,
                               lcdc_rule_name(window->rule),
                               !is_measured(window) ? "was not measured in this run"
                               : is_bare(window)    ? "has no margin: add a cycle to it"
                                                    : "is broken even without delays");
        }
    }
    if (access != NULL) {
        budgets[ANSWER] = (budget){
            access->margin - (budgets[STROBES].time < AMPLE ? budgets[STROBES].time : AMPLE), access};
    }
}

/* In braces, Tcl reads nothing into a name. Any other sign becomes a wildcard. */
static void add_port(const lcdc_rig *rig, lcdc_tap tap, lcdc_buffer *names)
{
    lcdc_slice_name name = lcdc_slice_say(&rig->top, lcdc_tap_slice(tap));
    for (char *letter = name.text; *letter != '\0'; letter++) {
        if (strchr(LCDC_WORD_LETTERS "[]", *letter) == NULL) {
            *letter = '?';
        }
    }
    lcdc_buffer_format(names, "%s%s", names->length > 0 ? " " : "", name.text);
}

static void list_ports(const lcdc_rig *rig, group which, lcdc_buffer *names)
{
    const lcdc_pinout *pinout = &rig->part.pins;
    const lcdc_board *board = &rig->board;
    uint32_t selects = pinout->of[LCDC_KIND_SELECT], gates = rig->part.connector->select_gates ? selects : 0;
    const uint32_t pins[GROUPS] = {
        pinout->strobes | gates, pinout->address & ~selects, pinout->of[LCDC_KIND_DATA], selects & ~gates,
        pinout->of[LCDC_KIND_DATA] | (pinout->serial ? pinout->of[LCDC_KIND_OUTPUT] : 0)};
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        lcdc_tap tap = which == ANSWER && pin < LCDC_DB_COUNT && board->db_in[pin].wired ? board->db_in[pin]
                                                                                         : board->pins[pin];
        if ((pins[which] >> pin & 1U) != 0 && tap.wired &&
            rig->top.ports[tap.port].direction != (which == ANSWER ? LCDC_OUTPUT : LCDC_INPUT)) {
            add_port(rig, tap, names);
        }
    }
    for (unsigned line = 0; which == DATA && line < LCDC_DB_COUNT; line++) {
        lcdc_tap enable = board->db_oe[line];
        if (enable.wired &&
            (line == 0 || !board->db_oe[line - 1].wired || enable.bit != board->db_oe[line - 1].bit)) {
            add_port(rig, enable, names);
        }
    }
}

static void write_group(const lcdc_rig *rig, group which, budget own, lcdc_time period, lcdc_buffer *text)
{
    lcdc_buffer names = {0};
    list_ports(rig, which, &names);
    lcdc_time time = own.window != NULL && own.time < AMPLE ? own.time : AMPLE;
    const char *command = which == ANSWER ? "set_input_delay" : "set_output_delay";
    if (names.length > 0 && (own.window != NULL || which != ANSWER)) {
        lcdc_buffer_format(text, "\n# At most %s from %s", lcdc_say_time(time).text,
                           which == ANSWER ? "the pad to a register" : "the clock's pad to these");
        if (own.window != NULL) {
            lcdc_buffer_format(text, ": %s (%s) has %s of margin", own.window->symbol,
                               lcdc_rule_name(own.window->rule), lcdc_say_time(own.window->margin).text);
        }
        lcdc_buffer_format(text,
                           ".\n%1$s -clock lcd_pads -max %2$.3f [get_ports {%3$s}]\n# %4$s\n%1$s -clock "
                           "lcd_pads -min 0 [get_ports {%3$s}]\n",
                           command, (double)(period - time) / (double)LCDC_NS, names.bytes,
                           which == ANSWER ? "The data may go as the clock rises, for read-hold."
                                           : "No earlier than the clock, for the windows that end here.");
    }
    lcdc_buffer_free(&names);
}

bool lcdc_constraints_write(const lcdc_rig *rig, lcdc_bench *bench, const char *path, lcdc_buffer *text,
                            lcdc_error *error)
{
    const lcdc_clock *clock = &rig->board.clocks[0];
    if (rig->board.clock_count == 0 || !clock->tap.wired) {
        return lcdc_fail(error, "--constraints needs a core with a clock on a port");
    }
    lcdc_time period = lcdc_clock_edge(clock->hz, 2);
    bool stated = clock->origin != NULL && strstr(clock->origin, lcdc_base_name(path)) == NULL;
    lcdc_buffer name = {0};
    add_port(rig, clock->tap, &name);
    lcdc_buffer_format(
        text,
        LCDC_CONSTRAINTS_OPENING
        " %s, for the %s. Times are in ns.\n"
        "# They keep the margins of one run, so write them anew when the core or its clock changes.\n\n"
        "# The clock, unless your other constraints have it, and a copy that stands for the pads.\n"
        "%screate_clock -name {%s} -period %.3f [get_ports {%s}]\ncreate_clock -name lcd_pads -period "
        "%.3f\n\n",
        lcdc_version(), lcdc_part_title(&rig->part), stated ? "# " : "", name.bytes,
        (double)period / (double)LCDC_NS, name.bytes, (double)period / (double)LCDC_NS);
    lcdc_buffer_free(&name);
    budget budgets[GROUPS] = {0};
    share_margins(bench, budgets, text);
    /* On a parallel bus, a select is an address pin too. */
    if (!rig->part.pins.serial && budgets[ADDRESS].window != NULL) {
        tighten(&budgets[SELECTS], budgets[ADDRESS].time, budgets[ADDRESS].window);
    }
    if (rig->part.connector->select_gates && budgets[SELECTS].window != NULL) {
        tighten(&budgets[STROBES], budgets[SELECTS].time, budgets[SELECTS].window);
    }
    for (group which = 0; which < GROUPS; which++) {
        write_group(rig, which, budgets[which], period, text);
    }
    lcdc_bench_note(
        bench, LCDC_NOTE_REMARK, "constraints", "%s%s", path,
        strstr(text->bytes, "NOT GUARDED") != NULL ? ", which lists the windows that it cannot guard" : "");
    return true;
}
