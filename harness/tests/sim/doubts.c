/* What a report says when the run showed less than its verdict suggests. */
#include "harness/tests/sim/sim_support.h"

/* A top around the writer, whose pins are `e`, `rs` and `db` inside it. */
static const char *top_with(const char *ports, const char *body)
{
    return write_text("top.v", format("module top(input clk_1khz, %s);\n  wire e, rs;\n  wire [7:0] db;\n"
                                      "  writer core(clk_1khz, 1'b1, e, rs, db);\n  %s\nendmodule\n",
                                      ports, body));
}

#define AS_WRITTEN "assign {lcd_e, lcd_rs, lcd_db} = {e, rs, db};"

Test(doubts, an_lcd_port_that_is_not_wired_is_listed)
{
    const char *top =
        top_with(LCD_PORTS ", output lcd_wn, lcd_blon, lcd_ready, led", AS_WRITTEN " assign lcd_wn = 1;");
    ran unwired = SIM(top, WRITER);
    assert_shows(unwired, "Text");
    cr_assert_str_eq(note_of(unwired, "left open"), "lcd_wn (--pin ROLE=PORT wires a pin of the LCD)");
    cr_assert_str_empty(note_of(unwired, "no data"));
    cr_assert_str_empty(note_of(unwired, "idle chip"));
    cr_assert_str_empty(note_of(unwired, "output only"));
    ran wired = SIM(top, WRITER, "--pin", "rw=lcd_wn");
    assert_status(wired, 1);
    cr_assert_str_empty(note_of(wired, "left open"));
    assert_contains(note_of(wired, "output only"), "lcd_db is an output: make it an inout");
}

Test(doubts, a_run_without_data_says_so)
{
    const char *top = top_with("output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db, input polls",
                               "assign {lcd_e, lcd_rs, lcd_rw} = {e, 1'b0, polls};"
                               " assign lcd_db = polls ? 8'bz : db;");
    cr_assert_str_eq(note_of(SIM(top, WRITER, "--set", "polls=0"), "no data"),
                     "only instructions were checked; RS never moved");
    assert_contains(note_of(SIM(top, WRITER, "--set", "polls=1"), "no data"), "only status reads");
    assert_contains(note_of(SIM(top, WRITER, "--time", "75ms"), "no data"), "--time may be too short");
}

Test(doubts, the_terminal_shows_no_text_that_the_glass_hides)
{
    const char *top = top_with(LCD_PORTS ", output lcd_e2", AS_WRITTEN " assign lcd_e2 = lcd_e && lcd_rs;");
    ran result = LCDCHECK("sim", top, WRITER, "--module", "wh4004a");
    assert_status(result, 1);
    const char *shown = strstr(result.out, "│Text");
    cr_assert(shown != NULL && strstr(shown + 1, "│Text") == NULL, "%s", result.out);
    assert_contains(result.out, "row 3 holds \"Text\", which is not visible");
}

Test(doubts, a_chip_that_is_never_strobed_is_named)
{
    const char *top = top_with(LCD_PORTS ", output lcd_e2", AS_WRITTEN " assign lcd_e2 = 0;");
    ran idle = SIM(top, WRITER, "--module", "wh4004a");
    assert_status(idle, 1);
    assert_contains(text_of(finding_of(idle.json, "display-off"), "message"), "E2 never moved");
    ran tied = SIM(top, WRITER, "--module", "wh4004a", "--pin", "e1=lcd_e", "--pin", "e2=0");
    assert_shows(tied, "Text");
    cr_assert_null(finding_of(tied.json, "display-off"));
}

Test(doubts, a_chip_that_is_never_selected_is_the_cause)
{
    const char *top = top_with("output cs, wr, a0, output [7:0] d, input rst, input lcd_rst",
                               "assign {cs, wr, a0, d} = {1'b1, !e, rs, db};");
    const char *cause = note_of(SIM(top, WRITER, "--module", "wg240128r5"), "cause");
    assert_contains(cause, "/CS stayed high");
    assert_contains(cause, "Resets of different levels");
}

Test(doubts, a_pin_that_nothing_drives_is_named)
{
    const char *top = top_with(LCD_PORTS ", output lcd_rw, led", AS_WRITTEN " assign lcd_wr = 0;");
    for (int cached = 0; cached < 2; cached++) {
        assert_contains(note_of(SIM(top, WRITER), "undriven pin"), "top.v:1: nothing drives lcd_rw.");
    }
    ran unwired = SIM(top, WRITER, "--pin", "rw=none");
    assert_shows(unwired, "Text");
    cr_assert_str_empty(note_of(unwired, "undriven pin"));
}

Test(doubts, a_core_that_ends_in_its_busy_loop_is_suspect)
{
    const char *top = top_with("output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db, input [9:0] last",
                               "reg [9:0] n = 0; always @(posedge clk_1khz) n <= n + (n < last);\n"
                               "assign lcd_rw = n >= 100, lcd_e = lcd_rw ? n[1:0] == 1 : e;\n"
                               "assign lcd_rs = !lcd_rw && rs, lcd_db = lcd_rw ? 8'bz : db;");
    assert_contains(note_of(SIM(top, WRITER, "--set", "last=1000"), "still polling"),
                    "stuck in its busy loop");
    ran brief = SIM(top, WRITER, "--set", "last=120");
    assert_shows(brief, "Text");
    cr_assert_str_empty(note_of(brief, "still polling"));
}
