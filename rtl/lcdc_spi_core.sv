// What lcdc_spi_master does, with its mode and cycle counts on ports.
`default_nettype none

module lcdc_spi_core #(
    parameter int COUNT_BITS = 8,
    parameter int WAIT_BITS  = 24
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire                  three_wire,
    input  wire [COUNT_BITS-1:0] low_cycles,
    input  wire [COUNT_BITS-1:0] high_cycles,
    input  wire [COUNT_BITS-1:0] read_cycles,
    input  wire [COUNT_BITS-1:0] select_cycles,
    input  wire [ WAIT_BITS-1:0] reset_cycles,
    input  wire [ WAIT_BITS-1:0] wake_cycles,

    input  wire                  req_valid,
    output wire                  req_ready,
    input  wire                  req_read,
    input  wire                  req_rs,
    input  wire [           7:0] req_data,
    output wire                  rsp_valid,
    output wire [           7:0] rsp_data,

    output wire                  resetting,
    output wire                  lcd_cs_n,
    output wire                  lcd_sck,
    output wire                  lcd_dc,
    output wire                  lcd_mosi,
    output wire                  lcd_mosi_oe,
    input  wire                  lcd_miso
);

  wire awake, ready, done, was_read, selected;

  assign req_ready = awake && ready;
  assign rsp_valid = done && was_read;
  assign lcd_cs_n  = !selected;

  lcdc_reset_pulse #(.WAIT_BITS(WAIT_BITS)) pulse (.*);

  lcdc_spi_shifter #(
      .WORD_BITS (9),
      .COUNT_BITS(COUNT_BITS)
  ) shifter (
      .valid    (req_valid && awake),
      .read     (req_read),
      .address  (req_rs || req_read),
      .first    (!req_rs && !req_read),
      .last     (1'b0),
      .bits     (req_read ? (req_rs ? 4'd8 : 4'd1) : three_wire ? 4'd9 : 4'd8),
      .word     (three_wire ? {req_rs, req_data} : {req_data, 1'b0}),
      .read_data(rsp_data),
      .sck      (lcd_sck),
      .dc       (lcd_dc),
      .mosi     (lcd_mosi),
      .mosi_oe  (lcd_mosi_oe),
      .miso     (lcd_miso),
      .*
  );

endmodule

`default_nettype wire
