// The link from the drop-in modules to lcdcheck's model and checker: DPI-C in Verilator, VPI elsewhere.
// Instantiate one of the other modules here, not this.
//
// These files set no timescale, because a finer precision would change the user's own simulation.
// Outside Verilator they are plain Verilog-2001.
`default_nettype none

/* verilator lint_off TIMESCALEMOD */
module lcdc_connector #(
    parameter CONNECTOR = "",
    parameter MODULE    = "",
    parameter OPTIONS   = "",
    parameter REPORTS   = "",
    parameter DB_WIDTH  = 8,
    parameter HAS_DB_OE = 0,
    parameter SPARES    = 0   // pins from LCDC_PIN_SPARE(0) on, at the top of `control`
) (
    input  wire [SPARES+7:0]   control,  // {res, rd, wr, cs, rw, rs, e2, e}, as in lcdcheck.h
    inout  wire [DB_WIDTH-1:0] db,
    input  wire                db_oe,
    output wire [1:0]          status,   // {intr, busy}
    output wire [31:0]         errors
);
    wire [7:0]  lines;
    wire [22:0] padded    = {{(15 - SPARES){1'b0}}, control};
    wire [31:0] lcdc_pins = {padded[21:8], padded[22], db_oe, padded[7:0], lines};

`ifdef VERILATOR
    import "DPI-C" function chandle lcdc_dpi_open(
        string path, string connector, string name, string options, string reports,
        int db_width, int has_db_oe, int precision, int can_wait);
    import "DPI-C" function longint lcdc_dpi_step(
        chandle dropin, longint tick, int pins, output int driven, output int high, output int errors);
    import "DPI-C" function void lcdc_dpi_close(chandle dropin, longint tick);

    /* verilator lint_off UNUSED */
    /* verilator lint_off BLKSEQ */
    /* verilator lint_off MULTIDRIVEN */
    /* verilator lint_off UNOPTFLAT */
    /* verilator lint_off SYNCASYNCNET */
    /* verilator lint_off ZERODLY */
`ifdef VERILATOR_TIMING
    localparam int CAN_WAIT = 1;
`else
    localparam int CAN_WAIT = 0;
`endif

    // Verilog has no portable way to ask for the precision of the whole simulation.
    int     precision = $c32("Verilated::threadContextp()->timeprecision()");
    real    tick      = 1s * 10.0 ** precision;
    chandle dropin    = lcdc_dpi_open($sformatf("%m"), CONNECTOR, MODULE, OPTIONS, REPORTS,
                                      DB_WIDTH, int'(HAS_DB_OE), precision, CAN_WAIT);
    int     next_driven, next_high, next_errors, driven, high, counted;
    longint due;  // the tick at which the module's drive may change by itself; -1 for never

    function automatic longint now();
        return longint'($realtime / tick);
    endfunction

    initial void'(lcdc_dpi_step(dropin, 0, int'(lcdc_pins), next_driven, next_high, next_errors));
    final lcdc_dpi_close(dropin, now());

    // Without --timing, the module catches up whenever the design is next evaluated.
    always @(lcdc_pins or (due >= 0 && $realtime >= (real'(due) - 0.5) * tick ? $realtime : -1.0)) begin
        due = lcdc_dpi_step(dropin, now(), int'(lcdc_pins), next_driven, next_high, next_errors);
        driven  <= next_driven;
        high    <= next_high;
        counted <= next_errors;
`ifdef VERILATOR_TIMING
        if (due > now()) begin
            fork
                #(real'(due - now()) * tick);
            join_none
        end
`endif
    end

    assign status = high[17:16];
    assign errors = counted;
`else
    reg [9:0] lcdc_drive;  // {intr, busy, db}, written through VPI
    integer   lcdc_errors = 0;  // likewise
    initial $lcdc_attach;
    assign status = lcdc_drive[9:8];
    assign errors = lcdc_errors;
`endif

    // A narrow bus is the top of the module's.
    genvar line;
    generate
        for (line = 0; line < 8; line = line + 1) begin : data
            if (line < 8 - DB_WIDTH) begin : absent
                assign lines[line] = 1'b0;
            end else begin : wired
                assign lines[line] = db[line+DB_WIDTH-8];
`ifdef VERILATOR
                assign db[line+DB_WIDTH-8] = driven[line] ? high[line] : 1'bz;
`else
                assign db[line+DB_WIDTH-8] = lcdc_drive[line];
`endif
            end
        end
    endgenerate
endmodule

`default_nettype wire
