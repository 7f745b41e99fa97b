// The four moments of a bus access, shared by both strobe engines. Each output says what happens
// at the coming clock edge.
//
//   starting   opening    closing   releasing     starting
//      |- setup -|- width -|- hold -|                |
//      |------------------ period -------------------|
//
// The counts stay constant during an access, with 0 < width < period and
// setup + width + hold <= period. Tied to constants, they fold away in synthesis.
`default_nettype none

module lcdc_strobe_timer #(
    parameter int COUNT_BITS = 8
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire [COUNT_BITS-1:0] setup_cycles,
    input  wire [COUNT_BITS-1:0] width_cycles,
    input  wire [COUNT_BITS-1:0] hold_cycles,
    input  wire [COUNT_BITS-1:0] period_cycles,
    input  wire                  valid,
    output wire                  ready,
    output wire                  starting,
    output wire                  opening,
    output wire                  closing,
    output wire                  releasing
);

  // Cycles from the start of the access to the coming edge; 0 when idle.
  logic [COUNT_BITS-1:0] age = 0;

  assign ready     = age == '0 || age == period_cycles;
  assign starting  = valid && ready;
  assign opening   = setup_cycles == '0 ? starting : age == setup_cycles;
  assign closing   = age == setup_cycles + width_cycles;
  assign releasing = age == setup_cycles + width_cycles + hold_cycles;

  always_ff @(posedge clk) begin
    if (rst) age <= '0;
    else if (ready) age <= COUNT_BITS'(valid);
    else age <= age + 1'b1;
  end

endmodule

`default_nettype wire
