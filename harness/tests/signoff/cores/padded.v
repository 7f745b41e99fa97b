// A core that polls, behind pads. At 50 MHz it has 20 ns of set-up and of hold, and samples after 180 ns.
`timescale 1ns / 1ps
module padded #(parameter real E = 0, RS = 0, DB = 0, BACK = 0, parameter SETUP = 20) (
    input clk_50mhz, rst, output lcd_e, lcd_rs, lcd_rw, lcd_db_oe, output [7:0] lcd_db_out, input [7:0] lcd_db_in);
  wire e, rs, rw, oe, ready;
  wire [7:0] out, in;
  reg [1:0] sent = 0;
  always @(posedge clk_50mhz) if (ready && sent != 3) sent <= sent + 1'b1;
  assign #(E) lcd_e = e;
  assign #(RS) {lcd_rs, lcd_rw} = {rs, rw};
  assign #(DB) {lcd_db_oe, lcd_db_out} = {oe, out};
  assign #(BACK) in = lcd_db_in;
  lcdc_char_master #(.POLL(1), .T_SETUP_NS(SETUP), .T_PULSE_NS(160), .T_ACCESS_NS(140), .T_POWER_ON_NS(1000), .T_WAKE1_NS(100_000), .T_LONG_NS(100_000)) master (
      .clk(clk_50mhz), .rst(rst), .req_valid(sent != 3), .req_ready(ready), .req_read(1'b0), .req_rs(1'b1), .req_chip(1'b0),
      .req_both(1'b0), .req_data("A"), .rsp_valid(), .rsp_data(), .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db_out(out),
      .lcd_db_oe(oe), .lcd_db_in(in));
endmodule
