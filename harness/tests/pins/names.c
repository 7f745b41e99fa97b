#include "harness/pins/names.h"

#include "harness/base/buffer.h"
#include "harness/base/list.h"
#include "harness/tests/pins/declare.h"

Test(names, split_into_words)
{
    static const char *const cases[][2] = {
        {"iCLK_50MHZ", "i clk 50 mhz "},
        {"Clock_100kHz", "clock 100 khz "},
        {"nRST", "n rst "},
        {"LCDdata", "lcd data "},
        {"olcd_en", "o lcd en "},
        {"LCD_DB7_LS", "lcd db 7 ls "},
        {"R/W", "r w "},
        {"__", ""},
    };
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        lcdc_name name;
        lcdc_name_split(cases[index][0], &name);
        char words[128] = "";
        for (size_t word = 0; word < name.count; word++) {
            lcdc_append(words, sizeof words, "%s ", name.words[word]);
        }
        cr_expect_str_eq(words, cases[index][1]);
    }
}

Test(names, active_low)
{
    static const char *const low[] = {"rst_n",   "rstn", "iRST_N", "Clear_n", "nRST",   "rst_ni",
                                      "reset_b", "oe_l", "/WR",    "RES#",    "io_oeb", "aresetn"};
    static const char *const high[] = {"rst", "reset", "SYS_RST", "wb_rst_i", "R",
                                       "n",   "btn",   "en",      "db_oe",    ""};
    for (size_t index = 0; index < LCDC_COUNT(low); index++) {
        cr_expect(lcdc_name_active_low(low[index]), "%s", low[index]);
    }
    for (size_t index = 0; index < LCDC_COUNT(high); index++) {
        cr_expect_not(lcdc_name_active_low(high[index]), "%s", high[index]);
    }
}

/* "SIGNAL.OFFSET" for each bit, most significant first, or the refusal. */
static const char *selected(const char *words, const char *text)
{
    lcdc_wire bits[8];
    size_t count = 0;
    lcdc_error error;
    if (!lcdc_select_bits(declare(words), text, bits, LCDC_COUNT(bits), &count, &error)) {
        return format("%s", error.message);
    }
    const char *result = "";
    while (count-- > 0) {
        result = bits[count].kind == LCDC_WIRE_SIGNAL
                     ? format("%s%zu.%u ", result, bits[count].signal, bits[count].offset)
                     : format("%s%s ", result, bits[count].kind == LCDC_WIRE_HIGH ? "high" : "low");
    }
    return result;
}

Test(select, every_form)
{
    const char *words = "a db[7:4] up[0:3] tb.g[0].u.e split[1] split[0] odd[1:-1]";
    cr_expect_str_eq(selected(words, "a"), "0.0 ");
    cr_expect_str_eq(selected(words, "db"), "1.3 1.2 1.1 1.0 ");
    cr_expect_str_eq(selected(words, "DB [5]"), "1.1 ");
    cr_expect_str_eq(selected(words, "db(5)"), "1.1 ");
    cr_expect_str_eq(selected(words, "db[4:5]"), "1.0 1.1 ");
    cr_expect_str_eq(selected(words, "up[0:1]"), "2.3 2.2 ");
    cr_expect_str_eq(selected(words, "odd[-1]"), "6.0 ");
    cr_expect_str_eq(selected(words, "a, 1,0 ,db[7]"), "0.0 high low 1.3 ");
    cr_expect_str_eq(selected(words, "e,u.e,tb.g[0].u.e,/tb/g[0]/u/e"), "3.0 3.0 3.0 3.0 ");
    cr_expect_str_eq(selected(words, "split"), "4.0 5.0 ");
    cr_expect_str_eq(selected(words, "split[0]"), "5.0 ");
}

Test(select, the_closest_match_wins)
{
    cr_expect_str_eq(selected("E e", "e,E"), "1.0 0.0 ");
    cr_expect_str_eq(selected("tb.dut.e tb.e", "e"), "1.0 ");
    cr_expect_str_eq(selected("tb.a.e@1 tb.b.e@1", "e"), "0.0 ");
    cr_expect_str_eq(selected("la.0 la.1", "1,1'b1"), "1.0 high ");
    cr_expect_str_eq(selected("tb.array.0", "0"), "low ");
}

Test(select, refusals_name_the_cause)
{
    assert_contains(selected("tb.a.e tb.b.e", "e"), "ambiguous; write one of: tb.a.e, tb.b.e");
    assert_contains(selected("En eN", "en"), "ambiguous");
    assert_contains(selected("clk db[7:4]", "dbx"), "no signal 'dbx'; there are: clk, db[7:4]");
    assert_contains(selected("tb.dut.e", "ut.e"), "no signal");
    assert_contains(selected("db[7:4]", "db[3]"), "db[7:4] has no bit 3");
    assert_contains(selected("db[7:4]", "db[99999999999]"), "no signal");
    assert_contains(selected("wide[8:0]", "wide"), "more than 8 bits");
    assert_contains(selected("a", "a,"), "name is missing");
}
