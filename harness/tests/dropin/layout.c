/* A simulator is not installed beside lcdcheck's files, but the library that it loads is. */
#include "benches.h"

static const char bench[] = "`timescale 1ns/1ns\n"
                            "module bench;\n"
                            "  reg e = 0; wire [7:0] db = 8'h0C;\n"
                            "  lcdc_char_lcd #(.REPORTS(\"lcd.vcd\"))\n"
                            "    lcd (.e(e), .e2(1'b0), .rs(1'b0), .rw(1'b0), .db(db), .db_oe(1'b0));\n"
                            "  initial begin #50_000_000 e = 1; #500 e = 0; #500 $finish; end\n"
                            "endmodule\n";

Test(layout, names_the_colour_filter)
{
    assert_status(run_in_icarus(WORDS(write_text("bench.v", bench))), 0);
    assert_contains(read_text(scratch("lcd.gtkw")), "/share/lcdcheck/waves/driver.txt\n");
}
