// Simulation only: a display on I2C, with its datasheet checked at the pins. The bench pulls both lines up.
// It reports when the simulation ends, and fails the run on an error. See docs/drop-in.md.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_i2c_display #(
    parameter MODULE  = "ssd1306", // as --module takes it
    parameter OPTIONS = "",        // check options: "--address 3Dh"
    parameter REPORTS = ""         // files to write: "lcd.json, lcd.png"
) (
    inout wire scl,
    inout wire sda,
    input wire res   // active low
);
    wire [1:0] unused;

    /* verilator lint_off UNUSED */
    wire [31:0] errors;  // how many so far, for a bench to assert on
    /* verilator lint_on UNUSED */

    lcdc_connector #(
        .CONNECTOR("lcdc_i2c_display"), .MODULE(MODULE), .OPTIONS(OPTIONS), .REPORTS(REPORTS), .DB_WIDTH(2)
    ) connector (
        .control({res, 7'b1100000}), .db({sda, scl}), .db_oe(1'b0), .status(unused),
        .errors(errors)
    );
endmodule

`default_nettype wire
