// Two rows of text on a 16x2 module, over a four-bit bus with the busy flag polled.
//
//   lcdcheck sim rtl/examples/hello_world.sv
`default_nettype none

module hello_world (
    input  wire       clk_50mhz,
    input  wire       rst_n,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:4] lcd_db
);

  localparam int Length = 26;
  localparam logic [8*Length-1:0] Text = "Hello, world!\nfrom an FPGA";
  localparam logic [7:0] SecondRow = 8'hC0;  // Set DDRAM Address 40h

  // Synchronises the button, and also resets once after configuration.
  logic [1:0] running = 0;
  always_ff @(posedge clk_50mhz) running <= {running[0], rst_n};
  wire rst = !running[1];

  logic [4:0] left = 0;  // characters still to send
  wire [7:0] character = Text[8*(left-5'd1)+:8];
  wire ready;

  always_ff @(posedge clk_50mhz) begin
    if (rst) left <= 5'(Length);
    else if (ready && left != 0) left <= left - 1'b1;
  end

  wire [7:4] db_out;
  wire db_oe, unused_valid;
  wire [7:0] unused_data;

  assign lcd_db = db_oe ? db_out : 'z;

  lcdc_char_master #(
      .CLK_HZ  (50_000_000),
      .BUS_BITS(4),
      .POLL    (1)
  ) master (
      .clk       (clk_50mhz),
      .rst,
      .req_valid (left != 0),
      .req_ready (ready),
      .req_read  (1'b0),
      .req_rs    (character != "\n"),
      .req_chip  (1'b0),
      .req_both  (1'b0),
      .req_data  (character == "\n" ? SecondRow : character),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .lcd_e,
      .lcd_rs,
      .lcd_rw,
      .lcd_db_out(db_out),
      .lcd_db_oe (db_oe),
      .lcd_db_in (lcd_db)
  );

endmodule

`default_nettype wire
