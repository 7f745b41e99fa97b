// Writes "Hi", then reads cell after cell, 100 times. A cycle is 1 us, and E is high for ten:
// WH1602D's data is valid at cycles 11 to 20 of the 64 that a transfer takes.
module reader (
    input  wire       clk_1mhz,
    input  wire [2:0] style,      // of the outputs, see below
    input  wire [5:0] sample_at,  // the cycle in which it takes the bus
    input  wire [5:0] odd_at,     // and in which the read `odd_one` does
    input  wire [7:0] odd_one,
    input  wire       zeros,      // it reads the status, which is 00h, and not blanks
    output reg        lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db,
    output reg  [7:0] rdata,
    output reg        rvalid,
    output reg        taken,
    output reg        mismatch
);

  localparam [2:0] Holds = 0, Pulses = 1, Compares = 2, FollowsToValid = 3, FollowsToTaken = 4;
  localparam [2:0] FollowsAlways = 5, FollowsStrobe = 6;

  reg [13:0] t;
  initial {t, lcd_e, rdata, rvalid, taken, mismatch} = 0;

  wire [7:0] step = t[13:6];
  wire [5:0] cycle = t[5:0];
  wire [7:0] value = step == 0 ? 8'h38 : step == 1 ? 8'h0C : step == 4 ? 8'h83 : step == 2 ? "H" : "i";
  wire [7:0] read = step - 8'd4;
  wire due = lcd_rw && cycle == (read == odd_one ? odd_at : sample_at);

  assign lcd_rw = step > 4 && step <= 104;
  assign lcd_rs = step == 2 || step == 3 || lcd_rw && !zeros;
  assign lcd_db = lcd_rw ? 8'bz : zeros && step == 4 ? 8'h80 : value;

  always @(posedge clk_1mhz) begin
    t <= t + {13'd0, step <= 104};
    lcd_e <= step <= 104 && cycle >= 10 && cycle < 20;
    rvalid <= due && (style == Pulses || style == FollowsToValid);
    taken <= due && style == FollowsToTaken;
    if (style == Holds && due) rdata <= lcd_db;
    if (style == Pulses) rdata <= due ? lcd_db : 8'h00;
    if (style == Compares && due && lcd_db != " ") mismatch <= 1;
    if (style >= FollowsToValid && style <= FollowsAlways && lcd_rw) rdata <= lcd_db;
    if (style == FollowsStrobe && lcd_rw && cycle > 10 && cycle <= (read == odd_one ? odd_at : sample_at))
      rdata <= lcd_db;
  end

endmodule
