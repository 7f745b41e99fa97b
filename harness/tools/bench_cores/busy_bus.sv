// Streams data to an SED1520 without a pause: a pin changes at every clock, as in a pixel stream.
module busy_bus (
    input  wire        clk_1mhz,
    input  wire        rst_n,
    output logic       lcd_cs1,
    output logic       lcd_cs2,
    output logic       lcd_a0,
    output logic [7:0] lcd_db
);

  logic [ 1:0] phase;
  logic [13:0] count;
  wire  [ 5:0] column = count[5:0];

  always_ff @(posedge clk_1mhz) begin
    if (!rst_n) begin
      {phase, count, lcd_cs1, lcd_cs2, lcd_a0, lcd_db} <= '0;
    end else begin
      phase   <= phase == 2 ? 2'd0 : phase + 1'b1;
      lcd_cs1 <= phase == 1 && !count[8];
      lcd_cs2 <= phase == 1 && count[8];
      if (phase == 0) begin
        count  <= count + 1'b1;
        lcd_a0 <= column > 2;
        case (column)
          0: lcd_db <= 8'hAF;
          1: lcd_db <= 8'hB8 + 8'(count[7:6]);
          2: lcd_db <= 8'h00;
          default: lcd_db <= count[7:0] ^ count[13:6];
        endcase
      end
    end
  end

endmodule
