// A core that shows what a script does to it. host.vhd is its twin. E follows `strobe`.
module host (
    input  wire          clk_1mhz,
    input  wire          slow_clk_300khz,
    input  wire          rst_n,
    input  wire          strobe,
    input  wire          letter,
    input  wire  [7:0]   code,
    input  wire          count,
    input  wire  [159:0] text,
    output logic [7:0]   fast,    // edges of each clock that found `count` high
    output logic [7:0]   slow,
    output logic [7:0]   sum,     // of `code` at the edges that found `count` and `ready` high
    output logic         ready,   // at every other edge
    output wire  [159:0] echo,
    output wire          lcd_e,
    output wire          lcd_rs,
    output wire  [7:0]   lcd_db
);
    assign {lcd_e, lcd_rs, lcd_db, echo} = {strobe, letter, code, text};

    always @(posedge clk_1mhz) begin
        fast  <= rst_n ? fast + 8'(count) : 0;
        sum   <= !rst_n ? 0 : count && ready ? sum + code : sum;
        ready <= rst_n && !ready;
    end

    initial slow = 0;
    always @(posedge slow_clk_300khz) slow <= slow + 8'(count);
endmodule
