/* The generated monitor and the C checker judge the same random pins, and must agree at every step. */
#include "harness/signoff/monitor.h"

#include "harness/base/list.h"
#include "harness/base/units.h"
#include "harness/bench/bus/bus.h"

#include "harness/cache/hash.h"
#include "harness/tests/support/support.h"

enum { STEPS = 60000 };

typedef struct referee {
    lcdc_rule_set broken; /* in this step */
    lcdc_rule_set missed_by_a_step;
    lcdc_time period;
    uint32_t lines;
} referee;

static void take_fault(void *context, const lcdc_fault *fault)
{
    referee *self = context;
    if (fault->kind == LCDC_FAULT_WINDOW) {
        self->broken |= LCDC_RULE_BIT(fault->window->rule);
        self->missed_by_a_step |= fault->at - fault->from + self->period >= fault->window->limit
                                      ? LCDC_RULE_BIT(fault->window->rule)
                                      : 0;
    }
    self->broken |= fault->kind == LCDC_FAULT_ADDRESS_MOVED ? LCDC_RULE_BIT(LCDC_RULE_ADDRESS_STABLE) : 0;
}

static uint32_t data_lines(void *context, unsigned chip)
{
    return ((referee *)context)->lines;
}
static lcdc_reply reply(void *context, unsigned chip, lcdc_time now, bool data)
{
    return (lcdc_reply){0};
}
static uint8_t strobe(void *context, unsigned chip, const lcdc_strobe *taken, const lcdc_reply *answer)
{
    return 0;
}
static void reset_pin(void *context, lcdc_time now, bool high)
{
}
static lcdc_answer_plan plan_answer(void *context)
{
    return (lcdc_answer_plan){0};
}

/* Each pin moves by itself, after gaps from one step to twice the longest window. */
static uint32_t next_pins(uint64_t *random, uint32_t pins, const lcdc_pinout *pinout, uint32_t wired,
                          uint64_t longest, uint64_t due[LCDC_PIN_COUNT], uint64_t step)
{
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        uint32_t bit = 1U << pin & wired;
        if (bit != 0 && step >= due[pin]) {
            uint64_t rarity = (bit & pinout->strobes) != 0               ? 2
                              : (bit & pinout->of[LCDC_KIND_RESET]) != 0 ? 400
                                                                         : 24;
            pins ^= bit;
            *random = lcdc_hash_mix(*random, step + 1);
            due[pin] = step + 1 + (*random >> 32) % (1 + (rarity * longest >> *random % 6));
        }
    }
    return pins;
}

static void compare(const char *module, const char *bus_name, uint64_t hz)
{
    lcdc_options *options = lcdc_options_new(NULL);
    cr_assert(lcdc_options_set(options, "bus", bus_name, NULL) &&
              lcdc_options_set(options, "module", module, NULL));
    lcdc_bench *bench = lcdc_bench_open(NULL, options, NULL);
    cr_assert_not_null(bench, "%s", module);
    lcdc_part part = *lcdc_bench_part(bench);
    uint32_t wired = part.pins.all & ~part.pins.of[LCDC_KIND_OUTPUT] & ~LCDC_PIN_DB_UPPER;
    cr_assert(lcdc_bench_connect(bench, wired, LCDC_VIEW_MASTER, NULL));
    lcdc_buffer text = {0}, pins_text = {0};
    uint64_t longest = lcdc_monitor_write(bench, hz, &text);

    referee judge = {.period = lcdc_clock_edge(hz, 2), .lines = LCDC_PIN_DB};
    lcdc_bus bus;
    lcdc_arena arena = {0};
    memset(part.timing.read, 0, sizeof part.timing.read);
    lcdc_bus_init(&bus, &part, 0,
                  &(lcdc_bus_client){&judge, data_lines, reply, strobe, reset_pin, take_fault, plan_answer},
                  &arena);
    bus.wired = wired;
    bus.view = LCDC_VIEW_MASTER;
    static lcdc_rule_set expected[STEPS];
    uint64_t random = hz, due[LCDC_PIN_COUNT] = {0};
    /* The monitor is stricter with a frame of start bytes that is open from time 0. */
    uint32_t pins = part.connector->bus == LCDC_BUS_SERIAL ? part.pins.of[LCDC_KIND_SELECT] : 0;
    for (uint64_t step = 0; step < STEPS; step++) {
        pins =
            next_pins(&random, pins, &part.pins, wired & ~(part.pins.serial ? 0 : 0x7EU), longest, due, step);
        judge.broken = 0;
        lcdc_bus_step(&bus, (lcdc_time)step * judge.period,
                      lcdc_bus_normalise(&bus, (lcdc_pins){.high = pins}));
        expected[step] = judge.broken;
        lcdc_buffer_format(&pins_text, "%x\n", pins);
    }
    write_text("pins.hex", pins_text.bytes);
    write_text(
        "bench.sv",
        format("%smodule bench; reg step = 0; reg [31:0] all [0:%d], pins; wire [63:0] broken;\n"
               "lcdc_monitor monitor (step, pins, broken, );\ninitial begin $readmemh(\"pins.hex\", all);\n"
               "for (int k = 0; k < %d; k++) begin #1 pins = all[k]; step = 0; #1 $display(\"%%h\", broken); "
               "step = 1; end\nend\nendmodule\n",
               text.bytes, STEPS - 1, STEPS));
    assert_status(RUN("iverilog", "-g2012", "bench.sv"), 0);
    char *line = (char *)RUN("vvp", "a.out").out;
    for (size_t step = 0; step < STEPS; step++) {
        lcdc_rule_set found = strtoull(line, &line, 16), differing = found ^ expected[step];
        if (differing != 0) {
            cr_assert_fail("%s on %s, step %zu: only the %s breaks %s", module, bus_name, step,
                           (found & differing) != 0 ? "monitor" : "checker",
                           lcdc_rule_name((lcdc_rule)__builtin_ctzll(differing)));
        }
    }
    for (const lcdc_window *window = bus.windows.list; window < bus.windows.list + bus.windows.count;
         window++) {
        cr_expect(window->limit == 0 || ((judge.missed_by_a_step & LCDC_RULE_BIT(window->rule)) != 0 &&
                                         window->checked > window->violations),
                  "%s: %s was not tried on both sides", module, window->symbol);
        cr_expect((lcdc_monitor_rules(&part) & LCDC_RULE_BIT(window->rule)) != 0, "%s: no monitor for %s",
                  module, window->symbol);
    }
    lcdc_opening_free(&bus.opening);
    lcdc_arena_free(&arena);
    lcdc_buffer_free(&text);
    lcdc_buffer_free(&pins_text);
    lcdc_bench_close(bench);
    lcdc_options_free(options);
}

Test(monitor, agrees_on_parallel_buses)
{
    compare("wh1602d", "6800", 50000000);
    compare("wh4004a", "6800", 20000000);
    compare("wg12232a", "6800", 20000000);
    compare("wg240128r5", "8080", 50000000);
    compare("ks0108", "6800", 20000000);
    compare("ili9341", "8080", 200000000);
}

Test(monitor, agrees_on_spi)
{
    compare("ssd1306", "spi", 100000000);
    compare("st7789", "spi", 200000000);
    compare("ili9341", "spi3", 100000000);
    compare("st7920", "serial", 50000000);
}
