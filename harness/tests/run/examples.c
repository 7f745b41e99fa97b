/* Each example does what its header says, with the command given there. */
#include <glob.h>
#include <stdlib.h>

#include "harness/tests/support/support.h"

#define EXAMPLE(name) SOURCE("rtl/examples/" name ".sv")

static void expect_only(const json_t *report, const char *const *rules)
{
    size_t count = 0;
    for (; rules[count] != NULL; count++) {
        cr_expect_not_null(finding_of(report, rules[count]), "no %s", rules[count]);
    }
    cr_expect_eq(json_array_size(json_object_get(report, "findings")), count);
}

Test(examples, hello_world_passes_every_corner)
{
    ran result = LCDCHECK("sim", EXAMPLE("hello_world"), "--corners", "--strict", "--json", "-");
    assert_status(result, 0);
    cr_expect_str_eq(row_of(result.json, 1), "Hello, world!");
    cr_expect_str_eq(row_of(result.json, 2), "from an FPGA");
}

Test(examples, hello_backpack_is_recognised_and_passes_every_corner)
{
    ran result = LCDCHECK("sim", EXAMPLE("hello_backpack"), "--corners", "--strict", "--json", "-");
    assert_status(result, 0);
    cr_expect_str_eq(row_of(result.json, 1), "Hello, world!");
    cr_expect_str_eq(row_of(result.json, 2), "over I2C");
}

Test(examples, the_defaults_suit_every_character_module)
{
    static const char *const modules[] = {"wh1602d", "wh2002a", "hd44780", "ks0066", "st7066", "splc780"};
    for (size_t index = 0; index < 2 * sizeof modules / sizeof *modules; index++) {
        assert_status(LCDCHECK("sim", EXAMPLE("hello_world"), "--module", modules[index / 2], "--vdd",
                               index % 2 == 0 ? "5" : "3.3", "--fosc", "190kHz", "--powered-for", "0",
                               "--time", "70ms", "--strict", "--expect-row", "2=from an FPGA"),
                      0);
    }
}

Test(examples, faulty_core_has_its_three_faults)
{
    ran result = LCDCHECK("sim", EXAMPLE("faulty_core"), "--time", "60ms", "--json", "-");
    assert_status(result, 1);
    expect_only(result.json, (const char *const[]){"pulse-width", "data-hold", "address-hold", "busy", NULL});
    cr_expect_str_eq(row_of(result.json, 1), "world!");
}

Test(examples, winstar_chart_is_named_as_the_cause)
{
    ran result = LCDCHECK("sim", EXAMPLE("winstar_chart"), "--json", "-");
    assert_status(result, 1);
    expect_only(result.json, (const char *const[]){"nibble-pair", "display-off", NULL});
    assert_contains(text_of(finding_of(result.json, "nibble-pair"), "fix"), "Winstar's 4-bit chart");
}

Test(examples, waits_for_270khz_fail_only_the_slow_corner)
{
    assert_status(
        LCDCHECK("sim", EXAMPLE("waits_for_270khz"), "--strict", "--expect-row", "1=ABCDEFGHIJKLMNOP"), 0);
    ran result = LCDCHECK("sim", EXAMPLE("waits_for_270khz"), "--corners", "--json", "-");
    assert_status(result, 1);
    size_t index = 0;
    json_t *corner = NULL;
    json_array_foreach(json_object_get(result.json, "corners"), index, corner)
    {
        bool slow = strstr(text_of(corner, "name"), "190 kHz") != NULL;
        cr_expect_str_eq(text_of(corner, "verdict"), slow ? "fail" : "pass");
        assert_contains(text_of(corner, "cause"), slow ? "busy" : "");
    }
}

static bool diamonds(int x, int y)
{
    int distance = abs(2 * x - 121) / 2 + abs(2 * y - 31) / 2;
    return x % 121 == 0 || y % 31 == 0 || (x < 8 && y < 8) || distance % 8 < 2;
}

static bool chequers_and_stripes(int x, int y)
{
    return x % 239 == 0 || y % 127 == 0 || (y < 32 ? (x / 8 + y / 8) % 2 == 1 : (x + y) % 16 < 4);
}

static void expect_picture(const char *source, const char *module, bool (*dark)(int x, int y))
{
    ran result = LCDCHECK("sim", source, "--module", module, "--corners", "--strict", "--json", "-");
    assert_status(result, 0);
    json_t *rows = json_object_get(json_object_get(result.json, "screen"), "pixels");
    cr_assert_gt(json_array_size(rows), 0);
    for (int y = 0; y < (int)json_array_size(rows); y++) {
        const char *row = json_string_value(json_array_get(rows, y));
        for (int x = 0; row[x] != '\0'; x++) {
            cr_assert_eq(row[x] == '#', dark(x, y), "the dot at %d, %d", x, y);
        }
    }
}

Test(examples, picture_wg12232a)
{
    expect_picture(EXAMPLE("picture_wg12232a"), "wg12232a", diamonds);
}

Test(examples, picture_wg240128r5)
{
    expect_picture(EXAMPLE("picture_wg240128r5"), "wg240128r5", chequers_and_stripes);
}

static bool rings(int x, int y)
{
    int across = abs(2 * x - 127) / 2, down = abs(2 * y - 63) / 2;
    return x % 127 == 0 || y % 63 == 0 || (x < 8 && y < 8) || (across * across + down * down) % 512 < 128;
}

Test(examples, picture_ks0108)
{
    expect_picture(EXAMPLE("picture_ks0108"), "ks0108", rings);
}

Test(examples, the_defaults_of_the_parallel_st7920_master_pass_every_corner)
{
    const char *top = write_text(
        "top.sv",
        "module top (input clk_2mhz, output lcd_e, lcd_rs, lcd_rw, inout [3:0] lcd_db);\n"
        "  logic rst = 1, sent = 0; wire ready, oe; wire [3:0] out; assign lcd_db = oe ? out : 'z;\n"
        "  always @(posedge clk_2mhz) {rst, sent} <= {1'b0, sent || (!rst && ready)};\n"
        "  lcdc_st7920_master #(.CLK_HZ(2_000_000), .BUS_BITS(4), .POLL(1)) master (.clk(clk_2mhz),\n"
        "    .req_valid(!sent), .req_ready(ready), .req_read(0), .req_rs(1), .req_data(8'h4B), "
        ".rsp_valid(),\n"
        "    .rsp_data(), .lcd_db_out(out), .lcd_db_oe(oe), .lcd_db_in(lcd_db), .*);\n"
        "endmodule\n");
    assert_status(LCDCHECK("sim", top, "--module", "st7920", "--vdd", "3.3", "--corners", "--strict",
                           "--time", "80ms", "--expect-row", "1=K"),
                  0);
}

Test(examples, text_st7920)
{
    ran result = LCDCHECK("sim", EXAMPLE("text_st7920"), "--module", "st7920", "--strict", "--json", "-");
    assert_status(result, 0);
    cr_expect_str_eq(row_of(result.json, 2), "  Hello, FPGA!");
    cr_expect_str_eq(row_of(result.json, 3), "    你好世界");
    json_t *rows = json_object_get(json_object_get(result.json, "screen"), "pixels");
    cr_expect_eq(strspn(json_string_value(json_array_get(rows, 63)), "#"), 128);
}

/* Yosys works out the cycle counts and initial values by itself. */
Test(examples, the_synthesized_netlist_behaves_as_the_source)
{
    const char *script =
        "read_verilog -sv -defer rtl/*.sv rtl/examples/waits_for_270khz.sv; "
        "synth -flatten -noalumacc -top waits_for_270khz -run :fine; write_verilog -noattr netlist.v";
    assert_status(RUN("ln", "-s", SOURCE("rtl"), "rtl"), 0);
    assert_status(RUN("yosys", "-q", "-p", script), 0);
    ran netlist = LCDCHECK("sim", "netlist.v", "--time", "60ms", "--log", "-");
    assert_status(netlist, 0);
    assert_contains(netlist.out, "'P'");
    cr_expect_str_eq(netlist.out,
                     LCDCHECK("sim", EXAMPLE("waits_for_270khz"), "--time", "60ms", "--log", "-").out);
}

Test(examples, the_fusesoc_core_lists_every_source_in_order)
{
    glob_t sources;
    const char *list = "";
    cr_assert_eq(glob(SOURCE("rtl/*.sv"), 0, NULL, &sources), 0);
    for (size_t index = 0; index < sources.gl_pathc; index++) {
        list = format("%s      - %s\n", list, strrchr(sources.gl_pathv[index], '/') + 1);
    }
    globfree(&sources);
    assert_contains(read_text(SOURCE("rtl/lcdcheck.core")), format("files:\n%s  example:", list));
}
