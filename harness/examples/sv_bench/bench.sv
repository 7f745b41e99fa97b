// A testbench of your own, with lcdcheck's module on the core's pins.
`timescale 1ns / 1ps

module bench;
    logic       clk = 1'b0;
    wire        e, rs, done;
    wire  [7:0] db;

    initial forever #500 clk = !clk;

    greeter core (.clk_1mhz(clk), .lcd_e(e), .lcd_rs(rs), .lcd_db(db), .done);

    // It reports when the simulation ends, and fails the run on an error.
    lcdc_char_lcd #(
        .MODULE ("wh1602d"),
        .OPTIONS("--expect-row 1=Hello"),
        .REPORTS("lcd.json, lcd.vcd")
    ) lcd (.e, .e2(1'b0), .rs, .rw(1'b0), .db, .db_oe(1'b0));

    initial begin
        @(posedge done);
        $finish;
    end
endmodule
