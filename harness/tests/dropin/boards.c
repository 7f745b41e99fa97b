/* The drop-in modules of the 128x64 boards, each with every pin in use. */
#include "benches.h"

static const char verilog[] =
    "`timescale 1ns/1ns\n"
    "module bench;\n"
    "  reg e = 0, rw = 0; reg [7:0] out = 8'h3F; wire [7:0] db = rw ? 8'hzz : out, code = 8'h30;\n"
    "  lcdc_ks0108 #(.OPTIONS(\"--size 192x64\"), .REPORTS(\"ks0108.json\")) board\n"
    "    (.e(e), .cs1(1'b0), .cs2(1'b0), .cs3(1'b1), .rs(1'b0), .rw(rw), .res(1'b1), .db(db), "
    ".db_oe(1'b0));\n"
    "  lcdc_st7920 #(.REPORTS(\"st7920.json\")) text\n"
    "    (.e(e && !rw), .rs(1'b1), .rw(1'b0), .res(1'b1), .db(code), .db_oe(1'b0));\n"
    "  initial begin\n"
    "    #1000 e = 1; #1000 e = 0; #1000 rw = 1; #1000 e = 1;\n"
    "    #1000 wait (db[7] == 0) $display(\"ready at %0d us\", $time / 1000);\n"
    "    #1000 e = 0; #1000 $finish;\n"
    "  end\n"
    "endmodule\n";

static const char vhdl[] = "library ieee; use ieee.std_logic_1164.all;\n"
                           "entity bench is end;\n"
                           "architecture test of bench is\n"
                           "  signal e : std_logic := '0'; signal db, code : std_logic_vector(7 downto 0);\n"
                           "begin\n"
                           "  db <= x\"3F\"; code <= x\"30\"; e <= '1' after 1 us, '0' after 2 us;\n"
                           "  board : entity work.lcdc_ks0108 generic map (OPTIONS => \"--size 192x64\", "
                           "REPORTS => \"ks0108.json\")\n"
                           "    port map (e => e, cs1 => '0', cs2 => '0', cs3 => '1', rs => '0', db => db);\n"
                           "  text : entity work.lcdc_st7920 generic map (REPORTS => \"st7920.json\")\n"
                           "    port map (e => e, rs => '1', db => code);\n"
                           "end;\n";

/* Only the right third is on, and shows the noise of its RAM. */
static void check_boards(ran result)
{
    assert_status(result, 0);
    json_t *pixels = json_object_get(json_object_get(read_report("ks0108.json"), "screen"), "pixels");
    size_t blank = strspn(json_string_value(json_array_get(pixels, 0)), ".");
    cr_assert(blank >= 128 && blank < 192, "%zu", blank);
    cr_assert_str_eq(row_of(read_report("st7920.json"), 1), "0");
}

/* The write ends at 2 us, and the chip is busy for 13.95 us. */
Test(boards, in_icarus)
{
    ran result = run_in_icarus(WORDS("-g2001", write_text("bench.v", verilog)));
    check_boards(result);
    assert_contains(result.out, "ready at 15 us");
}

Test(boards, the_serial_master_suits_the_serial_drop_in)
{
    const char *bench = write_text(
        "bench.sv",
        "`timescale 1ns/1ns\n"
        "module bench;\n"
        "  reg clk = 0, rst = 1, sent = 0; wire ready, cs, sclk, sid;\n"
        "  always #1000 clk = !clk;\n"
        "  always @(posedge clk) {rst, sent} <= {1'b0, sent || (!rst && ready)};\n"
        "  lcdc_st7920_serial_master #(.CLK_HZ(500_000)) master (.clk(clk), .rst(rst), .req_valid(!sent),\n"
        "    .req_ready(ready), .req_rs(1'b1), .req_data(8'h4B), .lcd_cs(cs), .lcd_sclk(sclk), "
        ".lcd_sid(sid));\n"
        "  lcdc_spi_display #(.MODULE(\"st7920\"), .OPTIONS(\"--strict --vdd 3.3 --fosc 470kHz --expect-row "
        "1=K\"))\n"
        "    lcd (.sck(sclk), .mosi(sid), .dc(1'b0), .cs(cs), .res(1'b1), .miso());\n"
        "  initial #65_000_000 $finish;\n"
        "endmodule\n");
    assert_status(
        run_in_icarus(WORDS("-g2012", SOURCE("rtl/lcdc_bus_pkg.sv"), SOURCE("rtl/lcdc_spi_shifter.sv"),
                            SOURCE("rtl/lcdc_st7920_serial_core.sv"),
                            SOURCE("rtl/lcdc_st7920_serial_master.sv"), bench)),
        0);
}

Test(boards, in_ghdl)
{
    check_boards(run_in_ghdl("bench", WORDS(write_text("bench.vhd", vhdl)), NULL));
}
