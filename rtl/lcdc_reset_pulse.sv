// A display's reset: a pulse that outlasts `rst`, and the wait after it.
`default_nettype none

module lcdc_reset_pulse #(
    parameter int WAIT_BITS = 24
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire  [WAIT_BITS-1:0] reset_cycles,
    input  wire  [WAIT_BITS-1:0] wake_cycles,
    output logic                 resetting = 1'b1,
    output wire                  awake
);

  logic [WAIT_BITS-1:0] left = {WAIT_BITS{1'b1}};

  assign awake = !rst && !resetting && left <= WAIT_BITS'(1);

  always_ff @(posedge clk) begin
    if (rst) begin
      resetting <= 1'b1;
      left      <= reset_cycles;
    end else if (left > WAIT_BITS'(1)) begin
      left <= left - 1'b1;
    end else if (resetting) begin
      resetting <= 1'b0;
      left      <= wake_cycles;
    end
  end

endmodule

`default_nettype wire
