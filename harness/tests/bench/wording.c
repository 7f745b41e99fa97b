/* Findings use the words of the chip's own datasheet, and advise only what the board can do. */
#include "harness/tests/bench/rig.h"

static const char *told(const char *vector, const char *rule, const char *key)
{
    ran result = LCDCHECK("run", write_text("words.vec", vector), "--json", "-");
    return text_of(finding_of(json_array_get(json_object_get(result.json, "vectors"), 0), rule), key);
}

#define RA8820 "module wg240128r5\npins cs=0 db=10h 1us wr=0 "
#define SED1520 "module wg12232a\npins "

Test(wording, a_transfer_is_named_in_its_chips_terms)
{
    static const char *const cases[][2] = {
        {RA8820 "399ns wr=1 1us", "writing register address 10h (Select CCR)"},
        {RA8820 "400ns wr=1 1us db=68h wr=0 399ns wr=1 1us",
         "writing register value 68h (Cursor Control Register)"},
        {SED1520 "db=B9h 1us cs1=1 79ns cs1=0 1us", "writing command B9h (Set page 1) on CS1"},
        {SED1520 "a0=1 db=FFh 1us cs2=1 79ns cs2=0 1us", "writing data FFh (Write Display Data) on CS2"},
        {"pins rs=1 db=41h 1us e=1 139ns e=0 1us", "writing data 41h ('A')"},
        {"pins db=40h 1us e=1 1us e=0 50us rs=1 db=1Fh 1us e=1 139ns e=0 1us",
         "writing CGRAM data 1Fh (Write Data to RAM)"},
        {"pins rw=1 1us e=1 139ns e=0 1us", "reading status 00h (Read Busy Flag and Address)"}};
    for (size_t index = 0; index < sizeof cases / sizeof cases[0]; index++) {
        cr_expect_str_eq(told(cases[index][0], "pulse-width", "during"), cases[index][1], "%s",
                         cases[index][1]);
    }
}

Test(wording, a_finding_at_the_end_names_its_chip)
{
    cr_assert_str_eq(told("module wh4004a\npins rs=1 db=41h 1us e2=1 1us e2=0 1us", "display-off", "during"),
                     "on E2");
}

Test(wording, a_hold_time_is_a_minimum_and_a_turn_off_time_a_maximum)
{
    assert_contains(told("pins rw=1 1us e=1 1us e=0 9ns db=0 1us", "contention", "message"),
                    "drives it for at least 10 ns");
    assert_contains(told(SED1520 "rw=1 1us cs1=1 1us cs1=0 59ns db=0 1us", "contention", "message"),
                    "takes up to 60 ns");
}

Test(wording, polling_is_advised_only_where_the_board_can_read)
{
    for (int readable = 0; readable <= 1; readable++) {
        rig board =
            open_wired_rig("", readable ? LCDC_PIN_ALL : LCDC_PIN_ALL & ~LCDC_PIN_RW, LCDC_VIEW_MASTER);
        write_at(&board, READY, false, 0x01);
        write_at(&board, READY + MS, false, 0x0C);
        finish(&board);
        cr_assert_eq(strstr(found(&board, LCDC_RULE_BUSY)->fix, "poll") != NULL, readable);
    }
}

Test(wording, a_passing_vector_shows_its_warnings_but_not_what_it_declared)
{
    const char *vector = "powered-for 1s\npins db=0 1us e=1 1us e=0 1us\n";
    ran result = LCDCHECK("run", write_text("warns.vec", vector));
    assert_status(result, 0);
    assert_contains(result.out, "warning: undefined-command: instruction 00h");
    result =
        LCDCHECK("run", write_text("declares.vec", format("%sexpect finding undefined-command\n", vector)));
    assert_status(result, 0);
    cr_assert_null(strstr(result.out, "instruction 00h"));
}
