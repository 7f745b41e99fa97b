/* One waveform, as each writer and each way of saving leaves it. */
#include "harness/base/buffer.h"
#include "harness/tests/support/saving.h"
#include "harness/tests/trace/waves.h"

#define NUMBERED_PINS "--pin", "e=0", "--pin", "rs=1", "--pin", "db=5,4,3,2"
#define CHANNEL_PINS \
    "--pin", "e=Channel_0", "--pin", "rs=channel 1", "--pin", "db=Channel_5,Channel_4,Channel_3,Channel_2"

static const char *replaced(const char *text, const char *old, const char *new)
{
    lcdc_buffer result = {0};
    cr_assert_not_null(strstr(text, old));
    for (const char *found = NULL; (found = strstr(text, old)) != NULL; text = found + strlen(old)) {
        lcdc_buffer_format(&result, "%.*s%s", (int)(found - text), text, new);
    }
    const char *copy = format("%s%s", lcdc_buffer_text(&result), text);
    lcdc_buffer_free(&result);
    return copy;
}

static ran trace_text(const char *text)
{
    return TRACE(write_text("wave", text));
}

Test(dialects, simulators)
{
    assert_greeting(TRACE(FIXTURE("verilator.vcd")));
    assert_greeting(TRACE(FIXTURE("icarus.vcd")));
    assert_greeting(TRACE(FIXTURE("ghdl.vcd")));
    assert_greeting(TRACE(FIXTURE("modelsim.vcd")));
    assert_greeting(TRACE(FIXTURE("vivado.vcd")));
    assert_greeting(TRACE(FIXTURE("quartus.vcd")));
}

Test(dialects, pins_can_be_named_as_each_writer_shows_them)
{
    assert_greeting(TRACE(FIXTURE("modelsim.vcd"), "--pin", "e=tb.g[0].lcd_e", "--pin", "db=lcd_db[7:4]"));
    assert_greeting(TRACE(FIXTURE("vivado.vcd"), "--pin", "e=design_1_i/panel_0/inst/lcd_e"));
    assert_greeting(TRACE(FIXTURE("quartus.vcd"), "--pin", "db=panel|LCD_DATA"));
    assert_greeting(TRACE(FIXTURE("icarus.vcd"), "--pin", "e=dut.LCD_EN", "--pin", "db=LCD_DATA[7:4]"));
}

Test(dialects, logic_analysers)
{
    assert_greeting(TRACE(FIXTURE("sigrok.vcd"), NUMBERED_PINS));
    assert_greeting(TRACE(FIXTURE("saleae.vcd"), CHANNEL_PINS));
    assert_greeting(TRACE(FIXTURE("saleae.csv"), CHANNEL_PINS));
    assert_greeting(TRACE(FIXTURE("spreadsheet.csv")));
    ran early = TRACE(FIXTURE("kingst.csv"));
    assert_greeting(early);
    assert_contains(note_of(early, "times"), "50.0002 ms before");
}

Test(dialects, fst_and_sigrok_sessions_go_through_their_programs)
{
    assert_status(RUN("vcd2fst", FIXTURE("verilator.vcd"), "my wave.fst"), 0);
    assert_greeting(TRACE("my wave.fst"));
    assert_greeting(SHELL("\"$0\" trace --json - - < \"$1\"", "my wave.fst"));
    assert_contains(SHELL("cat \"$1\" | \"$0\" trace -", "my wave.fst").err, "an FST waveform");
    assert_contains(SHELL("PATH=/nowhere \"$0\" trace \"$1\"", "my wave.fst").err, "apt install gtkwave");
    ran cut = SHELL("head -c 400 \"$1\" > cut.fst && \"$0\" trace cut.fst", "my wave.fst");
    assert_status(cut, 2);
    assert_contains(cut.err, "cut.fst");

    assert_status(
        RUN("sigrok-cli", "-I", "vcd:downsample=4", "-i", FIXTURE("sigrok.vcd"), "-o", "capture.sr"), 0);
    ran session = TRACE("capture.sr", NUMBERED_PINS);
    assert_greeting(session);
    cr_expect_str_eq(note_of(session, "sampled"), "every 40 ns");
    ran other = TRACE(write_text("book.xlsx", "PK\3\4 no session"));
    assert_status(other, 2);
    assert_contains(other.err, "book.xlsx");
}

Test(dialects, a_dump_from_icarus_itself)
{
    write_text("tb.v",
               "`timescale 1ns/1ps\n"
               "module core(output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0);\n"
               "  task put(input rs, input [7:0] value); begin\n"
               "    #5000000 lcd_rs = rs; lcd_db = value; #100 lcd_e = 1; #300 lcd_e = 0;\n"
               "  end endtask\n"
               "  initial begin #40000000 put(0, 'h38); put(0, 'h0C); put(1, \"A\"); #100 $finish; end\n"
               "endmodule\n"
               "module tb; wire e, rs; wire [7:0] db; core dut(e, rs, db);\n"
               "  initial begin $dumpfile(\"tb.vcd\"); $dumpvars; #1 $dumpoff; #999 $dumpon; end\n"
               "endmodule\n");
    ran result = SHELL("iverilog \"$1\" && vvp a.out >&2 && \"$0\" trace --json - tb.vcd", "tb.v");
    assert_status(result, 0);
    cr_expect_str_eq(row_of(result.json, 1), "A");
    cr_expect_eq(number_of(window_of(result.json, "pulse-width"), "worst_ns"), 300);
}

Test(dialects, a_dump_piped_from_ghdl_itself)
{
    write_text("tb.vhd",
               "library ieee; use ieee.std_logic_1164.all;\n"
               "entity tb is end;\n"
               "architecture once of tb is\n"
               "  signal e, rs : std_logic := '0'; signal db : std_logic_vector(7 downto 0) := x\"38\";\n"
               "begin\n"
               "  e <= '1' after 50 ms, '0' after 50.0003 ms;\n"
               "end;\n");
    ran result = SHELL(
        "ghdl -a \"$1\" && ghdl --elab-run tb --vcd=/dev/fd/3 3>&1 >&2 | \"$0\" trace --json - -", "tb.vhd");
    assert_status(result, 0);
    cr_expect_eq(number_of(window_of(result.json, "pulse-width"), "worst_ns"), 300);
}

Test(dialects, every_way_of_saving_gives_the_same)
{
    const char *texts[] = {read_text(FIXTURE("ghdl.vcd")),
                           replaced(read_text(FIXTURE("kingst.csv")), "\r", "")};
    for (size_t index = 0; index < 2; index++) {
        for (saving way = 0; way < SAVING_COUNT; way++) {
            const char *path = write_saved("my wave", texts[index], way);
            assert_greeting(TRACE(path));
            assert_greeting(SHELL("cat \"$1\" | \"$0\" trace --json - -", path));
        }
    }
}

Test(dialects, a_vcd_is_words_not_lines)
{
    const char *text = read_text(FIXTURE("verilator.vcd"));
    assert_greeting(trace_text(replaced(text, "\n", " ")));
    assert_greeting(trace_text(replaced(text, " ", "\n\t\n")));
    assert_greeting(trace_text(replaced(replaced(text, "$end", "$END"), "$var wire", "$VAR WIRE")));
    assert_greeting(trace_text(replaced(text, "\n1$", "\n1 $")));
    assert_greeting(trace_text(replaced(text, "1ps $end", "1ps$end")));
    assert_greeting(trace_text(replaced(text, "$enddefinitions $end", "$dumpvars $end")));
    assert_greeting(trace_text(replaced(text, "#0\n", "$comment #9 1$ Gr\xFC\xDF $end\n")));
    assert_greeting(trace_text(format("Panel test, second try\n\n%s", text)));
    assert_greeting(trace_text(format("%.*s", (int)strlen(text) - 1, text)));
}

Test(dialects, timescales)
{
    const char *text = read_text(FIXTURE("verilator.vcd"));
    assert_greeting(trace_text(replaced(replaced(text, "1ps", "1.0 NS"), "000\n", ".0\n")));
    assert_greeting(
        TRACE(write_text("wave", replaced(text, "$timescale 1ps $end", "")), "--timescale", "1ps"));
    const char *unscaled =
        write_text("wave", replaced(HEADER "#0 0e 0s 0w b0 d #10 1e #10.5 0e", "1ns", "1s"));
    assert_contains(note_of(TRACE(unscaled), "timescale"), "--timescale 1ns");
    ran scaled = TRACE(unscaled, "--timescale", "250ns");
    cr_expect_eq(number_of(window_of(scaled.json, "pulse-width"), "worst_ns"), 125);
    cr_expect_str_eq(note_of(scaled, "timescale"), "");
}

Test(dialects, tables_as_spreadsheets_leave_them)
{
    const char *text = read_text(FIXTURE("kingst.csv"));
    assert_greeting(trace_text(replaced(text, ", ", "\t")));
    assert_greeting(trace_text(replaced(text, "\r\n", ",,\n,,,\n\n")));
    assert_greeting(trace_text(replaced(text, "Time[s], E, RS", "time (S),e,rs")));
    assert_greeting(trace_text(replaced(replaced(text, " 1,", " TRUE,"), " 0,", " 0.0,")));
    assert_greeting(trace_text(format("sep=,\nTime, 12:00\n%s", replaced(text, "\n-", "\n\u2212"))));
    assert_greeting(
        trace_text(format("n,%s", replaced(format("%.*s", (int)strlen(text) - 2, text), "\n", "\n7,"))));
    assert_greeting(
        trace_text(replaced(replaced(text, "D7", "D7\n[s]\n# armed, at last"), "00, ", "00 s, ")));
    ran samples =
        TRACE(write_text("wave", "Sample,E,RS,D4,D5,D6,D7\n0,0,0,0,0,0,0\n3,1,0,0,0,0,0\n5,0,0,0,0,0,0\n"),
              "--timescale", "62.5ns");
    cr_expect_eq(number_of(window_of(samples.json, "pulse-width"), "worst_ns"), 125);
    ran other_unit =
        trace_text("t [us];E;RS;D4;D5;D6;D7\n0;0;0;0;0;0;0\n1,5e1;1;0;0;0;0;0\n15,25;0;0;0;0;0;0\n");
    cr_expect_eq(number_of(window_of(other_unit.json, "pulse-width"), "worst_ns"), 250);
}

/* The scanner's window moves on at every kind of place in this. */
Test(dialects, a_long_file_with_many_codes)
{
    lcdc_buffer text = {0};
    for (int net = 0; net < 3000; net++) {
        lcdc_buffer_format(&text, "$var wire 40 n%d n%d $end\n", net, net);
    }
    lcdc_buffer_format(&text, "%s", initialised());
    for (unsigned turn = 0; turn < 20000; turn++) {
        lcdc_buffer_format(&text, "%sb%0*d%*sn%u\n1n%u\n", strobe(100000 + 100 * turn, 1, 0, 'a' + turn % 26),
                           (int)(1 + turn % 40), 1, (int)(1 + turn % 3), "", turn % 3000, turn % 7);
    }
    ran result = trace_text(text.bytes);
    assert_status(result, 0);
    cr_expect_eq(number_of(result.json, "transfers"), 20006);
    cr_expect_str_eq(row_of(result.json, 1), "efghijklmnopqrst"); /* 19920 is 4 modulo 26 */
    assert_contains(trace_text(format("%s?", text.bytes)).err, "wave:103026: ");
    lcdc_buffer_free(&text);
}
