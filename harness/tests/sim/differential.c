/* Seeded random cores must give the same pins and findings in Verilator, in Verilator without short cuts,
 * and in Icarus. */
#include "harness/tests/sim/random_cores.h"

static const char *any_bit(author *by, unsigned below)
{
    unsigned number = pick(by, below);
    return format("r%u[%u]", number, pick(by, 3));
}

/* Only earlier registers make clocks and resets, so that each timestamp comes to rest. */
static const char *any_clock(author *by, unsigned number)
{
    const char *const forms[] = {"clk_1mhz", "clk_700khz", "%s", "!%s", "clk_1mhz & %s", "clk_700khz | %s"};
    return number == 0 ? forms[0] : format(forms[pick(by, 6)], any_bit(by, number));
}

static const char *any_value(author *by, unsigned number)
{
    const char *const forms[] = {"r%u + r%u + 8'd1", "{r%u[6:0], !r%u[7]}", "r%u ^ (r%u + taken + 8'd3)",
                                 "r%1$u[0] ? r%2$u : r%1$u - 8'd5"};
    const char *form = forms[pick(by, 4)];
    return format(form, number, pick(by, REGISTERS));
}

static void write_register(author *by, unsigned number, bool mixed)
{
    lcdc_buffer *text = &by->text;
    lcdc_buffer_format(text, "  wire c%u = %s;\n", number, any_clock(by, number));
    lcdc_buffer_format(text, "  always @(%sedge c%u", pick(by, 2) ? "pos" : "neg", number);
    const char *controls[] = {"rst_n", number > 0 ? any_bit(by, number) : NULL};
    const char *tests = "";
    for (unsigned index = 0; index < 2 && controls[index] != NULL; index++) {
        bool low = index == 0 || pick(by, 2);
        if (pick(by, 2)) {
            lcdc_buffer_format(text, " or %sedge %s", low ? "neg" : "pos", controls[index]);
            tests = format("%sif (%s%s) r%u <= %u; else ", tests, low ? "!" : "", controls[index], number,
                           pick(by, 256));
        }
    }
    lcdc_buffer_format(text, ")\n    %sbegin : b%u reg [7:0] sum; sum = %s; r%u <= sum; %s end\n", tests,
                       number, any_value(by, number), number,
                       mixed ? "if (sum[0]) both <= sum; else both = ~sum;" : "");
}

static const char *write_core(unsigned seed, bool mixed)
{
    author by = author_of(seed);
    lcdc_buffer_format(
        &by.text,
        "module core(input clk_1mhz, clk_700khz, rst_n, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);\n"
        "  reg [7:0] t = 0, taken = 0, both = 0; reg e = 0;\n");
    const char *all = "both";
    for (unsigned number = 0; number < REGISTERS; number++) {
        lcdc_buffer_format(&by.text, "  reg [7:0] r%u%s;\n", number,
                           pick(&by, 2) ? format(" = %u", pick(&by, 256)) : "");
        all = format("%s + r%u", all, number);
    }
    for (unsigned number = 0; number < REGISTERS; number++) {
        write_register(&by, number, mixed && number == 1);
    }
    lcdc_buffer_format(
        &by.text,
        "  always @(posedge clk_1mhz) begin t <= t + 1; e <= t[2:1] == 1; if (e && lcd_rw) taken <= lcd_db "
        ">> 4; "
        "end\n"
        "  assign lcd_e = e %s, lcd_rs = t[3], lcd_rw = &t[5:4], lcd_db = lcd_rw ? 8'bz : %s;\nendmodule\n",
        pick(&by, 4) == 0 ? "& clk_1mhz" : "", all);
    const char *path = write_text(format("core%u.v", seed), lcdc_buffer_text(&by.text));
    lcdc_buffer_free(&by.text);
    return path;
}

static void compare(unsigned seed)
{
    bool mixed = seed % 5 == 0;
    const char *core = write_core(seed, mixed);
#define TRACED(name, ...) SIM(core, "--time", "600us", "--reset", "rst_n:low", "--vcd", name, __VA_ARGS__)
    ran runs[] = {TRACED("icarus.vcd", "--simulator", "icarus", "--as-synthesized"),
                  TRACED("fast.vcd", "--strict"), TRACED("plain.vcd", "--every-edge")};
    const char *const names[] = {"icarus.vcd", "fast.vcd", "plain.vcd"};
    cr_assert_gt(number_of(runs[0].json, "transfers"), 30, "seed %u: %s", seed, runs[0].err);
    for (size_t index = 1; index < 3; index++) {
        assert_contains(note_of(runs[index], "simulator"), "verilator");
        cr_assert(strcmp(pins_of(names[index]), pins_of(names[0])) == 0 &&
                      json_equal(json_object_get(runs[index].json, "findings"),
                                 json_object_get(runs[0].json, "findings")),
                  "seed %u: %s differs for\n%s", seed, names[index], read_text(core));
    }
}

Test(differential, random_cores_run_alike)
{
    for_each_seed(6, compare);
}
