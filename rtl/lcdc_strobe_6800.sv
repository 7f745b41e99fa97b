// One access on a 6800-style bus: RS, R/W and an active-high E per chip. Every pin comes straight
// from a flip-flop. lcdc_strobe_timer explains the counts.
`default_nettype none

module lcdc_strobe_6800 #(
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
    input  wire  [           1:0] chips,      // the E lines to pulse
    input  wire  [           7:0] write_data,
    output wire                   closing,    // E falls at the coming edge
    output logic [           7:0] read_data,  // the bus at the last such edge of a read

    output logic [           1:0] e = 0,
    output logic                  rs = 1'b0,
    output logic                  rw = 1'b0,
    output logic [           7:0] db_out = 0,
    output logic                  db_oe = 1'b0,
    input  wire  [           7:0] db_in
);

  wire starting, opening, releasing;
  wire sampling = closing && rw;
  logic [1:0] selected = 0;

  lcdc_strobe_timer #(.COUNT_BITS(COUNT_BITS)) timer (.*);

  always_ff @(posedge clk) begin
    if (sampling) read_data <= db_in;
    if (closing) e <= '0;
    if (releasing) db_oe <= 1'b0;
    if (starting) begin
      selected <= chips;
      rs       <= address;
      rw       <= read;
      db_out   <= write_data;
      db_oe    <= !read;
    end
    if (opening) e <= starting ? chips : selected;
    if (rst) begin
      e     <= '0;
      db_oe <= 1'b0;
    end
  end

endmodule

`default_nettype wire
