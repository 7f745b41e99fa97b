/* The same faulty core gives the same findings, whichever way its pins reach the checker. */
#include "benches.h"

#define VERILOG_CORE SOURCE("rtl/examples/faulty_core.sv")
#define VHDL_CORE SOURCE("harness/tests/dropin/faulty_core.vhd")

static const char verilog_bench[] =
    "`timescale 1ns/1ns\n"
    "module bench;\n"
    "  logic clk = 0; wire lcd_e, lcd_rs, lcd_rw; wire [7:0] lcd_db;\n"
    "  initial forever #10 clk = !clk;\n"
    "  faulty_core core (.clk_50mhz(clk), .rst_n(1'b1), .*);\n"
    "  lcdc_char_lcd #(.REPORTS(\"lcd.json\"))\n"
    "    lcd (.e(lcd_e), .e2(1'b0), .rs(lcd_rs), .rw(lcd_rw), .db(lcd_db), .db_oe(1'b0));\n"
    "`ifdef DUMP\n"
    "  initial begin $dumpfile(\"own.vcd\"); $dumpvars(0, lcd_e, lcd_rs, lcd_rw, lcd_db); end\n"
    "`endif\n"
    "  initial #54_000_000 $finish;\n"
    "endmodule\n";

static const char vhdl_bench[] =
    "library ieee; use ieee.std_logic_1164.all;\n"
    "entity bench is end;\n"
    "architecture test of bench is\n"
    "  signal clk, e, rs, rw : std_logic := '0'; signal db : std_logic_vector(7 downto 0);\n"
    "begin\n"
    "  clk <= not clk after 10 ns;\n"
    "  core : entity work.faulty_core port map (clk, '1', e, rs, rw, db);\n"
    "  lcd : entity work.lcdc_char_lcd generic map (REPORTS => \"lcd.json\")\n"
    "    port map (e => e, rs => rs, rw => rw, db => db);\n"
    "end;\n";

/* From the core's source: 17 strobes of 6 cycles, 200.12 us apart. RS changes once, and the data after
 * every byte but the first "l". Clear Display takes 1.53 ms, in which 7 characters are lost. */
static void check_findings(ran result, const json_t *report)
{
    static const struct {
        const char *rule;
        double count, measured_ns;
    } expected[] = {
        {"pulse-width", 17, 120}, {"data-hold", 16, 0}, {"address-hold", 1, 0}, {"busy", 7, 200120}};
    assert_status(result, 1);
    cr_assert_eq(json_array_size(json_object_get(report, "findings")), 4, "%s", result.out);
    for (size_t index = 0; index < sizeof expected / sizeof expected[0]; index++) {
        const json_t *finding = finding_of(report, expected[index].rule);
        cr_assert_not_null(finding, "%s", expected[index].rule);
        cr_assert_eq(number_of(finding, "count"), expected[index].count, "%s", expected[index].rule);
        cr_assert_eq(number_of(finding, "measured_ns"), expected[index].measured_ns, "%s",
                     expected[index].rule);
    }
    cr_assert_eq(number_of(report, "transfers"), 17);
    cr_assert_str_eq(row_of(report, 1), "world!");
}

static void check_sim(const char *core, const char *simulator)
{
    ran result = LCDCHECK("sim", core, "--simulator", simulator, "--reset", "rst_n:low", "--time", "54ms",
                          "--json", "-");
    check_findings(result, result.json);
}

Test(routes, sim_in_verilator)
{
    check_sim(VERILOG_CORE, "verilator");
}

Test(routes, sim_in_icarus)
{
    check_sim(VERILOG_CORE, "icarus");
}

Test(routes, sim_in_ghdl)
{
    check_sim(VHDL_CORE, "ghdl");
}

Test(routes, drop_in_in_verilator)
{
    ran result = run_in_verilator(WORDS("--binary", write_text("bench.sv", verilog_bench), VERILOG_CORE));
    check_findings(result, read_report("lcd.json"));
}

Test(routes, drop_in_in_icarus_and_trace_of_its_dump)
{
    ran result =
        run_in_icarus(WORDS("-g2012", "-DDUMP", write_text("bench.sv", verilog_bench), VERILOG_CORE));
    check_findings(result, read_report("lcd.json"));
    result = LCDCHECK("trace", "own.vcd", "--json", "-");
    check_findings(result, result.json);
}

Test(routes, drop_in_in_ghdl)
{
    ran result = run_in_ghdl("bench", WORDS(VHDL_CORE, write_text("bench.vhd", vhdl_bench)),
                             WORDS("--stop-time=54ms"));
    check_findings(result, read_report("lcd.json"));
}
