// Simulation only: a board with two or three KS0108, with its datasheet checked at the pins.
// It reports when the simulation ends, and fails the run on an error. See docs/drop-in.md.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_ks0108 #(
    parameter MODULE    = "ks0108",     // as --module takes it
    parameter OPTIONS   = "",           // check options: "--size 192x64 --selects low"
    parameter REPORTS   = "",           // files to write: "lcd.json, lcd.vcd"
    parameter HAS_DB_OE = 0             // 1: db_oe is wired, so contention is checked
) (
    input wire       e,
    input wire       cs1,   // the left chip, or CSA
    input wire       cs2,   // the next, or CSB
    input wire       cs3,   // 0 on a board without it
    input wire       rs,
    input wire       rw,    // 0 for a core that only writes
    input wire       res,   // RSTB; 1 for a core that leaves it alone
    inout wire [7:0] db,
    input wire       db_oe  // the core drives db; 0 without HAS_DB_OE
);
    wire [1:0] unused_status;

    /* verilator lint_off UNUSED */
    wire [31:0] errors;  // how many so far, for a bench to assert on
    /* verilator lint_on UNUSED */

    lcdc_connector #(
        .CONNECTOR("lcdc_ks0108"), .MODULE(MODULE), .OPTIONS(OPTIONS), .REPORTS(REPORTS),
        .DB_WIDTH(8), .HAS_DB_OE(HAS_DB_OE), .SPARES(3)
    ) connector (
        .control({cs3, cs2, cs1, res, 3'b110, rw, rs, 1'b0, e}), .db(db), .db_oe(db_oe), .status(unused_status),
        .errors(errors)
    );
endmodule

`default_nettype wire
