// Simulation only: an OLED or colour display on SPI, with its datasheet checked at the pins.
// It reports when the simulation ends, and fails the run on an error. See docs/drop-in.md.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_spi_display #(
    parameter MODULE  = "ssd1306", // as --module takes it
    parameter OPTIONS = "",        // check options: "--size 128x32", or "--bus spi3" without dc
    parameter REPORTS = ""         // files to write: "lcd.json, lcd.png"
) (
    input  wire sck,
    input  wire mosi,
    input  wire dc,
    input  wire cs,    // active low
    input  wire res,   // active low
    output wire miso
);
    wire [0:0] line = mosi;
    wire unused;

    /* verilator lint_off UNUSED */
    wire [31:0] errors;  // how many so far, for a bench to assert on
    /* verilator lint_on UNUSED */

    lcdc_connector #(
        .CONNECTOR("lcdc_spi_display"), .MODULE(MODULE), .OPTIONS(OPTIONS), .REPORTS(REPORTS), .DB_WIDTH(1)
    ) connector (
        .control({res, 2'b11, cs, 1'b0, dc, 1'b0, sck}), .db(line), .db_oe(1'b0), .status({unused, miso}),
        .errors(errors)
    );
endmodule

`default_nettype wire
