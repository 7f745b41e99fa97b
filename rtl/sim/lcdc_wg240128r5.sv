// Simulation only: a WG240128R5 graphic module, with its datasheet checked at the pins.
// It reports when the simulation ends, and fails the run on an error. See docs/drop-in.md.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_wg240128r5 #(
    parameter MODULE    = "wg240128r5", // as --module takes it
    parameter OPTIONS   = "",           // check options: "--vdd 3.3 --strict"
    parameter REPORTS   = "",           // files to write: "lcd.json, lcd.vcd"
    parameter DB_WIDTH  = 8,            // 8, or 4 for DB7..4
    parameter HAS_DB_OE = 0             // 1: db_oe is wired, so contention is checked
) (
    input  wire                cs,     // active low
    input  wire                wr,     // active low; R/W with --bus 6800
    input  wire                rd,     // active low; E with --bus 6800
    input  wire                cd,
    input  wire                res,    // active low
    inout  wire [DB_WIDTH-1:0] db,
    input  wire                db_oe,  // the core drives db; 0 without HAS_DB_OE
    output wire                busy,
    output wire                intr    // INT
);
    /* verilator lint_off UNUSED */
    wire [31:0] errors;  // how many so far, for a bench to assert on
    /* verilator lint_on UNUSED */

    lcdc_connector #(
        .CONNECTOR("lcdc_wg240128r5"), .MODULE(MODULE), .OPTIONS(OPTIONS), .REPORTS(REPORTS),
        .DB_WIDTH(DB_WIDTH), .HAS_DB_OE(HAS_DB_OE)
    ) connector (
        .control({res, rd, wr, cs, wr, cd, 1'b0, rd}), .db(db), .db_oe(db_oe), .status({intr, busy}),
        .errors(errors)
    );
endmodule

`default_nettype wire
