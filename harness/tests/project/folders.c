/* Folders, and the project files of each vendor. */
#include "harness/tests/project/project_support.h"

#define BROKEN "module scrap(input a, output b);\n  wire c\nendmodule\n"
#define CONFIGURED                                                                           \
    "`include \"half.vh\"\nmodule right #(parameter [7:0] LAST = 63) (input clk, " LCD_PORTS \
    ");\n  writer #({`HALF, `LETTER, LAST}) core(.clk(clk), .run(1'b1), " LCD_WIRES ");\nendmodule\n"

static void write_sources(void)
{
    write_text("rtl/right.v", CONFIGURED);
    write_text("rtl/wrong.v", SHOWS("wrong", "No"));
    write_text("rtl/scrap.v", BROKEN);
    copy_writer("rtl/writer.v");
    write_text("inc/half.vh", "`define HALF \"Ye\"\n");
    write_text("old/half.vh", "`define HALF \"No\"\n");
    write_text("pins/board.xdc", "create_clock -period 1000000 [get_ports clk]\n");
    write_text("pins/other.xdc", "create_clock -period 10 [get_ports clk]\n");
}

Test(folders, a_quartus_project_gives_top_files_includes_defines_parameters_and_constraints)
{
    write_sources();
    write_text("q/a.qpf", "QUARTUS_VERSION = \"13.0\"\nPROJECT_REVISION = \"fast\"\n");
    write_text("q/fast.qsf", "# set_global_assignment -name TOP_LEVEL_ENTITY wrong\n"
                             "set_global_assignment -name TOP_LEVEL_ENTITY right\n"
                             "set_global_assignment -name VERILOG_FILE \".\\\\..\\RTL\\Right.v\"\n"
                             "set_global_assignment -name VERILOG_FILE ../rtl/wrong.v\n"
                             "set_global_assignment -name VERILOG_FILE gone.v\n"
                             "set_global_assignment -name QIP_FILE ../rtl/core.qip\n"
                             "set_global_assignment -name SEARCH_PATH ../inc\n"
                             "set_global_assignment -name VERILOG_MACRO \"LETTER=8'd115\"\n"
                             "set_parameter -name LAST 33\n"
                             "set_global_assignment -name SDC_FILE ../pins/board.xdc\n"
                             "exec touch ran\n");
    write_text("rtl/core.qip",
               "set_global_assignment -name VERILOG_FILE [file join $::quartus(qip_path) \"writer.v\"]\n");
    ran result = SIM(".");
    assert_shows(result, "Yes!");
    cr_assert_str_eq(note_of(result, "project"), "q/fast.qsf");
    cr_assert_str_eq(note_of(result, "not found"), "gone.v");
    cr_assert_str_eq(note_of(result, "not needed"), "rtl/wrong.v");
    cr_assert_str_eq(note_of(result, "clock"), "clk at 1 kHz from pins/board.xdc:1");
    assert_status(RUN("test", "-e", "ran", "-o", "-e", "q/ran"), 1);
    assert_shows(SIM("q/a.qpf", "-G", "LAST=46", "-D", "LETTER=8'd116"), "Yet.");
    assert_shows(SIM("q", "--top", "wrong", "--allow", "unwritten-dots"), "⓪⓪No");
}

Test(folders, a_vivado_project_leaves_out_simulation_and_disabled_files)
{
    write_sources();
    write_text("sim/writer.v", "module writer(); endmodule\n");
    write_text("p.srcs/right.v", CONFIGURED);
    write_text(
        "p.xpr",
        "<?xml version=\"1.0\"?>\n<Project><FileSets><FileSet Name=\"sources_1\" Type=\"DesignSrcs\">\n"
        "<File Path=\"$PPRDIR/sim/writer.v\"><FileInfo><Attr Name=\"UserDisabled\" "
        "Val=\"1\"/></FileInfo></File>\n"
        "<File Path=\"$PSRCDIR/right.v\"/><File Path=\"$PPRDIR/rtl/writer.v\"/>\n"
        "<Config><Option Name=\"TopModule\" Val=\"right\"/><Option Name=\"VerilogDir\" "
        "Val=\"$PPRDIR/inc\"/>\n"
        "<Define Name=\"LETTER\" Val=\"8'd115\"/><Generic Name=\"LAST\" Val=\"33\"/></Config></FileSet>\n"
        "<FileSet Name=\"c1\" Type=\"Constrs\"><File Path=\"$PPRDIR/pins/other.xdc\"/></FileSet>\n"
        "<FileSet Name=\"c2\" Type=\"Constrs\"><File Path=\"$PPRDIR/pins/board.xdc\"/></FileSet>\n"
        "<FileSet Name=\"sim_1\" Type=\"SimulationSrcs\"><Config><Option Name=\"TopModule\" "
        "Val=\"wrong\"/></Config>\n"
        "</FileSet></FileSets><Runs><Run ConstrsSet=\"c2\"/></Runs></Project>\n");
    assert_shows(SIM("p.xpr"), "Yes!");
}

Test(folders, an_ise_project)
{
    write_sources();
    write_text("p.xise",
               "<project xmlns:x=\"urn:x\"><files><file x:name=\"rtl/right.v\"><association "
               "x:name=\"Implementation\"/></file>\n"
               "<file x:name=\"pins/other.xdc\"><association x:name=\"BehavioralSimulation\"/></file>\n"
               "<file x:name=\"C:/Users/me/pins/board.xdc\"/></files><properties>\n"
               "<property x:name=\"Implementation Top\" x:value=\"Module|right\"/>\n"
               "<property x:name=\"Verilog Macros\" x:value=\"A | LETTER=8'd115\"/>\n"
               "<property x:name=\"Verilog Include Directories\" x:value=\"inc\"/></properties></project>\n");
    assert_shows(SIM("."), "Yes?");
}

Test(folders, a_gowin_project)
{
    write_sources();
    write_text(
        "p.gprj",
        "<?xml version=\"1\" encoding=\"UTF-8\"?>\n<!DOCTYPE gowin-fpga-project>\n<Project><FileList>\n"
        "<File path=\"rtl/right.v\" enable=\"1\"/><File path=\"rtl/wrong.v\" enable=\"1\"/>\n"
        "<File path=\"pins/board.xdc\" enable=\"1\"/><File path=\"pins/other.xdc\" enable=\"0\"/>\n"
        "</FileList></Project>\n");
    write_text("impl/p_process_config.json", "{\"TopModule\": \"right\", \"IncludePath\": [\"inc\"]}");
    assert_shows(SIM(".", "-D", "LETTER=8'd115"), "Yes?");
}

Test(folders, a_broken_project_file_is_refused_with_its_line)
{
    write_text("p.xpr", "<Project>\n<File>\n</Project>\n");
    assert_refused(SIM("p.xpr"), "p.xpr:3: broken XML");
    write_text("a.qsf", "set_global_assignment -name QIP_FILE a.qip\n");
    write_text("a.qip", "set_global_assignment -name QIP_FILE a.qip\n");
    assert_refused(SIM("a.qsf"), "more than 200 .qip files");
}

Test(folders, testbenches_templates_and_broken_files_are_passed_over)
{
    write_text("src/top.sv", BOARD("top", "input clk_1khz, ", "", "clk_1khz", "{words::HEAD, `TAIL}"));
    write_text("src/words.sv", "package words; localparam [15:0] HEAD = \"Fo\"; endpackage\n");
    write_text("src/z_macros.v", "`define TAIL \"ld\"\n");
    copy_writer("lib/writer.v");
    write_text("lib/writer_bb.v", "module writer(input clk); endmodule\n");
    write_text("tb/tb.v", "module tb; top dut(); initial #5 $finish; endmodule\n");
    write_text("src/scrap.v", BROKEN);
    write_text("src/template.v", "some_pll name(.a(b));\n");
    ran result = SIM(".");
    assert_shows(result, "Fold");
    cr_assert_str_eq(note_of(result, "not needed"), "src/scrap.v, src/template.v, tb/tb.v");
}

Test(folders, a_listed_file_that_is_broken_counts_only_if_the_top_needs_it)
{
    write_text("top.v", SHOWS("top", "Fine"));
    write_text("scrap.v", BROKEN);
    ran result = SIM("scrap.v", "top.v", WRITER);
    assert_shows(result, "Fine");
    cr_assert_str_eq(note_of(result, "not needed"), "scrap.v");
    write_text("top.v", BOARD("top", "input clk_1khz, ", "scrap s(clk_1khz, );", "clk_1khz", ""));
    assert_refused(SIM("scrap.v", "top.v", WRITER), "scrap.v:3");
}

Test(folders, several_projects_are_a_question_with_commands)
{
    write_text("lab 1/a.qsf", "");
    write_text("lab2/b.xpr", "<Project/>");
    assert_refused(SIM("."),
                   "holds 2 projects. Which one?\n  lcdcheck sim 'lab 1/a.qsf'\n  lcdcheck sim lab2/b.xpr");
}

Test(folders, so_are_several_designs_and_each_command_works)
{
    write_text("one/top.v", SHOWS("top", "Un 1"));
    write_text("two/top.v", SHOWS("top", "Do 2"));
    copy_writer("writer.v");
    assert_refused(SIM("."), "lcdcheck sim . one/top.v --top top\n  lcdcheck sim . two/top.v --top top");
    assert_shows(SIM(".", "two/top.v", "--top", "top"), "Do 2");
}

Test(folders, a_top_without_an_lcd_gives_way_with_a_warning)
{
    write_text("p.qsf", "set_global_assignment -name TOP_LEVEL_ENTITY blink\nset_global_assignment -name "
                        "VERILOG_FILE blink.v\n"
                        "set_global_assignment -name VERILOG_FILE sign.v\n");
    write_text("blink.v", "module blink(input a, output b); assign b = a; endmodule\n");
    write_text("sign.v", SHOWS("sign", "Sign"));
    copy_writer("writer.v");
    ran result = SIM(".");
    assert_shows(result, "Sign");
    assert_contains(note_of(result, "other top"), "blink, has no LCD in it");
    assert_refused(SIM(".", "--top", "blink"), "cannot tell which output");
}

Test(folders, an_output_never_overwrites_a_project_file)
{
    write_text("top.v", SHOWS("top", "Safe"));
    copy_writer("writer.v");
    write_text("top.qsf", "set_global_assignment -name VERILOG_FILE top.v\n");
    assert_status(LCDCHECK("sim", ".", "--json", "top.qsf"), 2);
    assert_contains(read_text(scratch("top.qsf")), "VERILOG_FILE");
}
