// Writes "Hi" through a PCF8574 at 100 kHz, and stops at the first byte that is not acknowledged.
module backpack_engine #(
    parameter [1:0] ACK_QUARTER = 3  // in which it takes the acknowledge; SCL falls in the first
) (
    input clk_400khz,
    input sda_level,
    output reg scl_low = 0,
    output reg sda_low = 0
);
  // RS and the nibble of each strobe
  localparam [69:0] Strobes = {
    5'h03, 5'h03, 5'h03, 5'h02, 5'h02, 5'h08, 5'h00, 5'h0C, 5'h00, 5'h06, 5'h14, 5'h18, 5'h16, 5'h19
  };
  reg [15:0] pause = 17000;
  reg [3:0] strobe = 0, clock = 0;
  reg [2:0] step = 0;  // START, the address, three bytes of the port, STOP
  reg [1:0] quarter = 0;
  reg refused = 0;
  wire [4:0] now = Strobes[5*(13-strobe)+:5];
  wire [8:0] bits = step == 1 ? {8'h4E, 1'b1} : {now[3:0], 1'b1, step == 3, 1'b0, now[4], 1'b1};

  always @(posedge clk_400khz)
    if (pause != 0) pause <= pause - 1;
    else if (strobe < 14 && !refused) begin
      quarter <= quarter + 1;
      if (quarter == ACK_QUARTER) refused <= clock == 8 && sda_level !== 0;
      case (quarter)
        0: {scl_low, sda_low} <= {step != 0, sda_low && !(ACK_QUARTER == 1 && clock == 8)};
        1: sda_low <= step == 0 || step == 5 || !bits[8-clock];
        2: scl_low <= 0;
        3: begin
          clock <= step == 0 || step == 5 || clock == 8 ? 0 : clock + 1;
          if (step == 0 || step == 5 || clock == 8) step <= step + 1;
        end
      endcase
      if (step == 6) begin
        {scl_low, sda_low, step, quarter} <= 0;
        strobe <= strobe + 1;
        pause <= 2000;
      end
    end
endmodule

module open_drain #(
    parameter [1:0] ACK_QUARTER = 3
) (
    input clk_400khz,
    inout i2c_scl,
    inout i2c_sda
);
  wire scl_low, sda_low;
  backpack_engine #(ACK_QUARTER) engine (clk_400khz, i2c_sda, scl_low, sda_low);
  assign i2c_scl = scl_low ? 1'b0 : 1'bz;
  assign i2c_sda = sda_low ? 1'b0 : 1'bz;
endmodule

module split (
    input  clk_400khz,
    input  sda_pad_i,
    output scl_pad_o,
    output scl_padoen_o,
    output sda_pad_o,
    output sda_padoen_o
);
  wire scl_low, sda_low;
  backpack_engine engine (clk_400khz, sda_pad_i, scl_low, sda_low);
  assign {scl_pad_o, sda_pad_o, scl_padoen_o, sda_padoen_o} = {2'b0, !scl_low, !sda_low};
endmodule

module push_pull (
    input  clk_400khz,
    output scl,
    inout  sda
);
  wire scl_low, sda_low;
  backpack_engine engine (clk_400khz, 1'b0, scl_low, sda_low);
  assign {scl, sda} = {!scl_low, !sda_low};
endmodule
