#include "benches.h"

/* In plain Verilog-2001. One instruction, with E high for `width` of the timescale's units. */
static ran run_verilog(const char *timescale, const char *parameters, const char *width)
{
    const char *text =
        format("%s\n"
               "module bench;\n"
               "  reg e = 0; wire [7:0] db = 8'h38;\n"
               "  lcdc_char_lcd #(%s) lcd (.e(e), .e2(1'b0), .rs(1'b0), .rw(1'b0), .db(db), .db_oe(1'b0));\n"
               "  initial begin #(%s) e = 1; #(%s) e = 0; $finish; end\n"
               "endmodule\n",
               timescale, parameters, width, width);
    return run_in_icarus(WORDS("-g2001", write_text("bench.v", text)));
}

static const char *vhdl_bench(const char *generics, const char *strobe)
{
    return write_text(
        "bench.vhd",
        format("library ieee; use ieee.std_logic_1164.all;\n"
               "entity bench is end;\n"
               "architecture test of bench is\n"
               "  signal e : std_logic := '0'; signal db : std_logic_vector(7 downto 0);\n"
               "begin\n"
               "  db <= x\"38\"; %s\n"
               "  lcd : entity work.lcdc_char_lcd generic map (%s) port map (e => e, rs => '0', db => db);\n"
               "end;\n",
               strobe, generics));
}

#define NANOSECONDS "`timescale 1ns/1ps"
#define REPORT ".REPORTS(\"lcd.json\")"
#define STROBE "e <= '1' after 1 us, '0' after 2 us;"

Test(parameters, any_timescale_measures_the_same)
{
    static const char *const cases[][2] = {{"1ns/1ps", "140"},
                                           {"10ns/10ns", "14"},
                                           {"1us/1ns", "0.14"},
                                           {"1ps/1fs", "140000"},
                                           {"1s/100ps", "140e-9"}};
    for (size_t index = 0; index < sizeof cases / sizeof cases[0]; index++) {
        assert_status(run_verilog(format("`timescale %s", cases[index][0]), REPORT, cases[index][1]), 0);
        cr_assert_eq(number_of(window_of(read_report("lcd.json"), "pulse-width"), "worst_ns"), 140, "%s",
                     cases[index][0]);
    }
    assert_status(run_verilog(NANOSECONDS, REPORT, "139.999"), 1);
    cr_assert_not_null(finding_of(read_report("lcd.json"), "pulse-width"));
}

Test(parameters, no_timescale_is_refused)
{
    ran result = run_verilog("", REPORT, "1");
    assert_status(result, 2);
    assert_contains(result.err, "`timescale");
}

Test(parameters, options_shape_the_check)
{
    assert_status(run_verilog(NANOSECONDS, ".OPTIONS(\"--limit PWEH=141ns\")", "140"), 1);
    assert_status(run_verilog(NANOSECONDS, ".OPTIONS(\"--allow PWEH\")", "100"), 0);
    assert_status(run_verilog(NANOSECONDS, ".OPTIONS(\"--strict\")", "140"), 1); /* power-on */
}

Test(parameters, bad_ones_are_named)
{
    static const char *const cases[][2] = {
        {".MODULE(\"wh9999\")", "wh9999"},
        {".MODULE(\"wg12232a\")", "instantiate lcdc_wg12232a"},
        {".OPTIONS(\"--volts 5\")", "OPTIONS: "},
        {".DB_WIDTH(5)", "DB_WIDTH is 5"},
        {".DB_WIDTH(16)", "DB_WIDTH is 16"},
        {".REPORTS(\"lcd.json, lcd.doc\")", "'lcd.doc'"},
        {".REPORTS(\"--json lcd.json\")", "separate files with commas"},
        {".REPORTS(\"lcd.json, ./lcd.json\")", "already writes"},
        {".REPORTS(\"nowhere/lcd.json\")", "nowhere/lcd.json"},
    };
    for (size_t index = 0; index < sizeof cases / sizeof cases[0]; index++) {
        ran result = run_verilog(NANOSECONDS, cases[index][0], "500");
        assert_status(result, 2);
        assert_contains(result.err, "lcdcheck: bench.lcd: ");
        assert_contains(result.err, cases[index][1]);
        cr_assert_null(strstr(RUN("ls", "-A").out, "json"), "%s left a file", cases[index][0]);
    }
    ran result = run_in_ghdl("bench", WORDS(vhdl_bench("OPTIONS => \"--vdd 9\"", STROBE)), NULL);
    assert_status(result, 2);
    assert_contains(result.err, "lcdcheck: bench.lcd: ");
}

Test(parameters, nothing_checked_is_no_pass)
{
    assert_status(run_in_ghdl("bench", WORDS(vhdl_bench("REPORTS => \"lcd.json\"", "")), NULL), 1);
    cr_assert_str_eq(text_of(read_report("lcd.json"), "verdict"), "empty");
}

Test(parameters, a_missing_library_is_no_pass)
{
    assert_status(run_in_ghdl("bench", WORDS(vhdl_bench("MODULE => \"wh1602d\"", STROBE)), NULL), 0);
    ran result = RUN("ghdl", "--elab-run", "--std=08", "bench");
    cr_assert_neq(result.status, 0);
    assert_contains(format("%s%s", result.out, result.err), "lcdcheck flags ghdl --run");
}

Test(parameters, undefined_levels_are_found)
{
    const char *bench = vhdl_bench("REPORTS => \"lcd.json\"", STROBE " db(3) <= 'U';");
    assert_status(run_in_ghdl("bench", WORDS(bench), NULL), 1);
    cr_assert_not_null(finding_of(read_report("lcd.json"), "undefined-level"));
}

Test(flags, follow_a_moved_tree_and_quote_its_path)
{
    write_text("a tree/share/lcdcheck/rtl/sim/lcdc_lcd.vhd", "");
    assert_status(RUN("cp", LCDCHECK_PROGRAM, "a tree"), 0);
    ran result = RUN("a tree/lcdcheck", "flags", "ghdl");
    assert_status(result, 2);
    assert_contains(result.err, "no VPI library");

    write_text("a tree/lib/lcdcheck/lcdcheck.vpi", "");
    result = RUN("a tree/lcdcheck", "flags", "ghdl", "--run");
    assert_contains(result.out, "--vpi='/");
    assert_contains(result.out, "/a tree/lib/lcdcheck/lcdcheck.vpi'\n");
}

Test(flags, need_one_known_simulator)
{
    assert_status(LCDCHECK("flags"), 2);
    assert_contains(LCDCHECK("flags", "questa").err, "verilator, icarus or ghdl");
    cr_assert_str_eq(LCDCHECK("flags", "icarus", "--run").out, "\n");
}
