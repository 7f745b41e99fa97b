// Uses its clock in one of the ways that decide whether falling edges may be skipped.
module edges #(
    parameter USE = "rising"
) (
    input  wire       clk_1khz,
    input  wire       clk_700hz,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire [7:0] lcd_db
);

  wire clock, strobe;
  writer core (.clk(clock), .run(1'b1), .lcd_e(strobe), .lcd_rs, .lcd_db);

  logic late = 0, gate = 0;
  wire unused = &{late, gate, clk_700hz};

  if (64'(USE) == 64'("falling")) begin : g_falling
    always_ff @(negedge clk_1khz) late <= strobe;
    assign {clock, lcd_e} = {clk_1khz, late};
  end else if (64'(USE) == 64'("gated")) begin : g_gated
    always_ff @(posedge clk_1khz) gate <= !gate;
    assign {clock, lcd_e} = {clk_1khz & gate, strobe};
  end else if (64'(USE) == 64'("divided")) begin : g_divided
    always_ff @(posedge clk_1khz) gate <= !gate;
    assign {clock, lcd_e} = {gate, strobe};
  end else if (64'(USE) == 64'("strobe")) begin : g_strobe
    assign {clock, lcd_e} = {clk_1khz, strobe & !clk_1khz};
  end else if (64'(USE) == 64'("sampled")) begin : g_sampled
    always_ff @(posedge clk_700hz) late <= strobe & clk_1khz;
    assign {clock, lcd_e} = {clk_1khz, strobe | late};
  end else begin : g_rising
    assign {clock, lcd_e} = {clk_1khz, strobe};
  end

endmodule
