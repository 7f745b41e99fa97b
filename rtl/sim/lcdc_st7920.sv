// Simulation only: a 128x64 board with an ST7920, with its datasheet checked at the pins.
// It reports when the simulation ends, and fails the run on an error. See docs/drop-in.md.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_st7920 #(
    parameter MODULE    = "st7920",     // as --module takes it
    parameter OPTIONS   = "",           // check options: "--vdd 3.3 --rom big5"
    parameter REPORTS   = "",           // files to write: "lcd.json, lcd.vcd"
    parameter DB_WIDTH  = 8,            // 8, or 4 for DB7..4
    parameter HAS_DB_OE = 0             // 1: db_oe is wired, so contention is checked
) (
    input wire                e,
    input wire                rs,
    input wire                rw,    // 0 for a core that only writes
    input wire                res,   // XRESET; 1 for a core that leaves it alone
    inout wire [DB_WIDTH-1:0] db,
    input wire                db_oe  // the core drives db; 0 without HAS_DB_OE
);
    wire [1:0] unused_status;

    /* verilator lint_off UNUSED */
    wire [31:0] errors;  // how many so far, for a bench to assert on
    /* verilator lint_on UNUSED */

    lcdc_connector #(
        .CONNECTOR("lcdc_st7920"), .MODULE(MODULE), .OPTIONS(OPTIONS), .REPORTS(REPORTS),
        .DB_WIDTH(DB_WIDTH), .HAS_DB_OE(HAS_DB_OE)
    ) connector (
        .control({res, 3'b110, rw, rs, 1'b0, e}), .db(db), .db_oe(db_oe), .status(unused_status),
        .errors(errors)
    );
endmodule

`default_nettype wire
