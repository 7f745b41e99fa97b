/* E = clk & enable makes a runt pulse at the edge that clears the enable. */
#include "benches.h"

static const char verilog_bench[] =
    "`timescale 1ns/1ns\n"
    "module bench;\n"
    "  reg clk = 0, enable = 0; reg [3:0] count = 0; wire [7:0] db = 8'h0C;\n"
    "  initial forever #500 clk = !clk;\n"
    "  always @(posedge clk) begin count <= count + 1; enable <= count == 3; end\n"
    "  lcdc_char_lcd #(.REPORTS(\"lcd.json\"), .OPTIONS(\"--powered-for 1s\"))\n"
    "    lcd (.e(clk & enable), .e2(1'b0), .rs(1'b0), .rw(1'b0), .db(db), .db_oe(1'b0));\n"
    "  initial #10_000 $finish;\n"
    "endmodule\n";

static const char vhdl_bench[] =
    "library ieee; use ieee.std_logic_1164.all;\n"
    "entity bench is end;\n"
    "architecture test of bench is\n"
    "  signal clk, enable, e : std_logic := '0'; signal count : natural := 0;\n"
    "  signal db : std_logic_vector(7 downto 0);\n"
    "begin\n"
    "  clk <= not clk after 500 ns; e <= clk and enable; db <= x\"0C\";\n"
    "  count <= count + 1 when rising_edge(clk);\n"
    "  enable <= '1' when rising_edge(clk) and count = 3 else '0' when rising_edge(clk);\n"
    "  lcd : entity work.lcdc_char_lcd generic map (REPORTS => \"lcd.json\", OPTIONS => \"--powered-for "
    "1s\")\n"
    "    port map (e => e, rs => '0', db => db);\n"
    "end;\n";

static void check_glitch(ran result)
{
    assert_status(result, 0);
    const json_t *report = read_report("lcd.json");
    cr_assert_eq(number_of(report, "transfers"), 1);
    cr_assert_eq(number_of(finding_of(report, "glitch"), "count"), 1, "%s", result.out);
    cr_assert_eq(number_of(finding_of(report, "glitch"), "first_ns"), 4500);
}

Test(glitch, in_verilator)
{
    check_glitch(run_in_verilator(WORDS("--binary", write_text("bench.sv", verilog_bench))));
}

Test(glitch, in_icarus)
{
    check_glitch(run_in_icarus(WORDS("-g2012", write_text("bench.sv", verilog_bench))));
}

Test(glitch, in_ghdl)
{
    check_glitch(run_in_ghdl("bench", WORDS(write_text("bench.vhd", vhdl_bench)), WORDS("--stop-time=10us")));
}
