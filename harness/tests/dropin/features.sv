// Several drop-in modules, each with a master that shows one thing. features.vhd does the same.
`timescale 1ns / 1ns
/* verilator lint_off DECLFILENAME */

module master #(
    parameter NAME = "", MODULE = "wh1602d", DB_WIDTH = 8, HAS_DB_OE = 0, FIGHTS = 0
);
    logic e = 0, rs = 0, rw = 0, oe = 1;
    logic [DB_WIDTH-1:0] out = 0;
    wire  [DB_WIDTH-1:0] db = oe ? out : 'z;
    logic [7:0] early = 0, valid = 0;

    lcdc_char_lcd #(
        .MODULE(MODULE), .OPTIONS("--powered-for 1s --allow init-wait"), .REPORTS({NAME, ".json"}),
        .DB_WIDTH(DB_WIDTH), .HAS_DB_OE(HAS_DB_OE)
    ) lcd (.e(e && MODULE != "wh4004a"), .e2(e && MODULE == "wh4004a"), .rs, .rw, .db, .db_oe(oe));

    // WH1602D has its read data on the bus 100 ns after E rises.
    task automatic strobe(input logic [DB_WIDTH-1:0] value);
        out = value;
        #500 e = 1;
        #99 early = early << DB_WIDTH | 8'(db);
        #1 valid = valid << DB_WIDTH | 8'(db);
        #400 e = 0;
        #500;
    endtask

    task automatic transfer(input logic data, input logic read, input logic [7:0] value);
        {rs, rw, oe} = {data, read, !read || FIGHTS != 0};
        strobe(value[7-:DB_WIDTH]);
        if (DB_WIDTH == 4) strobe(value[DB_WIDTH-1:0]);
        #100_000;
    endtask

    initial begin
        if (DB_WIDTH == 4) strobe(2);
        #100_000 transfer(0, 0, DB_WIDTH == 4 ? 8'h28 : 8'h38);
        transfer(0, 0, 8'h0C);
        transfer(0, 0, 8'hC4);
        transfer(1, 0, "A");
        transfer(0, 1, 0);
        $display("%0s read %h, then %h", NAME, early, valid);
    end
endmodule

module features;
    master #(.NAME("wide"), .HAS_DB_OE(1)) wide ();
    master #(.NAME("narrow"), .DB_WIDTH(4)) narrow ();
    master #(.NAME("fighter"), .HAS_DB_OE(1), .FIGHTS(1)) fighter ();
    master #(.NAME("second"), .MODULE("wh4004a")) second ();

    // Display On to the right chip of one graphic module, and a letter to the other.
    logic cs2 = 0, wr = 1;
    wire [7:0] command = 8'hAF, letter = "A";
    wire busy, unused_intr;

    lcdc_wg12232a #(.REPORTS("small.json, small.log")) sed1520 (
        .cs1(1'b0), .cs2, .a0(1'b0), .rw(1'b0), .res(1'b1), .db(command), .db_oe(1'b0));
    lcdc_wg240128r5 #(.OPTIONS("--powered-for 1s"), .REPORTS("large.json")) ra8820 (
        .cs(1'b0), .wr, .rd(1'b1), .cd(1'b1), .res(1'b1), .db(letter), .db_oe(1'b0), .busy, .intr(unused_intr));

    initial begin
        #2000 {cs2, wr} = 2'b10;
        #2000 {cs2, wr} = 2'b01;
        #100 $write("busy %b", busy);
        #10_000 $display(", then %b", busy);
        #2_000_000 $display("errors %0d and %0d", wide.lcd.errors, fighter.lcd.errors);
        $finish;
    end
endmodule
