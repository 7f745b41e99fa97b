// A character display as a classic Wishbone slave. Address 0 is the instruction register, and reads as
// the address counter; address 1 is the data. The acknowledge waits until the module is ready.
//
//   lcdcheck sim rtl/examples/wishbone_lcd.sv --clock 10MHz --script rtl/examples/wishbone_lcd.vec
`default_nettype none

module wishbone_lcd #(
    parameter int CLK_HZ = 10_000_000
) (
    input  wire        wb_clk_i,
    input  wire        wb_rst_i,
    input  wire        wb_cyc_i,
    input  wire        wb_stb_i,
    input  wire        wb_we_i,
    input  wire        wb_adr_i,
    input  wire  [7:0] wb_dat_i,
    output logic [7:0] wb_dat_o,
    output logic       wb_ack_o,

    output wire        lcd_e,
    output wire        lcd_rs,
    output wire        lcd_rw,
    inout  wire  [7:0] lcd_db
);

  logic reading;  // the master has taken a read, and its answer is still to come
  wire ready, answered, db_oe;
  wire [7:0] answer, db_out;
  wire request = wb_cyc_i && wb_stb_i && !wb_ack_o && !reading;
  wire taken = request && ready;

  always_ff @(posedge wb_clk_i) begin
    reading  <= !wb_rst_i && !answered && (reading || (taken && !wb_we_i));
    wb_ack_o <= !wb_rst_i && (answered || (taken && wb_we_i));
    if (wb_rst_i) wb_dat_o <= '0;
    else if (answered) wb_dat_o <= answer;
  end

  assign lcd_db = db_oe ? db_out : 'z;

  lcdc_char_master #(
      .CLK_HZ(CLK_HZ),
      .POLL  (1)
  ) master (
      .clk       (wb_clk_i),
      .rst       (wb_rst_i),
      .req_valid (request),
      .req_ready (ready),
      .req_read  (!wb_we_i),
      .req_rs    (wb_adr_i),
      .req_chip  (1'b0),
      .req_both  (1'b0),
      .req_data  (wb_dat_i),
      .rsp_valid (answered),
      .rsp_data  (answer),
      .lcd_e,
      .lcd_rs,
      .lcd_rw,
      .lcd_db_out(db_out),
      .lcd_db_oe (db_oe),
      .lcd_db_in (lcd_db)
  );

endmodule

`default_nettype wire
