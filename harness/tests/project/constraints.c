/* Frequencies from constraint files. */
#include "harness/project/constraints.h"

#include "harness/project/project.h"
#include "harness/tests/project/project_support.h"

static const char *stated_in(const char *name, const char *text)
{
    lcdc_store store = {0};
    lcdc_project project = lcdc_project_begin(&store);
    lcdc_error error;
    cr_assert(lcdc_constraints_read(&project, write_text(name, text), &error), "%s", error.message);
    const char *all = "";
    for (size_t index = 0; index < project.clocks.count; index++) {
        all = format("%s%s%s=%llu", all, index > 0 ? " " : "", project.clocks.items[index].port,
                     (unsigned long long)project.clocks.items[index].hz);
    }
    lcdc_store_close(&store);
    return all;
}

Test(constraints, each_spelling)
{
    static const char *const rows[][3] = {
        {"a.sdc", "create_clock -period 20 [get_ports clk]", "clk=50000000"},
        {"a.sdc", "create_clock -name {c} -period 20.000ns -waveform { 0 10 } [get_ports {a b}]",
         "a=50000000 b=50000000"},
        {"a.sdc", "create_clock -period \"50.0 MHz\" clk", "clk=50000000"},
        {"a.sdc", "create_clock -name virtual -period 20", ""},
        {"a.sdc", "create_clock -period 40 [get_registers {div|q}]", ""},
        {"a.sdc", "set p 8\ncreate_clock \\\n -period $p [get_ports {io[0]}]", "io[0]=125000000"},
        {"a.sdc", "create_clock -period [expr 1000.0 / 27] [get_ports clk]", "clk=27000000"},
        {"a.sdc", "create_clock -period [expr 1000 / 27] [get_ports clk]", "clk=0"},
        {"a.sdc", "create_clock -period $unknown [get_ports clk]", "clk=0"},
        {"a.sdc", "set_time_format -unit us\ncreate_clock -period 1 [get_ports clk]", "clk=1000000"},
        {"a.xdc",
         "#create_clock -period 5 [get_ports old]\nset_property X 1 [get_ports clk]; # it's \"5\n"
         "create_clock -add -name sys -period 10.00 [get_ports { clk }];",
         "clk=100000000"},
        {"a.ucf", "NET \"clk\" PERIOD = 20 HIGH 50%;", "clk=50000000"},
        {"a.ucf", "# NET old PERIOD = 5;\nnet clk<1> loc=C9 | period=100MHz;", "clk[1]=100000000"},
        {"a.ucf", "TIMESPEC TS_a = PERIOD \"pin\" 100000 kHz;\nNET \"clk\" TNM_NET = pin;", "clk=100000000"},
        {"a.ucf", "/* NET old PERIOD = 5; */ NET clk PERIOD = 31.25 ns;", "clk=32000000"},
        {"a.lpf", "FREQUENCY PORT \"clk_in\" 25 MHZ;\n// FREQUENCY PORT \"old\" 1 MHZ;", "clk_in=25000000"},
        {"a.lpf", "FREQUENCY NET \"clk_c\" 12.000000 MHz ;PERIOD PORT \"b\" 40 NS;",
         "clk=12000000 b=25000000"},
        {"a.pcf", "set_io clk 35\nset_frequency clk 12 # MHz", "clk=12000000"},
    };
    for (size_t index = 0; index < LCDC_COUNT(rows); index++) {
        cr_expect_str_eq(stated_in(rows[index][0], rows[index][1]), rows[index][2], "%s gave %s",
                         rows[index][1], stated_in(rows[index][0], rows[index][1]));
    }
}

Test(constraints, an_option_wins_over_a_file_and_a_file_over_a_name)
{
    write_text("top.v", SHOWS("top", "Text"));
    write_text("top.sdc", "create_clock -period 2000000 [get_ports clk_1khz]\n");
    ran by_file = SIM("top.v", WRITER);
    assert_cycle(by_file, 2e6, "file");
    assert_contains(by_file.out, "runs at 500 Hz, as top.sdc:1 says, though its name says 1 kHz");
    ran by_option = SIM("top.v", WRITER, "--clock", "250Hz");
    assert_cycle(by_option, 4e6, "option");
    cr_assert_null(strstr(by_option.out, "though its name"));
}

Test(constraints, files_that_disagree_are_a_question_unless_one_is_listed)
{
    write_text("top.v", BOARD("top", "input clk, input button, ", "", "clk", ""));
    write_text("a.sdc", "create_clock -period 2000000 [get_ports {clk button}]\n");
    write_text("b.ucf", "NET clk PERIOD = 1 kHz;\n");
    assert_refused(SIM("top.v", WRITER), "a.sdc:1 says 500 Hz, and b.ucf:1 says 1 kHz");
    ran listed = SIM("top.v", WRITER, "a.sdc");
    cr_assert_str_eq(note_of(listed, "clock"), "clk at 500 Hz from a.sdc:1");
}

Test(constraints, a_period_that_needs_tcl_is_never_guessed)
{
    write_text("top.v", BOARD("top", "input clk, ", "", "clk", ""));
    write_text("a.sdc", "create_clock -period [board_period] [get_ports clk]\n");
    assert_refused(SIM("top.v", WRITER), "how fast is clk");
}
