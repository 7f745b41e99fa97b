/* Verilog in Icarus. */
#include "cores.h"

Test(verilog, both_languages)
{
    assert_status(ICARUS(verilog_core("", "", "logic [3:0] n; always_ff @(posedge clk_1khz) n <= '0;")), 0);
    assert_status(ICARUS(verilog_core("", "", "reg var, bit;")), 0);
}

static const char *plain_core(const char *ports, const char *statements)
{
    return write_text("core.v", read_text(scratch(verilog_core("", ports, statements))));
}

Test(verilog, an_initial_value_wakes_always_in_plain_verilog)
{
    const char *core = plain_core(", output reg [3:0] n", "reg [1:0] i = 2; always @* n = i + 1;");
    assert_status(ICARUS(core, SCRIPT("expect port n=3")), 0);
}

Test(verilog, a_plain_file_may_hold_system_verilog)
{
    const char *const statements[] = {"int k = 3; assign n = k;",
                                      "reg [3:0] k = 7; assign n = $countones(k);"};
    for (size_t index = 0; index < 2; index++) {
        assert_status(ICARUS(plain_core(", output [31:0] n", statements[index]), SCRIPT("expect port n=3")),
                      0);
    }
}

Test(verilog, errors_are_the_simulators_own)
{
    assert_refused(ICARUS(verilog_core("", "", "assign = 1;")), "core.sv:3: syntax error");
    assert_refused(ICARUS(verilog_core("", "", "`include \"gone.vh\"")), "-I FOLDER");
}

Test(verilog, parameters_macros_includes_and_memories)
{
    write_text("include/size.vh", "`define SIZE 3\n");
    write_text("data/rom.hex", "5a\n");
    const char *core = verilog_core(
        "#(parameter W = 1, parameter [31:0] T = 0)", ", output [W+3:4] n, output [31:0] t, output [7:0] r",
        "`include \"size.vh\"\nassign n = `SIZE + `MORE, t = T;\n"
        "reg [7:0] rom [0:0]; initial $readmemh(\"data/rom.hex\", rom); assign r = rom[0];\n"
        "initial begin $dumpfile(\"own.vcd\"); $dumpvars; end integer f = $fopen(\"own.log\");");
    assert_status(ICARUS(core, "-I", "include", "-D", "MORE=60", "-G", "W=6", "-G", "T=\"));$\"",
                         SCRIPT("expect port n[9:4]=63\nexpect port t=\"));$\"\nexpect port r=5Ah")),
                  0);
    cr_assert_null(strstr(RUN("ls", "-A").out, "own."));
    assert_refused(ICARUS(core, "-I", "include", "-D", "MORE=0", "--log", "include/size.vh"), "size.vh");
    assert_refused(ICARUS(core, "-I", "include", "-D", "MORE=0", "-G", "DEPTH=1"),
                   "core has no parameter DEPTH");
    assert_refused(ICARUS(core, "-I", "include", "-D", "MORE=0", "-G", "W=wide"), "must be a number");
}

Test(verilog, a_missing_memory_file_fails_the_run)
{
    ran result = ICARUS(verilog_core(
        "", "", "reg [7:0] rom [0:0]; initial $readmemh(\"gone.hex\", rom); initial $write(rom[0]);"));
    assert_status(result, 1);
    assert_contains(text_of(finding_of(result.json, "simulation"), "message"), "gone.hex");
}

Test(verilog, any_name_is_only_a_name)
{
    write_text("core.v", "module \\top; (" VERILOG_PINS
                         ", input \\a.b);$finish; , input \\end , output lcdc_port_0);\n" VERILOG_STROBES
                         "assign lcdc_port_0 = \\end ;\nendmodule\n");
    assert_status(ICARUS("core.v", "--set", "end=1", SCRIPT("expect port lcdc_port_0=1")), 0);
}

Test(verilog, stale_tops_and_testbenches)
{
    write_text("rest.v",
               "module top (" VERILOG_PINS "); core inner (clk_1khz, lcd_e, lcd_rs, lcd_db); endmodule\n"
               "module old (" VERILOG_PINS "); gone inner (); endmodule\n"
               "module bench; top t (); initial $finish; endmodule\n");
    ran result = ICARUS("rest.v", verilog_core("", "", ""));
    assert_status(result, 0);
    assert_contains(result.out, "\"top\"");
    cr_assert_eq(number_of(result.json, "transfers"), 10);
}

Test(verilog, a_core_may_make_its_own_clock)
{
    write_text("core.v", "module core (output reg lcd_e = 0, output lcd_rs, output [7:0] lcd_db);\n"
                         "assign {lcd_rs, lcd_db} = 9'h38; always #500000 lcd_e = !lcd_e;\nendmodule\n");
    ran result = ICARUS("core.v");
    assert_status(result, 0);
    cr_assert_eq(number_of(window_of(result.json, "pulse-width"), "worst_ns"), 500000);
}

Test(verilog, as_synthesized)
{
    write_text("core.v",
               "module core (input clk_1khz, output reg lcd_e, output lcd_rs, output reg [7:0] lcd_db);\n"
               "reg [39:0] still; reg rs [0:1]; assign lcd_rs = rs[1];\n"
               "always @(posedge clk_1khz) lcd_e <= !lcd_e;\n"
               "always case (still) 0: lcd_db = 8'h38; default: lcd_db = 8'hxx; endcase\nendmodule\n");
    assert_refused(ICARUS("core.v"), "--as-synthesized");
    ran result = ICARUS("core.v", "--as-synthesized", "--log", "lcd.log");
    assert_status(result, 0);
    cr_assert_eq(number_of(result.json, "transfers"), 5);
    assert_contains(read_text(scratch("lcd.log")), "38h");
}

Test(verilog, a_top_that_no_longer_fits_its_core)
{
    write_text("top.v", "module top (" VERILOG_PINS "); core inner (.gone(clk_1khz)); endmodule\n");
    ran result = ICARUS("top.v", verilog_core("", "", ""));
    assert_status(result, 0);
    assert_contains(result.out, "top does not compile and was passed over");
}
