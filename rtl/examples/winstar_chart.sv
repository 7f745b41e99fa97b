// Follows Winstar's four-bit initialisation chart to the letter, with generous timing. The chip
// takes the first 2h as a whole instruction, so every later byte is half a byte out of step.
//
//   lcdcheck sim rtl/examples/winstar_chart.sv --corners
`default_nettype none

module winstar_chart (
    input  wire        clk_1mhz,
    output logic       lcd_e = 1'b0,
    output logic       lcd_rs = 1'b0,
    output logic [7:4] lcd_db = 0
);

  localparam int Chart = 11, Nibbles = Chart + 10;
  localparam logic [4*Nibbles-1:0] Script = {44'h3_28_28_0C_01_06, "Hello"};
  localparam int Idle = 12;  // slots before the first nibble: 49 ms

  logic [11:0] tick = 0;  // one nibble per slot of 4096 us
  logic [5:0] slot = 0;
  wire [5:0] nibble = slot - 6'(Idle);
  wire sending = nibble < 6'(Nibbles);

  always_ff @(posedge clk_1mhz) begin
    tick  <= tick + 1'b1;
    lcd_e <= sending && tick == 1;
    if (sending && tick == 0) begin
      lcd_rs <= nibble >= 6'(Chart);
      lcd_db <= Script[4*(Nibbles-1-32'(nibble))+:4];
    end
    if (&tick && nibble != 6'(Nibbles)) slot <= slot + 1'b1;
  end

endmodule

`default_nettype wire
