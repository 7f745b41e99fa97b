/* The serial drop-ins take bytes, and answer on their lines. */
#include "benches.h"

/* RDDPM on SPI, and Display OFF on I2C. */
static const char verilog_bench[] =
    "`timescale 1ns/1ns\n"
    "module bench;\n"
    "  reg sck = 1, mosi = 0, cs = 1, scl_low = 0, sda_low = 0; reg [7:0] got = 0; reg [2:0] acks = 7;\n"
    "  reg [26:0] bits = {8'h78, 1'b1, 8'h00, 1'b1, 8'hAE, 1'b1}; integer i;\n"
    "  wire miso; wire scl, sda; pullup (scl); pullup (sda);\n"
    "  assign scl = scl_low ? 1'b0 : 1'bz; assign sda = sda_low ? 1'b0 : 1'bz;\n"
    "  lcdc_spi_display #(.MODULE(\"st7789\"), .OPTIONS(\"--strict\"))\n"
    "    tft (.sck(sck), .mosi(mosi), .dc(1'b0), .cs(cs), .res(1'b1), .miso(miso));\n"
    "  lcdc_i2c_display #(.OPTIONS(\"--strict\")) oled (.scl(scl), .sda(sda), .res(1'b1));\n"
    "  initial begin\n"
    "    #1000 cs = 0;\n"
    "    for (i = 0; i < 16; i = i + 1) begin\n"
    "      #200 sck = 0; mosi = i == 4 || i == 6; #200 got = {got[6:0], miso}; sck = 1;\n"
    "    end\n"
    "    #200 cs = 1; sda_low = 1;\n"
    "    for (i = 26; i >= 0; i = i - 1) begin\n"
    "      #1000 scl_low = 1; #500 sda_low = !bits[i]; #1000 scl_low = 0; #500 if (i % 9 == 0) acks[i / 9] = "
    "sda;\n"
    "    end\n"
    "    #1000 $display(\"got %h, acks %b\", got, acks); $finish;\n"
    "  end\n"
    "endmodule\n";

static const char vhdl_bench[] =
    "library ieee; use ieee.std_logic_1164.all;\n"
    "entity bench is end;\n"
    "architecture test of bench is\n"
    "  signal sck, cs : std_logic := '1'; signal mosi, miso : std_logic := '0'; signal scl, sda : std_logic "
    ":= 'Z';\n"
    "  constant command : std_logic_vector(15 downto 0) := x\"0A00\";\n"
    "  constant bits : std_logic_vector(26 downto 0) := \"0ZZZZ000Z00000000ZZ0Z0ZZZ0Z\";\n"
    "begin\n"
    "  scl <= 'H'; sda <= 'H';\n"
    "  tft : entity work.lcdc_spi_display generic map (\"st7789\", \"--strict\")\n"
    "    port map (sck => sck, mosi => mosi, cs => cs, miso => miso);\n"
    "  oled : entity work.lcdc_i2c_display generic map (OPTIONS => \"--strict\") port map (scl, sda);\n"
    "  process variable got : std_logic_vector(15 downto 0); variable acks : std_logic_vector(2 downto 0); "
    "begin\n"
    "    wait for 1 us; cs <= '0';\n"
    "    for i in command'range loop\n"
    "      wait for 200 ns; sck <= '0'; mosi <= command(i); wait for 200 ns; got(i) := miso; sck <= '1';\n"
    "    end loop;\n"
    "    wait for 200 ns; cs <= '1'; sda <= '0';\n"
    "    for i in bits'range loop\n"
    "      wait for 1 us; scl <= '0'; wait for 500 ns; sda <= bits(i); wait for 1 us; scl <= 'Z';\n"
    "      wait for 500 ns; if i mod 9 = 0 then acks(i / 9) := sda; end if;\n"
    "    end loop;\n"
    "    report \"got \" & to_hstring(got(7 downto 0)) & \", acks \" & to_string(acks); wait;\n"
    "  end process;\n"
    "end;\n";

static void check_answers(ran result)
{
    assert_status(result, 0);
    assert_contains(format("%s%s", result.out, result.err), "got 08, acks 000");
}

Test(serial_displays, in_verilator)
{
    check_answers(run_in_verilator(WORDS("--binary", write_text("bench.sv", verilog_bench))));
}

Test(serial_displays, in_icarus)
{
    check_answers(run_in_icarus(WORDS("-g2012", write_text("bench.sv", verilog_bench))));
}

Test(serial_displays, a_backpack_shows_the_example)
{
    const char *bench = write_text(
        "bench.sv", "`timescale 1ns/1ns\n"
                    "module bench;\n"
                    "  reg clk = 0; always #500 clk = !clk; initial #100_000_000 $finish;\n"
                    "  wire scl, sda; pullup (scl); pullup (sda); hello_backpack core (clk, scl, sda);\n"
                    "  lcdc_i2c_display #(.MODULE(\"wh1602d\"), .OPTIONS(\"--backpack pcf8574 --strict\"))\n"
                    "    lcd (.scl(scl), .sda(sda), .res(1'b1));\n"
                    "endmodule\n");
    ran result =
        run_in_icarus(WORDS("-g2012", "-Y", ".sv", "-y", SOURCE("rtl"), SOURCE("rtl/lcdc_bus_pkg.sv"), bench,
                            SOURCE("rtl/examples/hello_backpack.sv")));
    assert_status(result, 0);
    assert_contains(result.out, "over I2C");
}

Test(serial_displays, in_ghdl)
{
    check_answers(run_in_ghdl("bench", WORDS(write_text("bench.vhd", vhdl_bench)), NULL));
}
