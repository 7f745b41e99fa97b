// Gives a parameterised master its requests without a pause, and prints every change of its pins as
// "cycle high floating", with the bits of lcdcheck.h. For Icarus: exact.c defines the macros.
`ifdef BACKPACK
`define I2C
`endif

module master_bench;

  localparam int Bits = `BITS, Count = `COUNT;
  localparam logic [12*Count-1:0] Requests = `REQUESTS;  // read, rs, chip, both, data

  logic clk = 0, rst = 1;
  int cycle = 0, left = Count, busy_left = 0;

  wire req_valid = left > 0;
  wire req_ready, req_read, req_rs, req_chip, req_both, rsp_valid, lcd_db_oe, rs, lcd_rw;
  wire [7:0] req_data, rsp_data;
  wire [Bits-1:0] lcd_db_out;
  wire [Bits-1:0] lcd_db_in = 0;
  wire [`CHIPS-1:0] lcd_e;
  wire lcd_cs_n, lcd_wr_n, lcd_rd_n, res;

  assign {req_read, req_rs, req_chip, req_both, req_data} = req_valid ? Requests[12*(left-1)+:12] : 0;

`ifdef CHAR
  lcdc_char_master #(`PARAMETERS) master (.lcd_rs(rs), .*);
  assign {lcd_cs_n, lcd_wr_n, lcd_rd_n, res} = 0;
`elsif SED1520
  wire [`CHIPS-1:0] cs_n;
  lcdc_sed1520_master #(`PARAMETERS) master (.lcd_a0(rs), .lcd_res(res), .lcd_cs_n(cs_n), .*);
  assign lcd_cs_n = cs_n[0];
`elsif SPI
  wire lcd_sck, lcd_mosi, lcd_mosi_oe;
  lcdc_spi_master #(`PARAMETERS) master (.lcd_dc(rs), .lcd_res_n(res), .lcd_miso(1'b0), .*);
  assign {lcd_e, lcd_rw, lcd_wr_n, lcd_rd_n} = {lcd_sck, 3'b0};
  assign {lcd_db_oe, lcd_db_out} = {1'b1, lcd_mosi, 7'b0};
  wire [7:0] floating = {!lcd_mosi_oe, 7'b0};
`elsif I2C
  wire lcd_scl_oe, lcd_sda_oe;
`ifdef BACKPACK
  lcdc_pcf8574_master #(`PARAMETERS) master (.lcd_sda_in(1'b0), .nack(), .*);
  assign res = 0;
`else
  lcdc_i2c_master #(`PARAMETERS) master (.lcd_res_n(res), .lcd_sda_in(1'b0), .nack(), .*);
`endif
  assign {lcd_e, rs, lcd_rw, lcd_cs_n, lcd_wr_n, lcd_rd_n, lcd_db_oe} = 0;
  wire [7:0] floating = {!lcd_sda_oe, !lcd_scl_oe, 6'b0};
`else
  lcdc_ra8820_master #(`PARAMETERS) master (
      .lcd_cd(rs), .lcd_res_n(res), .lcd_busy(busy_left > 0), .lcd_int(1'b0), .irq(), .*);
  always @(posedge lcd_wr_n) if (rs) busy_left = `BUSY_CYCLES;
`endif

`ifndef SERIAL
  wire [7:0] floating = lcd_db_oe ? 8'h00 : 8'hFF;
`endif
  wire [7:0] db = lcd_db_oe ? lcd_db_out << (8 - Bits) : 0;
  wire [15:0] high = {res, lcd_rd_n, lcd_wr_n, lcd_cs_n, lcd_rw, rs, 2'(lcd_e), db};
  logic [23:0] shown = 'x;

  always @(posedge clk) begin
    rst <= 0;
    if (req_valid && req_ready) left <= left - 1;
  end

  initial begin
    for (int idle = 0; idle < 2 && cycle < 1_000_000; cycle++) begin
      #1 clk = 1;
      #1 clk = 0;
      if ({high, floating} !== shown) $display("%0d %x %x", cycle, high, floating);
      shown = {high, floating};
      if (busy_left > 0) busy_left--;
      if (!req_valid && req_ready) idle++;
    end
  end

endmodule
