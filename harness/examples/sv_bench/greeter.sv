// The core under test. It waits 49 ms, then writes a byte every 8 ms.
`timescale 1ns / 1ps

module greeter (
    input  wire        clk_1mhz,
    output logic       lcd_e = 1'b0,
    output logic       lcd_rs = 1'b0,
    output logic [7:0] lcd_db = 8'h00,
    output wire        done
);
    localparam int Instructions = 6, Steps = Instructions + 5;
    localparam logic [8*Steps-1:0] Bytes = {8'h38, 8'h38, 8'h38, 8'h0C, 8'h06, 8'h01, "Hello"};

    logic [12:0] timer = '0;
    int          step = -6;

    assign done = step == Steps;

    always @(posedge clk_1mhz) begin
        timer <= timer + 1'b1;
        if (&timer && !done) step <= step + 1;
        if (step >= 0 && !done) begin
            lcd_rs <= step >= Instructions;
            lcd_db <= Bytes[8*(Steps-1-step)+:8];
            lcd_e  <= timer == 2;
        end
    end
endmodule
