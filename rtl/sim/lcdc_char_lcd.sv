// Simulation only: a character module of the HD44780 family, with its datasheet checked at the pins.
// It reports when the simulation ends, and fails the run on an error. See docs/drop-in.md.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_char_lcd #(
    parameter MODULE    = "wh1602d",    // as --module takes it
    parameter OPTIONS   = "",           // check options: "--vdd 3.3 --strict"
    parameter REPORTS   = "",           // files to write: "lcd.json, lcd.vcd"
    parameter DB_WIDTH  = 8,            // 8, or 4 for DB7..4
    parameter HAS_DB_OE = 0             // 1: db_oe is wired, so contention is checked
) (
    input wire                e,     // E; E1 of WH4004A
    input wire                e2,    // E2 of WH4004A; otherwise 0
    input wire                rs,
    input wire                rw,    // 0 for a core that only writes
    inout wire [DB_WIDTH-1:0] db,
    input wire                db_oe  // the core drives db; 0 without HAS_DB_OE
);
    wire [1:0] unused_status;

    /* verilator lint_off UNUSED */
    wire [31:0] errors;  // how many so far, for a bench to assert on
    /* verilator lint_on UNUSED */

    lcdc_connector #(
        .CONNECTOR("lcdc_char_lcd"), .MODULE(MODULE), .OPTIONS(OPTIONS), .REPORTS(REPORTS),
        .DB_WIDTH(DB_WIDTH), .HAS_DB_OE(HAS_DB_OE)
    ) connector (
        .control({4'b1110, rw, rs, e2, e}), .db(db), .db_oe(db_oe), .status(unused_status),
        .errors(errors)
    );
endmodule

`default_nettype wire
