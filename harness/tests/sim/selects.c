/* A KS0108 core with active-low selects, which holds E high until the busy flag falls. */
#include "harness/tests/support/support.h"

static const char core[] =
    "module hold (input clk_10mhz, output reg lcd_e = 0, output reg lcd_rs = 0, output reg lcd_rw = 0,\n"
    "             output lcd_cs1_n, output lcd_cs2_n, inout [7:0] lcd_db);\n"
    "  /* verilator lint_off WIDTHEXPAND */\n"
    "  reg [3:0] t = 0, n = 0;\n"
    "  assign {lcd_cs1_n, lcd_cs2_n} = 2'b01;\n"
    "  assign lcd_db = lcd_rw ? 8'hzz : n == 0 ? 8'h3F : n == 1 ? 8'hB8 : n == 2 ? 8'h40 : 8'h01;\n"
    "  always @(posedge clk_10mhz) if (n < 11) begin\n"
    "    if (!(t == 12 && lcd_rw && lcd_db[7])) t <= t + 1;\n"
    "    if (t == 1) lcd_rs <= !lcd_rw && n > 2;\n"
    "    if (t == 6) lcd_e <= 1;\n"
    "    if (t == 13) lcd_e <= 0;\n"
    "    if (t == 15) {n, lcd_rw} <= {n, lcd_rw} + 1;\n"
    "  end\n"
    "endmodule\n";

static const char *top_row(ran result)
{
    assert_status(result, 0);
    cr_assert_eq(number_of(result.json, "transfers"), 22);
    return json_string_value(
        json_array_get(json_object_get(json_object_get(result.json, "screen"), "pixels"), 0));
}

Test(selects, the_wrong_polarity_swaps_the_halves_and_is_doubted)
{
    write_text("hold.v", core);
    ran low =
        LCDCHECK("sim", "hold.v", "--module", "ks0108", "--selects", "low", "--time", "1ms", "--json", "-");
    cr_expect_geq(strspn(top_row(low), "#"), 8);
    cr_expect_null(strstr(low.out, "named as active low"));
    ran high = LCDCHECK("sim", "hold.v", "--module", "ks0108", "--time", "1ms", "--json", "-");
    cr_expect_eq(strspn(top_row(high), "."), 64);
    assert_contains(high.out, "named as active low");
}
