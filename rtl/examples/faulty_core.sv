// A core that looks right in a waveform viewer and has three typical faults: E is too short, RS and
// the data change as E falls, and nothing waits for Clear Display.
//
//   lcdcheck sim rtl/examples/faulty_core.sv
`default_nettype none

module faulty_core (
    input  wire        clk_50mhz,
    input  wire        rst_n,
    output logic       lcd_e = 1'b0,
    output wire        lcd_rs,
    output wire        lcd_rw,
    output wire  [7:0] lcd_db
);

  localparam int PowerOn = 2_500_000;  // 50 ms
  localparam int Gap = 10_000;  // 200 us between writes. Fault: Clear Display takes 1.53 ms
  localparam int Pulse = 6;  // Fault: 120 ns

  localparam int Instructions = 4, Steps = Instructions + 13;
  localparam logic [8*Steps-1:0] Script = {8'h38, 8'h0C, 8'h06, 8'h01, "Hello, world!"};

  logic [21:0] timer = 22'(PowerOn);
  logic [4:0] step = 0;

  assign lcd_rw = 1'b0;
  assign lcd_rs = step >= 5'(Instructions);
  assign lcd_db = step < 5'(Steps) ? Script[8*(5'(Steps-1)-step)+:8] : 8'h00;

  always_ff @(posedge clk_50mhz) begin
    if (!rst_n) begin
      timer <= 22'(PowerOn);
      step  <= '0;
      lcd_e <= 1'b0;
    end else if (timer != 0) begin
      timer <= timer - 1'b1;
    end else if (lcd_e) begin
      lcd_e <= 1'b0;
      step  <= step + 1'b1;  // Fault: the next byte appears at the very edge that latches this one
      timer <= 22'(Gap - 1);
    end else if (step < 5'(Steps)) begin
      lcd_e <= 1'b1;
      timer <= 22'(Pulse - 1);
    end
  end

endmodule

`default_nettype wire
