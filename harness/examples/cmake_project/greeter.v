// Writes "Hi": a byte every 65536 clocks, which is 5.5 ms at 12 MHz.
`default_nettype none

module greeter (
    input  wire       clk,
    output reg        lcd_e,
    output reg        lcd_rs,
    output reg  [7:0] lcd_db
);

  reg  [19:0] count = 0;
  wire [ 3:0] slot = count[19:16];

  initial {lcd_e, lcd_rs, lcd_db} = 0;

  always @(posedge clk) begin
    if (slot != 14) count <= count + 1;
    lcd_e <= slot >= 8 && count[15:14] == 2'b01;
    case (slot)
      8: {lcd_rs, lcd_db} <= 9'h038;
      9: {lcd_rs, lcd_db} <= 9'h00C;
      10: {lcd_rs, lcd_db} <= 9'h001;
      11: {lcd_rs, lcd_db} <= 9'h006;
      12: {lcd_rs, lcd_db} <= {1'b1, "H"};
      13: {lcd_rs, lcd_db} <= {1'b1, "i"};
      default: ;
    endcase
  end

endmodule

`default_nettype wire
