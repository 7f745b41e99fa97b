#include "harness/signoff/monitor.h"

#include "harness/base/list.h"
#include "harness/base/units.h"

#include <inttypes.h>

/* `since_NAME` counts the steps from the last earlier `event`, up to NEVER. `just_NAME` is 0 at the event
 * itself. */
typedef struct timer {
    const char *name, *event, *forgets;
} timer;

/* The rule is broken if `age` is below its limit at the event `when`. */
typedef struct window {
    lcdc_rule rule;
    const char *when, *age;
} window;

typedef struct family {
    const char *logic;
    timer timers[7];
    window windows[12];
} family;

static const family parallel = {
    "reg [31:0] strobe = 0;\n"
    "reg read = 0, closed_read = 0, timed = 0, holds_address = 0, holds_data = 0, used = 0;\n"
    "wire [31:0] open = (~(active ^ INVERTED) & SELECTS) != 0 ? 0 : active & STROBES;\n"
    "wire [31:0] reaching = (open & strobe) != 0 ? strobe : open & -open;\n"
    "wire closes = strobe != 0 && strobe != reaching, opens = reaching != 0 && strobe != reaching;\n"
    "wire reads = (active & (reaching | DIRECTION) & (DIRECTION | READ)) != 0;\n"
    "wire begins = opens && started && !reads, ends = closes && !read, wrote = !(closes ? read : "
    "closed_read);\n"
    "wire address_moves = (moved & ADDRESS) != 0, data_moves = (moved & DATA) != 0;\n"
    "wire deselects = (moved & pins & CS) != 0 && used, strobe_falls = (moved & ~pins & ALL_STROBES) != 0;\n"
    "wire unstable = strobe != 0 && !closes && address_moves && timed;\n"
    "always @(posedge step) begin\n"
    "  strobe <= reaching;\n"
    "  if (opens || reaching != 0 && address_moves) read <= reads;\n"
    "  timed <= timed || opens && started;\n"
    "  used <= opens && started || used && (moved & CS) == 0;\n"
    "  closed_read <= !wrote;\n"
    "  holds_address <= (closes || holds_address) && !address_moves;\n"
    "  holds_data <= (closes || holds_data) && !data_moves;\n"
    "end\n",
    {{"opened", "opens && started", "0"},
     {"closed", "closes", "0"},
     {"address", "address_moves", "0"},
     {"data", "data_moves", "0"},
     {"deselected", "deselects && !strobe_falls", "strobe_falls"}},
    {{LCDC_RULE_CYCLE, "BETWEEN_CLOSINGS ? ends : begins", "BETWEEN_CLOSINGS ? since_closed : since_opened"},
     {LCDC_RULE_PULSE_WIDTH, "ends", "since_opened"},
     {LCDC_RULE_PULSE_REST, "begins", "just_closed"},
     {LCDC_RULE_ADDRESS_SETUP, "begins", "just_address"},
     {LCDC_RULE_ADDRESS_HOLD, "address_moves && (closes || holds_address) && wrote", "just_closed"},
     {LCDC_RULE_DATA_SETUP, "ends", "since_data"},
     {LCDC_RULE_DATA_HOLD, "data_moves && (closes || holds_data) && wrote", "just_closed"},
     {LCDC_RULE_SELECT_HOLD, "deselects && wrote", "just_closed"},
     {LCDC_RULE_SELECT_REST, "strobe_falls && !read", "deselects ? 0 : since_deselected"}}};

/* It takes each bit for a written one. */
static const family spi = {
    "reg was_selected = 0, clock_moved = 0, ran_free = 0, real_frame = 0, has_risen = 0, has_fallen = 0;\n"
    "reg holds_data = 0, holds_address = 0;\n"
    "reg [2:0] bits = 0;\n"
    "wire selected = (active & SELECTS & WIRED) == (SELECTS & WIRED);\n"
    "wire selects = selected && !was_selected, deselects = was_selected && !selected;\n"
    "wire rises = (moved & pins & STROBES) != 0, falls = (moved & ~pins & STROBES) != 0 && (selected || "
    "was_selected);\n"
    "wire taken = rises && (was_selected || selected && !ran_free), ends = taken && bits == 7;\n"
    "wire timed_bit = taken && (clock_moved || real_frame || selects);\n"
    "wire address_moves = (moved & DC) != 0, data_moves = (moved & MOSI) != 0;\n"
    "wire ends_frame = deselects && (real_frame || ends), unstable = 0;\n"
    "always @(posedge step) begin\n"
    "  was_selected <= selected;\n"
    "  clock_moved <= clock_moved || (moved & STROBES) != 0;\n"
    "  ran_free <= !deselects && (rises && !taken && !selected ? clock_moved : ran_free);\n"
    "  real_frame <= selects ? started : real_frame || ends;\n"
    "  has_risen <= taken || has_risen && !selects;\n"
    "  has_fallen <= falls || has_fallen && !taken && !selects;\n"
    "  bits <= deselects || (moved & RES) != 0 ? 0 : bits + taken;\n"
    "  holds_data <= (taken ? timed_bit : holds_data) && !data_moves;\n"
    "  holds_address <= (taken ? ends : holds_address) && !address_moves;\n"
    "end\n",
    {{"rose", "taken", "selects"},
     {"fell", "falls", "selects"},
     {"address", "address_moves", "0"},
     {"data", "data_moves", "0"},
     {"selected", "selects && started", "0"},
     {"deselected", "ends_frame", "0"}},
    {{LCDC_RULE_CYCLE, "(BETWEEN_CLOSINGS ? taken : falls) && !selects",
      "BETWEEN_CLOSINGS ? since_rose : since_fell"},
     {LCDC_RULE_PULSE_WIDTH, "taken && !selects", "since_fell"},
     {LCDC_RULE_PULSE_REST, "falls && !selects", "since_rose"},
     {LCDC_RULE_ADDRESS_SETUP, "ends", "since_address"},
     {LCDC_RULE_ADDRESS_HOLD, "address_moves && (taken ? ends : holds_address && !selects)", "just_rose"},
     {LCDC_RULE_DATA_SETUP, "timed_bit", "since_data"},
     {LCDC_RULE_DATA_HOLD, "data_moves && (taken ? timed_bit : holds_data && !selects)", "just_rose"},
     {LCDC_RULE_SELECT_SETUP, "taken && (selects || !has_risen)", "just_selected"},
     {LCDC_RULE_SELECT_HOLD, "ends_frame", "just_rose"},
     {LCDC_RULE_SELECT_LAG, "ends_frame && has_risen && !taken && (falls || has_fallen)", "just_fell"},
     {LCDC_RULE_SELECT_REST, "selects", "since_deselected"}}};

static const family *family_of(const lcdc_part *part)
{
    return part->pins.serial ? &spi : &parallel;
}

lcdc_rule_set lcdc_monitor_rules(const lcdc_part *part)
{
    lcdc_rule_set rules = part->pins.serial ? 0 : LCDC_RULE_BIT(LCDC_RULE_ADDRESS_STABLE);
    for (const window *own = family_of(part)->windows; own->when != NULL; own++) {
        rules |= part->timing.write[own->rule].symbol != NULL ? LCDC_RULE_BIT(own->rule) : 0;
    }
    return part->connector->bus == LCDC_BUS_I2C ? 0 : rules;
}

static uint64_t steps_for(const lcdc_bench *bench, uint64_t hz, lcdc_rule rule)
{
    const lcdc_limit *limit = &lcdc_bench_part(bench)->timing.write[rule];
    return limit->symbol != NULL ? lcdc_clock_cycles(hz, limit->time + lcdc_bench_skew(bench, rule)) : 0;
}

static void write_masks(const lcdc_part *part, uint32_t wired, lcdc_buffer *text)
{
    const lcdc_pinout *pins = &part->pins;
    const struct {
        const char *name;
        uint32_t mask;
    } masks[] = {{"WIRED", wired & ~pins->of[LCDC_KIND_OUTPUT]},
                 {"RESTS_HIGH", pins->rests_high},
                 {"ACTIVE_LOW", pins->active_low},
                 {"ALL_STROBES", pins->strobes},
                 {"ADDRESS", pins->address},
                 {"DC", pins->of[LCDC_KIND_ADDRESS]},
                 {"DATA", pins->of[LCDC_KIND_DATA]},
                 {"DIRECTION", pins->of[LCDC_KIND_DIRECTION]},
                 {"READ", pins->of[LCDC_KIND_READ]},
                 {"RES", pins->of[LCDC_KIND_RESET]},
                 {"CS", LCDC_PIN_CS},
                 {"MOSI", LCDC_PIN_MOSI},
                 {"BETWEEN_CLOSINGS", part->timing.cycle_between_closings}};
    for (size_t index = 0; index < LCDC_COUNT(masks); index++) {
        lcdc_buffer_format(text, "localparam [31:0] %s = 32'h%X;\n", masks[index].name, masks[index].mask);
    }
}

static void write_chip(const lcdc_bench *bench, uint64_t hz, uint64_t longest, lcdc_buffer *text)
{
    const lcdc_part *part = lcdc_bench_part(bench);
    const family *own = family_of(part);
    lcdc_buffer_format(text,
                       "module lcdc_chip_monitor #(parameter [31:0] STROBES = 0, SELECTS = 0, INVERTED = 0)\n"
                       "  (input step, input [31:0] levels, output reg [63:0] broken, output strobed);\n"
                       "localparam NEVER = %" PRIu64 ", TOP = $clog2(NEVER + 1) - 1;\n",
                       longest);
    write_masks(part, lcdc_bench_wired(bench), text);
    lcdc_buffer_format(
        text,
        "reg started = 0;\nreg [31:0] earlier = 0;\n"
        "wire [31:0] pins = levels & WIRED | RESTS_HIGH & ~WIRED, active = pins ^ ACTIVE_LOW;\n"
        "wire [31:0] moved = started ? (pins ^ earlier) & WIRED : 0;\n"
        "always @(posedge step) {started, earlier} <= {1'b1, pins};\n%sassign strobed = ends;\n",
        own->logic);
    for (const timer *each = own->timers; each->name != NULL; each++) {
        lcdc_buffer_format(
            text,
            "reg [TOP:0] since_%1$s = NEVER;\nwire [TOP:0] just_%1$s = %2$s ? 0 : since_%1$s;\n"
            "always @(posedge step) since_%1$s <= %2$s ? 1 : %3$s || since_%1$s >= NEVER ? NEVER : "
            "since_%1$s + 1;\n",
            each->name, each->event, each->forgets);
    }
    lcdc_buffer_format(text, "always @* begin\n  broken = 0;\n  broken[%d] = unstable;\n",
                       LCDC_RULE_ADDRESS_STABLE);
    for (const window *each = own->windows; each->when != NULL; each++) {
        lcdc_buffer_format(text, "  broken[%d] = (%s) && (%s) < %" PRIu64 ";\n", each->rule, each->when,
                           each->age, steps_for(bench, hz, each->rule));
    }
    lcdc_buffer_format(text, "end\nendmodule\n");
}

uint64_t lcdc_monitor_write(const lcdc_bench *bench, uint64_t hz, lcdc_buffer *text)
{
    const lcdc_part *part = lcdc_bench_part(bench);
    uint64_t longest = 1;
    for (const window *each = family_of(part)->windows; each->when != NULL; each++) {
        longest = steps_for(bench, hz, each->rule) > longest ? steps_for(bench, hz, each->rule) : longest;
    }
    write_chip(bench, hz, longest, text);
    lcdc_buffer_format(
        text, "module lcdc_monitor (input step, input [31:0] pins, output [63:0] broken, output strobed);\n"
              "wire [64:0] of0 = 0;\n");
    for (unsigned chip = 0; chip < part->module->chip_count; chip++) {
        const lcdc_chip_pins *own = &part->pins.chips[chip];
        lcdc_buffer_format(text,
                           "wire [64:0] own%1$u;\nwire [64:0] of%2$u = of%1$u | own%1$u;\n"
                           "lcdc_chip_monitor #(32'h%3$X, 32'h%4$X, 32'h%5$X) chip%1$u (step, pins, "
                           "own%1$u[63:0], own%1$u[64]);\n",
                           chip, chip + 1, own->strobes, own->selects, own->inverted);
    }
    lcdc_buffer_format(text, "assign {strobed, broken} = of%u;\nendmodule\n", part->module->chip_count);
    return longest;
}
