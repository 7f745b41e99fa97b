// What all cores of this folder have behind their bus: a right WH1602D core at 10 MHz, if `fault` is 0.
// Faults below 10 are planted here, and the others in the buses.
module engine (
    input clk, input [4:0] fault,
    input go, reads, rs, input [7:0] value, output idle,
    output reg answered = 0, output reg [7:0] answer = 0,
    output reg lcd_e = 0, output reg lcd_rs = 0, output reg lcd_rw = 0, inout [7:0] lcd_db);
  reg [2:0] step = 0;
  reg [18:0] count = 450_000;
  reg [3:0] phase = 0;
  reg [7:0] held = 0, before_last = 0;
  reg went = 0;
  wire free = count == 0 && phase == 0, started = step == 4;
  wire slow = !lcd_rs && !lcd_rw && held[7:2] == 0 && !(fault == 1 && held == 3);
  wire hurried = fault == 2 && started && count == 1 && go && !went && !reads;
  assign idle = free && started || hurried || fault == 3 && !started;
  assign lcd_db = lcd_rw ? 8'bz : held;

  always @(posedge clk) begin
    went <= go;
    answered <= 0;
    if (count != 0) count <= count - 1'b1;
    if (phase != 0) phase <= phase + 1'b1;
    if (phase == 2) lcd_e <= 1;
    if (phase == 7) lcd_e <= 0;
    if (phase == 7 && lcd_rw) {answered, answer, before_last} <= {1'b1, fault == 4 && lcd_rs && lcd_db[7] ? before_last : lcd_db, lcd_db};
    if (phase == 7 && fault == 5 && go && !reads) lcd_rs <= rs;
    if (phase == 9) {phase, lcd_rw, count} <= {5'd0, slow ? 19'd17_000 : 19'd500};
    if (free && !started) begin
      {phase, step} <= {4'd1, step + 1'b1};
      held <= step == 0 ? 8'h38 : step == 1 ? 8'h0C : step == 2 ? 8'h01 : 8'h06;
    end else if (go && idle && started && !(fault == 6 && !reads && value == 8'hFF)) begin
      {phase, lcd_rs, lcd_rw, held} <= {hurried ? 4'd7 : 4'd1, rs, reads, value};
      if (hurried) lcd_e <= 1;
    end
  end
endmodule
