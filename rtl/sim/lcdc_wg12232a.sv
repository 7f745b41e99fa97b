// Simulation only: a WG12232A graphic module, with its datasheet checked at the pins.
// It reports when the simulation ends, and fails the run on an error. See docs/drop-in.md.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_wg12232a #(
    parameter MODULE    = "wg12232a",   // as --module takes it
    parameter OPTIONS   = "",           // check options: "--vdd 3.3 --strict"
    parameter REPORTS   = "",           // files to write: "lcd.json, lcd.vcd"
    parameter HAS_DB_OE = 0             // 1: db_oe is wired, so contention is checked
) (
    input wire       cs1,   // strobes the left chip
    input wire       cs2,   // strobes the right chip
    input wire       a0,
    input wire       rw,    // 0 for a core that only writes
    input wire       res,   // 1 for a core that leaves it alone
    inout wire [7:0] db,
    input wire       db_oe  // the core drives db; 0 without HAS_DB_OE
);
    wire [1:0] unused_status;

    /* verilator lint_off UNUSED */
    wire [31:0] errors;  // how many so far, for a bench to assert on
    /* verilator lint_on UNUSED */

    lcdc_connector #(
        .CONNECTOR("lcdc_wg12232a"), .MODULE(MODULE), .OPTIONS(OPTIONS), .REPORTS(REPORTS),
        .DB_WIDTH(8), .HAS_DB_OE(HAS_DB_OE)
    ) connector (
        .control({res, 3'b110, rw, a0, cs2, cs1}), .db(db), .db_oe(db_oe), .status(unused_status),
        .errors(errors)
    );
endmodule

`default_nettype wire
