// Shows "Wait", and after a pause perhaps writes two characters with no wait between them.
module splash (
    input  wire        clk_100khz,
    input  wire [11:0] pause_ms,    // 0: it comes to rest instead
    input  wire        refreshes,   // it rewrites the text meanwhile
    output reg         lcd_e,
    output wire        lcd_rs,
    output wire [ 7:0] lcd_db,
    output wire        heartbeat    // which never rests, and has nothing to do with the LCD
);

  localparam [87:0] Bytes = {32'h38_0C_01_80, "Wait", "No", 8'h00};
  localparam [3:0] Home = 3, Splashed = 8, Done = 10;

  reg [3:0] step;
  reg [12:0] delay;
  reg [18:0] timer;
  reg [22:0] beats = 0;
  initial {lcd_e, step, delay, timer} = {1'b0, 4'd0, 13'd5000, 19'd0};

  wire due = pause_ms != 0 && timer == 100 * pause_ms;
  assign lcd_rs = step > Home;
  assign lcd_db = Bytes[8*(10-step)+:8];
  assign heartbeat = beats[22];

  always @(posedge clk_100khz) beats <= beats + 1;

  always @(posedge clk_100khz) begin
    if (pause_ms != 0 && !due) timer <= timer + 1;
    if (step == Splashed && !due) begin
      if (refreshes) step <= Home;
    end else if (step != Done) begin
      lcd_e <= delay == 2;
      delay <= delay != 0 ? delay - 1 : step == Splashed ? 2 : 500;
      if (delay == 0) step <= step + 1;
    end
  end

endmodule
