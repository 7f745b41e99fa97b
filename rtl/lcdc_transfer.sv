// Moves one byte through a strobe engine, whole or as two nibbles on DB7..4, and then waits.
`default_nettype none

module lcdc_transfer #(
    parameter int WAIT_BITS = 24
) (
    input  wire                  clk,
    input  wire                  rst,
    input  wire                  four_bit,
    input  wire  [WAIT_BITS-1:0] start_cycles,  // from the last edge in reset to the first access

    input  wire                  valid,         // the first strobe starts at an edge with valid and ready
    output wire                  ready,
    input  wire                  read,
    input  wire                  address,
    input  wire  [          1:0] chips,
    input  wire  [          7:0] write_data,
    input  wire                  lone,          // on a four-bit bus, send only the high nibble
    input  wire  [WAIT_BITS-1:0] wait_cycles,   // from the last closing edge to the next access
    output logic                 done = 1'b0,   // for one cycle after that edge
    output logic                 was_read,
    output wire  [          7:0] read_data,

    output wire                  strobe_valid,
    input  wire                  strobe_ready,
    output wire                  strobe_read,
    output wire                  strobe_address,
    output wire  [          1:0] strobe_chips,
    output wire                  strobe_more,   // another nibble follows
    output wire  [          7:0] strobe_write_data,
    input  wire                  strobe_closing,
    input  wire  [          7:0] strobe_read_data
);

  logic moving = 1'b0;  // until the last strobe closes
  logic second = 1'b0;  // the low nibble has yet to start
  logic [WAIT_BITS-1:0] left = {WAIT_BITS{1'b1}};
  logic kept_address;
  logic [1:0] kept_chips;
  logic [3:0] low_nibble, high_nibble;

  wire waited = left <= WAIT_BITS'(1);
  wire ending = strobe_closing && !second;

  assign ready             = !rst && !moving && waited && strobe_ready;
  assign read_data         = four_bit ? {high_nibble, strobe_read_data[7:4]} : strobe_read_data;

  assign strobe_valid      = second || (valid && ready);
  assign strobe_read       = second ? was_read : read;
  assign strobe_address    = second ? kept_address : address;
  assign strobe_chips      = second ? kept_chips : chips;
  assign strobe_more       = four_bit && !lone && !second;
  assign strobe_write_data = {second ? low_nibble : write_data[7:4], write_data[3:0]};

  always_ff @(posedge clk) begin
    done <= ending;
    if (ending) begin
      moving      <= 1'b0;
      high_nibble <= strobe_read_data[7:4];
    end
    if (strobe_ready) second <= 1'b0;
    if (!moving && !waited) left <= left - 1'b1;
    if (valid && ready) begin
      moving       <= 1'b1;
      second       <= strobe_more;
      left         <= wait_cycles;
      was_read     <= read;
      kept_address <= address;
      kept_chips   <= chips;
      low_nibble   <= write_data[3:0];
    end
    if (rst) begin
      {moving, second, done} <= '0;
      left <= start_cycles;
    end
  end

endmodule

`default_nettype wire
