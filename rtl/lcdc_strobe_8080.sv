// One access on an 8080-style bus: an address line, /WR, /RD and a /CS per chip. Every pin comes
// straight from a flip-flop. lcdc_strobe_timer explains the counts.
`default_nettype none

module lcdc_strobe_8080 #(
    parameter int COUNT_BITS = 8
) (
    input  wire                   clk,
    input  wire                   rst,
    input  wire  [COUNT_BITS-1:0] setup_cycles,
    input  wire  [COUNT_BITS-1:0] width_cycles,
    input  wire  [COUNT_BITS-1:0] hold_cycles,
    input  wire  [COUNT_BITS-1:0] period_cycles,

    input  wire                   valid,      // an access starts at an edge with valid and ready
    output wire                   ready,
    input  wire                   read,
    input  wire                   address,
    input  wire  [           1:0] chips,      // the /CS lines to pull low
    input  wire                   more,       // keep them low until the next access
    input  wire  [           7:0] write_data,
    output wire                   closing,    // /WR or /RD rises at the coming edge
    output logic [           7:0] read_data,  // the bus at the last such edge of a read

    output logic [           1:0] cs_n = 2'b11,
    output logic                  wr_n = 1'b1,
    output logic                  rd_n = 1'b1,
    output logic                  a0 = 1'b0,
    output logic [           7:0] db_out = 0,
    output logic                  db_oe = 1'b0,
    input  wire  [           7:0] db_in
);

  wire starting, opening, releasing;
  wire sampling = closing && !rd_n;
  logic reading = 1'b0, staying = 1'b0;

  lcdc_strobe_timer #(.COUNT_BITS(COUNT_BITS)) timer (.*);

  always_ff @(posedge clk) begin
    if (sampling) read_data <= db_in;
    if (closing) {wr_n, rd_n} <= 2'b11;
    if (releasing) db_oe <= 1'b0;
    if (releasing && !staying) cs_n <= '1;
    if (starting) begin
      reading <= read;
      staying <= more;
      cs_n    <= ~chips;
      a0      <= address;
      db_out  <= write_data;
      db_oe   <= !read;
    end
    if (opening) {wr_n, rd_n} <= (starting ? read : reading) ? 2'b10 : 2'b01;
    if (rst) begin
      {cs_n, wr_n, rd_n} <= '1;
      db_oe <= 1'b0;
    end
  end

endmodule

`default_nettype wire
