// A typical small core: it initialises a 16x2 module with timed waits, and refreshes it for ever.
module small_core #(
    parameter int FALLING = 0  // E comes from the falling edge, so that no edge can be skipped
) (
    input  wire        clk_50mhz,
    input  wire        rst_n,
    output logic       lcd_e,
    output logic       lcd_rs,
    output logic [7:0] lcd_db
);

  logic [21:0] timer;
  logic [ 5:0] step;
  wire  [21:0] length = step == 0 ? 22'd2_100_000 : step < 4 ? 22'd250_000 : 22'd3_000;
  wire         strobe = step != 0 && timer >= 10 && timer < 40;

  always_ff @(posedge clk_50mhz) begin
    if (!rst_n) begin
      timer <= 0;
      step  <= 0;
    end else if (timer == length) begin
      timer <= 0;
      step  <= step == 21 ? 6'd5 : step + 1'b1;
    end else begin
      timer <= timer + 1'b1;
    end
    lcd_rs <= step > 5;
    case (step)
      1: lcd_db <= 8'h38;
      2: lcd_db <= 8'h0C;
      3: lcd_db <= 8'h01;
      4: lcd_db <= 8'h06;
      5: lcd_db <= 8'h80;
      default: lcd_db <= 8'h3B + 8'(step);
    endcase
  end

  if (FALLING != 0) begin : g_falling
    always_ff @(negedge clk_50mhz) lcd_e <= strobe;
  end else begin : g_rising
    always_ff @(posedge clk_50mhz) lcd_e <= strobe;
  end

endmodule
